/** Tells a vehicle's speed from the shaft's. Problems and notes are to follow the file's name. */
import { InputError, rounded } from '../../errors.js';
import type { Column } from '../tables/columns.js';
import { numberText } from '../tables/number-text.js';
import type { Table } from '../tables/table.js';

const ROAD_UNIT = /(km\s*[/_ ]?\s*hr?|kph|kmph|mph|mi\/h|(?<![a-z])m\s*[/_]\s*s(ec)?|mps|knots)\W*$/i;
const ROAD_NAME = /^(veh(icle)?|road|car|wheel|ground|fahrzeug)[\W_]*(speed|velocity|geschw)|^geschw|^velocity$/i;
const SPEED_NAME = /speed|velocity|geschw|vitesse|^v([\W_]|$)/i;
/** No road cycle is faster than this in km/h, and few machines are slower in rpm. */
const FASTEST_VEHICLE = 300;
const CURE = 'Give the shaft\'s speed: rpm = km/h × gear ratio × 2.653 / wheel radius in m. Head it "speedRpm".';

/** Refuses a table whose only speed is a vehicle's. `candidates` are the columns that are headed like a shaft's. */
export function refuseVehicleSpeed({ headings, units, rows }: Table, candidates: readonly number[]): void {
  const isRoad = (index: number): boolean =>
    ROAD_NAME.test(headings[index]) ||
    [headings[index], units[index], numberText(rows[0].cells[index] ?? '')?.unit].some((text = '') =>
      ROAD_UNIT.test(text),
    );
  if (!candidates.every(isRoad)) return;
  const index = candidates[0] ?? headings.findIndex((heading, i) => SPEED_NAME.test(heading) && isRoad(i));
  if (index >= 0) throw new InputError(`column "${headings[index]}" holds a vehicle's speed, not the rotor's. ${CURE}`);
}

/** Questions a speed that has no unit, if it is small or is headed like one in rad/s. */
export function speedUnitNotes({ headings, rows }: Table, column: Column | undefined, topRpm: number): string[] {
  if (!column || column.factor !== undefined || /rpm/i.test(headings[column.index])) return [];
  if (rows.some(({ cells }) => /\p{L}$/u.test(cells[column.index] ?? ''))) return [];
  const read = `${column.label} has no unit, and was read in rpm.`;
  if (/omega|ω|angular/i.test(headings[column.index]))
    return [`${read} If it is in rad/s, put (rad/s) in its heading. If it is in rpm, put (rpm).`];
  if (topRpm === 0 || topRpm > FASTEST_VEHICLE) return [];
  return [
    `${read} It reaches only ${rounded(topRpm)}, so it may be a vehicle's speed in km/h, mph or m/s. ` +
      'If so, convert it to the speed of the shaft. If it is in rpm, head it "speedRpm".',
  ];
}

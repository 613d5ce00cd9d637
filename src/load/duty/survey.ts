/** The model's figures for every row of a long cycle, at a cost that does not grow with its number of speeds. */
import { attempt, InputError } from '../../errors.js';
import { type Summary, summarise } from '../../evaluate/evaluate.js';
import type { Design } from '../../evaluate/types.js';
import { largest, power, sum } from '../../math/numbers.js';
import type { OperatingPoint } from '../../supply/types.js';
import { byLine } from './row-problems.js';

export type Figures = Summary['operatingPoints'][number];

/** A solve at a new speed or switching frequency costs many times more than one at a known one. */
export const SPEED_BANDS = 24;
const MOST_CARRIERS = 6;
const CARRIER_STEP = 1.05;
/** Where the current's angle varies, rows fill a plane of currents, and each rung in it costs a nonlinear field. */
const LADDER_COARSENESS = 4;

export interface Bands {
  /** Rows that are solved at one speed and switching frequency. */
  readonly groups: readonly { speedRpm: number; switchingHz?: number; rows: number[] }[];
  /** Whether every row is solved just as it is. */
  readonly exact: boolean;
}

export function bandsOf(points: readonly OperatingPoint[]): Bands {
  const distinct = (read: (point: OperatingPoint) => unknown): number => new Set(points.map(read)).size;
  const fewSpeeds = distinct((point) => point.speedRpm) <= SPEED_BANDS;
  const fewCarriers = distinct((point) => point.inverter?.switchingHz) <= MOST_CARRIERS;
  const top = largest(points.map((point) => point.speedRpm));
  const members = new Map<string, number[]>();
  points.forEach(({ speedRpm, inverter }, row) => {
    const speed = fewSpeeds ? speedRpm : Math.ceil(SPEED_BANDS * Math.sqrt(speedRpm / top));
    const hz = inverter?.switchingHz ?? 0;
    const key = `${speed} ${fewCarriers ? hz : Math.round(Math.log(hz) / Math.log(CARRIER_STEP))}`;
    if (!members.get(key)?.push(row)) members.set(key, [row]);
  });
  const groups = [...members.values()].map((rows) => {
    const total = sum(rows.map((row) => points[row].weight));
    // About the weighted mean, the errors of rows above and below cancel.
    const mean = (read: (point: OperatingPoint) => number): number =>
      sum(rows.map((row) => read(points[row]) * (total > 0 ? points[row].weight / total : 1 / rows.length)));
    const { speedRpm, inverter } = points[rows[0]];
    return {
      speedRpm: fewSpeeds ? speedRpm : Math.sqrt(mean((point) => point.speedRpm ** 2)),
      switchingHz: fewCarriers ? inverter?.switchingHz : mean((point) => point.inverter?.switchingHz ?? 0),
      rows,
    };
  });
  return { groups, exact: fewSpeeds && fewCarriers };
}

/**
 * Each row is solved at its band's speed, with its voltages scaled alike so that its modulation index stays. The
 * slotting's, the current's and the ripple's loss then all go nearly as the square of that scale, which is undone.
 */
export function survey(design: Design, { groups }: Bands, lines: readonly number[]): Figures[] {
  const points = design.operatingPoints;
  const solve = (operatingPoints: OperatingPoint[]): readonly Figures[] =>
    summarise({ ...design, operatingPoints }).operatingPoints;
  const figures = new Array<Figures>(points.length);
  // The fastest rows are the likeliest to be refused.
  for (const { speedRpm, switchingHz = 0, rows } of groups.toSorted((a, b) => b.speedRpm - a.speedRpm)) {
    const scales = rows.map((row) => (speedRpm === 0 ? 1 : speedRpm / points[row].speedRpm));
    const moved = rows.map((row, i): OperatingPoint => {
      const { inverter } = points[row];
      const banded = { ...points[row], speedRpm, ladderCoarseness: LADDER_COARSENESS };
      if (!inverter) return banded;
      const [dcLinkV, resistanceOhm] = [inverter.dcLinkV, inverter.resistanceOhm ?? 0].map((x) => x * scales[i]);
      return { ...banded, inverter: { ...inverter, dcLinkV, resistanceOhm, switchingHz } };
    });
    let solved: readonly (Figures | undefined)[];
    try {
      solved = solve(moved);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      solved = moved.map(() => undefined);
    }
    rows.forEach((row, i) => {
      const found = solved[i] ?? attempt(() => solve([moved[i]])[0]);
      // Only a row's own speed can say whether it is within the limits.
      if (!found) return void (figures[row] = byLine([lines[row]], () => solve([points[row]])[0]));
      const back = power(scales[i], -2);
      figures[row] = {
        ...found,
        speedRpm: points[row].speedRpm,
        totalLossW: back * found.totalLossW,
        peakSegmentLossW: back * found.peakSegmentLossW,
        huangRatio: found.huangRatio / (points[row].inverter ? 1 : Math.sqrt(scales[i])),
      };
    });
  }
  return figures;
}

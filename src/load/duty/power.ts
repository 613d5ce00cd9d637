/** The torque of rows that give speed and power. Problems and notes are to follow the file's name. */
import { InputError, rounded } from '../../errors.js';
import { TWO_PI } from '../../math/constants.js';
import { largest } from '../../math/numbers.js';
import { type Column, columnAt, indicesOf } from '../tables/columns.js';
import { isBlankUnit, matchHeading, unitFactor } from '../tables/headings.js';
import { numberText } from '../tables/number-text.js';
import type { Table } from '../tables/table.js';
import { POWER } from './quantities.js';

/** A table of fewer rows was typed, not recorded, so each of its rows is meant as it stands. */
const LEAST_RECORDED_ROWS = 100;
/** A crawl is slower than the top speed by about this factor. */
const CRAWL = 64;
/** A torque at a crawl is not believed if it is this many times the largest at any higher speed. */
const INCREDIBLE = 1.2;

export function powerColumn(table: Table): Column | undefined {
  const inHeading = (index: number): string[] => matchHeading(table.headings[index], POWER) ?? [];
  const stated = (index: number): string[] =>
    [...inHeading(index), table.units[index] ?? ''].filter((unit) => !isBlankUnit(unit));
  // P may also be a pressure, as its unit says.
  const [index, rival] = indicesOf(table, POWER).filter(
    (i) => !/^p2?\b/i.test(table.headings[i]) || stated(i).every((unit) => unitFactor(unit, POWER.units)),
  );
  if (index === undefined) return undefined;
  const heading = table.headings[index];
  if (rival !== undefined)
    throw new InputError(`has the columns "${heading}" and "${table.headings[rival]}" for one thing. Remove one.`);
  const column = columnAt(table, index, POWER.units, inHeading(index));
  const cells = table.rows.map(({ cells }) => cells[index] ?? '');
  if ([heading, table.units[index] ?? '', ...cells].some((text) => /m[wW]\W*$/.test(text)))
    throw new InputError(`${column.label} may be in milliwatts or megawatts. Give it in W, kW or MW.`);
  const isBare = (cell: string): boolean => numberText(cell)?.unit === '' && /[1-9]/.test(cell);
  if (column.factor === undefined && cells.some(isBare))
    throw new InputError(`${column.label} has no unit. Put (W), (kW) or (hp) in its heading.`);
  return column;
}

const quotient = (powerW: number, speedRpm: number): number => powerW / ((TWO_PI * speedRpm) / 60);

/** Signed like a recorded torque. It is 0 at any speed below `crawlRpm`. */
export function torqueFromPower(powerW: number, speedRpm: number, crawlRpm: number, line: number): number {
  if (powerW === 0 || Math.abs(speedRpm) < crawlRpm) return 0;
  if (speedRpm !== 0) return quotient(powerW, speedRpm);
  throw new InputError(
    `line ${line} has ${rounded(powerW)} W at zero speed, which no torque gives. ` +
      'Make the power 0, or give this row its torque in a column headed torqueNm.',
  );
}

/** Near standstill a recorded power over a recorded speed is noise over noise, and would pass for the worst row. */
export class CrawlFinder {
  /** The largest torque in each octave of speed, by the speed at which the octave starts. */
  private readonly torques = new Map<number, number>();
  private rows = 0;

  add(powerW: number, speedRpm: number): void {
    this.rows++;
    if (powerW === 0) return;
    const octave = 2 ** Math.floor(Math.log2(Math.abs(speedRpm)));
    this.torques.set(octave, Math.max(this.torques.get(octave) ?? 0, Math.abs(quotient(powerW, speedRpm))));
  }

  /** The speed below which the power says nothing of the torque. It is 0 if every row can be believed. */
  crawlRpm(): number {
    if (this.rows < LEAST_RECORDED_ROWS || this.torques.size === 0) return 0;
    const crawl = largest(this.torques.keys()) / CRAWL;
    const most = (isSlow: boolean): number =>
      largest([...this.torques].filter(([octave]) => octave < crawl === isSlow).map(([, torque]) => torque));
    return most(true) > INCREDIBLE * most(false) ? crawl : 0;
  }
}

export function powerNotes({ label }: Column, crawlRpm: number, stands: boolean): string[] {
  const still = crawlRpm > 0 ? `Below ${rounded(crawlRpm)} rpm` : 'At zero speed';
  const unknown = ` ${still} the power does not tell the torque, so it was taken as 0 there. Give torque if the machine holds a load at rest.`;
  return [
    `${label} was taken as the power at the shaft, positive when motoring.${crawlRpm > 0 || stands ? unknown : ''}`,
  ];
}

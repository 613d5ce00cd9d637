/** Each row's share of a duty cycle. Problems and notes are to follow the file's name. */
import { InputError } from '../../errors.js';
import { largest, significant, sum } from '../../math/numbers.js';
import type { Column } from '../tables/columns.js';
import type { Table } from '../tables/table.js';
import type { Columns } from './find-columns.js';
import { shareReader } from './share-reader.js';

/** Fewer rising times than this may be durations that happen to rise. */
const LEAST_LOG_ROWS = 10;
/** Two columns of shares agree if they differ by no more than rounding to whole percent. */
const ROUNDING = 0.006;

/** A step is a pause in the record if it is this many times the mean of the others, and this share of the whole. */
const PAUSE = { steps: 100, share: 0.02, leastRows: 50 };

function readings(table: Table, column: Column, isTime = false): number[] {
  const read = shareReader(column, isTime);
  return table.rows.map((_, row) => read(table, row));
}

export const DURATION_CURE = 'If it holds how long each row lasts, head it "duration".';

export const goesBack = (line: number, { label }: Column): InputError =>
  new InputError(`line ${line}, ${label} goes back in time. Sort the rows. ${DURATION_CURE}`);

/** Warns of one step so long that the logger may have been stopped. `line` is that of the row before it. */
export function pauseNotes(longest: { step: number; line: number }, total: number, rows: number): string[] {
  const { step, line } = longest;
  if (rows < PAUSE.leastRows || step < PAUSE.share * total || step * rows < PAUSE.steps * (total - step)) return [];
  return [
    `has a pause after line ${line}, which makes up ${significant((100 * step) / total, 2)}% of its time. ` +
      'The machine was taken to run throughout. If it did not, add a row with speed 0 where the pause begins.',
  ];
}

function timeSteps(table: Table, column: Column): { weights: number[]; notes: string[] } {
  const times = readings(table, column, true);
  const back = times.findIndex((time, i) => time < times[i - 1]);
  if (back > 0) throw goesBack(table.rows[back].line, column);
  // No duration has a date in it, or is headed as a stamp.
  const isInstant =
    /-|\d,? +\d+:/.test(table.rows[0].cells[column.index]) || /stamp|date|stempel|uhrzeit/i.test(column.label);
  if (times.length < LEAST_LOG_ROWS && times[0] !== 0 && !isInstant) {
    throw new InputError(
      `${column.label} may hold instants or durations. ${DURATION_CURE} If it holds instants, start at 0.`,
    );
  }
  const steps = times.slice(1).map((time, i) => time - times[i]);
  if (sum(steps) === 0) throw new InputError(`${column.label} never advances. ${DURATION_CURE}`);
  const step = largest(steps);
  const pauses = pauseNotes({ step, line: table.rows[steps.indexOf(step)].line }, sum(steps), steps.length);
  if (steps.includes(0)) {
    return {
      weights: times.map((_, i) => ((steps[i - 1] ?? 0) + (steps[i] ?? 0)) / 2),
      notes: [cornerNote(column), ...pauses],
    };
  }
  return { weights: [...steps, steps[steps.length - 1]], notes: [stepNote(column), ...pauses] };
}

export const EQUAL_NOTE = 'has no column of weight, duration or time, so its rows count equally.';
export const cornerNote = ({ label }: Column): string =>
  `repeats times in ${label}, so its rows were taken as corners: each has half the step before and after it.`;
export const stepNote = ({ label }: Column): string =>
  `was weighted by ${label}: each row lasts until the next, and the last as long as the one before.`;

/** The columns that give each row's share outright. A time in percent is one. */
export function shareColumns(table: Table, { weight, duration, time }: Columns): Column[] {
  const isShare = time && (time.factor === 0.01 || table.rows[0].cells[time.index]?.endsWith('%'));
  return [weight, duration, isShare ? time : undefined].filter((column) => column !== undefined);
}

/** `weights` is undefined if no column gives them. `unused` is a column of time that was not needed. */
export function readWeights(table: Table, columns: Columns): { weights?: number[]; notes: string[]; unused?: 'time' } {
  const given = shareColumns(table, columns);
  if (given.length === 0) {
    if (table.rows.length === 1) return { notes: [] };
    return columns.time ? timeSteps(table, columns.time) : { notes: [EQUAL_NOTE] };
  }
  const [weights, ...others] = given.map((column) => readings(table, column));
  const total = sum(weights);
  others.forEach((other, k) => {
    const otherTotal = sum(other);
    const row = other.findIndex((value, i) => Math.abs(value / otherTotal - weights[i] / total) > ROUNDING);
    if (row >= 0) {
      throw new InputError(
        `line ${table.rows[row].line} has one share by ${given[0].label} and another by ${given[k + 1].label}. Remove one column.`,
      );
    }
  });
  const inPercent = given[0].factor === 0.01 || table.rows[0].cells[given[0].index].endsWith('%');
  const notes =
    inPercent && Math.abs(total - 1) > 0.02
      ? [`has shares that add up to ${significant(100 * total, 4)}%. They were scaled to 100%.`]
      : [];
  return { weights, notes, unused: given.at(-1) === columns.time ? undefined : 'time' };
}

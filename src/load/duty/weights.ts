/** Each row's share of a duty cycle. Problems and notes are to follow the file's name. */
import { InputError } from '../../errors.js';
import { significant, sum } from '../../math/numbers.js';
import { type Column, numberAt } from '../tables/columns.js';
import { numberText } from '../tables/number-text.js';
import type { Table } from '../tables/table.js';
import type { Columns } from './find-columns.js';

const CLOCK = /^(\d+):([0-5]\d)(?::([0-5]\d))?([.,]\d+)?$/;
const ISO_DATE = /^(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?)(Z|[+-]\d\d:\d\d)?$/;
/** Fewer rising times than this may be durations that happen to rise. */
const LEAST_LOG_ROWS = 10;
/** Two columns of shares agree if they differ by no more than rounding to whole percent. */
const ROUNDING = 0.006;

/** Clock readings are in their last field's unit, which serves since only ratios matter. */
function readingAt(table: Table, row: number, column: Column): { value: number; form: string } {
  const { line, cells } = table.rows[row];
  const cell = cells[column.index] ?? '';
  const clock = CLOCK.exec(cell);
  if (clock) {
    const fields = clock.slice(1, 4).filter((field) => field !== undefined);
    const whole = fields.reduce((total, field) => 60 * total + Number(field), 0);
    return { value: whole + Number(`0.${clock[4]?.slice(1) ?? 0}`), form: `clock of ${fields.length}` };
  }
  const date = ISO_DATE.exec(cell);
  const instant = date ? Date.parse(`${date[1]}T${date[2]}${date[3] ?? 'Z'}`) : NaN;
  if (!Number.isNaN(instant)) return { value: instant / 1000, form: 'date' };
  const value = numberAt(table, row, column);
  if (value === undefined)
    throw new InputError(`line ${line}, ${column.label} is empty. Fill it in, or remove the row.`);
  if (value === 0) return { value, form: '' };
  const unit = column.factor === undefined ? numberText(cell)?.unit : '';
  // 40% beside 0.35 is plain, but 40% beside 35 is not.
  if (unit === '%' || (!unit && value <= 1)) return { value, form: unit ? 'percent' : 'fraction' };
  return { value, form: unit ? 'unit' : 'bare' };
}

function readings(table: Table, column: Column): number[] {
  const all = table.rows.map((_, row) => readingAt(table, row, column));
  const first = new Map<string, number>();
  all.forEach(({ form }, row) => form === '' || first.has(form) || first.set(form, row));
  if (first.has('percent') || first.has('bare')) first.delete('fraction');
  if (first.size > 1) {
    const [a, b] = [...first.values()].map((row) => table.rows[row]);
    throw new InputError(
      `line ${b.line}, ${column.label} holds "${b.cells[column.index]}", but line ${a.line} holds "${a.cells[column.index]}". Write them in one way.`,
    );
  }
  return all.map(({ value }) => value);
}

function timeSteps(table: Table, column: Column): { weights: number[]; note: string } {
  const times = readings(table, column);
  const cure = 'If it holds how long each row lasts, head it "duration".';
  const back = times.findIndex((time, i) => time < times[i - 1]);
  if (back > 0)
    throw new InputError(`line ${table.rows[back].line}, ${column.label} goes back in time. Sort the rows. ${cure}`);
  if (times.length < LEAST_LOG_ROWS && times[0] !== 0 && !table.rows[0].cells[column.index].includes('-'))
    throw new InputError(`${column.label} may hold instants or durations. ${cure} If it holds instants, start at 0.`);
  const steps = times.slice(1).map((time, i) => time - times[i]);
  if (sum(steps) === 0) throw new InputError(`${column.label} never advances. ${cure}`);
  if (steps.includes(0)) {
    return {
      weights: times.map((_, i) => ((steps[i - 1] ?? 0) + (steps[i] ?? 0)) / 2),
      note: `repeats times in ${column.label}, so its rows were taken as corners: each has half the step before and after it.`,
    };
  }
  return {
    weights: [...steps, steps[steps.length - 1]],
    note: `was weighted by ${column.label}: each row lasts until the next, and the last as long as the one before.`,
  };
}

/** `weights` is undefined if no column gives them. `unused` is a column of time that was not needed. */
export function readWeights(table: Table, columns: Columns): { weights?: number[]; notes: string[]; unused?: 'time' } {
  const { weight, duration, time } = columns;
  const isShare = time && (time.factor === 0.01 || table.rows[0].cells[time.index]?.endsWith('%'));
  const given = [weight, duration, isShare ? time : undefined].filter((column) => column !== undefined);
  if (given.length === 0) {
    if (table.rows.length === 1) return { notes: [] };
    if (!time) return { notes: ['has no column of weight, duration or time, so its rows count equally.'] };
    const { weights, note } = timeSteps(table, time);
    return { weights, notes: [note] };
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
  return { weights, notes, unused: isShare ? undefined : 'time' };
}

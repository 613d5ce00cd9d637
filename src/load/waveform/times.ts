/** The time of each sample of a recording. Every problem's and note's text is to follow the file's name. */
import { InputError } from '../../errors.js';
import { largest, range, sum } from '../../math/numbers.js';
import { type Column, columnAt, numbersIn } from '../tables/columns.js';
import { matchHeading, trailingUnit, unitFactor } from '../tables/headings.js';
import { numberText } from '../tables/number-text.js';
import type { Table } from '../tables/table.js';
import type { Waveform } from './analyse.js';
import { type Layout, someOf } from './layout.js';
import { channelOf, isIndex, isTime, namesOf, phaseOf, SECONDS, TIME } from './names.js';
import { clockOf, valuesFor } from './settings.js';

export interface TimeAxis {
  /** The columns that hold time or count the samples. */
  readonly indices: readonly number[];
  /** Whether the times come from the settings' interval. */
  readonly isCounted: boolean;
  readonly secondsIn: (table: Table) => Float64Array;
}

function statedUnits({ headings, units }: Table, index: number): string[] {
  const inHeading = matchHeading(headings[index], TIME) ?? trailingUnit(headings[index], SECONDS);
  return [...inHeading, units[index] ?? ''].filter((unit) => unit !== '');
}

/** The columns that are headed as time or by a unit of time. Those with such a unit come first. */
function timeColumns({ table, numeric }: Layout): number[] {
  const hasUnit = (index: number): boolean =>
    statedUnits(table, index).some((unit) => unitFactor(unit, SECONDS) !== undefined);
  const named = numeric.filter((index) => isTime(table.headings[index]));
  if (named.length > 0) return [...named.filter(hasUnit), ...named.filter((index) => !hasUnit(index))];
  // In "I_R, I_S, I_T" the S is a phase.
  return numeric.filter((index) => hasUnit(index) && rises(table, index)).slice(0, 1);
}

function valuesOf(table: Table, index: number): number[] {
  const texts = someOf(table.rows).flatMap(({ cells }) => numberText(cells[index] ?? '') ?? []);
  return texts.map((text) => (Number.isFinite(text['.']) ? text['.'] : text[',']));
}

function rises(table: Table, index: number): boolean {
  const values = valuesOf(table, index);
  return values.filter((value, i) => value < values[i - 1]).length <= values.length / 8;
}

/** Whether a column starts 0, 1, 2 or from any other whole number. */
function counts({ rows }: Table, index: number): boolean {
  const values = rows.slice(0, 8).map(({ cells }) => Number(cells[index] || NaN));
  return values.length > 2 && values.every((value, i) => Number.isInteger(value) && value === values[0] + i);
}

function timeColumn({ table, settings }: Layout, index: number): Column {
  const column = columnAt(table, index, SECONDS, matchHeading(table.headings[index], TIME));
  const unit = valuesFor(settings, 'timeUnit', [{ index, name: '' }])[0];
  return column.factor === undefined && unit ? columnAt(table, index, SECONDS, [unit]) : column;
}

/** Channels that were saved side by side each bring a column of time. */
function sharedTime(layout: Layout, index: number, repeats: readonly number[], table: Table): Float64Array {
  const column = timeColumn(layout, index);
  const timeS = numbersIn(table, column);
  const stepS = Math.abs(timeS[timeS.length - 1] - timeS[0]) / timeS.length;
  for (const other of repeats) {
    const row = numbersIn(table, timeColumn(layout, other)).findIndex((t, i) => Math.abs(t - timeS[i]) > stepS / 10);
    if (row >= 0) {
      throw new InputError(
        `line ${table.rows[row].line} has different times in columns ${index + 1} and ${other + 1}. ` +
          'Save all phases from one acquisition, so that they share their times.',
      );
    }
  }
  return timeS;
}

const ADD_TIME = 'Add a column headed "Time (s)", or a line such as "Sample interval,4e-5" above the header.';

export function timeAxisOf(layout: Layout): TimeAxis {
  const { table, numeric, settings } = layout;
  const { headings } = table;
  const clock = clockOf(settings);
  const named = timeColumns(layout);
  const index = named[0] ?? numeric[0];
  const counters = numeric.filter((i) => (isIndex(headings[i]) || i < index) && counts(table, i));
  const { name } = namesOf(headings)[index];
  const hasUnit = statedUnits(table, index).some((unit) => unitFactor(unit, SECONDS) !== undefined);
  const saysCount = isIndex(headings[index]) || isIndex(table.units[index] ?? '');

  const isCount = !hasUnit && (counts(table, index) ? !!clock || saysCount : /^seq/i.test(table.units[index] ?? ''));
  const isSignal =
    named.length === 0 &&
    (phaseOf(name) >= 0 || channelOf(name) !== undefined || (!rises(table, index) && (!!clock || numeric.length < 4)));
  if (isCount || isSignal) {
    if (!clock) {
      const cause = isCount ? `counts its samples in column ${index + 1}, but gives no time between them` : '';
      throw new InputError(`${cause || 'has no column of time in numbers'}. ${ADD_TIME}`);
    }
    const secondsIn = (kept: Table): Float64Array => {
      const passed = table.rows.indexOf(kept.rows[0]);
      const places = isCount
        ? numbersIn(kept, { index, label: `column ${index + 1}`, units: {} })
        : Float64Array.from(kept.rows, (_, i) => passed + i);
      return places.map((place) => clock.startS + place * clock.intervalS);
    };
    return { indices: isCount ? [index] : [], isCounted: true, secondsIn };
  }

  const own = valuesOf(table, index);
  const isCopy = (other: number): boolean =>
    headings[other] === '' ? rises(table, other) && valuesOf(table, other)[0] !== valuesOf(table, other).at(-1) : true;
  const repeats = numeric.filter((i) => i > index && headings[i] === headings[index] && own.length > 2 && isCopy(i));
  return {
    indices: [index, ...named, ...repeats, ...counters],
    isCounted: false,
    secondsIn: (kept) => sharedTime(layout, index, repeats, kept),
  };
}

/** Rows of one time that differ by more than this share of the largest current are the two sides of a step. */
const STEP_SHARE = 0.01;
/** If more than this share of the rows are such steps, the times were rounded. */
const MOST_STEPS = 0.1;

function refuseFalls(timeS: Float64Array, lines: readonly number[]): void {
  const fall = timeS.findIndex((t, i) => t < timeS[i - 1]);
  if (fall < 0) return;
  const cure =
    timeS[fall] <= timeS[0] && fall > 2
      ? 'The file seems to hold several runs, as from a sweep of a parameter. Export only one.'
      : 'Sort the rows by time, or correct that one.';
  const [now, before] = [timeS[fall], timeS[fall - 1]].map((t) => Number(t.toPrecision(10)));
  throw new InputError(`line ${lines[fall]} has the time ${now} s after ${before} s, but time must rise. ${cure}`);
}

/** The samples with rising times. A solver writes a time twice where it restarts, or where a switch acts. */
export function withRisingTime(given: Waveform, lines: readonly number[]): { waveform: Waveform; notes: string[] } {
  const { timeS, currentsA } = given;
  if (timeS.every((t, i) => i === 0 || t > timeS[i - 1])) return { waveform: given, notes: [] };
  if (timeS.every((t, i) => i === 0 || t < timeS[i - 1]))
    return { waveform: { timeS: timeS.toReversed(), currentsA: currentsA.map((i) => i.toReversed()) }, notes: [] };
  refuseFalls(timeS, lines);

  const leastStepA = STEP_SHARE * largest(currentsA.map((current) => largest(current.map(Math.abs))));
  const starts = range(timeS.length).filter((i) => i === 0 || timeS[i] > timeS[i - 1]);
  const samples: { t: number; from: number; to: number }[] = [];
  const steps: number[] = [];
  starts.forEach((from, group) => {
    const to = starts[group + 1] ?? timeS.length;
    const t = timeS[from];
    const differs = (current: Float64Array): boolean =>
      current.subarray(from + 1, to).some((value) => Math.abs(value - current[from]) > leastStepA);
    if (to === from + 1 || !currentsA.some(differs)) return void samples.push({ t, from, to });
    for (let row = from + 1; row < to; row++) steps.push(row);
    samples.push({ t, from, to: from + 1 });
    if (to < timeS.length) samples.push({ t: t + 1e-3 * (timeS[to] - t), from: to - 1, to });
  });
  if (steps.length > MOST_STEPS * timeS.length) {
    throw new InputError(
      `line ${lines[steps[0]]} has the same time as the line before but other currents, and so have ${steps.length - 1} more. ` +
        'Save the times with more digits.',
    );
  }
  const means = (current: Float64Array): Float64Array =>
    Float64Array.from(samples, ({ from, to }) => sum(current.subarray(from, to)) / (to - from));
  const repeated = timeS.length - starts.length;
  const asSteps = steps.length > 0 ? `, except for ${steps.length} where the current steps` : '';
  return {
    waveform: { timeS: Float64Array.from(samples, ({ t }) => t), currentsA: currentsA.map(means) },
    notes: [`repeats a time in ${repeated} of its rows. Rows of one time were merged${asSteps}.`],
  };
}

/** The time of each sample of a recording. Every problem's and note's text is to follow the file's name. */
import { InputError } from '../../errors.js';
import { type Column, columnAt, numbersIn } from '../tables/columns.js';
import { matchHeading, trailingUnit, unitFactor } from '../tables/headings.js';
import type { Table } from '../tables/table.js';
import type { Layout } from './layout.js';
import { channelOf, isIndex, isTime, namesOf, phaseOf, saysOther, SECONDS, TIME } from './names.js';
import { clockOf, valuesFor } from './settings.js';

export interface TimeAxis {
  /** The columns that hold time or count the samples. */
  readonly indices: readonly number[];
  /** Whether the times come from the settings' interval or from a clock, so that time 0 means nothing. */
  readonly isCounted: boolean;
  readonly secondsIn: (table: Table) => Float64Array;
}

function statedUnits({ headings, units }: Table, index: number): string[] {
  const inHeading = matchHeading(headings[index], TIME) ?? trailingUnit(headings[index], SECONDS);
  return [...inHeading, units[index] ?? ''].filter((unit) => unit !== '');
}

const hasTimeUnit = (table: Table, index: number): boolean =>
  statedUnits(table, index).some((unit) => unitFactor(unit, SECONDS) !== undefined);

/** The columns that are headed as time or by a unit of time. Those with such a unit come first. */
function timeColumns({ table, numeric }: Layout): number[] {
  const hasUnit = (index: number): boolean => hasTimeUnit(table, index);
  const named = numeric.filter((index) => isTime(table.headings[index]));
  if (named.length > 0) return [...named.filter(hasUnit), ...named.filter((index) => !hasUnit(index))];
  // In "I_R, I_S, I_T" the S is a phase.
  return numeric.filter((index) => hasUnit(index) && rises(table, index)).slice(0, 1);
}

/** Whether a column rises far more often than it falls, as time does and a current does not. */
function rises({ rows }: Table, index: number): boolean {
  let [ups, downs, before] = [0, 0, NaN];
  for (const { cells } of rows) {
    const value = parseFloat((cells[index] ?? '').replace(',', '.'));
    if (value > before) ups++;
    if (value < before) downs++;
    before = value;
  }
  return ups > 8 * downs;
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

/** The time of day, perhaps after a date. */
const TIME_OF_DAY = /(\d\d?):(\d\d):(\d\d[.,]\d+|\d\d)Z?/;

/** Seconds from the first row. */
function secondsOfDay({ rows }: Table, index: number): Float64Array {
  const times = Float64Array.from(rows, ({ line, cells }) => {
    const parts = TIME_OF_DAY.exec(cells[index] ?? '');
    if (!parts) throw new InputError(`line ${line}, column ${index + 1} holds no time. Correct it, or remove the row.`);
    return 3600 * Number(parts[1]) + 60 * Number(parts[2]) + Number(parts[3].replace(',', '.'));
  });
  return times.map((time) => time - times[0]);
}

/** The times of samples that are counted in a column, or else by their rows. */
function countedAxis({ table, settings }: Layout, counter: number | undefined): TimeAxis {
  const clock = clockOf(settings);
  const indices = counter === undefined ? [] : [counter];
  if (clock) {
    const secondsIn = (kept: Table): Float64Array => {
      const passed = table.rows.indexOf(kept.rows[0]);
      const places =
        counter === undefined
          ? Float64Array.from(kept.rows, (_, i) => passed + i)
          : numbersIn(kept, { index: counter, label: `column ${counter + 1}`, units: {} });
      return places.map((place) => clock.startS + place * clock.intervalS);
    };
    return { indices, isCounted: true, secondsIn };
  }
  const stamp = table.rows[0].cells.findIndex((cell) => TIME_OF_DAY.test(cell));
  if (stamp >= 0) return { indices, isCounted: true, secondsIn: (kept) => secondsOfDay(kept, stamp) };
  const cause =
    counter === undefined
      ? 'has no column of time'
      : `counts its samples in column ${counter + 1}, but gives no time between them`;
  throw new InputError(`${cause}. ${ADD_TIME}`);
}

/** The column of time where no heading names it: the first that rises, or else the first if it can be nothing else. */
function unnamedTime({ table, numeric, settings }: Layout, counters: readonly number[]): number | undefined {
  const names = namesOf(table.headings);
  const others = numeric.filter((index) => !counters.includes(index) && !saysOther(names[index].name));
  const rising = others.find((index) => phaseOf(names[index].name) < 0 && rises(table, index));
  if (clockOf(settings)) return rising === numeric[0] ? rising : undefined;
  const { name } = names[numeric[0]];
  const isSignal = phaseOf(name) >= 0 || channelOf(name) !== undefined || numeric.length < 4;
  return rising ?? (isSignal || counters.length > 0 ? undefined : numeric[0]);
}

export function timeAxisOf(layout: Layout): TimeAxis {
  const { table, numeric, settings } = layout;
  const { headings, units } = table;
  const named = timeColumns(layout);
  const isCounter = (index: number): boolean => {
    if (hasTimeUnit(table, index)) return false;
    if (/^seq/i.test(units[index] ?? '')) return true;
    const mayCount = named.includes(index) ? !!clockOf(settings) : index === numeric[0] || isIndex(headings[index]);
    return mayCount && counts(table, index);
  };
  const counters = numeric.filter(isCounter);
  const index = named.find((one) => !counters.includes(one)) ?? unnamedTime(layout, counters);
  if (index === undefined) return countedAxis(layout, counters[0]);

  const repeats = numeric.filter((i) => i > index && headings[i] === headings[index] && rises(table, i));
  // A column T may be a torque, or the third of the phases R, S and T.
  const others = named.filter((i) => headings[i] !== 'T');
  return {
    indices: [index, ...others, ...repeats, ...counters],
    isCounted: false,
    secondsIn: (kept) => sharedTime(layout, index, repeats, kept),
  };
}

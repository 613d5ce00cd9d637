/** Reads a CSV of time and phase currents. Every problem's and note's text is to follow the file's name. */
import { InputError } from '../../errors.js';
import { range } from '../../math/numbers.js';
import { type Column, columnAt, findColumn, indicesOf, numbersIn } from '../tables/columns.js';
import type { Quantity } from '../tables/headings.js';
import { isNumber } from '../tables/number-text.js';
import { readTable, skippedNotes, type Table } from '../tables/table.js';
import type { Waveform } from './analyse.js';

const SECONDS = { s: 1, ms: 1e-3, µs: 1e-6, ns: 1e-9, sec: 1, second: 1, seconds: 1, msec: 1e-3, usec: 1e-6 };
const AMPERES = { A: 1, mA: 1e-3, kA: 1e3, µA: 1e-6, amp: 1, amps: 1, ampere: 1, amperes: 1 };

const TIME: Quantity = { names: /^(t|time|zeit|temps|tiempo|tempo|xaxis|second|seconds)$/, units: SECONDS };
const CHANNEL: Quantity = { names: /^(ch|chan|channel|c)\d$/, units: AMPERES };
const LETTERS = 'abcdef';
const PHASES: Quantity[] = [...LETTERS].map((letter, m) => {
  const mark = `(${letter}|${'uvwxyz'[m]}|l?${m + 1})`;
  const lead = '(i|is|iph|iphase|current|currentphase|phase|phasecurrent|strom)';
  return { names: new RegExp(`^(${lead}${mark}|(phase)?${mark}current|${letter})$`), units: AMPERES };
});

/** One column for each phase. Of three phases, one may be missing. */
function phaseColumns(table: Table, time: Column, phases: number): (Column | undefined)[] {
  const named = PHASES.slice(0, phases).map((phase) => findColumn(table, phase));
  const found = named.filter((column) => column).length;
  // A lone `id` beside three phases is the d-axis current.
  const surplus = PHASES.slice(Math.max(phases, 4), phases + 2).flatMap((phase) => indicesOf(table, phase));
  if (surplus.length > 0) {
    throw new InputError(
      `has a column "${table.headings[surplus[0]]}", but the machine has ${phases} phases. Correct machine.winding.phases, or remove the column.`,
    );
  }
  if (found === phases || (phases === 3 && found === 2)) return named;

  const channelOf = (index: number): number => Number(/\d/.exec(table.headings[index].normalize('NFKC')));
  const channels = indicesOf(table, CHANNEL).sort((a, b) => channelOf(a) - channelOf(b));
  const others = range(table.headings.length).filter((i) => i > time.index && isNumber(table.rows[0].cells[i] ?? ''));
  const indices = channels.length > 0 ? channels : others;
  // Two columns with names of their own might be α and β, or d and q.
  const twoOfThree = phases === 3 && indices.length === 2 && (channels.length > 0 || table.headings[indices[0]] === '');
  if (found === 0 && (indices.length === phases || twoOfThree))
    return range(phases).map((m) => (m < indices.length ? columnAt(table, indices[m], AMPERES) : undefined));
  const wanted = range(phases).map((m) => `i${LETTERS[m]}`);
  const given = table.headings.some((heading) => heading)
    ? `the columns ${table.headings.join(', ').slice(0, 200)}`
    : 'no header';
  throw new InputError(`has ${given}, so its ${phases} phase currents cannot be told. Head them ${wanted.join(', ')}.`);
}

export function readWaveform(path: string, phases: number): { waveform: Waveform; notes: string[] } {
  const table = readTable(path, [TIME, CHANNEL, ...PHASES]);
  const notes = skippedNotes(table);
  if (PHASES.some((phase) => indicesOf(table, phase).includes(0)) && indicesOf(table, TIME).length === 0)
    throw new InputError('has no column of time. Add one headed timeS.');
  const time = findColumn(table, TIME) ?? columnAt(table, 0, SECONDS);
  const columns = phaseColumns(table, time, phases);

  const timeS = numbersIn(table, time);
  const stall = timeS.findIndex((t, i) => i > 0 && t <= timeS[i - 1]);
  if (stall > 0) {
    const [before, { line, cells }] = table.rows.slice(stall - 1, stall + 1);
    throw new InputError(
      `line ${line} has the time ${cells[time.index]} after ${before.cells[time.index]}, but time must rise. ` +
        'Sort the rows, remove repeats, or save the times with more digits.',
    );
  }

  const measured = columns.map((column) => column && numbersIn(table, column));
  const [first, second] = measured.filter((current) => current !== undefined);
  const currentsA = measured.map((current) => current ?? first.map((value, i) => -value - second[i]));
  const missing = columns.indexOf(undefined);
  if (missing >= 0)
    notes.push(`has no column for phase ${'ABC'[missing]}, which was taken as minus the sum of the other two.`);
  return { waveform: { timeS, currentsA }, notes };
}

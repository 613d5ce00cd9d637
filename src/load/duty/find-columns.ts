/** Decides what each of a duty cycle's columns holds. Problems and notes are to follow the file's name. */
import { InputError, throwIfAny } from '../../errors.js';
import { nearestName } from '../../study/suggest.js';
import { type Column, columnAt, indicesOf } from '../tables/columns.js';
import { isBlankUnit, matchHeading, type Quantity, unitFactor } from '../tables/headings.js';
import { isNumber } from '../tables/number-text.js';
import { isMissing, type Table } from '../tables/table.js';
import { LOOKALIKES, MEASURED, type Name, QUANTITIES } from './quantities.js';
import { refuseVehicleSpeed } from './vehicle-speed.js';

export type Columns = Partial<Record<Name | 'power', Column>>;

const NAMES = Object.keys(QUANTITIES) as Name[];
const WEIGHTS: readonly Name[] = ['weight', 'duration', 'time'];
const CURRENTS: readonly Name[] = ['current', 'iq', 'dcCurrentA'];
/** Ordinary words that lie close to a field's name. */
const INNOCENT =
  /^(height|altitude|range|phase|stage|state|slope|shape|share[a-z]+|timer|times|direction|location|modulationi.*)$/;

/** Names of fields that are also ordinary headings of labels, such as a duty of S1. */
const ALSO_LABELS = /^(duty|duty ?cycle|id|is|moment|par|[imnt])$/i;

/** Whether a cell is empty, a dash, or a program's mark for a number that it could not give. */
export const lacksNumber = (cell: string): boolean => /^-*$/.test(cell) || isMissing(cell);

/** Whether a column holds words, and nothing that was meant as a number. */
function holdsWords({ rows }: Table, index: number): boolean {
  const cells = rows.map(({ cells }) => cells[index] ?? '').filter((cell) => !lacksNumber(cell));
  return cells.length > 0 && cells.every((cell) => /^\p{L}/u.test(cell) && !isNumber(cell));
}

function quantityOf(table: Table, name: Name): Quantity {
  const has = (other: Name): boolean => indicesOf(table, QUANTITIES[other]).length > 0;
  if (name === 'speedRpm' && !has(name)) return MEASURED[name];
  return name === 'torqueNm' && ![name, ...CURRENTS].some(has) ? MEASURED[name] : QUANTITIES[name];
}

function statedUnits(table: Table, index: number, name: Name): string[] {
  const inHeading = matchHeading(table.headings[index], quantityOf(table, name)) ?? [];
  return [...inHeading, table.units[index] ?? ''].filter((unit) => !isBlankUnit(unit));
}

function candidatesFor(table: Table, name: Name): number[] {
  const isIn = (index: number, quantity: Name): boolean =>
    statedUnits(table, index, quantity).every((unit) => unitFactor(unit, QUANTITIES[quantity].units) !== undefined);
  // T is a time, a torque or a temperature, as its unit says.
  const tees = indicesOf(table, { names: /^t$/, units: QUANTITIES.torqueNm.units }).filter((index) =>
    /nm|n.m|lb/i.test(table.headings[index] + (table.units[index] ?? '')),
  );
  const all = [...indicesOf(table, quantityOf(table, name)), ...(name === 'torqueNm' ? tees : [])]
    .filter((index) => name !== 'time' || isIn(index, name) || !/^t\b/i.test(table.headings[index]))
    .filter((index) => !(ALSO_LABELS.test(table.headings[index]) && holdsWords(table, index)));
  // Beside a speed in rpm, one in km/h is the vehicle's.
  const convertible = all.filter((index) => isIn(index, name));
  const fitting = convertible.length > 0 ? convertible : all;
  // Beside a fuller name, a bare N counts the rows.
  const fuller = fitting.filter((index) => table.headings[index].length > 1 || statedUnits(table, index, name).length);
  return fuller.length > 0 ? fuller : fitting;
}

function columnFor(table: Table, name: Name): Column | undefined {
  const [index, rival] = candidatesFor(table, name);
  if (index === undefined) return undefined;
  const heading = table.headings[index];
  if (rival !== undefined)
    throw new InputError(`has the columns "${heading}" and "${table.headings[rival]}" for one thing. Remove one.`);
  const { units } = QUANTITIES[name];
  if (name === 'modulation') return { index, label: `column "${heading}"`, units };
  if (name === 'torqueNm' && /MN.?[mM]/.test([heading, table.units[index], table.rows[0].cells[index]].join()))
    throw new InputError(`column "${heading}" may be in meganewton or millinewton metres. Give it in Nm or kNm.`);
  const inHeading =
    matchHeading(heading, quantityOf(table, name)) ?? matchHeading(heading, { names: /^t$/, units }) ?? [];
  // A heading that is its own unit must not be overruled by another.
  const own = name === 'speedRpm' && /rpm\W*[([]/i.test(heading) ? ['rpm'] : [];
  return columnAt(table, index, units, [...own, ...inHeading]);
}

/** A column of words can be a mistyping only of `modulation`, the one field that is not a number. */
function lookalikeProblems(heading: string, columns: Columns, isWords: boolean): string[] {
  const key = heading
    .replace(/[([].*/s, '')
    .toLowerCase()
    .replace(/[^\p{L}\d]/gu, '');
  if (key.length < 1 || INNOCENT.test(key)) return [];
  const weighted = columns.weight ?? columns.duration;
  for (const name of NAMES.filter((name) => !columns[name] && !(weighted && WEIGHTS.includes(name)))) {
    if (isWords && name !== 'modulation') continue;
    const { words = [], holds } = LOOKALIKES[name] ?? {};
    const alike = words.filter((word) => key.length > 3 && Math.abs(word.length - key.length) <= 2);
    const near = nearestName(key, alike);
    // A longer word's third is too wide a net.
    const isTypo = near !== undefined && [...key].filter((letter) => !near.toLowerCase().includes(letter)).length <= 1;
    if (isTypo || holds?.test(key)) {
      const meant = name === 'current' ? 'currentPeakA or currentRmsA' : words[0];
      return [`has a column "${heading}", which is not a field. Did you mean ${meant}? If not, remove or rename it.`];
    }
  }
  return [];
}

/** `hasSpeed` says that the study gives one, so that the table need not. */
export function findColumns(table: Table, hasSpeed: boolean): Columns {
  const columns: Columns = {};
  const speeds = candidatesFor(table, 'speedRpm');
  if (speeds.length > 0 || !hasSpeed) refuseVehicleSpeed(table, speeds);
  for (const name of NAMES) {
    const column = columnFor(table, name);
    if (column) columns[name] = column;
  }
  // Without iq, a bare ID names the row.
  if (columns.id && !columns.iq && /^id$/i.test(table.headings[columns.id.index]) && columns.id.factor === undefined)
    delete columns.id;
  if (!columns.id !== !columns.iq) throw new InputError('has only one of the columns id and iq. Give both.');
  const taken = Object.values(columns).map(({ index }) => index);
  const problemsOf = (heading: string, index: number): string[] =>
    taken.includes(index) ? [] : lookalikeProblems(heading, columns, holdsWords(table, index));
  throwIfAny(table.headings.flatMap(problemsOf));
  return columns;
}

/** Lists the columns that hold something and are not among these. */
export function ignoredNotes({ headings, rows }: Table, used: Columns): string[] {
  const taken = Object.values(used).map((column) => column?.index);
  const width = rows.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  const ignored = Array.from({ length: width }, (_, i) => i)
    .filter((i) => !taken.includes(i) && rows.some(({ cells }) => cells[i]))
    .map((i) => (headings[i] ? `"${headings[i].replace(/\s+/g, ' ')}"` : `column ${i + 1}`));
  return ignored.length > 0 ? [`has columns that were ignored: ${ignored.join(', ')}.`] : [];
}

/** Whether a current's heading, unit or cells call it peak or RMS. */
export function currentKinds(table: Table, { index }: Column): ('peak' | 'RMS')[] {
  const text = [table.headings[index], table.units[index], ...table.rows.map(({ cells }) => cells[index])].join();
  return [
    ...(/peak|pk|amplitude|scheitel|spitze|hat/i.test(text) ? (['peak'] as const) : []),
    ...(/rms|eff/i.test(text) ? (['RMS'] as const) : []),
  ];
}

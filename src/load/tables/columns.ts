/** Finds a table's columns and reads their numbers. Every problem's text is to follow the file's name. */
import { InputError } from '../../errors.js';
import { isBlankUnit, matchHeading, type Quantity, trailingUnit, unitFactor, type Units } from './headings.js';
import { type DecimalMark, decimalMarks, numberText } from './number-text.js';
import type { Table } from './table.js';

export interface Column {
  readonly index: number;
  /** As a message names it. */
  readonly label: string;
  readonly units: Units;
  /** From the unit that the heading or the units row states. Undefined if neither does. */
  readonly factor?: number;
}

/** Has a point that cannot be a thousands mark, or none. */
const PLAIN = /^[+-]?(?![1-9]\d{0,2}\.\d{3}$)\d{1,99}(\.\d*)?(e[+-]?\d\d?)?$/i;

const labelOf = ({ headings }: Table, index: number): string =>
  headings[index] ? `column "${headings[index]}"` : `column ${index + 1}`;

function factorOf(unit: string, units: Units, where: string): number {
  const factor = unitFactor(unit, units);
  if (factor !== undefined) return factor;
  const known = Object.keys(units).slice(0, 4).join(', ');
  throw new InputError(`${where} is in "${unit}", which cannot be converted. Give it in one of: ${known}.`);
}

/** A column taken by its place, whatever its name. */
export function columnAt(
  table: Table,
  index: number,
  units: Units,
  inHeading = trailingUnit(table.headings[index], units),
): Column {
  const label = labelOf(table, index);
  const stated = [...inHeading, table.units[index] ?? ''].filter((unit) => !isBlankUnit(unit));
  const factors = stated.map((unit) => factorOf(unit, units, label));
  if (new Set(factors).size > 1) throw new InputError(`${label} is both in ${stated.join(' and in ')}. Keep one unit.`);
  return { index, label, units, factor: factors[0] };
}

/** The indices of the columns whose headings name a quantity. */
export function indicesOf(table: Table, quantity: Quantity): number[] {
  return table.headings.flatMap((heading, index) => (matchHeading(heading, quantity) ? [index] : []));
}

/** Undefined if no heading names the quantity. Two that do are refused. */
export function findColumn(table: Table, quantity: Quantity): Column | undefined {
  const [index, rival] = indicesOf(table, quantity);
  if (index === undefined) return undefined;
  if (rival !== undefined) {
    throw new InputError(
      `${labelOf(table, index)} and ${labelOf(table, rival)} name the same thing. Remove or rename one.`,
    );
  }
  return columnAt(table, index, quantity.units, matchHeading(table.headings[index], quantity));
}

const marksSeen = new WeakMap<Column, DecimalMark | undefined>();
const EVIDENCE_ROWS = 5000;

/** The decimal mark that the column's other numbers use, or else the whole file's, if they agree. */
function decimalMarkOf(table: Table, column: Column): DecimalMark | undefined {
  if (!marksSeen.has(column)) {
    const rows = table.rows.slice(0, EVIDENCE_ROWS);
    const ownCells = rows.map(({ cells }) => cells[column.index] ?? '');
    const own = decimalMarks(ownCells);
    const marks = own.size > 0 ? own : decimalMarks(rows.flatMap(({ cells }) => cells));
    const mark = marks.size === 1 ? [...marks][0] : undefined;
    // No number format writes 2.1 as 2,100 beside a plain 900, so there the rest of the file is no guide.
    const looksGrouped =
      own.size === 0 &&
      ownCells.some((cell) => /^-?[1-9]\d*$/.test(cell)) &&
      ownCells.some((cell) => cell.at(-4) === mark && cell.endsWith('0'));
    marksSeen.set(column, looksGrouped ? undefined : mark);
  }
  return marksSeen.get(column);
}

/** One cell in the wanted unit, or undefined if it is empty. */
export function numberAt(table: Table, row: number, column: Column): number | undefined {
  const { index, label, units, factor } = column;
  const { line, cells } = table.rows[row];
  const cell = cells[index] ?? '';
  if (cell === '') return undefined;
  if (PLAIN.test(cell)) return Number(cell) * (factor ?? 1);

  const where = `line ${line}, ${label}`;
  const text = numberText(cell);
  if (!text)
    throw new InputError(
      `${where} holds "${cell.slice(0, 40)}", which is not a number. Correct it, or remove the row.`,
    );
  const readings = [...new Set([text['.'], text[',']])].filter(Number.isFinite);
  let value = readings[0];
  if (readings.length > 1) {
    const mark = decimalMarkOf(table, column) ?? (table.separator === ',' && cell.includes('.') ? '.' : undefined);
    if (!mark) {
      throw new InputError(
        `${where} holds "${cell}", which may mean ${readings.join(' or ')}. ` +
          'Write it without a thousands mark, or with one more decimal.',
      );
    }
    value = text[mark];
  }
  if (text.unit === '') return value * (factor ?? 1);
  const own = factorOf(text.unit, units, `${where} holds "${cell}" and so`);
  if (factor !== undefined && factor !== own)
    throw new InputError(`${where} holds "${cell}", but the column has another unit. Keep one unit.`);
  return value * own;
}

/** A whole column in the wanted unit. An empty cell is refused. */
export function numbersIn(table: Table, column: Column): Float64Array {
  return Float64Array.from(table.rows, ({ line }, row) => {
    const value = numberAt(table, row, column);
    if (value === undefined)
      throw new InputError(`line ${line}, ${column.label} is empty. Fill it in, or remove the row.`);
    return value;
  });
}

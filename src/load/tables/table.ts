/** A table of numbers as people and instruments save it. Every problem's text is to follow the file's name. */
import { InputError } from '../../errors.js';
import { largest, range } from '../../math/numbers.js';
import { readTextFile } from '../text-file.js';
import { matchHeading, type Quantity } from './headings.js';
import { isNumber } from './number-text.js';
import { type Row, splitRows, withoutPercent, withWidth } from './rows.js';

export interface Table {
  /** One for each column. They are empty if the file has no header. */
  readonly headings: readonly string[];
  /** The row of units under the header, if there is one. */
  readonly units: readonly string[];
  readonly rows: readonly Row[];
  /** Titles and totals among or after the rows, which were passed over. */
  readonly skipped: readonly Row[];
  readonly separator: string;
}

/** How far down the header may be. */
const MOST_TITLE_ROWS = 200;
const TOTAL = /^(total|sum|summe|gesamt|mean|average)s?:?$/i;
const MISSING = /^[+-]?(nan|inf(inity)?|∞|null|none|n\/?a|#.*)$/i;

export const NO_ROWS = 'has no rows of numbers. Give a header, and under it a row for each entry.';

/** Whether a cell is a program's mark for a number that it could not give. */
export const isMissing = (cell: string): boolean => MISSING.test(cell);
const hasNumber = ({ cells }: Row): boolean => cells.some(isNumber);
const isData = ({ cells }: Row): boolean => cells.length > 1 && cells.every((cell) => cell === '' || isNumber(cell));
const isTitle = ({ cells }: Row): boolean =>
  cells.length === 1 && !/^[+-.]?\d/.test(cells[0]) && !MISSING.test(cells[0]);

function isUnitsRow(row: Row): boolean {
  if (row.cells.some((cell) => MISSING.test(cell) || (isNumber(cell) && cell !== '1')) || isData(row)) return false;
  if (row.cells.includes('1') && row.cells.filter((cell) => /\p{L}/u.test(cell)).length < 2) return false;
  return !isTitle(row) || /^([([].*|\S{1,5})$/.test(row.cells[0]);
}

/** The row that names most quantities, else the text just above the numbers. −1 if the file starts with numbers. */
function headerIndex(rows: readonly Row[], known: (cells: readonly string[]) => number): number {
  const top = rows.slice(0, MOST_TITLE_ROWS);
  const firstData = top.findIndex(isData);
  // A setting such as `Time,12.5` names a quantity too, but beside a number.
  const scores = top.map((row) => known(row.cells) - (hasNumber(row) || isTitle(row) ? 1 : 0));
  const best = largest(scores);
  if (best > 0) {
    const above = scores.slice(0, Math.max(firstData, 0)).lastIndexOf(best);
    const index = above >= 0 ? above : scores.indexOf(best);
    const isUnits = best === 1 && index > 0 && top[index - 1].cells.length === top[index].cells.length;
    return isUnits && top[index].cells.slice(1).every((cell, _, all) => cell === all[0]) ? index - 1 : index;
  }
  if (firstData < 0) return top.findIndex((row) => !isTitle(row));
  const fits = (row: Row | undefined): boolean => !!row && !hasNumber(row) && row.cells.length > 1;
  if (!fits(top[firstData - 1])) return -1;
  const twoRows = fits(top[firstData - 2]) && top[firstData - 2].cells.length === top[firstData - 1].cells.length;
  return firstData - (twoRows ? 2 : 1);
}

/** `quantities` are those that the caller looks for. They tell the header from the titles above it. */
export function parseTable(text: string, quantities: readonly Quantity[]): Table {
  const known = (cells: readonly string[]): number =>
    cells.filter((cell) => !isNumber(cell) && quantities.some((quantity) => matchHeading(cell, quantity))).length;
  const { rows: written, separator } = splitRows(text, (cells) => known(cells) > 1 && !cells.some(isNumber));
  const firstData = written.slice(0, MOST_TITLE_ROWS).findIndex(isData);
  const all = written.map((row, i) =>
    i < firstData && row.text !== undefined ? withWidth(withoutPercent(row), written[firstData].cells.length) : row,
  );
  const at = headerIndex(all, known);
  const header = at < 0 ? undefined : all[at];
  let first = header ? at + 1 : all.findIndex(isData);
  const units = header && all[first] && isUnitsRow(all[first]) ? all[first++].cells : [];
  const body = first < 0 ? [] : all.slice(first);
  return tableOf(body, {
    headings: header?.cells ?? range(body[0]?.cells.length ?? 0).map(() => ''),
    units,
    separator,
  });
}

/** The table of the rows under a header, without the titles, totals and repeated headers among them. */
export function tableOf(body: readonly Row[], { headings, units, separator }: Omit<Table, 'rows' | 'skipped'>): Table {
  const rows: Row[] = [];
  const skipped: Row[] = [];
  const repeats = (row: Row, cells: readonly string[]): boolean =>
    row.cells.length === cells.length && row.cells.every((cell, i) => cell === cells[i]);
  for (const row of body) {
    if (repeats(row, headings) || repeats(row, units)) continue;
    const isTotal = TOTAL.test(row.cells.find((cell) => cell !== '') ?? '');
    (isTotal || (isTitle(row) && !isNumber(row.cells[0])) ? skipped : rows).push(row);
  }
  if (rows.length === 0) throw new InputError(NO_ROWS);

  // Numbers past the last heading may be the halves of numbers that a decimal comma has split.
  const wide = separator === ',' && rows.find(({ cells }) => cells.slice(headings.length).some(isNumber));
  if (wide) {
    throw new InputError(
      `line ${wide.line} has ${wide.cells.length} cells, but the table has ${headings.length} columns: ` +
        `"${wide.cells.join(',').slice(0, 80)}". Give each column a heading, and write numbers without commas.`,
    );
  }
  return { headings, units, rows, skipped, separator };
}

export function readTable(path: string, quantities: readonly Quantity[], mostRows = Infinity): Table {
  const text = readTextFile(path);
  const tooLong = (): InputError =>
    new InputError(`has more than the limit of ${mostRows} rows. Keep every tenth row, say, or a part of it.`);
  // Counting lines of digits refuses a huge file without the cost of parsing it.
  if (mostRows < Infinity && (text.match(/\d[^\r\n]*/g)?.length ?? 0) > 2 * mostRows) throw tooLong();
  const table = parseTable(text, quantities);
  if (table.rows.length > mostRows) throw tooLong();
  return table;
}

/** Says which rows were passed over, if any. It is to follow the file's name. */
export function skippedNotes({ skipped }: Table): string[] {
  if (skipped.length === 0) return [];
  const more = skipped.length > 1 ? `, and ${skipped.length - 1} more like it` : '';
  return [
    `line ${skipped[0].line} ("${skipped[0].cells.join(' ').trim().slice(0, 40)}") is not data, and was skipped${more}.`,
  ];
}

/** Writes a sheet's cells as text, so that a workbook passes the same checks as a CSV. */
import type { Workbook } from '@borgar/xlsx-convert';

type Worksheet = Workbook['sheets'][number];
type Cell = NonNullable<Worksheet['cells']>[string];
type Styles = NonNullable<Workbook['styles']>;

/** Stands for a formula whose value the workbook does not hold. */
export const UNCALCULATED = '#UNCALCULATED!';

const MS_PER_DAY = 86_400_000;
/** A spreadsheet counts days, and 1 January 1970 is this one. */
const UNIX_DAY = 25_569;
const LAST_DAY = 2_958_465;
/** The parts of a number format that are shown as they stand, or only set a colour or a language. */
const LITERALS = /"[^"]*"|[\\_*].|\[(?![hms]+])[^\]]*]|general/gi;
/** A long remark is cut, since only its presence matters. */
const MOST_CHARACTERS = 200;

/**
 * Has no decimal mark, as in 125e-2 for 1.25. It can then be read in only one way, and gives no false hint on how to
 * read a 1.500 that is stored as text.
 */
function exactText(value: number, shift = 0): string {
  const [mantissa, exponent = 0] = String(value).split('e');
  const [whole, decimals = ''] = mantissa.split('.');
  const digits = (whole + decimals).replace(/^(-?)0+(?=\d)/, '$1');
  const power = Number(exponent) - decimals.length + shift;
  return power === 0 ? digits : `${digits}e${power}`;
}

function clockText(days: number): string {
  const ms = Math.round(days * MS_PER_DAY);
  return `${Math.floor(ms / 3_600_000)}${new Date(ms).toISOString().slice(13, 23)}`;
}

function numberText(value: number, numberFormat: string): string {
  const format = numberFormat.replace(LITERALS, '');
  if (format.includes('%')) return `${exactText(value, 2)}%`;
  if (value < 0 || value > LAST_DAY || /#|(?<![.,0])0/.test(format)) return exactText(value);
  if (/[dy]/i.test(format)) return new Date(Math.round((value - UNIX_DAY) * MS_PER_DAY)).toISOString();
  return /[hms]/i.test(format) ? clockText(value) : exactText(value);
}

function cellText({ v: value, f: formula, s: style = 0 }: Cell, styles: Styles): string {
  if (typeof value === 'number') return numberText(value, styles[style]?.numberFormat ?? '');
  // Programs that write formulas often leave them to be worked out when the workbook is next opened.
  if (value === undefined || value === null) return formula === undefined ? '' : UNCALCULATED;
  // A row that is labelled #1 must not pass for a comment.
  const text = String(value)
    .replace(/\s+/g, ' ')
    .replace(/^#(?= ?\d)/, 'No. ')
    .slice(0, MOST_CHARACTERS);
  return text.includes('"') ? `"${text.replaceAll('"', '""')}"` : text;
}

/** From 0, for an address such as AB12. */
function placeOf(address: string): { row: number; column: number } {
  const letters = address.replace(/\d+$/, '');
  const column = [...letters].reduce((total, letter) => 26 * total + parseInt(letter, 36) - 9, 0);
  return { row: Number(address.slice(letters.length)) - 1, column: column - 1 };
}

export function sheetText({ cells = {}, merges = [] }: Worksheet, styles: Styles): string {
  const rows: string[][] = [];
  for (const [address, cell] of Object.entries(cells)) {
    const { row, column } = placeOf(address);
    const text = cellText(cell, styles);
    if (text !== '') (rows[row] ??= [])[column] = text;
  }
  // A number in a cell that is merged down several rows holds for each of them.
  for (const [first, last] of merges.map((range) => range.split(':'))) {
    if (typeof cells[first]?.v !== 'number') continue;
    const { row: top, column } = placeOf(first);
    for (const row of rows.slice(top + 1, placeOf(last).row + 1)) if (row) row[column] = rows[top][column];
  }
  // A table may start in any column.
  const left = rows.reduce((least, row) => Math.min(least, row.findIndex(Boolean)), Infinity);
  return rows.map((row) => row.slice(left).join('\t')).join('\n');
}

/** Reads a column's numbers as `numberAt` does, but quickly enough for millions of rows. */
import { InputError } from '../../errors.js';
import { type Column, numberAt } from '../tables/columns.js';
import type { Table } from '../tables/table.js';
import { UNCALCULATED } from '../workbook/sheet-text.js';

export type CellReader<Value = number | undefined> = (table: Table, row: number) => Value;

const DECIMAL = /^-?\d{1,15}[.,]\d+$/;
/** Its mark may also group thousands. */
const THREE_DECIMALS = /^-?[1-9]\d{0,2}[.,]\d{3}$/;

export function numberReader(column: Column): CellReader {
  const { index, factor = 1 } = column;
  // `numberAt` settles the decimal mark once for a column, so one answer serves for all such cells.
  let decimalMark = '';
  return (table, row) => {
    const cell = table.rows[row].cells[index] ?? '';
    if (cell === UNCALCULATED) {
      throw new InputError(
        `line ${table.rows[row].line}, ${column.label} holds a formula with no stored value. ` +
          'Open the workbook in a spreadsheet program, and save it again.',
      );
    }
    if (!DECIMAL.test(cell)) return numberAt(table, row, column);
    const plain = Number(cell.includes(',') ? cell.replace(',', '.') : cell) * factor;
    const mark = cell[cell.length - 4];
    if (mark === decimalMark || !THREE_DECIMALS.test(cell)) return plain;
    const value = numberAt(table, row, column);
    if (value === plain) decimalMark = mark;
    return value;
  };
}

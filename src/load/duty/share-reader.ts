/** Reads a column of weights, durations or times, row after row. Problems are to follow the file's name. */
import { InputError } from '../../errors.js';
import type { Column } from '../tables/columns.js';
import { numberText } from '../tables/number-text.js';
import type { Row } from '../tables/rows.js';
import { type CellReader, numberReader } from './cell-numbers.js';
import { stampReader } from './time-stamps.js';

function formOf(cell: string, value: number, { factor }: Column): string {
  if (value === 0) return '';
  const unit = factor === undefined && !/\d$/.test(cell) ? numberText(cell)?.unit : '';
  if (unit) return unit === '%' ? 'percent' : 'unit';
  return value <= 1 ? 'fraction' : 'bare';
}

/** 40% beside 0.35 is plain, but 40% beside 35 is not. */
const agree = (a: string, b: string): boolean => /^(bare fraction|fraction percent)$/.test([a, b].sort().join(' '));

/** `areInstants` is for a column of time stamps. */
export function shareReader(column: Column, areInstants: boolean): CellReader<number> {
  const { index, label } = column;
  const [stampOf, numberOf] = [stampReader(label, areInstants), numberReader(column)];
  const firstOfForm = new Map<string, Row>();
  return (table, row) => {
    const { line, cells } = table.rows[row];
    const cell = cells[index] ?? '';
    const stamp = stampOf(cell, line);
    const value = stamp?.value ?? numberOf(table, row);
    if (value === undefined) throw new InputError(`line ${line}, ${label} is empty. Fill it in, or remove the row.`);
    const form = stamp?.form ?? formOf(cell, value, column);
    if (form === '' || firstOfForm.has(form)) return value;
    const other = [...firstOfForm].find(([earlier]) => !agree(earlier, form))?.[1];
    if (other) {
      throw new InputError(
        `line ${line}, ${label} holds "${cell}", but line ${other.line} holds "${other.cells[index]}". Write them in one way.`,
      );
    }
    firstOfForm.set(form, table.rows[row]);
    return value;
  };
}

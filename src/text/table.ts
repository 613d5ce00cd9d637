import { significant } from '../math/numbers.js';

export type Cell = string | number;

/** Four significant digits, which is more than the model knows. */
export function figure(value: Cell): string {
  if (typeof value === 'string') return value;
  const size = Math.abs(value);
  if (size !== 0 && (size < 1e-4 || size >= 1e6)) return value.toExponential(3).replace(/\.?0+e/, 'e');
  return size >= 1e4 ? value.toFixed(0) : String(significant(value, 4));
}

export function count(value: number): string {
  return String(value).replace(/\B(?=(\d{3})+$)/g, ',');
}

/** Columns padded to line up: the first `leftColumns` to the left, the others to the right. */
export function textTable(rows: readonly (readonly Cell[])[], leftColumns = 1): string {
  const cells = rows.map((row) => row.map(figure));
  const widths = cells[0].map((_, column) => Math.max(...cells.map((row) => row[column]?.length ?? 0)));
  const pad = (cell: string, column: number): string =>
    column < leftColumns ? cell.padEnd(widths[column]) : cell.padStart(widths[column]);
  return cells.map((row) => row.map(pad).join('  ').trimEnd()).join('\n');
}

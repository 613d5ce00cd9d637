import { significant } from '../math/numbers.js';

export type Cell = string | number;

const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹';

function timesTenToThe(value: number): string {
  const [mantissa, exponent] = value.toExponential(3).split('e');
  const raised = String(Number(exponent))
    .replace('-', '⁻')
    .replace(/\d/g, (digit) => SUPERSCRIPTS[Number(digit)]);
  return `${Number(mantissa)}×10${raised}`;
}

/** Four significant digits, which is more than the model knows. From 10,000 to a million, every whole digit. */
export function figure(value: Cell): string {
  if (typeof value === 'string' || !Number.isFinite(value)) return String(value);
  const size = Math.abs(value);
  if (size !== 0 && (size < 1e-4 || size >= 1e9)) return timesTenToThe(value);
  const kept = size >= 1e4 && size < 1e6 ? Math.round(value) : significant(value, 4);
  return Math.abs(kept) >= 1e4 ? count(kept) : String(kept);
}

/** With the SI prefix that keeps it short, as in "1.9 MN·m". Less than a billionth of the unit is rounding, and reads 0. */
export function quantity(value: number, unit: string): string {
  const size = Math.abs(significant(value, 4));
  if (size >= 1e6) return `${figure(value / 1e6)} M${unit}`;
  if (size >= 1e5) return `${figure(value / 1e3)} k${unit}`;
  if (size < 1e-3 && size >= 1e-9) return `${figure(Number((value * 1e6).toFixed(3)))} µ${unit}`;
  return `${size < 1e-9 ? 0 : figure(value)} ${unit}`;
}

/** To a tenth of a degree. */
export const degrees = (value: number): string => `${Number(value.toFixed(1)) + 0}°`;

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

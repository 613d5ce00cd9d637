/** Numbers as they are spelled in different countries and programs. */

export type DecimalMark = '.' | ',';

export interface NumberText {
  /** The value if the decimal mark is a point, and if it is a comma. NaN where that spelling is impossible. */
  readonly '.': number;
  readonly ',': number;
  /** What follows the digits, such as `%` or `mA`. */
  readonly unit: string;
}

const PARTS = /^([+-]?)\s*([.,]?\d(?:[\d.,' ]*[\d.,])?)(e[+-]?\d+)?\s*([%°\p{L}][%°·/\p{L}]*)?$/iu;
// Groups of two are the Indian lakh and crore.
const SPELLINGS = {
  '.': /^(\d*|[1-9]\d{0,2}([,' ])(?:\d{3}\2|\d\d,)*\d{3})(?:\.(\d*))?$/,
  ',': /^(\d*|[1-9]\d{0,2}([.' ])(?:\d{3}\2)*\d{3})(?:,(\d*))?$/,
};

/** Undefined if the text is a number in no spelling. */
export function numberText(cell: string): NumberText | undefined {
  const plain = cell
    .normalize('NFKC')
    .replace(/[−–]/g, '-')
    .replaceAll('’', "'")
    .replace(/^'|^="(.*)"$/, '$1')
    // Accounting formats write −5 as (5) or 5-.
    .replace(/^\(([\d.,' ]+)\)$|^([\d.,' ]+)-$/, '-$1$2');
  const parts = PARTS.exec(plain);
  if (!parts) return undefined;
  const [, sign, digits, exponent = '', unit = ''] = parts;
  const valueWith = (mark: DecimalMark): number => {
    const match = SPELLINGS[mark].exec(digits);
    return match ? Number(`${sign}0${match[1].replace(/\D/g, '')}.${match[3] ?? ''}${exponent}`) : NaN;
  };
  const text = { '.': valueWith('.'), ',': valueWith(','), unit };
  return Number.isFinite(text['.']) || Number.isFinite(text[',']) ? text : undefined;
}

export const isNumber = (cell: string): boolean => /^-?\d{1,99}(\.\d+)?$/.test(cell) || numberText(cell) !== undefined;

/** The marks that these cells are seen to use, by numbers that can be read in only one way. */
export function decimalMarks(cells: readonly string[]): Set<DecimalMark> {
  const marks = new Set<DecimalMark>();
  for (const text of cells.map(numberText)) {
    if (text && Number.isNaN(text[','])) marks.add('.');
    if (text && Number.isNaN(text['.'])) marks.add(',');
  }
  return marks;
}

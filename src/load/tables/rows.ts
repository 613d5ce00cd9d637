/** Splits a file's text into rows of cells, by whichever separator it uses. */
import { createRequire } from 'node:module';
import { InputError } from '../../errors.js';
import { isNumber } from './number-text.js';

export interface Row {
  /** Line in the file, from 1. */
  readonly line: number;
  /** Trimmed, and without the empty ones at the end. */
  readonly cells: readonly string[];
  readonly isComment?: boolean;
  /** The line itself, kept where blanks part the cells and some are words, since a heading may hold blanks too. */
  readonly text?: string;
}

/** `lines` is a spreadsheet's number of rows. */
export const TABLE_LIMITS = { lines: 2 ** 20, lineLength: 20_000 };

/** On a tie the earlier wins, since a comma may also be a decimal mark. */
const SEPARATORS = ['\t', ';', '|', ','];
const BLANKS = ' ';
const COMMENT = /^\s*"?(#(?![A-Z/0]+[!?]|N\/A|#+\s*([,;\t]|$))|\/\/)/;
const SAMPLE_LINES = 100;

function separatorOf(lines: readonly string[]): string {
  const ends = [...lines.slice(0, SAMPLE_LINES), ...lines.slice(SAMPLE_LINES).slice(-SAMPLE_LINES)];
  const sample = ends.filter((line) => !COMMENT.test(line)).map((line) => line.replace(/"[^"]*"/g, '0').trim());
  let best = { separator: ',', numbers: 0 };
  for (const separator of [...SEPARATORS, BLANKS]) {
    const rows = sample.map((line) => line.split(separator)).filter((cells) => cells.length > 1);
    const numbers = rows.flat().filter((cell) => /\d$/.test(cell.trim()) && isNumber(cell.trim())).length;
    // Blanks also pad cells and group thousands, so they must win by a wide margin.
    if (numbers > best.numbers * (separator === BLANKS ? 3 : 1)) best = { separator, numbers };
  }
  return best.separator;
}

let csvParse: typeof import('csv-parse/sync') | undefined;

function quotedCells(text: string, separator: string): string[] | undefined {
  // Loaded on first use, so that a design with no quoted cells does not wait for it.
  csvParse ??= createRequire(import.meta.url)('csv-parse/sync') as typeof import('csv-parse/sync');
  const { CsvError, parse } = csvParse;
  try {
    const options = { delimiter: separator, record_delimiter: '\0', relax_quotes: true, ltrim: separator === ',' };
    return parse(separator === BLANKS ? text.trim().replace(/\s+/g, BLANKS) : text, options)[0];
  } catch (error) {
    if (error instanceof CsvError) return undefined;
    throw error;
  }
}

function linesOf(text: string): string[] {
  const lines = text.split(/\r*\n|\r/, TABLE_LIMITS.lines + 2);
  if (lines.at(-1) === '' && lines.length <= TABLE_LIMITS.lines + 1) lines.pop();
  if (lines.length > TABLE_LIMITS.lines)
    throw new InputError(`has more than the limit of ${TABLE_LIMITS.lines} lines. Shorten it.`);
  const long = lines.findIndex((line) => line.length > TABLE_LIMITS.lineLength);
  if (long >= 0) {
    throw new InputError(
      `line ${long + 1} is longer than the limit of ${TABLE_LIMITS.lineLength} characters. Put each quantity in a column.`,
    );
  }
  return lines;
}

/** The rows that hold something. A comment is kept if `keepComment` says so, since some programs put the header in one. */
export function splitRows(
  text: string,
  keepComment: (cells: readonly string[]) => boolean,
): { rows: Row[]; separator: string } {
  // DOS programs end a file with Ctrl-Z.
  const lines = linesOf(text.replaceAll('\uFEFF', '').replaceAll('\x1a', ''));
  const declared = /^"?sep=(.)/i.exec(lines[0] ?? '')?.[1];
  const separator = declared ?? separatorOf(lines);
  const split = (line: string): string[] => (separator === BLANKS ? line.trim().split(/\s+/) : line.split(separator));
  const rows: Row[] = [];
  for (let i = declared ? 1 : 0; i < lines.length; i++) {
    const line = i + 1;
    const isComment = COMMENT.test(lines[i]);
    let record = isComment ? lines[i].replace(/^[\s"#/]+/, '') : lines[i];
    let cells = record.includes('"') && !isComment ? quotedCells(record, separator) : split(record);
    // A quoted cell may hold line breaks.
    while (!cells) {
      if (++i >= Math.min(lines.length, line + SAMPLE_LINES))
        throw new InputError(`line ${line} opens a quotation mark that is never closed. Close or remove it.`);
      record += `\n${lines[i]}`;
      cells = quotedCells(record, separator);
    }
    cells = cells.map((cell) => cell.trim());
    while (cells.at(-1) === '') cells.pop();
    if (cells.length === 0 || (isComment && !keepComment(cells))) continue;
    const hasWords = separator === BLANKS && /[a-df-z]/i.test(record) && !record.includes('"');
    rows.push({ line, cells, ...(isComment && { isComment }), ...(hasWords && { text: record }) });
  }
  return { rows, separator };
}

/** Where one heading ends in a line of them: at a wide gap, at a blank that no unit follows, or after a unit. */
const BETWEEN_HEADINGS = [/\s{2,}/, /\s+(?![\s([])/, /(?<=[)\]])\s+(?![\s([])/];

/** A row that blanks have parted into too many cells, parted into this many instead, if that can be done. */
export function withWidth(row: Row, width: number): Row {
  const { text } = row;
  if (text === undefined || row.cells.length <= width) return row;
  const cells = BETWEEN_HEADINGS.map((gap) => text.trim().split(gap)).find(({ length }) => length === width);
  return cells ? { ...row, cells } : row;
}

/** COMSOL and MATLAB start their comments, and the header, with a percent sign. */
export function withoutPercent(row: Row): Row {
  if (!row.cells[0].startsWith('%')) return row;
  const [first, ...rest] = [row.cells[0].replace(/^%+\s*/, ''), ...row.cells.slice(1)];
  const text = row.text?.replace(/^\s*%+/, '');
  return { ...row, text, cells: first === '' && rest.length > 0 && text !== undefined ? rest : [first, ...rest] };
}

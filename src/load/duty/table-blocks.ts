/** Reads a table of any length, a block of rows at a time. A problem's text is to follow the file's name. */
import { InputError } from '../../errors.js';
import type { Quantity } from '../tables/headings.js';
import { type Row, splitRows, TABLE_LIMITS } from '../tables/rows.js';
import { NO_ROWS, parseTable, type Table, tableOf } from '../tables/table.js';
import { textPieces } from '../text-stream.js';

/** The first block is long enough for any preamble, and for the rows that show how the numbers are written. */
const FIRST_BLOCK = 1 << 19;
const LINE_END = /\r*\n|\r/g;

export const renumbered = (rows: readonly Row[], by: number): Row[] =>
  rows.map(({ line, cells }) => ({ line: line + by, cells }));

const lastLineEnd = (text: string, before: number): number =>
  text.lastIndexOf(text.includes('\n') ? '\n' : '\r', before - 1) + 1;

/** Where the last whole row ends. A quoted cell may hold line breaks, and is not cut. */
function lastRowEnd(text: string): number {
  const end = lastLineEnd(text, text.length);
  let [opened, isOpen] = [0, false];
  for (let at = text.indexOf('"'); at >= 0 && at < end; at = text.indexOf('"', at + 1))
    [opened, isOpen] = [at, !isOpen];
  return isOpen && end - opened < TABLE_LIMITS.lineLength ? lastLineEnd(text, opened) : end;
}

/** The text in parts that end with a row. */
function* textBlocks(path: string): Generator<string, void> {
  let [text, least] = ['', FIRST_BLOCK];
  for (const piece of textPieces(path)) {
    if (text.length > least) {
      // A block with no line ending is passed on whole, to be refused for its length.
      const end = lastRowEnd(text) || (text.length > FIRST_BLOCK ? text.length : 0);
      yield text.slice(0, end);
      [text, least] = [text.slice(end), 0];
    }
    text += piece;
  }
  yield text;
}

/** Drops the quotes that no cell needs, since a quoted line takes many times longer to split. */
function withoutQuotes(text: string, separator: string): string {
  if (!text.includes('"') || !'\t;|,'.includes(separator)) return text;
  const quoted = new RegExp(`(?<=^|[${separator}])"((?:[^"]|"")*)"(?=[${separator}]|$)`, 'gm');
  return text.replace(quoted, (whole, cell: string) => {
    if (/["\r\n]/.test(cell)) return whole;
    if (!cell.includes(separator)) return cell;
    return /^\p{L}/u.test(cell) ? cell.replaceAll(separator, ' ') : whole;
  });
}

function rowsOf(text: string, separator: string, linesBefore: number): Row[] {
  // The line that declares the separator is not the file's.
  const shift = linesBefore - 1;
  try {
    return renumbered(splitRows(`sep=${separator}\n${withoutQuotes(text, separator)}`, () => false).rows, shift);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(error.message.replace(/(?<=^line )\d+/, (line) => String(Number(line) + shift)));
  }
}

function laterBlock(first: Table, rows: readonly Row[]): Table {
  try {
    return tableOf(rows, first);
  } catch (error) {
    // A block may hold only a footer.
    if (error instanceof InputError && error.message === NO_ROWS) return { ...first, skipped: rows };
    throw error;
  }
}

/** `quantities` tell the header from the titles above it. Every block has the first one's headings and separator. */
export function* tableBlocks(path: string, quantities: readonly Quantity[]): Generator<Table, void> {
  let first: Table | undefined;
  let lines = 0;
  for (const text of textBlocks(path)) {
    const table: Table = first ? laterBlock(first, rowsOf(text, first.separator, lines)) : parseTable(text, quantities);
    first ??= { ...table, rows: [], skipped: [] };
    lines += text.match(LINE_END)?.length ?? 0;
    yield table;
  }
}

/** Reads the sheets of an .xlsx workbook. A problem's text is to follow the file's name. */
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Workbook } from '@borgar/xlsx-convert';
import { InputError } from '../../errors.js';
import { bytePieces, sizeOf } from '../text-stream.js';
import { sheetText } from './sheet-text.js';

export interface Sheet {
  readonly name: string;
  readonly isHidden: boolean;
  readonly hasHiddenRows: boolean;
  /** The sheet as a table with tabs between its cells. Each row is the line of the same number. */
  readonly text: string;
}

const MOST_FILE_MB = 64;
/** The library takes about 50 bytes of memory for each byte of a sheet's XML. */
const MOST_UNPACKED_MB = 25;
const MOST_HEAP_MB = 2000;
const ZIP = '504b0304';
/** The container of .xls files, and of any workbook with a password. */
const COMPOUND_FILE = 'd0cf11e0';
const SAVE_AGAIN = 'Save it as .xlsx or as CSV.';
const TOO_LARGE = 'Save the sheet as CSV, which may be of any length.';

/** The library is asynchronous and `evaluate` is not, so it runs in a process of its own, which takes its memory with it. */
const CONVERT = `
  import { readFileSync } from 'node:fs';
  import { convertBinary } from '@borgar/xlsx-convert';
  convertBinary(readFileSync(process.argv[1]), 'book.xlsx').then(
    ({ sheets, styles }) => process.stdout.write(JSON.stringify({ sheets, styles })),
    (error) => process.stdout.write(JSON.stringify({ problem: String(error.message) })),
  );`;

function startOf(path: string): Buffer {
  const [start = Buffer.alloc(0)] = sizeOf(path) > 0 ? bytePieces(path) : [];
  return start;
}

/** Whether the file is a spreadsheet program's own, whatever its name ends in. */
export const isWorkbook = (path: string): boolean => [ZIP, COMPOUND_FILE].includes(startOf(path).toString('hex', 0, 4));

/** The size of an archive's XML, by its central directory (PKWARE's APPNOTE, 4.3.12). A ZIP64 entry is not counted. */
function unpackedBytes(zip: Buffer): number {
  const [entry, nameStart] = ['PK\x01\x02', 46];
  let total = 0;
  for (let at = zip.indexOf(entry); at >= 0 && at + nameStart < zip.length; at = zip.indexOf(entry, at + 1)) {
    const size = zip.readUInt32LE(at + 24);
    const name = zip.toString('latin1', at + nameStart, at + nameStart + zip.readUInt16LE(at + 28));
    if (/^xl\/.*\.xml$/.test(name) && size !== 0xffffffff) total += size;
  }
  return total;
}

function refuseUnreadable(path: string): void {
  const start = startOf(path);
  if (start.toString('hex', 0, 4) === COMPOUND_FILE)
    throw new InputError('is an old .xls workbook, or has a password. Save it as .xlsx without a password, or as CSV.');
  if (/\.ods$/i.test(path) || start.includes('application/vnd.oasis.opendocument'))
    throw new InputError(`is an OpenDocument file (.ods), which cannot be read. ${SAVE_AGAIN}`);
  if (/\.(xlsb|numbers)$/i.test(path)) throw new InputError(`is a kind of workbook that cannot be read. ${SAVE_AGAIN}`);
  if (/\.zip$/i.test(path)) throw new InputError('is an archive. Unpack it, and name the file in it.');
  if (sizeOf(path) > MOST_FILE_MB * 1e6)
    throw new InputError(`is larger than the limit of ${MOST_FILE_MB} MB for a workbook. ${TOO_LARGE}`);
  if (unpackedBytes(readFileSync(path)) > MOST_UNPACKED_MB * 1e6) {
    throw new InputError(
      `has sheets that unpack to more than the limit of ${MOST_UNPACKED_MB} MB, which is about 600,000 cells. ${TOO_LARGE}`,
    );
  }
}

function converted(path: string): Pick<Workbook, 'sheets' | 'styles'> {
  // The script finds the library from its working folder.
  const cwd = dirname(fileURLToPath(import.meta.url));
  const { stdout, stderr, status, error } = spawnSync(
    process.execPath,
    [`--max-old-space-size=${MOST_HEAP_MB}`, '--input-type=module', '--eval', CONVERT, resolve(path)],
    { cwd, encoding: 'utf8', maxBuffer: Infinity, env: { ...process.env, NODE_OPTIONS: '', TZ: 'UTC' } },
  );
  if (error) throw error;
  if (stderr.includes('heap out of memory')) throw new InputError(`has too many cells for a workbook. ${TOO_LARGE}`);
  if (status !== 0) throw new Error(`The reader of workbooks stopped. ${stderr}`);
  const book = JSON.parse(stdout) as Workbook | { problem: string };
  if ('problem' in book) throw new InputError(`could not be opened as a workbook (${book.problem}). ${SAVE_AGAIN}`);
  return book;
}

export function readWorkbook(path: string): Sheet[] {
  refuseUnreadable(path);
  const { sheets, styles = [] } = converted(path);
  return sheets.filter(Boolean).map((sheet) => ({
    name: sheet.name,
    isHidden: Boolean(sheet.hidden),
    hasHiddenRows: sheet.rows?.some(({ size }) => size === 0) ?? false,
    text: sheetText(sheet, styles),
  }));
}

/** Opens a duty cycle's CSV, or finds its sheet in a workbook. Problems and notes are to follow the file's name. */
import { attempt, InputError } from '../../errors.js';
import { indicesOf } from '../tables/columns.js';
import { parseTable, type Table } from '../tables/table.js';
import { isWorkbook, readWorkbook, type Sheet } from '../workbook/read-workbook.js';
import { HEADINGS, MEASURED, POWER, QUANTITIES } from './quantities.js';
import { renumbered, tableBlocks } from './table-blocks.js';

export interface DutyFile {
  /** The table in parts, each with the same headings. Every call starts again from the top. */
  blocks(): Iterable<Table>;
  /** The name of the sheet, if the workbook has several. */
  readonly sheet?: string;
  readonly notes: string[];
}

function sheetTable({ text }: Sheet): Table {
  const table = parseTable(`sep=\t\n${text}`, HEADINGS);
  return { ...table, rows: renumbered(table.rows, -1), skipped: renumbered(table.skipped, -1) };
}

const listed = (sheets: readonly Sheet[]): string => sheets.map(({ name }) => `"${name}"`).join(', ');

/** 2 if the sheet has a speed and a load, 1 if it has one of them, and 0 if it has neither. */
function likeness(sheet: Sheet): number {
  const table = attempt(() => sheetTable(sheet));
  if (!table) return 0;
  const { speedRpm, current, iq, torqueNm, dcCurrentA } = QUANTITIES;
  return [
    [speedRpm, MEASURED.speedRpm],
    [current, iq, torqueNm, MEASURED.torqueNm, dcCurrentA, POWER],
  ].filter((quantities) => quantities.some((quantity) => indicesOf(table, quantity).length > 0)).length;
}

function namedSheet(sheets: readonly Sheet[], wanted: string): Sheet {
  const sheet = sheets.find(({ name }) => name.trim().toLowerCase() === wanted.trim().toLowerCase());
  if (!sheet) throw new InputError(`has no sheet "${wanted}". Its sheets are ${listed(sheets)}.`);
  return sheet;
}

function onlyDutySheet(sheets: readonly Sheet[]): Sheet {
  const shown = sheets.filter(({ isHidden }) => !isHidden);
  if (shown.length === 1) return shown[0];
  const scores = shown.map(likeness);
  const best = shown.filter((_, i) => scores[i] > 0 && scores[i] === Math.max(...scores));
  if (best.length === 1) return best[0];
  if (best.length > 1) {
    throw new InputError(
      `has several sheets that may hold the duty cycle: ${listed(best)}. ` +
        `Name one, as in operatingPoints: { file, sheet: "${best[0].name}" }.`,
    );
  }
  if (sheets.length === 0) throw new InputError('is empty. Give a header, and under it a row for each point.');
  throw new InputError(
    `has no sheet with a column of speed and one of torque, power or current. Its sheets are ${listed(sheets)}.`,
  );
}

export function openDutyFile(path: string, sheetName: string | undefined): DutyFile {
  if (!isWorkbook(path)) {
    if (sheetName !== undefined) throw new InputError('is not a workbook. Remove operatingPoints.sheet.');
    return { blocks: () => tableBlocks(path, HEADINGS), notes: [] };
  }
  const all = readWorkbook(path);
  const filled = all.filter(({ text }) => text.trim() !== '');
  const sheet = sheetName === undefined ? onlyDutySheet(filled) : namedSheet(all, sheetName);
  const others = sheetName === undefined ? filled.filter((other) => other !== sheet) : [];
  const notes = [
    ...(others.length > 0 ? [`was read, and not ${listed(others)}. To read another, set operatingPoints.sheet.`] : []),
    ...(sheet.hasHiddenRows ? ['has hidden or filtered rows, which were read like the others.'] : []),
  ];
  let table: Table | undefined;
  return { blocks: () => [(table ??= sheetTable(sheet))], sheet: filled.length > 1 ? sheet.name : undefined, notes };
}

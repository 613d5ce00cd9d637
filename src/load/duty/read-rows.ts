/** Reads a duty cycle: a point for each row, or bins for a long log. Problems and notes are to follow the file's name. */
import type { Row } from '../tables/rows.js';
import { skippedNotes, type Table } from '../tables/table.js';
import type { DutyFile } from './duty-file.js';
import { type Columns, ignoredNotes } from './find-columns.js';
import { columnsToRead, type SharedFields, withoutAsides, withoutRivalsOfIq } from './layout.js';
import type { BinnedLog } from './log/bins.js';
import { readLog } from './log/read-log.js';
import { type DutyRow, pointReader } from './row-points.js';
import { readWeights } from './weights.js';

/** A table of more rows is a log, and is binned. */
const MOST_ROWS = 20_000;

/** The whole table if it is short. Of a log, only the first blocks. */
function startOf(file: DutyFile): Table {
  const tables: Table[] = [];
  let rows = 0;
  for (const table of file.blocks()) {
    tables.push(table);
    if ((rows += table.rows.length) > MOST_ROWS) break;
  }
  const all = (part: 'rows' | 'skipped'): Row[] => tables.flatMap((table) => table[part]);
  return { ...tables[0], rows: all('rows'), skipped: all('skipped') };
}

function readRows(whole: Table, found: Columns, shared: SharedFields): { rows: DutyRow[]; notes: string[] } {
  const table = withoutAsides(whole, found);
  const columns = withoutRivalsOfIq(found);
  const { weights, notes, unused } = readWeights(table, columns);
  const reader = pointReader(table, () => [table], columns, shared);
  const rows = table.rows.map(({ line }, row) => ({
    line,
    point: { ...reader.pointAt(table, row), ...(weights && { weight: weights[row] }) },
  }));
  const used = unused ? { ...columns, [unused]: undefined } : columns;
  return { rows, notes: [...skippedNotes(table), ...ignoredNotes(table, used), ...notes, ...reader.notes()] };
}

export function readCycle(
  file: DutyFile,
  shared: SharedFields,
  ignoreColumns: readonly string[],
): ({ rows: DutyRow[] } | { log: BinnedLog }) & { notes: string[] } {
  const start = startOf(file);
  const columns = columnsToRead(start, shared, ignoreColumns);
  if (start.rows.length <= MOST_ROWS) return readRows(start, columns, shared);
  return readLog(start, file, withoutRivalsOfIq(columns), shared);
}

/** Streams a long log into bins. Problems and notes are to follow the file's name. */
import { InputError } from '../../../errors.js';
import { count } from '../../../text/table.js';
import type { Column } from '../../tables/columns.js';
import type { Row } from '../../tables/rows.js';
import type { Table } from '../../tables/table.js';
import type { DutyFile } from '../duty-file.js';
import { type Columns, ignoredNotes, lacksNumber } from '../find-columns.js';
import type { SharedFields } from '../layout.js';
import { pointReader } from '../row-points.js';
import { shareColumns } from '../weights.js';
import { type BinnedLog, Bins } from './bins.js';
import { equalWeigher, shareWeigher, timeWeigher } from './log-weights.js';

/** A bench records its DC link as a matter of course, which asks for no inverter unless the study has one. */
function usedColumns(start: Table, columns: Columns, shared: SharedFields): Columns {
  const [share] = shareColumns(start, columns);
  const dcLinkV = (shared.inverter ?? columns.switchingHz) && columns.dcLinkV;
  return { ...columns, dcLinkV, weight: share, duration: undefined, time: share ? undefined : columns.time };
}

/**
 * Loggers drop samples, and write slow channels only now and then. A row is whole if it has a load and every other
 * number that is read. An empty cell is allowed where the study gives a value to fall back on.
 */
function wholeRowTest(columns: Columns, shared: SharedFields): (row: Row) => boolean {
  const fallbacks: Record<string, unknown> = { ...shared, ...shared.inverter, ...shared.rectifier };
  const { current, torqueNm, power, ...others } = { ...columns, modulation: undefined };
  const given = (list: (Column | undefined)[]): number[] => list.flatMap((column) => column?.index ?? []);
  const loads = given([current, torqueNm, power]);
  const all = [...loads, ...given(Object.values(others))];
  const needed = given(Object.entries(others).map(([name, column]) => (name in fallbacks ? undefined : column)));
  return ({ cells }) =>
    needed.every((index) => cells[index]) &&
    (loads.length === 0 || loads.some((index) => cells[index])) &&
    !all.some((index) => cells[index] && lacksNumber(cells[index]));
}

/** `start` is the log's first rows, in which its columns were found. */
export function readLog(
  start: Table,
  file: DutyFile,
  found: Columns,
  shared: SharedFields,
): { log: BinnedLog; notes: string[] } {
  const columns = usedColumns(start, found, shared);
  const isWhole = wholeRowTest(columns, shared);
  const skipped = { rows: 0, firstLine: Infinity };
  function* wholeRows(): Generator<Table, void> {
    skipped.rows = 0;
    for (const table of file.blocks()) {
      const [rows, broken]: Row[][] = [[], [...table.skipped]];
      for (const row of table.rows) (isWhole(row) ? rows : broken).push(row);
      skipped.rows += broken.length;
      for (const { line } of broken) skipped.firstLine = Math.min(skipped.firstLine, line);
      yield { ...table, rows };
    }
  }

  const bins = new Bins();
  const { weight, time } = columns;
  const weigher = weight ? shareWeigher(bins, weight) : time ? timeWeigher(bins, time, start) : equalWeigher(bins);
  const reader = pointReader(start, wholeRows, columns, shared);
  for (const table of wholeRows())
    for (let row = 0; row < table.rows.length; row++) weigher.add(table, row, reader.pointAt(table, row));

  const notes = [...ignoredNotes(start, columns), ...weigher.finish(), ...reader.notes()];
  const log = bins.finish();
  const labels = Object.values(columns).flatMap((column) => column?.label ?? []);
  if (log.rowCount === 0)
    throw new InputError(`has no row with a number in each of ${labels.join(', ')}. Resample them to one time base.`);
  if (skipped.rows > 0) {
    notes.unshift(
      `has rows that lack a number, and were skipped: ${count(skipped.rows)} of ` +
        `${count(skipped.rows + log.rowCount)}, from line ${skipped.firstLine} on.`,
    );
  }
  return { log, notes };
}

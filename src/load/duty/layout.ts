/** Settles which columns of a duty cycle are read. Problems and notes are to follow the file's name. */
import { attempt, InputError } from '../../errors.js';
import { CURRENT_FIELDS } from '../../study/point-checks.js';
import type { DutyCycle } from '../../study/types.js';
import type { Column } from '../tables/columns.js';
import type { Row } from '../tables/rows.js';
import type { Table } from '../tables/table.js';
import type { Convention } from './drive.js';
import { type Columns, currentKinds, findColumns } from './find-columns.js';
import { powerColumn } from './power.js';
import type { Name } from './quantities.js';

/** The fields that the study gives to every row. */
export type SharedFields = Omit<DutyCycle, 'file' | 'sheet' | 'ignoreColumns' | 'maxPoints'>;

/** Passes over rows with only a remark beside the table, and an unlabelled sum under the shares. */
export function withoutAsides(table: Table, { weight, duration, ...others }: Columns): Table {
  const fills = ({ cells }: Row, columns: (Column | undefined)[]): boolean =>
    columns.some((column) => column && cells[column.index]);
  const filled = table.rows.filter((row) => fills(row, [weight, duration, ...Object.values(others)]));
  const endsInSum = filled.length > 2 && !fills(filled[filled.length - 1], Object.values(others));
  const rows = new Set(endsInSum ? filled.slice(0, -1) : filled);
  if (rows.size === 0) return table;
  return { ...table, rows: [...rows], skipped: [...table.skipped, ...table.rows.filter((row) => !rows.has(row))] };
}

export function currentFieldOf(table: Table, { current, id, iq }: Columns): Convention['currentField'] {
  const given = id && iq ? [id, iq] : current ? [current] : [];
  const kinds = new Set(given.flatMap((column) => currentKinds(table, column)));
  if (kinds.size > 1) throw new InputError(`${given[0].label} is called both peak and RMS. Keep one.`);
  if (kinds.size === 0 && current && !id) {
    throw new InputError(
      `${current.label} does not say whether it is peak or RMS, which changes its loss twofold. Head it currentPeakA or currentRmsA.`,
    );
  }
  return kinds.has('RMS') ? 'currentRmsA' : 'currentPeakA';
}

const sharedLoadOf = (shared: SharedFields): string | undefined =>
  CURRENT_FIELDS.find((field) => field !== 'currentWaveform' && shared[field] !== undefined);

/** Power gives the torque only to rows that have neither a torque nor a current. */
function needsPower({ rows }: Table, { iq, current, torqueNm, dcCurrentA }: Columns, shared: SharedFields): boolean {
  if (iq || current || dcCurrentA || sharedLoadOf(shared)) return false;
  return !torqueNm || rows.some(({ cells }) => !cells[torqueNm.index]);
}

function checkSources(table: Table, columns: Columns, shared: SharedFields): void {
  const found = table.headings.some((heading) => heading)
    ? `Its columns are ${table.headings.join(', ').slice(0, 200)}.`
    : 'It has no header.';
  if (!columns.speedRpm && shared.speedRpm === undefined)
    throw new InputError(`has no column of speed. ${found} Head one speedRpm.`);
  const load = columns.iq ?? columns.current ?? columns.torqueNm ?? columns.power;
  const sharedLoad = sharedLoadOf(shared);
  if (!load && !columns.dcCurrentA && !sharedLoad)
    throw new InputError(
      `has no column of current or torque. ${found} Head one currentPeakA, currentRmsA or torqueNm, or "Power (kW)" for the power at the shaft.`,
    );
  const rivals: [string | undefined, Columns[Name]][] = [
    [sharedLoad, load],
    [shared.currentAngleDeg === undefined ? undefined : 'currentAngleDeg', columns.iq],
    [shared.weight === undefined ? undefined : 'weight', columns.weight ?? columns.duration ?? columns.time],
  ];
  for (const [field, column] of rivals)
    if (field && column)
      throw new InputError(`has ${column.label}, but operatingPoints.${field} is given too. Remove one.`);
}

/** The table with no heading over the columns that the study sets aside. */
function withoutHeadings(table: Table, ignored: readonly string[]): Table {
  const key = (heading: string): string => heading.toLowerCase().replace(/\s+/g, '');
  const unknown = ignored.find((name) => !table.headings.map(key).includes(key(name)));
  if (unknown !== undefined) {
    throw new InputError(
      `has no column "${unknown}", which operatingPoints.ignoreColumns names. ` +
        `Its columns are ${table.headings.join(', ').slice(0, 200)}.`,
    );
  }
  return { ...table, headings: table.headings.map((name) => (ignored.map(key).includes(key(name)) ? '' : name)) };
}

export function columnsToRead(whole: Table, shared: SharedFields, ignored: readonly string[]): Columns {
  const named = withoutHeadings(whole, ignored);
  const columns = findColumns(named, shared.speedRpm !== undefined);
  const table = withoutAsides(named, columns);
  if (needsPower(table, columns, shared))
    columns.power = columns.torqueNm ? attempt(() => powerColumn(table)) : powerColumn(table);
  checkSources(table, withoutRivalsOfIq(columns), shared);
  return columns;
}

/** Where id and iq are given, they stand for the current, its angle and the torque. */
export const withoutRivalsOfIq = (columns: Columns): Columns =>
  columns.iq ? { ...columns, current: undefined, currentAngleDeg: undefined, torqueNm: undefined } : columns;

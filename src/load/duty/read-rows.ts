/** Reads a duty cycle's CSV as one operating point for each row. Problems and notes are to follow the file's name. */
import { InputError } from '../../errors.js';
import { CURRENT_FIELDS } from '../../study/point-checks.js';
import type { DutyCycle } from '../../study/types.js';
import type { OperatingPointInput } from '../../supply/types.js';
import { type Column, numberAt } from '../tables/columns.js';
import type { Row } from '../tables/rows.js';
import { readTable, skippedNotes, type Table } from '../tables/table.js';
import { type Convention, forwardPoint } from './drive.js';
import { type Columns, currentKinds, findColumns, ignoredNotes } from './find-columns.js';
import { type Name, QUANTITIES } from './quantities.js';
import { readWeights } from './weights.js';

export interface DutyRow {
  /** Line in the file, from 1. */
  readonly line: number;
  readonly point: OperatingPointInput;
}

type SharedFields = Omit<DutyCycle, 'file' | 'maxPoints'>;

export const MOST_ROWS = 20_000;
const INVERTER_NUMBERS = ['dcLinkV', 'switchingHz', 'resistanceOhm', 'extraInductanceH'] as const;

function modulationOf(cell: string): string {
  const key = cell.toLowerCase().replace(/[^a-z]/g, '');
  if (/^(sine?|sinus|sinusoidal|s)(pwm)?$/.test(key)) return 'sine';
  return /^(spacevector|sv|svm|raumzeiger)(pwm)?$/.test(key) ? 'space-vector' : cell;
}

/** Passes over rows with only a remark beside the table, and an unlabelled sum under the shares. */
function withoutAsides(table: Table, { weight, duration, ...others }: Columns): Table {
  const fills = ({ cells }: Row, columns: (Column | undefined)[]): boolean =>
    columns.some((column) => column && cells[column.index]);
  const filled = table.rows.filter((row) => fills(row, [weight, duration, ...Object.values(others)]));
  const endsInSum = filled.length > 2 && !fills(filled[filled.length - 1], Object.values(others));
  const rows = new Set(endsInSum ? filled.slice(0, -1) : filled);
  if (rows.size === 0) return table;
  return { ...table, rows: [...rows], skipped: [...table.skipped, ...table.rows.filter((row) => !rows.has(row))] };
}

function currentFieldOf(table: Table, { current, id, iq }: Columns): Convention['currentField'] {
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

function checkSources(table: Table, columns: Columns, shared: SharedFields): void {
  const found = table.headings.some((heading) => heading)
    ? `Its columns are ${table.headings.join(', ').slice(0, 200)}.`
    : 'It has no header.';
  if (!columns.speedRpm && shared.speedRpm === undefined)
    throw new InputError(`has no column of speed. ${found} Head one speedRpm.`);
  const load = columns.iq ?? columns.current ?? columns.torqueNm;
  const sharedLoad = CURRENT_FIELDS.find((field) => field !== 'currentWaveform' && shared[field] !== undefined);
  if (!load && !columns.dcCurrentA && !sharedLoad)
    throw new InputError(
      `has no column of current or torque. ${found} Head one currentPeakA, currentRmsA or torqueNm.`,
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

/** A cell overrides the shared field of its name, and an empty one falls back on it. */
export function readRows(path: string, shared: SharedFields): { rows: DutyRow[]; notes: string[] } {
  const whole = readTable(path, Object.values(QUANTITIES), MOST_ROWS);
  const columns = findColumns(whole);
  const table = withoutAsides(whole, columns);
  if (columns.iq) columns.current = columns.currentAngleDeg = columns.torqueNm = undefined;
  checkSources(table, columns, shared);
  const { weights, notes, unused } = readWeights(table, columns);
  if (unused) columns[unused] = undefined;
  const at = (row: number, name: Name): number | undefined => columns[name] && numberAt(table, row, columns[name]);
  const convention = {
    currentField: currentFieldOf(table, columns),
    signed: table.rows.some((_, row) => (at(row, 'current') ?? 0) < 0),
  };

  const sharedAngle = typeof shared.currentAngleDeg === 'number' ? shared.currentAngleDeg : undefined;

  const rows = table.rows.map(({ line, cells }, row): DutyRow => {
    const needed = (name: Name, fallback?: number): number | undefined => {
      const value = at(row, name) ?? fallback;
      if (value !== undefined || !columns[name]) return value;
      throw new InputError(`line ${line}, ${columns[name].label} is empty. Fill it in, or remove the row.`);
    };
    const drive = {
      speedRpm: needed('speedRpm', shared.speedRpm) as number,
      current: columns.torqueNm ? at(row, 'current') : needed('current'),
      torqueNm: at(row, 'torqueNm'),
      currentAngleDeg: at(row, 'currentAngleDeg') ?? sharedAngle,
      id: needed('id'),
      iq: needed('iq'),
    };
    const inverter: Record<string, unknown> = {};
    for (const name of INVERTER_NUMBERS) if (at(row, name) !== undefined) inverter[name] = at(row, name);
    const modulation = columns.modulation && cells[columns.modulation.index];
    if (modulation) inverter.modulation = modulationOf(modulation);
    const dcCurrentA = at(row, 'dcCurrentA');
    const point = {
      ...shared,
      ...forwardPoint(drive, convention, line),
      ...(Object.keys(inverter).length > 0 && { inverter: { ...shared.inverter, ...inverter } }),
      ...(dcCurrentA !== undefined && { rectifier: { ...shared.rectifier, dcCurrentA } }),
      ...(weights && { weight: weights[row] }),
    };
    return { line, point: point as OperatingPointInput };
  });

  if (columns.current && columns.torqueNm)
    notes.push('gives both current and torque. Where a row has both, the torque only says whether it generates.');
  if (columns.iq && currentKinds(table, columns.iq).length === 0 && convention.currentField === 'currentPeakA')
    notes.push('gives id and iq, which were taken as peak values. If they are RMS, head them id (Arms) and iq (Arms).');
  if (table.rows.some((_, row) => (at(row, 'speedRpm') ?? 0) < 0))
    notes.push('has reverse speeds, which were mirrored: a negative torque at a negative speed motors.');
  return { rows, notes: [...skippedNotes(table), ...ignoredNotes(table, columns), ...notes] };
}

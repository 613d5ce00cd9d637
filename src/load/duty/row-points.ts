/** Turns a duty cycle's rows into operating points, one at a time. Problems and notes are to follow the file's name. */
import { InputError } from '../../errors.js';
import type { OperatingPointInput } from '../../supply/types.js';
import type { Table } from '../tables/table.js';
import { type CellReader, numberReader } from './cell-numbers.js';
import { type Convention, forwardPoint } from './drive.js';
import { type Columns, currentKinds } from './find-columns.js';
import { currentFieldOf, type SharedFields } from './layout.js';
import { CrawlFinder, powerNotes, torqueFromPower } from './power.js';
import { speedUnitNotes } from './vehicle-speed.js';

export interface DutyRow {
  /** Line in the file, from 1. */
  readonly line: number;
  readonly point: OperatingPointInput;
}

export const INVERTER_NUMBERS = ['dcLinkV', 'switchingHz', 'resistanceOhm', 'extraInductanceH'] as const;

function modulationOf(cell: string): string {
  const key = cell.toLowerCase().replace(/[^a-z]/g, '');
  if (/^(sine?|sinus|sinusoidal|s)(pwm)?$/.test(key)) return 'sine';
  return /^(spacevector|sv|svm|raumzeiger)(pwm)?$/.test(key) ? 'space-vector' : cell;
}

export interface PointReader {
  /** A cell overrides the shared field of its name, and an empty one falls back on it. The point has no weight yet. */
  readonly pointAt: CellReader<OperatingPointInput>;
  /** What was assumed for the rows read so far. */
  notes(): string[];
}

/** `head` is the table, or the start of a long one. `blocks` gives all of it, for what no single row can settle. */
export function pointReader(
  head: Table,
  blocks: () => Iterable<Table>,
  columns: Columns,
  shared: SharedFields,
): PointReader {
  const optional = (name: keyof Columns): CellReader => (columns[name] ? numberReader(columns[name]) : () => undefined);
  const needed = (name: keyof Columns, fallback?: number): CellReader => {
    const [column, read] = [columns[name], optional(name)];
    return (table, row) => {
      const value = read(table, row) ?? fallback;
      if (value !== undefined || !column) return value;
      throw new InputError(`line ${table.rows[row].line}, ${column.label} is empty. Fill it in, or remove the row.`);
    };
  };
  const speed = needed('speedRpm', shared.speedRpm) as CellReader<number>;
  const current = columns.torqueNm ? optional('current') : needed('current');
  const torque = (columns.current ?? columns.power ?? columns.dcCurrentA) ? optional('torqueNm') : needed('torqueNm');
  const [angle, dcCurrent] = [optional('currentAngleDeg'), optional('dcCurrentA')];
  const [id, iq, power] = [needed('id'), needed('iq'), needed('power')];
  const inverterColumns = INVERTER_NUMBERS.filter((name) => columns[name]).map((name) => ({
    name,
    read: optional(name),
  }));
  const sharedAngle = typeof shared.currentAngleDeg === 'number' ? shared.currentAngleDeg : undefined;
  const currentField = currentFieldOf(head, columns);

  let signed = false;
  const crawl = new CrawlFinder();
  for (const table of columns.current || columns.power ? blocks() : []) {
    for (let row = 0; row < table.rows.length; row++) {
      signed ||= (current(table, row) ?? 0) < 0;
      if (columns.power && torque(table, row) === undefined) crawl.add(power(table, row) ?? 0, speed(table, row));
    }
  }
  const convention: Convention = { currentField, signed };
  const crawlRpm = crawl.crawlRpm();
  const seen = { topRpm: 0, reverse: false, powerAtRest: false };

  const inverterAt: CellReader<object | undefined> = (table, row) => {
    const own: Record<string, unknown> = {};
    for (const { name, read } of inverterColumns) {
      const value = read(table, row);
      if (value !== undefined) own[name] = value;
    }
    const modulation = columns.modulation && table.rows[row].cells[columns.modulation.index];
    if (modulation) own.modulation = modulationOf(modulation);
    return Object.keys(own).length > 0 ? Object.assign({}, shared.inverter, own) : undefined;
  };

  const pointAt: PointReader['pointAt'] = (table, row) => {
    const { line } = table.rows[row];
    const speedRpm = speed(table, row);
    seen.topRpm = Math.max(seen.topRpm, Math.abs(speedRpm));
    seen.reverse ||= speedRpm < 0;
    let torqueNm = torque(table, row);
    if (torqueNm === undefined && columns.power) {
      torqueNm = torqueFromPower(power(table, row) ?? 0, speedRpm, crawlRpm, line);
      seen.powerAtRest ||= speedRpm === 0;
    }
    const drive = {
      speedRpm,
      current: current(table, row),
      torqueNm,
      currentAngleDeg: angle(table, row) ?? sharedAngle,
      id: id(table, row),
      iq: iq(table, row),
    };
    const [inverter, dcCurrentA] = [inverterAt(table, row), dcCurrent(table, row)];
    return Object.assign(
      {},
      shared,
      forwardPoint(drive, convention, line),
      inverter && { inverter },
      dcCurrentA !== undefined && { rectifier: { ...shared.rectifier, dcCurrentA } },
    ) as OperatingPointInput;
  };

  const notes = (): string[] => {
    const all = speedUnitNotes(head, columns.speedRpm, seen.topRpm);
    if (columns.power) all.push(...powerNotes(columns.power, crawlRpm, seen.powerAtRest));
    if (columns.current && columns.torqueNm)
      all.push('gives both current and torque. Where a row has both, the torque only says whether it generates.');
    if (columns.iq && currentKinds(head, columns.iq).length === 0 && currentField === 'currentPeakA')
      all.push('gives id and iq, which were taken as peak values. If they are RMS, head them id (Arms) and iq (Arms).');
    if (seen.reverse)
      all.push('has reverse speeds, which were mirrored: a negative torque at a negative speed motors.');
    return all;
  };
  return { pointAt, notes };
}

/** Turns `operatingPoints` that name a CSV or a workbook into a list of points. */
import { resolve } from 'node:path';
import { InputError, throwIfAny } from '../../errors.js';
import { summarise } from '../../evaluate/evaluate.js';
import type { Design } from '../../evaluate/types.js';
import { isRecord } from '../../study/check-study.js';
import { fieldProblems, shown } from '../../study/field-problems.js';
import { resolveDesign } from '../../study/resolve.js';
import { fieldsAt, LIMITS } from '../../study/schema.js';
import { suggestion } from '../../study/suggest.js';
import type { DesignInput, DutyCycle, LoadedDesign } from '../../study/types.js';
import type { OperatingPoint, OperatingPointInput } from '../../supply/types.js';
import { condense } from './condense.js';
import { openDutyFile } from './duty-file.js';
import { type BinnedLog, mapRows } from './log/bins.js';
import { checkBinning } from './log/check-binning.js';
import { withShortLivedRows } from './log/short-lived.js';
import { readCycle } from './read-rows.js';
import type { DutyRow } from './row-points.js';
import { byLine } from './row-problems.js';

/** Changes a design before the model is run on its rows. */
export type Adjust = (design: LoadedDesign) => LoadedDesign;

/** Without `maxPoints`, a file of up to this many different rows is not condensed. */
const SHORT = 20;
/** Three worst rows, and one for the mean. */
const LEAST_POINTS = 4;
const AT_REST = { speedRpm: 0, currentPeakA: 0 };

export const namesDutyFile = (points: DesignInput['operatingPoints']): points is string | DutyCycle =>
  typeof points === 'string' || (isRecord(points) && 'file' in points);

function optionProblems(duty: DutyCycle, { machine }: DesignInput): string[] {
  const { file, sheet, ignoreColumns = [], maxPoints, ...shared } = duty;
  const problems: string[] = [];
  if (typeof file !== 'string' || file === '')
    problems.push(`.file is ${shown(file)}, and must be the path of a CSV or a workbook.`);
  if (sheet !== undefined && typeof sheet !== 'string')
    problems.push(`.sheet is ${shown(sheet)}, and must be a sheet's name, in quotes.`);
  if (!Array.isArray(ignoreColumns) || ignoreColumns.some((name) => typeof name !== 'string'))
    problems.push(`.ignoreColumns is ${shown(ignoreColumns)}, and must be a list of headings.`);
  if (
    maxPoints !== undefined &&
    !(Number.isInteger(maxPoints) && maxPoints >= LEAST_POINTS && maxPoints <= LIMITS.points)
  )
    problems.push(
      `.maxPoints is ${shown(maxPoints)}, and must be a whole number from ${LEAST_POINTS} to ${LIMITS.points}.`,
    );
  const known = ['file', 'sheet', 'ignoreColumns', 'maxPoints', ...fieldsAt(['operatingPoints', 0])];
  const entries = Object.entries(shared);
  for (const [key] of entries) {
    if (key === 'currentWaveform') problems.push('.currentWaveform holds one speed. List such points one by one.');
    else if (!known.includes(key)) problems.push(`.${key} is not a field. ${suggestion(key, known)}`);
  }
  // What is missing here may come from a column.
  const point = Object.fromEntries(entries.filter(([key]) => known.includes(key)));
  for (const { message } of fieldProblems({ machine, operatingPoints: [point] })) {
    const [, text] = /^operatingPoints\[0](.*)$/s.exec(message) ?? [];
    if (text && !text.includes(' is missing.')) problems.push(text);
  }
  return problems.map((problem) => `operatingPoints${problem}`);
}

/** Rows that differ only in weight become one. */
function merged(rows: readonly DutyRow[]): DutyRow[] {
  const byKey = new Map<string, DutyRow>();
  for (const row of rows) {
    const key = JSON.stringify({ ...row.point, weight: undefined });
    const first = byKey.get(key);
    const weight = (first?.point.weight ?? (first ? 1 : 0)) + (row.point.weight ?? 1);
    byKey.set(key, { line: (first ?? row).line, point: { ...row.point, weight } });
  }
  return [...byKey.values()];
}

/** A design holds only so many points, so a long file is checked in parts. */
function checkRows({ machine, model }: LoadedDesign, rows: readonly DutyRow[]): void {
  for (let from = 0; from < rows.length; from += LIMITS.points - 1) {
    const part = rows.slice(from, from + LIMITS.points - 1);
    // The extra point lets a part have no weight.
    const operatingPoints = [...part.map(({ point }) => point), AT_REST];
    byLine(
      part.map(({ line }) => line),
      () => resolveDesign({ machine, operatingPoints, model }),
    );
  }
  if (rows.every(({ point }) => point.weight === 0))
    throw new InputError('gives every row the weight 0. Give at least one a weight above 0.');
}

/** The design with these rows as its points, however many they are. */
function designOf(design: LoadedDesign, rows: readonly DutyRow[]): Design {
  const operatingPoints = rows.map(({ point }): OperatingPoint => ({ ...point, weight: point.weight ?? 1 }));
  return { ...resolveDesign({ ...design, operatingPoints: [AT_REST] }), operatingPoints };
}

interface Points {
  readonly points: readonly OperatingPointInput[];
  readonly notes: string[];
}

/** The rows as they are, if they are few enough. The note is there if they were condensed. */
function fewPoints(
  design: LoadedDesign,
  rows: readonly DutyRow[],
  maxPoints: number | undefined,
  source: 'row' | 'bin',
): { points: readonly OperatingPointInput[]; note?: string } {
  const lines = rows.map(({ line }) => line);
  const resolved = designOf(design, rows);
  if (rows.length > (maxPoints ?? SHORT)) return condense(resolved, lines, maxPoints, source);
  // Only here can a voltage or torque that is out of reach still be traced to its line.
  if (resolved.operatingPoints.some((point) => point.inverter ?? point.sixStep ?? point.rectifier ?? point.torqueNm))
    byLine(lines, () => summarise(resolved));
  return { points: rows.map(({ point }) => point) };
}

function pointsOfRows(design: LoadedDesign, all: readonly DutyRow[], maxPoints: number | undefined): Points {
  checkRows(design, all);
  const rows = all.length > (maxPoints ?? SHORT) ? merged(all) : all;
  const { points, note } = fewPoints(design, rows, maxPoints, 'row');
  const done = note ?? (rows !== all && `equal ones were merged into ${rows.length} points.`);
  return { points, notes: done ? [`has ${all.length} rows, and ${done}`] : [] };
}

function pointsOfLog(design: LoadedDesign, log: BinnedLog, maxPoints: number | undefined): Points {
  checkRows(design, [...log.outermost, ...log.bins]);
  const binning = checkBinning(designOf(design, []), log);
  const { points, note } = fewPoints(design, merged(binning.rows), maxPoints, 'bin');
  return { points, notes: [binning.note, ...(note ? [note] : [])] };
}

/** Runs a step whose problems are to follow a file's name. */
function following<T>(name: string, step: () => T): T {
  try {
    return step();
  } catch (error) {
    throw error instanceof InputError ? new InputError(error.problems.map((problem) => name + problem)) : error;
  }
}

export function readDutyCycle(
  design: DesignInput & { readonly operatingPoints: string | DutyCycle },
  folder: string,
  adjust: Adjust = (same) => same,
): { points: readonly OperatingPointInput[]; path: string; notes: string[] } {
  const duty = typeof design.operatingPoints === 'string' ? { file: design.operatingPoints } : design.operatingPoints;
  throwIfAny(optionProblems(duty, design));
  const { file, sheet, ignoreColumns = [], maxPoints, ...shared }: DutyCycle = duty;
  const path = resolve(folder, file);
  const source = following(`operatingPoints: ${file} `, () => openDutyFile(path, sheet));
  const name = `operatingPoints: ${file} ${source.sheet === undefined ? '' : `(sheet "${source.sheet}") `}`;
  const read = following(name, () => withShortLivedRows(path, () => readCycle(source, shared, ignoreColumns)));

  const adjustedWith = (rows: readonly DutyRow[]): LoadedDesign =>
    adjust({ machine: design.machine, model: design.model, operatingPoints: rows.map(({ point }) => point) });
  const adjustRows = (rows: readonly DutyRow[]): DutyRow[] =>
    adjustedWith(rows).operatingPoints.map((point, i) => ({ line: rows[i].line, point }));
  const adjusted = adjustedWith('log' in read ? read.log.outermost : read.rows);
  // The machine's own problems are not the file's.
  resolveDesign({ ...adjusted, operatingPoints: [AT_REST] });
  const { points, notes } = following(name, () =>
    'log' in read
      ? pointsOfLog(adjusted, mapRows(read.log, adjustRows), maxPoints)
      : pointsOfRows(adjusted, adjustRows(read.rows), maxPoints),
  );
  return { points, path, notes: [...source.notes, ...read.notes, ...notes].map((note) => name + note) };
}

/** Turns `operatingPoints` that name a CSV into a list of points. */
import { resolve } from 'node:path';
import { InputError, throwIfAny } from '../../errors.js';
import { summarise } from '../../evaluate/evaluate.js';
import { isRecord } from '../../study/check-study.js';
import { fieldProblems, shown } from '../../study/field-problems.js';
import { resolveDesign } from '../../study/resolve.js';
import { fieldsAt, LIMITS } from '../../study/schema.js';
import { suggestion } from '../../study/suggest.js';
import type { DesignInput, DutyCycle, LoadedDesign } from '../../study/types.js';
import type { OperatingPoint, OperatingPointInput } from '../../supply/types.js';
import { condense } from './condense.js';
import { type DutyRow, readRows } from './read-rows.js';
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

function optionProblems({ file, maxPoints, ...shared }: DutyCycle, { machine }: DesignInput): string[] {
  const problems: string[] = [];
  if (typeof file !== 'string' || file === '') problems.push(`.file is ${shown(file)}, and must be the path of a CSV.`);
  if (
    maxPoints !== undefined &&
    !(Number.isInteger(maxPoints) && maxPoints >= LEAST_POINTS && maxPoints <= LIMITS.points)
  )
    problems.push(
      `.maxPoints is ${shown(maxPoints)}, and must be a whole number from ${LEAST_POINTS} to ${LIMITS.points}.`,
    );
  const known = ['file', 'maxPoints', ...fieldsAt(['operatingPoints', 0])];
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

function pointsOf(
  design: LoadedDesign,
  all: readonly DutyRow[],
  maxPoints: number | undefined,
): { points: readonly OperatingPointInput[]; notes: string[] } {
  checkRows(design, all);
  const most = maxPoints ?? SHORT;
  const rows = all.length > most ? merged(all) : all;
  const lines = rows.map(({ line }) => line);
  const operatingPoints = rows.map(({ point }): OperatingPoint => ({ ...point, weight: point.weight ?? 1 }));
  const resolved = { ...resolveDesign({ ...design, operatingPoints: [AT_REST] }), operatingPoints };
  if (rows.length > most) {
    const { points, note } = condense(resolved, lines, maxPoints);
    return { points, notes: [`has ${all.length} rows, and ${note}`] };
  }
  // Only here can a voltage or torque that is out of reach still be traced to its line.
  if (operatingPoints.some((point) => point.inverter ?? point.sixStep ?? point.rectifier ?? point.torqueNm))
    byLine(lines, () => summarise(resolved));
  const notes = rows === all ? [] : [`has ${all.length} rows, and equal ones were merged into ${rows.length} points.`];
  return { points: rows.map(({ point }) => point), notes };
}

export function readDutyCycle(
  design: DesignInput & { readonly operatingPoints: string | DutyCycle },
  folder: string,
  adjust: Adjust = (same) => same,
): { points: readonly OperatingPointInput[]; path: string; notes: string[] } {
  const duty = typeof design.operatingPoints === 'string' ? { file: design.operatingPoints } : design.operatingPoints;
  throwIfAny(optionProblems(duty, design));
  const { file, maxPoints, ...shared }: DutyCycle = duty;
  const path = resolve(folder, file);
  const located = (text: string): string => `operatingPoints: ${file} ${text}`;
  const inDutyFile = <T>(step: () => T): T => {
    try {
      return step();
    } catch (error) {
      throw error instanceof InputError ? new InputError(error.problems.map(located)) : error;
    }
  };
  const read = inDutyFile(() => readRows(path, shared));
  const adjusted = adjust({
    machine: design.machine,
    model: design.model,
    operatingPoints: read.rows.map(({ point }) => point),
  });
  // The machine's own problems are not the file's.
  resolveDesign({ ...adjusted, operatingPoints: [AT_REST] });
  const rows = read.rows.map(({ line }, i) => ({ line, point: adjusted.operatingPoints[i] }));
  const { points, notes } = inDutyFile(() => pointsOf(adjusted, rows, maxPoints));
  return { points, path, notes: [...read.notes, ...notes].map(located) };
}

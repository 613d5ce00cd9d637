/** Replaces the paths in a design by what their files hold, so that nothing after this reads a file. */
import { resolve } from 'node:path';
import { attempt, collect, InputError, throwIfAny } from '../errors.js';
import { windingOf } from '../machine/machine-winding.js';
import type { MachineInput } from '../machine/types.js';
import type { Winding } from '../machine/winding.js';
import { isRecord } from '../study/check-study.js';
import { CURRENT_FIELDS } from '../study/point-checks.js';
import { resolveDesign } from '../study/resolve.js';
import { designSchema, LIMITS } from '../study/schema.js';
import type { DesignInput, LoadedDesign } from '../study/types.js';
import type { OperatingPointInput, RecordedCurrents } from '../supply/types.js';
import { type Adjust, namesDutyFile, readDutyCycle } from './duty/duty-cycle.js';
import { CurveFiles } from './steel/curve-files.js';
import { recordedCurrents } from './waveform/recorded-currents.js';

export interface ReadDesign {
  readonly design: LoadedDesign;
  /** Paths of the files that were read. */
  readonly files: string[];
  readonly notes: string[];
}

/** The fields beside which the checks of a point refuse a waveform. */
const RIVALS = [
  ...CURRENT_FIELDS.filter((field) => field !== 'currentWaveform'),
  'currentAngleDeg',
  'inverter',
] as const;

/** Undefined if the machine has problems, which are reported when the design is resolved. */
function checkedWinding(input: MachineInput): Winding | undefined {
  const idle = [{ speedRpm: 0, currentPeakA: 0 }];
  return attempt(() => windingOf(resolveDesign({ machine: input, operatingPoints: idle }).machine));
}

/** Whether a point names a waveform, and has no problem that the later checks will report. */
function isReadable(point: OperatingPointInput): boolean {
  return (
    isRecord(point as unknown) &&
    point.currentWaveform !== undefined &&
    RIVALS.every((field) => point[field] === undefined) &&
    designSchema.shape.operatingPoints.safeParse([{ speedRpm: point.speedRpm, currentWaveform: point.currentWaveform }])
      .success
  );
}

function withCurrents(
  point: OperatingPointInput,
  path: string,
  recorded: RecordedCurrents,
  { polePairs, phaseLags }: Winding,
): { point: OperatingPointInput; notes: string[] } {
  if (point.harmonics !== undefined)
    throw new InputError("already holds the whole current. Remove the point's harmonics.");
  const { notes, ...currents } = recordedCurrents(path, recorded, { speedRpm: point.speedRpm, polePairs, phaseLags });
  const loaded = { ...point, ...currents };
  delete loaded.currentWaveform;
  return { point: loaded, notes };
}

function readPointFiles({ machine, operatingPoints, model }: DesignInput, folder: string, adjust?: Adjust): ReadDesign {
  if (namesDutyFile(operatingPoints)) {
    const { points, path, notes } = readDutyCycle({ machine, operatingPoints, model }, folder, adjust);
    return { design: { machine, operatingPoints: points, model }, files: [path], notes };
  }
  const hasWaveform =
    Array.isArray(operatingPoints) && operatingPoints.length <= LIMITS.points && operatingPoints.some(isReadable);
  const winding = hasWaveform && checkedWinding(machine);
  if (!winding) return { design: { machine, operatingPoints, model }, files: [], notes: [] };

  const files = new Set<string>();
  const notes: string[] = [];
  const problems: string[] = [];
  const points = operatingPoints.map((point, i) => {
    if (!isReadable(point)) return point;
    const given = point.currentWaveform as string | RecordedCurrents;
    const recorded = typeof given === 'string' ? { file: given } : given;
    const where = `operatingPoints[${i}].currentWaveform: ${recorded.file} `;
    const path = resolve(folder, recorded.file);
    const read = collect(problems, () => withCurrents(point, path, recorded, winding), where);
    if (!read) return point;
    files.add(path);
    notes.push(...read.notes.map((note) => where + note));
    return read.point;
  });
  throwIfAny(problems);
  return { design: { machine, operatingPoints: points, model }, files: [...files], notes };
}

/** Whatever is misshapen or contradictory is passed on unread, for `resolveDesign` to report. */
export function readDesignFiles(input: DesignInput, folder: string, adjust?: Adjust): ReadDesign {
  const curves = new CurveFiles(folder);
  const machine = curves.inField('machine', input.machine);
  throwIfAny(curves.problems);
  const { design, files, notes } = readPointFiles({ ...input, machine }, folder, adjust);
  return { design, files: [...curves.files, ...files], notes: [...curves.notes, ...notes] };
}

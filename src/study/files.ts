/** Replaces the paths in a design by what their files hold, so that nothing after this reads a file. */
import { resolve } from 'node:path';
import { InputError, throwIfAny } from '../errors.js';
import { TWO_PI } from '../math/constants.js';
import { range } from '../math/numbers.js';
import { windingOf } from '../machine/machine-winding.js';
import type { MachineInput } from '../machine/types.js';
import type { OperatingPointInput } from '../supply/types.js';
import { analyseWaveform } from '../supply/waveform.js';
import { isRecord } from './check-study.js';
import { type Adjust, namesDutyFile, readDutyCycle } from './duty/duty-cycle.js';
import { CURRENT_FIELDS } from './point-checks.js';
import { resolveDesign } from './resolve.js';
import { designSchema, LIMITS } from './schema.js';
import type { DesignInput, LoadedDesign } from './types.js';
import { readWaveform } from './waveform-file.js';

export interface ReadDesign {
  readonly design: LoadedDesign;
  /** Paths of the files that were read. */
  readonly files: string[];
  readonly notes: string[];
}

interface Windings {
  readonly polePairs: number;
  readonly phaseLags: readonly number[];
}

/** The fields beside which the checks of a point refuse a waveform. */
const RIVALS = [
  ...CURRENT_FIELDS.filter((field) => field !== 'currentWaveform'),
  'currentAngleDeg',
  'inverter',
] as const;

/** Undefined if the machine has problems, which are reported when the design is resolved. */
function windingsOf(input: MachineInput): Windings | undefined {
  try {
    const { machine } = resolveDesign({ machine: input, operatingPoints: [{ speedRpm: 0, currentPeakA: 0 }] });
    const { phases, slotTable } = machine.winding;
    const phaseLags = slotTable ? windingOf(machine).phaseLags : range(phases).map((m) => (TWO_PI * m) / phases);
    return { polePairs: machine.poles / 2, phaseLags };
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** Whether a point names a waveform, and has no problem that the later checks will report. */
function isReadable(point: OperatingPointInput): boolean {
  return (
    isRecord(point as unknown) &&
    typeof point.currentWaveform === 'string' &&
    RIVALS.every((field) => point[field] === undefined) &&
    designSchema.shape.operatingPoints.safeParse([{ speedRpm: point.speedRpm }]).success
  );
}

function withCurrents(
  point: OperatingPointInput,
  path: string,
  { polePairs, phaseLags }: Windings,
): { point: OperatingPointInput; notes: string[] } {
  if (point.harmonics !== undefined)
    throw new InputError("already holds the whole current. Remove the point's harmonics.");
  const read = readWaveform(path, phaseLags.length);
  const { notes, ...currents } = analyseWaveform(read.waveform, { speedRpm: point.speedRpm, polePairs, phaseLags });
  const loaded = { ...point, ...currents };
  delete loaded.currentWaveform;
  return { point: loaded, notes: [...read.notes, ...notes] };
}

/** Whatever is misshapen or contradictory is passed on unread, for `resolveDesign` to report. */
export function readDesignFiles(
  { machine, operatingPoints, model }: DesignInput,
  folder: string,
  adjust?: Adjust,
): ReadDesign {
  if (namesDutyFile(operatingPoints)) {
    const { points, path, notes } = readDutyCycle({ machine, operatingPoints, model }, folder, adjust);
    return { design: { machine, operatingPoints: points, model }, files: [path], notes };
  }
  const hasWaveform =
    Array.isArray(operatingPoints) && operatingPoints.length <= LIMITS.points && operatingPoints.some(isReadable);
  const windings = hasWaveform && windingsOf(machine);
  if (!windings) return { design: { machine, operatingPoints, model }, files: [], notes: [] };

  const files = new Set<string>();
  const notes: string[] = [];
  const problems: string[] = [];
  const points = operatingPoints.map((point, i) => {
    if (!isReadable(point)) return point;
    const name = point.currentWaveform as string;
    const located = (text: string): string => `operatingPoints[${i}].currentWaveform: ${name} ${text}`;
    const path = resolve(folder, name);
    try {
      const read = withCurrents(point, path, windings);
      files.add(path);
      notes.push(...read.notes.map(located));
      return read.point;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      problems.push(...error.problems.map(located));
      return point;
    }
  });
  throwIfAny(problems);
  return { design: { machine, operatingPoints: points, model }, files: [...files], notes };
}

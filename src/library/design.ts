/** The library's functions of a whole design, which take it as a user writes it. */
import { InputError } from '../errors.js';
import { assemble } from '../evaluate/assembly.js';
import { evaluateResolved } from '../evaluate/evaluate.js';
import { type FieldWave, type PhaseImpedance, standstillImpedance, wavesAt } from '../evaluate/field-readings.js';
import { PieceCurrents } from '../evaluate/piece-currents.js';
import { type PointSolution, solvePoint } from '../evaluate/solve-point.js';
import type { Design, Result } from '../evaluate/types.js';
import { readDesignFiles } from '../load/design-files.js';
import { isRecord } from '../study/check-study.js';
import { resolveDesign } from '../study/resolve.js';
import type { DesignInput } from '../study/types.js';

export interface DesignOptions {
  /** Where the design's relative paths start. Default: the working directory. */
  readonly folder?: string;
}

export interface EvaluateOptions extends DesignOptions {
  /** Lengthens every series by this factor, from 1 to 3, to check convergence. */
  readonly seriesScale?: number;
}

function prepare(input: DesignInput, { folder = '.' }: DesignOptions): { design: Design; notes: string[] } {
  if (!isRecord(input as unknown)) throw new InputError('A design must be an object with machine and operatingPoints.');
  const { design, notes } = readDesignFiles(input, folder);
  return { design: resolveDesign(design), notes };
}

/** One design's losses, as `optimise evaluate --json` prints them. Throws an InputError that lists every problem. */
export function evaluate(input: DesignInput, options: EvaluateOptions = {}): Result {
  const { seriesScale = 1 } = options;
  if (!(seriesScale >= 1 && seriesScale <= 3))
    throw new InputError(`seriesScale is ${seriesScale}, and must be from 1 to 3.`);
  const { design, notes } = prepare(input, options);
  const result = evaluateResolved(design, seriesScale);
  return { ...result, warnings: [...notes, ...result.warnings] };
}

export interface PointOptions extends DesignOptions {
  /** Index of the operating point. Default 0. */
  readonly point?: number;
}

function solve(input: DesignInput, options: PointOptions): PointSolution {
  const { machine, operatingPoints, model } = prepare(input, options).design;
  const { point = 0 } = options;
  if (!operatingPoints[point])
    throw new InputError(`point is ${point}, and must be from 0 to ${operatingPoints.length - 1}.`);
  return solvePoint(assemble(machine, model, 1), operatingPoints[point]);
}

/** The currents inside one piece: its loss against time, and its current density. `piece` 0 is at the trailing edge. */
export function pieceCurrents(
  input: DesignInput,
  options: PointOptions & { readonly piece?: number } = {},
): PieceCurrents {
  return new PieceCurrents(solve(input, options), options.piece ?? 0);
}

/** The waves of radial flux density on a circle in the gap, as the rotor sees them. */
export function fieldWaves(input: DesignInput, options: PointOptions & { readonly radiusMm: number }): FieldWave[] {
  if (!isRecord(options as unknown))
    throw new InputError('fieldWaves needs a circle in the gap, as in { radiusMm: 33 }.');
  return wavesAt(solve(input, options), options.radiusMm);
}

/** One phase's impedance to a rotating field, with the rotor at rest, as the mean over its positions. */
export function phaseImpedance(
  { machine, model }: Pick<DesignInput, 'machine' | 'model'>,
  frequencyHz: number,
  options: DesignOptions = {},
): PhaseImpedance {
  if (!(frequencyHz > 0 && frequencyHz <= 1e8))
    throw new InputError(`frequencyHz is ${frequencyHz}, and must be above 0 and at most 1e8.`);
  return standstillImpedance(
    prepare({ machine, model, operatingPoints: [{ speedRpm: 0, currentPeakA: 0 }] }, options).design,
    frequencyHz,
  );
}

/** How far a design's figures move when its finite elements and the rotor's step are halved. */
import { InputError } from '../errors.js';
import { summarise } from './evaluate.js';
import type { Design, Losses } from './types.js';

const CHECKED = ['totalLossW', 'magnetLossW', 'sleeveLossW', 'hubLossW', 'peakSegmentLossW', 'torqueNm'] as const;

export type CheckedFigure = (typeof CHECKED)[number];

export interface Change {
  readonly value: number;
  readonly finer: number;
  /** From `value` to `finer`, over the size of `value`. Null if only `value` is 0. */
  readonly changePercent: number | null;
}

export type Changes = Readonly<Record<CheckedFigure, Change>>;

export interface MeshCheck extends Changes {
  readonly mesh: number;
  readonly finerMesh: number;
  readonly operatingPoints: readonly Changes[];
}

function changesOf(coarse: Losses, fine: Losses): Changes {
  const changeOf = (value: number, finer: number): Change => {
    if (value === 0) return { value, finer, changePercent: finer === 0 ? 0 : null };
    return { value, finer, changePercent: (100 * (finer - value)) / Math.abs(value) };
  };
  return Object.fromEntries(CHECKED.map((name) => [name, changeOf(coarse[name], fine[name])])) as Changes;
}

/** `result` is the design's own, on the mesh that it asks for. */
export function checkMesh(design: Design, result: Losses & { operatingPoints: readonly Losses[] }): MeshCheck {
  const { mesh = 1 } = design.model;
  const finerMesh = 2 * mesh;
  try {
    const finer = summarise({ ...design, model: { ...design.model, mesh: finerMesh } });
    const operatingPoints = result.operatingPoints.map((point, i) => changesOf(point, finer.operatingPoints[i]));
    return { mesh, finerMesh, ...changesOf(result, finer), operatingPoints };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(
      error.problems.map((problem) => `--check-mesh doubles model.mesh to ${finerMesh}: ${problem}`),
    );
  }
}

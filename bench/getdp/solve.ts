/** A design's 2-D losses by time-stepped finite elements. */
import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { InputError } from '../../src/errors.js';
import type { Design } from '../../src/evaluate/types.js';
import { range, sum } from '../../src/math/numbers.js';
import { feedOf } from './feed.js';
import { gmshGeometry } from './geometry.js';
import { getdpProblem, lossFile, lossParts } from './problem.js';
import { run } from './programs.js';
import { type Fineness, type SetUp, setUp } from './set-up.js';

export interface GetdpOptions {
  /** Divides the elements' size and the step, and multiplies the run-in; or each of them by itself. Default 1. */
  readonly fineness?: number | Fineness;
  /** Index of the operating point. Default 0. */
  readonly point?: number;
}

export interface GetdpResult {
  readonly magnetLossW: number;
  /** Watts in one piece, for each place across a pole, trailing edge first: the mean over the poles. */
  readonly segmentLossW: readonly number[];
  readonly sleeveLossW: number;
  readonly hubLossW: number;
  /** Wall time of meshing and solving, and the part of it that is meshing. */
  readonly seconds: number;
  readonly meshSeconds: number;
  readonly nodes: number;
  /** With the run-in. */
  readonly steps: number;
  /** How many of the current's harmonics were too weak to be kept. */
  readonly droppedHarmonics: number;
}

/** The whole rotor's mean loss in one part, from GetDP's watts per metre of one sector at each step. */
async function meanLoss(folder: string, part: string, { weights, rotor, sector }: SetUp): Promise<number> {
  const rows = (await readFile(join(folder, lossFile(part)), 'utf8')).split('\n').filter((row) => row.trim());
  const losses = rows.map((row) => Number(row.trim().split(/\s+/).at(-1)));
  if (losses.length !== weights.length || !losses.every(Number.isFinite)) {
    throw new Error(`GetDP did not give a finite loss in ${part} for each of ${weights.length} steps.`);
  }
  return sum(losses.map((loss, step) => loss * weights[step])) * rotor.length * sector.copies;
}

/** The problem is always 2-D and has the reaction field, whatever `design.model` says. */
export async function solveWithGetdp(design: Design, options: GetdpOptions = {}): Promise<GetdpResult> {
  const { fineness = 1, point = 0 } = options;
  const each = typeof fineness === 'number' ? { mesh: fineness, step: fineness, runIn: fineness } : fineness;
  if (![each.mesh, each.step, each.runIn].every((value) => value > 0 && Number.isFinite(value))) {
    throw new InputError('The fineness must be a number above 0.');
  }
  const { feed, droppedHarmonics } = feedOf(design, point);
  const plan = setUp(design.machine, feed, each);
  const folder = await mkdtemp(join(tmpdir(), 'eddyfront-getdp-'));
  try {
    await writeFile(join(folder, 'machine.geo'), gmshGeometry(plan));
    await writeFile(join(folder, 'machine.pro'), getdpProblem(plan));
    const start = performance.now();
    await run('gmsh', ['machine.geo', '-2', '-format', 'msh2', '-v', '2'], folder);
    const meshSeconds = (performance.now() - start) / 1000;
    await run('getdp', ['machine.pro', '-solve', 'Turn', '-pos', 'KeepSteps', '-v', '2'], folder);
    const seconds = (performance.now() - start) / 1000;

    const parts = lossParts(plan);
    const lossIn = async (part: string): Promise<number> => (parts.has(part) ? meanLoss(folder, part, plan) : 0);
    const places = await Promise.all(range(plan.rotor.piecesAcross).map((place) => lossIn(`place${place}`)));
    const mesh = await readFile(join(folder, 'machine.msh'), 'utf8');
    return {
      magnetLossW: sum(places),
      segmentLossW: places.map((loss) => loss / (design.machine.poles * plan.rotor.piecesAlong)),
      sleeveLossW: await lossIn('sleeve'),
      hubLossW: await lossIn('hub'),
      seconds,
      meshSeconds,
      nodes: Number(/\$Nodes\s+(\d+)/.exec(mesh)?.[1]),
      steps: plan.runInSteps + plan.weights.length,
      droppedHarmonics,
    };
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

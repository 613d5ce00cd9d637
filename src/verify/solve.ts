/** A design's 2-D losses and torque by time-stepped finite elements. */
import { readFile, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { InputError, rounded } from '../errors.js';
import type { Design } from '../evaluate/types.js';
import { lossParts } from './conductors.js';
import { FILES, inFolder } from './files.js';
import { idealGeometry } from './ideal-geometry.js';
import { checkLimit } from './limits.js';
import { type PlainDesign, plainDesign } from './plain-design.js';
import { getdpProblem } from './problem.js';
import { requirePrograms, run, VerifyFailure } from './programs.js';
import { driftBetween, type Figures, meansOf, rowsOf } from './readings.js';
import { type Fineness, type SetUp, setUp, stepCount } from './set-up.js';
import { steelGeometry } from './steel-geometry.js';

export interface GetdpProgress {
  /** The mesh is made, and GetDP starts. It starts again if the first run-in proves too short. */
  start(nodes: number, steps: number): void;
  update(stepsDone: number): void;
}

export interface GetdpOptions {
  /** Divides the elements' size and the step, and multiplies the run-in; or each of them by itself. Default 1. */
  readonly fineness?: number | Fineness;
  /** Index of the operating point. Default 0. */
  readonly point?: number;
  /** A new or empty folder in which the files stay, with maps of the last step's field. */
  readonly keep?: string;
  readonly progress?: GetdpProgress;
  /** Ends the programs, and rejects with its reason. */
  readonly signal?: AbortSignal;
}

export interface GetdpResult extends Figures {
  /** Wall time of meshing and solving, and the part of it that is meshing. */
  readonly seconds: number;
  readonly meshSeconds: number;
  readonly nodes: number;
  /** With the run-in. */
  readonly steps: number;
  /** The share by which the mean losses moved over the last third of the run-in. */
  readonly drift: number;
}

const MOST_DRIFT = 0.02;
/** The run-in is an estimate. If it leaves a drift, the rotor is stepped once more with this multiple of it. */
const LONGER_RUN_IN = 3;
const POLL_MS = 250;

async function mesh(folder: string, plan: SetUp, signal?: AbortSignal): Promise<number> {
  const { iron } = plan.machine;
  await writeFile(join(folder, FILES.geometry), iron ? steelGeometry(plan, iron) : idealGeometry(plan));
  // Debian's GetDP reads only this older format.
  await run('gmsh', [FILES.geometry, '-2', '-format', 'msh2', '-v', '2'], folder, signal);
  const text = await readFile(join(folder, FILES.mesh), 'utf8').catch(() => '');
  const nodes = Number(/\$Nodes\s+(\d+)/.exec(text)?.[1]);
  if (!(nodes > 0)) throw new VerifyFailure('gmsh wrote no mesh.');
  return nodes;
}

async function turn(
  folder: string,
  plan: SetUp,
  nodes: number,
  { keep, progress, signal }: GetdpOptions,
): Promise<Pick<GetdpResult, keyof Figures | 'steps' | 'drift'>> {
  const steps = stepCount(plan);
  checkLimit('nodeSteps', nodes * steps);
  // GetDP appends to these.
  for (const file of [FILES.steps, FILES.torque, ...[...lossParts(plan).keys()].map(FILES.loss)]) {
    await rm(join(folder, file), { force: true });
  }
  await writeFile(join(folder, FILES.problem), getdpProblem(plan));
  progress?.start(nodes, steps);
  const poll = progress && setInterval(() => progress.update(rowsOf(folder, FILES.steps).length), POLL_MS);
  const args = [FILES.problem, '-solve', 'Turn', '-pos', keep === undefined ? 'KeepSteps' : 'Maps', '-v', '2'];
  await run('getdp', args, folder, signal).finally(() => clearInterval(poll));
  progress?.update(steps);
  const figures = meansOf(folder, plan);
  return { ...figures, steps, drift: driftBetween(meansOf(folder, plan, plan.earlierBy), figures) };
}

function planOf({ machine, operatingPoints }: PlainDesign, fineness: number | Fineness, longerBy = 1): SetUp {
  const each = typeof fineness === 'number' ? { mesh: fineness, step: fineness, runIn: fineness } : fineness;
  if (![each.mesh, each.step, each.runIn].every((value) => value > 0 && Number.isFinite(value))) {
    throw new InputError('The fineness must be a number above 0.');
  }
  return setUp(machine, operatingPoints[0], { ...each, runIn: longerBy * each.runIn });
}

/** Starts no program, and refuses a problem that is beyond the limits. */
export function plannedSteps(design: PlainDesign, fineness: number | Fineness): number {
  return stepCount(planOf(design, fineness));
}

/** The problem is always 2-D and has the reaction field, whatever `design.model` says. */
export async function solveWithGetdp(design: Design, options: GetdpOptions = {}): Promise<GetdpResult> {
  const { fineness = 1, point = 0 } = options;
  const plain = plainDesign(design, point);
  const plan = planOf(plain, fineness);
  requirePrograms();
  return inFolder(options.keep, async (folder) => {
    const start = performance.now();
    const nodes = await mesh(folder, plan, options.signal);
    const meshSeconds = (performance.now() - start) / 1000;
    let result = await turn(folder, plan, nodes, options);
    if (result.drift > MOST_DRIFT) {
      const longer = planOf(plain, fineness, LONGER_RUN_IN);
      result = await turn(folder, longer, nodes, options);
    }
    if (result.drift > MOST_DRIFT) {
      throw new VerifyFailure(
        `GetDP's losses have not settled: after ${result.steps} steps they still move by ` +
          `${rounded(100 * result.drift, 2)}%. Raise --fineness, which lengthens the run-in.`,
      );
    }
    return { ...result, seconds: (performance.now() - start) / 1000, meshSeconds, nodes };
  });
}

/** How near the hot loops run to the limit of 128-bit SIMD on this processor. All are measured in WebAssembly. */
import { readFileSync } from 'node:fs';
import { positionOf } from '../src/field/elements/gap-band.js';
import { MagnetBasis } from '../src/field/elements/magnet-basis.js';
import { MagnetModes } from '../src/field/elements/magnet-modes.js';
import { problemOf } from '../src/field/elements/problem.js';
import { meshSector } from '../src/field/elements/sector-mesh.js';
import { modelOf, Solver } from '../src/field/elements/solver.js';
import { rotorGeometry } from '../src/machine/geometry.js';
import { poleDimensions, poleMagnets } from '../src/machine/pole-outline.js';
import { ZERO } from '../src/math/complex.js';
import { range, sum } from '../src/math/numbers.js';
import { resolveDesign } from '../src/study/resolve.js';
import { steelCase } from './inputs.js';
import { atLeast, leastSeconds, type Measure, noted } from './measure.js';

const LEAST_PERCENT = 50;
const OPERATIONS_IN_A_SPIN = 24;
/** Those of studies/18s8p.ts with its steel, for a magnet in six pieces. */
const SIZES = { basis: { across: 34, through: 4 }, pieces: 6, modes: 35 };
const CIRCUITS = 24;

interface Loops {
  spin(rounds: number, one: number): number;
  commonLosses(rounds: number, modes: number, pieces: number): number;
  factoriseComplex(rounds: number, size: number): number;
}

/** A piece of work, and the real products and sums that the textbook method needs for it. */
interface Work {
  readonly operations: number;
  readonly run: () => unknown;
}

const machine = resolveDesign(steelCase('18s8p, peak load').design).machine;

function projection(rounds: number): Work {
  const bodies = poleMagnets(poleDimensions(machine, rotorGeometry(machine)));
  const projector = new MagnetModes(new MagnetBasis(bodies, SIZES.basis), { pieces: SIZES.pieces, glue: 1e-4 });
  projector.field().fill(1);
  return {
    operations: rounds * projector.operations,
    run: () => range(rounds).forEach(() => projector.project(0, 'whole')),
  };
}

function cholesky(): Work {
  const problem = problemOf(machine, rotorGeometry(machine), ZERO, 1);
  const mesh = meshSector(problem.mesh);
  const band = positionOf(mesh, 0.1);
  const solver = new Solver(modelOf(mesh, problem.materials), band);
  const { fronts, frontCount } = band.plan;
  const ofFront = (size: number, pivots: number): number => sum(range(pivots).map((k) => (size - k) ** 2));
  return {
    operations: sum(range(frontCount).map((front) => ofFront(fronts[4 * front], fronts[4 * front + 1]))),
    run: () => solver.factorise(),
  };
}

export default async function* (quick: boolean): AsyncIterable<Measure> {
  const module = new WebAssembly.Module(readFileSync(new URL('kernel.wasm', import.meta.url)));
  const loops = new WebAssembly.Instance(module).exports as unknown as Loops;
  const [rounds, trials] = quick ? [5, 2] : [200, 100];
  const rateOf = ({ operations, run }: Work): number => operations / leastSeconds(trials, run);

  const spins = 2000 * rounds;
  const limit = rateOf({ operations: OPERATIONS_IN_A_SPIN * spins, run: () => loops.spin(spins, 1) });
  yield noted('products and sums in registers alone', limit / 1e9, 'GFLOP/s');
  const percent = (work: Work): number => (100 * rateOf(work)) / limit;
  const losses: Work = {
    operations: 20 * rounds * 10 * SIZES.modes * SIZES.pieces,
    run: () => loops.commonLosses(20 * rounds, SIZES.modes, SIZES.pieces),
  };
  yield atLeast("two waves' common loss in each piece, the hottest loop", percent(losses), '%', LEAST_PERCENT);
  yield noted("a field's overlaps with the pieces' modes", percent(projection(rounds)), '%');
  const circuits: Work = {
    operations: (rounds * 8 * CIRCUITS ** 3) / 3,
    run: () => loops.factoriseComplex(rounds, CIRCUITS),
  };
  yield noted(`the LU factors of ${CIRCUITS} coupled circuits`, percent(circuits), '%');
  yield noted("a mesh's Cholesky factor, with the gathering of its fronts", percent(cholesky()), '%');
}

/** The field at one position of the rotor after another, each by Newton's method from the last two. */
import type { CurrentPattern } from '../../machine/symmetry.js';
import { type Complex, mul, polar } from '../../math/complex.js';
import { TWO_PI } from '../../math/constants.js';
import { range } from '../../math/numbers.js';
import { megabytes, stage } from '../../math/stage.js';
import { positionSolved } from '../progress.js';
import { rememberingRefusals } from '../too-large.js';
import { positionOf } from './gap-band.js';
import { remanenceSampler, slotSampler } from './sampling.js';
import { type MeshInput, meshSector, type SectorMesh } from './sector-mesh.js';
import { type Materials, modelOf, Solver } from './solver.js';

/** All that a magnetostatic field depends on. */
export interface FieldProblem {
  readonly mesh: MeshInput;
  readonly materials: Materials;
  /** The angle of the first north pole from the first slot at time 0. */
  readonly poleAngle: number;
  readonly remanence: number;
  /** The fundamental of the phase current, times μ₀ and the series turns of a coil. */
  readonly drive: Complex;
}

/** Each field holds a complex number for each unknown. It is real but for `perDrive`. */
export interface Snapshot {
  readonly step: number;
  /** How far the rotor has turned since time 0. */
  readonly angle: number;
  readonly potential: Float64Array;
  /** Along the tangent: the field of one more tesla of remanence, and of a unit of drive in each current pattern. */
  readonly perTesla: Float64Array;
  readonly perDrive: readonly Float64Array[];
  /** The tangent's answer to a complex load. It holds until the next snapshot. */
  respond(loads: Float64Array): Float64Array;
}

export const sectorMeshes = stage(rememberingRefusals(meshSector), { budget: 6 });
const positions = stage(
  ({ mesh, angle }: { mesh: SectorMesh; angle: number }) => positionOf(mesh, angle),
  megabytes(14),
);

function asComplex(values: Float64Array): Float64Array {
  const pairs = new Float64Array(2 * values.length);
  for (let i = 0; i < values.length; i++) pairs[2 * i] = values[i];
  return pairs;
}

function unitLoads(
  mesh: SectorMesh,
  { magnetPermeability }: Materials,
): { ofTesla: Float64Array; ofDrives: Float64Array[] } {
  const [slots, poles] = [slotSampler(mesh), remanenceSampler(mesh)];
  const empty = (): Float64Array => new Float64Array(2 * mesh.unknownCount);
  const polarities = range(poles.length).flatMap((pole) => [(pole % 2 === 0 ? 1 : -1) / magnetPermeability, 0]);
  const currents = (pattern: CurrentPattern): number[] =>
    pattern.slots.slice(0, slots.length).flatMap(({ re, im }) => [re, im]);
  return {
    ofTesla: poles.load(polarities, empty()),
    ofDrives: mesh.input.symmetry.patterns.map((pattern) => slots.load(currents(pattern), empty())),
  };
}

/** `count` evenly spaced snapshots, from time 0 over one of the symmetry's windows. */
export function* snapshotsOf(problem: FieldProblem, count: number): Generator<Snapshot> {
  const mesh = sectorMeshes(problem.mesh);
  const { polePairs, windows } = problem.mesh.symmetry;
  const model = modelOf(mesh, problem.materials);
  const { ofTesla, ofDrives } = unitLoads(mesh, problem.materials);
  let last: Float64Array = new Float64Array(mesh.unknownCount);
  let beforeLast = last;
  for (let step = 0; step < count; step++) {
    const angle = (TWO_PI * step) / (windows * count);
    const { re, im } = mul(problem.drive, polar(1, polePairs * angle));
    const load = last.map(
      (_, i) => problem.remanence * ofTesla[2 * i] + re * ofDrives[0][2 * i] - im * ofDrives[0][2 * i + 1],
    );
    const start = step < 2 ? last : last.map((value, i) => 2 * value - beforeLast[i]);
    const solver = new Solver(model, positions({ mesh, angle: problem.poleAngle + angle }));
    [beforeLast, last] = [last, solver.solve(load, start)];
    positionSolved();
    const respond = (loads: Float64Array): Float64Array => solver.solveTangent(loads);
    yield {
      step,
      angle,
      potential: asComplex(last),
      perTesla: respond(ofTesla),
      perDrive: ofDrives.map(respond),
      respond,
    };
  }
}

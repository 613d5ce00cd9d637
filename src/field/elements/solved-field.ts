/** All that is kept of one nonlinear field. It holds for any speed, cuts and conductivities. */
import { halfArcOf } from '../../machine/magnet-body.js';
import { poleMagnets } from '../../machine/pole-outline.js';
import type { Symmetry } from '../../machine/symmetry.js';
import { ONE, polar } from '../../math/complex.js';
import { range } from '../../math/numbers.js';
import { radialSizeFor } from '../piece-modes.js';
import { type Linkages, LinkageSums } from './linkages.js';
import { type BasisSize, MagnetBasis } from './magnet-basis.js';
import { type Pattern, PatternSums, RotorProbe } from './rotor-patterns.js';
import { evenPositions, type GapImpedances, GapSums, GreenSums, type MagnetGreen } from './self-fields.js';
import { type FieldProblem, sectorMeshes, snapshotsOf } from './snapshots.js';
import { PeakSearch, type SteelPeaks } from './steel-peaks.js';

/** The highest orders that reach the magnets and the rotor's surface. `scale` 2 doubles every series. */
export interface Reach {
  readonly magnetOrder: number;
  readonly surfaceOrder: number;
  readonly scale: number;
}

export interface FieldRequest {
  readonly problem: FieldProblem;
  readonly reach: Reach;
  /** Whether the magnets' own currents, and those of a sleeve or hub, will act on the field. */
  readonly magnetsReact: boolean;
  readonly layersReact: boolean;
}

export interface SolvedField {
  /** The harmonics of the fundamental's field on the rotor, and their change with the remanence. */
  readonly main: readonly Pattern[];
  readonly perTesla: readonly Pattern[];
  /** For each current pattern, the field of a unit of drive along the tangent. */
  readonly perDrive: readonly (readonly Pattern[])[];
  readonly linkages: Linkages;
  readonly peaks: SteelPeaks;
  readonly green: MagnetGreen | undefined;
  readonly gap: GapImpedances | undefined;
}

/** The steps in a window follow the shortest wave that reaches the rotor, within limits, and each slot gets several. */
function stepsFor({ problem, reach }: FieldRequest): number {
  const { symmetry, stator, fineness } = problem.mesh;
  const wanted = Math.max(2.4 * reach.magnetOrder, 1.6 * reach.surfaceOrder) / symmetry.windows;
  const slotsPassed = stator.slots / symmetry.windows;
  const most = Math.min(72, Math.max(24, 28 * slotsPassed));
  return Math.ceil(fineness * Math.max(6, Math.min(most, wanted), 7 * slotsPassed));
}

const MOST_ACROSS = 96;
/** The steel over a buried block keeps short waves from it. */
const BURIED_SIZE: BasisSize = { across: 14, through: 5 };

/** The size across does not change with the thickness, so that fields of several thicknesses can be blended. */
export function basisSizeFor({ mesh: { pole } }: FieldProblem, { magnetOrder, scale }: Reach): BasisSize {
  if (pole.buried)
    return { across: Math.ceil(scale * BURIED_SIZE.across), through: Math.ceil(scale * BURIED_SIZE.through) };
  const [body] = poleMagnets(pole);
  const halfArc = halfArcOf(body, pole.magnetFace);
  const depth = pole.thickness / (pole.magnetFace - (pole.side * pole.thickness) / 2);
  return {
    across: Math.min(scale * MOST_ACROSS, Math.ceil(0.6 * magnetOrder * halfArc + 4 * scale)),
    through: radialSizeFor(depth, magnetOrder, scale),
  };
}

/** The orders within `highest` that the rotor sees of a current pattern. */
function ordersOf(own: number, { ripple }: Symmetry, highest: number): number[] {
  const lowest = own - ripple * Math.floor((own + highest) / ripple);
  return range(Math.floor((highest - lowest) / ripple) + 1).map((i) => lowest + i * ripple);
}

export function solveField(request: FieldRequest): SolvedField {
  const { problem, reach } = request;
  const { symmetry, stator, pole } = problem.mesh;
  const { polePairs, ripple, windows } = symmetry;
  const steps = stepsFor(request);
  const highest = Math.min((steps * windows - 1) / 2, Math.max(2 * reach.magnetOrder, reach.surfaceOrder));
  const mainOrders = range(Math.floor(highest / ripple)).map((i) => polePairs - (i + 1) * ripple);

  const mesh = sectorMeshes(problem.mesh);
  const basis = new MagnetBasis(poleMagnets(pole), basisSizeFor(problem, reach));
  const probe = new RotorProbe(mesh, basis, reach.surfaceOrder);
  const [main, perTesla] = [new PatternSums(probe, mainOrders), new PatternSums(probe, mainOrders)];
  const perDrive = symmetry.patterns.map(({ order }) => new PatternSums(probe, ordersOf(order, symmetry, highest)));
  const linkages = new LinkageSums(mesh, problem.drive, steps);
  const peaks = new PeakSearch(mesh);
  const green = request.magnetsReact
    ? new GreenSums(mesh, basis, evenPositions(symmetry, stator.slots, steps))
    : undefined;
  const gap = request.layersReact ? new GapSums(mesh, reach.surfaceOrder, [0, steps >> 1]) : undefined;

  for (const snapshot of snapshotsOf(problem, steps)) {
    // A real field's harmonic has twice the amplitude of its Fourier coefficient.
    const toPhasor = polar(2, -polePairs * snapshot.angle);
    main.add(snapshot.potential, snapshot.angle, toPhasor);
    perTesla.add(snapshot.perTesla, snapshot.angle, toPhasor);
    perDrive.forEach((sums, i) => sums.add(snapshot.perDrive[i], snapshot.angle, ONE));
    for (const sums of [linkages, peaks, green, gap]) sums?.add(snapshot);
  }
  return {
    main: main.patterns(),
    perTesla: perTesla.patterns(),
    perDrive: perDrive.map((sums) => sums.patterns()),
    linkages: linkages.result,
    peaks: peaks.result,
    green: green?.result,
    gap: gap?.result,
  };
}

const ROUGH_STEPS = 3;
const ROUGH_FINENESS = 0.6;

/** Good to about 1%, in a tenth of the time. */
export function roughLinkages(problem: FieldProblem): Linkages {
  const coarse = { ...problem, mesh: { ...problem.mesh, fineness: ROUGH_FINENESS } };
  const linkages = new LinkageSums(sectorMeshes(coarse.mesh), problem.drive, ROUGH_STEPS);
  for (const snapshot of snapshotsOf(coarse, ROUGH_STEPS)) linkages.add(snapshot);
  return linkages.result;
}

/** From a machine to the problem that the finite elements solve. */
import type { RotorGeometry } from '../../machine/geometry.js';
import { solidCoreOf } from '../../machine/cylinder.js';
import { windingOf } from '../../machine/machine-winding.js';
import { workingRemanence } from '../../machine/materials.js';
import { poleDimensions } from '../../machine/pole-outline.js';
import { bhCurveOf } from '../../machine/steels.js';
import { symmetryOf } from '../../machine/symmetry.js';
import type { Iron, Machine } from '../../machine/types.js';
import { poleAngleOf, type Winding } from '../../machine/winding.js';
import { type Complex, scale } from '../../math/complex.js';
import { METRES_PER_MM, MU0 } from '../../math/constants.js';
import { stage } from '../../math/stage.js';
import type { Saturation } from '../source.js';
import type { FieldProblem } from './snapshots.js';
import { steelCurve } from './steel-curve.js';

type Steel = Pick<Iron, 'material' | 'bhCurve' | 'stackingFactor'>;

const curves = stage((steel: Steel) => steelCurve(bhCurveOf(steel), steel.stackingFactor), { budget: 16 });

const poleAngles = stage((winding: Winding) => ({ angle: poleAngleOf(winding) }), { budget: 64 });

/** A solid hub fills the rotor. Round an outer rotor it is this many radii deep, over the pole pairs, which is as good as endless. */
const OUTER_HUB_DEPTH = 4;

/** The drive of one ampere. */
export function drivePerAmpere({ winding }: Machine): number {
  return (MU0 * winding.turnsPerCoil) / winding.parallelPaths;
}

/** For a machine with `iron`, under the fundamental `current`. `fineness` 2 halves the elements. */
export function problemOf(machine: Machine, rotor: RotorGeometry, current: Complex, fineness: number): FieldProblem {
  const { slots, statorRadiusMm, slot, magnet } = machine;
  const hub = solidCoreOf(machine);
  const { material, bhCurve, stackingFactor, statorYokeMm, rotorYokeMm } = machine.iron as Iron;
  const winding = windingOf(machine);
  const hubDepth = rotor.magnetFace * (rotor.side === 1 ? 1 : OUTER_HUB_DEPTH / rotor.polePairs);
  return {
    mesh: {
      stator: { slots, rotor: machine.rotor, statorRadiusMm, slot, statorYokeMm },
      pole: { ...poleDimensions(machine, rotor), rotorYokeMm: hub ? hubDepth / METRES_PER_MM : rotorYokeMm },
      surface: rotor.surface,
      symmetry: symmetryOf(winding),
      fineness,
    },
    materials: {
      curve: curves({ material, bhCurve, stackingFactor }),
      magnetPermeability: magnet.relativePermeability,
      hubPermeability: hub?.relativePermeability,
    },
    poleAngle: poleAngles(winding).angle,
    remanence: workingRemanence(magnet),
    drive: scale(current, drivePerAmpere(machine)),
  };
}

/** The ladder of currents rises by this share, once a current is large enough to saturate the tips. */
const CURRENT_STEP = 0.08;
const NOTICEABLE_FLUX_DENSITY = 0.2;

export function currentLadder(machine: Machine): Saturation['rung'] {
  const path = Math.min(machine.slot.openingMm, 2 * machine.airGapMm) * METRES_PER_MM;
  const noticeable = (NOTICEABLE_FLUX_DENSITY * path) / (2 * drivePerAmpere(machine));
  return (amplitude, coarseness = 1) => {
    const share = coarseness * CURRENT_STEP;
    const place = share * Math.round(Math.asinh(amplitude / noticeable) / share);
    return { amplitude: noticeable * Math.sinh(place), step: share * noticeable * Math.cosh(place) };
  };
}

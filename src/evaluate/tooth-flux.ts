/**
 * The flux density in the teeth of a stator of ideal iron, from a magnetic circuit. A tip is the part of a tooth that
 * overhangs the slot. Its root carries the gap flux that the overhang collects, and the leakage across the slot's opening.
 * The tooth's body carries the gap flux of a whole slot pitch, and the leakage across the slots on both its sides.
 */
import { type RotorGeometry, rotorGeometry, slotGeometry } from '../machine/geometry.js';
import { windingOf } from '../machine/machine-winding.js';
import { workingRemanence } from '../machine/materials.js';
import { symmetryOf } from '../machine/symmetry.js';
import type { Machine } from '../machine/types.js';
import { poleAngleOf } from '../machine/winding.js';
import { type Complex, mul, polar } from '../math/complex.js';
import { METRES_PER_MM, MU0, TWO_PI } from '../math/constants.js';
import { logThickness } from '../math/log-radius.js';
import { range, sum } from '../math/numbers.js';

/** The largest mean over a section of each part, at any rotor position, in the sheets of a usual stack, T. */
export interface ToothFluxDensities {
  readonly teeth: number;
  /** 0 if the teeth have none. */
  readonly tips: number;
}

/** Fluxes are for one metre of the stack, and those of the gap for one radian of it. */
interface Circuit {
  readonly gapPermeance: number;
  readonly openingPermeance: number;
  /** Of the slot's body, down to its bottom. */
  readonly bodyPermeance: number;
  /** From a slot's axis to the root of a tip. */
  readonly rootAngle: number;
  readonly hasTips: boolean;
}

/** Rotor positions in half an electrical period. The other half repeats them with the opposite sign. */
const POSITIONS = 24;
const MAGNET_WAVES = 8;
const STACKING_FACTOR = 0.95;

function circuitOf(machine: Machine, rotor: RotorGeometry): Circuit {
  const { slots, bore, shoulder, bottom, openingAngle, bodyAngle } = slotGeometry(machine);
  const { slot, magnet } = machine;
  const rootAngle = Math.PI / slots - (slot.toothWidthMm * METRES_PER_MM) / (bore + shoulder);
  const depth =
    logThickness(rotor.magnetFace, rotor.core) / magnet.relativePermeability + logThickness(bore, rotor.magnetFace);
  // Leakage also passes round the opening's mouth, in half circles that reach the rotor's core or the teeth's middles.
  const fringe = Math.max(0, Math.log((2 * Math.min(Math.PI / slots, depth)) / openingAngle)) / Math.PI;
  return {
    gapPermeance: MU0 / depth,
    openingPermeance: MU0 * (slot.openingDepthMm / slot.openingMm + fringe),
    bodyPermeance: (MU0 * logThickness(shoulder, bottom)) / (2 * bodyAngle),
    rootAngle,
    hasTips: slot.openingDepthMm > 0 && rootAngle > openingAngle / 2,
  };
}

/**
 * The magnets' flux into a smooth stator, from a north pole's axis to an angle. Each wave of the remanence crosses the gap
 * as it would between flat faces, so short waves leak back from pole to pole.
 */
function magnetFlux({ magnet }: Machine, rotor: RotorGeometry): (angle: number) => number {
  const [magnetDepth, gapDepth] = [rotor.core, rotor.bore].map((radius) => logThickness(radius, rotor.magnetFace));
  const waves = range(MAGNET_WAVES).map((i) => {
    const order = (2 * i + 1) * rotor.polePairs;
    const remanence = (4 * workingRemanence(magnet) * Math.sin((order * rotor.poleArc) / 2)) / (Math.PI * (2 * i + 1));
    const fall =
      Math.cosh(order * gapDepth) +
      (magnet.relativePermeability * Math.sinh(order * gapDepth)) / Math.tanh(order * magnetDepth);
    return { order, flux: (remanence * rotor.thickness) / (magnetDepth * order * fall) };
  });
  return (angle) => waves.reduce((total, { order, flux }) => total + flux * Math.sin(order * angle), 0);
}

/** The magnetomotive force across the gap under the tooth after each slot. Its mean over the stator is zero. */
function toothPotentials(slotCurrents: readonly number[]): number[] {
  let potential = 0;
  const potentials = slotCurrents.map((current) => (potential -= current));
  const mean = sum(potentials) / potentials.length;
  return potentials.map((each) => each - mean);
}

/** Under the fundamental `current`. */
export function toothFluxDensities(machine: Machine, current: Complex): ToothFluxDensities {
  const { slots, slot, winding: coils } = machine;
  const rotor = rotorGeometry(machine);
  const winding = windingOf(machine);
  const { gapPermeance, openingPermeance, bodyPermeance, rootAngle, hasTips } = circuitOf(machine, rotor);
  const [pitch, poleAngle] = [TWO_PI / slots, poleAngleOf(winding)];
  const ofMagnets = magnetFlux(machine, rotor);
  let [toothFlux, tipFlux] = [0, 0];
  for (let position = 0; position < POSITIONS; position++) {
    const turn = (Math.PI * position) / POSITIONS;
    const ampereTurns = mul(current, polar(coils.turnsPerCoil / coils.parallelPaths, turn));
    const currents = symmetryOf(winding).patterns[0].slots.map((phasor) => mul(ampereTurns, phasor).re);
    toothPotentials(currents).forEach((potential, tooth) => {
      const start = tooth * pitch - poleAngle - turn / rotor.polePairs;
      const gapFlux = (from: number, to: number): number =>
        ofMagnets(start + to) - ofMagnets(start + from) + gapPermeance * potential * (to - from);
      const [before, after] = [currents[tooth], currents[(tooth + 1) % slots]];
      const atShoulder = gapFlux(0, pitch) + openingPermeance * (after - before);
      toothFlux = Math.max(toothFlux, Math.abs(atShoulder), Math.abs(atShoulder + bodyPermeance * (after - before)));
      tipFlux = Math.max(
        tipFlux,
        Math.abs(gapFlux(0, rootAngle) - openingPermeance * before),
        Math.abs(gapFlux(pitch - rootAngle, pitch) + openingPermeance * after),
      );
    });
  }
  return {
    teeth: toothFlux / (STACKING_FACTOR * slot.toothWidthMm * METRES_PER_MM),
    tips: hasTips ? tipFlux / (STACKING_FACTOR * slot.openingDepthMm * METRES_PER_MM) : 0,
  };
}

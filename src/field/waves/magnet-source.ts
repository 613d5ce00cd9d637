import { solidCoreOf } from '../../machine/cylinder.js';
import { axialFill, meanOverPieces, type RotorGeometry } from '../../machine/geometry.js';
import { twistOf } from '../../machine/magnet-body.js';
import { workingRemanence } from '../../machine/materials.js';
import type { Machine } from '../../machine/types.js';
import { logThickness } from '../../math/log-radius.js';
import { sinc } from '../../math/numbers.js';

/** ∫ cos(order·θ) dθ over one pole's pieces, with θ from the pole's axis. */
function overPieces(rotor: RotorGeometry, order: number): number {
  if (rotor.pieceArc === rotor.piecePitch) return rotor.poleArc * sinc((order * rotor.poleArc) / 2);
  return rotor.piecesAcross * meanOverPieces(rotor, order) * rotor.pieceArc * sinc((order * rotor.pieceArc) / 2);
}

/** (1 − e^(−rate·depth))/rate, which stays finite at rate 0: the two-pole machine's r·ln r solution. */
function decayIntegral(rate: number, depth: number): number {
  return rate === 0 ? depth : -Math.expm1(-rate * depth) / rate;
}

/**
 * The amplitude of A = a·sin(order·θ) that the magnets set up on a smooth stator's surface, with θ from a north pole's
 * axis. `order` is an odd multiple of the pole pairs.
 *
 * By reciprocity it is the remanence, weighted with the field that a wave from the stator has inside the magnets.
 */
export function magnetPotential(machine: Machine, rotor: RotorGeometry, order: number): number {
  const { magnet } = machine;
  const hub = solidCoreOf(machine);
  const { side } = rotor;
  const strength = (workingRemanence(magnet) * axialFill(rotor) * 2 * rotor.polePairs) / Math.PI;
  const shift = twistOf(magnet.magnetisation, side, rotor.polePairs);
  const below = overPieces(rotor, order - shift);
  const above = shift === 0 ? below : overPieces(rotor, order + shift);
  // Remanence is radial·cos(order·θ) outwards plus tangential·sin(order·θ) along θ.
  const radial = (strength * (below + above)) / 2;
  const tangential = (strength * (above - below)) / 2;

  const depth = logThickness(rotor.core, rotor.magnetFace);
  const contrast = hub ? magnet.relativePermeability / hub.relativePermeability : 0;
  const fall = Math.exp(-order * depth);
  const echo = ((1 - contrast) / (1 + contrast)) * fall;
  const direct = rotor.magnetFace * decayIntegral(order + side, depth) * (radial - side * tangential);
  const reflected = echo * rotor.core * decayIntegral(order - side, depth) * (radial + side * tangential);

  const gap = order * logThickness(rotor.magnetFace, rotor.bore);
  const stiffness =
    (1 - echo * fall) * Math.cosh(gap) + magnet.relativePermeability * (1 + echo * fall) * Math.sinh(gap);
  return (direct + reflected) / stiffness;
}

/**
 * The third harmonic of the back-EMF is in step in all three phases, so it drives a current round a delta. That current
 * is not part of the solution. It is estimated here, between ideal iron and with flat magnets bent into arcs.
 */
import { rounded } from '../errors.js';
import { magnetPotential } from '../field/waves/magnet-source.js';
import { isFlat, rotorGeometry } from '../machine/geometry.js';
import { windingOf } from '../machine/machine-winding.js';
import type { Machine } from '../machine/types.js';
import { windingFactor } from '../machine/winding.js';
import { abs, complex, ZERO } from '../math/complex.js';
import { TWO_PI } from '../math/constants.js';
import { largest } from '../math/numbers.js';
import { NO_BIAS } from '../supply/bias.js';
import { harmonicLine } from '../supply/harmonics.js';
import { phaseResistance } from '../survival/copper.js';
import { assemble } from './assembly.js';
import { PointField } from './point-field.js';
import type { Design } from './types.js';

/** A winding factor, or a share of the fundamental's flux linkage, that counts as none. */
const NEGLIGIBLE = 1e-6;

export interface CirculatingCurrent {
  readonly peakA: number;
  readonly copperLossW: number;
  /** Its own, without its interference with the other waves. */
  readonly rotorLossW: number;
}

function withIdealIron(machine: Machine): Machine {
  const ideal = { ...machine, iron: undefined, inset: undefined };
  if (!isFlat(machine.magnet)) return ideal;
  const arcFraction = Math.min(1, (rotorGeometry(machine).poleArc * machine.poles) / TWO_PI);
  return { ...ideal, magnet: { ...machine.magnet, shape: 'arc', arcFraction, magnetisation: 'parallel' } };
}

/** Undefined if the magnets induce no third harmonic. */
export function circulatingCurrent({ machine, model }: Design, speedRpm: number): CirculatingCurrent | undefined {
  const assembly = assemble(withIdealIron(machine), model, 1);
  const { rotor, winding } = assembly;
  const [first, third] = [rotor.polePairs, 3 * rotor.polePairs].map((order) =>
    Math.abs(windingFactor(winding, order) * magnetPotential(assembly.machine, rotor, order)),
  );
  if (third <= NEGLIGIBLE * first) return undefined;

  // With sequence 3, each phase lags by whole turns.
  const lines = [1, 3].map((order) => ({
    ...harmonicLine({ order, sequence: order, peakA: 1 }, (speedRpm / 60) * rotor.polePairs),
    needsImpedance: true,
  }));
  const field = new PointField(assembly, lines, speedRpm, NO_BIAS);
  const { angularFrequency } = lines[1];
  const { ohms } = phaseResistance(machine);
  const inductance = field.inductance(1);
  const impedance = complex(ohms - angularFrequency * inductance.im, angularFrequency * inductance.re);
  const peakA = (angularFrequency * abs(field.magnetLinkage) * third) / (first * abs(impedance));

  const [ahead, idle, behind] = [peakA, 0, -peakA].map((current) => {
    const { magnets, sleeve, hub } = field.response.losses(field.loaded.excite([ZERO, complex(current)]));
    return magnets + sleeve + hub;
  });
  return { peakA, copperLossW: 1.5 * ohms * peakA ** 2, rotorLossW: Math.max(0, (ahead + behind) / 2 - idle) };
}

export function* circulatingCurrentWarning(design: Design): Generator<string> {
  const { machine, operatingPoints } = design;
  const speedRpm = largest(operatingPoints.map((point) => point.speedRpm));
  if (machine.winding.connection !== 'delta' || speedRpm === 0) return;
  const winding = windingOf(machine);
  if (windingFactor(winding, 3 * winding.polePairs) < NEGLIGIBLE) return;
  const start =
    'machine.winding.connection is "delta", round which the third harmonic of the back-EMF drives a current';
  if (machine.buried) {
    yield `${start}. The results leave it out, and its size is not estimated for buried magnets.`;
    return;
  }
  const found = circulatingCurrent(design, speedRpm);
  if (found) {
    yield (
      `${start} of about ${rounded(found.peakA, 2)} A peak at ${speedRpm} rpm. The results leave it out. On its own ` +
      `it would lose ${rounded(found.rotorLossW, 2)} W in the rotor and ${rounded(found.copperLossW, 2)} W in the copper.` +
      (machine.iron ? ' This estimate is for ideal iron, and saturation changes it.' : '')
    );
  } else if (machine.iron) {
    yield `${start}. The magnets induce none in ideal iron, but saturation does, and the results leave it out.`;
  }
}

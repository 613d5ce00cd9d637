/** Readings of the solved field that are not losses. */
import { InputError, rounded } from '../errors.js';
import { METRES_PER_MM, TWO_PI } from '../math/constants.js';
import { NO_BIAS } from '../supply/bias.js';
import { assemble } from './assembly.js';
import { linesOf, PointField } from './point-field.js';
import type { PointSolution } from './solve-point.js';
import type { Design } from './types.js';

export interface PhaseImpedance {
  /** Stands for the rotor's loss alone: Polinder's magnet-loss resistance, in series form. */
  readonly resistanceOhm: number;
  /** With slot leakage, and without the end winding. */
  readonly inductanceH: number;
}

export function standstillImpedance({ machine, model }: Design, frequencyHz: number): PhaseImpedance {
  const assembly = assemble(machine, model, 1);
  const harmonics = [{ frequencyHz, sequence: 1, peakA: 1 }];
  const lines = linesOf(assembly, { speedRpm: 0, currentPeakA: 0, harmonics, weight: 1 });
  const { re, im } = new PointField(assembly, lines, 0, NO_BIAS).inductance(1);
  return { resistanceOhm: 0 - TWO_PI * frequencyHz * im, inductanceH: re };
}

export interface FieldWave {
  /** Mechanical. Positive if the wave overtakes the rotor. */
  readonly order: number;
  readonly rotorFrequencyHz: number;
  /** Amplitude. */
  readonly radialFluxDensityT: number;
}

/** The waves on a circle between magnets and bore. Inside a conducting sleeve, that sleeve's own currents are left out. */
export function wavesAt({ field, feed }: PointSolution, radiusMm: number): FieldWave[] {
  const { rotor } = field.assembly;
  const radius = radiusMm * METRES_PER_MM;
  if (!((radius - rotor.magnetFace) * (rotor.bore - radius) >= -1e-15)) {
    const [face, bore] = [rotor.magnetFace, rotor.bore].map((end) => rounded(end / METRES_PER_MM, 6));
    throw new InputError(
      `radiusMm is ${radiusMm}, and must lie between the magnets' face at ${face} and the bore at ${bore}.`,
    );
  }
  return field.loaded.gapWaves(feed.currents, radius).map(({ order, angularFrequency, potential }) => ({
    order,
    rotorFrequencyHz: angularFrequency / TWO_PI,
    radialFluxDensityT: (Math.abs(order) * potential) / radius,
  }));
}

import type { Line } from '../field/source.js';
import { abs, arg, type Complex, polar } from '../math/complex.js';
import { RADIANS_PER_DEGREE, TWO_PI } from '../math/constants.js';
import type { Harmonic, Sequence } from './types.js';

/**
 * A rotor at rest is treated as creeping, so that its loss is the mean over its positions and continuous in speed.
 * This electrical frequency, Hz, stands in for 0 when waves are sorted by frequency.
 */
const CREEP_HZ = 1e-3 / Math.PI;

export function sequenceNumber(sequence: Sequence): number {
  if (typeof sequence === 'number') return sequence;
  return sequence === 'positive' ? 1 : -1;
}

export function sequenceName(sequence: number): Sequence {
  if (Math.abs(sequence) !== 1) return sequence;
  return sequence === 1 ? 'positive' : 'negative';
}

export function orderOf(frequencyHz: number, electricalHz: number): number {
  return frequencyHz / Math.max(electricalHz, CREEP_HZ);
}

export function harmonicLine(harmonic: Harmonic, electricalHz: number): Line {
  const { frequencyHz, order = orderOf(frequencyHz ?? NaN, electricalHz) } = harmonic;
  return {
    order,
    angularFrequency: TWO_PI * (frequencyHz ?? order * electricalHz),
    sequence: sequenceNumber(harmonic.sequence),
    carrier: 0,
    roughPeak: harmonic.peakA,
  };
}

export function harmonicPhasor({ peakA, phaseDeg = 0 }: Harmonic): Complex {
  return polar(peakA, phaseDeg * RADIANS_PER_DEGREE);
}

/** A line and its current, in the form that an operating point's `harmonics` takes. */
export function describeLine(line: Line, current: Complex): Harmonic {
  return {
    frequencyHz: line.angularFrequency / TWO_PI,
    sequence: sequenceName(line.sequence),
    peakA: abs(current),
    phaseDeg: arg(current) / RADIANS_PER_DEGREE,
  };
}

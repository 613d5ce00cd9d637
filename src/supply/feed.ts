/** From an operating point to the sinusoids of its phase current. */
import { abs, add, type Complex, complex, mul, polar } from '../math/complex.js';
import { RADIANS_PER_DEGREE } from '../math/constants.js';
import { harmonicLine, harmonicPhasor, sequenceNumber } from './harmonics.js';
import type { Line, OperatingPoint, Terminals } from './types.js';

export interface Feed {
  /** One phasor for each line. */
  readonly currents: readonly Complex[];
  readonly currentAngleDeg: number;
  readonly voltagePeakV: number;
  readonly modulationIndex?: number;
  readonly overlapDeg?: number;
}

/** All that `supplyLines` reads of a point, besides its speed. */
export function supplyKey({ harmonics = [] }: OperatingPoint): number[] {
  const key: number[] = [];
  for (const { order = 0, frequencyHz = 0, sequence, peakA } of harmonics)
    key.push(order, frequencyHz, sequenceNumber(sequence), peakA);
  return key;
}

export function supplyLines(point: OperatingPoint, electricalHz: number): Line[] {
  const fundamental = { order: 1, sequence: 1, peakA: 1 };
  return [fundamental, ...(point.harmonics ?? [])].map((harmonic) => harmonicLine(harmonic, electricalHz));
}

export function feedPoint(point: OperatingPoint, lines: readonly Line[], terminals: Terminals): Feed {
  const { currentAngleDeg = 0, harmonics = [] } = point;
  const current = polar(
    point.currentPeakA ?? Math.SQRT2 * (point.currentRmsA ?? NaN),
    currentAngleDeg * RADIANS_PER_DEGREE,
  );
  const linkage = add(terminals.magnetLinkage, mul(terminals.inductance(0), current));
  const voltagePeakV = abs(mul(complex(0, lines[0].angularFrequency), linkage));
  return { currents: [current, ...harmonics.map(harmonicPhasor)], currentAngleDeg, voltagePeakV };
}

/**
 * What a delta does between a converter's terminals and the phases. Phase A lies between terminals A and B. Its voltage
 * is √3 times a terminal's and its current 1/√3 of a line's, and both lead by 30° in positive sequence and lag by 30°
 * in negative sequence.
 */
import type { Winding } from '../machine/winding.js';
import { type Complex, ONE, polar } from '../math/complex.js';

type Connected = Pick<Winding, 'connection'>;

/** A phase's voltage over a terminal's against their star point. It is also a line's current over a phase's. */
export function connectionRatio({ connection }: Connected): number {
  return connection === 'delta' ? Math.sqrt(3) : 1;
}

/**
 * How a harmonic that a converter would put on a star is turned in a delta with the same fundamental phase. The
 * converter runs 30° late, which turns the harmonic by `multiple` times that angle.
 */
export function connectionTurn({ connection }: Connected, multiple: number, sequence: number): Complex {
  return connection === 'delta' ? polar(1, ((sequence - multiple) * Math.PI) / 6) : ONE;
}

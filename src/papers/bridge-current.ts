/** The phase current of a six-pulse bridge that draws a smooth direct current (the load of Polinder 1997). */
import { type Complex, complex, mul, polar, sub } from '../math/complex.js';
import { sinc } from '../math/numbers.js';

/**
 * Phase A's phasor of one order (1, 5, 7, 11, …), into the machine, per ampere of direct current. Angles are in
 * radians. During the overlap the current rises as cos α − cos(α + t).
 */
export function bridgeCurrent(order: number, firingAngle: number, overlap: number): Complex {
  const block = polar((-4 * Math.sin((order * Math.PI) / 3)) / (Math.PI * order), -order * firingAngle);
  if (overlap < 1e-5) return block;
  const integral = (rate: number, phase: number): Complex =>
    polar(overlap * sinc((rate * overlap) / 2), phase + (rate * overlap) / 2);
  const slope = sub(integral(1 - order, firingAngle), integral(-1 - order, -firingAngle));
  const rise = 2 * Math.sin(firingAngle + overlap / 2) * Math.sin(overlap / 2);
  return mul(block, mul(slope, complex(0, -0.5 / rise)));
}

/**
 * Brings a saturating field to a current whose amplitude and angle are both unknown. The tangent at a bias has the
 * exact gradients of torque and voltage, but not their curvature, so each step is kept within a trust region.
 */
import type { Bias, Saturation } from '../field/source.js';
import { abs, add, arg, type Complex, conj, mul, polar, scale, sub, ZERO } from '../math/complex.js';
import { TWO_PI } from '../math/constants.js';

/** The currents about which fields are solved. */
export interface Ladder {
  nearest(current: Complex): Bias;
  /** The longest step from a bias. */
  stride(bias: Bias): number;
  /** Beyond this amplitude the steel is as good as air, and no current is sought. */
  readonly top: number;
}

const STRIDE_SHARE = 0.7;
/** In steps of the ladder at zero current. */
const LEAST_STRIDE = 50;
const TOP = 5000;

/** Rungs lie as far apart in angle as in amplitude, unless `angle` is given. `coarseness` multiplies their spacing. */
export function ladderOf(saturation: Saturation, coarseness = 1, angle?: number): Ladder {
  const firstStep = saturation.rung(0).step;
  return {
    nearest(current) {
      const { amplitude, step } = saturation.rung(abs(current), coarseness);
      // Both axes have rungs on them.
      const grain = TWO_PI / (4 * Math.max(1, Math.round((TWO_PI * amplitude) / (4 * step))));
      const rounded = angle ?? grain * Math.round(arg(current) / grain) + 0;
      return { current: amplitude === 0 ? ZERO : polar(amplitude, rounded), spread: step };
    },
    stride: (bias) => Math.max(STRIDE_SHARE * abs(bias.current), LEAST_STRIDE * firstStep),
    top: TOP * firstStep,
  };
}

/** Distances from a bias, in steps of the ladder. No current is farther than the first from its nearest rung. */
export const HALF_DIAGONAL = 0.71;
const NEAR = 1;
/** A current that hops between rungs may stay this far from the best of them. */
const TOLERABLE = 2;
const MOST_STEPS = 24;

export interface Walk<Found> {
  readonly found: Found;
  readonly isSettled: boolean;
  readonly isPastTop?: boolean;
}

/** `solve` gives the current that the tangent at a bias asks for. It may trust that tangent as far as `radius`. */
export function walk<Found extends { readonly current: Complex }>(
  ladder: Ladder,
  start: Complex,
  solve: (bias: Bias, radius: number) => Found,
): Walk<Found> {
  const visited: { bias: Bias; found: Found; distance: number }[] = [];
  let [bias, trust, lastStep] = [ladder.nearest(start), 1, ZERO];
  while (visited.length === 0 || (visited.length < MOST_STEPS && abs(bias.current) <= ladder.top)) {
    const shortest = HALF_DIAGONAL * bias.spread;
    const radius = Math.max(trust * ladder.stride(bias), shortest);
    const found = solve(bias, radius);
    const step = sub(found.current, bias.current);
    const distance = abs(step) / bias.spread;
    if (distance <= NEAR) return { found, isSettled: true };
    visited.push({ bias, found, distance });
    const next = ladder.nearest(add(bias.current, scale(step, Math.min(1, Math.max(radius, bias.spread) / abs(step)))));
    const returns = visited.some((earlier) => abs(sub(earlier.bias.current, next.current)) < 1e-6 * next.spread);
    if (returns && (radius === shortest || distance <= TOLERABLE)) break;
    if (returns || mul(step, conj(lastStep)).re < 0) trust /= 2;
    [bias, lastStep] = [next, step];
  }
  const isPastTop = abs(bias.current) > ladder.top;
  const best = visited.reduce((nearest, other) => (other.distance < nearest.distance ? other : nearest));
  return { found: best.found, isSettled: best.distance <= TOLERABLE && !isPastTop, isPastTop };
}

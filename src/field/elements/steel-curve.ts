/** A stack's H(B): a monotone cubic through the sheet's points (Fritsch and Butland 1984), with slope μ₀ beyond the last. */
import type { BhCurve } from '../../machine/types.js';
import { MU0 } from '../../math/constants.js';

/** For each piece, the B at which it starts and the four coefficients of μ₀H from there. */
export function steelCurve(points: BhCurve, stackingFactor: number): Float64Array {
  const strengths = points.map(([strength]) => MU0 * strength);
  const densities = points.map(([, density], i) => stackingFactor * density + (1 - stackingFactor) * strengths[i]);
  const steps = densities.slice(1).map((density, i) => density - densities[i]);
  const secants = steps.map((step, i) => (strengths[i + 1] - strengths[i]) / step);
  const last = steps.length - 1;
  const slopes = densities.map((_, i) => {
    if (i === 0 || last === 0) return secants[0];
    if (i > last) {
      const onwards =
        secants[last] + (steps[last] * (secants[last] - secants[last - 1])) / (steps[last] + steps[last - 1]);
      return Math.max(onwards, secants[last] / 3);
    }
    const [before, after] = [2 * steps[i] + steps[i - 1], steps[i] + 2 * steps[i - 1]];
    return (before + after) / (before / secants[i - 1] + after / secants[i]);
  });
  const cubics = steps.flatMap((step, i) => [
    densities[i],
    strengths[i],
    slopes[i],
    (3 * secants[i] - 2 * slopes[i] - slopes[i + 1]) / step,
    (slopes[i] + slopes[i + 1] - 2 * secants[i]) / (step * step),
  ]);
  return Float64Array.from([...cubics, densities[last + 1], strengths[last + 1], 1, 0, 0]);
}

import { largest, smallest } from '../math/numbers.js';
import type { Point } from './dominance.js';

/** How one objective maps to 0 … 1: by its logarithm if all values were positive, since losses span decades. */
export interface Scale {
  readonly min: number;
  readonly max: number;
  readonly log: boolean;
}

export function scalesOf(points: readonly Point[]): Scale[] {
  return (points[0] ?? []).map((_, m) => {
    const values = points.map((point) => point[m]);
    const min = smallest(values);
    return { min, max: largest(values), log: min > 0 };
  });
}

export function scaled(point: Point, scales: readonly Scale[]): Point {
  return scales.map(({ min, max, log }, m) => {
    if (min === max) return 0;
    return log ? Math.log(point[m] / min) / Math.log(max / min) : (point[m] - min) / (max - min);
  });
}

/** The index of a front's knee: the point nearest to the best of every objective, once all are scaled. */
export function kneeOf(points: readonly Point[]): number {
  const scales = scalesOf(points);
  const distances = points.map((point) => Math.hypot(...scaled(point, scales)));
  return distances.indexOf(smallest(distances));
}

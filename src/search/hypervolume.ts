import { InputError } from '../errors.js';
import { Front, type Point } from './dominance.js';

/** The area that a growing set of 2-D points dominates, kept as a staircase that rises in x and falls in y. */
class Staircase {
  area = 0;
  private readonly xs: number[] = [];
  private readonly ys: number[] = [];

  constructor(private readonly reference: Point) {}

  add([x, y]: Point): void {
    const { xs, ys } = this;
    let first = 0;
    for (let end = xs.length; first < end;) {
      const middle = (first + end) >> 1;
      if (xs[middle] <= x) first = middle + 1;
      else end = middle;
    }
    let top = first === 0 ? this.reference[1] : ys[first - 1];
    if (top <= y) return;
    let left = x;
    let last = first;
    for (; last < xs.length && ys[last] >= y; last++) {
      this.area += (xs[last] - left) * (top - y);
      left = xs[last];
      top = ys[last];
    }
    this.area += ((last < xs.length ? xs[last] : this.reference[0]) - left) * (top - y);
    xs.splice(first, last - first, x);
    ys.splice(first, last - first, y);
  }
}

/** Sweeps along the last objective. Each point adds what it alone dominates in the others, up to the reference. */
function volume(points: readonly Point[], reference: Point, size: number): number {
  const last = size - 1;
  const sorted = points.toSorted((a, b) => a[last] - b[last]);
  if (size === 1) return sorted.length === 0 ? 0 : reference[0] - sorted[0][0];
  const stairs = new Staircase(reference);
  let total = 0;
  sorted.forEach((point, i) => {
    const before = stairs.area;
    if (size <= 3) {
      stairs.add(point);
      total += (stairs.area - before) * (size === 3 ? reference[last] - point[last] : 1);
      return;
    }
    const corner = point.slice(0, last);
    const overlaps = new Front(
      sorted
        .slice(0, i)
        .map((other) => ({ objectives: corner.map((value, m) => Math.max(value, other[m])), violation: 0 })),
    );
    const box = corner.reduce((product, value, m) => product * (reference[m] - value), 1);
    const shared = volume(
      overlaps.members.map((member) => member.objectives),
      reference,
      last,
    );
    total += (box - shared) * (reference[last] - point[last]);
  });
  return total;
}

/** The volume between the points and a reference point, all objectives minimised. Points beyond it add nothing. */
export function hypervolume(points: readonly Point[], reference: Point): number {
  const wrong = [reference, ...points].find(
    (point) => point.length !== reference.length || !point.every(Number.isFinite),
  );
  if (wrong || reference.length === 0) {
    throw new InputError(
      `hypervolume needs points of ${reference.length} finite numbers, like its reference, and got [${wrong}].`,
    );
  }
  const inside = points.filter((point) => point.every((value, m) => value < reference[m]));
  return volume(inside, reference, reference.length);
}

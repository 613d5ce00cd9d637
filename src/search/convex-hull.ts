/** The trade between two objectives, as far as a fixed rate of exchange between them can choose. */

export type Pair = readonly [x: number, y: number];

/** How much y falls for each unit that x rises. */
export function fallRate(from: Pair, to: Pair): number {
  return (from[1] - to[1]) / (to[0] - from[0]);
}

/**
 * The corners of the lower convex hull, from the least x to the least y, by Andrew's monotone chain. Each step along it
 * gains less than the one before. Of equal points, the first is taken.
 */
export function lowerHull<T>(items: readonly T[], pairOf: (item: T) => Pair): T[] {
  const rate = (from: T, to: T): number => fallRate(pairOf(from), pairOf(to));
  const hull: T[] = [];
  for (const item of items.toSorted((a, b) => pairOf(a)[0] - pairOf(b)[0] || pairOf(a)[1] - pairOf(b)[1])) {
    if (hull.length > 0 && pairOf(item)[1] >= pairOf(hull[hull.length - 1])[1]) continue;
    for (let n = hull.length; n > 1 && rate(hull[n - 2], hull[n - 1]) <= rate(hull[n - 1], item); n--) hull.pop();
    hull.push(item);
  }
  return hull;
}

/** The index of the last corner whose step gains at least the hull's mean rate. It lies furthest below the hull's chord. */
export function elbowOf(hull: readonly Pair[]): number {
  const mean = fallRate(hull[0], hull[hull.length - 1]);
  return hull.findLastIndex((corner, i) => i === 0 || fallRate(hull[i - 1], corner) >= mean);
}

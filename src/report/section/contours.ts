/** Contours of a field that is linear on each triangle, by marching triangles, as short SVG paths. */
import { distance, type Point } from '../../machine/outline.js';

export interface Facet {
  readonly corners: readonly Point[];
  readonly values: readonly number[];
}

type Segment = readonly [from: Point, to: Point];

/** Ends nearer than a micrometre are one point. Two coordinates of up to 30 m fit in one exact number. */
const keyOf = ([x, y]: Point): number => Math.round(1e6 * x + 0.123) * 2 ** 26 + Math.round(1e6 * y + 0.123);

/** The part of a facet that lies at or above a level, anticlockwise, and the edge of it that the level cuts. */
function clip({ corners, values }: Facet, level: number): { polygon: Point[]; cut: Segment | undefined } {
  const [a, b, c] = corners;
  const order = (b[0] - a[0]) * (c[1] - a[1]) > (c[0] - a[0]) * (b[1] - a[1]) ? [0, 1, 2, 0] : [0, 2, 1, 0];
  const polygon: Point[] = [];
  let leaving: Point | undefined;
  let entering: Point | undefined;
  for (let side = 0; side < 3; side++) {
    const [i, j] = [order[side], order[side + 1]];
    const isInside = values[i] >= level;
    if (isInside) polygon.push(corners[i]);
    if (isInside === values[j] >= level) continue;
    const share = (level - values[i]) / (values[j] - values[i]);
    const [from, to] = [corners[i], corners[j]];
    const crossing: Point = [from[0] + share * (to[0] - from[0]), from[1] + share * (to[1] - from[1])];
    polygon.push(crossing);
    if (isInside) leaving = crossing;
    else entering = crossing;
  }
  return { polygon, cut: leaving && entering && [leaving, entering] };
}

/** Directed segments, of which two that run against each other cancel. */
class Segments {
  private readonly byStart = new Map<number, { segment: Segment; end: number }[]>();

  add(segment: Segment): void {
    const [start, end] = [keyOf(segment[0]), keyOf(segment[1])];
    if (start === end) return;
    const opposites = this.byStart.get(end) ?? [];
    const opposite = opposites.findIndex((other) => other.end === start);
    if (opposite >= 0) opposites.splice(opposite, 1);
    else this.byStart.set(start, [...(this.byStart.get(start) ?? []), { segment, end }]);
  }

  /** Joins them end to start, and uses them up. Open lines are followed from their beginnings. */
  chains(): Point[][] {
    const ends = new Set([...this.byStart.values()].flatMap((list) => list.map(({ end }) => end)));
    const starts = [...this.byStart.keys()];
    const chains: Point[][] = [];
    for (const start of [...starts.filter((key) => !ends.has(key)), ...starts]) {
      for (let next; (next = this.byStart.get(start)?.pop());) {
        const chain = [next.segment[0]];
        for (; next; next = this.byStart.get(next.end)?.pop()) chain.push(next.segment[1]);
        chains.push(chain);
      }
    }
    return chains;
  }
}

/** The lines on which the field has this value. */
export function contourLines(facets: readonly Facet[], level: number): Point[][] {
  const segments = new Segments();
  for (const facet of facets) {
    const { values } = facet;
    if (values[0] >= level === values[1] >= level && values[1] >= level === values[2] >= level) continue;
    segments.add(clip(facet, level).cut as Segment);
  }
  return segments.chains();
}

/** The closed borders of where the field has at least this value. Those of holes run clockwise. */
export function bordersAbove(facets: readonly Facet[], level: number): Point[][] {
  const segments = new Segments();
  for (const facet of facets) {
    if (Math.max(...facet.values) < level) continue;
    const { polygon } = clip(facet, level);
    polygon.forEach((point, i) => segments.add([point, polygon[(i + 1) % polygon.length]]));
  }
  return segments.chains();
}

function distanceFromSegment(point: Point, [from, to]: Segment): number {
  const [dx, dy] = [to[0] - from[0], to[1] - from[1]];
  const along = ((point[0] - from[0]) * dx + (point[1] - from[1]) * dy) / (dx * dx + dy * dy || 1);
  const share = Math.min(1, Math.max(0, along));
  return distance(point, [from[0] + share * dx, from[1] + share * dy]);
}

/** Fewer points, on a line that strays by at most `tolerance` (Douglas and Peucker 1973). */
export function simplified(line: readonly Point[], tolerance: number): Point[] {
  const chord: Segment = [line[0], line[line.length - 1]];
  let [farthest, most] = [0, tolerance];
  for (let i = 1; i < line.length - 1; i++) {
    const away = distanceFromSegment(line[i], chord);
    if (away > most) [farthest, most] = [i, away];
  }
  if (farthest === 0) return [...chord];
  return [
    ...simplified(line.slice(0, farthest + 1), tolerance),
    ...simplified(line.slice(farthest), tolerance).slice(1),
  ];
}

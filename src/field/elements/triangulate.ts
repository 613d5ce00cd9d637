/** A constrained Delaunay triangulation of regions, with triangles of a given size at each point. */
import Constrainautor from '@kninnug/constrainautor';
import Delaunator from 'delaunator';
import { alongEdge, angleOf, type Corner, distance, type Point, radiusOf, type Region } from '../../machine/outline.js';
import { largest, range, smallest } from '../../math/numbers.js';

export interface Triangulation {
  readonly points: readonly Point[];
  /** Three points each, and the index of the last region that covers it. */
  readonly triangles: readonly { readonly corners: readonly number[]; readonly region: number }[];
}

/** The length of an edge at a point. Along an arc it may be shorter, so that its chords stay near it. */
export type SizeAt = (point: Point, isOnArc: boolean) => number;

/** Points closer than this, in metres, are one. */
export const SAME_POINT = 1e-8;
const STEPS_ALONG_AN_EDGE = 48;
const SMOOTHING_PASSES = 2;

/** The share of the way along an edge at which a point lies, or NaN if it lies beside it. */
function shareAlong(from: Corner, to: Point, point: Point): number {
  const share = from.arc
    ? (angleOf(point) - angleOf(from.at)) / (angleOf(to) - angleOf(from.at))
    : distance(from.at, point) / distance(from.at, to);
  return distance(alongEdge(from, to, share), point) < SAME_POINT ? share : NaN;
}

/** The regions' edges, each cut at every corner that lies on it, and then to size. Regions that touch share points. */
class Boundaries {
  readonly points: Point[] = [];
  readonly segments: [number, number][] = [];
  readonly polygons: number[][];
  private readonly corners: number[];
  private readonly chains = new Map<string, number[]>();

  constructor(
    regions: readonly Region[],
    private readonly sizeAt: SizeAt,
  ) {
    const indices = regions.map(({ corners }) => corners.map(({ at }) => this.indexOf(at)));
    this.corners = range(this.points.length);
    this.polygons = regions.map(({ corners }, region) =>
      corners.flatMap(({ arc }, i) =>
        this.edge(indices[region][i], indices[region][(i + 1) % corners.length], arc === true),
      ),
    );
  }

  private indexOf(point: Point): number {
    const known = this.points.findIndex((other) => distance(point, other) < SAME_POINT);
    return known < 0 ? this.points.push(point) - 1 : known;
  }

  /** Its points, without the last. */
  private edge(from: number, to: number, arc: boolean): number[] {
    if (from === to) return [];
    const stops = this.corners
      .map((corner) => ({
        corner,
        share: shareAlong({ at: this.points[from], arc }, this.points[to], this.points[corner]),
      }))
      .filter(({ corner, share }) => corner !== from && corner !== to && share > 0 && share < 1)
      .sort((a, b) => a.share - b.share);
    const path = [from, ...stops.map(({ corner }) => corner), to];
    return path.slice(1).flatMap((end, i) => {
      const chain = this.chain(Math.min(path[i], end), Math.max(path[i], end), arc);
      return (path[i] < end ? chain : chain.toReversed()).slice(0, -1);
    });
  }

  private chain(from: number, to: number, arc: boolean): number[] {
    const key = `${from} ${to} ${arc}`;
    const known = this.chains.get(key);
    if (known) return known;
    const at = (share: number): Point => alongEdge({ at: this.points[from], arc }, this.points[to], share);
    const counts = [0];
    for (let step = 0; step < STEPS_ALONG_AN_EDGE; step++) {
      const [start, middle, end] = [0, 0.5, 1].map((part) => at((step + part) / STEPS_ALONG_AN_EDGE));
      counts.push(counts[step] + distance(start, end) / this.sizeAt(middle, arc));
    }
    // An arc has two chords at least, which keeps it apart from a straight edge between the same corners.
    const pieces = Math.max(arc ? 2 : 1, Math.round(counts[STEPS_ALONG_AN_EDGE] + 0.2));
    const inner = range(pieces - 1).map((i) => {
      const wanted = (counts[STEPS_ALONG_AN_EDGE] * (i + 1)) / pieces;
      const step = counts.findIndex((count) => count >= wanted) - 1;
      return (
        this.points.push(
          at((step + (wanted - counts[step]) / (counts[step + 1] - counts[step])) / STEPS_ALONG_AN_EDGE),
        ) - 1
      );
    });
    const chain = [from, ...inner, to];
    for (let i = 1; i < chain.length; i++) this.segments.push([chain[i - 1], chain[i]]);
    this.chains.set(key, chain);
    return chain;
  }

  /** The last region that holds a point, or −1. */
  regionAt([x, y]: Point): number {
    return this.polygons.findLastIndex((polygon) => {
      let isInside = false;
      for (let i = 0, j = polygon.length - 1; i < polygon.length; j = i++) {
        const a = this.points[polygon[i]];
        const b = this.points[polygon[j]];
        if (a[1] > y !== b[1] > y && x < a[0] + ((y - a[1]) * (b[0] - a[0])) / (b[1] - a[1])) isInside = !isInside;
      }
      return isInside;
    });
  }
}

function distanceToSegment(point: Point, a: Point, b: Point): number {
  const x = b[0] - a[0];
  const y = b[1] - a[1];
  const share = Math.min(1, Math.max(0, ((point[0] - a[0]) * x + (point[1] - a[1]) * y) / (x * x + y * y)));
  return radiusOf([a[0] + share * x - point[0], a[1] + share * y - point[1]]);
}

/** Points that keep their distance from the boundaries and from each other, the finest first. */
function innerPoints(boundaries: Boundaries, sizeAt: SizeAt, reach: number): Point[] {
  const { points, segments } = boundaries;
  const [xs, ys] = [0, 1].map((axis) => points.map((point) => point[axis]));
  const [right, top] = [largest(xs), largest(ys)];
  const candidates: { at: Point; size: number }[] = [];
  (function divide(x: number, y: number, side: number): void {
    if (x > right || y > top) return;
    const at: Point = [x + side / 2, y + side / 2];
    const size = sizeAt(at, false);
    if (side > 0.6 * size)
      for (const i of range(4)) divide(x + ((i & 1) * side) / 2, y + ((i >> 1) * side) / 2, side / 2);
    else if (boundaries.regionAt(at) >= 0) candidates.push({ at, size });
  })(smallest(xs), smallest(ys), reach);
  const kept: Point[] = [];
  for (const { at, size } of candidates.sort((a, b) => a.size - b.size)) {
    if (kept.some((other) => distance(at, other) < 0.85 * size)) continue;
    if (segments.every(([a, b]) => distanceToSegment(at, points[a], points[b]) > 0.55 * size)) kept.push(at);
  }
  return kept;
}

export function triangulate(regions: readonly Region[], sizeAt: SizeAt): Triangulation {
  const boundaries = new Boundaries(regions, sizeAt);
  const fixed = boundaries.points.length;
  const [first] = boundaries.points;
  const reach = 2 * largest(boundaries.points.map((point) => distance(point, first)));
  const points = [...boundaries.points, ...innerPoints(boundaries, sizeAt, reach)];
  // A frame keeps the straight boundaries off the hull, where rounding would leave slivers.
  const frame = range(4).map((i): Point => [first[0] + (i & 1 ? reach : -reach), first[1] + (i & 2 ? reach : -reach)]);
  for (let pass = 0; ; pass++) {
    const delaunay = new Delaunator(Float64Array.from([...points, ...frame].flat()));
    new Constrainautor(delaunay, boundaries.segments);
    const triangles = range(delaunay.triangles.length / 3)
      .map((i) => [...delaunay.triangles.subarray(3 * i, 3 * i + 3)])
      .filter((corners) => corners.every((corner) => corner < points.length))
      .map((corners) => ({ corners, region: boundaries.regionAt(centreOf(corners.map((corner) => points[corner]))) }))
      .filter(({ region }) => region >= 0);
    if (pass === SMOOTHING_PASSES) return { points, triangles };
    const neighbours = points.map((): Point[] => []);
    for (const { corners } of triangles)
      for (const corner of corners) neighbours[corner].push(...corners.map((other) => points[other]));
    for (let i = fixed; i < points.length; i++) points[i] = centreOf(neighbours[i]);
  }
}

export function centreOf(points: readonly Point[]): Point {
  let [x, y] = [0, 0];
  for (const point of points) [x, y] = [x + point[0], y + point[1]];
  return [x / points.length, y / points.length];
}

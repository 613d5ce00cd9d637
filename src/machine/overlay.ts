/**
 * Prepares polygons that were drawn freely for meshing. They are clipped to half a pole, and wherever two nearly touch or
 * cross they are given a corner in common, so that no edges cross and no slivers are left.
 */
import { angleOf, atAngle, type Corner, distance, type Point, radiusOf } from './outline.js';

/** Corners that lie nearer than this to each other, or to an edge, are joined. In metres. */
export const JOINING_DISTANCE = 2e-5;

type Polygon = readonly Corner[];

const between = (a: Point, b: Point, share: number): Point => [
  a[0] + share * (b[0] - a[0]),
  a[1] + share * (b[1] - a[1]),
];
const edgesOf = (polygon: Polygon): [Corner, Corner][] =>
  polygon.map((corner, i) => [corner, polygon[(i + 1) % polygon.length]]);

interface Boundary {
  /** Positive on the side that is kept. */
  depth(point: Point): number;
  nearest(point: Point): Point;
  readonly isArc: boolean;
}

function ray(angle: number, side: number): Boundary {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return {
    depth: ([x, y]) => side * (y * cos - x * sin),
    nearest: ([x, y]) => atAngle(x * cos + y * sin, angle),
    isArc: false,
  };
}

function circle(radius: number, side: number): Boundary {
  return {
    depth: (point) => side * (radiusOf(point) - radius),
    nearest: (point) => atAngle(radius, angleOf(point)),
    isArc: true,
  };
}

/** By bisection, between a point that is kept and one that is not. */
function crossing(kept: Point, lost: Point, boundary: Boundary): Point {
  let [low, high] = [0, 1];
  for (let step = 0; step < 50; step++) {
    const middle = (low + high) / 2;
    if (boundary.depth(between(kept, lost, middle)) >= 0) low = middle;
    else high = middle;
  }
  return boundary.nearest(between(kept, lost, low));
}

/** Sutherland and Hodgman's method. */
function clip(polygon: Polygon, boundary: Boundary): Polygon {
  const isOn = (point: Point): boolean => Math.abs(boundary.depth(point)) < JOINING_DISTANCE;
  const isKept = (point: Point): boolean => boundary.depth(point) > -JOINING_DISTANCE;
  const corners = edgesOf(polygon).flatMap(([from, to]): Corner[] => {
    if (isKept(from.at) === isKept(to.at)) return isKept(from.at) ? [from] : [];
    if (isKept(from.at)) return isOn(from.at) ? [from] : [from, { at: crossing(from.at, to.at, boundary) }];
    return isOn(to.at) ? [] : [{ at: crossing(to.at, from.at, boundary) }];
  });
  return edgesOf(corners).map(([from, to]) =>
    isOn(from.at) ? { at: boundary.nearest(from.at), arc: isOn(to.at) ? boundary.isArc : from.arc } : from,
  );
}

export interface HalfPole {
  readonly angle: number;
  readonly radii: readonly [number, number];
}

function clipToPole(polygon: Polygon, { angle, radii }: HalfPole): Polygon {
  return [ray(0, 1), ray(angle, -1), circle(Math.min(...radii), 1), circle(Math.max(...radii), -1)].reduce(
    clip,
    polygon,
  );
}

/** Where two straight edges cross, if they do. */
function intersection([a, b]: readonly Point[], [c, d]: readonly Point[]): Point | undefined {
  const cross = (from: Point, to: Point, point: Point): number =>
    (to[0] - from[0]) * (point[1] - from[1]) - (to[1] - from[1]) * (point[0] - from[0]);
  const [ofA, ofB] = [cross(c, d, a), cross(c, d, b)];
  return ofA * ofB < 0 && cross(a, b, c) * cross(a, b, d) < 0 ? between(a, b, ofA / (ofA - ofB)) : undefined;
}

export function crossesItself(points: readonly Point[]): boolean {
  const edges = points.map((point, i) => [point, points[(i + 1) % points.length]]);
  return edges.some((edge, i) => edges.slice(i + 1).some((other) => intersection(edge, other)));
}

/** The points that lie on an edge, in their order along it, without its ends. */
function pointsAlong(from: Point, to: Point, points: readonly Point[]): Point[] {
  const shareOf = ([x, y]: Point): number =>
    ((x - from[0]) * (to[0] - from[0]) + (y - from[1]) * (to[1] - from[1])) / distance(from, to) ** 2;
  return points
    .filter((point) => point !== from && point !== to && shareOf(point) > 0 && shareOf(point) < 1)
    .filter((point) => distance(point, between(from, to, shareOf(point))) < JOINING_DISTANCE)
    .sort((a, b) => shareOf(a) - shareOf(b));
}

/** An earlier polygon's corners stay where they are. One that lies outside the half pole comes back empty. */
export function overlay(polygons: readonly Polygon[], half: HalfPole): Polygon[] {
  const points: Point[] = [];
  const join = (point: Point): Point =>
    points.find((other) => distance(point, other) < JOINING_DISTANCE) ?? points[points.push(point) - 1];
  const joined = polygons.map((polygon) => {
    const corners = clipToPole(polygon, half).map(({ at, arc }) => ({ at: join(at), arc }));
    const distinct = edgesOf(corners).flatMap(([from, to]) => (from.at === to.at ? [] : [from]));
    return distinct.length < 3 ? [] : distinct;
  });
  const straight = joined.flatMap(edgesOf).flatMap(([from, to]) => (from.arc ? [] : [[from.at, to.at]]));
  straight.forEach((edge, i) => {
    for (let other = 0; other < i; other++) {
      const point = intersection(edge, straight[other]);
      if (point) join(point);
    }
  });
  return joined.map((polygon) =>
    edgesOf(polygon).flatMap(([from, to]) => [
      from,
      ...(from.arc ? [] : pointsAlong(from.at, to.at, points).map((at) => ({ at }))),
    ]),
  );
}

/** Plane geometry for reading pyleecan's drawings. Lengths are in mm, and angles run from x towards y. */
import { angleOf, atAngle, type Point, radiusOf } from '../../machine/outline.js';
import { range } from '../../math/numbers.js';

export type Polygon = readonly Point[];

/** An arc is drawn as chords that stay this near to it. */
const SAG_MM = 0.05;
const MOST_CHORDS = 64;

export const plus = (a: Point, b: Point): Point => [a[0] + b[0], a[1] + b[1]];
export const minus = (a: Point, b: Point): Point => [a[0] - b[0], a[1] - b[1]];
export const distance = (a: Point, b: Point): number => radiusOf(minus(a, b));
export const mirrored = ([x, y]: Point): Point => [x, -y];

export function turned([x, y]: Point, angle: number): Point {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return [x * cos - y * sin, x * sin + y * cos];
}

/** The same direction, between −π and π. */
export const principal = (angle: number): number => Math.atan2(Math.sin(angle), Math.cos(angle));

/** Points along an arc, with both its ends. */
export function arc(centre: Point, begin: Point, sweep: number): Point[] {
  const spoke = minus(begin, centre);
  const step = Math.min(Math.PI / 3, Math.sqrt((8 * SAG_MM) / radiusOf(spoke)));
  const chords = Math.min(MOST_CHORDS, Math.ceil(Math.abs(sweep) / step) || 1);
  return range(chords + 1).map((i) => plus(centre, turned(spoke, (sweep * i) / chords)));
}

/** The shorter arc about the shaft's axis between two points at one radius. */
export function concentricArc(begin: Point, end: Point): Point[] {
  return arc([0, 0], begin, principal(angleOf(end) - angleOf(begin)));
}

/** Where two lines meet. Each is given by a point and a direction. */
export function crossing(a: Point, aAngle: number, b: Point, bAngle: number): Point {
  const [, aside] = turned(minus(b, a), -bAngle);
  return plus(a, atAngle(aside / Math.sin(aAngle - bAngle), aAngle));
}

/** Where a line leaves the circle of this radius about the shaft's axis. */
export function exitFromCircle(from: Point, angle: number, radius: number): Point {
  const [, aside] = turned(from, -angle);
  return turned([Math.sqrt(radius ** 2 - aside ** 2), aside], angle);
}

export function edgesOf(polygon: Polygon): [Point, Point][] {
  return polygon.map((corner, i) => [corner, polygon[(i + 1) % polygon.length]]);
}

export function areaAndCentroid(polygon: Polygon): { area: number; centroid: Point } {
  let [twiceArea, x, y] = [0, 0, 0];
  for (const [a, b] of edgesOf(polygon)) {
    const cross = a[0] * b[1] - a[1] * b[0];
    twiceArea += cross;
    x += (a[0] + b[0]) * cross;
    y += (a[1] + b[1]) * cross;
  }
  return { area: Math.abs(twiceArea) / 2, centroid: [x / (3 * twiceArea), y / (3 * twiceArea)] };
}

export function nearestOnEdge(point: Point, [from, to]: readonly [Point, Point]): Point {
  const angle = angleOf(minus(to, from));
  const [along] = turned(minus(point, from), -angle);
  return plus(from, atAngle(Math.min(Math.max(along, 0), distance(from, to)), angle));
}

export function distanceFromEdges(point: Point, edges: readonly (readonly [Point, Point])[]): number {
  return edges.reduce((least, edge) => Math.min(least, distance(point, nearestOnEdge(point, edge))), Infinity);
}

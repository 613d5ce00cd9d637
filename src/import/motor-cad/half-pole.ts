/** Plane geometry in half a pole, in mm from the shaft's axis: x along the pole's axis, y towards the next pole. */
import { range } from '../../math/numbers.js';

export type Point = readonly [number, number];

/** A straight strip that holds a magnet. `origin` lies on its gap-side face, which runs outwards at `angle` from x. */
export interface Strip {
  readonly origin: Point;
  readonly angle: number;
}

export const DEGREE = Math.PI / 180;
const MOST_SAG_MM = 0.05;

export const polar = (radius: number, angle: number): Point => [radius * Math.cos(angle), radius * Math.sin(angle)];
export const angleOf = ([x, y]: Point): number => Math.atan2(y, x);

/** The point that lies `along` the strip's face from its origin, and `behind` that face. */
export function pointOn({ origin: [x, y], angle }: Strip, along: number, behind = 0): Point {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return [x + along * cos - behind * sin, y + along * sin + behind * cos];
}

/** How far along the strip the line `behind` its face has this x (axis 0) or y (axis 1). */
export function alongAt(strip: Strip, behind: number, axis: 0 | 1, value: number): number {
  return (value - pointOn(strip, 0, behind)[axis]) / polar(1, strip.angle)[axis];
}

/** How far along the strip the line `behind` its face leaves a circle round the shaft. NaN if it misses. */
export function alongToCircle(strip: Strip, behind: number, radius: number): number {
  const [x, y] = pointOn(strip, 0, behind);
  const ahead = x * Math.cos(strip.angle) + y * Math.sin(strip.angle);
  return Math.sqrt(ahead ** 2 + radius ** 2 - x ** 2 - y ** 2) - ahead;
}

/** The corners of an arc round the shaft, with both its ends. */
export function arc(radius: number, from: number, to: number): Point[] {
  const steps = Math.ceil(Math.abs(to - from) / Math.sqrt((8 * MOST_SAG_MM) / radius));
  return range(steps + 1).map((step) => polar(radius, from + ((to - from) * step) / (steps || 1)));
}

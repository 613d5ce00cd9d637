/**
 * Shapes in the cross-section, in metres from the shaft. An outline describes half a slot pitch or half a pole, from
 * the axis of the slot or pole, which is the x axis, towards positive angles. The rest follows by mirroring.
 */

export type Point = readonly [x: number, y: number];

export interface Corner {
  readonly at: Point;
  /** Whether the edge to the next corner follows a circle about the shaft. */
  readonly arc?: boolean;
}

export interface Region {
  /** `'core'` is the rotor's yoke, which a solid hub replaces. */
  readonly material: 'air' | 'steel' | 'core' | 'coil' | 'magnet';
  readonly corners: readonly Corner[];
  /** Of a magnet, its index among the pole's magnets. */
  readonly magnet?: number;
}

export interface Outline {
  /** Half the pitch. */
  readonly angle: number;
  /** The face of the yoke through which no flux leaves. */
  readonly farRadius: number;
  /** A later region covers an earlier one, but their edges never cross. What none covers is air. */
  readonly regions: readonly Region[];
  /** Corners of steel at which the flux crowds, each with the size of the feature there. */
  readonly sharpCorners: readonly { readonly at: Point; readonly size: number }[];
}

export const atAngle = (radius: number, angle: number): Point => [radius * Math.cos(angle), radius * Math.sin(angle)];
export const radiusOf = ([x, y]: Point): number => Math.sqrt(x * x + y * y);
export const angleOf = ([x, y]: Point): number => Math.atan2(y, x);
export const distance = (a: Point, b: Point): number => radiusOf([a[0] - b[0], a[1] - b[1]]);
/** The point on a circle about the shaft that lies this far from the x axis. */
export const atHeight = (radius: number, y: number): Point => [Math.sqrt(radius * radius - y * y), y];

export function sector(first: number, second: number, from: number, to: number): Corner[] {
  return [
    { at: atAngle(first, from), arc: true },
    { at: atAngle(first, to) },
    { at: atAngle(second, to), arc: true },
    { at: atAngle(second, from) },
  ];
}

/** The point at a share of the way along an edge. */
export function alongEdge(from: Corner, to: Point, share: number): Point {
  if (from.arc) return atAngle(radiusOf(to), angleOf(from.at) + share * (angleOf(to) - angleOf(from.at)));
  return [from.at[0] + share * (to[0] - from.at[0]), from.at[1] + share * (to[1] - from.at[1])];
}

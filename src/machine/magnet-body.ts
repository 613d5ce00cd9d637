/**
 * One magnet of a north pole before it is cut, with the pole's axis along x. A place in it is given by two numbers from
 * −1 to 1: `across` runs from its trailing edge to its leading one, and `through` from its back to its face.
 */
import { angleOf, atAngle, type Point, radiusOf } from './outline.js';
import type { Magnetisation } from './types.js';

export interface ArcBody {
  readonly kind: 'arc';
  readonly back: number;
  readonly face: number;
  readonly halfArc: number;
  readonly magnetisation: Magnetisation;
  /** See `twistOf`. */
  readonly twist: number;
}

export interface FlatBody {
  readonly kind: 'flat';
  readonly backMiddle: Point;
  /** Unit vectors. */
  readonly across: Point;
  readonly through: Point;
  readonly magnetisation: Point;
  readonly width: number;
  readonly thickness: number;
  /** Of a loaf, the radius of its face. */
  readonly faceRadius?: number;
}

export type MagnetBody = ArcBody | FlatBody;

/** At an arc's mean radius. */
export function widthOf(body: MagnetBody): number {
  return body.kind === 'arc' ? body.halfArc * (body.back + body.face) : body.width;
}

export function thicknessAt(body: MagnetBody, across: number): number {
  if (body.kind === 'arc') return Math.abs(body.face - body.back);
  if (body.faceRadius === undefined) return body.thickness;
  return Math.sqrt(body.faceRadius ** 2 - ((across * body.width) / 2) ** 2) - body.backMiddle[0];
}

/** Through an arc, the place is even in ln r. */
export function pointIn(body: MagnetBody, across: number, through: number): Point {
  const share = (1 + through) / 2;
  if (body.kind === 'arc')
    return atAngle(body.back * Math.exp(share * Math.log(body.face / body.back)), across * body.halfArc);
  const [aside, up] = [(across * body.width) / 2, share * thicknessAt(body, across)];
  return [
    body.backMiddle[0] + aside * body.across[0] + up * body.through[0],
    body.backMiddle[1] + aside * body.across[1] + up * body.through[1],
  ];
}

/**
 * At an angle θ from the pole's axis, an arc's remanence is cos(twist·θ) outwards and −sin(twist·θ) along θ.
 * `side` is +1 for an inner rotor, whose Halbach pattern is strong outside, and −1 for an outer one.
 */
export function twistOf(magnetisation: Magnetisation, side: number, polePairs: number): number {
  if (magnetisation === 'halbach') return side * polePairs;
  return magnetisation === 'parallel' ? 1 : 0;
}

/** The unit vector of the remanence at a point. */
export function magnetisationAt(body: MagnetBody, point: Point): Point {
  if (body.kind === 'flat') return body.magnetisation;
  if (body.magnetisation === 'halbach') return atAngle(1, (1 - body.twist) * angleOf(point));
  return body.magnetisation === 'parallel' ? [1, 0] : [point[0] / radiusOf(point), point[1] / radiusOf(point)];
}

/** How a magnet is cut across: into equal widths, with glue between them. */
export interface Cuts {
  readonly pieces: number;
  readonly glue: number;
}

/** Where a piece begins and ends across its magnet. */
export function pieceSpan(body: MagnetBody, { pieces, glue }: Cuts, piece: number): [from: number, to: number] {
  const gap = (2 * glue) / widthOf(body);
  const pitch = (2 + gap) / pieces;
  return [piece * pitch - 1, (piece + 1) * pitch - gap - 1];
}

/** By Simpson's rule, which a loaf's face meets to a millionth. */
export function meanThickness(body: MagnetBody, [from, to]: readonly [number, number]): number {
  if (body.kind === 'arc' || body.faceRadius === undefined) return thicknessAt(body, 0);
  const steps = 16;
  let total = 0;
  for (let i = 0; i <= steps; i++)
    total += (i % steps === 0 ? 1 : 2 + 2 * (i % 2)) * thicknessAt(body, from + ((to - from) * i) / steps);
  return total / (3 * steps);
}

/** Half the angle that a magnet covers or, if it is flat, would cover if it were bent round this radius. */
export function halfArcOf(body: MagnetBody, radius: number): number {
  return body.kind === 'arc' ? body.halfArc : body.width / (2 * radius);
}

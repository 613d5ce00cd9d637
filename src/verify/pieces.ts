/** Cuts the outlines of a pole's magnets into their pieces. */
import { METRES_PER_MM, TWO_PI } from '../math/constants.js';
import { type MagnetBody, pieceSpan, pointIn, widthOf } from '../machine/magnet-body.js';
import { angleOf, atAngle, type Corner, distance, type Point, radiusOf } from '../machine/outline.js';
import type { Machine } from '../machine/types.js';
import { range } from '../math/numbers.js';
import { edgesOf, pointAlong, SAME_POINT } from './faces.js';

export interface PieceOutline {
  /** 0, or −1 for the half of a spoke that belongs to the pole behind. */
  readonly pole: number;
  readonly place: number;
  readonly corners: readonly Corner[];
}

export const turned = (point: Point, angle: number): Point => atAngle(radiusOf(point), angleOf(point) + angle);

export const mirrored = (corners: readonly Corner[]): Corner[] =>
  corners.map(({ at, arc }) => ({ at: [at[0], -at[1]], arc }));

/** How far a point lies across a magnet from its middle, m. */
function across(body: MagnetBody, point: Point): number {
  if (body.kind === 'arc') return (angleOf(point) * (body.back + body.face)) / 2;
  return (point[0] - body.backMiddle[0]) * body.across[0] + (point[1] - body.backMiddle[1]) * body.across[1];
}

/** The part of a convex outline in which `depth` is positive. */
function clip(corners: readonly Corner[], depth: (point: Point) => number): Corner[] {
  if (!corners.some(({ at }) => depth(at) > SAME_POINT)) return [];
  const isKept = (point: Point): boolean => depth(point) > -1e-12;
  return edgesOf(corners).flatMap((edge): Corner[] => {
    const start = { at: edge.from, arc: edge.arc };
    if (isKept(edge.from) === isKept(edge.to)) return isKept(edge.from) ? [start] : [];
    let [kept, lost] = isKept(edge.from) ? [0, 1] : [1, 0];
    while (Math.abs(kept - lost) > 1e-14) {
      const middle = (kept + lost) / 2;
      if (depth(pointAlong(edge, middle)) > 0) kept = middle;
      else lost = middle;
    }
    const at = pointAlong(edge, kept);
    return isKept(edge.from) ? [start, { at }] : [{ at, arc: edge.arc }];
  });
}

/** The pieces in one magnet's outline on the leading half of a pole, and in its mirror image on the trailing half. */
export function piecesOf(
  { poles, magnet }: Machine,
  bodies: readonly MagnetBody[],
  index: number,
  outline: readonly Corner[],
): PieceOutline[] {
  const pitch = TWO_PI / poles;
  const cuts = { pieces: magnet.circumferentialSegments, glue: magnet.glueLineMm * METRES_PER_MM };
  const cut = (pole: number, body: number, corners: readonly Corner[]): PieceOutline[] =>
    range(cuts.pieces).map((piece) => {
      const [from, to] = pieceSpan(bodies[body], cuts, piece).map((end) => (end * widthOf(bodies[body])) / 2);
      const aside = (point: Point): number => across(bodies[body], turned(point, -pole * pitch));
      const ahead = piece === 0 ? corners : clip(corners, (point) => aside(point) - from);
      const between = piece === cuts.pieces - 1 ? ahead : clip(ahead, (point) => to - aside(point));
      return { pole, place: body * cuts.pieces + piece, corners: between };
    });
  const [x, y] = pointIn(bodies[index], 0, 0);
  const [image] = [0, -1]
    .flatMap((pole) =>
      bodies.map((each, body) => ({ pole, body, miss: distance(turned(pointIn(each, 0, 0), pole * pitch), [x, -y]) })),
    )
    .sort((a, b) => a.miss - b.miss);
  return [...cut(0, index, outline), ...cut(image.pole, image.body, mirrored(outline))].filter(
    ({ corners }) => corners.length > 0,
  );
}

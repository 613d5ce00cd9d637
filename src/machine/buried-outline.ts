/** Half a pole of buried magnets, as regions to mesh or to draw. */
import { METRES_PER_MM } from '../math/constants.js';
import { smallest } from '../math/numbers.js';
import { type Block, bodyOf, buriedLayout, poleBlocks, shortOfBorder } from './buried.js';
import { pointIn } from './magnet-body.js';
import { angleOf, type Corner, type Outline, type Point, radiusOf, type Region, sector } from './outline.js';
import { JOINING_DISTANCE, overlay } from './overlay.js';
import type { PoleDimensions } from './pole-outline.js';

/** A yoke that reaches the shaft's axis keeps a bore of this share of its radius, which carries no flux to speak of. */
export const LEAST_BORE = 0.02;
/** An outline that turns by less than this, in radians, is a curve and no corner. */
const LEAST_TURN = 0.45;
const SMALLEST_FEATURE = 3e-4;

export function cornersOf(block: Block): Point[] {
  const body = bodyOf(block);
  return [pointIn(body, -1, -1), pointIn(body, 1, -1), pointIn(body, 1, 1), pointIn(body, -1, 1)];
}

export function buriedFarRadius({ magnetFace, side, rotorYokeMm }: PoleDimensions): number {
  return Math.max(LEAST_BORE * magnetFace, magnetFace - side * rotorYokeMm * METRES_PER_MM);
}

function turningCorners(corners: readonly Corner[]): Point[] {
  const headings = corners.map(({ at }, i) => {
    const next = corners[(i + 1) % corners.length].at;
    return angleOf([next[0] - at[0], next[1] - at[1]]);
  });
  return corners
    .filter((_, i) => Math.cos(headings[i] - (headings.at(i - 1) as number)) < Math.cos(LEAST_TURN))
    .map(({ at }) => at);
}

export function buriedOutline(pole: PoleDimensions): Outline {
  const { polePairs, magnetFace } = pole;
  const [angle, farRadius] = [Math.PI / (2 * polePairs), buriedFarRadius(pole)];
  const layout = buriedLayout(pole);
  const inOrder = poleBlocks(layout);
  const blocks = layout.blocks.map((block) => cornersOf(block).map((at) => ({ at })));
  const polygons = overlay([...blocks, ...layout.pockets], { angle, radii: [farRadius, magnetFace] });
  const regions = [
    ...polygons.slice(blocks.length).map((corners): Region => ({ material: 'air', corners })),
    ...layout.blocks.map((block, i): Region => ({
      material: 'magnet',
      magnet: inOrder.indexOf(block),
      corners: polygons[i],
    })),
  ].filter(({ corners }) => corners.length > 0);
  // The steel is thinnest in the bridges under the surface, and in the ribs on the pole's axis and border.
  const thinnest = smallest(layout.blocks.map(({ thickness }) => thickness));
  const sizeAt = (at: Point): number => {
    const steel = [Math.abs(magnetFace - radiusOf(at)), 2 * at[1], 2 * shortOfBorder(at, polePairs)].filter(
      (each) => each > JOINING_DISTANCE,
    );
    return Math.max(SMALLEST_FEATURE, Math.min(0.6 * thinnest, ...steel));
  };
  const sharpCorners = [...new Set(regions.flatMap(({ corners }) => turningCorners(corners)))].map((at) => ({
    at,
    size: sizeAt(at),
  }));
  return {
    angle,
    farRadius,
    regions: [{ material: 'core', corners: sector(farRadius, magnetFace, 0, angle) }, ...regions],
    sharpCorners,
  };
}

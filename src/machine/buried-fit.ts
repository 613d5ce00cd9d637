/** Whether buried blocks fit their rotor. */
import { largest, smallest } from '../math/numbers.js';
import { buriedFarRadius, cornersOf } from './buried-outline.js';
import { type Block, buriedLayout, isV, shortOfBorder } from './buried.js';
import { type Point, radiusOf } from './outline.js';
import { JOINING_DISTANCE } from './overlay.js';
import type { PoleDimensions } from './pole-outline.js';
import type { Buried } from './types.js';

/** What a block reaches that it must not, and by how much, in metres. */
export interface Misfit {
  readonly block: number;
  readonly reaches: 'surface' | 'bridge' | 'yoke' | 'axis' | 'border' | 'block';
  readonly by: number;
  readonly other?: number;
}

/** A block keeps this far from the rotor's round faces. */
const LEAST_STEEL = 2.5 * JOINING_DISTANCE;

/** The radius of a block's nearest point to the shaft. */
function leastRadius({ centre: [x, y], direction, width, thickness }: Block): number {
  const [through, across] = [
    x * Math.cos(direction) + y * Math.sin(direction),
    y * Math.cos(direction) - x * Math.sin(direction),
  ];
  return Math.hypot(Math.max(0, Math.abs(through) - thickness / 2), Math.max(0, Math.abs(across) - width / 2));
}

/** How far two blocks must move apart, by the theorem of separating axes. */
function overlapOf(one: Block, other: Block): number {
  const axes = [one, other].flatMap(({ direction }) => [direction, direction + Math.PI / 2]);
  return smallest(
    axes.map((angle) => {
      const [first, second] = [one, other].map((block) =>
        cornersOf(block).map(([x, y]: Point) => x * Math.cos(angle) + y * Math.sin(angle)),
      );
      return Math.min(largest(first) - smallest(second), largest(second) - smallest(first));
    }),
  );
}

/** The first fault. A V whose blocks cannot be placed at all reaches the surface by NaN. */
export function buriedMisfit(pole: PoleDimensions): Misfit | undefined {
  const { side, polePairs, magnetFace } = pole;
  const { blocks } = buriedLayout(pole);
  const farRadius = buriedFarRadius(pole);
  return blocks
    .flatMap((each, block): Misfit[] => {
      const corners = cornersOf(each);
      const [outermost, innermost] = [largest(corners.map(radiusOf)), leastRadius(each)];
      const [nearest, deepest] = side === 1 ? [outermost, innermost] : [innermost, outermost];
      return [
        { block, reaches: 'surface', by: side * (nearest - magnetFace) + LEAST_STEEL },
        { block, reaches: 'axis', by: each.lies === 'on axis' ? 0 : -smallest(corners.map(([, y]) => y)) },
        {
          block,
          reaches: 'border',
          by: each.lies === 'on border' ? 0 : -smallest(corners.map((corner) => shortOfBorder(corner, polePairs))),
        },
        { block, reaches: 'bridge', by: isV(pole.buried as Buried) ? radiusOf(corners[1]) - radiusOf(corners[2]) : 0 },
        { block, reaches: 'yoke', by: side * (farRadius - deepest) + LEAST_STEEL },
        ...blocks
          .slice(0, block)
          .map((earlier, other): Misfit => ({ block, reaches: 'block', by: overlapOf(each, earlier), other })),
      ];
    })
    .find(({ by }) => !(by <= JOINING_DISTANCE));
}

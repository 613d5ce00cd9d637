/** Blocks and pockets of air inside the rotor's steel. A flat or V pole is one case of the general form. */
import { METRES_PER_MM, RADIANS_PER_DEGREE } from '../math/constants.js';
import type { FlatBody } from './magnet-body.js';
import { angleOf, atAngle, type Corner, type Point, radiusOf } from './outline.js';
import { JOINING_DISTANCE } from './overlay.js';
import type { PoleDimensions } from './pole-outline.js';
import type { Buried, BuriedLayout, BuriedV } from './types.js';

type BuriedPole = Pick<PoleDimensions, 'polePairs' | 'magnetFace' | 'thickness' | 'magnet' | 'buried'>;

/** In metres. `direction` is that of its magnetisation, from the pole's axis. */
export interface Block {
  readonly centre: Point;
  readonly direction: number;
  readonly width: number;
  readonly thickness: number;
  /** A block on the pole's axis or on its border has no mirror image. */
  readonly lies: 'within' | 'on axis' | 'on border';
}

/** Half a north pole. */
export interface Layout {
  readonly blocks: readonly Block[];
  readonly pockets: readonly (readonly Corner[])[];
}

/** Where the outer pockets of two poles would meet, this much steel is left between them, or the bridge's thickness if that is less. */
const WEB = 1e-3;

const along = ([x, y]: Point, length: number, angle: number): Point => [
  x + length * Math.cos(angle),
  y + length * Math.sin(angle),
];

/** How far a point lies short of the pole's leading border. */
export function shortOfBorder([x, y]: Point, polePairs: number): number {
  const border = Math.PI / (2 * polePairs);
  return x * Math.sin(border) - y * Math.cos(border);
}

/** How far a line runs from a point inside a circle about the shaft until it meets that circle. */
function toCircle(from: Point, angle: number, radius: number): number {
  const ahead = from[0] * Math.cos(angle) + from[1] * Math.sin(angle);
  return Math.sqrt(ahead * ahead + radius * radius - radiusOf(from) ** 2) - ahead;
}

/** It lies between the block's outer end, its back face drawn on, and the bridge's circle. */
function outerPocket(face: Point, back: Point, slope: number, bridge: number, { polePairs }: BuriedPole): Corner[] {
  const radius = radiusOf(face);
  const tip = along(back, toCircle(back, slope, radius), slope);
  const halfWeb = Math.min(Math.min(WEB, bridge) / 2, shortOfBorder(back, polePairs), shortOfBorder(face, polePairs));
  const [room, atTip] = [back, tip].map((point) => shortOfBorder(point, polePairs) - halfWeb);
  if (atTip >= 0) return [{ at: face }, { at: back }, { at: tip, arc: true }];
  const onWeb = along(back, (toCircle(back, slope, radius) * room) / (room - atTip), slope);
  const onBridge = atAngle(radius, Math.PI / (2 * polePairs) - Math.asin(halfWeb / radius));
  return [{ at: face }, { at: back }, { at: onWeb }, { at: onBridge, arc: true }];
}

function layoutOfV({ angleDeg, bridgeMm, ribMm }: BuriedV, pole: BuriedPole): Layout {
  const { magnetFace, thickness } = pole;
  const width = (pole.magnet.widthMm as number) * METRES_PER_MM;
  const [slope, bridge, halfRib] = [
    (angleDeg * RADIANS_PER_DEGREE) / 2,
    bridgeMm * METRES_PER_MM,
    (ribMm * METRES_PER_MM) / 2,
  ];
  const direction = slope - Math.PI / 2;
  const aside = halfRib + width * Math.sin(slope);
  const outer: Point = [Math.sqrt((magnetFace - bridge) ** 2 - aside * aside), aside];
  const inner = along(outer, -width, slope);
  const [outerBack, innerBack] = [outer, inner].map((corner) => along(corner, -thickness, direction));
  const besideRib: Point = [innerBack[0], halfRib];
  return {
    blocks: [
      {
        centre: along(innerBack, Math.hypot(width, thickness) / 2, slope - Math.atan2(thickness, width)),
        direction,
        width,
        thickness,
        lies: 'within',
      },
    ],
    pockets: [
      outerPocket(outer, outerBack, slope, bridge, pole),
      [{ at: inner }, { at: innerBack }, { at: besideRib }],
    ],
  };
}

function generalLayout({ blocks, pockets = [] }: BuriedLayout, { magnet, thickness, polePairs }: BuriedPole): Layout {
  const inMetres = ([x, y]: readonly number[]): Point => [x * METRES_PER_MM, y * METRES_PER_MM];
  return {
    blocks: blocks.map(({ centreMm, directionDeg, widthMm = magnet.widthMm ?? NaN, thicknessMm }): Block => {
      const centre = inMetres(centreMm);
      const size = {
        direction: directionDeg * RADIANS_PER_DEGREE,
        width: widthMm * METRES_PER_MM,
        thickness: thicknessMm === undefined ? thickness : thicknessMm * METRES_PER_MM,
      };
      if (Math.abs(centre[1]) < JOINING_DISTANCE) return { ...size, centre: [centre[0], 0], lies: 'on axis' };
      if (Math.abs(shortOfBorder(centre, polePairs)) >= JOINING_DISTANCE) return { ...size, centre, lies: 'within' };
      return { ...size, centre: atAngle(radiusOf(centre), Math.PI / (2 * polePairs)), lies: 'on border' };
    }),
    pockets: pockets.map((corners) => corners.map((corner) => ({ at: inMetres(corner) }))),
  };
}

export const isV = (buried: Buried): buried is BuriedV =>
  (buried as Partial<BuriedLayout> | null)?.blocks === undefined;

export function buriedLayout(pole: BuriedPole): Layout {
  const buried = pole.buried as Buried;
  return isV(buried) ? layoutOfV(buried, pole) : generalLayout(buried, pole);
}

export function bodyOf({ centre, direction, width, thickness }: Block): FlatBody {
  const through = atAngle(1, direction);
  return {
    kind: 'flat',
    backMiddle: along(centre, -thickness / 2, direction),
    across: [-through[1], through[0]],
    through,
    magnetisation: through,
    width,
    thickness,
  };
}

/** A whole pole's, by the angle of their centres. A spoke counts with the pole behind it. */
export function poleBlocks({ blocks }: Layout): Block[] {
  const mirrored = blocks
    .filter(({ lies }) => lies === 'within')
    .map((block): Block => ({ ...block, centre: [block.centre[0], -block.centre[1]], direction: -block.direction }));
  return [...mirrored.reverse(), ...blocks].sort((a, b) => angleOf(a.centre) - angleOf(b.centre));
}

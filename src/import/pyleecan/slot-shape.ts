import { chordAngle, type Surface } from './part.js';

/** What we need to know of a slot. Lengths are in mm, and depths count from the stator's surface. */
export interface SlotShape {
  readonly openingAngle: number;
  /** Where the opening ends. */
  readonly tipDepth: number;
  /** From there to the slot's full width. */
  readonly taper?: number;
  readonly depth: number;
  /** How far a drawn slot is from its own mirror image. */
  readonly asymmetry?: number;
  /** Along the arc at this radius. */
  readonly toothWidthAt: (radius: number) => number;
}

/** `x` runs from the machine's centre along the slot's axis. */
export interface Point {
  readonly x: number;
  readonly y: number;
}

export const radiusOf = ({ x, y }: Point): number => Math.hypot(x, y);

export const parallelTeeth =
  (width: number) =>
  (radius: number): number =>
    radius * chordAngle(radius, width);

/** The tooth beside a wall that is given by its corners, from the gap to the slot's bottom. */
export function toothBeside(wall: readonly Point[], { side, pitch }: Surface): (radius: number) => number {
  return (radius) => {
    const beyond = wall.findIndex((corner) => side * (radiusOf(corner) - radius) >= 0);
    const end = beyond < 0 ? wall.length - 1 : Math.max(beyond, 1);
    const [from, to] = [wall[end - 1], wall[end]];
    const share = Math.min(1, Math.max(0, (radius - radiusOf(from)) / (radiusOf(to) - radiusOf(from))));
    return radius * (pitch - chordAngle(radius, 2 * (from.y + share * (to.y - from.y))));
  };
}

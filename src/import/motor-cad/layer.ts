/** What the layers of every buried rotor share. */
import { InputError, rounded } from '../../errors.js';
import { DEGREE, type Point, pointOn, type Strip } from './half-pole.js';
import type { Section } from './mot-file.js';
import type { RotorFace } from './surface-rotors.js';

export interface LayerBlock {
  readonly centreMm: Point;
  readonly directionDeg: number;
  readonly widthMm: number;
  readonly thicknessMm: number;
  /** Pieces across the block. */
  readonly segments: number;
}

/** One layer's magnets and the holes that they lie in. */
export interface Layer {
  readonly blocks: readonly LayerBlock[];
  readonly pockets: readonly (readonly Point[])[];
}

/** The part of a hole's thickness that its magnet fills, measured from the hole's gap-side face. */
export interface Seat {
  readonly from: number;
  readonly to: number;
}

/** An inner clearance lies behind the magnet, and an outer one towards the gap. */
export function seatIn(dimensions: Section, thickness: number, innerKey: string, outerKey: string): Seat {
  const seat = { from: dimensions.size(outerKey), to: thickness - dimensions.size(innerKey) };
  if (seat.to > seat.from) return seat;
  throw new InputError(
    `${dimensions.place(innerKey)} and ${outerKey} leave no magnet in a hole ${thickness} mm thick. Reduce them.`,
  );
}

export function blockOn(strip: Strip, start: number, widthMm: number, seat: Seat, segments: number): LayerBlock {
  return {
    centreMm: pointOn(strip, start + widthMm / 2, (seat.from + seat.to) / 2),
    directionDeg: strip.angle / DEGREE - 90,
    widthMm,
    thicknessMm: seat.to - seat.from,
    segments,
  };
}

/** The radius that lies a bridge's thickness under the rotor's surface. */
export function bridgeRadius(dimensions: Section, key: string, { radius }: RotorFace): number {
  const fits = (bridge: number): boolean => bridge > 0 && bridge < radius;
  return radius - dimensions.checked(key, undefined, fits, `between 0 and the rotor's radius, ${rounded(radius)}`);
}

/** The angle from the pole's axis at which the web between two poles begins, on a circle. */
export function webAngle(dimensions: Section, key: string, { poles }: RotorFace, radius: number): number {
  const most = 2 * radius * Math.sin(Math.PI / poles);
  const web = dimensions.checked(key, undefined, (mm) => mm >= 0 && mm < most, `from 0 to ${rounded(most)}`);
  return Math.PI / poles - Math.asin(web / 2 / radius);
}

/** A magnet's length, which must fit the room in its hole. */
export function lengthWithin(dimensions: Section, key: string, room: number): number {
  const length = dimensions.size(key);
  if (length === 0 || length <= room + 0.01) return Math.min(length, Math.max(0, room));
  throw new InputError(
    `${dimensions.place(key)} is ${length}, but its hole, as eddyfront draws it, has room for only ` +
      `${rounded(Math.max(0, room || 0))} mm. Shorten it.`,
  );
}

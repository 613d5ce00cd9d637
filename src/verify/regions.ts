/** The numbers by which the mesh and the problem name the same regions. */
export const REGION = {
  statorAir: 1,
  rotorAir: 2,
  hub: 3,
  band: 4,
  statorRim: 5,
  /** The two radial edges of the sector. */
  firstCut: 6,
  lastCut: 7,
  /** The point at which a periodic potential is held at 0. */
  gauge: 8,
  statorSteel: 9,
  rotorSteel: 10,
  /** The yokes' faces away from the gap. */
  farFaces: 11,
  sleeve: (layer: number): number => 100 + layer,
  /** The rotor's side of the band is a full circle, so that the stator's sector always faces a part of it. */
  rotorRim: (copy: number): number => 1000 + copy,
  slot: (slot: number): number => 10_000 + slot,
  /** The pole may be −1, for half a spoke. */
  piece: (pole: number, place: number): number => 100_000 + 1000 * (pole + 1) + place,
} as const;

export const region = (tags: readonly number[]): string => `Region[{${tags.join(', ')}}]`;

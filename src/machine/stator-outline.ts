/** Half a slot pitch of a laminated stator, whose teeth and slot openings are parallel-sided. */
import { METRES_PER_MM } from '../math/constants.js';
import { type SlotGeometry, slotGeometry } from './geometry.js';
import { angleOf, atAngle, atHeight, type Corner, type Outline, type Point, sector } from './outline.js';
import type { Machine } from './types.js';

export type StatorDimensions = Pick<Machine, 'slots' | 'rotor' | 'statorRadiusMm' | 'slot'> & {
  readonly statorYokeMm: number;
};

/** The radius at a depth into the stator. */
export function statorRadius(
  { rotor, statorRadiusMm }: Pick<Machine, 'rotor' | 'statorRadiusMm'>,
  depthMm: number,
): number {
  return (statorRadiusMm + (rotor === 'inner' ? depthMm : -depthMm)) * METRES_PER_MM;
}

/** The point on the tooth's side at a depth into the stator. */
export function toothSide(stator: Omit<StatorDimensions, 'statorYokeMm'>, depthMm: number): Point {
  const radius = statorRadius(stator, depthMm);
  return atAngle(radius, Math.PI / stator.slots - Math.asin((stator.slot.toothWidthMm * METRES_PER_MM) / (2 * radius)));
}

/** The annular slot that is most like one between parallel-sided teeth. Without tips, the teeth set its opening. */
export function steelSlot(machine: Machine): SlotGeometry {
  const annular = slotGeometry(machine);
  const bodyMm = machine.slot.openingDepthMm + (machine.slot.taperMm ?? 0);
  const atTop = 2 * angleOf(toothSide(machine, bodyMm));
  const openingAngle = bodyMm > 0 ? annular.openingAngle : atTop;
  return { ...annular, openingAngle, bodyAngle: Math.max(openingAngle, atTop) };
}

export function statorOutline(stator: StatorDimensions): Outline {
  const { openingMm, openingDepthMm, taperMm = 0, depthMm } = stator.slot;
  const angle = Math.PI / stator.slots;
  const onAxis = (depth: number): Point => [statorRadius(stator, depth), 0];
  const inOpening = (depth: number): Point => atHeight(statorRadius(stator, depth), (openingMm * METRES_PER_MM) / 2);
  const bodyMm = openingDepthMm + taperMm;
  const lip = bodyMm > 0 ? inOpening(0) : toothSide(stator, 0);
  const farRadius = statorRadius(stator, depthMm + stator.statorYokeMm);
  const tip: Corner[] = [
    ...(openingDepthMm > 0 ? [{ at: lip }] : []),
    ...(bodyMm > 0 ? [{ at: inOpening(openingDepthMm), arc: taperMm === 0 }] : []),
  ];
  const steel: Corner[] = [
    ...tip,
    { at: toothSide(stator, bodyMm) },
    { at: toothSide(stator, depthMm), arc: true },
    { at: onAxis(depthMm) },
    ...sector(farRadius, statorRadius(stator, 0), 0, angle).slice(0, 3),
  ];
  const coil: Corner[] = [
    { at: onAxis(bodyMm), arc: true },
    { at: toothSide(stator, bodyMm) },
    { at: toothSide(stator, depthMm), arc: true },
    { at: onAxis(depthMm) },
  ];
  const tipSize = Math.min(openingMm, bodyMm > 0 ? bodyMm : Infinity) * METRES_PER_MM;
  const throat = [inOpening(openingDepthMm), toothSide(stator, bodyMm)].map((at) => ({ at, size: 1.5 * tipSize }));
  return {
    angle,
    farRadius,
    regions: [
      { material: 'steel', corners: steel },
      { material: 'coil', corners: coil },
    ],
    // The loss at no load comes from the lip's corner alone, so that is the finest feature.
    sharpCorners: [{ at: lip, size: tipSize / 6 }, ...(bodyMm > 0 ? throat : [])],
  };
}

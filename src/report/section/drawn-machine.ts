/** What the drawing must assume of a machine whose iron is ideal, and the outlines that follow. */
import { rotorGeometry, slotGeometry } from '../../machine/geometry.js';
import { atAngle, type Corner, type Outline, sector } from '../../machine/outline.js';
import { poleDimensions } from '../../machine/pole-outline.js';
import { statorOutline, statorRadius } from '../../machine/stator-outline.js';
import type { BhCurve, Iron, Machine } from '../../machine/types.js';
import { METRES_PER_MM, MU0 } from '../../math/constants.js';
import { STEEL_CHECKS } from '../../study/steel-checks.js';

/** A relative permeability of 100,000, up to 100 T. */
const LINEAR_STEEL: BhCurve = [
  [0, 0],
  [100 / (1e5 * MU0), 100],
];

/** The machine's own, or else a steel that is all but ideal, in yokes that would carry a pole's flux. */
export function ironOf(machine: Machine): Iron {
  if (machine.iron) return machine.iron;
  const { statorRadiusMm, poles, slot, rotor } = machine;
  const room = rotor === 'inner' ? Infinity : 0.9 * (statorRadiusMm - slot.depthMm);
  return {
    bhCurve: LINEAR_STEEL,
    stackingFactor: 1,
    statorYokeMm: Math.min((0.6 * Math.PI * statorRadiusMm) / poles, 0.6 * statorRadiusMm, room),
    rotorYokeMm: poleDimensions(machine, rotorGeometry(machine)).rotorYokeMm,
  };
}

/** Ideal iron allows some stators whose teeth would meet if their sides were parallel. */
export function hasParallelTeeth(machine: Machine): boolean {
  const withIron = { ...machine, iron: ironOf(machine) };
  const ofSlots = STEEL_CHECKS.filter(({ needs }) => needs.includes('slots'));
  return machine.iron !== undefined || !ofSlots.some(({ problem }) => problem(withIron));
}

/** Slots that are annular sectors, as the model of ideal iron takes them. */
function annularOutline(machine: Machine, farRadius: number): Outline {
  const { slots, bore, shoulder, bottom, openingAngle, bodyAngle } = slotGeometry(machine);
  const angle = Math.PI / slots;
  const steel: Corner[] = [
    { at: atAngle(bore, openingAngle / 2) },
    { at: atAngle(shoulder, openingAngle / 2), arc: true },
    { at: atAngle(shoulder, bodyAngle / 2) },
    { at: atAngle(bottom, bodyAngle / 2), arc: true },
    { at: atAngle(bottom, 0) },
    ...sector(farRadius, bore, 0, angle).slice(0, 3),
  ];
  const coil = sector(shoulder, bottom, 0, bodyAngle / 2);
  return {
    angle,
    farRadius,
    regions: [
      { material: 'steel', corners: steel },
      { material: 'coil', corners: coil },
    ],
    sharpCorners: [],
  };
}

export function drawnStator(machine: Machine): Outline {
  const { statorYokeMm } = ironOf(machine);
  return hasParallelTeeth(machine)
    ? statorOutline({ ...machine, statorYokeMm })
    : annularOutline(machine, statorRadius(machine, machine.slot.depthMm + statorYokeMm));
}

/** A solid hub fills an inner rotor. Round an outer one it is endless, so it is drawn as deep as the yoke. */
export function drawnPole(machine: Machine): ReturnType<typeof poleDimensions> {
  const rotor = rotorGeometry(machine);
  const pole = poleDimensions(machine, rotor);
  return machine.hub && rotor.side === 1 ? { ...pole, rotorYokeMm: rotor.magnetFace / METRES_PER_MM } : pole;
}

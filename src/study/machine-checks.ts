/** What a machine's fields must be to each other. */
import { InputError, rounded } from '../errors.js';
import { rotorGeometry, sleeveLayers } from '../machine/geometry.js';
import { windingOf } from '../machine/machine-winding.js';
import { workingRemanence } from '../machine/materials.js';
import type { Machine } from '../machine/types.js';
import { METRES_PER_MM, TWO_PI } from '../math/constants.js';
import { range, sum } from '../math/numbers.js';
import { blanksOf } from '../machine/blanks.js';
import { smallest } from '../math/numbers.js';
import { BURIED_CHECKS } from './buried-checks.js';
import { type Check, looksLikeMetres } from './check.js';
import { CYLINDER_CHECKS } from './cylinder-checks.js';
import { SHAPE_CHECKS } from './shape-checks.js';
import { STEEL_CHECKS } from './steel-checks.js';
import { SURVIVAL_CHECKS } from './survival-checks.js';

/** The series grow with these ratios, and time and memory with the series. */
const MOST_PITCH_OVER_GAP = 600;
const MOST_SIZE_OVER_GAP = 100;
const LEAST_OPENING_SHARE = 0.002;

const slotPitch = (machine: Machine, radiusMm: number): number => (TWO_PI * radiusMm) / machine.slots;

function missingProperties({ magnet, sleeve }: Machine): string[] {
  const missing = (['remanenceT', 'relativePermeability', 'resistivityOhmM'] as const)
    .filter((field) => magnet[field] === undefined)
    .map((field) => `machine.magnet.${field} is missing. Add it, or name a machine.magnet.material.`);
  if (magnet.temperatureC !== undefined && magnet.remanencePercentPerK === undefined) {
    missing.push('machine.magnet.temperatureC needs machine.magnet.remanencePercentPerK, or a material. Add one.');
  }
  sleeveLayers({ sleeve }).forEach((layer, i) => {
    if (layer.conductivitySPerM !== undefined) return;
    missing.push(
      `machine.sleeve${Array.isArray(sleeve) ? `[${i}]` : ''}.conductivitySPerM is missing. Add it, or name a material.`,
    );
  });
  return missing;
}

function windingProblems(machine: Machine): readonly string[] {
  const { coilPitch = 0, phases, parallelPaths, slotTable } = machine.winding;
  if (machine.winding.connection === 'delta' && phases !== 3)
    return [`machine.winding.connection is "delta", which joins 3 phases and not ${phases}. Use "star".`];
  if (phases === 6 && !slotTable)
    return ['machine.winding.phases is 6, which needs a machine.winding.slotTable. Add one.'];
  if (slotTable && coilPitch > 0)
    return ['machine.winding.coilPitch has no effect beside a slotTable, which places every coil. Remove one.'];
  if (coilPitch >= machine.slots) {
    return [
      `machine.winding.coilPitch is ${coilPitch}, and must be below the ${machine.slots} slots. It counts slots.`,
    ];
  }
  try {
    const { mostPaths } = windingOf(machine);
    if (mostPaths % parallelPaths === 0) return [];
    const possible = range(mostPaths + 1).filter((paths) => mostPaths % paths === 0);
    return [
      `machine.winding.parallelPaths is ${parallelPaths}, which gives paths of unequal voltage. Use ${possible.join(' or ')}.`,
    ];
  } catch (error) {
    if (error instanceof InputError) return error.problems;
    throw error;
  }
}

export const MACHINE_CHECKS: readonly Check[] = [
  {
    needs: ['poles'],
    blames: 'poles',
    problem: ({ poles }) =>
      poles % 2 === 1 && `machine.poles is ${poles}, and must be even. It counts poles, not pole pairs.`,
  },
  ...(['statorRadiusMm', 'stackLengthMm', 'airGapMm'] as const).map((field) => ({
    needs: [field],
    blames: field,
    problem: (machine: Machine) => looksLikeMetres(field, machine[field], field === 'airGapMm' ? 0.02 : 1),
  })),
  ...CYLINDER_CHECKS,
  {
    needs: ['magnet.thicknessMm'],
    blames: 'magnet.thicknessMm',
    problem: ({ magnet }) => looksLikeMetres('magnet.thicknessMm', magnet.thicknessMm, 0.05),
  },
  { needs: ['magnet.material', 'sleeve'], problem: missingProperties },
  {
    needs: ['magnet'],
    problem: ({ magnet }) =>
      workingRemanence(magnet) < 0 &&
      `machine.magnet.temperatureC is ${magnet.temperatureC}, which leaves no remanence. Lower it.`,
  },
  { needs: ['slots', 'poles', 'winding'], problem: windingProblems },
  {
    needs: ['slots', 'statorRadiusMm', 'slot.openingMm'],
    blames: 'slot.openingMm',
    problem: (machine) => {
      const pitch = slotPitch(machine, machine.statorRadiusMm);
      const start = `machine.slot.openingMm is ${machine.slot.openingMm}`;
      if (machine.slot.openingMm >= pitch)
        return `${start}, but the slot pitch is only ${rounded(pitch)} mm. Narrow it.`;
      const least = LEAST_OPENING_SHARE * pitch;
      return (
        machine.slot.openingMm < least &&
        `${start}, below the limit of ${rounded(least, 2)} mm. Closed slots are not modelled.`
      );
    },
  },
  {
    needs: ['rotor', 'statorRadiusMm', 'slot.depthMm', 'slot.openingDepthMm'],
    blames: 'slot.depthMm',
    problem: ({ slot, rotor, statorRadiusMm }) => {
      const start = `machine.slot.depthMm is ${slot.depthMm}, and must be`;
      if (slot.depthMm <= slot.openingDepthMm)
        return `${start} more than openingDepthMm, ${slot.openingDepthMm}. It counts from the stator surface.`;
      return (
        rotor === 'outer' &&
        slot.depthMm >= statorRadiusMm &&
        `${start} less than the stator's radius, ${statorRadiusMm} mm.`
      );
    },
  },
  {
    needs: ['slots', 'rotor', 'statorRadiusMm', 'slot.depthMm', 'slot.openingDepthMm', 'slot.toothWidthMm'],
    problem: (machine) => {
      const { slot } = machine;
      const halfDepth = (slot.openingDepthMm + slot.depthMm) / 2;
      const pitch = slotPitch(machine, machine.statorRadiusMm + (machine.rotor === 'inner' ? halfDepth : -halfDepth));
      return (
        !machine.iron &&
        slot.toothWidthMm >= pitch &&
        `machine.slot.toothWidthMm is ${slot.toothWidthMm}, but the slot pitch at half depth is only ${rounded(pitch)} mm. Narrow it.`
      );
    },
  },
  {
    needs: ['rotor', 'statorRadiusMm', 'airGapMm', 'sleeve', 'magnet.thicknessMm'],
    blames: 'magnet.thicknessMm',
    problem: (machine) => {
      const room =
        machine.statorRadiusMm - machine.airGapMm - sum(sleeveLayers(machine).map((layer) => layer.thicknessMm));
      return (
        machine.rotor === 'inner' &&
        machine.magnet.shape !== 'cylinder' &&
        machine.magnet.thicknessMm > 0.98 * room &&
        `machine.magnet.thicknessMm is ${machine.magnet.thicknessMm}, but the air gap and sleeve leave a radius of only ` +
          `${rounded(room)} mm for magnet and core. Make one of them thinner.`
      );
    },
  },
  ...STEEL_CHECKS,
  ...SHAPE_CHECKS,
  ...BURIED_CHECKS,
  ...SURVIVAL_CHECKS,
  {
    needs: ['poles', 'rotor', 'statorRadiusMm', 'airGapMm', 'stackLengthMm', 'sleeve', 'magnet', 'buried'],
    problem: (machine) => {
      const rotor = rotorGeometry(machine);
      const { pieceLength } = rotor;
      const pieceWidth = smallest(blanksOf(machine, rotor).map(({ pieceWidthMm }) => pieceWidthMm * METRES_PER_MM));
      const field = pieceWidth < pieceLength ? 'circumferentialSegments' : 'axialSegments';
      return (
        Math.min(pieceWidth, pieceLength) < 0.01 * METRES_PER_MM &&
        `machine.magnet.${field} is ${machine.magnet[field]} and glueLineMm is ${machine.magnet.glueLineMm}, ` +
          'which leaves no magnet. Lower one of them.'
      );
    },
  },
  {
    needs: ['slots', 'poles', 'statorRadiusMm', 'airGapMm', 'slot.openingMm', 'magnet.thicknessMm'],
    problem: ({ slots, poles, statorRadiusMm, airGapMm, slot, magnet }) => {
      const pitch = (TWO_PI * statorRadiusMm) / Math.min(slots, poles);
      const least = Math.max(
        pitch / MOST_PITCH_OVER_GAP,
        Math.max(slot.openingMm, magnet.thicknessMm) / MOST_SIZE_OVER_GAP,
      );
      return (
        airGapMm < least &&
        `machine.airGapMm is ${airGapMm}, below the limit of ${rounded(least, 3)} mm for this machine: 1/${MOST_PITCH_OVER_GAP} of the ` +
          `pole and slot pitch, and 1/${MOST_SIZE_OVER_GAP} of the slot opening and magnet thickness. Check their units.`
      );
    },
  },
];

/** The stator's radius, slots and yoke. */
import { InputError, rounded } from '../../errors.js';
import type { Slot } from '../../machine/types.js';
import { LIMITS } from '../../study/schema.js';
import { type MotFile, plainName, type Section, shown } from './mot-file.js';

export interface Stator {
  readonly slots: number;
  readonly radiusMm: number;
  readonly slot: Slot;
  readonly yokeMm: number;
}

/** The values of SlotType, for a file without the name. */
const SLOT_NAMES: readonly (string | undefined)[] = ['Parallel_Tooth', 'Parallel_Tooth_SqBase'];

/** The width of a slot that is not between parallel teeth, at its top and at half its depth. */
function slotWidths(name: string, dimensions: Section): { top: number; middle: number } {
  const kind = plainName(name);
  if (kind.startsWith('parallelslot')) {
    const width = dimensions.positive('Slot_Width');
    return { top: width, middle: width };
  }
  if (kind.startsWith('tapered')) {
    const top = dimensions.positive('Slot_Width_Top');
    return { top, middle: (top + dimensions.positive('Slot_Width_Bottom')) / 2 };
  }
  throw new InputError(
    `[Calc_Options] Slot_Type is ${shown(name)}, which is not imported. ` +
      'Choose a parallel tooth, a parallel slot or a tapered slot in Motor-CAD.',
  );
}

/** `outwards` is 1 where the slots lead away from the shaft, and −1 under an outer rotor. */
function slotOf(file: MotFile, slots: number, radius: number, outwards: number, notes: string[]): Slot {
  const [dimensions, options] = [file.section('Dimensions'), file.section('Calc_Options')];
  const name = options.text('Slot_Type') ?? SLOT_NAMES[options.number('SlotType')] ?? 'unknown';
  const openingMm = dimensions.positive('Slot_Opening');
  const openingDepthMm = dimensions.size('Tooth_Tip_Depth');
  const depthMm = dimensions.positive('Slot_Depth');
  const tipAngle = dimensions.checked('Tooth_Tip_Angle', 0, (angle) => angle >= 0 && angle < 90, 'from 0 to below 90');
  const [tipSlope, halfPitch] = [Math.tan((tipAngle * Math.PI) / 180), Math.PI / slots];
  const slot = { openingMm, openingDepthMm, depthMm };

  if (!plainName(name).startsWith('paralleltooth')) {
    const { top, middle } = slotWidths(name, dimensions);
    const taperMm = Math.max(0, ((top - openingMm) / 2) * tipSlope);
    const middleRadius = radius + (outwards * (openingDepthMm + taperMm + depthMm)) / 2;
    const toothWidthMm = 2 * middleRadius * Math.sin(halfPitch) - middle;
    notes.push(
      `Slot_Type is ${shown(name)}. Its teeth become parallel-sided, with their width at half depth, ` +
        `${rounded(toothWidthMm, 3)} mm. They saturate later than the file's.`,
    );
    return { ...slot, toothWidthMm, taperMm };
  }
  const toothWidthMm = dimensions.positive('Tooth_Width');
  // The tip's underside rises at the tip angle until it meets the tooth's side.
  const halfWidth = (radius + outwards * openingDepthMm) * Math.tan(halfPitch) - toothWidthMm / 2 / Math.cos(halfPitch);
  const taperMm = ((halfWidth - openingMm / 2) * tipSlope) / (1 - outwards * tipSlope * Math.tan(halfPitch));
  if (plainName(name) !== 'paralleltooth') notes.push("The slots' square base becomes an arc at Slot_Depth.");
  else if (dimensions.size('Slot_Corner_Radius') > 0)
    notes.push(`Slot_Corner_Radius is ${dimensions.size('Slot_Corner_Radius')} mm. The slots' corners become sharp.`);
  return { ...slot, toothWidthMm, taperMm: Math.max(0, taperMm) };
}

export function statorOf(file: MotFile, rotor: 'inner' | 'outer', notes: string[]): Stator {
  const dimensions = file.section('Dimensions');
  const slots = dimensions.count('Slot_Number', LIMITS.slots);
  const [outwards, gapKey, backKey] =
    rotor === 'inner' ? [1, 'Stator_Bore', 'Stator_Lam_Dia'] : [-1, 'Armature_Diameter', 'Axle_Dia'];
  const radiusMm = dimensions.positive(gapKey) / 2;
  const slot = slotOf(file, slots, radiusMm, outwards, notes);
  const yokeMm = outwards * (dimensions.positive(backKey) / 2 - radiusMm) - slot.depthMm;
  if (yokeMm <= 0) {
    throw new InputError(
      `${dimensions.place('Slot_Depth')} is ${slot.depthMm}, which leaves no yoke between ${gapKey} and ${backKey}. ` +
        'Correct one of the three.',
    );
  }
  return { slots, radiusMm, slot, yokeMm };
}

/** A Motor-CAD model as one of our designs, with a note of everything that is not carried over exactly. */
import { InputError, rounded } from '../../errors.js';
import type { MachineInput } from '../../machine/types.js';
import { significant } from '../../math/numbers.js';
import { LIMITS } from '../../study/schema.js';
import type { OperatingPointInput } from '../../supply/types.js';
import { buriedRotor } from './buried-rotors.js';
import { leftOut } from './left-out.js';
import { bandingOf, magnetProperties, steelOf } from './materials.js';
import type { MotFile, Section } from './mot-file.js';
import { operatingPointOf } from './operating-point.js';
import { rotorTypeOf } from './rotor-type.js';
import { statorOf } from './stator.js';
import { surfaceRotor } from './surface-rotors.js';
import { windingOf } from './winding.js';

export interface ImportedDesign {
  readonly machine: MachineInput;
  readonly point: OperatingPointInput;
  readonly notes: readonly string[];
}

/** Plain data without its undefined fields, and with numbers short enough to read. */
function tidy<T>(value: T): T {
  if (typeof value === 'number') return significant(value, 6) as T;
  if (Array.isArray(value)) return value.map(tidy) as T;
  if (typeof value !== 'object' || value === null) return value;
  const fields = Object.entries(value).filter(([, field]) => field !== undefined);
  return Object.fromEntries(fields.map(([key, field]) => [key, tidy(field)])) as T;
}

/** Motor-CAD's Airgap includes the banding, and any sleeve in the stator's bore. */
function clearanceOf(dimensions: Section, notes: string[]): number {
  const [gap, banding] = [dimensions.positive('Airgap'), dimensions.size('Banding_Thickness')];
  if (banding >= gap) {
    throw new InputError(
      `${dimensions.place('Banding_Thickness')} is ${banding}, which fills the Airgap of ${gap} mm that includes it. ` +
        'Thin the banding, or widen the gap.',
    );
  }
  if (banding > 0) notes.push(`Airgap includes the banding, so the clearance is ${rounded(gap - banding)} mm.`);
  const can = dimensions.size('Sleeve_Thickness');
  if (can > 0) notes.push(`Sleeve_Thickness is ${can} mm. That sleeve lines the stator, and counts as air here.`);
  return gap - banding;
}

function stackLengthOf(dimensions: Section, notes: string[]): number {
  const stator = dimensions.positive('Stator_Lam_Length');
  const [rotor, magnet] = ['Rotor_Lam_Length', 'Magnet_Length'].map((key) => dimensions.positive(key, stator));
  const length = Math.min(stator, rotor, magnet);
  if (Math.max(stator, rotor, magnet) > length) {
    notes.push(
      `Stator_Lam_Length is ${stator} mm, Rotor_Lam_Length ${rotor} mm and Magnet_Length ${magnet} mm. ` +
        `All are ${length} mm here.`,
    );
  }
  return length;
}

/** `radius` is that of the circle from which the yoke counts. */
function rotorYokeOf(dimensions: Section, rotor: 'inner' | 'outer', radius: number): number {
  if (rotor === 'outer') return dimensions.positive('Back_Iron_Thickness');
  const fits = (diameter: number): boolean => diameter > 0 && diameter < 2 * radius;
  const wanted = `between 0 and the rotor core's diameter, ${rounded(2 * radius)}`;
  return radius - dimensions.checked('Shaft_Dia', undefined, fits, wanted) / 2;
}

export function importDesign(file: MotFile): ImportedDesign {
  const notes: string[] = [];
  const dimensions = file.section('Dimensions');
  const type = rotorTypeOf(file, notes);
  const { rotor } = type;
  const poles = dimensions.count('Pole_Number', LIMITS.poles);
  dimensions.checked('Pole_Number', undefined, (count) => count % 2 === 0, 'even');
  const { slots, slot, ...stator } = statorOf(file, rotor, notes);
  const airGapMm = clearanceOf(dimensions, notes);
  const radius = stator.radiusMm + (rotor === 'inner' ? -1 : 1) * dimensions.positive('Airgap');
  const face = { poles, radius, rotor };
  const { magnet, depthMm, ...rotorParts } =
    'buried' in type
      ? { ...buriedRotor(file, face, type.buried, notes), depthMm: 0 }
      : surfaceRotor(file, face, type, notes);
  const winding = windingOf(file, slots, poles, notes);
  const machine: MachineInput = {
    slots,
    poles,
    rotor,
    statorRadiusMm: stator.radiusMm,
    airGapMm,
    stackLengthMm: stackLengthOf(dimensions, notes),
    slot,
    winding,
    magnet: {
      ...magnet,
      axialSegments: dimensions.count('AxialSegments', LIMITS.along, 1),
      ...magnetProperties(file, notes),
    },
    ...rotorParts,
    sleeve: bandingOf(file, notes),
    iron: {
      statorYokeMm: stator.yokeMm,
      rotorYokeMm: rotorYokeOf(dimensions, rotor, radius - depthMm),
      ...steelOf(file, 'buried' in type, notes),
    },
  };
  notes.push(...leftOut(file));
  const point = operatingPointOf(file, winding, notes);
  return { machine: tidy(machine), point: tidy(point), notes };
}

/** Settings that change Motor-CAD's physics and have no field here. Each is named if the file uses it. */
import type { MotFile } from './mot-file.js';

interface Setting {
  readonly section: string;
  readonly keys: readonly string[];
  /** The value with which the setting does nothing. */
  readonly neutral: number;
  readonly consequence: string;
}

const SETTINGS: readonly Setting[] = [
  { section: 'Magnetics', keys: ['SkewType'], neutral: 0, consequence: 'Skew is left out, which raises the torque.' },
  { section: 'Magnetics', keys: ['RotorEccentricityType'], neutral: 0, consequence: 'The rotor is centred here.' },
  {
    section: 'Magnetics',
    keys: ['RotorLaminations', 'StatorLaminations'],
    neutral: 0,
    consequence: 'The iron is laminated here, and carries no eddy currents.',
  },
  {
    section: 'Magnetics',
    keys: [
      'MagneticAxialLengthMultiplier',
      'StatorSaturationMultiplier',
      'RotorSaturationMultiplier',
      'FluxLinkageMultiplier_D',
      'FluxLinkageMultiplier_Q',
      'MagnetLossBuildFactor',
    ],
    neutral: 1,
    consequence: 'That factor is not applied.',
  },
  {
    section: 'Through_Vent',
    keys: ['StatorDuctType'],
    neutral: 0,
    consequence: "The stator's ducts are filled with steel here.",
  },
  { section: 'Dimensions', keys: ['RadialDuctType'], neutral: 0, consequence: 'The radial ducts are left out.' },
  { section: 'Dimensions', keys: ['ShaftType'], neutral: 0, consequence: "The shaft's spider is left out." },
  { section: 'Dimensions', keys: ['NumStatorVarSlotDepths'], neutral: 1, consequence: 'All slots are equal here.' },
  {
    section: 'Dimensions',
    keys: ['StatorMidSlotTooth_Depth'],
    neutral: 0,
    consequence: 'The tooth in the middle of each slot is left out.',
  },
  {
    section: 'Dimensions',
    keys: ['Stator_Axial_Offset', 'Rotor_Axial_Offset', 'Magnet_Axial_Offset'],
    neutral: 0,
    consequence: 'Stator, rotor and magnets are aligned here.',
  },
  {
    section: 'AdaptiveTemplates',
    keys: ['GeometryTemplateType'],
    neutral: 0,
    consequence: 'A script reshapes the geometry in Motor-CAD. It is not run: this is the template without it.',
  },
];

export function leftOut(file: MotFile): string[] {
  const notes = SETTINGS.flatMap(({ section, keys, neutral, consequence }) =>
    keys.flatMap((key) => {
      const value = file.section(section).number(key, neutral);
      return value === neutral ? [] : [`${key} is ${value}. ${consequence}`];
    }),
  );
  const fea = file.section('FEA_Settings');
  const drawing = fea.firstOf('UseDXFImportForFEA_Magnetic', 'UseDXFImportForFEA');
  if (fea.isTrue(drawing)) notes.push(`${drawing} is set. The DXF drawing is not read: this is the template's shape.`);
  if (file.section('Magnetics').isTrue('MagneticShaft'))
    notes.push('MagneticShaft is set. The shaft carries no flux here.');
  const wedge = file.section('Material').text('Material_SlotWedge');
  if (wedge !== undefined && file.section(wedge).lists('BValue[0]'))
    notes.push('Material_SlotWedge is magnetic. The slot openings are air here, which raises the loss.');
  if ((file.section('Units').text('Units_Length') ?? 'mm') !== 'mm')
    notes.push('ASSUMED: lengths are stored in mm, and Units_Length only sets how Motor-CAD shows them.');
  return notes;
}

/** Magnet, steel and banding. [Material] names each part's material, whose data lie in a section of that name. */
import { InputError, rounded } from '../../errors.js';
import type { BhCurve, IronInput, MagnetInput, SleeveLayerInput } from '../../machine/types.js';
import { curveProblem } from '../../study/curve-problem.js';
import { type MotFile, type Section, shown } from './mot-file.js';

const ROOM_TEMPERATURE_C = 20;
/** What Banding_ResistivityAt20C holds until a material is chosen: copper's value. */
const UNSET_RESISTIVITY = 1.724e-8;

function materialName(file: MotFile, ...keys: string[]): string | undefined {
  const names = file.section('Material');
  return names.text(names.firstOf(...keys));
}

function heated(resistivity: number, material: Section, temperatureC: number): number {
  return resistivity * (1 + material.number('TempCoefElectricalResistivity', 0) * (temperatureC - ROOM_TEMPERATURE_C));
}

export function magnetProperties(file: MotFile, notes: string[]): Partial<MagnetInput> {
  const magnetics = file.section('Magnetics');
  const material = file.section(materialName(file, 'Material_Magnet') ?? 'no magnet');
  // [Magnetics] holds a copy of the material's data, which the user may have changed since.
  const property = (key: string, materialKey: string): number | undefined => {
    const [used, listed] = [magnetics.optional(key), material.optional(materialKey)];
    if (used !== undefined && listed !== undefined && Math.abs(used - listed) > 1e-3 * Math.abs(listed))
      notes.push(
        `${key} is ${used}, but ${shown(material.name)} has a ${materialKey} of ${listed}. The first is used.`,
      );
    return used ?? listed;
  };
  const needed = (key: string, materialKey: string): number => magnetics.positive(key, property(key, materialKey));

  const referenceC = property('Magnet_RefTemp', 'MagnetRefTemp') ?? ROOM_TEMPERATURE_C;
  const temperatureC = magnetics.number('Magnet_Temperature', ROOM_TEMPERATURE_C);
  const atRoom = (percentPerK: number): number => 1 + (percentPerK / 100) * (ROOM_TEMPERATURE_C - referenceC);
  const remanence = needed(magnetics.firstOf('Magnet_Br_at_RefTemp', 'Magnet_Br_at_20'), 'MagnetBrValue');
  const remanenceSlope = magnetics.number('Magnet_TBr_Coeff', property('Magnet_TBr_Coeff', 'MagnetTempCoefBr'));
  const multiplier = magnetics.positive('Magnet_Br_Multiplier', 1);
  if (multiplier !== 1) notes.push(`The remanence includes Magnet_Br_Multiplier, which is ${multiplier}.`);
  const coercivity = property('Magnet_HcJ_at_RefTemp', 'MagnetHcJValue');
  const coercivitySlope = property('Magnet_THcJ_Coeff', 'MagnetTempCoefHcJ') ?? 0;
  const resistivity = needed('Magnet_ResistivityAt20C', 'ElectricalResistivity');
  return {
    remanenceT: multiplier * remanence * atRoom(remanenceSlope),
    remanencePercentPerK: remanenceSlope / atRoom(remanenceSlope),
    temperatureC,
    relativePermeability: needed('Magnet_ur', 'MagneturValue'),
    resistivityOhmM: heated(resistivity, material, temperatureC),
    densityKgPerM3: material.optional('Density'),
    ...(coercivity
      ? {
          coercivityKAPerM: (coercivity / 1000) * atRoom(coercivitySlope),
          coercivityPercentPerK: coercivitySlope / atRoom(coercivitySlope),
        }
      : {}),
  };
}

function curveOf(material: Section): BhCurve {
  const points: [number, number][] = [];
  for (let i = 0; material.text(`BValue[${i}]`) !== undefined; i++)
    points.push([material.number(`HValue[${i}]`), material.number(`BValue[${i}]`)]);
  return points.length === 0 || points[0].every((value) => value === 0) ? points : [[0, 0], ...points];
}

/** StackingFactor_Magnetics is 0 to ignore the factor, 1 to shorten the stack by it and 2 to weaken the steel by it. */
function stackingFactorOf(file: MotFile, notes: string[]): number {
  const factors = file.section('Miscellaneous');
  const [stator, rotor] = ['Stator', 'Rotor'].map((part) =>
    factors.positive(factors.firstOf(`Stacking_Factor_${part}`, `Stacking_Factor_[${part}]`), 1),
  );
  const method = file.section('Magnetics').optional('StackingFactor_Magnetics');
  if (method === 0) {
    notes.push('StackingFactor_Magnetics is 0, so the stacking factor is ignored here as in Motor-CAD.');
    return 1;
  }
  if (rotor !== stator) notes.push(`Stacking_Factor_Rotor is ${rotor}. The rotor takes the stator's ${stator}.`);
  if (method === 1 && stator < 1) {
    notes.push(
      'StackingFactor_Magnetics is 1, so Motor-CAD shortens the whole machine by the stacking factor. Here the factor ' +
        `only weakens the steel, and the torque is up to ${rounded(100 / stator - 100, 2)}% higher.`,
    );
  }
  return stator;
}

/** The teeth's steel serves for all the iron. */
export function steelOf(file: MotFile, isBuried: boolean, notes: string[]): Omit<IronInput, `${string}YokeMm`> {
  const name = materialName(file, 'Material_Stator_Lam_Tooth', 'Material_Stator_Lam_Back_Iron');
  const others = ['Stator_Lam_Back_Iron', 'Rotor_Lam_Back_Iron', ...(isBuried ? ['Embedded_Magnet_Pole'] : [])];
  for (const key of others.map((part) => `Material_${part}`)) {
    const other = materialName(file, key);
    if (other !== name) notes.push(`${key} is ${shown(other ?? '')}. That part takes the stator teeth's steel.`);
  }
  const stackingFactor = stackingFactorOf(file, notes);
  const bhCurve = curveOf(file.section(name ?? 'no steel'));
  if (bhCurve.length === 0) {
    notes.push(`ASSUMED: M19 steel, since the file has no curve for Material_Stator_Lam_Tooth, ${shown(name ?? '')}.`);
    return { material: 'M19', stackingFactor };
  }
  const problem = curveProblem(bhCurve);
  if (problem) throw new InputError(`the curve of ${shown(name ?? '')} (HValue, BValue) ${problem}`);
  return { bhCurve, stackingFactor };
}

/** Banding is Motor-CAD's word for the rotor's sleeve. A resistivity of 0 stands for an insulator. */
export function bandingOf(file: MotFile, notes: string[]): SleeveLayerInput | undefined {
  const [dimensions, magnetics] = [file.section('Dimensions'), file.section('Magnetics')];
  const thicknessMm = dimensions.size('Banding_Thickness');
  if (thicknessMm === 0) return undefined;
  const name = materialName(file, 'Material_Banding', 'Material_Magnet_Banding');
  const material = file.section(name ?? 'no banding');
  const resistivity = material.optional('ElectricalResistivity') ?? magnetics.size('Banding_ResistivityAt20C');
  if (resistivity === UNSET_RESISTIVITY && material.text('ElectricalResistivity') === undefined) {
    notes.push(
      "ASSUMED: banding that conducts like copper. Banding_ResistivityAt20C holds Motor-CAD's default, and no " +
        'material gives another. The loss depends strongly on it: set sleeve.conductivitySPerM.',
    );
  }
  if (resistivity === 0) notes.push('ASSUMED: banding that does not conduct, since it has no resistivity.');
  const rings = dimensions.number('BandingAxialSegments', 1);
  if (rings > 1) notes.push(`BandingAxialSegments is ${rings}. The sleeve is one piece here, and loses more.`);
  const temperatureC = magnetics.number('Banding_Temperature', ROOM_TEMPERATURE_C);
  return { thicknessMm, conductivitySPerM: resistivity && 1 / heated(resistivity, material, temperatureC), name };
}

import { rounded } from '../../errors.js';
import { magnetMaterials } from '../../machine/materials.js';
import type { MagnetInput } from '../../machine/types.js';
import { MU0 } from '../../math/constants.js';
import { type Part, tidy } from './part.js';

/** No rare-earth magnet is as weak as this. */
const STRONGEST_FERRITE_T = 0.48;

/** pyleecan's defaults are a remanence of 0, a resistivity of 1 and a permeability of 1. None describes a magnet. */
export function magnetProperties(magnet: Part, notes: string[]): Omit<MagnetInput, 'thicknessMm'> {
  const material = magnet.part('mat_type');
  const mag = material.part('mag');
  // pyleecan too takes a magnet as linear, whatever curve it has.
  mag.part('BH_curve').accountFor();
  mag.accountFor('BH_curve');
  const given = (part: Part, key: string, usable: (value: number) => boolean, fallback: number, as: string): number => {
    const value = part.optional(key);
    if (value !== undefined && usable(value)) return tidy(value);
    notes.push(
      `ASSUMED: ${as} of ${rounded(fallback)}, since ${part.pathOf(key)} is ${value ?? 'not set'}. Give your supplier's.`,
    );
    return tidy(fallback);
  };

  const { N42UH, ferrite } = magnetMaterials;
  const permeability = given(
    mag,
    'mur_lin',
    (value) => value > 1,
    N42UH.relativePermeability,
    'a relativePermeability',
  );
  const coercivity = Math.abs(mag.optional('Hc') ?? 0);
  const remanenceT =
    coercivity > 0
      ? given(mag, 'Brm20', (value) => value > 0, MU0 * permeability * coercivity, 'from Hc, a remanenceT')
      : given(mag, 'Brm20', (value) => value > 0, N42UH.remanenceT, 'as for NdFeB, a remanenceT');
  const [kind, like] = remanenceT > STRONGEST_FERRITE_T ? (['NdFeB', N42UH] as const) : (['ferrite', ferrite] as const);
  const resistivityOhmM = given(
    material.part('elec'),
    'rho',
    (value) => value > 0 && value !== 1,
    like.resistivityOhmM,
    `as for ${kind}, a resistivityOhmM`,
  );
  const densityKgPerM3 = given(
    material.part('struct'),
    'rho',
    (value) => value >= 1000,
    like.densityKgPerM3,
    `as for ${kind}, a densityKgPerM3`,
  );
  const perKelvin = mag.optional('alpha_Br') ?? 0;
  notes.push(
    `ASSUMED: magnets at 20 °C. For hot ones, add temperatureC${perKelvin ? '' : ' and remanencePercentPerK'}.`,
  );
  return {
    remanenceT,
    remanencePercentPerK: perKelvin ? tidy(100 * perKelvin) : undefined,
    relativePermeability: permeability,
    resistivityOhmM,
    densityKgPerM3,
  };
}

/** Round figures from data sheets and from SyR-e's and Motor-CAD's libraries. A supplier's own data overrides them. */

export interface MagnetMaterial {
  /** At 20 °C. */
  readonly remanenceT: number;
  readonly relativePermeability: number;
  readonly resistivityOhmM: number;
  readonly densityKgPerM3: number;
  readonly remanencePercentPerK: number;
}

export const magnetMaterials = {
  /** Sintered NdFeB. Data sheets give 1.4 to 1.8 µΩm. */
  N42UH: {
    remanenceT: 1.31,
    relativePermeability: 1.05,
    resistivityOhmM: 1.6e-6,
    densityKgPerM3: 7500,
    remanencePercentPerK: -0.12,
  },
  Sm2Co17: {
    remanenceT: 1.12,
    relativePermeability: 1.07,
    resistivityOhmM: 0.9e-6,
    densityKgPerM3: 8300,
    remanencePercentPerK: -0.035,
  },
  /** An insulator for this purpose. */
  ferrite: {
    remanenceT: 0.41,
    relativePermeability: 1.1,
    resistivityOhmM: 1e4,
    densityKgPerM3: 5000,
    remanencePercentPerK: -0.19,
  },
} as const satisfies Record<string, MagnetMaterial>;

export const sleeveMaterials = {
  'glass-fibre': { conductivitySPerM: 0 },
  /** Strongly anisotropic: 2e4 to 5e4, by lay-up. */
  'carbon-fibre': { conductivitySPerM: 3e4 },
  'ti-6al-4v': { conductivitySPerM: 5.9e5 },
  'inconel-718': { conductivitySPerM: 8e5 },
  'stainless-304': { conductivitySPerM: 1.39e6 },
  aluminium: { conductivitySPerM: 3.5e7 },
  copper: { conductivitySPerM: 5.8e7 },
} as const;

export type MagnetMaterialName = keyof typeof magnetMaterials;
export type SleeveMaterialName = keyof typeof sleeveMaterials;

const DATA_SHEET_TEMPERATURE_C = 20;

/** Remanence at the magnet's stated temperature, T. */
export function workingRemanence(magnet: {
  readonly remanenceT: number;
  readonly temperatureC?: number;
  readonly remanencePercentPerK?: number;
}): number {
  const { remanenceT, temperatureC = DATA_SHEET_TEMPERATURE_C, remanencePercentPerK = 0 } = magnet;
  return remanenceT * (1 + (remanencePercentPerK / 100) * (temperatureC - DATA_SHEET_TEMPERATURE_C));
}

/** Round figures at room temperature for the materials of sleeves and shields. docs/materials.md says how far they hold. */

export interface SleeveMaterial {
  readonly conductivitySPerM: number;
  /** Through the thickness, which is across the fibres of a wound layer. */
  readonly thermalConductivityWPerMK: number;
  /** Round the hoop. */
  readonly youngsModulusGPa: number;
  /** Only a wound layer has one of its own. */
  readonly radialModulusGPa?: number;
  readonly poissonRatio: number;
  readonly densityKgPerM3: number;
  readonly expansionPerK: number;
  /** A metal's 0.2% proof stress, or a laminate's tensile strength along its fibres. */
  readonly strengthMPa: number;
}

export const sleeveMaterials = {
  /** E-glass in epoxy, wound round the hoop. */
  'glass-fibre': {
    conductivitySPerM: 0,
    thermalConductivityWPerMK: 0.35,
    youngsModulusGPa: 45,
    radialModulusGPa: 12,
    poissonRatio: 0.28,
    densityKgPerM3: 2000,
    expansionPerK: 7e-6,
    strengthMPa: 1000,
  },
  /** In epoxy, wound round the hoop. Its conductivity is strongly anisotropic: 2e4 to 5e4, by lay-up. */
  'carbon-fibre': {
    conductivitySPerM: 3e4,
    thermalConductivityWPerMK: 0.7,
    youngsModulusGPa: 150,
    radialModulusGPa: 9,
    poissonRatio: 0.3,
    densityKgPerM3: 1600,
    expansionPerK: 0,
    strengthMPa: 2000,
  },
  /** Annealed. */
  'ti-6al-4v': {
    conductivitySPerM: 5.9e5,
    thermalConductivityWPerMK: 6.7,
    youngsModulusGPa: 114,
    poissonRatio: 0.34,
    densityKgPerM3: 4430,
    expansionPerK: 8.6e-6,
    strengthMPa: 830,
  },
  /** Aged. */
  'inconel-718': {
    conductivitySPerM: 8e5,
    thermalConductivityWPerMK: 11,
    youngsModulusGPa: 200,
    poissonRatio: 0.29,
    densityKgPerM3: 8190,
    expansionPerK: 13e-6,
    strengthMPa: 1030,
  },
  /** Annealed. */
  'stainless-304': {
    conductivitySPerM: 1.39e6,
    thermalConductivityWPerMK: 16,
    youngsModulusGPa: 193,
    poissonRatio: 0.29,
    densityKgPerM3: 8000,
    expansionPerK: 17.3e-6,
    strengthMPa: 205,
  },
  /** Nearly pure, and half hard. */
  aluminium: {
    conductivitySPerM: 3.5e7,
    thermalConductivityWPerMK: 220,
    youngsModulusGPa: 69,
    poissonRatio: 0.33,
    densityKgPerM3: 2700,
    expansionPerK: 23.6e-6,
    strengthMPa: 100,
  },
  /** Half hard. */
  copper: {
    conductivitySPerM: 5.8e7,
    thermalConductivityWPerMK: 390,
    youngsModulusGPa: 117,
    poissonRatio: 0.34,
    densityKgPerM3: 8940,
    expansionPerK: 17e-6,
    strengthMPa: 250,
  },
} as const satisfies Record<string, SleeveMaterial>;

export type SleeveMaterialName = keyof typeof sleeveMaterials;

/** Round figures for the magnet grades that are commonly sold. docs/materials.md gives their sources. */

export interface MagnetMaterial {
  /** At 20 °C, as are the resistivity and the coercivity. */
  readonly remanenceT: number;
  readonly relativePermeability: number;
  readonly resistivityOhmM: number;
  readonly densityKgPerM3: number;
  readonly remanencePercentPerK: number;
  readonly resistivityPercentPerK: number;
  /** The least intrinsic coercivity that the grade allows. */
  readonly coercivityKAPerM: number;
  readonly coercivityPercentPerK: number;
  readonly thermalConductivityWPerMK: number;
}

/** The letters of an NdFeB grade fix its coercivity. */
const PLAIN = { coercivityKAPerM: 955, coercivityPercentPerK: -0.75 };
const M = { coercivityKAPerM: 1114, coercivityPercentPerK: -0.68 };
const H = { coercivityKAPerM: 1350, coercivityPercentPerK: -0.6 };
const SH = { coercivityKAPerM: 1590, coercivityPercentPerK: -0.55 };
const UH = { coercivityKAPerM: 1990, coercivityPercentPerK: -0.51 };
const EH = { coercivityKAPerM: 2390, coercivityPercentPerK: -0.47 };
const AH = { coercivityKAPerM: 2705, coercivityPercentPerK: -0.42 };

/** Sintered NdFeB. Data sheets give a resistivity of 1.4 to 1.8 µΩm. */
function neodymium(remanenceT: number, coercivity: typeof PLAIN): MagnetMaterial {
  return {
    remanenceT,
    relativePermeability: 1.05,
    resistivityOhmM: 1.6e-6,
    densityKgPerM3: 7500,
    remanencePercentPerK: -0.12,
    resistivityPercentPerK: 0.07,
    ...coercivity,
    thermalConductivityWPerMK: 8,
  };
}

/** The dysprosium that raises coercivity lowers remanence, so the higher classes stop at lower numbers. */
export const magnetMaterials = {
  N35: neodymium(1.2, PLAIN),
  N38: neodymium(1.25, PLAIN),
  N40: neodymium(1.27, PLAIN),
  N42: neodymium(1.3, PLAIN),
  N45: neodymium(1.35, PLAIN),
  N48: neodymium(1.39, PLAIN),
  N50: neodymium(1.42, PLAIN),
  N52: neodymium(1.44, PLAIN),
  N35M: neodymium(1.2, M),
  N38M: neodymium(1.25, M),
  N40M: neodymium(1.27, M),
  N42M: neodymium(1.3, M),
  N45M: neodymium(1.35, M),
  N48M: neodymium(1.39, M),
  N50M: neodymium(1.42, M),
  N52M: neodymium(1.44, M),
  N35H: neodymium(1.2, H),
  N38H: neodymium(1.25, H),
  N40H: neodymium(1.27, H),
  N42H: neodymium(1.3, H),
  N45H: neodymium(1.35, H),
  N48H: neodymium(1.39, H),
  N50H: neodymium(1.42, H),
  N35SH: neodymium(1.2, SH),
  N38SH: neodymium(1.25, SH),
  N40SH: neodymium(1.27, SH),
  N42SH: neodymium(1.3, SH),
  N45SH: neodymium(1.35, SH),
  N48SH: neodymium(1.39, SH),
  N35UH: neodymium(1.2, UH),
  N38UH: neodymium(1.25, UH),
  N40UH: neodymium(1.27, UH),
  N42UH: neodymium(1.31, UH),
  N45UH: neodymium(1.35, UH),
  N35EH: neodymium(1.2, EH),
  N38EH: neodymium(1.25, EH),
  N40EH: neodymium(1.27, EH),
  N42EH: neodymium(1.3, EH),
  N35AH: neodymium(1.2, AH),
  N38AH: neodymium(1.25, AH),
  N40AH: neodymium(1.27, AH),
  SmCo5: {
    remanenceT: 0.9,
    relativePermeability: 1.05,
    resistivityOhmM: 0.55e-6,
    densityKgPerM3: 8400,
    remanencePercentPerK: -0.045,
    resistivityPercentPerK: 0.2,
    coercivityKAPerM: 1990,
    coercivityPercentPerK: -0.25,
    thermalConductivityWPerMK: 11,
  },
  Sm2Co17: {
    remanenceT: 1.12,
    relativePermeability: 1.07,
    resistivityOhmM: 0.9e-6,
    densityKgPerM3: 8300,
    remanencePercentPerK: -0.035,
    resistivityPercentPerK: 0.12,
    coercivityKAPerM: 1990,
    coercivityPercentPerK: -0.22,
    thermalConductivityWPerMK: 10,
  },
  /** An insulator for this purpose. Its coercivity falls as it cools. */
  ferrite: {
    remanenceT: 0.41,
    relativePermeability: 1.1,
    resistivityOhmM: 1e4,
    densityKgPerM3: 5000,
    remanencePercentPerK: -0.19,
    resistivityPercentPerK: 0,
    coercivityKAPerM: 320,
    coercivityPercentPerK: 0.3,
    thermalConductivityWPerMK: 4,
  },
} as const satisfies Record<string, MagnetMaterial>;

export type MagnetMaterialName = keyof typeof magnetMaterials;

/**
 * Named electrical steels. A supplier's own curve is better. The stacking factors are assumed: they are round figures
 * for coated sheet of each thickness, and do not come from the curves' sources.
 */
import { MU0 } from '../math/constants.js';
import type { BhCurve, Iron } from './types.js';

export interface Steel {
  readonly bhCurve: BhCurve;
  readonly stackingFactor: number;
}

/** Data sheets give the polarisation J, which leaves out the flux of free space: B = J + μ₀H. */
export function fromPolarisation(points: BhCurve): BhCurve {
  return points.map(([field, polarisation]) => [field, polarisation + MU0 * field]);
}

export const steels = {
  /** Sixteen of the points of "M-19 Steel" in FEMM's material library (matlib.dat), with H rounded to two or three digits. */
  M19: {
    stackingFactor: 0.95,
    // prettier-ignore
    bhCurve: [
      [0, 0], [23, 0.1], [35, 0.25], [51, 0.5], [77, 0.8], [106, 1], [164, 1.2], [235, 1.3], [435, 1.4], [1100, 1.5],
      [2800, 1.6], [5600, 1.7], [9700, 1.8], [16000, 1.9], [31000, 2], [88000, 2.1],
    ],
  },
  /**
   * 0.35 mm silicon steel, from pyleecan's Data/Material/M270-35A.json. Pyleecan lists these points as B, but they are
   * Cogent's typical peak polarisation at 50 Hz. They end short of saturation.
   */
  'M270-35A': {
    stackingFactor: 0.95,
    // prettier-ignore
    bhCurve: fromPolarisation([
      [0, 0], [30, 0.1], [39.6, 0.2], [46, 0.3], [52, 0.4], [58.2, 0.5], [65.2, 0.6], [73.3, 0.7], [83.1, 0.8],
      [95.5, 0.9], [112, 1], [136, 1.1], [178, 1.2], [272, 1.3], [596, 1.4], [1700, 1.5], [3880, 1.6], [7160, 1.7],
      [11600, 1.8],
    ]),
  },
  /** 0.5 mm silicon steel: the points at whole tenths of a tesla in pyleecan's Data/Material/M400-50A.json. */
  'M400-50A': {
    stackingFactor: 0.97,
    // prettier-ignore
    bhCurve: [
      [0, 0], [100, 0.5], [150, 0.7], [180, 0.8], [200, 0.9], [250, 1], [350, 1.1], [550, 1.2], [950, 1.3], [1550, 1.4],
      [2450, 1.5], [4100, 1.6], [6700, 1.7], [10750, 1.8], [19500, 1.9], [33000, 2], [57000, 2.1], [96000, 2.2],
      [170000, 2.3],
    ],
  },
  /** 0.2 mm silicon steel: the typical peak polarisation at 50 Hz in Tata Steel's data sheet of Hi-Lite NO20-1200H, March 2019. */
  NO20: {
    stackingFactor: 0.93,
    // prettier-ignore
    bhCurve: fromPolarisation([
      [0, 0], [20, 0.076], [30, 0.19], [50, 0.59], [70, 0.84], [100, 1.04], [150, 1.19], [200, 1.26], [400, 1.36],
      [800, 1.43], [1500, 1.49], [2500, 1.55], [5000, 1.64], [7500, 1.71], [10000, 1.76], [20000, 1.88],
    ]),
  },
  /** Cobalt iron: "Hiperco-50" in FEMM's material library (matlib.dat). */
  'Hiperco-50': {
    stackingFactor: 0.95,
    // prettier-ignore
    bhCurve: [
      [0, 0], [81.17, 0.29073], [106.8, 0.42871], [136.84, 0.58956], [179.91, 0.79627], [233.41, 1.0201],
      [283.71, 1.1981], [344.75, 1.3989], [402.92, 1.5596], [536.64, 1.7835], [670.1, 1.8985], [893.8, 1.9907],
      [1290.4, 2.0544], [2209.8, 2.1184], [3233.7, 2.1477], [4549, 2.177], [7297.8, 2.2065], [11554, 2.2417],
      [18294, 2.2712], [25071, 2.289], [36690, 2.3126], [62037, 2.341],
    ],
  },
} as const satisfies Record<string, Steel>;

export type SteelName = keyof typeof steels;

const spelling = (name: string): string => name.toLowerCase().replace(/[\s_-]/g, '');
const NAMES = new Map(Object.keys(steels).map((name) => [spelling(name), name as SteelName]));

/** The steel that a name means, in any letter case and with or without its hyphen. */
export function steelName(name: unknown): SteelName | undefined {
  return typeof name === 'string' ? NAMES.get(spelling(name)) : undefined;
}

export function bhCurveOf({ material, bhCurve }: Pick<Iron, 'material' | 'bhCurve'>): BhCurve {
  return bhCurve ?? steels[material as SteelName].bhCurve;
}

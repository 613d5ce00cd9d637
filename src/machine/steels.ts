/** Named electrical steels. A supplier's own curve overrides them. */
import type { BhCurve, Iron } from './types.js';

export interface Steel {
  readonly bhCurve: BhCurve;
  readonly stackingFactor: number;
}

export const steels = {
  M19: {
    stackingFactor: 0.95,
    // prettier-ignore
    bhCurve: [
      [0, 0], [23, 0.1], [35, 0.25], [51, 0.5], [77, 0.8], [106, 1], [164, 1.2], [235, 1.3], [435, 1.4], [1100, 1.5],
      [2800, 1.6], [5600, 1.7], [9700, 1.8], [16000, 1.9], [31000, 2], [88000, 2.1],
    ],
  },
} as const satisfies Record<string, Steel>;

export type SteelName = keyof typeof steels;

export function bhCurveOf({ material, bhCurve }: Iron): BhCurve {
  return bhCurve ?? steels[material as SteelName].bhCurve;
}

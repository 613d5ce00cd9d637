import { TWO_PI } from '../math/constants.js';

const LOSS_SHARE = 0.9;

/** The frequency, Hz, at or below which 90% of the `total` lies; 0 without loss. The angular frequencies rise. */
export function huangFrequency(frequencies: readonly number[], losses: Float64Array, total: number): number {
  let reached = -1;
  for (let rest = LOSS_SHARE * total; rest > 0 && reached + 1 < losses.length;) rest -= losses[++reached];
  return reached < 0 ? 0 : frequencies[reached] / TWO_PI;
}

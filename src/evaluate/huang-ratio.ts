import { TWO_PI } from '../math/constants.js';

const LOSS_SHARE = 0.9;

/** The frequency, Hz, at or below which 90% of the `total` lies; 0 without loss. The tones rise in angular frequency. */
export function huangFrequency(
  tones: readonly { readonly frequency: number }[],
  losses: Float64Array,
  total: number,
): number {
  let reached = -1;
  for (let rest = LOSS_SHARE * total; rest > 0 && reached + 1 < losses.length;) rest -= losses[++reached];
  return reached < 0 ? 0 : tones[reached].frequency / TWO_PI;
}

import { MU0, TWO_PI } from '../math/constants.js';

/** Depth at which a field of this frequency has fallen to 1/e in a magnet, in metres. */
export function skinDepth(
  magnet: { readonly resistivityOhmM: number; readonly relativePermeability: number },
  frequencyHz: number,
): number {
  return Math.sqrt((2 * magnet.resistivityOhmM) / (TWO_PI * frequencyHz * MU0 * magnet.relativePermeability));
}

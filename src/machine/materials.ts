/** The named materials. A supplier's own data overrides them. */
import { magnetMaterials } from './magnet-materials.js';
import { sleeveMaterials } from './sleeve-materials.js';

export { type MagnetMaterial, type MagnetMaterialName, magnetMaterials } from './magnet-materials.js';
export { type SleeveMaterial, type SleeveMaterialName, sleeveMaterials } from './sleeve-materials.js';

/** Every field that naming a magnet's or a sleeve's material can supply. */
export const MATERIAL_PROPERTIES: readonly string[] = [
  ...new Set([...Object.values(magnetMaterials), ...Object.values(sleeveMaterials)].flatMap(Object.keys)),
];

export const DATA_SHEET_TEMPERATURE_C = 20;

/** Remanence at the magnet's stated temperature, T. */
export function workingRemanence(magnet: {
  readonly remanenceT: number;
  readonly temperatureC?: number;
  readonly remanencePercentPerK?: number;
}): number {
  const { remanenceT, temperatureC = DATA_SHEET_TEMPERATURE_C, remanencePercentPerK = 0 } = magnet;
  return remanenceT * (1 + (remanencePercentPerK / 100) * (temperatureC - DATA_SHEET_TEMPERATURE_C));
}

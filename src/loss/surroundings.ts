/** What lies on either side of the magnets, for each of a plan's waves, at its positive frequency. */
import { chain, coreAdmittance, endFactor, layerTransfer } from '../field/layers.js';
import type { RotorGeometry } from '../machine/geometry.js';
import type { Hub } from '../machine/types.js';
import type { Plan } from './plan.js';

/** Numbers for each wave: the four complex entries of its transfer, then the complex decay. */
const TRANSFER = 10;

/** Transfers from the magnets' face, through sleeve and gap, to the bore. */
export function gapTransfers(plan: Plan, rotor: RotorGeometry, endEffects: boolean): Float64Array {
  const table = new Float64Array(plan.waves.length * TRANSFER);
  const air = { from: rotor.surface, to: rotor.bore, conductivity: 0, relativePermeability: 1 };
  plan.waves.forEach((wave, index) => {
    const order = Math.abs(wave.order);
    const { matrix, decay } = [...rotor.sleeve, air]
      .map((layer) => {
        const kept = endEffects ? endFactor(order, (layer.from + layer.to) / 2, rotor.length) : 1;
        return layerTransfer(order, Math.abs(wave.slip), { ...layer, conductivity: layer.conductivity * kept });
      })
      .reduce(chain);
    [...matrix, decay].forEach(({ re, im }, i) => {
      table[index * TRANSFER + 2 * i] = re;
      table[index * TRANSFER + 2 * i + 1] = im;
    });
  });
  return table;
}

/** Complex, so two numbers for each wave. */
export function hubAdmittances(plan: Plan, rotor: RotorGeometry, hub: Hub, endEffects: boolean): number[] {
  return plan.waves.flatMap((wave) => {
    const order = Math.abs(wave.order);
    const conductivity = hub.conductivitySPerM * (endEffects ? endFactor(order, rotor.core, rotor.length) : 1);
    const core = { radius: rotor.core, conductivity, relativePermeability: hub.relativePermeability };
    const { re, im } = coreAdmittance(order, Math.abs(wave.slip), core, rotor.side);
    return [re, im];
  });
}

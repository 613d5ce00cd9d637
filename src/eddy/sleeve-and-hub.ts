/** What lies on either side of the magnets, for each of a plan's waves, at its positive frequency. */
import type { RotorGeometry } from '../machine/geometry.js';
import type { Hub } from '../machine/types.js';
import {
  chain,
  coreAdmittance,
  endFactor,
  type Layer,
  layerTransfer,
  type Transfer,
} from '../papers/anglada-transfer.js';
import type { Plan } from './plan.js';

/** Numbers for each wave: the four complex entries of its transfer, then the complex decay. */
const TRANSFER = 10;

/** Transfers from the magnets' face, through sleeve and gap, to the bore. */
export function gapTransfers(
  plan: Plan,
  rotor: Pick<RotorGeometry, 'sleeve' | 'surface' | 'bore' | 'length'>,
  endEffects: boolean,
): Float64Array {
  const table = new Float64Array(plan.waves.length * TRANSFER);
  const air = { from: rotor.surface, to: rotor.bore, conductivity: 0, relativePermeability: 1 };
  const byOrder = new Map<number, { sleeve: Layer[]; gap: Transfer }>();
  const layersOf = (order: number): { sleeve: Layer[]; gap: Transfer } => ({
    sleeve: rotor.sleeve.map(({ from, to, conductivity, relativePermeability }) => {
      const kept = endEffects ? endFactor(order, (from + to) / 2, rotor.length) : 1;
      return { from, to, conductivity: conductivity * kept, relativePermeability };
    }),
    gap: layerTransfer(order, 0, air),
  });
  let at = 0;
  for (const wave of plan.waves) {
    const order = Math.abs(wave.order);
    let layers = byOrder.get(order);
    if (!layers) byOrder.set(order, (layers = layersOf(order)));
    let transfer = layers.gap;
    for (let i = layers.sleeve.length - 1; i >= 0; i--) {
      transfer = chain(layerTransfer(order, Math.abs(wave.slip), layers.sleeve[i]), transfer);
    }
    for (let entry = 0; entry < 5; entry++) {
      const { re, im } = entry < 4 ? transfer.matrix[entry] : transfer.decay;
      table[at++] = re;
      table[at++] = im;
    }
  }
  return table;
}

/** Complex, so two numbers for each wave. */
export function hubAdmittances(
  plan: Plan,
  rotor: Pick<RotorGeometry, 'core' | 'side' | 'length'>,
  hub: Hub,
  endEffects: boolean,
): number[] {
  return plan.waves.flatMap((wave) => {
    const order = Math.abs(wave.order);
    const conductivity = hub.conductivitySPerM * (endEffects ? endFactor(order, rotor.core, rotor.length) : 1);
    const core = { radius: rotor.core, conductivity, relativePermeability: hub.relativePermeability };
    const { re, im } = coreAdmittance(order, Math.abs(wave.slip), core, rotor.side);
    return [re, im];
  });
}

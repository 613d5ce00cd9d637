import { Memo, newId } from '../math/memo.js';
import { tableWinding } from './slot-table.js';
import type { Machine } from './types.js';
import { designWinding, type Winding } from './winding.js';

type KnownWinding = Winding & { readonly id: number };

const windings = new Memo<KnownWinding>(64);

/** The machine's winding, from its slot table or else the star of slots. Equal requests give the same object. */
export function windingOf({ slots, poles, winding }: Pick<Machine, 'slots' | 'poles' | 'winding'>): KnownWinding {
  const { phases, layers, coilPitch, slotTable } = winding;
  const key = [slots, poles, phases, layers, coilPitch ?? 0];
  for (const letter of slotTable?.join(';') ?? '') key.push(letter.charCodeAt(0));
  return windings.get(key, () => ({
    id: newId(),
    ...(slotTable
      ? tableWinding(slotTable, slots, poles, phases)
      : designWinding({ slots, poles, phases, layers, coilPitch })),
  }));
}

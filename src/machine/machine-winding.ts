import { stage } from '../math/stage.js';
import { tableWinding } from './slot-table.js';
import type { Machine } from './types.js';
import { designWinding, type Winding, type WindingRequest } from './winding.js';

const layOut = stage(
  (request: WindingRequest & { readonly slotTable?: readonly string[] }): Winding =>
    request.slotTable
      ? tableWinding(request.slotTable, request.slots, request.poles, request.phases)
      : designWinding(request),
  { budget: 64 },
);

const inDelta = stage((star: Winding): Winding => ({ ...star, connection: 'delta' }), { budget: 64 });

/** The machine's winding, from its slot table or else the star of slots. Equal requests give the same object. */
export function windingOf({ slots, poles, winding }: Pick<Machine, 'slots' | 'poles' | 'winding'>): Winding {
  const { phases, layers, coilPitch, slotTable } = winding;
  const star = layOut({ slots, poles, phases, layers, coilPitch, slotTable });
  return winding.connection === 'delta' ? inDelta(star) : star;
}

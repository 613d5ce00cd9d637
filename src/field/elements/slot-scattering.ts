/**
 * The slots scatter the field of the rotor's own currents into the other orders of its stator frequency. That matters
 * where a screen lies close under wide openings. The smooth ring leaves it out, so it is taken from the slots in ideal iron.
 */
import { polar } from '../../math/complex.js';
import type { IdleSlots } from '../waves/idle-slots.js';

/** Waves of one stator frequency whose orders differ by multiples of the slot count. */
export interface StatorBlock {
  readonly waves: readonly number[];
  /** As the stator sees them. A `sign` of −1 means that it sees the conjugate of the rotor's wave. */
  readonly orders: readonly number[];
  readonly signs: readonly number[];
}

/** Complex, in the rotor's frame: the impedance between each two waves of a block, over both of their own. */
export function slotCouplings(slots: IdleSlots, { waves, orders }: StatorBlock, idle: Float64Array): Float64Array {
  const count = waves.length;
  const matrix = new Float64Array(2 * count * count);
  const turns = orders.map((order) => polar(1, order * slots.poleAngle));
  const reaches = orders.map((order, i) => slots.transfer(order) / idle[waves[i]]);
  for (let i = 0; i < count; i++) {
    // Waves of one order are one wave to the stator, and the first of them takes all that is scattered into it.
    if (orders.indexOf(orders[i]) < i) continue;
    for (let j = 0, at = 2 * i * count; j < count; j++, at += 2) {
      if (orders[i] === orders[j]) continue;
      const size = reaches[i] * slots.scattered(orders[i], orders[j]) * reaches[j];
      matrix[at] = size * (turns[j].re * turns[i].re + turns[j].im * turns[i].im);
      matrix[at + 1] = size * (turns[j].im * turns[i].re - turns[j].re * turns[i].im);
    }
  }
  return matrix;
}

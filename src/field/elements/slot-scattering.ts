/**
 * The slots scatter the field of the rotor's own currents into the other orders of its stator frequency. That matters
 * where a screen lies close under wide openings. The smooth ring leaves it out, so it is taken from the slots in ideal iron.
 */
import { invertComplex } from '../../math/dense.js';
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
  for (let i = 0, at = 0; i < count; i++) {
    for (let j = 0; j < count; j++, at += 2) {
      // Waves of one order are one wave to the stator, and the first of them takes all that is scattered into it.
      if (orders[i] === orders[j] || orders.indexOf(orders[i]) < i) continue;
      const impedance = slots.transfer(orders[i]) * slots.scattered(orders[i], orders[j]) * slots.transfer(orders[j]);
      const size = impedance / (idle[waves[i]] * idle[waves[j]]);
      matrix[at] = size * Math.cos((orders[j] - orders[i]) * slots.poleAngle);
      matrix[at + 1] = size * Math.sin((orders[j] - orders[i]) * slots.poleAngle);
    }
  }
  return matrix;
}

/** A block is left alone while no wave's echo changes another by this share. */
const LEAST_ECHO = 5e-4;

/** The matrix from a block's incident amplitudes to those with the echoes, given what the eddy currents add to each impedance. */
export function echoesOf(
  { waves, signs }: StatorBlock,
  couplings: Float64Array,
  changes: Float64Array,
): Float64Array | undefined {
  const count = waves.length;
  let isWeak = true;
  for (let at = 0; isWeak && at < count * count; at++) {
    const wave = waves[at % count];
    const square =
      (couplings[2 * at] ** 2 + couplings[2 * at + 1] ** 2) * (changes[2 * wave] ** 2 + changes[2 * wave + 1] ** 2);
    isWeak = square < LEAST_ECHO * LEAST_ECHO;
  }
  if (isWeak) return undefined;
  const matrix = new Float64Array(2 * count * count);
  for (let i = 0, at = 0; i < count; i++) {
    for (let j = 0; j < count; j++, at += 2) {
      const re = changes[2 * waves[j]];
      const im = signs[j] * changes[2 * waves[j] + 1];
      matrix[at] = Number(i === j) - (couplings[at] * re - couplings[at + 1] * im);
      matrix[at + 1] = -(couplings[at] * im + couplings[at + 1] * re);
    }
  }
  invertComplex(matrix, count);
  return matrix;
}

const incident: number[] = [];

/** Adds the echoes to a block's complex amplitudes, which lie among those of all waves. */
export function addEchoes({ waves, signs }: StatorBlock, echoes: Float64Array, amplitudes: Float64Array): void {
  for (let j = 0; j < waves.length; j++) {
    incident[2 * j] = amplitudes[2 * waves[j]];
    incident[2 * j + 1] = signs[j] * amplitudes[2 * waves[j] + 1];
  }
  for (let i = 0, at = 0; i < waves.length; i++) {
    let re = 0;
    let im = 0;
    for (let j = 0; j < 2 * waves.length; j += 2, at += 2) {
      re += echoes[at] * incident[j] - echoes[at + 1] * incident[j + 1];
      im += echoes[at] * incident[j + 1] + echoes[at + 1] * incident[j];
    }
    amplitudes[2 * waves[i]] = re;
    amplitudes[2 * waves[i] + 1] = signs[i] * im;
  }
}

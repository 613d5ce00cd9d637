import { TWO_PI } from '../math/constants.js';
import type { Address, Kernel } from './kernel.js';
import { RETURN } from './mode-sums.js';
import type { Plan } from './plan.js';

/** Copies a plan into a kernel's own records. */
export function loadPlan(kernel: Kernel, plan: Plan): Address {
  const { call } = kernel;
  const { stator, waves, drives, driveStart, terms } = plan;
  const address = call.newPlan(
    stator.size,
    stator.slot.slots / TWO_PI,
    stator.winding.polePairs,
    plan.distinctPoles,
    plan.poleAngle,
  );

  const orders = new Map<number, number>();
  const orderIndex = (order: number): number => {
    if (!orders.has(order)) call.addOrder(address, order, kernel.shared(stator.spectrum(order)));
    return orders.get(order) ?? orders.set(order, orders.size).size - 1;
  };
  for (const { order, entry } of plan.profiles) call.addProfile(address, order, entry);
  plan.tones.forEach(({ frequency }, tone) => call.addTone(address, frequency, plan.toneStart[tone + 1] / 4));
  for (const { a, b, opposed, isOwn, topTone } of plan.products)
    call.addProduct(address, a, b, opposed, isOwn, topTone);
  for (const beat of plan.beats) call.addBeat(address, beat);
  waves.forEach(({ order, slip }, wave) => {
    const count = driveStart[wave + 1] - driveStart[wave];
    const returns = count > 1 && drives[driveStart[wave + 1] - 1].profile.entry === RETURN;
    const returnBeat = returns ? plan.beats.indexOf(Math.abs(order)) : -1;
    call.addWave(address, orderIndex(order), slip, plan.waveTone[wave], count > (returns ? 2 : 1), returnBeat);
    for (let place = 0; place < (count * (count + 1)) / 2; place++) {
      call.setOwnProduct(address, wave, place, plan.ownProducts[plan.waveProduct[wave] + place]);
    }
  });
  for (let at = 0; at < terms.length; at += 4)
    call.addTerm(address, terms[at], terms[at + 1], terms[at + 2], terms[at + 3]);
  let waveEnd = 0;
  for (const { feeds, orderClass, magnetOrder, waves: own } of plan.blocks) {
    for (const { line, amplitude } of feeds) call.addFeed(address, line, amplitude.re, amplitude.im);
    const source = magnetOrder === 0 ? -1 : orderIndex(magnetOrder);
    call.addBlock(address, (waveEnd += own.length), kernel.shared(stator.freeMatrix(orderClass)), source);
  }
  return address;
}

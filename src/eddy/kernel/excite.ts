/** The field for one set of currents. */
import { Complexes, Reals } from './arrays';
import { abs2, add, Complex, complex, dot, im, mul, scale, timesJ } from './complex';
import { Drive, Order, Plan } from './plan';

function atOrder(amplitudes: Complexes, order: Order, size: i32): Complex {
  const spectrum = order.spectrum;
  let total = scale(amplitudes[0], spectrum[0]);
  for (let m = 1; m < size; m++) total = add(total, scale(amplitudes[m], spectrum[m]));
  return total;
}

function setDrive(drive: Drive | null, field: Complex): void {
  if (drive) drive.value = mul(drive.unit, field);
}

/**
 * `currents` holds one complex number for each line. `totals` gets the torque, the sleeve's and the hub's loss, all
 * over π·length/μ₀, and the size of the fundamental's mean potential in a slot.
 */
export function excite(plan: Plan, currents: Reals, totals: Reals): void {
  const size = plan.size;
  const amplitudes = plan.matrix;
  let torque: f64 = 0;
  let sleeveLoss: f64 = 0;
  let hubLoss: f64 = 0;
  totals[3] = 0;
  for (let b = 0, i = 0, feed = 0; b < plan.blocks.length; b++) {
    const block = plan.blocks[b];
    const magnetOrder = block.magnetOrder;
    let current = complex(0);
    for (; feed < block.feedEnd; feed++) {
      current = add(current, mul(plan.feeds[feed].amplitude, changetype<Complexes>(currents)[plan.feeds[feed].line]));
    }
    for (let m = 0; m < size; m++)
      amplitudes[m] = scale(add(block.ofMagnets[m], mul(block.ofCurrent[m], current)), plan.density);
    if (magnetOrder && magnetOrder.order == plan.polePairs) {
      totals[3] = Math.sqrt(abs2(add(block.linkageOfMagnets, mul(block.linkagePerCurrent, current))));
    }
    for (const end = block.waveEnd; i < end; i++) {
      const wave = plan.waves[i];
      const order = wave.order.order;
      const field = (wave.boreField = atOrder(amplitudes, wave.order, size));
      const power = abs2(field);
      sleeveLoss += power * wave.sleeveLoss;
      hubLoss += power * wave.hubLoss;
      // Maxwell's stress: order·Im(H·conj A).
      torque -= order * power * im(wave.impedance);
      if (magnetOrder) {
        if (wave.order == magnetOrder) torque += order * dot(field, timesJ(block.smoothPotential));
        // The magnets pay for their part of a wave's loss by drag; the currents' part slips as in an induction machine.
        const ofMagnets = plan.density * dot(atOrder(block.ofMagnets, wave.order, size), field);
        wave.lever = power == 0 || wave.slip == 0 ? 0 : (order - (magnetOrder.order * ofMagnets) / power) / wave.slip;
      }
      const forward = f64x2.mul(field, complex(1, copysign(1, wave.slip)));
      setDrive(wave.face, forward);
      setDrive(wave.back, forward);
      setDrive(wave.returned, forward);
    }
  }
  totals[0] = torque;
  totals[1] = sleeveLoss;
  totals[2] = hubLoss;
}

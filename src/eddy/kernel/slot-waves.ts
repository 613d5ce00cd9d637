/** Solves each block's slots against the rotor, once for a unit of slot current and once for the magnets. */
import { Complexes, from, Reals, twice } from './arrays';
import { abs2, add, complex, conj, inverse, mul, scale, sub } from './complex';
import { Block, GROUP, Plan } from './plan';

/** The lower triangle of the symmetric system, with the magnets' source as a last row. */
function assemble(plan: Plan, block: Block, firstWave: i32): void {
  const matrix = plan.matrix;
  const entries = (plan.size * (plan.size + 1)) >> 1;
  const waves = plan.waves;
  const end = block.waveEnd;
  // Five sums at a time stay in registers.
  for (let at = 0; at < entries; at += GROUP) {
    const free = from(block.freeMatrix, at);
    let sum0 = complex(free[0]);
    let sum1 = complex(free[1]);
    let sum2 = complex(free[2]);
    let sum3 = complex(free[3]);
    let sum4 = complex(free[4]);
    for (let i = firstWave; i < end; i++) {
      const wave = waves[i];
      const outer = from(wave.order.outer, at);
      const change = sub(wave.impedance, wave.order.freeImpedance);
      sum0 = add(sum0, f64x2.mul(change, twice(outer, 0)));
      sum1 = add(sum1, f64x2.mul(change, twice(outer, 1)));
      sum2 = add(sum2, f64x2.mul(change, twice(outer, 2)));
      sum3 = add(sum3, f64x2.mul(change, twice(outer, 3)));
      sum4 = add(sum4, f64x2.mul(change, twice(outer, 4)));
    }
    const sums = from(matrix, at);
    sums[0] = sum0;
    sums[1] = sum1;
    sums[2] = sum2;
    sums[3] = sum3;
    sums[4] = sum4;
  }
  const source = block.magnetOrder;
  for (let m = 0; m < plan.size; m++) {
    matrix[entries + m] = source ? scale(block.smoothPotential, source.spectrum[m]) : complex(0);
  }
}

function rowOf(matrix: Complexes, row: i32): Complexes {
  return from(matrix, (row * (row + 1)) >> 1);
}

/** The real part is positive definite, so elimination needs no pivoting. Each eliminated row ends divided by its pivot. */
function solve(matrix: Complexes, size: i32, block: Block): void {
  const source = rowOf(matrix, size);
  for (let pivot = size - 1; pivot > 0; pivot--) {
    const row = rowOf(matrix, pivot);
    const perPivot = inverse(row[pivot]);
    for (let m = pivot - 1; m >= 0; m--) {
      const factor = mul(row[m], perPivot);
      const target = rowOf(matrix, m);
      for (let n = 0; n <= m; n++) target[n] = sub(target[n], mul(factor, row[n]));
      source[m] = sub(source[m], mul(factor, source[pivot]));
      row[m] = factor;
    }
    source[pivot] = mul(source[pivot], perPivot);
  }
  block.linkagePerCurrent = matrix[0];
  block.linkageOfMagnets = source[0];

  block.ofCurrent[0] = complex(1);
  for (let m = 1; m < size; m++) {
    const row = rowOf(matrix, m);
    let ofCurrent = row[0];
    let ofMagnets = source[m];
    for (let n = 1; n < m; n++) {
      ofCurrent = add(ofCurrent, mul(row[n], block.ofCurrent[n]));
      ofMagnets = add(ofMagnets, mul(row[n], block.ofMagnets[n]));
    }
    block.ofCurrent[m] = f64x2.neg(ofCurrent);
    block.ofMagnets[m] = f64x2.neg(ofMagnets);
  }
}

/** `linkages` gets each line's complex linkage per unit of current, and then the magnets' with the first line. */
export function solveSlots(plan: Plan, linkages: Reals): void {
  const byLine = changetype<Complexes>(linkages);
  const magnets = (linkages.length >> 1) - 1;
  for (let line = 0; line <= magnets; line++) byLine[line] = complex(0);
  for (let i = 0, wave = 0, feed = 0; i < plan.blocks.length; i++) {
    const block = plan.blocks[i];
    assemble(plan, block, wave);
    solve(plan.matrix, plan.size, block);
    for (wave = block.waveEnd; feed < block.feedEnd; feed++) {
      const line = plan.feeds[feed].line;
      const amplitude = plan.feeds[feed].amplitude;
      byLine[line] = add(byLine[line], scale(block.linkagePerCurrent, abs2(amplitude)));
      if (line == 0) byLine[magnets] = add(byLine[magnets], mul(block.linkageOfMagnets, conj(amplitude)));
    }
  }
}

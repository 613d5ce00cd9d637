/** Solves each block's slots against the rotor, once for a unit of slot current and once for the magnets. */
import { Complexes, from, Reals } from './arrays';
import { abs2, add, complex, conj, inverse, mul, scale, sub } from './complex';
import { Block, Plan } from './plan';

/** The lower triangle of the symmetric system, with the magnets' source as a last row. */
function assemble(plan: Plan, block: Block, firstWave: i32): void {
  const matrix = plan.matrix;
  const entries = block.freeMatrix.length;
  for (let at = 0; at < entries; at++) matrix[at] = complex(block.freeMatrix[at]);
  for (let i = firstWave; i < block.waveEnd; i++) {
    const wave = plan.waves[i];
    const outer = wave.order.outer;
    const change = scale(sub(wave.impedance, complex(1 / abs(wave.order.order))), plan.density);
    for (let at = 0; at < entries; at++) matrix[at] = add(matrix[at], scale(change, outer[at]));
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

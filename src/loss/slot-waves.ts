/** Solves each block's slots against the rotor, once for a unit of slot current and once for the magnets. */
import { TWO_PI } from '../math/constants.js';
import type { PointAssembly } from './assembly.js';

/** Complex numbers take two places. "Current" means μ₀ times a slot's ampere-conductors. */
export interface SlotWaves {
  /** For each wave, H at the bore per unit of its block's current, and from the magnets. */
  readonly fieldPerCurrent: Float64Array;
  readonly fieldOfMagnets: Float64Array;
  /** For each block, the mean potential in a slot per unit of current, and from the magnets. */
  readonly linkagePerCurrent: Float64Array;
  readonly linkageOfMagnets: Float64Array;
  /** For each block, the magnets' wave on a smooth bore. */
  readonly smoothPotentials: Float64Array;
}

export function solveSlotWaves({ plan, sources }: PointAssembly, impedances: Float64Array): SlotWaves {
  const { stator, blocks, waves, blockStart } = plan;
  const { size } = stator;
  const density = stator.slot.slots / TWO_PI;
  const fieldPerCurrent = new Float64Array(2 * waves.length);
  const fieldOfMagnets = new Float64Array(2 * waves.length);
  const linkagePerCurrent = new Float64Array(2 * blocks.length);
  const linkageOfMagnets = new Float64Array(2 * blocks.length);
  const smoothPotentials = new Float64Array(2 * blocks.length);
  // The lower triangle of the symmetric matrix, with the magnets' source as a last row.
  const re = new Float64Array((size + 1) * size);
  const im = new Float64Array((size + 1) * size);
  const source = size * size;
  const [currentRe, currentIm, magnetRe, magnetIm] = [0, 1, 2, 3].map(() => new Float64Array(size));

  blocks.forEach(({ orderClass, magnetOrder }, block) => {
    re.fill(0).set(stator.freeMatrix(orderClass));
    im.fill(0);
    for (let wave = blockStart[block]; wave < blockStart[block + 1]; wave++) {
      const { order } = waves[wave];
      const spectrum = stator.spectrum(order);
      const changeRe = density * (impedances[2 * wave] - 1 / Math.abs(order));
      const changeIm = density * impedances[2 * wave + 1];
      for (let m = 0; m < size; m++) {
        for (let n = 0; n <= m; n++) {
          re[m * size + n] += changeRe * spectrum[m] * spectrum[n];
          im[m * size + n] += changeIm * spectrum[m] * spectrum[n];
        }
      }
    }
    if (magnetOrder !== 0) {
      const spectrum = stator.spectrum(magnetOrder);
      const smoothRe = (smoothPotentials[2 * block] = -sources[block] * Math.sin(magnetOrder * plan.poleAngle));
      const smoothIm = (smoothPotentials[2 * block + 1] = sources[block] * Math.cos(magnetOrder * plan.poleAngle));
      for (let m = 0; m < size; m++) {
        re[source + m] = smoothRe * spectrum[m];
        im[source + m] = smoothIm * spectrum[m];
      }
    }

    // The real part is positive definite, so elimination needs no pivoting. Each eliminated row ends divided by its pivot.
    for (let pivot = size - 1; pivot > 0; pivot--) {
      const row = pivot * size;
      const inverse = 1 / (re[row + pivot] ** 2 + im[row + pivot] ** 2);
      const inverseRe = re[row + pivot] * inverse;
      const inverseIm = -im[row + pivot] * inverse;
      const sourceRe = re[source + pivot];
      const sourceIm = im[source + pivot];
      for (let m = pivot - 1; m >= 0; m--) {
        const factorRe = re[row + m] * inverseRe - im[row + m] * inverseIm;
        const factorIm = re[row + m] * inverseIm + im[row + m] * inverseRe;
        for (let n = 0; n <= m; n++) {
          re[m * size + n] -= factorRe * re[row + n] - factorIm * im[row + n];
          im[m * size + n] -= factorRe * im[row + n] + factorIm * re[row + n];
        }
        re[source + m] -= factorRe * sourceRe - factorIm * sourceIm;
        im[source + m] -= factorRe * sourceIm + factorIm * sourceRe;
        re[row + m] = factorRe;
        im[row + m] = factorIm;
      }
      re[source + pivot] = sourceRe * inverseRe - sourceIm * inverseIm;
      im[source + pivot] = sourceRe * inverseIm + sourceIm * inverseRe;
    }
    linkagePerCurrent[2 * block] = re[0];
    linkagePerCurrent[2 * block + 1] = im[0];
    linkageOfMagnets[2 * block] = re[source];
    linkageOfMagnets[2 * block + 1] = im[source];

    currentRe[0] = 1;
    for (let m = 1; m < size; m++) {
      currentRe[m] = currentIm[m] = 0;
      magnetRe[m] = -re[source + m];
      magnetIm[m] = -im[source + m];
      for (let n = 0; n < m; n++) {
        const entryRe = re[m * size + n];
        const entryIm = im[m * size + n];
        currentRe[m] -= entryRe * currentRe[n] - entryIm * currentIm[n];
        currentIm[m] -= entryRe * currentIm[n] + entryIm * currentRe[n];
        magnetRe[m] -= entryRe * magnetRe[n] - entryIm * magnetIm[n];
        magnetIm[m] -= entryRe * magnetIm[n] + entryIm * magnetRe[n];
      }
    }
    for (let wave = blockStart[block]; wave < blockStart[block + 1]; wave++) {
      const spectrum = stator.spectrum(waves[wave].order);
      for (let m = 0; m < size; m++) {
        fieldPerCurrent[2 * wave] += density * spectrum[m] * currentRe[m];
        fieldPerCurrent[2 * wave + 1] += density * spectrum[m] * currentIm[m];
        fieldOfMagnets[2 * wave] += density * spectrum[m] * magnetRe[m];
        fieldOfMagnets[2 * wave + 1] += density * spectrum[m] * magnetIm[m];
      }
    }
  });
  return { fieldPerCurrent, fieldOfMagnets, linkagePerCurrent, linkageOfMagnets, smoothPotentials };
}

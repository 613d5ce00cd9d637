import { power } from './numbers.js';

/** Hankel's expansion of J_ν(x), good to rounding for x > 20 and ν < 2 (Abramowitz and Stegun 9.2.5). */
function hankel(order: number, x: number): number {
  let even = 1;
  let odd = 0;
  let term = 1;
  for (let k = 1; k < 30 && Math.abs(term) > 1e-15; k++) {
    term *= (4 * order * order - (2 * k - 1) ** 2) / (8 * k * x);
    const signed = k & 2 ? -term : term;
    if (k & 1) odd += signed;
    else even += signed;
  }
  const phase = x - (order / 2 + 0.25) * Math.PI;
  return Math.sqrt(2 / (Math.PI * x)) * (even * Math.cos(phase) - odd * Math.sin(phase));
}

/**
 * Fills `values[m]` with Γ(1 + ν)·(2/x)^ν·J_(ν+m)(x), for x ≥ 0 and 0 < ν < 1. `gamma` is Γ(1 + ν).
 * The scaling makes `values[0]` 1 at x = 0.
 */
export function scaledBesselJ(order: number, gamma: number, x: number, values: Float64Array): void {
  const count = values.length;
  if (x === 0) {
    values.fill(0)[0] = 1;
  } else if (x > 20 + count) {
    const factor = gamma * power(2 / x, order);
    values[0] = factor * hankel(order, x);
    values[1] = factor * hankel(order + 1, x);
    for (let m = 2; m < count; m++) values[m] = ((2 * (order + m - 1)) / x) * values[m - 1] - values[m - 2];
  } else {
    // Miller's downward recurrence, normalised by Abramowitz and Stegun 9.1.87, summed in Horner's manner.
    let above = 0;
    let current = 1e-280;
    let norm = 0;
    for (let m = 2 * Math.ceil((Math.max(count, x) + 8 + 4 * Math.sqrt(x)) / 2); m > 0; m--) {
      if (m < count) values[m] = current;
      if (m % 2 === 0) norm = (order + m) * current + (norm * (order + m / 2)) / (m / 2 + 1);
      const below = ((2 * (order + m)) / x) * current - above;
      above = current;
      current = below;
    }
    values[0] = current;
    for (let m = 0; m < count; m++) values[m] /= current + norm;
  }
}

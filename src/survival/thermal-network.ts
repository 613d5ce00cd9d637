/** Steady conduction in a network of any shape. It knows nothing of rotors. Conductances are in W/K. */

export interface Link {
  readonly from: number;
  readonly to: number;
  readonly conductance: number;
}

export interface ThermalNetwork {
  /** Between nodes, which count from 0. */
  readonly links: readonly Link[];
  /** From each node to the surroundings, above which temperatures are measured. */
  readonly toSurroundings: readonly number[];
}

/**
 * Cholesky's factor of a network's conductance matrix, in skyline storage: a row begins at the first node that is linked
 * to it. The work is therefore least if neighbours have near numbers, and a node that touches many comes last.
 */
export class FactorisedNetwork {
  /** Row i holds columns `first[i]` to i, and has column j at `origin[i] + j`. */
  private readonly first: number[];
  private readonly origin: number[] = [];
  private readonly factor: Float64Array;

  constructor({ links, toSurroundings }: ThermalNetwork) {
    const { origin } = this;
    const first = (this.first = toSurroundings.map((_, node) => node));
    for (const { from, to } of links) {
      const row = Math.max(from, to);
      first[row] = Math.min(first[row], from, to);
    }
    let size = 0;
    first.forEach((column, row) => {
      origin.push(size - column);
      size += row - column + 1;
    });
    const factor = (this.factor = new Float64Array(size));
    toSurroundings.forEach((conductance, node) => (factor[origin[node] + node] = conductance));
    for (const { from, to, conductance } of links) {
      if (from === to) continue;
      factor[origin[from] + from] += conductance;
      factor[origin[to] + to] += conductance;
      factor[origin[Math.max(from, to)] + Math.min(from, to)] -= conductance;
    }
    this.factorise();
  }

  private factorise(): void {
    const { first, origin, factor } = this;
    for (let i = 0; i < first.length; i++) {
      const row = origin[i];
      for (let j = first[i]; j <= i; j++) {
        const other = origin[j];
        let rest = factor[row + j];
        for (let k = Math.max(first[i], first[j]); k < j; k++) rest -= factor[row + k] * factor[other + k];
        factor[row + j] = i === j ? Math.sqrt(rest) : rest / factor[other + j];
      }
    }
  }

  /** Each node's rise above the surroundings, K, for the watts that enter each. */
  rises(heat: Float64Array): Float64Array {
    const { first, origin, factor } = this;
    const rises = heat.slice();
    for (let i = 0; i < rises.length; i++) {
      const row = origin[i];
      let rest = rises[i];
      for (let k = first[i]; k < i; k++) rest -= factor[row + k] * rises[k];
      rises[i] = rest / factor[row + i];
    }
    for (let i = rises.length - 1; i >= 0; i--) {
      const row = origin[i];
      const rise = (rises[i] /= factor[row + i]);
      for (let k = first[i]; k < i; k++) rises[k] -= factor[row + k] * rise;
    }
    return rises;
  }
}

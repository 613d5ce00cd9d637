/** Picks a few vectors, and weights of at least 0, whose weighted sum is nearest to a target. */
import { range } from '../../math/numbers.js';

type Vector = Float64Array;

export interface Rule {
  readonly picks: readonly number[];
  readonly weights: readonly number[];
  /** The square of the distance to the target. */
  readonly miss: number;
}

const MOST_SWEEPS = 12;
/** The best candidates are ranked without regard to sign, so several are tried. */
const TRIALS = 24;
const DEPENDENT = 1e-16;

function dot(a: Vector, b: Vector): number {
  let total = 0;
  for (let i = 0; i < a.length; i++) total += a[i] * b[i];
  return total;
}

/** What is left of a vector outside an orthonormal basis, and its coordinates inside. */
function split(vector: Vector, basis: readonly Vector[]): { rest: Vector; along: number[] } {
  const rest = vector.slice();
  const along = basis.map((axis) => {
    const size = dot(rest, axis);
    for (let i = 0; i < rest.length; i++) rest[i] -= size * axis[i];
    return size;
  });
  return { rest, along };
}

/** Least squares by Gram-Schmidt. A vector that would take a negative weight, or adds nothing, gets none. */
function fit(vectors: readonly Vector[], target: Vector, picks: readonly number[]): Rule & { basis: Vector[] } {
  for (let active = picks; ;) {
    const basis: Vector[] = [];
    const columns: number[][] = [];
    active = active.filter((pick) => {
      const { rest, along } = split(vectors[pick], basis);
      const square = dot(rest, rest);
      if (square <= DEPENDENT * dot(vectors[pick], vectors[pick])) return false;
      const size = Math.sqrt(square);
      basis.push(rest.map((value) => value / size));
      return columns.push([...along, size]);
    });
    const { rest, along: weights } = split(target, basis);
    for (let k = weights.length - 1; k >= 0; k--) {
      weights[k] /= columns[k][k];
      for (let j = 0; j < k; j++) weights[j] -= columns[k][j] * weights[k];
    }
    const least = Math.min(...weights);
    if (least >= 0) {
      const all = picks.map((pick) => weights[active.indexOf(pick)] ?? 0);
      return { picks, weights: all, miss: dot(rest, rest), basis };
    }
    active = active.filter((_, k) => weights[k] !== least);
  }
}

function withOneMore(vectors: readonly Vector[], target: Vector, picks: readonly number[]): Rule {
  const before = fit(vectors, target, picks);
  const residual = split(target, before.basis).rest;
  const gains = vectors.map((vector, i) => {
    const pull = dot(vector, residual);
    if (pull <= 0 || picks.includes(i)) return 0;
    const square = dot(vector, vector);
    const outside = before.basis.reduce((left, axis) => left - dot(vector, axis) ** 2, square);
    return pull ** 2 / Math.max(outside, 1e-13 * square);
  });
  return range(vectors.length)
    .filter((i) => gains[i] > 0)
    .sort((a, b) => gains[b] - gains[a])
    .slice(0, TRIALS)
    .map((i): Rule => fit(vectors, target, [...picks, i]))
    .reduce((best, rule) => (rule.miss < best.miss ? rule : best), before);
}

/** Adds vectors greedily, then exchanges them while that helps. Those in `kept` stay, if need be with weight 0. */
export function cubature(vectors: readonly Vector[], target: Vector, kept: readonly number[], size: number): Rule {
  const filled = (picks: readonly number[]): Rule => {
    let rule: Rule = fit(vectors, target, picks);
    for (let n = picks.length; n < size; n++) rule = withOneMore(vectors, target, rule.picks);
    return rule;
  };
  let best = filled(kept);
  for (let sweep = 0; sweep < MOST_SWEEPS; sweep++) {
    const before = best.miss;
    const free = best.picks.slice(kept.length);
    // Dropping two at once gets out of places where no single exchange helps.
    for (const dropped of [...free.map((pick) => [pick]), ...free.map((_, k) => [free[k], free.at(k - 1)])]) {
      const rule = filled(best.picks.filter((pick) => !dropped.includes(pick)));
      if (rule.miss < best.miss) best = rule;
    }
    if (best.miss >= 0.99 * before) break;
  }
  return best;
}

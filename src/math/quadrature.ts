export interface Quadrature {
  readonly nodes: Float64Array;
  readonly weights: Float64Array;
}

/** P₀(x) … P_(count−1)(x). */
export function legendrePolynomials(x: number, count: number): Float64Array {
  const values = new Float64Array(count);
  values[0] = 1;
  if (count > 1) values[1] = x;
  for (let n = 2; n < count; n++) values[n] = ((2 * n - 1) * x * values[n - 1] - (n - 1) * values[n - 2]) / n;
  return values;
}

const rules = new Map<number, Quadrature>();

/** The Gauss–Legendre rule on [−1, 1], by Newton's method on P_count. */
export function gaussLegendre(count: number): Quadrature {
  const known = rules.get(count);
  if (known) return known;
  const rule = { nodes: new Float64Array(count), weights: new Float64Array(count) };
  for (let i = 0; i < count; i++) {
    let x = -Math.cos((Math.PI * (i + 0.75)) / (count + 0.5));
    let slope = 1;
    for (let step = 0; step < 6; step++) {
      const p = legendrePolynomials(x, count + 1);
      slope = (count * (x * p[count] - p[count - 1])) / (x * x - 1);
      x -= p[count] / slope;
    }
    rule.nodes[i] = x;
    rule.weights[i] = 2 / ((1 - x * x) * slope * slope);
  }
  rules.set(count, rule);
  return rule;
}

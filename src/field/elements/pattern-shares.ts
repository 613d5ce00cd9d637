/**
 * Estimates of the loss that a pattern drives, in each regime that a rotor's cuts and conductivities can bring about.
 * Only their ratios count. They decide which waves an operating point needs, as ../waves/choose-waves.ts does.
 */
import { power, sum } from '../../math/numbers.js';
import { type Pattern, surfaceOrders } from './rotor-patterns.js';

/** Small pieces, large pieces, skin effect, a resistive sleeve, a screen, and then the energy that the winding links. */
export const REGIMES = [
  { inMagnets: true, growsWithFrequency: true, orderPower: 1 },
  { inMagnets: true, growsWithFrequency: true, orderPower: -1 },
  { inMagnets: true, growsWithFrequency: false, orderPower: 0 },
  { inMagnets: false, growsWithFrequency: true, orderPower: 0 },
  { inMagnets: false, growsWithFrequency: false, orderPower: 2 },
  { inMagnets: false, growsWithFrequency: false, orderPower: 1 },
] as const;
export const SKIN_EFFECT = 2;
export const LINKED_ENERGY = 5;

export interface PatternGeometry {
  readonly poles: number;
  readonly surfaceOrder: number;
  /** The sleeve's thickness in u. */
  readonly sleeveDepth: number;
  /** Polynomials across a magnet, how many magnets a pole has, and a magnet's width over its thickness. */
  readonly across: number;
  readonly magnets: number;
  readonly aspect: number;
  readonly isBuried: boolean;
}

export interface PatternShares {
  readonly orders: readonly number[];
  /** For each regime: the whole, and each order's fraction of it. */
  readonly wholes: readonly number[];
  readonly fractions: readonly (readonly number[])[];
  /** For each order, the largest of its fractions. */
  readonly largestFractions: readonly number[];
}

/** ∫ f′² over [−1, 1], for the Legendre coefficients of f at `start`, `start + stride` and so on. */
function slopeEnergy(values: Float64Array, start: number, stride: number, count: number): number {
  const tails = [0, 0];
  let energy = 0;
  for (let n = count - 1; n > 0; n--) energy += 2 * (2 * n - 1) * (tails[n % 2] += values[start + n * stride]) ** 2;
  return energy;
}

/** ∫ |∇A|² and ∫ |A − mean|² over the magnets, each to a factor. */
function energies(
  values: Float64Array,
  { across, magnets, aspect }: PatternGeometry,
): [gradient: number, variance: number] {
  const layer = 2 * magnets * across;
  let [gradient, variance] = [0, 0];
  for (let at = 0; at < values.length; at++) {
    const [n, i] = [Math.floor(at / layer), (at >> 1) % across];
    if (n + i > 0) variance += values[at] ** 2 / ((2 * n + 1) * (2 * i + 1));
    if (i === 0) gradient += slopeEnergy(values, at, 2, across) / (2 * n + 1);
    if (n === 0) gradient += (aspect * aspect * slopeEnergy(values, at, layer, values.length / layer)) / (2 * i + 1);
  }
  return [gradient, variance];
}

export function patternShares({ order, surface, magnets }: Pattern, geometry: PatternGeometry): PatternShares {
  const orders = surfaceOrders(order, geometry.poles, geometry.surfaceOrder);
  const byOrder = REGIMES.map(({ inMagnets, orderPower }) =>
    orders.map((each, i) => {
      const size = Math.abs(each);
      const passed = inMagnets ? Math.exp(-2 * size * geometry.sleeveDepth) : 1;
      return size === 0 ? 0 : (surface[2 * i] ** 2 + surface[2 * i + 1] ** 2) * passed * power(size, orderPower);
    }),
  );
  const totals = byOrder.map(sum);
  const fractions = byOrder.map((values, regime) => values.map((value) => (value === 0 ? 0 : value / totals[regime])));
  const [gradient, variance] = energies(magnets, geometry);
  return {
    orders,
    wholes: [gradient, variance, Math.sqrt(gradient * variance), ...totals.slice(3)],
    fractions,
    largestFractions: orders.map((_, place) => fractions.reduce((most, values) => Math.max(most, values[place]), 0)),
  };
}

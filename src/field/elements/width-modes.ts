/**
 * The Neumann modes of a line from −1 to 1, by the Rayleigh–Ritz method on Legendre polynomials. The low ones are
 * cosines. The highest few stand for all further cosines, so that together they hold any polynomial exactly.
 */
import { symmetricEigensystem } from '../../math/dense.js';
import { gaussLegendre, legendrePolynomials } from '../../math/quadrature.js';
import { stage } from '../../math/stage.js';

export interface WidthModes {
  readonly size: number;
  readonly eigenvalues: Float64Array;
  /** Each one's Legendre coefficients. */
  readonly vectors: Float64Array;
}

/** ∫ P_i′·P_j′ and ∫ P_i·P_j. */
export function legendreForms(size: number): { slopes: Float64Array; plain: Float64Array } {
  const [slopes, plain] = [new Float64Array(size * size), new Float64Array(size * size)];
  for (let i = 0; i < size; i++) {
    plain[i * size + i] = 2 / (2 * i + 1);
    for (let j = i; j < size; j += 2) slopes[i * size + j] = slopes[j * size + i] = i * (i + 1);
  }
  return { slopes, plain };
}

export function legendreSlopes(x: number, size: number): Float64Array {
  const values = legendrePolynomials(x, size);
  const slopes = new Float64Array(size);
  for (let n = 1; n < size; n++) slopes[n] = (slopes[n - 2] ?? 0) + (2 * n - 1) * values[n - 1];
  return slopes;
}

export const widthModes = stage(
  (size: number): WidthModes => {
    const { slopes, plain } = legendreForms(size);
    const { values, vectors } = symmetricEigensystem(slopes, plain.map(Math.sqrt), size);
    return { size, eigenvalues: values, vectors };
  },
  { budget: 64 },
);

/** Each mode's value, given each polynomial's. The same holds for slopes. */
export function modeValues({ size, vectors }: WidthModes, polynomials: Float64Array): Float64Array {
  const values = new Float64Array(size);
  for (let mode = 0; mode < size; mode++)
    for (let i = 0; i < size; i++) values[mode] += vectors[mode * size + i] * polynomials[i];
  return values;
}

export interface Restriction {
  readonly modes: WidthModes;
  /** Where each piece begins and ends across its magnet, and how many polynomials the magnet has. */
  readonly spans: readonly (readonly [number, number])[];
  readonly across: number;
}

/** For each piece and each of its modes, the integral of that mode times each of the whole magnet's polynomials. */
export function restrict({ modes, spans, across }: Restriction): Float64Array {
  const { nodes, weights } = gaussLegendre(Math.ceil((modes.size + across) / 2));
  const rows = new Float64Array(spans.length * modes.size * across);
  nodes.forEach((node, q) => {
    const values = modeValues(modes, legendrePolynomials(node, modes.size));
    spans.forEach(([from, to], piece) => {
      const polynomials = legendrePolynomials((from + to + node * (to - from)) / 2, across);
      for (let mode = 0, at = piece * modes.size * across; mode < modes.size; mode++)
        for (let i = 0; i < across; i++) rows[at++] += weights[q] * values[mode] * polynomials[i];
    });
  });
  return rows;
}

/**
 * The Neumann modes ψ of a piece's cross-section, in which its eddy currents are expanded (Wang 2010; Nair 2017).
 * Each is a cosine across the piece times a polynomial in u through it. The polynomials come from the Rayleigh–Ritz
 * method with the weight r², which keeps the curvature. The constant mode is left out, so no net current flows.
 */
import type { RotorGeometry } from '../machine/geometry.js';
import type { Complex } from '../math/complex.js';
import { cholesky, symmetricEigensystem } from '../math/dense.js';
import { logThickness } from '../math/log-radius.js';
import { power, sinc } from '../math/numbers.js';
import { gaussLegendre, legendrePolynomials } from '../math/quadrature.js';
import { megabytes, stage } from '../math/stage.js';
import type { Modes } from './source.js';

export type Section = Pick<RotorGeometry, 'core' | 'magnetFace' | 'pieceArc' | 'piecePitch' | 'piecesAcross'>;

export interface ModeSeries {
  /** Legendre polynomials through the thickness. */
  readonly radialSize: number;
  /** Cosines across a piece that are kept one by one. */
  readonly widthSize: number;
  /** Whether a few lumped modes stand for all further cosines. That is right for a loss, but not for a local value. */
  readonly lumpedTail: boolean;
}

/** Across a piece, `size`·cos(rate·θ), or the sine if it is odd. */
export interface WidthFunction {
  readonly rate: number;
  readonly odd: boolean;
  readonly size: number;
  readonly lumped: boolean;
  /** The sign that it has at the piece's leading edge. A lumped one has none. */
  readonly edge?: number;
}

export interface PieceModes extends Modes {
  readonly section: Section;
  readonly radialSize: number;
  /** The modes that are even about the piece's centre come first. */
  readonly firstOdd: number;
  readonly widths: readonly WidthFunction[];
  /** For each mode, the index of its width function. */
  readonly widthOf: Int32Array;
  /** Each mode's Legendre coefficients, from the core at −1 to the face at +1. */
  readonly shapes: Float64Array;
}

/** How many polynomials through the thickness resolve waves up to an order. `scale` 2 doubles them. */
export function radialSizeFor(depth: number, highestOrder: number, scale: number): number {
  return Math.ceil(scale * (1.5 + Math.sqrt((highestOrder / scale) * depth)));
}

/** The same for a spectrum's `tolerance`. An inverter's many lines make long waves, which change little with depth. */
export function thinned(radialSize: number, tolerance: number): number {
  return Math.ceil(2 + (radialSize - 2) / Math.sqrt(Math.floor(tolerance)) - 0.4);
}

/** The series that resolves waves up to an order. `scale` 2 doubles it. */
export function modeSeries(section: Section, highestOrder: number, scale: number): ModeSeries {
  return {
    radialSize: radialSizeFor(logThickness(section.core, section.magnetFace), highestOrder, scale),
    widthSize: Math.ceil((highestOrder * section.pieceArc) / Math.PI + 2 * scale),
    lumpedTail: true,
  };
}

/** The tail's lumps each triple the mode number, this many times before the last takes all the rest. */
const TAIL_LUMPS = 1;

/** Past the last wave's order every overlap falls as 1/n², so many modes act as one with their summed weight. */
function widthFunctions(arc: number, { widthSize, lumpedTail }: ModeSeries, parity: number): WidthFunction[] {
  const functions: WidthFunction[] = [];
  const add = (number: number, weight: number, lumped: boolean): number =>
    functions.push({
      rate: (number * Math.PI) / arc,
      odd: parity === 1,
      size: Math.sqrt(weight / arc),
      lumped,
      edge: lumped ? undefined : number % 4 < 2 ? 1 : -1,
    });
  let n = parity;
  for (; n <= widthSize; n += 2) add(n, n === 0 ? 1 : 2, false);
  for (let lump = 0; lumpedTail && lump <= TAIL_LUMPS; lump++) {
    // Each lump keeps its modes' sums of n⁻² and n⁻⁴: the loss in very short and in very long pieces.
    const isLast = lump === TAIL_LUMPS;
    let [second, fourth] = isLast ? [1 / (2 * (n - 1)), 1 / (6 * power(n - 1, 3))] : [0, 0];
    for (const end = isLast ? n : 3 * n; n < end; n += 2) {
      second += 1 / (n * n);
      fourth += 1 / (n * n * n * n);
    }
    add(Math.sqrt(second / fourth), (2 * second * second) / fourth, true);
  }
  return functions;
}

/**
 * ∫ exp(−j·order·θ) times a width function over the piece, less the odd functions' factor −j. `atEdge` is
 * exp(j·order·arc/2), which all the functions share.
 */
export function widthOverlap(
  { rate, odd, size, edge }: WidthFunction,
  arc: number,
  order: number,
  atEdge: Complex,
): number {
  const [half, turn] = [(order * arc) / 2, (rate * arc) / 2];
  const isResonant = edge !== undefined && Math.abs(Math.abs(half) - turn) < 0.1;
  if (isResonant) return ((size * arc) / 2) * (sinc(half - turn) + (odd ? -1 : 1) * sinc(half + turn));
  const sign = edge === undefined ? 1 : odd ? edge : -edge;
  return (sign * size * 2 * order * (odd ? atEdge.re : atEdge.im)) / (rate * rate - order * order);
}

/** Integrals over u of products of Legendre polynomials: of their slopes, of themselves, and of themselves with r². */
export interface RadialForms {
  readonly slopes: Float64Array;
  readonly plain: Float64Array;
  readonly area: Float64Array;
}

export function radialForms({ core, magnetFace }: Pick<Section, 'core' | 'magnetFace'>, size: number): RadialForms {
  const depth = logThickness(core, magnetFace);
  const [slopes, plain, area] = [0, 1, 2].map(() => new Float64Array(size * size));
  const { nodes, weights } = gaussLegendre(size + 4);
  nodes.forEach((node, q) => {
    const values = legendrePolynomials(node, size);
    const weight = ((weights[q] * depth) / 2) * core * magnetFace * Math.exp(node * Math.log(magnetFace / core));
    for (let i = 0; i < size; i++) for (let j = 0; j < size; j++) area[i * size + j] += weight * values[i] * values[j];
  });
  for (let i = 0; i < size; i++) {
    plain[i * size + i] = depth / (2 * i + 1);
    for (let j = i; j < size; j += 2) slopes[i * size + j] = slopes[j * size + i] = (2 * i * (i + 1)) / depth;
  }
  return { slopes, plain, area };
}

function findModes({ section, series }: { section: Section; series: ModeSeries }): PieceModes {
  const { radialSize } = series;
  const { slopes, plain, area } = radialForms(section, radialSize);
  const areaFactor = cholesky(area, radialSize);
  const even = widthFunctions(section.pieceArc, series, 0);
  const widths = [...even, ...widthFunctions(section.pieceArc, series, 1)];
  const count = widths.length * radialSize - 1;
  const [eigenvalues, shapes] = [new Float64Array(count), new Float64Array(count * radialSize)];
  const [widthOf, radialNumbers] = [new Int32Array(count), new Int32Array(count)];
  const stiffness = new Float64Array(slopes.length);
  let mode = 0;
  widths.forEach(({ rate }, width) => {
    for (let i = 0; i < stiffness.length; i++) stiffness[i] = slopes[i] + rate * rate * plain[i];
    const { values, vectors } = symmetricEigensystem(stiffness, areaFactor, radialSize);
    for (let n = rate === 0 ? 1 : 0; n < radialSize; n++, mode++) {
      [eigenvalues[mode], widthOf[mode], radialNumbers[mode]] = [values[n], width, n];
      for (let j = 0; j < radialSize; j++) shapes[mode * radialSize + j] = vectors[n * radialSize + j];
    }
  });
  const firstOdd = even.length * radialSize - 1;
  const lumped = widthOf.map((width) => Number(widths[width].lumped));
  const modes = {
    count,
    eigenvalues,
    radialNumbers,
    lumped,
    copies: section.piecesAcross,
    places: new Int32Array(count),
  };
  return { ...modes, areReal: true, section, radialSize, firstOdd, widths, widthOf, shapes };
}

export const pieceModes = stage(findModes, megabytes(8));

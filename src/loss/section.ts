/**
 * The Neumann modes ψ of one piece's cross-section, −∇²ψ = λ²ψ, orthonormal over its area: cosines and sines about the
 * piece's centre line, times polynomials through its thickness. Rayleigh–Ritz with weight r² keeps the curvature.
 * The constant mode is left out, which makes the net current in a piece zero (Wang 2010, eq. 8).
 */
import { logThickness, type RotorGeometry } from '../machine/geometry.js';
import { diagonalise, inBasis, inverseCholesky } from '../math/dense.js';
import { newId } from '../math/memo.js';
import { gaussLegendre, legendrePolynomials } from '../math/quadrature.js';
import { FACE, type Profile, RETURN } from './products.js';
import type { Series } from './series.js';

/** A function across the piece: cos(rate·θ) or sin(rate·θ), times `size`. */
export interface WidthMode {
  readonly rate: number;
  readonly odd: boolean;
  readonly size: number;
  /** ±1, so that its overlap with a wave has one closed form. */
  readonly sign: number;
}

/** Off-diagonal terms below this share of the diagonal move a loss by less than half as much. */
const DIAGONAL_TOLERANCE = 1e-3;
/** The tail's bins each double the mode number, this many times before the last takes all the rest. */
const TAIL_BINS = 3;

/**
 * Modes past the last wave's order all have the same shape of overlap, falling as 1/n², so a bin of them acts as one
 * mode with their summed weight.
 */
function widthModes(arc: number, count: number, binnedTail: boolean): WidthMode[] {
  const mode = (number: number, parity: number, weight: number, sign = 1): WidthMode => ({
    rate: (number * Math.PI) / arc,
    odd: parity === 1,
    size: Math.sqrt((weight * (number === 0 ? 1 : 2)) / arc),
    sign,
  });
  const modes: WidthMode[] = [];
  for (let n = 0; n <= count; n++) modes.push(mode(n, n % 2, 1, (n + 1) & 2 ? -1 : 1));
  if (!binnedTail) return modes;
  for (const first of [count + 1, count + 2]) {
    for (let bin = 0, n = first; bin <= TAIL_BINS; bin++) {
      // Each bin keeps its modes' sums of n⁻² and n⁻⁴: the loss in very short and in very long pieces.
      let [second, fourth] = bin === TAIL_BINS ? [1 / (2 * (n - 1)), 1 / (6 * (n - 1) ** 3)] : [0, 0];
      for (const end = bin === TAIL_BINS ? n : 2 * n; n < end; n += 2) {
        second += 1 / (n * n);
        fourth += 1 / (n * n * n * n);
      }
      modes.push(mode(Math.sqrt(second / fourth), first % 2, (second * second) / fourth));
    }
  }
  return modes.sort((a, b) => a.rate - b.rate);
}

export class Section {
  readonly id = newId();
  readonly widthModes: readonly WidthMode[];
  readonly radialSize: number;
  /** λ² of each mode, 1/m². */
  readonly eigenvalues: Float64Array;
  /** The part of each λ² that is variation across the width: the share that the radial flux density drives. */
  readonly radialShares: Float64Array;
  /** Each mode's Legendre coefficients through the thickness. */
  readonly shapes: Float64Array;
  readonly depth: number;
  private readonly arc: number;
  /** Distances from the core in u, and for each the polynomials' values times the weight of ∫ … r² du. */
  private readonly nodes: Float64Array;
  private readonly weightedPolynomials: Float64Array;

  constructor(rotor: RotorGeometry, series: Series, binnedTail = true) {
    const size = (this.radialSize = series.radialSize);
    const depth = (this.depth = logThickness(rotor.core, rotor.magnetFace));
    this.arc = rotor.pieceArc;
    this.widthModes = widthModes(rotor.pieceArc, series.widthSize, binnedTail);

    const rule = gaussLegendre(2 * size + 1);
    this.nodes = rule.nodes.map((x) => ((x + 1) * depth) / 2);
    this.weightedPolynomials = new Float64Array(rule.nodes.length * size);
    const area = new Float64Array(size * size);
    rule.nodes.forEach((x, node) => {
      const values = legendrePolynomials(x, size);
      const weight = ((rule.weights[node] * depth) / 2) * rotor.core ** 2 * Math.exp(2 * rotor.side * this.nodes[node]);
      for (let i = 0; i < size; i++) {
        this.weightedPolynomials[node * size + i] = weight * values[i];
        for (let j = 0; j < size; j++) area[i * size + j] += weight * values[i] * values[j];
      }
    });
    const stiffness = new Float64Array(size * size);
    const mass = new Float64Array(size * size);
    for (let i = 0; i < size; i++) {
      mass[i * size + i] = depth / (2 * i + 1);
      for (let j = i; j < size; j += 2) stiffness[i * size + j] = stiffness[j * size + i] = (2 * i * (i + 1)) / depth;
    }

    const count = this.widthModes.length * size - 1;
    this.eigenvalues = new Float64Array(count);
    this.radialShares = new Float64Array(count);
    this.shapes = new Float64Array(count * size);
    const basis = inverseCholesky(area, size);
    const form = inBasis(stiffness, basis, size);
    const widthForm = inBasis(mass, basis, size);
    let mode = 0;
    let lastRate = 0;
    for (const { rate } of this.widthModes) {
      // Each width mode starts from the last one's eigenvectors, which are nearly its own.
      for (let i = 0; i < form.length; i++) form[i] += (rate * rate - lastRate * lastRate) * widthForm[i];
      lastRate = rate;
      diagonalise(form, widthForm, basis, size, DIAGONAL_TOLERANCE);
      for (let i = rate === 0 ? 1 : 0; i < size; i++, mode++) {
        this.eigenvalues[mode] = form[i * size + i];
        this.radialShares[mode] = (rate * rate * widthForm[i * size + i]) / form[i * size + i];
        for (let j = 0; j < size; j++) this.shapes[mode * size + j] = basis[i * size + j];
      }
    }
  }

  widthModeOf(mode: number): WidthMode {
    return this.widthModes[Math.floor((mode + 1) / this.radialSize)];
  }

  /**
   * Writes c = ⟨A, ψ⟩ for every mode, where A is a wave of unit amplitude on the side by which it enters and has no
   * slope on the other. The odd modes' common factor −j is left out.
   */
  project({ order, entry }: Profile, into: Float64Array, offset: number): void {
    const { radialSize: size, depth, arc, shapes, weightedPolynomials } = this;
    const rate = entry === RETURN ? 0 : Math.abs(order);
    const moments = new Float64Array(size);
    const fall = Math.exp(-2 * rate * depth);
    for (let node = 0; node < this.nodes.length; node++) {
      const inward = entry === FACE ? depth - this.nodes[node] : this.nodes[node];
      const direct = Math.exp(-rate * inward);
      const value = (direct + (fall === 0 ? 0 : fall / direct)) / (1 + fall);
      for (let i = 0; i < size; i++) moments[i] += value * weightedPolynomials[node * size + i];
    }
    const evenEdge = 2 * rate * Math.sin((rate * arc) / 2);
    const oddEdge = 2 * order * Math.cos((rate * arc) / 2);
    let mode = 0;
    for (const width of this.widthModes) {
      const resonant = Math.abs(rate - width.rate) * arc < 1e-7;
      const overlap = resonant
        ? (rate === 0 ? 0 : arc / 2) * (width.odd ? Math.sign(order) : 1)
        : (width.sign * (width.odd ? oddEdge : evenEdge)) / (rate * rate - width.rate * width.rate);
      for (let i = width.rate === 0 ? 1 : 0; i < size; i++, mode++) {
        let radial = 0;
        for (let j = 0; j < size; j++) radial += shapes[mode * size + j] * moments[j];
        into[offset + mode] = overlap * width.size * radial;
      }
    }
  }
}

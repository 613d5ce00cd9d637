/**
 * The Neumann modes ψ of one piece's cross-section, −∇²ψ = λ²ψ, orthonormal over its area: cosines and sines about the
 * piece's centre line, times polynomials through its thickness. Rayleigh–Ritz with weight r² keeps the curvature.
 *
 * Mode i·widths + n has the ith shape through the thickness and the nth across the width, so soft modes come first.
 * The constant mode has no shape, which makes the net current in a piece zero (Wang 2010, eq. 8).
 */
import { from, newReals, pair, Reals, roundUp, setPair, withRoom } from './arrays';
import { im, polar, re } from './complex';
import { changeBasis, diagonalise, inverseCholesky } from './dense';

/** Off-diagonal terms below this share of the diagonal move a loss by less than half as much. */
const DIAGONAL_TOLERANCE = 1e-3;
/** As in src/loss/products.ts. */
const FACE = 0;
const RETURN = 2;

export class Section {
  depth: f64 = 0;
  arc: f64 = 0;
  radialSize: i32 = 0;
  /** An even number. */
  widths: i32 = 0;
  /** A multiple of 4. Those past the true modes have no shape. */
  modes: i32 = 0;
  lowestEigenvalue: f64 = 0;
  /** For each width mode: its rate in θ, its signed size, and 1 if it is a sine. */
  rates: Reals = newReals(0);
  sizes: Reals = newReals(0);
  odd: Reals = newReals(0);
  /** For each mode: λ² in 1/m², the share of that which is variation across the width, and −1 if it is a sine. */
  eigenvalues: Reals = newReals(0);
  radialShares: Reals = newReals(0);
  parities: Reals = newReals(0);
  /** For each Legendre polynomial, its coefficient in every mode. */
  shapes: Reals = newReals(0);
  /** For each Gauss node: exp(−u), and the polynomials' values times the weight of ∫ … r² du. */
  decays: Reals = newReals(0);
  weightedPolynomials: Reals = newReals(0);
  scratch: Reals = newReals(0);
}

export function newSection(): Section {
  return new Section();
}

function resize(section: Section, size: i32, widths: i32): void {
  const modes = roundUp(size * widths, 4);
  section.radialSize = size;
  section.widths = widths;
  section.modes = modes;
  section.rates = withRoom(section.rates, widths);
  section.sizes = withRoom(section.sizes, widths);
  section.odd = withRoom(section.odd, widths);
  section.eigenvalues = withRoom(section.eigenvalues, modes);
  section.radialShares = withRoom(section.radialShares, modes);
  section.parities = withRoom(section.parities, modes);
  section.shapes = withRoom(section.shapes, modes * size);
  section.decays = withRoom(section.decays, 2 * size + 2);
  section.weightedPolynomials = withRoom(section.weightedPolynomials, (2 * size + 1) * size);
  section.scratch = withRoom(section.scratch, 4 * size * (size + 1) + widths + 2);
}

/** Writes the polynomials' Gram matrix with weight r². `rule` holds 2·size + 1 Gauss nodes, then their weights. */
function integrateArea(section: Section, core: f64, side: f64, rule: Reals, area: Reals, values: Reals): void {
  const size = section.radialSize;
  const nodes = 2 * size + 1;
  for (let i = 0; i < size * size; i++) area[i] = 0;
  for (let node = 0; node < nodes; node++) {
    const x = rule[node];
    const decay = (section.decays[node] = Math.exp((-(x + 1) * section.depth) / 2));
    const radius = side > 0 ? core / decay : core * decay;
    const weight = ((rule[nodes + node] * section.depth) / 2) * radius * radius;
    for (let n = 0; n < size; n++) {
      values[n] = n == 0 ? 1 : n == 1 ? x : ((2 * n - 1) * x * values[n - 1] - (n - 1) * values[n - 2]) / n;
      section.weightedPolynomials[node * size + n] = weight * values[n];
      for (let j = 0; j <= n; j++) area[n * size + j] += weight * values[n] * values[j];
    }
  }
}

/** `widthModes` holds three numbers for each: its half waves across the piece, its size on an arc of 1, and 1 for a sine. */
export function buildSection(
  section: Section,
  core: f64,
  side: f64,
  depth: f64,
  arc: f64,
  size: i32,
  rule: Reals,
  widthModes: Reals,
): void {
  const widths = widthModes.length / 3;
  resize(section, size, widths);
  section.depth = depth;
  section.arc = arc;
  const modes = section.modes;
  const area = section.scratch;
  const basis = from(area, size * size);
  const form = from(basis, size * size);
  const widthForm = from(form, size * size);
  integrateArea(section, core, side, rule, area, basis);
  inverseCholesky(area, basis, size);
  for (let i = 0; i < size; i++) {
    for (let j = 0; j < size; j++) {
      const lower = min(i, j);
      widthForm[i * size + j] = i == j ? depth / (2 * i + 1) : 0;
      form[i * size + j] = (i + j) & 1 ? 0 : (2 * lower * (lower + 1)) / depth;
    }
  }
  changeBasis(form, basis, area, size);
  changeBasis(widthForm, basis, area, size);

  let lastRate: f64 = 0;
  for (let n = 0; n < widths; n++) {
    const rate = (section.rates[n] = (widthModes[3 * n] * Math.PI) / arc);
    section.sizes[n] = widthModes[3 * n + 1] / Math.sqrt(arc);
    section.odd[n] = widthModes[3 * n + 2];
    // Each width mode starts from the last one's eigenvectors, which are nearly its own.
    const step = rate * rate - lastRate * lastRate;
    for (let i = 0; i < size * size; i++) form[i] += step * widthForm[i];
    lastRate = rate;
    diagonalise(form, widthForm, basis, size, DIAGONAL_TOLERANCE);
    for (let i = 0, mode = n; i < size; i++, mode += widths) {
      section.eigenvalues[mode] = form[i * size + i];
      section.radialShares[mode] = rate * rate * widthForm[i * size + i];
      section.parities[mode] = 1 - 2 * section.odd[n];
      for (let j = 0; j < size; j++) section.shapes[j * modes + mode] = mode == 0 ? 0 : basis[i * size + j];
    }
  }
  // Modes with no shape borrow a neighbour's eigenvalue, which keeps every later step finite.
  section.eigenvalues[0] = section.eigenvalues[1];
  section.lowestEigenvalue = Infinity;
  for (let mode = 0; mode < modes; mode++) {
    if (mode >= size * widths) section.eigenvalues[mode] = section.eigenvalues[mode - 1];
    section.radialShares[mode] = mode < size * widths ? section.radialShares[mode] / section.eigenvalues[mode] : 0;
    section.lowestEigenvalue = min(section.lowestEigenvalue, section.eigenvalues[mode]);
  }
}

/** Writes ∫ A·P_j·r² du for the profile cosh(order·u)/cosh(order·depth), or for its mirror image. */
function radialMoments(section: Section, order: i32, mirrored: bool, moments: Reals, powers: Reals): void {
  const size = section.radialSize;
  const last = 2 * size;
  for (let node = 0; node <= last; node += 2) {
    let power = f64x2.splat(1);
    for (let rest = order, base = pair(section.decays, node); rest > 0; rest >>= 1, base = f64x2.mul(base, base)) {
      if (rest & 1) power = f64x2.mul(power, base);
    }
    setPair(powers, node, power);
  }
  // The nodes lie evenly about the middle, so each one's opposite gives exp(−order·(depth − u)).
  const across = powers[0] * powers[last];
  const norm = 1 / (1 + across * across);
  for (let j = 0; j < size; j++) moments[j] = 0;
  for (let node = 0; node <= last; node++) {
    const near = mirrored ? node : last - node;
    const value = (powers[near] + across * powers[last - near]) * norm;
    for (let j = 0; j < size; j++) moments[j] += value * section.weightedPolynomials[node * size + j];
  }
}

/** Writes each width mode's overlap with exp(−j·order·θ), or at order 0 with −jθ. The sines' factor −j is left out. */
function widthOverlaps(section: Section, order: f64, overlaps: Reals): void {
  const edge = polar((order * section.arc) / 2);
  const evenEdge = 2 * order * im(edge);
  const oddEdge = order == 0 ? 2.0 : 2 * order * re(edge);
  for (let n = 0; n < section.widths; n += 2) {
    const rate = pair(section.rates, n);
    const top = f64x2.add(f64x2.splat(evenEdge), f64x2.mul(pair(section.odd, n), f64x2.splat(oddEdge - evenEdge)));
    const detuning = f64x2.sub(f64x2.splat(order), rate);
    const usual = f64x2.div(
      f64x2.mul(top, pair(section.sizes, n)),
      f64x2.mul(detuning, f64x2.add(f64x2.splat(order), rate)),
    );
    const resonant = f64x2.mul(f64x2.abs(pair(section.sizes, n)), f64x2.splat(order == 0 ? 0 : section.arc / 2));
    const isResonant = f64x2.lt(f64x2.abs(detuning), f64x2.splat(1e-7 / section.arc));
    setPair(overlaps, n, v128.bitselect(resonant, usual, isResonant));
  }
}

/**
 * Writes c = ⟨A, ψ⟩ for every mode, where A is a wave of this order ≥ 0 with unit amplitude on the side by which it
 * enters, and no slope on the other. The opposite order has the sines' signs changed.
 */
export function project(section: Section, order: i32, entry: i32, row: Reals): void {
  const size = section.radialSize;
  const widths = section.widths;
  const modes = section.modes;
  const moments = section.scratch;
  const overlaps = from(moments, size);
  const rate = entry == RETURN ? 0 : order;
  radialMoments(section, rate, entry != FACE, moments, overlaps);
  widthOverlaps(section, rate, overlaps);
  const shapes = section.shapes;
  for (let mode = 0; mode < modes; mode += 4) {
    let first = f64x2.splat(0);
    let second = first;
    for (let j = 0, at = mode; j < size; j++, at += modes) {
      const moment = f64x2.splat(moments[j]);
      first = f64x2.add(first, f64x2.mul(moment, pair(shapes, at)));
      second = f64x2.add(second, f64x2.mul(moment, pair(shapes, at + 2)));
    }
    setPair(row, mode, first);
    setPair(row, mode + 2, second);
  }
  for (let mode = 0; mode < size * widths;) {
    for (let n = 0; n < widths; n += 2, mode += 2) setPair(row, mode, f64x2.mul(pair(row, mode), pair(overlaps, n)));
  }
  for (let mode = size * widths; mode < modes; mode++) row[mode] = 0;
}

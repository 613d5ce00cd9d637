/**
 * The field in a slot opening (the subdomain model of Nair 2017, section 2).
 *
 * Across the opening, ∂A/∂u is a sum of Gegenbauer functions (1 − x²)^(−1/3)·C_m^(1/6)(x). They have the r^(−1/3)
 * singularity of the tooth's corners built in, so four do the work of forty cosines. Function 0 carries the slot's
 * current; the others have no mean. The Fourier transform of function m is j^m times a real Bessel function.
 */
import { type SlotGeometry } from '../../machine/geometry.js';
import { scaledBesselJ } from '../../math/bessel-j.js';
import { condense } from '../../math/dense.js';
import { logThickness } from '../../math/log-radius.js';
import { power, sinc } from '../../math/numbers.js';

const INDEX = 1 / 6;
const GAMMA_OF_7_SIXTHS = 0.9277193336300392;

/** Fills `values` with the functions' transforms, less the factor j^m, at order·openingAngle/2. */
export function openingSpectrum(halfPhase: number, values: Float64Array): void {
  scaledBesselJ(INDEX, GAMMA_OF_7_SIXTHS, Math.abs(halfPhase), values);
  if (halfPhase < 0) for (let m = 1; m < values.length; m += 2) values[m] = -values[m];
}

/** The half-phase beyond which `addTail` stands in for a sum's terms. */
export function tailStart(size: number): number {
  return 30 + size * size;
}

export function addOuterProduct(matrix: Float64Array, values: Float64Array, weight: number): void {
  const size = values.length;
  for (let m = 0; m < size; m++) for (let n = 0; n < size; n++) matrix[m * size + n] += weight * values[m] * values[n];
}

/** Adds weight·∫ f_m·f_n dκ/κ from `halfPhase` on, with the transforms' asymptotic mean square. */
export function addTail(matrix: Float64Array, size: number, halfPhase: number, weight: number): void {
  const decay = 1 + 2 * INDEX;
  const integral = (weight * GAMMA_OF_7_SIXTHS ** 2 * power(4, INDEX)) / (Math.PI * decay * power(halfPhase, decay));
  for (let m = 0; m < size; m++) {
    for (let n = m % 2; n < size; n += 2) matrix[m * size + n] += (m - n) % 4 === 0 ? integral : -integral;
  }
}

/** Leakage permeance of the slot body per unit length and μ₀, for a current spread evenly over it. */
function bodyLeakage({ shoulder, bottom, bodyAngle }: SlotGeometry): number {
  const [top2, bottom2] = [shoulder ** 2, bottom ** 2];
  const integral =
    bottom2 ** 2 * Math.log(bottom / shoulder) - bottom2 * (bottom2 - top2) + (bottom2 ** 2 - top2 ** 2) / 4;
  return Math.abs(integral) / (bottom2 - top2) ** 2 / bodyAngle;
}

/** Energy of the body's cosine modes, as a form over the opening's first `count` orthonormal cosine modes. */
function bodyForm(slot: SlotGeometry, count: number): Float64Array {
  const { openingAngle, bodyAngle } = slot;
  const depth = logThickness(slot.shoulder, slot.bottom);
  const form = new Float64Array(count * count);
  const overlaps = new Float64Array(count);
  for (let q = 1; q <= Math.min(2000, (3 * count * bodyAngle) / openingAngle); q++) {
    const bodyPhase = (q * Math.PI * openingAngle) / (2 * bodyAngle);
    overlaps.fill(0);
    for (let n = q % 2; n < count; n += 2) {
      const phase = (n * Math.PI) / 2;
      const overlap = sinc(bodyPhase - phase) + (q % 2 === 0 ? 1 : -1) * sinc(bodyPhase + phase);
      overlaps[n] = overlap * Math.sqrt(openingAngle / bodyAngle / (n === 0 ? 2 : 1));
    }
    const decay = (q * Math.PI) / bodyAngle;
    addOuterProduct(form, overlaps, 1 / (decay * Math.tanh(decay * depth)));
  }
  return form;
}

/**
 * The slot's impedance: the symmetric matrix S for which the field's energy in the slot is yᵀ·S·y, where y holds the
 * opening functions' amplitudes. S₀₀ includes the slot leakage.
 */
export function slotImpedance(slot: SlotGeometry, size: number): Float64Array {
  const { openingAngle } = slot;
  const tipDepth = logThickness(slot.bore, slot.shoulder);
  const hasTips = tipDepth > 0 && slot.bodyAngle > openingAngle;
  // Cosine modes that reach the slot body. Their amplitudes there are further unknowns, condensed below.
  const reaching = hasTips ? Math.min(24, Math.ceil((1.5 * openingAngle) / tipDepth) + 8) : 0;
  const depth = hasTips ? tipDepth : logThickness(slot.bore, slot.bottom);
  const unknowns = size + reaching;
  const joint = new Float64Array(unknowns * unknowns);
  const mouth = new Float64Array(size * size);
  const values = new Float64Array(size);

  const lastMode = 2 * Math.ceil((2 * tailStart(size)) / Math.PI);
  for (let n = 1; n <= lastMode; n++) {
    const decay = (n * Math.PI) / openingAngle;
    openingSpectrum((n * Math.PI) / 2, values);
    for (let m = 0; m < size; m++) values[m] *= (m + n) % 2 === 0 ? Math.sqrt(2 / openingAngle) : 0;
    const selfTerm = hasTips && n > reaching ? 1 / decay : 1 / (decay * Math.tanh(decay * depth));
    addOuterProduct(mouth, values, selfTerm);
    if (n > reaching) continue;
    const row = size + n - 1;
    joint[row * unknowns + row] = selfTerm;
    for (let m = 0; m < size; m++) {
      joint[row * unknowns + m] = joint[m * unknowns + row] = -values[m] / (decay * Math.sinh(decay * depth));
    }
  }
  addTail(mouth, size, ((lastMode + 0.5) * Math.PI) / 2, 1 / (2 * Math.PI));
  mouth[0] += tipDepth / openingAngle + bodyLeakage(slot);

  if (hasTips) {
    const body = bodyForm(slot, reaching + 1);
    // Cosine mode 0 passes the tips unchanged, so it is the current's unknown.
    const place = (n: number): number => (n === 0 ? 0 : size + n - 1);
    const weight = (n: number): number => (n === 0 ? 1 / Math.sqrt(openingAngle) : 1);
    for (let a = 0; a <= reaching; a++) {
      for (let b = 0; b <= reaching; b++) {
        joint[place(a) * unknowns + place(b)] += weight(a) * weight(b) * body[a * (reaching + 1) + b];
      }
    }
    condense(joint, unknowns, size);
  }
  return mouth.map((entry, i) => entry + joint[Math.floor(i / size) * unknowns + (i % size)]);
}

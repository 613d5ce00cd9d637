/**
 * A piece's products Σ c_a·c_b·F, tabulated against frequency.
 *
 * They depend on frequency, conductivity and sleeve only through the diffusion number ωμσG, and smoothly so in
 * x = asinh(diffusion/λ₀²), with λ₀² the piece's lowest eigenvalue. So a few nodes serve hundreds of tones, and
 * designs that differ only in their sleeve share one table. Cubic interpolation errs by under 0.2% on a single mode.
 */
import { smallest } from '../math/numbers.js';
import { axialFactor } from './axial-factor.js';
import type { Plan } from './plan.js';
import type { Section } from './section.js';

const NODE_STEP = 0.35;
/** Stands in for x = 0, where the imaginary part is wanted as a slope. */
const FIRST_NODE = 1e-5;

export interface Response {
  /** `stride` nodes for each product. Real parts are stored times cosh x, imaginary ones times cosh²x/sinh x. */
  readonly values: Float64Array;
  readonly stride: number;
  readonly lowestEigenvalue: number;
}

/** Each profile's mode amplitudes, one row after another. */
export function projectProfiles(plan: Plan, section: Section): Float64Array {
  const modes = section.eigenvalues.length;
  const rows = new Float64Array(plan.profiles.length * modes);
  plan.profiles.forEach((profile, row) => section.project(profile, rows, row * modes));
  return rows;
}

/** `diffusivity` is μσ, or 0 for resistance-limited magnets. `modeWeights` scales each mode's part. */
export function tabulateResponse(
  plan: Plan,
  section: Section,
  rows: Float64Array,
  length: number,
  diffusivity: number,
  modeWeights?: Float64Array,
): Response {
  const { eigenvalues } = section;
  const modes = eigenvalues.length;
  const lowestEigenvalue = smallest(eigenvalues) + (Math.PI / length) ** 2;
  const nodesUpTo = (frequency: number): number =>
    Math.max(4, Math.floor(Math.asinh((frequency * diffusivity) / lowestEigenvalue) / NODE_STEP + 1e-9) + 3);
  const stride = nodesUpTo(plan.tones.at(-1)?.frequency ?? 0);

  const factors = new Float64Array(2 * stride * modes);
  const factor = new Float64Array(2);
  for (let node = 0; node < stride; node++) {
    const sinh = Math.sinh(node * NODE_STEP || FIRST_NODE);
    const cosh2 = 1 + sinh * sinh;
    for (let mode = 0; mode < modes; mode++) {
      axialFactor(eigenvalues[mode], sinh * lowestEigenvalue, length, factor);
      const weight = modeWeights?.[mode] ?? 1;
      factors[node * modes + mode] = weight * factor[0] * Math.sqrt(cosh2);
      factors[(stride + node) * modes + mode] = (weight * factor[1] * cosh2) / sinh;
    }
  }

  const values = new Float64Array(plan.products.length * stride);
  const product = new Float64Array(modes);
  plan.products.forEach(({ a, b, imaginary, topFrequency }, index) => {
    for (let mode = 0; mode < modes; mode++) product[mode] = rows[a * modes + mode] * rows[b * modes + mode];
    for (let node = nodesUpTo(topFrequency) - 1; node >= 0; node--) {
      const start = ((imaginary ? stride : 0) + node) * modes;
      let total = 0;
      for (let mode = 0; mode < modes; mode++) total += product[mode] * factors[start + mode];
      values[index * stride + node] = total;
    }
  });
  return { values, stride, lowestEigenvalue };
}

/** Numbers in a stencil: four weights, the first node, and the factor that turns weights for real parts into those for imaginary ones. */
export const STENCIL = 6;

export function writeStencil(response: Response, diffusion: number, into: Float64Array, at: number): void {
  const sinh = diffusion / response.lowestEigenvalue;
  const cosh = Math.sqrt(1 + sinh * sinh);
  const position = Math.log(sinh + cosh) / NODE_STEP;
  const node = Math.floor(position);
  const t = position - node;
  const before = (-t * (t - 1) * (t - 2)) / (6 * cosh);
  const here = ((t + 1) * (t - 1) * (t - 2)) / (2 * cosh);
  const next = (-(t + 1) * t * (t - 2)) / (2 * cosh);
  const beyond = ((t + 1) * t * (t - 1)) / (6 * cosh);
  // The stored values are even in x, so node −1 is node 1.
  into[at] = node === 0 ? here : before;
  into[at + 1] = node === 0 ? next + before : here;
  into[at + 2] = node === 0 ? beyond : next;
  into[at + 3] = node === 0 ? 0 : beyond;
  into[at + 4] = Math.max(0, node - 1);
  into[at + 5] = sinh / cosh;
}

/** A real product's value at a stencil. For an imaginary one, multiply by the stencil's last number. */
export function interpolate({ values, stride }: Response, product: number, stencils: Float64Array, at: number): number {
  const first = product * stride + (stencils[at + 4] | 0);
  return (
    stencils[at] * values[first] +
    stencils[at + 1] * values[first + 1] +
    stencils[at + 2] * values[first + 2] +
    stencils[at + 3] * values[first + 3]
  );
}

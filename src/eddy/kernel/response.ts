/**
 * A piece's products Σ c_a·c_b·F, tabulated against frequency.
 *
 * They depend on frequency, conductivity and sleeve only through the diffusion number ωμσG, and smoothly so in
 * x = asinh(diffusion/λ₀²), with λ₀² the piece's lowest eigenvalue. So a few nodes serve hundreds of tones, and
 * designs that differ only in their sleeve share one table. Cubic interpolation errs by under 0.2% on a single mode.
 * Real parts are stored times cosh x, and imaginary ones times cosh²x/sinh x.
 */
import { from, newReals, Reals, roundUp, tripleSum, withRoom } from './arrays';
import { add, Complex, complex, im, inverse, mul, polar, re, scale, sub } from './complex';
import { Plan, Product, Rotor, Tone } from './plan';
import { project, Section } from './section';

const NODE_STEP = 0.35;
/** Stands in for x = 0, where the imaginary part is wanted as a slope. */
const FIRST_NODE = 1e-5;
/** A mode whose diffusion number is below this share of its eigenvalue keeps its F of x = 0, and errs by the square. */
const STIFF_SHARE = 0.03;

/**
 * F = λ²·(1 − tanh(z)/z)/γ², with γ² = λ² + j·diffusion and z = γ·length/2: the mean current in one mode of a piece,
 * over that of an endless piece with no field of its own. It is the axial sum of Nair 2017, eq. 21, in closed form.
 */
function axialFactor(eigenvalue: f64, diffusion: f64, length: f64): Complex {
  const square = complex(eigenvalue, diffusion);
  const endless = scale(inverse(square), eigenvalue);
  if (length == Infinity) return endless;
  const quarter = (length * length) / 4;
  const size = Math.sqrt(eigenvalue * eigenvalue + diffusion * diffusion) * quarter;
  if (size < 0.01) {
    // The closed form cancels for short pieces: 1 − tanh(z)/z = z²·(1/3 − 2z²/15 + 17z⁴/315 − …).
    const z2 = scale(square, quarter);
    return scale(add(complex(1.0 / 3), mul(z2, add(complex(-2.0 / 15), scale(z2, 17.0 / 315)))), eigenvalue * quarter);
  }
  const zRe = Math.sqrt((size + eigenvalue * quarter) / 2);
  const zIm = (diffusion * quarter) / (2 * zRe);
  let ends = scale(complex(zRe, -zIm), 1 / size);
  if (zRe < 8) {
    const fall = scale(polar(-2 * zIm), Math.exp(-2 * zRe));
    ends = mul(ends, mul(sub(complex(1), fall), inverse(add(complex(1), fall))));
  }
  return mul(endless, sub(complex(1), ends));
}

export function projectProfiles(plan: Plan, section: Section): void {
  plan.rows = withRoom(plan.rows, plan.profiles.length * section.modes);
  for (let i = 0; i < plan.profiles.length; i++) {
    const profile = plan.profiles[i];
    profile.row = from(plan.rows, i * section.modes);
    project(section, profile.order, profile.entry, profile.row);
  }
}

/** For each node, three rows over the modes: Re F, the same for opposed waves, and Im F. Past node 0, their change. */
let factors: Reals = newReals(0);
/** For each node: how many modes have changed, and cosh x. */
let softCounts = new StaticArray<i32>(0);
let coshes: Reals = newReals(0);

function tabulateFactors(section: Section, lowest: f64, length: f64, nodes: i32, radialOnly: bool): void {
  const modes = section.modes;
  const eigenvalues = section.eigenvalues;
  factors = withRoom(factors, 3 * nodes * modes);
  softCounts = withRoom(softCounts, nodes);
  coshes = withRoom(coshes, nodes);
  for (let node = 0; node < nodes; node++) {
    const sinh = node == 0 ? FIRST_NODE : Math.sinh(node * NODE_STEP);
    const stiff = (sinh * lowest) / STIFF_SHARE - (lowest - section.lowestEigenvalue);
    let soft = modes;
    while (node > 0 && soft > 0 && eigenvalues[soft - 1] > stiff) soft--;
    softCounts[node] = soft = roundUp(soft, 4);
    coshes[node] = Math.sqrt(1 + sinh * sinh);
    const row = from(factors, 3 * node * modes);
    for (let mode = 0; mode < soft; mode++) {
      const weight = radialOnly ? section.radialShares[mode] : 1;
      const factor = scale(axialFactor(eigenvalues[mode], sinh * lowest, length), weight);
      row[mode] = re(factor) - (node == 0 ? 0 : factors[mode]);
      row[modes + mode] = row[mode] * section.parities[mode];
      row[2 * modes + mode] = im(factor) / sinh - (node == 0 ? 0 : factors[2 * modes + mode]);
    }
  }
}

/** With `radialOnly`, each mode counts by the share that the radial flux density drives. */
export function tabulate(plan: Plan, section: Section, rotor: Rotor, radialOnly: bool): void {
  const length = rotor.closingLength;
  const lowest = (plan.lowestEigenvalue = section.lowestEigenvalue + (Math.PI * Math.PI) / (length * length));
  let nodes = 4;
  let reach = Math.sinh(2 * NODE_STEP);
  for (let i = 0; i < plan.tones.length; i++) {
    const tone = plan.tones[i];
    while ((tone.frequency * rotor.diffusivity * (1 + 1e-9)) / lowest >= reach)
      reach = Math.sinh((++nodes - 2) * NODE_STEP);
    tone.nodes = nodes;
  }
  tabulateFactors(section, lowest, length, nodes, radialOnly);

  const modes = section.modes;
  plan.tables = withRoom(plan.tables, plan.products.length * nodes);
  for (let i = 0, used = 0; i < plan.products.length; i++) {
    const product = plan.products[i];
    const table = (product.table = from(plan.tables, used));
    const a = product.a.row;
    const b = product.b.row;
    let atRest = complex(0);
    used += product.topTone.nodes;
    for (let node = 0; node < product.topTone.nodes; node++) {
      const row = from(factors, 3 * node * modes);
      const soft = softCounts[node];
      const real = tripleSum(a, b, product.opposed ? from(row, modes) : row, soft);
      const value = add(atRest, complex(real, product.isOwn ? tripleSum(a, b, from(row, 2 * modes), soft) : 0));
      if (node == 0) atRest = value;
      table[node] = f64x2.mul(value, complex(coshes[node], coshes[node] * coshes[node]));
    }
  }
}

export function setStencil(tone: Tone, sinh: f64): void {
  const cosh = Math.sqrt(1 + sinh * sinh);
  const position = Math.log(sinh + cosh) * (1 / NODE_STEP);
  const node = i32(position);
  const t = position - node;
  const inverseCosh = 1 / cosh;
  const unscale = scale(complex(1, sinh * inverseCosh), inverseCosh * (1.0 / 6));
  const before = scale(unscale, -t * (t - 1) * (t - 2));
  const here = scale(unscale, 3 * (t + 1) * (t - 1) * (t - 2));
  const next = scale(unscale, -3 * (t + 1) * t * (t - 2));
  const beyond = scale(unscale, (t + 1) * t * (t - 1));
  // The stored values are even in x, so node −1 is node 1.
  tone.weight0 = node == 0 ? here : before;
  tone.weight1 = node == 0 ? add(next, before) : here;
  tone.weight2 = node == 0 ? beyond : next;
  tone.weight3 = node == 0 ? complex(0) : beyond;
  tone.firstNode = max(0, node - 1);
}

/** The imaginary part is 0 unless the product is a wave's own. */
export function interpolate(product: Product, tone: Tone): Complex {
  const values = from(product.table, tone.firstNode);
  return add(
    add(f64x2.mul(tone.weight0, values[0]), f64x2.mul(tone.weight1, values[1])),
    add(f64x2.mul(tone.weight2, values[2]), f64x2.mul(tone.weight3, values[3])),
  );
}

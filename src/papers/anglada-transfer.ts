/**
 * Transfer matrices of cylindrical layers (Anglada 2018, section 3).
 *
 * A wave's state on a circle is its potential A and its field H = (∂A/∂u)/μr, where u = |ln r| grows towards the
 * stator. Both are continuous between layers, and inner and outer rotors share all code.
 */
import { besselISlope, besselK, besselKRatio } from '../math/bessel-modified.js';
import { add, type Complex, complex, div, mul, ONE, polar, scale, sub } from '../math/complex.js';
import { MU0 } from '../math/constants.js';
import { logThickness } from '../math/log-radius.js';

/** A full cylinder of one material. `from` is the radius of its side that is further from the stator. */
export interface Layer {
  readonly from: number;
  readonly to: number;
  readonly conductivity: number;
  readonly relativePermeability: number;
}

/** decay·(A, H) on the stator's side = matrix·(A, H) on the other. `decay` takes up the growth, so nothing overflows. */
export interface Transfer {
  readonly matrix: readonly [Complex, Complex, Complex, Complex];
  readonly decay: Complex;
}

/** The transfer through `first` and then `second`. */
export function chain(first: Transfer, second: Transfer): Transfer {
  const [a, b, c, d] = second.matrix;
  const [e, f, g, h] = first.matrix;
  return {
    matrix: [
      add(mul(a, e), mul(b, g)),
      add(mul(a, f), mul(b, h)),
      add(mul(c, e), mul(d, g)),
      add(mul(c, f), mul(d, h)),
    ],
    decay: mul(first.decay, second.decay),
  };
}

/** Anglada 2018, eqs. 28 to 34. */
function insulatingTransfer(order: number, layer: Layer): Transfer {
  const phase = order * logThickness(layer.from, layer.to);
  const tanh = Math.tanh(phase);
  const admittance = order / layer.relativePermeability;
  return {
    matrix: [ONE, complex(tanh / admittance), complex(tanh * admittance), ONE],
    decay: complex(1 / Math.cosh(phase)),
  };
}

/** Builds a transfer from the matrix that carries (A, r·∂A/∂r). */
function fromRadial(layer: Layer, [a, b, c, d]: Transfer['matrix'], decay: Complex): Transfer {
  const factor = Math.sign(layer.to - layer.from) * layer.relativePermeability;
  return { matrix: [a, scale(b, factor), scale(c, 1 / factor), d], decay };
}

/** Anglada 2018, eqs. 21 to 27, with I eliminated by the Wronskian. `diffusion` is ωμσ. */
export function besselTransfer(order: number, diffusion: number, layer: Layer): Transfer {
  const wavenumber = polar(Math.sqrt(diffusion), Math.PI / 4);
  const [start, end] = [layer.from, layer.to].map((radius) => {
    const z = scale(wavenumber, radius);
    const k = besselK(order, z);
    const iSlope = besselISlope(order, z);
    return { k, iSlope, spread: sub(iSlope, k.slope) };
  });
  const outwards = layer.to > layer.from;
  // Of I and K, one grows towards the stator. Dividing by its growth leaves the other's factor below 1.
  const kFall = outwards ? besselKRatio(end.k, start.k) : besselKRatio(start.k, end.k);
  const spreads = div(start.spread, end.spread);
  const decay = outwards ? div(kFall, spreads) : kFall;
  const fading = mul(decay, outwards ? kFall : mul(kFall, spreads));
  const iPart = div(outwards ? ONE : fading, start.spread);
  const kPart = div(outwards ? fading : ONE, start.spread);
  const [iEnd, kEnd] = [mul(iPart, end.iSlope), mul(kPart, end.k.slope)];
  return fromRadial(
    layer,
    [
      sub(mul(kPart, start.iSlope), mul(iPart, start.k.slope)),
      sub(iPart, kPart),
      sub(mul(kEnd, start.iSlope), mul(iEnd, start.k.slope)),
      sub(iEnd, kEnd),
    ],
    decay,
  );
}

/** A and r·∂A/∂r at radius (1 + step)·r₀ from their values at r₀, by the Taylor series of Bessel's equation. */
function taylorStep(order: number, skin: number, step: number, value: number, slope: number): [Complex, Complex] {
  const step2 = step * step;
  // The last four terms of the series, newest first.
  let [re0, im0, re1, im1, re2, im2, re3, im3] = [slope * step, 0, value, 0, 0, 0, 0, 0];
  let [sumRe, sumIm, slopeRe, slopeIm] = [re0 + re1, 0, re0, 0];
  for (let n = 0, small = 0; small < 3; n++) {
    const first = (n + 1) * (2 * n + 1) * step;
    const second = (order * order - n * n) * step2;
    const inverse = 1 / ((n + 1) * (n + 2));
    const re = (second * re1 - first * re0 - skin * step2 * (im1 + 2 * step * im2 + step2 * im3)) * inverse;
    const im = (second * im1 - first * im0 + skin * step2 * (re1 + 2 * step * re2 + step2 * re3)) * inverse;
    re3 = re2;
    im3 = im2;
    re2 = re1;
    im2 = im1;
    re1 = re0;
    im1 = im0;
    re0 = re;
    im0 = im;
    sumRe += re;
    sumIm += im;
    slopeRe += (n + 2) * re;
    slopeIm += (n + 2) * im;
    small = Math.abs(re) + Math.abs(im) > 1e-15 * (Math.abs(slopeRe) + Math.abs(slopeIm)) ? 0 : small + 1;
  }
  const radial = (1 + step) / step;
  return [complex(sumRe, sumIm), complex(slopeRe * radial, slopeIm * radial)];
}

/** The same transfer as `besselTransfer`, far cheaper for a layer that is thin against radius, wavelength and skin. */
export function thinTransfer(order: number, diffusion: number, layer: Layer): Transfer {
  const step = layer.to / layer.from - 1;
  const skin = diffusion * layer.from ** 2;
  const [a, c] = taylorStep(order, skin, step, 1, 0);
  const [b, d] = taylorStep(order, skin, step, 0, 1);
  return fromRadial(layer, [a, b, c, d], ONE);
}

/** The transfer through one layer, for an order ≥ 1 and an angular frequency ≥ 0. */
export function layerTransfer(order: number, angularFrequency: number, layer: Layer): Transfer {
  const diffusion = angularFrequency * MU0 * layer.relativePermeability * layer.conductivity;
  if (diffusion === 0 || layer.to === layer.from) return insulatingTransfer(order, layer);
  const step = Math.abs(layer.to / layer.from - 1);
  const thin = step < 0.2 && (order * order + diffusion * layer.from ** 2) * step * step < 64;
  return thin ? thinTransfer(order, diffusion, layer) : besselTransfer(order, diffusion, layer);
}

/** H/A on a solid core that reaches the axis (`side` +1) or has no outer bound (−1). Anglada 2018, eqs. 17 and 18. */
export function coreAdmittance(
  order: number,
  angularFrequency: number,
  core: { readonly radius: number; readonly conductivity: number; readonly relativePermeability: number },
  side: number,
): Complex {
  const diffusion = angularFrequency * MU0 * core.relativePermeability * core.conductivity;
  const z = polar(Math.sqrt(diffusion) * core.radius, Math.PI / 4);
  if (z.re < 1e-12) return complex(order / core.relativePermeability);
  return scale(side > 0 ? besselISlope(order, z) : besselK(order, z).slope, side / core.relativePermeability);
}

/**
 * The share of its conductivity that a cylinder of finite length keeps, since its currents must turn at the ends
 * (Russell and Norsworthy's factor, with no overhang).
 */
export function endFactor(order: number, radius: number, length: number): number {
  const half = (order * length) / (2 * radius);
  return 1 - Math.tanh(half) / half;
}

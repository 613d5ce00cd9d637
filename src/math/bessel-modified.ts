/**
 * Modified Bessel functions of whole order and complex argument, |arg z| ≤ π/4, as slopes and ratios:
 * I and K themselves overflow at the orders and frequencies that a rotor sees.
 */
import { abs, add, type Complex, complex, div, exp, mul, ONE, scale, sub, ZERO } from './complex.js';

/** z·I′(z)/I(z), from the continued fraction of I_(n+1)/I_n. */
export function besselISlope(order: number, z: Complex): Complex {
  const size = abs(z);
  const squareRe = z.re * z.re - z.im * z.im;
  const squareIm = 2 * z.re * z.im;
  let re = 0;
  let im = 0;
  for (let n = Math.ceil(Math.sqrt(order * order + 60 * size) + 12); n > order; n--) {
    const belowRe = 2 * n + re;
    const inverse = 1 / (belowRe * belowRe + im * im);
    re = (squareRe * belowRe + squareIm * im) * inverse;
    im = (squareIm * belowRe - squareRe * im) * inverse;
  }
  return complex(order + re, im);
}

/** e^z·K₀(z) and e^z·K₁(z), by the trapezium rule on ∫ exp(−z·(cosh t − 1))·cosh νt dt, which converges geometrically. */
function lowestK(z: Complex): [Complex, Complex] {
  const step = Math.min(0.12, 0.35 / Math.sqrt(abs(z)));
  let k0 = complex(0.5);
  let k1 = k0;
  for (let i = 1, rise = 0; z.re * rise < 40; i++) {
    rise = 2 * Math.sinh((i * step) / 2) ** 2;
    const term = exp(scale(z, -rise));
    k0 = add(k0, term);
    k1 = add(k1, scale(term, 1 + rise));
  }
  return [scale(k0, step), scale(k1, step)];
}

export interface BesselK {
  /** z·K′(z)/K(z). */
  readonly slope: Complex;
  /** K(z) = mantissa·exp(exponent). */
  readonly mantissa: Complex;
  readonly exponent: Complex;
}

/** K_n(z), by the upward recurrence, which is stable. */
export function besselK(order: number, z: Complex): BesselK {
  const [k0, k1] = lowestK(z);
  let ratio = div(k1, k0);
  let mantissa = k0;
  let exponent = sub(ZERO, z);
  const twoOverZ = div(complex(2), z);
  for (let n = 1; n <= order; n++) {
    mantissa = mul(mantissa, ratio);
    const size = abs(mantissa);
    if (size > 1e50) {
      mantissa = scale(mantissa, 1 / size);
      exponent = add(exponent, complex(Math.log(size)));
    }
    ratio = add(div(ONE, ratio), scale(twoOverZ, n));
  }
  return { slope: sub(complex(order), mul(z, ratio)), mantissa, exponent };
}

/** a/b for two values of K, finite wherever the quotient is. */
export function besselKRatio(a: BesselK, b: BesselK): Complex {
  const quotient = div(a.mantissa, b.mantissa);
  const size = abs(quotient);
  return mul(scale(quotient, 1 / size), exp(add(sub(a.exponent, b.exponent), complex(Math.log(size)))));
}

/** A complex number is one SIMD register: the real part, then the imaginary. */
export type Complex = v128;

export function complex(re: f64, im: f64 = 0): Complex {
  return f64x2(re, im);
}

export function polar(angle: f64): Complex {
  NativeMath.sincos(angle);
  return complex(NativeMath.sincos_cos, NativeMath.sincos_sin);
}

export function re(a: Complex): f64 {
  return f64x2.extract_lane(a, 0);
}

export function im(a: Complex): f64 {
  return f64x2.extract_lane(a, 1);
}

export function add(a: Complex, b: Complex): Complex {
  return f64x2.add(a, b);
}

export function sub(a: Complex, b: Complex): Complex {
  return f64x2.sub(a, b);
}

export function scale(a: Complex, factor: f64): Complex {
  return f64x2.mul(a, f64x2.splat(factor));
}

export function conj(a: Complex): Complex {
  return f64x2.mul(a, f64x2(1, -1));
}

export function timesJ(a: Complex): Complex {
  return f64x2.mul(v128.shuffle<f64>(a, a, 1, 0), f64x2(-1, 1));
}

export function mul(a: Complex, b: Complex): Complex {
  return add(f64x2.mul(a, v128.shuffle<f64>(b, b, 0, 0)), f64x2.mul(timesJ(a), v128.shuffle<f64>(b, b, 1, 1)));
}

/** Re(a·conj b). */
export function dot(a: Complex, b: Complex): f64 {
  const products = f64x2.mul(a, b);
  return re(products) + im(products);
}

export function abs2(a: Complex): f64 {
  return dot(a, a);
}

export function inverse(a: Complex): Complex {
  return f64x2.div(conj(a), f64x2.splat(abs2(a)));
}

/** conj(a)·b. */
export function conjMul(a: Complex, b: Complex): Complex {
  return mul(b, conj(a));
}

export function div(a: Complex, b: Complex): Complex {
  return mul(a, inverse(b));
}

export function neg(a: Complex): Complex {
  return f64x2.neg(a);
}

/** Of a number whose real part is not negative. */
export function root(a: Complex): Complex {
  const real = Math.sqrt((Math.sqrt(abs2(a)) + re(a)) / 2);
  return complex(real, im(a) / (2 * real));
}

/** As `cothRemainder` in src/math/coth.ts: (y·coth y − 1)/y², given y². */
export function cothRemainder(square: Complex): Complex {
  if (abs2(square) < 36) {
    const fourth = mul(square, square);
    const top = add(add(complex(3465), scale(square, 189)), fourth);
    return div(top, add(add(complex(10395), scale(square, 1260)), scale(fourth, 21)));
  }
  let product = root(square);
  if (re(product) < 9) {
    const fall = scale(polar(-2 * im(product)), Math.exp(-2 * re(product)));
    product = mul(product, div(add(complex(1), fall), sub(complex(1), fall)));
  }
  return div(sub(product, complex(1)), square);
}

/** Complex arithmetic for code that is read more often than run. The hot loops spell it out instead. */
export interface Complex {
  readonly re: number;
  readonly im: number;
}

export const complex = (re: number, im = 0): Complex => ({ re, im });
export const polar = (size: number, angle: number): Complex => complex(size * Math.cos(angle), size * Math.sin(angle));
export const ZERO = complex(0);
export const ONE = complex(1);

export const add = (a: Complex, b: Complex): Complex => complex(a.re + b.re, a.im + b.im);
export const sub = (a: Complex, b: Complex): Complex => complex(a.re - b.re, a.im - b.im);
export const mul = (a: Complex, b: Complex): Complex => complex(a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re);
export const scale = (a: Complex, factor: number): Complex => complex(a.re * factor, a.im * factor);
export const conj = (a: Complex): Complex => complex(a.re, -a.im);
export const abs2 = (a: Complex): number => a.re * a.re + a.im * a.im;
export const abs = (a: Complex): number => Math.sqrt(abs2(a));
export const arg = (a: Complex): number => Math.atan2(a.im, a.re);
export const div = (a: Complex, b: Complex): Complex => scale(mul(a, conj(b)), 1 / abs2(b));
export const exp = (a: Complex): Complex => polar(Math.exp(a.re), a.im);
export const sqrt = (a: Complex): Complex => polar(Math.sqrt(abs(a)), arg(a) / 2);
export const total = (terms: readonly Complex[]): Complex => terms.reduce(add, ZERO);

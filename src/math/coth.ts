import type { Complex } from './complex.js';

/**
 * (y·coth y − 1)/y², given s = y² with a real part that is not negative. It equals Σ 2/(s + m²π²) over m = 1, 2, …,
 * the sum that every conductor with two ends leads to. Its relative error is below 1e-5.
 */
export function cothRemainder(re: number, im: number): Complex {
  const size = Math.sqrt(re * re + im * im);
  let topRe: number, topIm: number, bottomRe: number, bottomIm: number;
  if (size < 6) {
    // Lambert's continued fraction, which has no difference of nearly equal numbers.
    const squareRe = re * re - im * im;
    const squareIm = 2 * re * im;
    topRe = 3465 + 189 * re + squareRe;
    topIm = 189 * im + squareIm;
    bottomRe = 10395 + 1260 * re + 21 * squareRe;
    bottomIm = 1260 * im + 21 * squareIm;
  } else {
    const rootRe = Math.sqrt((size + re) / 2);
    const rootIm = im / (2 * rootRe);
    let cothRe = 1;
    let cothIm = 0;
    if (rootRe < 12) {
      const fall = Math.exp(-2 * rootRe);
      const perNorm = 1 / (1 - 2 * fall * Math.cos(2 * rootIm) + fall * fall);
      cothRe = (1 - fall * fall) * perNorm;
      cothIm = -2 * fall * Math.sin(2 * rootIm) * perNorm;
    }
    topRe = rootRe * cothRe - rootIm * cothIm - 1;
    topIm = rootRe * cothIm + rootIm * cothRe;
    bottomRe = re;
    bottomIm = im;
  }
  const perNorm = 1 / (bottomRe * bottomRe + bottomIm * bottomIm);
  return { re: (topRe * bottomRe + topIm * bottomIm) * perNorm, im: (topIm * bottomRe - topRe * bottomIm) * perNorm };
}

/** From a field's Legendre coefficients over a pole's magnets to its overlaps with the modes of their pieces. */
/* eslint-disable prefer-const -- The host assigns these. */
import { Complexes, from, Integers, Reals, twice } from '../../../math/kernel/arrays';

/** See ../magnet-modes.ts. Only the pieces up to each magnet's middle are listed. */
export let pieceCount: i32 = 0;
export let acrossSize: i32 = 0;
export let throughSize: i32 = 0;
export let layerLength: i32 = 0;
export let widthSize: i32 = 0;
export let modesInPiece: i32 = 0;
export let modeStride: i32 = 0;
export let pieceRecords: Integers = changetype<Integers>(0);
export let restrictions: Reals = changetype<Reals>(0);
export let modeRanges: Integers = changetype<Integers>(0);

/** A piece and its mirror image share the sums over the even and the odd polynomials. */
function restrict(weights: Reals, values: Complexes, own: Complexes, mirrored: Complexes): void {
  let even = f64x2.splat(0);
  let odd = even;
  let nextEven = even;
  let nextOdd = even;
  let i = 0;
  for (; i + 3 < acrossSize; i += 4) {
    even = f64x2.add(even, f64x2.mul(values[i], twice(weights, i)));
    odd = f64x2.add(odd, f64x2.mul(values[i + 1], twice(weights, i + 1)));
    nextEven = f64x2.add(nextEven, f64x2.mul(values[i + 2], twice(weights, i + 2)));
    nextOdd = f64x2.add(nextOdd, f64x2.mul(values[i + 3], twice(weights, i + 3)));
  }
  for (; i < acrossSize; i++) {
    const term = f64x2.mul(values[i], twice(weights, i));
    if (i & 1) odd = f64x2.add(odd, term);
    else even = f64x2.add(even, term);
  }
  even = f64x2.add(even, nextEven);
  odd = f64x2.add(odd, nextOdd);
  own[0] = f64x2.add(even, odd);
  mirrored[0] = f64x2.sub(even, odd);
}

export function project(field: Complexes, modeWeights: Reals, inPiece: Complexes, overlaps: Complexes): void {
  const inMirrored = from(inPiece, widthSize * throughSize);
  for (let piece = 0; piece < pieceCount; piece++) {
    const record = from(pieceRecords, 4 * piece);
    for (let width = 0, at = 0; width < widthSize; width++) {
      const restriction = from(restrictions, (piece * widthSize + width) * acrossSize);
      for (let n = 0; n < throughSize; n++, at++)
        restrict(restriction, from(field, record[0] + n * layerLength), from(inPiece, at), from(inMirrored, at));
    }
    let weights = from(modeWeights, record[1]);
    for (let mode = 0; mode < modesInPiece; mode++) {
      let own = f64x2.splat(0);
      let mirrored = own;
      const first = modeRanges[2 * mode];
      const count = modeRanges[2 * mode + 1];
      for (let i = 0; i < count; i++) {
        own = f64x2.add(own, f64x2.mul(inPiece[first + i], twice(weights, i)));
        mirrored = f64x2.add(mirrored, f64x2.mul(inMirrored[first + i], twice(weights, i)));
      }
      // A middle piece is its own mirror image.
      overlaps[record[3] + mode * modeStride] = mirrored;
      overlaps[record[2] + mode * modeStride] = own;
      weights = from(weights, count);
    }
  }
}

/** From a field's Legendre coefficients over a pole's magnets to its overlaps with the modes of their pieces. */
/* eslint-disable prefer-const -- The host assigns these. */
import { Complexes, from, Integers, Reals, twice } from '../../../math/kernel/arrays';

/** See ../magnet-modes.ts. */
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

function weightedSum(weights: Reals, values: Complexes, count: i32): v128 {
  let even = f64x2.splat(0);
  let odd = even;
  let i = 0;
  for (; i + 1 < count; i += 2) {
    even = f64x2.add(even, f64x2.mul(values[i], twice(weights, i)));
    odd = f64x2.add(odd, f64x2.mul(values[i + 1], twice(weights, i + 1)));
  }
  if (i < count) even = f64x2.add(even, f64x2.mul(values[i], twice(weights, i)));
  return f64x2.add(even, odd);
}

export function project(field: Complexes, modeWeights: Reals, inPiece: Complexes, overlaps: Complexes): void {
  for (let piece = 0; piece < pieceCount; piece++) {
    const ofMagnet = from(field, pieceRecords[3 * piece]);
    for (let width = 0, at = 0; width < widthSize; width++) {
      const restriction = from(restrictions, (piece * widthSize + width) * acrossSize);
      for (let n = 0; n < throughSize; n++)
        inPiece[at++] = weightedSum(restriction, from(ofMagnet, n * layerLength), acrossSize);
    }
    let weights = from(modeWeights, pieceRecords[3 * piece + 1]);
    for (let mode = 0, to = pieceRecords[3 * piece + 2]; mode < modesInPiece; mode++, to += modeStride) {
      overlaps[to] = weightedSum(weights, from(inPiece, modeRanges[2 * mode]), modeRanges[2 * mode + 1]);
      weights = from(weights, modeRanges[2 * mode + 1]);
    }
  }
}

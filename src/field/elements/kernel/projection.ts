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

function addProduct(sum: v128, value: v128, weight: v128): v128 {
  return f64x2.add(sum, f64x2.mul(value, weight));
}

/** A piece and its mirror image share the sums over the even and the odd polynomials. */
function keep(inPiece: Complexes, width: i32, layer: i32, even: v128, odd: v128): void {
  inPiece[width * throughSize + layer] = f64x2.add(even, odd);
  inPiece[(widthSize + width) * throughSize + layer] = f64x2.sub(even, odd);
}

/** Two of a piece's width modes in two layers, so that each number that is loaded serves twice. */
function restrict(restriction: Reals, field: Complexes, inPiece: Complexes, width: i32, layer: i32): void {
  const size = acrossSize;
  const nextWidth = min(width + 1, widthSize - 1);
  const nextLayer = min(layer + 1, throughSize - 1);
  const a = from(restriction, width * size);
  const b = from(restriction, nextWidth * size);
  const x = from(field, layer * layerLength);
  const y = from(field, nextLayer * layerLength);
  const zero = f64x2.splat(0);
  let evenAx = zero,
    evenAy = zero,
    evenBx = zero,
    evenBy = zero;
  let oddAx = zero,
    oddAy = zero,
    oddBx = zero,
    oddBy = zero;
  for (let i = 0; i < size; i += 2) {
    let ofA = twice(a, i),
      ofB = twice(b, i),
      ofX = x[i],
      ofY = y[i];
    evenAx = addProduct(evenAx, ofX, ofA);
    evenAy = addProduct(evenAy, ofY, ofA);
    evenBx = addProduct(evenBx, ofX, ofB);
    evenBy = addProduct(evenBy, ofY, ofB);
    if (i + 1 == size) break;
    ofA = twice(a, i + 1);
    ofB = twice(b, i + 1);
    ofX = x[i + 1];
    ofY = y[i + 1];
    oddAx = addProduct(oddAx, ofX, ofA);
    oddAy = addProduct(oddAy, ofY, ofA);
    oddBx = addProduct(oddBx, ofX, ofB);
    oddBy = addProduct(oddBy, ofY, ofB);
  }
  keep(inPiece, width, layer, evenAx, oddAx);
  keep(inPiece, width, nextLayer, evenAy, oddAy);
  keep(inPiece, nextWidth, layer, evenBx, oddBx);
  keep(inPiece, nextWidth, nextLayer, evenBy, oddBy);
}

export function project(field: Complexes, modeWeights: Reals, inPiece: Complexes, overlaps: Complexes): void {
  const inMirrored = from(inPiece, widthSize * throughSize);
  for (let piece = 0; piece < pieceCount; piece++) {
    const record = from(pieceRecords, 4 * piece);
    const restriction = from(restrictions, piece * widthSize * acrossSize);
    for (let width = 0; width < widthSize; width += 2)
      for (let layer = 0; layer < throughSize; layer += 2)
        restrict(restriction, from(field, record[0]), inPiece, width, layer);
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

/** Sums over the modes of a wave's overlaps with the pieces. From piece to piece a wave only turns in phase. */
import { Complexes, from, pair, Reals, setPair, weightedProduct } from '../../math/kernel/arrays';
import { add, Complex, complex, conjMul, mul, scale, timesJ } from '../../math/kernel/complex';
import * as input from './inputs';
import { sides, WholeOrder } from './orders';
import { OrderResponse } from './sleeve-and-hub';

function overlapsOf(order: WholeOrder, side: i32): Reals {
  return from(order.overlaps(), side * input.modeCount);
}

/** Writes one mode's overlap with each piece, under a wave with A = 1 on one of the magnets' sides. */
export function modeOverlaps(order: WholeOrder, signedOrder: i32, side: i32, mode: i32, into: Complexes): void {
  let value = scale(order.firstTurn(signedOrder), overlapsOf(order, side)[mode]);
  if (mode >= input.firstOdd) value = scale(timesJ(value), signedOrder < 0 ? 1 : -1);
  const turn = order.nextTurn(signedOrder);
  for (let piece = 0; piece < input.piecesAcross; piece++) {
    into[piece] = value;
    value = mul(value, turn);
  }
}

/** The sum of the squares of those overlaps. */
export function modePower(order: WholeOrder, side: i32, mode: i32): f64 {
  const overlap = overlapsOf(order, side)[mode];
  return overlap * overlap * input.piecesAcross;
}

/** The mean over the pieces of Σ weights·conj(c)·c, for one order's overlaps through two sides. */
export function sideProduct(weights: Reals, order: WholeOrder, first: i32, second: i32): Complex {
  return complex(weightedProduct(weights, overlapsOf(order, first), overlapsOf(order, second), 0, input.modeCount));
}

/** The mean over the pieces of Σ weights·|c|², under a wave of unit amplitude. */
export function ownProduct(weights: Reals, wave: OrderResponse): f64 {
  let sum = complex(0);
  for (let a = 0; a < sides(); a++)
    for (let b = 0; b < sides(); b++)
      sum = add(sum, mul(sideProduct(weights, wave.order, a, b), conjMul(wave.drive(a), wave.drive(b))));
  return f64x2.extract_lane(sum, 0);
}

/** Adds to each mode its part of `share`, by the loss that a wave through each side gives it. */
export function addModeShares(heat: Reals, order: WholeOrder, share: f64, shares: Reals): void {
  for (let side = 0; side < sides(); side++) {
    const overlaps = overlapsOf(order, side);
    const weight = share / weightedProduct(heat, overlaps, overlaps, 0, input.modeCount);
    // `shares` has room for the one mode too many that this may write.
    for (let mode = 0; mode < input.modeCount; mode += 2) {
      const loss = f64x2.mul(pair(heat, mode), f64x2.mul(pair(overlaps, mode), pair(overlaps, mode)));
      setPair(shares, mode, add(pair(shares, mode), scale(loss, weight)));
    }
  }
}

/** Writes Σ heat·conj(c₁)·c₂ for each piece, under two waves of unit amplitude. */
export function pieceProducts(
  heat: Reals,
  first: OrderResponse,
  firstOrder: i32,
  second: OrderResponse,
  secondOrder: i32,
  into: Complexes,
): void {
  const parity: f64 = firstOrder < 0 == secondOrder < 0 ? 1 : -1;
  let value = complex(0);
  for (let a = 0; a < sides(); a++) {
    for (let b = 0; b < sides(); b++) {
      const left = overlapsOf(first.order, a);
      const right = overlapsOf(second.order, b);
      const odd = weightedProduct(heat, left, right, input.firstOdd, input.modeCount);
      const sum = weightedProduct(heat, left, right, 0, input.firstOdd) + parity * odd;
      value = add(value, scale(conjMul(first.drive(a), second.drive(b)), sum));
    }
  }
  value = mul(value, conjMul(first.order.firstTurn(firstOrder), second.order.firstTurn(secondOrder)));
  const turn = conjMul(first.order.nextTurn(firstOrder), second.order.nextTurn(secondOrder));
  for (let piece = 0; piece < input.piecesAcross; piece++) {
    into[piece] = value;
    value = mul(value, turn);
  }
}

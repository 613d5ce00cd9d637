/** A wave's overlaps with the modes of all of a pole's pieces, and sums over them. */
import { Complexes, from, newReals, pair, Reals, reserve, setPair, weightedProduct } from '../../math/kernel/arrays';
import { add, Complex, complex, conj, conjMul, im, mul, re, scale, timesJ } from '../../math/kernel/complex';
import { addColumnProducts, innerProduct } from '../../math/kernel/products';
import * as host from './host';
import * as input from './inputs';
import { sides, WholeOrder } from './orders';
import { OrderResponse } from './sleeve-and-hub';

/** Among equal arcs one piece's real overlaps serve all. Otherwise the host gives a complex table. */
export class Pattern {
  private table: Complexes = changetype<Complexes>(0);
  /** For each side and mode, the mean square over its copies. */
  private powers: Reals = changetype<Reals>(0);

  /** `opposite` is the same wave turning the other way, if that is known. */
  constructor(
    private order: WholeOrder,
    private signedOrder: i32,
    shape: i32,
    opposite: Pattern | null,
  ) {
    const count = sides() * input.modeCount;
    const isMirrored = opposite != null && input.realModes;
    this.powers = isMirrored ? (opposite as Pattern).powers : newReals(count + 1);
    if (!input.equalArcs) {
      if (isMirrored) this.mirrorTable(opposite as Pattern, count * input.copies);
      else this.readTable(shape, count);
    } else if (!isMirrored) {
      const overlaps = order.overlaps();
      for (let i = 0; i < count; i += 2) setPair(this.powers, i, f64x2.mul(pair(overlaps, i), pair(overlaps, i)));
    }
  }

  private mirrorTable(opposite: Pattern, length: i32): void {
    this.table = changetype<Complexes>(reserve(length << 4));
    for (let at = 0; at < length; at++) this.table[at] = conj(opposite.table[at]);
  }

  private readTable(shape: i32, count: i32): void {
    this.table = changetype<Complexes>(reserve((count * input.copies) << 4));
    host.pattern(this.signedOrder, shape, this.table);
    for (let i = 0, at = 0; i < count; i++) {
      let squares = complex(0);
      for (const end = at + input.copies; at < end; at++)
        squares = add(squares, f64x2.mul(this.table[at], this.table[at]));
      this.powers[i] = (re(squares) + im(squares)) / input.copies;
    }
  }

  private tableOf(side: i32): Complexes {
    return from(this.table, side * input.modeCount * input.copies);
  }

  private overlapsOf(side: i32): Reals {
    return from(this.order.overlaps(), side * input.modeCount);
  }

  /** Writes the overlap of each copy of one mode, under a wave with A = 1 on one of the magnets' sides. */
  writeMode(side: i32, mode: i32, into: Complexes): void {
    if (!input.equalArcs) {
      const values = from(this.tableOf(side), mode * input.copies);
      for (let copy = 0; copy < input.copies; copy++) into[copy] = values[copy];
      return;
    }
    let value = scale(this.order.firstTurn(this.signedOrder), this.overlapsOf(side)[mode]);
    if (mode >= input.firstOdd) value = scale(timesJ(value), this.signedOrder < 0 ? 1 : -1);
    const turn = this.order.nextTurn(this.signedOrder);
    for (let copy = 0; copy < input.copies; copy++) {
      into[copy] = value;
      value = mul(value, turn);
    }
  }

  /** The sum of the squares of those overlaps. */
  modePower(side: i32, mode: i32): f64 {
    return this.powers[side * input.modeCount + mode] * input.copies;
  }

  private weightedPower(weights: Reals, side: i32): f64 {
    const powers = from(this.powers, side * input.modeCount);
    let sum = complex(0);
    let mode = 0;
    for (; mode + 1 < input.modeCount; mode += 2) sum = add(sum, f64x2.mul(pair(weights, mode), pair(powers, mode)));
    return re(sum) + im(sum) + (mode < input.modeCount ? weights[mode] * powers[mode] : 0);
  }

  /** The mean over the copies of Σ weights·conj(c)·c, for the overlaps through two sides. */
  sideProduct(weights: Reals, first: i32, second: i32): Complex {
    if (first == second) return complex(this.weightedPower(weights, first));
    if (input.equalArcs)
      return complex(weightedProduct(weights, this.overlapsOf(first), this.overlapsOf(second), 0, input.modeCount));
    const left = this.tableOf(first);
    const right = this.tableOf(second);
    let sum = complex(0);
    for (let mode = 0, at = 0; mode < input.modeCount; mode++, at += input.copies)
      sum = add(sum, scale(innerProduct(from(left, at), from(right, at), input.copies), weights[mode]));
    return scale(sum, 1 / f64(input.copies));
  }

  /** The mean over the copies of Σ weights·|c|², under a wave of unit amplitude. */
  ownProduct(weights: Reals, wave: OrderResponse): f64 {
    let sum = complex(0);
    for (let a = 0; a < sides(); a++)
      for (let b = 0; b < sides(); b++)
        sum = add(sum, mul(this.sideProduct(weights, a, b), conjMul(wave.drive(a), wave.drive(b))));
    return re(sum);
  }

  /** Adds to each mode its part of `share`, by the loss that a wave through each side gives it. */
  addModeShares(heat: Reals, share: f64, shares: Reals): void {
    for (let side = 0; side < sides(); side++) {
      const powers = from(this.powers, side * input.modeCount);
      const weight = share / this.weightedPower(heat, side);
      // `shares` has room for the one mode too many that this may write.
      for (let mode = 0; mode < input.modeCount; mode += 2)
        setPair(shares, mode, add(pair(shares, mode), scale(f64x2.mul(pair(heat, mode), pair(powers, mode)), weight)));
    }
  }

  /** Adds `factor`·Σ heat·conj(c)·c′ for each piece, where c′ is another pattern's through its side `b`. */
  addPieceProducts(heat: Reals, a: i32, other: Pattern, b: i32, factor: Complex, into: Complexes): void {
    if (input.equalArcs) this.addTurnedProducts(heat, a, other, b, factor, into);
    else if (input.copies > 1)
      addColumnProducts(heat, this.tableOf(a), other.tableOf(b), input.modeCount, input.copies, factor, into);
    else {
      for (let first = 0, end = 0; first < input.modeCount; first = end) {
        const place = input.modePlaces[first];
        while (end < input.modeCount && input.modePlaces[end] == place) end++;
        const left = from(this.tableOf(a), first);
        const right = from(other.tableOf(b), first);
        addColumnProducts(from(heat, first), left, right, end - first, 1, factor, from(into, place));
      }
    }
  }

  private addTurnedProducts(heat: Reals, a: i32, other: Pattern, b: i32, factor: Complex, into: Complexes): void {
    const left = this.overlapsOf(a);
    const right = other.overlapsOf(b);
    const parity: f64 = this.signedOrder < 0 == other.signedOrder < 0 ? 1 : -1;
    const odd = weightedProduct(heat, left, right, input.firstOdd, input.modeCount);
    let value = scale(factor, weightedProduct(heat, left, right, 0, input.firstOdd) + parity * odd);
    value = mul(value, conjMul(this.order.firstTurn(this.signedOrder), other.order.firstTurn(other.signedOrder)));
    const turn = conjMul(this.order.nextTurn(this.signedOrder), other.order.nextTurn(other.signedOrder));
    for (let piece = 0; piece < input.copies; piece++) {
      into[piece] = add(into[piece], value);
      value = mul(value, turn);
    }
  }
}

/** Each pattern is made when it is first needed. */
export class Patterns {
  private known: StaticArray<Pattern | null> = new StaticArray<Pattern | null>(
    2 * (input.highestOrder + input.highestShape + 1),
  );

  at(order: WholeOrder, signedOrder: i32, shape: i32): Pattern {
    const index = 2 * (shape > 0 ? input.highestOrder + shape : abs(signedOrder)) + i32(signedOrder < 0);
    if (!this.known[index]) this.known[index] = new Pattern(order, signedOrder, shape, this.known[index ^ 1]);
    return this.known[index] as Pattern;
  }
}

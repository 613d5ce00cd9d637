/** Indices are never checked. Nothing is freed until the host resets the whole heap. */
import { im, re } from './complex';

export type Reals = StaticArray<f64>;
export type Integers = StaticArray<i32>;
export type Complexes = StaticArray<v128>;

/** Filled with zeros by a loop, since `memory.fill` leaves WebAssembly and most arrays are short. */
function zeros<T>(length: i32): StaticArray<T> {
  const bytes = length * sizeof<T>();
  const start = __new((bytes + 15) & -16, idof<StaticArray<T>>());
  for (let at = start; at < start + bytes; at += 16) v128.store(at, f64x2.splat(0));
  return changetype<StaticArray<T>>(start);
}

/** Only an array of complex numbers has its true `length`. */
export function newReals(length: i32): Reals {
  return zeros<f64>(length);
}

export function newIntegers(length: i32): Integers {
  return zeros<i32>(length);
}

export function newComplexes(length: i32): Complexes {
  return zeros<v128>(length);
}

/** Room that the host is about to fill. */
export function reserve(bytes: i32): usize {
  return heap.alloc(bytes);
}

export function reset(): void {
  heap.reset();
}

/** The array from one of its places on. The view has no `length`. */
export function from<T>(array: StaticArray<T>, start: i32): StaticArray<T> {
  return changetype<StaticArray<T>>(changetype<usize>(array) + start * sizeof<T>());
}

/** Two neighbouring numbers at once. */
export function pair(array: Reals, index: i32): v128 {
  return v128.load(changetype<usize>(array) + (index << 3));
}

export function setPair(array: Reals, index: i32, value: v128): void {
  v128.store(changetype<usize>(array) + (index << 3), value);
}

/** One number in both halves of a register. */
export function twice(array: Reals, index: i32): v128 {
  return v128.load64_splat(changetype<usize>(array) + (index << 3));
}

/** Σ weights·a·b over a range of indices. */
export function weightedProduct(weights: Reals, a: Reals, b: Reals, start: i32, end: i32): f64 {
  let first = f64x2.splat(0);
  let second = first;
  let i = start;
  for (; i + 4 <= end; i += 4) {
    first = f64x2.add(first, f64x2.mul(f64x2.mul(pair(weights, i), pair(a, i)), pair(b, i)));
    second = f64x2.add(second, f64x2.mul(f64x2.mul(pair(weights, i + 2), pair(a, i + 2)), pair(b, i + 2)));
  }
  const both = f64x2.add(first, second);
  let sum = re(both) + im(both);
  for (; i < end; i++) sum += weights[i] * a[i] * b[i];
  return sum;
}

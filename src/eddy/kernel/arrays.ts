/** Indices are never checked, and nothing is freed: the host starts a new instance once the memory is large. */
import { im, re } from './complex';

export type Reals = StaticArray<f64>;
export type Complexes = StaticArray<v128>;

export function newReals(length: i32): Reals {
  return new StaticArray<f64>(length);
}

/** The same array if it is long enough, else a new one with room to spare. */
export function withRoom<T>(array: StaticArray<T>, length: i32): StaticArray<T> {
  return array.length >= length ? array : new StaticArray<T>(length + (length >> 1));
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

/** Σ a·b·c over the first `count` places, a multiple of 4. Constant offsets spare the arithmetic on addresses. */
export function tripleSum(a: Reals, b: Reals, c: Reals, count: i32): f64 {
  let first = f64x2.splat(0);
  let second = first;
  let x = changetype<usize>(a);
  let y = changetype<usize>(b);
  let z = changetype<usize>(c);
  for (const end = x + (count << 3); x < end; x += 32, y += 32, z += 32) {
    first = f64x2.add(first, f64x2.mul(f64x2.mul(v128.load(x), v128.load(y)), v128.load(z)));
    second = f64x2.add(second, f64x2.mul(f64x2.mul(v128.load(x, 16), v128.load(y, 16)), v128.load(z, 16)));
  }
  const both = f64x2.add(first, second);
  return re(both) + im(both);
}

/** One number in both halves of a register. */
export function twice(array: Reals, index: i32): v128 {
  return v128.load64_splat(changetype<usize>(array) + (index << 3));
}

export function roundUp(count: i32, powerOfTwo: i32): i32 {
  return (count + powerOfTwo - 1) & -powerOfTwo;
}

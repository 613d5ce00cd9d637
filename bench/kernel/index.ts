/** Loops for ../arithmetic.ts to time. They are compiled as the product's kernels are. */
import { newComplexes, newReals, reset } from '../../src/math/kernel/arrays';
import { complex, re } from '../../src/math/kernel/complex';
import { factorise } from '../../src/math/kernel/matrices';
import { addColumnProducts } from '../../src/math/kernel/products';

/** Six products and six sums of two numbers each: enough to fill the processor's pipes, and few enough for its registers. */
export function spin(rounds: i32, one: f64): f64 {
  const step = f64x2.splat(one);
  let product0 = f64x2.splat(2);
  let product1 = f64x2.splat(3);
  let product2 = f64x2.splat(4);
  let product3 = f64x2.splat(5);
  let product4 = f64x2.splat(6);
  let product5 = f64x2.splat(7);
  let sum0 = f64x2.splat(-1);
  let sum1 = f64x2.splat(-2);
  let sum2 = f64x2.splat(-3);
  let sum3 = f64x2.splat(-4);
  let sum4 = f64x2.splat(-5);
  let sum5 = f64x2.splat(-6);
  while (rounds-- > 0) {
    product0 = f64x2.mul(product0, step);
    sum0 = f64x2.add(sum0, step);
    product1 = f64x2.mul(product1, step);
    sum1 = f64x2.add(sum1, step);
    product2 = f64x2.mul(product2, step);
    sum2 = f64x2.add(sum2, step);
    product3 = f64x2.mul(product3, step);
    sum3 = f64x2.add(sum3, step);
    product4 = f64x2.mul(product4, step);
    sum4 = f64x2.add(sum4, step);
    product5 = f64x2.mul(product5, step);
    sum5 = f64x2.add(sum5, step);
  }
  const products = re(product0) + re(product1) + re(product2) + re(product3) + re(product4) + re(product5);
  return products + re(sum0) + re(sum1) + re(sum2) + re(sum3) + re(sum4) + re(sum5);
}

/** Factorises a matrix with a strong diagonal, each time from a fresh copy. */
export function factoriseComplex(rounds: i32, size: i32): f64 {
  reset();
  const matrix = newComplexes(size * size);
  const factors = newComplexes(size * size);
  for (let i = 0; i < size * size; i++) matrix[i] = complex(i % (size + 1) == 0 ? size : 0.5, 1.0 / (i + 1));
  while (rounds-- > 0) {
    for (let i = 0; i < size * size; i++) factors[i] = matrix[i];
    factorise(factors, size);
  }
  return re(factors[size * size - 1]);
}

/** The loss that two waves have in common in each piece. */
export function commonLosses(rounds: i32, modes: i32, pieces: i32): f64 {
  reset();
  const weights = newReals(modes);
  const left = newComplexes(modes * pieces).fill(complex(1, 2));
  const right = newComplexes(modes * pieces).fill(complex(3, -1));
  const losses = newComplexes(pieces);
  for (let mode = 0; mode < modes; mode++) weights[mode] = 1.0 / (mode + 1);
  while (rounds-- > 0) addColumnProducts(weights, left, right, modes, pieces, complex(1), losses);
  return re(losses[0]);
}

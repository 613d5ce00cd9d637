/** Opens the shared kernels to ../kernels.test.ts. WebAssembly cannot pass a complex number to JavaScript. */
import { Complexes, Reals } from '../../../src/math/kernel/arrays';
import { addColumnProducts, innerProduct } from '../../../src/math/kernel/products';

export { reserve } from '../../../src/math/kernel/arrays';
export { factorise, solveFactorised } from '../../../src/math/kernel/matrices';

export function inner(a: Complexes, b: Complexes, size: i32, into: Complexes): void {
  into[0] = innerProduct(a, b, size);
}

export function byColumn(
  weights: Reals,
  left: Complexes,
  right: Complexes,
  rows: i32,
  columns: i32,
  factor: Complexes,
  into: Complexes,
): void {
  addColumnProducts(weights, left, right, rows, columns, factor[0], into);
}

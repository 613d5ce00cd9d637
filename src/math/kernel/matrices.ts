/** Small complex matrices. Nothing here pivots: the matrix of a passive circuit has a definite part, which makes that safe. */
import { Complexes, from, Reals, twice } from './arrays';
import { add, Complex, complex, inverse, mul, neg, sub, timesJ } from './complex';

/** Replaces a square, row-major matrix by its LU factors, with the diagonal inverted. */
export function factorise(matrix: Complexes, size: i32): void {
  for (let pivot = 0; pivot < size; pivot++) {
    const source = from(matrix, pivot * size);
    const perPivot = inverse(source[pivot]);
    source[pivot] = perPivot;
    for (let i = pivot + 1; i < size; i++) {
      const row = from(matrix, i * size);
      const factor = mul(row[pivot], perPivot);
      row[pivot] = factor;
      for (let j = pivot + 1; j < size; j++) row[j] = sub(row[j], mul(factor, source[j]));
    }
  }
}

/** Replaces the right-hand side by the solution. */
export function solveFactorised(factors: Complexes, size: i32, vector: Complexes): void {
  for (let i = 1; i < size; i++) {
    const row = from(factors, i * size);
    let rest = vector[i];
    for (let j = 0; j < i; j++) rest = sub(rest, mul(row[j], vector[j]));
    vector[i] = rest;
  }
  for (let i = size - 1; i >= 0; i--) {
    const row = from(factors, i * size);
    let rest = vector[i];
    for (let j = i + 1; j < size; j++) rest = sub(rest, mul(row[j], vector[j]));
    vector[i] = mul(rest, row[i]);
  }
}

/** A symmetric matrix is stored as its lower triangle. This is where a row begins, and how much the rows before hold. */
export function triangle(row: i32): i32 {
  return (row * (row + 1)) >> 1;
}

export function symmetricAt(i: i32, j: i32): i32 {
  return triangle(max(i, j)) + min(i, j);
}

/**
 * The sweep operator on the leading `size` rows of a symmetric matrix. Once a set of pivots has been swept, their block
 * holds −M⁻¹, the other block holds its Schur complement, and the entries between them hold M⁻¹ times the coupling.
 */
export function sweep(matrix: Complexes, size: i32, pivot: i32): void {
  const source = from(matrix, triangle(pivot));
  const perPivot = inverse(source[pivot]);
  for (let i = size - 1; i > pivot; i--) {
    const row = from(matrix, triangle(i));
    const factor = mul(row[pivot], perPivot);
    for (let j = 0; j < pivot; j++) row[j] = sub(row[j], mul(factor, source[j]));
    for (let j = pivot + 1; j <= i; j++) row[j] = sub(row[j], mul(factor, matrix[triangle(j) + pivot]));
    row[pivot] = factor;
  }
  for (let i = pivot - 1; i >= 0; i--) {
    const row = from(matrix, triangle(i));
    const factor = mul(source[i], perPivot);
    for (let j = 0; j <= i; j++) row[j] = sub(row[j], mul(factor, source[j]));
    source[i] = factor;
  }
  source[pivot] = neg(perPivot);
}

/** Adds factor·conj(source) to a vector. */
export function addConjugate(target: Complexes, factor: Complex, source: Complexes, size: i32): void {
  const turned = neg(timesJ(factor));
  const parts = changetype<Reals>(source);
  for (let i = 0; i < size; i++)
    target[i] = add(target[i], add(f64x2.mul(factor, twice(parts, 2 * i)), f64x2.mul(turned, twice(parts, 2 * i + 1))));
}

/** Σ conj(a)·b. */
export function innerProduct(a: Complexes, b: Complexes, size: i32): Complex {
  const parts = changetype<Reals>(a);
  let ofReal = complex(0);
  let ofImaginary = complex(0);
  for (let i = 0; i < size; i++) {
    ofReal = add(ofReal, f64x2.mul(b[i], twice(parts, 2 * i)));
    ofImaginary = add(ofImaginary, f64x2.mul(b[i], twice(parts, 2 * i + 1)));
  }
  return sub(ofReal, timesJ(ofImaginary));
}

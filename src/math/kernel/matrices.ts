/** Small complex matrices. Nothing here pivots: the matrix of a passive circuit has a definite part, which makes that safe. */
import { Complexes, from, Reals, twice } from './arrays';
import { add, Complex, complex, inverse, mul, neg, sub, timesJ } from './complex';

/** a·b, given j·a and an array that holds b. With j·a at hand, a product needs no shuffle. */
function productAt(a: Complex, turned: Complex, values: Complexes, index: i32): Complex {
  const parts = changetype<Reals>(from(values, index));
  return add(f64x2.mul(a, twice(parts, 0)), f64x2.mul(turned, twice(parts, 1)));
}

/** Takes two pivot rows, times the factors in their columns, from two later rows. Those may be one and the same. */
function updateRows(
  upper: Complexes,
  lower: Complexes,
  first: Complexes,
  second: Complexes,
  pivot: i32,
  size: i32,
): void {
  const a = upper[pivot],
    b = upper[pivot + 1],
    c = lower[pivot],
    d = lower[pivot + 1];
  const ja = timesJ(a),
    jb = timesJ(b),
    jc = timesJ(c),
    jd = timesJ(d);
  for (let j = pivot + 2; j < size; j++) {
    const above = sub(upper[j], add(productAt(a, ja, first, j), productAt(b, jb, second, j)));
    lower[j] = sub(lower[j], add(productAt(c, jc, first, j), productAt(d, jd, second, j)));
    upper[j] = above;
  }
}

/** Replaces a square, row-major matrix by its LU factors, with the diagonal inverted. It takes two pivots at a time. */
export function factorise(matrix: Complexes, size: i32): void {
  for (let pivot = 0; pivot < size; pivot += 2) {
    const first = from(matrix, pivot * size);
    const perFirst = (first[pivot] = inverse(first[pivot]));
    if (pivot + 1 == size) return;
    const second = from(first, size);
    const factor = (second[pivot] = mul(second[pivot], perFirst));
    const turned = timesJ(factor);
    for (let j = pivot + 1; j < size; j++) second[j] = sub(second[j], productAt(factor, turned, first, j));
    const perSecond = (second[pivot + 1] = inverse(second[pivot + 1]));
    for (let i = pivot + 2; i < size; i++) {
      const row = from(matrix, i * size + pivot);
      row[0] = mul(row[0], perFirst);
      row[1] = mul(sub(row[1], mul(row[0], first[pivot + 1])), perSecond);
    }
    for (let i = pivot + 2; i < size; i += 2)
      updateRows(from(matrix, i * size), from(matrix, min(i + 1, size - 1) * size), first, second, pivot, size);
  }
}

/** Takes the known entries in a range from two entries of the vector, each through its own row. They may be one. */
function takeKnown(factors: Complexes, size: i32, vector: Complexes, i: i32, k: i32, start: i32, end: i32): void {
  const first = changetype<Reals>(from(factors, i * size));
  const second = changetype<Reals>(from(factors, k * size));
  let firstReal = complex(0);
  let firstImaginary = firstReal;
  let secondReal = firstReal;
  let secondImaginary = firstReal;
  for (let j = start; j < end; j++) {
    const known = vector[j];
    firstReal = add(firstReal, f64x2.mul(known, twice(first, 2 * j)));
    firstImaginary = add(firstImaginary, f64x2.mul(known, twice(first, 2 * j + 1)));
    secondReal = add(secondReal, f64x2.mul(known, twice(second, 2 * j)));
    secondImaginary = add(secondImaginary, f64x2.mul(known, twice(second, 2 * j + 1)));
  }
  const ofFirst = sub(vector[i], add(firstReal, timesJ(firstImaginary)));
  vector[k] = sub(vector[k], add(secondReal, timesJ(secondImaginary)));
  vector[i] = ofFirst;
}

/** Replaces the right-hand side by the solution, two entries at a time. */
export function solveFactorised(factors: Complexes, size: i32, vector: Complexes): void {
  for (let i = 0; i < size; i += 2) {
    const k = min(i + 1, size - 1);
    takeKnown(factors, size, vector, i, k, 0, i);
    if (k > i) vector[k] = sub(vector[k], mul(factors[k * size + i], vector[i]));
  }
  for (let i = size - 1; i >= 0; i -= 2) {
    const k = max(i - 1, 0);
    takeKnown(factors, size, vector, i, k, i + 1, size);
    vector[i] = mul(vector[i], factors[i * size + i]);
    if (k < i) vector[k] = mul(sub(vector[k], mul(factors[k * size + i], vector[i])), factors[k * size + k]);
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

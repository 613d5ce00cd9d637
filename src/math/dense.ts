/** Small square matrices, row-major in a Float64Array. */
import { range } from './numbers.js';

/** Eliminates the unknowns from `keep` on. The leading `keep` × `keep` block becomes their Schur complement. */
export function condense(matrix: Float64Array, size: number, keep: number): void {
  for (let pivot = size - 1; pivot >= keep; pivot--) {
    for (let i = 0; i < pivot; i++) {
      const factor = matrix[i * size + pivot] / matrix[pivot * size + pivot];
      if (factor === 0) continue;
      for (let j = 0; j < pivot; j++) matrix[i * size + j] -= factor * matrix[pivot * size + j];
    }
  }
}

/** The lower triangular C with C·Cᵀ equal to a positive definite matrix. It may take the place of that matrix's lower triangle. */
export function cholesky(
  matrix: Float64Array,
  size: number,
  factor: Float64Array = new Float64Array(size * size),
): Float64Array {
  for (let i = 0; i < size; i++) {
    for (let j = 0; j <= i; j++) {
      let rest = matrix[i * size + j];
      for (let k = 0; k < j; k++) rest -= factor[i * size + k] * factor[j * size + k];
      factor[i * size + j] = i === j ? Math.sqrt(rest) : rest / factor[j * size + j];
    }
  }
  return factor;
}

/** Replaces the vector that begins at `start` by C⁻¹ times it. */
export function solveLower(factor: Float64Array, size: number, vector: Float64Array, start = 0): void {
  for (let i = 0; i < size; i++) {
    let rest = vector[start + i];
    for (let k = 0; k < i; k++) rest -= factor[i * size + k] * vector[start + k];
    vector[start + i] = rest / factor[i * size + i];
  }
}

/** Replaces the vector that begins at `start` by C⁻ᵀ times it. */
export function solveUpper(factor: Float64Array, size: number, vector: Float64Array, start = 0): void {
  for (let i = size - 1; i >= 0; i--) {
    let rest = vector[start + i];
    for (let k = i + 1; k < size; k++) rest -= factor[k * size + i] * vector[start + k];
    vector[start + i] = rest / factor[i * size + i];
  }
}

export interface Eigensystem {
  /** Rising. */
  readonly values: Float64Array;
  /** One in each row, with vᵀ·M·v = 1. */
  readonly vectors: Float64Array;
}

/** One of Jacobi's rotations, which clears the entry (p, q) and turns two rows of `vectors` with it. */
function rotate(matrix: Float64Array, vectors: Float64Array, size: number, p: number, q: number): void {
  const entry = matrix[p * size + q];
  const cotangent = (matrix[q * size + q] - matrix[p * size + p]) / (2 * entry);
  const tangent = (cotangent < 0 ? -1 : 1) / (Math.abs(cotangent) + Math.sqrt(1 + cotangent * cotangent));
  const cosine = 1 / Math.sqrt(1 + tangent * tangent);
  const sine = tangent * cosine;
  for (let k = 0; k < size; k++) {
    const first = vectors[p * size + k];
    vectors[p * size + k] = cosine * first - sine * vectors[q * size + k];
    vectors[q * size + k] = sine * first + cosine * vectors[q * size + k];
    if (k === p || k === q) continue;
    const ofP = matrix[p * size + k];
    const ofQ = matrix[q * size + k];
    matrix[p * size + k] = matrix[k * size + p] = cosine * ofP - sine * ofQ;
    matrix[q * size + k] = matrix[k * size + q] = sine * ofP + cosine * ofQ;
  }
  matrix[p * size + p] -= tangent * entry;
  matrix[q * size + q] += tangent * entry;
  matrix[p * size + q] = matrix[q * size + p] = 0;
}

/** Solves K·v = λ·M·v for a symmetric K, given the Cholesky factor of M, by Jacobi's method. */
export function symmetricEigensystem(stiffness: Float64Array, massFactor: Float64Array, size: number): Eigensystem {
  const half = stiffness.slice();
  const matrix = new Float64Array(size * size);
  const turned = new Float64Array(size * size);
  for (let i = 0; i < size; i++) solveLower(massFactor, size, half, i * size);
  for (let i = 0; i < size; i++) {
    for (let j = 0; j < size; j++) matrix[i * size + j] = half[j * size + i];
    solveLower(massFactor, size, matrix, i * size);
    turned[i * size + i] = 1;
  }
  for (let pass = 0, isDiagonal = false; !isDiagonal && pass < 50; pass++) {
    isDiagonal = true;
    for (let p = 0; p < size; p++) {
      for (let q = p + 1; q < size; q++) {
        if (Math.abs(matrix[p * size + q]) <= 1e-13 * (matrix[p * size + p] + matrix[q * size + q])) continue;
        rotate(matrix, turned, size, p, q);
        isDiagonal = false;
      }
    }
  }
  const rising = range(size).sort((a, b) => matrix[a * size + a] - matrix[b * size + b]);
  const [values, vectors] = [new Float64Array(size), half];
  rising.forEach((from, i) => {
    values[i] = matrix[from * size + from];
    for (let j = 0; j < size; j++) vectors[i * size + j] = turned[from * size + j];
    solveUpper(massFactor, size, vectors, i * size);
  });
  return { values, vectors };
}

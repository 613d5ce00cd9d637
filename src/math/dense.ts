/** Small real square matrices, row-major in a Float64Array. */

/** The inverse of L, where L·Lᵀ is the given positive-definite matrix. */
export function inverseCholesky(matrix: Float64Array, size: number): Float64Array {
  const factor = new Float64Array(size * size);
  const inverse = new Float64Array(size * size);
  for (let i = 0; i < size; i++) {
    for (let j = 0; j <= i; j++) {
      let rest = matrix[i * size + j];
      for (let k = 0; k < j; k++) rest -= factor[i * size + k] * factor[j * size + k];
      factor[i * size + j] = i === j ? Math.sqrt(rest) : rest / factor[j * size + j];
    }
    for (let j = 0; j <= i; j++) {
      let rest = i === j ? 1 : 0;
      for (let k = j; k < i; k++) rest -= factor[i * size + k] * inverse[k * size + j];
      inverse[i * size + j] = rest / factor[i * size + i];
    }
  }
  return inverse;
}

/** B·A·Bᵀ: the quadratic form A in the basis whose vectors are the rows of B. */
export function inBasis(form: Float64Array, basis: Float64Array, size: number): Float64Array {
  const result = new Float64Array(size * size);
  for (let i = 0; i < size; i++) {
    for (let l = 0; l < size; l++) {
      let half = 0;
      for (let k = 0; k < size; k++) half += basis[i * size + k] * form[k * size + l];
      for (let j = 0; j < size; j++) result[i * size + j] += half * basis[j * size + l];
    }
  }
  return result;
}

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

function rotateRows(matrix: Float64Array, size: number, p: number, q: number, cos: number, sin: number): void {
  for (let a = p * size, b = q * size, end = a + size; a < end; a++, b++) {
    const first = matrix[a];
    matrix[a] = cos * first - sin * matrix[b];
    matrix[b] = sin * first + cos * matrix[b];
  }
}

function rotateForm(matrix: Float64Array, size: number, p: number, q: number, cos: number, sin: number): void {
  rotateRows(matrix, size, p, q, cos, sin);
  for (let a = p, b = q, end = size * size; a < end; a += size, b += size) {
    const first = matrix[a];
    matrix[a] = cos * first - sin * matrix[b];
    matrix[b] = sin * first + cos * matrix[b];
  }
}

/**
 * Jacobi's method: turns the rows of `basis` until the symmetric `form` is diagonal to within `tolerance`, relative
 * to its diagonal, and keeps `companion` in the same basis. A form that is nearly diagonal takes few rotations.
 */
export function diagonalise(
  form: Float64Array,
  companion: Float64Array,
  basis: Float64Array,
  size: number,
  tolerance: number,
): void {
  for (let turned = true, sweep = 0; turned && sweep < 30; sweep++) {
    turned = false;
    for (let p = 0; p < size; p++) {
      for (let q = p + 1; q < size; q++) {
        const off = form[p * size + q];
        if (off * off <= tolerance * tolerance * form[p * size + p] * form[q * size + q] || off === 0) continue;
        const cotangent = (form[q * size + q] - form[p * size + p]) / (2 * off);
        const tangent = (cotangent < 0 ? -1 : 1) / (Math.abs(cotangent) + Math.sqrt(1 + cotangent * cotangent));
        const cos = 1 / Math.sqrt(1 + tangent * tangent);
        rotateForm(form, size, p, q, cos, cos * tangent);
        rotateForm(companion, size, p, q, cos, cos * tangent);
        rotateRows(basis, size, p, q, cos, cos * tangent);
        turned = true;
      }
    }
  }
}

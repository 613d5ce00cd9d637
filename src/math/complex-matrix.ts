/**
 * Small complex square matrices, row-major in a Float64Array, each entry as its real and then its imaginary part.
 * Nothing here pivots: every matrix of a passive circuit has a definite part, which makes that safe.
 */

/** Replaces the matrix by its LU factors, with the diagonal inverted. */
export function factorise(matrix: Float64Array, size: number): void {
  const stride = 2 * size;
  for (let pivot = 0; pivot < size; pivot++) {
    const row = pivot * stride;
    const diagonal = row + 2 * pivot;
    const norm = 1 / (matrix[diagonal] * matrix[diagonal] + matrix[diagonal + 1] * matrix[diagonal + 1]);
    const inverseRe = (matrix[diagonal] *= norm);
    const inverseIm = (matrix[diagonal + 1] *= -norm);
    for (let at = diagonal + stride; at < size * stride; at += stride) {
      const re = matrix[at] * inverseRe - matrix[at + 1] * inverseIm;
      const im = matrix[at] * inverseIm + matrix[at + 1] * inverseRe;
      matrix[at] = re;
      matrix[at + 1] = im;
      for (let from = diagonal + 2, to = at + 2; from < row + stride; from += 2, to += 2) {
        matrix[to] -= re * matrix[from] - im * matrix[from + 1];
        matrix[to + 1] -= re * matrix[from + 1] + im * matrix[from];
      }
    }
  }
}

/** Replaces the right-hand side, which begins at `start` in `vector`, by the solution. */
export function solveFactorised(factors: Float64Array, size: number, vector: Float64Array, start = 0): void {
  const stride = 2 * size;
  for (let i = 2; i < stride; i += 2) {
    let re = vector[start + i];
    let im = vector[start + i + 1];
    for (let j = start, at = i * size; j < start + i; j += 2, at += 2) {
      re -= factors[at] * vector[j] - factors[at + 1] * vector[j + 1];
      im -= factors[at] * vector[j + 1] + factors[at + 1] * vector[j];
    }
    vector[start + i] = re;
    vector[start + i + 1] = im;
  }
  for (let i = stride - 2; i >= 0; i -= 2) {
    let re = vector[start + i];
    let im = vector[start + i + 1];
    const diagonal = i * size + i;
    for (let j = start + i + 2, at = diagonal + 2; j < start + stride; j += 2, at += 2) {
      re -= factors[at] * vector[j] - factors[at + 1] * vector[j + 1];
      im -= factors[at] * vector[j + 1] + factors[at + 1] * vector[j];
    }
    vector[start + i] = re * factors[diagonal] - im * factors[diagonal + 1];
    vector[start + i + 1] = re * factors[diagonal + 1] + im * factors[diagonal];
  }
}

/** A symmetric matrix is stored as its lower triangle. This is the place of an entry's real part. */
export function symmetricAt(i: number, j: number): number {
  return i >= j ? i * (i + 1) + 2 * j : j * (j + 1) + 2 * i;
}

/**
 * The sweep operator on the leading `size` rows of a symmetric matrix. Once a set of pivots has been swept, their block
 * holds −M⁻¹, the other block holds its Schur complement, and the entries between them hold M⁻¹ times the coupling.
 */
export function sweep(matrix: Float64Array, size: number, pivot: number): void {
  const diagonal = symmetricAt(pivot, pivot);
  const norm = 1 / (matrix[diagonal] * matrix[diagonal] + matrix[diagonal + 1] * matrix[diagonal + 1]);
  const inverseRe = matrix[diagonal] * norm;
  const inverseIm = -matrix[diagonal + 1] * norm;
  for (let i = size - 1; i >= 0; i--) {
    if (i === pivot) continue;
    const at = symmetricAt(i, pivot);
    const re = matrix[at] * inverseRe - matrix[at + 1] * inverseIm;
    const im = matrix[at] * inverseIm + matrix[at + 1] * inverseRe;
    if (re === 0 && im === 0) continue;
    for (let j = 0, to = i * (i + 1); j <= i; j++, to += 2) {
      if (j === pivot) continue;
      const from = symmetricAt(j, pivot);
      matrix[to] -= re * matrix[from] - im * matrix[from + 1];
      matrix[to + 1] -= re * matrix[from + 1] + im * matrix[from];
    }
    matrix[at] = re;
    matrix[at + 1] = im;
  }
  matrix[diagonal] = -inverseRe;
  matrix[diagonal + 1] = -inverseIm;
}

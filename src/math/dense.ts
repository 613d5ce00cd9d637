/** Small real square matrices, row-major in a Float64Array. */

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

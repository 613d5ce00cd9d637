/** Small real square matrices, row-major. */
import { Reals } from './arrays';

/** Writes the inverse of L, where L·Lᵀ is the positive-definite `matrix`. L replaces its lower triangle. */
export function inverseCholesky(matrix: Reals, inverse: Reals, size: i32): void {
  for (let i = 0; i < size; i++) {
    for (let j = 0; j <= i; j++) {
      let rest = matrix[i * size + j];
      for (let k = 0; k < j; k++) rest -= matrix[i * size + k] * matrix[j * size + k];
      matrix[i * size + j] = i == j ? Math.sqrt(rest) : rest / matrix[j * size + j];
    }
    for (let j = 0; j < size; j++) {
      let rest: f64 = i == j ? 1 : 0;
      for (let k = j; k < i; k++) rest -= matrix[i * size + k] * inverse[k * size + j];
      inverse[i * size + j] = rest / matrix[i * size + i];
    }
  }
}

/** Replaces A by B·A·Bᵀ: the same quadratic form in the basis whose vectors are the rows of B. */
export function changeBasis(form: Reals, basis: Reals, scratch: Reals, size: i32): void {
  for (let side = 0; side < 2; side++) {
    const source = side == 0 ? form : scratch;
    const target = side == 0 ? scratch : form;
    for (let i = 0; i < size; i++) {
      for (let j = 0; j < size; j++) {
        let total: f64 = 0;
        for (let k = 0; k < size; k++) total += basis[i * size + k] * source[j * size + k];
        target[i * size + j] = total;
      }
    }
  }
}

/**
 * Jacobi's method: turns the rows of `basis` until the symmetric `form` is diagonal to within `tolerance`, relative
 * to its diagonal, and keeps `companion` in the same basis. A form that is nearly diagonal takes few rotations.
 */
export function diagonalise(form: Reals, companion: Reals, basis: Reals, size: i32, tolerance: f64): void {
  for (let turned = true, sweep = 0; turned && sweep < 30; sweep++) {
    turned = false;
    for (let p = 0; p < size; p++) {
      for (let q = p + 1; q < size; q++) {
        const off = form[p * size + q];
        if (off * off <= tolerance * tolerance * form[p * size + p] * form[q * size + q] || off == 0) continue;
        const half = (form[q * size + q] - form[p * size + p]) / 2;
        const adjacent = half + copysign(Math.sqrt(half * half + off * off), half);
        const norm = copysign(1 / Math.sqrt(adjacent * adjacent + off * off), half);
        rotate(form, companion, basis, size, p, q, adjacent * norm, off * norm);
        turned = true;
      }
    }
  }
}

function rotate(form: Reals, companion: Reals, basis: Reals, size: i32, p: i32, q: i32, cos: f64, sin: f64): void {
  for (let k = 0; k < size; k++) {
    const first = basis[p * size + k];
    basis[p * size + k] = cos * first - sin * basis[q * size + k];
    basis[q * size + k] = sin * first + cos * basis[q * size + k];
  }
  rotateForm(form, size, p, q, cos, sin);
  rotateForm(companion, size, p, q, cos, sin);
}

function rotateForm(form: Reals, size: i32, p: i32, q: i32, cos: f64, sin: f64): void {
  const pp = form[p * size + p];
  const pq = form[p * size + q];
  const qq = form[q * size + q];
  for (let k = 0; k < size; k++) {
    if (k == p || k == q) continue;
    const first = form[p * size + k];
    const second = form[q * size + k];
    form[p * size + k] = form[k * size + p] = cos * first - sin * second;
    form[q * size + k] = form[k * size + q] = sin * first + cos * second;
  }
  form[p * size + p] = cos * cos * pp - 2 * cos * sin * pq + sin * sin * qq;
  form[q * size + q] = sin * sin * pp + 2 * cos * sin * pq + cos * cos * qq;
  form[p * size + q] = form[q * size + p] = cos * sin * (pp - qq) + (cos * cos - sin * sin) * pq;
}

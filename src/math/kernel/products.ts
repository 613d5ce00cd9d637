/** Sums of products of complex vectors. Each keeps four sums apart, so that no addition waits for the one before. */
import { Complexes, from, Reals, twice } from './arrays';
import { add, Complex, complex, im, mul, re, sub, timesJ } from './complex';

/** Σ conj(a)·b. */
export function innerProduct(a: Complexes, b: Complexes, size: i32): Complex {
  const parts = changetype<Reals>(a);
  let ofReal = complex(0);
  let ofImaginary = ofReal;
  let ofNextReal = ofReal;
  let ofNextImaginary = ofReal;
  let i = 0;
  for (; i + 1 < size; i += 2) {
    ofReal = add(ofReal, f64x2.mul(b[i], twice(parts, 2 * i)));
    ofImaginary = add(ofImaginary, f64x2.mul(b[i], twice(parts, 2 * i + 1)));
    ofNextReal = add(ofNextReal, f64x2.mul(b[i + 1], twice(parts, 2 * i + 2)));
    ofNextImaginary = add(ofNextImaginary, f64x2.mul(b[i + 1], twice(parts, 2 * i + 3)));
  }
  if (i < size) {
    ofReal = add(ofReal, f64x2.mul(b[i], twice(parts, 2 * i)));
    ofImaginary = add(ofImaginary, f64x2.mul(b[i], twice(parts, 2 * i + 1)));
  }
  return sub(add(ofReal, ofNextReal), timesJ(add(ofImaginary, ofNextImaginary)));
}

function swapped(value: Complex): Complex {
  return v128.shuffle<f64>(value, value, 1, 0);
}

/** conj(a)·b, from the products of like parts and those of unlike parts. */
function joined(straight: v128, crossed: v128): Complex {
  return complex(re(straight) + im(straight), re(crossed) - im(crossed));
}

/** For each column of two row-major tables, adds factor·Σ weights·conj(left)·right, with one weight for each row. */
export function addColumnProducts(
  weights: Reals,
  left: Complexes,
  right: Complexes,
  rows: i32,
  columns: i32,
  factor: Complex,
  into: Complexes,
): void {
  for (let column = 0; column < columns; column += 2) {
    let straight = complex(0);
    let crossed = straight;
    let nextStraight = straight;
    let nextCrossed = straight;
    let a = from(left, column);
    let b = from(right, column);
    if (column + 1 < columns) {
      for (let row = 0; row < rows; row++, a = from(a, columns), b = from(b, columns)) {
        const weight = twice(weights, row);
        const weighted = f64x2.mul(a[0], weight);
        const nextWeighted = f64x2.mul(a[1], weight);
        straight = add(straight, f64x2.mul(weighted, b[0]));
        crossed = add(crossed, f64x2.mul(weighted, swapped(b[0])));
        nextStraight = add(nextStraight, f64x2.mul(nextWeighted, b[1]));
        nextCrossed = add(nextCrossed, f64x2.mul(nextWeighted, swapped(b[1])));
      }
      into[column + 1] = add(into[column + 1], mul(joined(nextStraight, nextCrossed), factor));
    } else {
      for (let row = 0; row < rows; row++, a = from(a, columns), b = from(b, columns)) {
        const weighted = f64x2.mul(a[0], twice(weights, row));
        straight = add(straight, f64x2.mul(weighted, b[0]));
        crossed = add(crossed, f64x2.mul(weighted, swapped(b[0])));
      }
    }
    into[column] = add(into[column], mul(joined(straight, crossed), factor));
  }
}

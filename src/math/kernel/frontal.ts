/** Multifrontal Cholesky factorisation of a sum of 6 × 6 element matrices. The host sets the plan of ../fronts.ts. */
/* eslint-disable prefer-const -- The host assigns these. */
import { Complexes, from, Integers, newComplexes, newIntegers, newReals, pair, Reals, setPair, twice } from './arrays';

export let frontCount: i32 = 0;
export let fronts: Integers = changetype<Integers>(0);
export let frontUnknowns: Integers = changetype<Integers>(0);
export let parentPlaces: Integers = changetype<Integers>(0);
export let frontElements: Integers = changetype<Integers>(0);
export let factorLength: i32 = 0;
export let stackLength: i32 = 0;
export let largestFront: i32 = 0;

/** Each front's pivot rows of U, where UᵀU is the matrix, with the diagonal inverted. */
let factor: Reals = changetype<Reals>(0);
let stack: Reals = changetype<Reals>(0);
/** For each front on the stack, its size there and where its places in the parent begin. */
let waiting: Integers = changetype<Integers>(0);
/** The upper triangle of the front in hand. Loops take two numbers at a time, so they may write just outside it. */
let work: Reals = changetype<Reals>(0);
let gathered: Complexes = changetype<Complexes>(0);

/** Makes room for a plan of the sizes now set, and for any smaller one. */
export function reserveFactor(): void {
  factor = newReals(factorLength + 2);
  stack = newReals(stackLength + 2);
  waiting = newIntegers(2 * frontCount);
  work = newReals((largestFront + 2) * (largestFront + 2));
  gathered = newComplexes(largestFront);
}

function copyRow(target: Reals, source: Reals, first: i32, end: i32): void {
  for (let j = first; j < end; j += 2) setPair(target, j, pair(source, j));
}

/** Takes the outer products of up to four pivot rows from all rows after them, two rows at a time. */
function updateRest(size: i32, stride: i32, first: i32, count: i32): void {
  const a = from(work, first * stride);
  const b = from(a, min(1, count - 1) * stride);
  const c = from(a, min(2, count - 1) * stride);
  const d = from(a, (count - 1) * stride);
  const zero = f64x2.splat(0);
  for (let i = first + count; i < size; i += 2) {
    const upper = from(work, i * stride);
    const lower = from(upper, stride);
    const a0 = twice(a, i);
    const a1 = twice(a, i + 1);
    const b0 = count > 1 ? twice(b, i) : zero;
    const b1 = count > 1 ? twice(b, i + 1) : zero;
    const c0 = count > 2 ? twice(c, i) : zero;
    const c1 = count > 2 ? twice(c, i + 1) : zero;
    const d0 = count > 3 ? twice(d, i) : zero;
    const d1 = count > 3 ? twice(d, i + 1) : zero;
    for (let j = i; j < size; j += 2) {
      const aj = pair(a, j);
      const bj = pair(b, j);
      const cj = pair(c, j);
      const dj = pair(d, j);
      const above = f64x2.add(
        f64x2.add(f64x2.mul(a0, aj), f64x2.mul(b0, bj)),
        f64x2.add(f64x2.mul(c0, cj), f64x2.mul(d0, dj)),
      );
      const below = f64x2.add(
        f64x2.add(f64x2.mul(a1, aj), f64x2.mul(b1, bj)),
        f64x2.add(f64x2.mul(c1, cj), f64x2.mul(d1, dj)),
      );
      setPair(upper, j, f64x2.sub(pair(upper, j), above));
      setPair(lower, j, f64x2.sub(pair(lower, j), below));
    }
  }
}

/** False if a pivot is not positive. */
function eliminate(size: i32, stride: i32, pivots: i32): bool {
  for (let first = 0; first < pivots; first += 4) {
    const end = min(first + 4, pivots);
    for (let k = first; k < end; k++) {
      const row = from(work, k * stride);
      for (let earlier = first; earlier < k; earlier++) {
        const source = from(work, earlier * stride);
        const weight = twice(source, k);
        for (let j = k; j < size; j += 2) setPair(row, j, f64x2.sub(pair(row, j), f64x2.mul(weight, pair(source, j))));
      }
      if (!(row[k] > 0)) return false;
      row[k] = 1 / Math.sqrt(row[k]);
      const perPivot = twice(row, k);
      for (let j = k + 1; j < size; j += 2) setPair(row, j, f64x2.mul(pair(row, j), perPivot));
    }
    updateRest(size, stride, first, end - first);
  }
  return true;
}

/** `record` is an element's index and places. Its matrix is the 21 numbers of its lower triangle. */
function addElement(record: Integers, matrices: Reals, stride: i32): void {
  const matrix = from(matrices, 21 * record[0]);
  for (let i = 0, at = 0; i < 6; i++) {
    const row = record[1 + i];
    for (let j = 0; j <= i; j++, at++) {
      const column = record[1 + j];
      if ((row | column) >= 0) work[min(row, column) * stride + max(row, column)] += matrix[at];
    }
  }
}

function addChild(update: Reals, size: i32, places: Integers, stride: i32): void {
  for (let i = 0; i < size; i++) {
    const row = from(work, places[i] * stride);
    const source = from(update, i * size);
    for (let j = i; j < size; j++) row[places[j]] += source[j];
  }
}

/** False if the matrix is not positive definite. */
export function factoriseFronts(matrices: Reals): bool {
  let record = frontElements;
  for (let front = 0, start = 0, stored = 0, top = 0, depth = 0; front < frontCount; front++) {
    const size = fronts[4 * front];
    const pivots = fronts[4 * front + 1];
    const stride = size + 2;
    for (let i = 0; i < size; i++)
      for (let at = i * stride + i, end = (i + 1) * stride - 1; at < end; at += 2) setPair(work, at, f64x2.splat(0));
    for (let child = fronts[4 * front + 2]; child > 0; child--) {
      const childSize = waiting[2 * --depth];
      top -= childSize * childSize;
      addChild(from(stack, top), childSize, from(parentPlaces, waiting[2 * depth + 1]), stride);
    }
    for (let left = fronts[4 * front + 3]; left > 0; left--, record = from(record, 7))
      addElement(record, matrices, stride);
    if (!eliminate(size, stride, pivots)) return false;
    for (let k = 0; k < pivots; k++, stored += size) copyRow(from(factor, stored), from(work, k * stride), k, size);
    const rest = size - pivots;
    for (let i = 0; i < rest; i++)
      copyRow(from(stack, top + i * rest), from(work, (pivots + i) * stride + pivots), i, rest);
    waiting[2 * depth] = rest;
    waiting[2 * depth++ + 1] = start + pivots;
    top += rest * rest;
    start += size;
  }
  return true;
}

/** Replaces two right-hand sides, which lie side by side, by their solutions. */
export function solveFronts(values: Complexes): void {
  let unknowns = frontUnknowns;
  let row = factor;
  for (let front = 0; front < frontCount; front++) {
    const size = fronts[4 * front];
    for (let i = 0; i < size; i++) gathered[i] = values[unknowns[i]];
    for (let k = 0; k < fronts[4 * front + 1]; k++, row = from(row, size)) {
      const solved = f64x2.mul(gathered[k], twice(row, k));
      gathered[k] = solved;
      for (let j = k + 1; j < size; j++) gathered[j] = f64x2.sub(gathered[j], f64x2.mul(solved, twice(row, j)));
    }
    for (let i = 0; i < size; i++) values[unknowns[i]] = gathered[i];
    unknowns = from(unknowns, size);
  }
  for (let front = frontCount - 1; front >= 0; front--) {
    const size = fronts[4 * front];
    unknowns = from(unknowns, -size);
    for (let i = 0; i < size; i++) gathered[i] = values[unknowns[i]];
    for (let k = fronts[4 * front + 1] - 1; k >= 0; k--) {
      row = from(row, -size);
      let even = f64x2.splat(0);
      let odd = even;
      let j = size - 1;
      for (; j > k + 1; j -= 2) {
        even = f64x2.add(even, f64x2.mul(gathered[j], twice(row, j)));
        odd = f64x2.add(odd, f64x2.mul(gathered[j - 1], twice(row, j - 1)));
      }
      if (j > k) even = f64x2.add(even, f64x2.mul(gathered[j], twice(row, j)));
      gathered[k] = f64x2.mul(f64x2.sub(gathered[k], f64x2.add(even, odd)), twice(row, k));
      values[unknowns[k]] = gathered[k];
    }
  }
}

import seedrandom from 'seedrandom';
import { beforeAll, expect, it } from 'vitest';
import { compileKernel } from '../../scripts/compile-kernel.js';
import { range } from '../../src/math/numbers.js';

const random = seedrandom('shared kernels');
const complexes = (length) => range(length).map(() => [random() - 0.5, random() - 0.5]);
const times = ([a, b], [c, d]) => [a * c - b * d, a * d + b * c];
const conjugate = ([a, b]): [number, number] => [a, -b];
const total = (terms) => terms.reduce(([a, b], [c, d]) => [a + c, b + d], [0, 0]);
/** Odd and even, since the loops take two entries at a time. */
const SIZES = [1, 2, 3, 4, 7, 12];

let kernel;
beforeAll(async () => {
  kernel = new WebAssembly.Instance(new WebAssembly.Module(await compileKernel('test/math/kernel'))).exports;
}, 120_000);

function copyIn(values) {
  const numbers = values.flat();
  const address = kernel.reserve(8 * numbers.length);
  new Float64Array(kernel.memory.buffer, address).set(numbers);
  return address;
}

function expectAt(address, expected) {
  const found = new Float64Array(kernel.memory.buffer, address);
  expected.flat().forEach((value, i) => expect(found[i]).toBeCloseTo(value, 12));
}

it.each(SIZES)('solves %i complex equations whose solution is known', (size) => {
  const matrix = range(size).map((row) => complexes(size).map(([a, b], i) => [a + (i === row ? size : 0), b]));
  const solution: any[] = complexes(size);
  const vector = copyIn(matrix.map((row: any[]) => total(row.map((entry, i) => times(entry, solution[i])))));
  const factors = copyIn(matrix.flat());
  kernel.factorise(factors, size);
  kernel.solveFactorised(factors, size, vector);
  expectAt(vector, solution);
});

it.each(SIZES)('finds the inner product of %i entries', (size) => {
  const [a, b]: any[][] = [complexes(size), complexes(size)];
  const into = copyIn(complexes(1));
  kernel.inner(copyIn(a), copyIn(b), size, into);
  expectAt(into, [total(a.map((entry, i) => times(conjugate(entry), b[i])))]);
});

it.each(SIZES)('adds the weighted products of %i columns, and leaves the entry after them', (columns) => {
  const rows = 5;
  const weights = range(rows).map(() => random());
  const [left, right, before, [factor]]: any[][] = [rows * columns, rows * columns, columns + 1, 1].map(complexes);
  const into = copyIn(before);
  kernel.byColumn(copyIn(weights), copyIn(left), copyIn(right), rows, columns, copyIn([factor]), into);
  const product = (at) => times(conjugate(left[at]), right[at]);
  const ofColumn = (column) =>
    total(weights.map((weight, row) => product(row * columns + column).map((part) => weight * part)));
  expectAt(into, [...range(columns).map((i) => total([before[i], times(factor, ofColumn(i))])), before[columns]]);
});

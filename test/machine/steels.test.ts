import { describe, expect, it } from 'vitest';
import { steels } from '../../src/machine/steels.js';
import { curveProblem } from '../../src/study/curve-problem.js';
import { resolveDesign } from '../../src/study/resolve.js';
import { expectClose, nair, reference } from '../support.js';

const MU0 = 4e-7 * Math.PI;

/** J at a field strength, between the curve's points by the logarithm of H. */
function polarisationAt(curve, field) {
  const above = curve.findIndex(([h]) => h >= field);
  const [[h0, b0], [h1, b1]] = [curve[above - 1], curve[above]];
  return b0 + ((b1 - b0) * Math.log(field / h0)) / Math.log(h1 / h0) - MU0 * field;
}

// Cogent's figures have two decimals, and lie between points that are 0.1 T apart.
it.each([
  ['M270-35A', [1.54, 1.65, 1.77], 0.006],
  ['NO20', [1.55, 1.64, 1.76], 1e-12],
])("gives %s its maker's typical polarisation at 2.5, 5 and 10 kA/m", (name, typical, tolerance) => {
  [2500, 5000, 10_000].forEach((field, i) =>
    expectClose(polarisationAt(steels[name].bhCurve, field), typical[i], tolerance),
  );
});

it('gives M19 the curve that the finite-element references were solved with', () => {
  const { bhCurve, stackingFactor } = reference('steel')[0].design.machine.iron;
  expect(steels.M19).toEqual({ bhCurve, stackingFactor });
});

it('lets only cobalt iron pass the 2.16 T at which pure iron saturates', () => {
  const strong = Object.entries(steels).filter(([, { bhCurve }]) => bhCurve.some(([h, b]) => b - MU0 * h > 2.16));
  expect(strong.map(([name]) => name)).toEqual(['Hiperco-50']);
});

it("finds a steel however its name is spelt, and brings the steel's stacking factor", () => {
  const { iron } = resolveDesign(nair({ iron: { material: 'm400 50a', statorYokeMm: 8, rotorYokeMm: 9 } })).machine;
  expect(iron).toMatchObject({ material: 'M400-50A', stackingFactor: 0.97 });
});

describe.each(Object.entries(steels))('the curve of %s', (_, { bhCurve }) => {
  const problemAs = (change) => curveProblem(bhCurve.map(([h, b]) => change(h, b)));

  it('passes as it is', () => expect(curveProblem(bhCurve)).toBe(false));

  it.each([
    ['its columns swapped', (h, b) => [b, h], /columns look swapped. Write each point as \[H in A\/m, B in T]/],
    ['H in kA/m', (h, b) => [h / 1000, b], /unit of H may be kA\/m.*Give H in A\/m/],
    ['H in A/cm', (h, b) => [h / 100, b], /unit of H may be/],
    ['H in oersted', (h, b) => [h / 79.577, b], /unit of H may be/],
    ['B in gauss', (h, b) => [h, b * 1e4], /unit may be gauss. Give B in tesla/],
    ['B in mT', (h, b) => [h, b * 1e3], /unit may be mT/],
    ['B in kG', (h, b) => [h, b * 10], /unit may be kG/],
    ['oersted and gauss', (h, b) => [h / 79.577, b * 1e4], /unit may be gauss/],
  ])('is refused with %s', (_, change, message) => expect(problemAs(change)).toMatch(message));
});

it('refuses the polarisation of saturated steel in place of B', () => {
  expect(curveProblem(steels.M19.bhCurve.map(([h, b]) => [h, b - MU0 * h]))).toMatch(/looks like polarisation J/);
});

// prettier-ignore
it.each<any>([
  [[[0, 0], [100, 1], [200, 0.9], [1000, 1.5]], /\[200, 0.9] after \[100, 1], at index 2/],
  [[[0, 0], [100, 1], [100, 1.2]], /H and B must both rise/],
  [[[100, 1], [1000, 1.5]], /must start at \[0, 0]/],
  [[[0, 0]], /at least two points/],
  [[[0, 0], [1e7, 2]], /less flux than air/],
])('refuses %j', (curve, message) => expect(curveProblem(curve)).toMatch(message));

it.each([1, 1e3, 1e5, 1e6, 1e7, 8e7])('accepts a straight line of relative permeability %d up to 100 T', (relative) => {
  for (const tesla of [
    [0, 100],
    [0, 1, 2, 10, 100],
  ])
    expect(curveProblem(tesla.map((b) => [b / (MU0 * relative), b]))).toBe(false);
});

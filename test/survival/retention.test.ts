import { expect, it } from 'vitest';
import { resolveDesign } from '../../src/study/resolve.js';
import { retentionAt } from '../../src/survival/retention.js';
import { changed, expectClose, reference } from '../support.js';

const cases = reference('retention');
const solve = (design, speedRpm = design.operatingPoints[0].speedRpm) =>
  retentionAt(resolveDesign(design).machine, speedRpm);
const named = (name) => cases.find((each) => each.name === name);

it.each<any>(cases)(
  'matches finite elements for $name',
  ({ design, expect: wanted, tolerance, restingPressureMPa }) => {
    const found = solve(design);
    const largest = Math.max(...wanted.sleeveHoopStressMPa);
    expect(found.sleeveHoopStressMPa).toHaveLength(wanted.sleeveHoopStressMPa.length);
    wanted.sleeveHoopStressMPa.forEach((stress, i) =>
      expect(Math.abs(found.sleeveHoopStressMPa[i] - stress)).toBeLessThan(tolerance * largest),
    );
    expect(Math.abs(found.contactPressureMPa - wanted.contactPressureMPa)).toBeLessThan(tolerance * restingPressureMPa);
    expectClose(found.liftOffRpm, wanted.liftOffRpm, tolerance);
  },
);

it("gives a hot rotor's cold case the figures of the same rotor at 20 °C", () => {
  const { coldSleeveHoopStressMPa, coldLiftOffRpm } = solve(named('4 poles, carbon fibre, hot').design);
  const wanted = named('4 poles, carbon fibre, cold').expect;
  expectClose(coldSleeveHoopStressMPa[0], wanted.sleeveHoopStressMPa[0], 0.01);
  expectClose(coldLiftOffRpm, wanted.liftOffRpm, 0.01);
});

const steel = {
  conductivitySPerM: 0,
  youngsModulusGPa: 200,
  poissonRatio: 0.3,
  densityKgPerM3: 7850,
  expansionPerK: 12e-6,
};
/** A steel ring from 20 to 30 mm, on magnets that are all but absent. */
function ring(interferenceMm, sleeve: object = { ...steel, thicknessMm: 10 }, temperatureC = 20) {
  const { machine } = resolveDesign(
    changed(cases[0].design, {
      statorRadiusMm: 31,
      airGapMm: 1,
      sleeve,
      retention: { interferenceMm, temperatureC, overspeed: 1 },
    }),
  );
  return { ...machine, magnet: { ...machine.magnet, thicknessMm: 1e-9 } };
}
const [a, b] = [0.02, 0.03];

it("matches Lamé's shrink fit of a ring on a shaft of the same steel, at any temperature", () => {
  const pressureMPa = ((200e3 * 0.02e-3) / (2 * a)) * (1 - (a / b) ** 2);
  const found = retentionAt(ring(0.02, undefined, 150), 0);
  expectClose(found.contactPressureMPa, pressureMPa, 1e-6);
  expectClose(found.sleeveHoopStressMPa[0], (pressureMPa * (b * b + a * a)) / (b * b - a * a), 1e-6);
});

it('matches the free spinning ring past lift-off, and the speed at which a shrink fit loosens', () => {
  const speed = 10_000;
  const found = retentionAt(ring(0.002), (speed * 30) / Math.PI);
  expect(found.contactPressureMPa).toBe(0);
  expectClose(found.sleeveHoopStressMPa[0], (7850 * speed ** 2 * (3.3 * b * b + 0.7 * a * a)) / 4e6, 1e-6);
  expectClose(found.liftOffRpm, (30 / Math.PI) * Math.sqrt((4 * 200e9 * 0.002e-3) / (3.3 * 7850 * a * b * b)), 1e-6);
});

it('is the same for a ring as for its two halves', () => {
  const half = { ...steel, thicknessMm: 5 };
  const [whole, halves] = [ring(0.05), ring(0.05, [half, half])].map((machine) => retentionAt(machine, 30_000));
  expectClose(halves.contactPressureMPa, whole.contactPressureMPa, 1e-9);
  expectClose(halves.sleeveHoopStressMPa[0], whole.sleeveHoopStressMPa[0], 1e-9);
});

it('is continuous where the hoop is nine times as stiff as the radius', () => {
  const stress = (youngsModulusGPa) =>
    retentionAt(ring(0.05, { ...steel, thicknessMm: 10, youngsModulusGPa, radialModulusGPa: 10 }), 50_000)
      .sleeveHoopStressMPa[0];
  expectClose(stress(90), (stress(89.99) + stress(90.01)) / 2, 1e-6);
});

it('finds no pressure and no lift-off speed under a sleeve that heat has loosened', () => {
  const found = retentionAt(ring(0.01, { material: 'aluminium', thicknessMm: 10 }, 150), 0);
  expect([found.contactPressureMPa, found.liftOffRpm]).toEqual([0, 0]);
  expect(found.sleeveHoopStressMPa[0]).toBeCloseTo(0, 6);
  expect(found.coldContactPressureMPa).toBeGreaterThan(0);
});

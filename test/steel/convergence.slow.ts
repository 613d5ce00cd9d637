import { evaluate } from 'eddyfront';
import { describe, expect, it, vi } from 'vitest';
import { summarise } from '../../src/evaluate/evaluate.js';
import { resolveDesign } from '../../src/study/resolve.js';
import { changed, expectClose } from '../support.js';
import { at, steelCase } from './machines.js';

const interpolation = vi.hoisted(() => ({ isOn: true }));
vi.mock('../../src/field/elements/thickness.js', async (original) => {
  const real: any = await original();
  return {
    ...real,
    thicknessNodes: (problem) => (interpolation.isOn ? real.thicknessNodes(problem) : [{ problem, weight: 1 }]),
  };
});

const solve = (design) => summarise(resolveDesign(design)).operatingPoints[0];

function expectSameLosses(ours, exact, share) {
  for (const field of ['totalLossW', 'magnetLossW', 'peakSegmentLossW']) expectClose(ours[field], exact[field], share);
  ours.segmentLossW.forEach((loss, piece) =>
    expect(Math.abs(loss - exact.segmentLossW[piece])).toBeLessThanOrEqual(share * exact.peakSegmentLossW),
  );
}

const LOADED = [
  '12s10p blocks, rated, 3 x 5',
  '12s8p inset, field weakening, 3 x 6',
  '12s8p Inconel sleeve, overload',
  '12s8p ring',
  '18s8p loaf, peak load, 4 x 6',
  '18s8p copper sleeve',
  '24s20p outer, overload',
];

it.each(LOADED)('moves no loss by 2 percent when the mesh of %s is halved', (name) => {
  const design = steelCase(name);
  expectSameLosses(solve(design), solve({ ...design, model: { mesh: 2 } }), 0.02);
});

describe('between the thicknesses that are solved', () => {
  it.each([
    ['12s10p blocks, rated, 3 x 5', 4.45],
    ['12s8p Inconel sleeve, overload', 2.2],
    ['18s8p loaf, peak load, 4 x 6', 5.4],
    ['24s20p outer, overload', 3.2],
  ])('the losses of %s at %f mm lie within 1.5 percent of its own solution', (name, thickness) => {
    const interpolated = solve(steelCase(name, { 'machine.magnet.thicknessMm': thickness }));
    interpolation.isOn = false;
    // A thickness that differs by a hair is not in the cache.
    const exact = solve(steelCase(name, { 'machine.magnet.thicknessMm': thickness + 1e-9 }));
    interpolation.isOn = true;
    expect(interpolated.totalLossW).not.toBe(exact.totalLossW);
    expectSameLosses(interpolated, exact, 0.015);
    expectClose(interpolated.torqueNm, exact.torqueNm, 0.002);
  });
});

describe.each(['12s8p, overload, 4 x 8', '12s8p inset, field weakening, 3 x 6', '12s8p Inconel sleeve, overload'])(
  'along the tangent of %s',
  (name) => {
    const design = steelCase(name);
    const [{ speedRpm, currentAngleDeg }] = design.operatingPoints;

    it.each([0.3, 9, 23, 31])(
      'the current found for %f N·m gives that torque and the same loss when it is given',
      (torqueNm) => {
        const found = solve(at(design, { speedRpm, currentAngleDeg, torqueNm }));
        const given = solve(at(design, { speedRpm, currentAngleDeg, currentPeakA: found.currentPeakA }));
        // In field weakening the search for the current aims 2e-7 above the torque, so that it never falls short.
        expectClose(found.torqueNm, torqueNm, 3e-7);
        expectClose(given.torqueNm, torqueNm, 0.002);
        expectClose(given.voltagePeakV, found.voltagePeakV, 0.002);
        expectSameLosses(found, given, 0.01);
      },
    );

    it('glue lines between the rows cost what a weaker remanence does', () => {
      const rows = {
        'machine.magnet.circumferentialSegments': 1,
        'machine.magnet.axialSegments': 10,
        'model.reactionField': false,
        'model.endEffects': false,
      };
      const { stackLengthMm, magnet } = design.machine;
      const fill = 0.961;
      const glued = solve(changed(design, { ...rows, 'machine.magnet.glueLineMm': ((1 - fill) * stackLengthMm) / 9 }));
      const weaker = solve(changed(design, { ...rows, 'machine.magnet.remanenceT': fill * magnet.remanenceT }));
      expectClose(glued.torqueNm, weaker.torqueNm, 0.002);
      expectClose(glued.magnetLossW, fill * weaker.magnetLossW, 0.015);
    });
  },
);

it('refuses a mesh past its limit at once, and names the cure', () => {
  const large = steelCase('18s8p, peak load, 1 x 1', {
    'machine.slots': 303,
    'machine.poles': 20,
    'machine.statorRadiusMm': 1500,
    'machine.winding': { turnsPerCoil: 2 },
  });
  expect(() => evaluate(large)).toThrow(/machine\.iron needs a mesh of about .* the limit is 150,000.*model\.mesh/);
});

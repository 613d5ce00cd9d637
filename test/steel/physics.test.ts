import { evaluate, phaseImpedance } from 'eddyfront';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { summarise } from '../../src/evaluate/evaluate.js';
import { resolveDesign } from '../../src/study/resolve.js';
import { changed, expectClose } from '../support.js';
import { at, steelCase } from './machines.js';

const solve = (design) => summarise(resolveDesign(design)).operatingPoints[0];

it.each(['12s10p blocks, rated, 3 x 5', '12s8p Inconel sleeve, overload', '18s8p copper sleeve', '12s8p ring'])(
  'brakes an idle %s by just what it loses',
  (name) => {
    const point = solve(at(steelCase(name), { speedRpm: 9000, currentPeakA: 0 }));
    expectClose((-point.torqueNm * 9000 * Math.PI) / 30, point.totalLossW, 0.01);
  },
);

it('feeds a rotor at rest through the resistance that its loss stands for', () => {
  const design = steelCase('12s8p Inconel sleeve, overload');
  const { resistanceOhm } = phaseImpedance(design, 8000);
  const harmonics = [{ frequencyHz: 8000, sequence: 'positive', peakA: 1 }];
  expectClose(solve(at(design, { speedRpm: 0, currentPeakA: 0, harmonics })).totalLossW, 1.5 * resistanceOhm, 0.02);
});

it('mirrors the pieces of a generator against those of a motor', () => {
  const design = steelCase('12s10p blocks, rated, 3 x 5', { 'model.reactionField': false });
  const [motor, generator] = [20, 160].map((angle) =>
    solve(changed(design, { 'operatingPoints[0].currentAngleDeg': angle })),
  );
  expectClose(-generator.torqueNm, motor.torqueNm, 1e-3);
  motor.segmentLossW.forEach((loss, piece) => expectClose(generator.segmentLossW[2 - piece], loss, 0.01));
});

it('draws the ripple that the differential inductances of both axes allow', () => {
  // Slowly, and with magnets that do not conduct, the voltage is jω times the flux linkage, whose slopes give the inductances.
  const design = steelCase('12s8p inset, field weakening, 1 x 1', {
    'machine.magnet.resistivityOhmM': 1,
    'machine.magnet.remanenceT': 0,
  });
  const speedRpm = 1500;
  const [q, d] = [0, 90].map(
    (currentAngleDeg) =>
      solve(at(design, { speedRpm, currentPeakA: 1, currentAngleDeg })).voltagePeakV / (200 * Math.PI),
  );
  expect(q / d).toBeGreaterThan(1.1);
  const rippleOf = (extraInductanceH) => {
    const inverter = { dcLinkV: 100, switchingHz: 10_000, modulation: 'sine', extraInductanceH };
    return evaluate(at(design, { speedRpm, currentPeakA: 1, inverter })).operatingPoints[0];
  };
  // At a low modulation index the ripple's voltage lies along the fundamental's, which for a q current is the d axis.
  const own = rippleOf(0);
  const padded = rippleOf(d);
  const perVolt = ({ harmonics, voltagePeakV }) => Math.hypot(...harmonics.map(({ peakA }) => peakA)) / voltagePeakV;
  expectClose(perVolt(own) / perVolt(padded), 2, 0.02);
});

it('loses nothing with neither magnets nor current', () => {
  const design = steelCase('12s8p Inconel sleeve, overload', { 'machine.magnet.remanenceT': 0 });
  const point = evaluate(at(design, { speedRpm: 3000, currentPeakA: 0 })).operatingPoints[0];
  expect([point.totalLossW, point.torqueNm + 0, point.peakFluxDensityT?.teeth]).toEqual([0, 0, 0]);
});

it('carries more flux in its yoke than a sine wave of the same voltage, and less than a square wave', () => {
  const design = steelCase('18s8p, no load, 1 x 1');
  const { peakFluxDensityT, voltagePeakV, electricalFrequencyHz } = solve(design);
  const { iron, stackLengthMm, winding, slots } = design.machine;
  const seriesTurns = (winding.turnsPerCoil * slots) / 3;
  const poleFlux = voltagePeakV / (2 * Math.PI * electricalFrequencyHz * seriesTurns * evaluate(design).windingFactor);
  const ofSine = poleFlux / (2e-6 * iron.statorYokeMm * stackLengthMm * iron.stackingFactor);
  expect(peakFluxDensityT?.statorYoke).toBeGreaterThan(ofSine);
  expect(peakFluxDensityT?.statorYoke).toBeLessThan((ofSine * Math.PI ** 2) / 8);
});

it('refuses a torque that saturated steel cannot give', () => {
  expect(() => solve(at(steelCase('12s8p, overload, 1 x 1'), { speedRpm: 1000, torqueNm: 400 }))).toThrow(
    /torqueNm is 400.*Lower it/,
  );
});

it('gives pieces that are positive and sum to the whole, for any cuts and conductors', () => {
  const variants = fc.record({
    name: fc.constantFrom(
      '12s10p blocks, rated, 1 x 1',
      '18s8p loaf, peak load, 1 x 1',
      '12s8p inset, field weakening, 1 x 1',
    ),
    across: fc.integer({ min: 2, max: 9 }),
    along: fc.integer({ min: 1, max: 9 }),
    conductivity: fc.constantFrom(0, 1e4, 1e6, 6e7),
  });
  fc.assert(
    fc.property(variants, ({ name, across, along, conductivity }) => {
      const design = steelCase(name, {
        'machine.magnet.circumferentialSegments': across,
        'machine.magnet.axialSegments': along,
        'machine.sleeve': { thicknessMm: 0.2, conductivitySPerM: conductivity },
        'operatingPoints[0].harmonics': [{ order: 41, sequence: 'negative', peakA: 2 }],
      });
      const { pieceLossW, magnetLossW } = solve(design);
      expect(Math.min(...pieceLossW.flat())).toBeGreaterThan(0);
      const rows = pieceLossW.map((row, i) => (i === 0 && along % 2 === 1 ? 1 : 2) * row.reduce((a, b) => a + b));
      expectClose(design.machine.poles * rows.reduce((a, b) => a + b), magnetLossW, 1e-6);
    }),
    { seed: 1, numRuns: 30 },
  );
});

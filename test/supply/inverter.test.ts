import { evaluate, phaseImpedance } from 'eddyfront';
import { describe, expect, it } from 'vitest';
import { designWinding } from '../../src/machine/winding.js';
import { PwmSpectrum } from '../../src/supply/pwm-spectrum.js';
import { changed, expectClose, nair, optimise, readCsv, studyFolder } from '../support.js';
import { simulateBridge } from './switching.js';

const inverter = { dcLinkV: 320, switchingHz: 16_000, modulation: 'space-vector' };
const driven = (changes = {}) => changed(nair({ 'operatingPoints.0.inverter': inverter }), changes);
const pointOf = (design) => evaluate(design).operatingPoints[0];
const rippleOf = (design) => Math.hypot(...pointOf(design).harmonics.map(({ peakA }) => peakA));

describe.each([
  [3, 'sine', 0.3],
  [3, 'sine', 0.95],
  [3, 'space-vector', 0.05],
  [3, 'space-vector', 0.6],
  [3, 'space-vector', 1.15],
  [5, 'sine', 0.8],
  [5, 'space-vector', 1],
])('%i phases with %s modulation at index %f', (phases, modulation: any, index) => {
  const winding = designWinding({ slots: 30, poles: 2, phases, layers: 2 });
  const spectrum = new PwmSpectrum(modulation, winding);
  const amplitudes = spectrum.amplitudes(index);
  const lines = spectrum.sidebands.map((line, i) => ({
    ...line,
    peak: Math.abs(amplitudes[i]) * Math.hypot(line.projection.re, line.projection.im),
  }));
  const bridge = simulateBridge({ legs: phases, index, modulation, pulses: 709, periods: 7 });

  it('has the sidebands of a direct simulation of the switching', () => {
    const listed = lines.filter(({ multiple }) => multiple <= 4);
    expect(listed.length).toBeGreaterThan(15);
    for (const { multiple, side, sequence, peak } of listed) {
      expect(Math.abs(peak - bridge.amplitude((multiple * 709) / 7 + side, sequence))).toBeLessThan(2e-4);
    }
  });

  it("keeps all of the voltage's power, up to the highest carrier group", () => {
    const ripple = lines.reduce((total, { peak }) => total + peak ** 2 / 2, 0);
    expectClose(ripple, bridge.meanSquare - index ** 2 / 2, 0.003);
  });
});

describe('the phase inductance', () => {
  it("is the closed form of a full-pitch winding's square wave, plus slot leakage", () => {
    // Narrow openings and a gap that is thin against the pole leave Carter's factor and fringing near 1%.
    const [radius, gap, magnet, length, turns] = [200, 1, 1, 100, 10];
    const slot = { openingMm: 1, openingDepthMm: 0, depthMm: 10, toothWidthMm: (2 * Math.PI * 205) / 24 - 1.025 };
    const { machine } = nair({
      slots: 24,
      statorRadiusMm: radius,
      airGapMm: gap,
      stackLengthMm: length,
      slot,
      winding: { layers: 1, coilPitch: 3, turnsPerCoil: turns },
      'magnet.thicknessMm': magnet,
      'magnet.relativePermeability': 1,
    });
    const permeance = 4e-7 * Math.PI * length * 1e-3 * turns ** 2;
    const self = (permeance * 2 * Math.PI * (radius - 1)) / (4 * (gap + magnet));
    const leakage = 8 * permeance * (slot.depthMm / (3 * slot.openingMm));
    // The other two phases add a third of the self inductance.
    expectClose(phaseImpedance({ machine }, 1).inductanceH, (4 / 3) * self + leakage, 0.015);
  });

  it('falls behind a copper sleeve, which therefore draws more ripple', () => {
    const sleeved = (conductivitySPerM) => driven({ airGapMm: 0.7, sleeve: { thicknessMm: 0.3, conductivitySPerM } });
    expect(phaseImpedance(sleeved(5.8e7), 16e3).inductanceH).toBeLessThan(
      0.9 * phaseImpedance(sleeved(0), 16e3).inductanceH,
    );
    expect(rippleOf(sleeved(5.8e7))).toBeGreaterThan(1.1 * rippleOf(sleeved(0)));
  });
});

describe('an inverter', () => {
  it('draws the simulated voltage over the impedance, with the added resistance and inductance', () => {
    const added = { resistanceOhm: 5, extraInductanceH: 2e-4 };
    const design = driven({
      'operatingPoints.0.inverter': { ...inverter, ...added },
      'operatingPoints.currentPeakA': 5,
    });
    const { harmonics, modulationIndex } = pointOf(design);
    const bridge = simulateBridge({ legs: 3, index: modulationIndex, ...inverter, pulses: 160, periods: 3 });
    const strongest = harmonics.toSorted((a, b) => b.peakA - a.peakA).slice(0, 6);
    for (const { frequencyHz, sequence, peakA } of strongest as any) {
      const { resistanceOhm, inductanceH } = phaseImpedance(design, frequencyHz);
      const impedance = Math.hypot(resistanceOhm + 5, 2 * Math.PI * frequencyHz * (inductanceH + 2e-4));
      expectClose(
        peakA,
        (160 * bridge.amplitude(frequencyHz / 300, sequence === 'positive' ? 1 : -1)) / impedance,
        0.01,
      );
    }
  });

  it('has the voltage of the phasor diagram', () => {
    const lossless = driven({ 'magnet.resistivityOhmM': 1e4 });
    const { torqueNm, voltagePeakV, modulationIndex } = pointOf(lossless);
    const emf = (torqueNm * 2 * Math.PI * 75) / (1.5 * 55);
    const drop = 2 * Math.PI * 300 * phaseImpedance(lossless, 300).inductanceH * 55;
    expectClose(voltagePeakV, Math.hypot(emf, drop), 0.002);
    expectClose(modulationIndex, voltagePeakV / 160, 1e-12);
  });

  it('gives the same loss when its harmonics are listed by hand', () => {
    const { harmonics, totalLossW } = pointOf(driven());
    expectClose(pointOf(nair({ 'operatingPoints.0.harmonics': harmonics })).totalLossW, totalLossW, 0.005);
  });

  it('names the DC link that would do, and that link does', () => {
    const withLink = (volts) => driven({ 'operatingPoints.inverter.dcLinkV': volts });
    const needed = Math.sqrt(3) * pointOf(driven()).voltagePeakV;
    expect(() => evaluate(withLink(100))).toThrow(`at least ${Math.ceil(10 * needed) / 10} V`);
    expect(() => evaluate(withLink(0.999 * needed))).toThrow(/dcLinkV/);
    expectClose(pointOf(withLink(1.001 * needed)).modulationIndex, 2 / Math.sqrt(3), 0.002);
  });

  it('can be searched by its switching frequency and DC link, and a low link is infeasible', async () => {
    const variables = `{
      'operatingPoints.*.inverter.switchingHz': choice([4000, 8000, 32000]),
      'operatingPoints.0.inverter.dcLinkV': choice([100, 320]),
    }`;
    const folder = studyFolder({ design: driven(), variables });
    expect((await optimise(['study.ts', '--out', 'out'], folder)).code).toBe(0);
    const rows = readCsv(folder, 'out/evaluations.csv');
    const low = rows.filter((row) => row['operatingPoints.0.inverter.dcLinkV'] === '100');
    expect(low.map((row) => row.status)).toEqual(['infeasible', 'infeasible', 'infeasible']);
    expect(low[0].reason).toMatch(/at least 2\d\d(\.\d)? V/);
    expect(readCsv(folder, 'out/pareto.csv').map((row) => row['operatingPoints.*.inverter.switchingHz'])).toEqual([
      '32000',
    ]);
  });
});

describe('torqueNm', () => {
  it.each([
    [20, {}],
    [-15, {}],
    [12, { 'operatingPoints.currentAngleDeg': 40, airGapMm: 0.7, sleeve: { thicknessMm: 0.3, material: 'copper' } }],
  ])('finds the current for %f N·m', (torqueNm, changes) => {
    const asked = driven({ 'operatingPoints.currentAngleDeg': null, 'operatingPoints.torqueNm': torqueNm, ...changes });
    const { currentPeakA, currentAngleDeg, totalLossW } = pointOf(asked);
    const given = pointOf(
      changed(asked, {
        'operatingPoints.currentPeakA': currentPeakA,
        'operatingPoints.currentAngleDeg': currentAngleDeg,
      }),
    );
    expectClose(given.torqueNm, torqueNm, 1e-6);
    expectClose(given.totalLossW, totalLossW, 1e-9);
  });

  it('asks more current of thinner magnets', () => {
    const current = (mm) => pointOf(nair({ 'operatingPoints.torqueNm': 20, 'magnet.thicknessMm': mm })).currentPeakA;
    expect(current(2)).toBeGreaterThan(1.1 * current(5));
  });

  it('is refused without remanence, or at an angle that gives no torque', () => {
    const asked = (changes) => () => evaluate(nair({ 'operatingPoints.torqueNm': 20, ...changes }));
    expect(asked({ 'magnet.remanenceT': 0 })).toThrow(/torqueNm needs magnets/);
    expect(asked({ 'operatingPoints.currentAngleDeg': 90 })).toThrow(/cannot give/);
  });
});

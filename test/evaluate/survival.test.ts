import { evaluate } from 'eddyfront';
import { describe, expect, it, vi } from 'vitest';
import { evaluateResolved } from '../../src/evaluate/evaluate.js';
import { lazyResult } from '../../src/evaluate/lazy-result.js';
import { survivalWarnings } from '../../src/evaluate/survival-warnings.js';
import { range, sum } from '../../src/math/numbers.js';
import { designText } from '../../src/report/design-text.js';
import { resolveDesign } from '../../src/study/resolve.js';
import { leastFluxDensities } from '../../src/survival/demagnetisation.js';
import { steadyState } from '../../src/survival/steady-state.js';
import { changed, expectClose, reference } from '../support.js';

vi.mock('../../src/survival/demagnetisation.js', { spy: true });

const { design: sleeved, response } = reference('temperature').find(({ name }) => name === '18s8p carbon sleeve');
const graded = changed(sleeved, {
  'magnet.remanencePercentPerK': -0.12,
  'magnet.resistivityPercentPerK': 0.07,
  'magnet.coercivityKAPerM': 1990,
  'magnet.coercivityPercentPerK': -0.51,
});
const withMachine = (design, fields) => ({ ...design, machine: { ...design.machine, ...fields } });
const retained = (retention, sleeve = {}) => ({
  ...withMachine(graded, {
    sleeve: { material: 'inconel-718', thicknessMm: 0.3, ...sleeve },
    retention: { interferenceMm: 0.05, temperatureC: 120, overspeed: 1.2, ...retention },
  }),
  operatingPoints: [
    { speedRpm: 2000, currentPeakA: 70 },
    { speedRpm: 9000, currentPeakA: 30 },
  ],
});

it("heats the pieces by the design's own losses, as the finite volumes' response says", () => {
  const [point] = evaluate(sleeved).operatingPoints as any;
  for (const place of range(4)) {
    const rise =
      sum(response.segmentKPerW[place].map((kPerW, other) => kPerW * point.segmentLossW[other])) +
      response.sleeveKPerW[place] * point.sleeveLossW +
      response.windageKPerW[place] * point.windageLossW;
    expectClose(point.segmentTemperatureC[place] - response.idleC[place], rise, 0.01);
  }
});

it('reports the worst of the operating points', () => {
  const result: any = evaluate(retained({}));
  const each = (field) => result.operatingPoints.map((point) => point[field]);
  for (const field of ['peakTemperatureC', 'currentPeakA', 'copperLossW', 'windageLossW'])
    expect(result[field], field).toBe(Math.max(...each(field)));
  for (const field of ['demagnetisationMarginT', 'contactPressureMPa'])
    expect(result[field], field).toBe(Math.min(...each(field)));
  expect(result.sleeveHoopStressMPa).toEqual([Math.max(...each('sleeveHoopStressMPa').flat())]);
});

it('counts the copper loss of every line, and adds a line in step as a phasor', () => {
  const harmonics = [
    { order: 5, sequence: 'negative', peakA: 4 },
    { order: 1, sequence: 'positive', peakA: 2, phaseDeg: 180 },
  ];
  const result = evaluate({
    ...changed(sleeved, { 'winding.resistanceOhm': 0.1 }),
    operatingPoints: [{ speedRpm: 3000, currentPeakA: 12, harmonics }],
  });
  expectClose(result.copperLossW, 1.5 * 0.1 * (10 ** 2 + 4 ** 2), 1e-12);
  expect(designText(result)).toMatch(/0\.1 Ω a phase, as given/);
  expect(designText(evaluate(sleeved))).toMatch(/Ω a phase, estimated/);
});

describe("a search's result", () => {
  it('has every field of the whole result', () => {
    const design = resolveDesign(retained({}));
    expect(JSON.parse(JSON.stringify(lazyResult(design)))).toEqual(
      JSON.parse(JSON.stringify(evaluateResolved(design))),
    );
  });

  it('finds no flux density in the magnets until a goal reads it', () => {
    vi.mocked(leastFluxDensities).mockClear();
    const result = lazyResult(resolveDesign(graded));
    expect(result.peakTemperatureC).toBeGreaterThan(110);
    expect(result.operatingPoints[0].copperLossW).toBeGreaterThan(0);
    expect(leastFluxDensities).not.toHaveBeenCalled();
    expect(result.demagnetisationMarginT).toBe(result.operatingPoints[0].demagnetisationMarginT);
    expect(leastFluxDensities).toHaveBeenCalledOnce();
  });
});

describe('warnings', () => {
  const warningsOf = (design) => survivalWarnings(lazyResult(resolveDesign(design))).join('\n');

  it('are silent for a rotor that survives', () => expect(warningsOf(retained({}))).toBe(''));

  it('tell of N42UH at 230 °C, although nothing asks', () => {
    const magnet = { material: 'N42UH', thicknessMm: 3, arcFraction: 0.9, magnetisation: 'radial', temperatureC: 230 };
    expect(evaluate(withMachine(sleeved, { magnet, cooling: undefined })).warnings[0]).toMatch(/demagnetise.*230 °C/);
  });

  it('tell of lift-off, of a loose sleeve and of a stress past the strength', () => {
    expect(warningsOf(retained({ overspeed: 4, interferenceMm: 0.02 }))).toMatch(/below the overspeed of 36000 rpm/);
    expect(warningsOf(retained({ interferenceMm: 0 }))).toMatch(/sleeve is loose/);
    expect(warningsOf(retained({ interferenceMm: 0.4 }))).toMatch(/past the strength of inconel-718/);
  });
});

describe('the coupled steady state', () => {
  const hot = changed(graded, { 'magnet.axialSegments': 1, 'cooling.gapWPerM2K': 15 });

  it.each([
    ['ideal iron', undefined, 1e-9],
    ['steel', { material: 'M19', statorYokeMm: 8, rotorYokeMm: 9 }, 0.01],
  ])('has the loss of magnets that are stated to be as hot, in %s', (_, iron, tolerance) => {
    const design = { ...withMachine(hot, { iron }), model: iron ? { mesh: 0.5 } : {} };
    const [point] = lazyResult(resolveDesign(changed(design, { 'cooling.coupled': true }))).operatingPoints as any;
    const temperatureC = point.magnetTemperatureC;
    const resistivity = 1.8e-6 * (1 + 0.0007 * (temperatureC - 20));
    const stated = changed(design, { 'magnet.temperatureC': temperatureC, 'magnet.resistivityOhmM': resistivity });
    const plain = lazyResult(resolveDesign(stated));
    expect(temperatureC).toBeGreaterThan(120);
    expectClose(point.totalLossW, plain.totalLossW, tolerance);
    expectClose(point.torqueNm, plain.torqueNm, tolerance);
    expect(sum(point.segmentTemperatureC) / 4).toBeCloseTo(temperatureC, 1);
  });

  it('is refused if the magnets run away', () => {
    const design = changed(hot, { 'cooling.coupled': true, 'cooling.gapWPerM2K': 0.2 });
    expect(() => evaluate(design)).toThrow(/operatingPoints\[0\]: thermal runaway/);
  });

  const magnet: any = { remanenceT: 1.2, remanencePercentPerK: -0.12 };
  const settle = (reached) => steadyState(magnet, 100, (at) => ({ state: at, reachedC: reached(at) }));

  it('is the lower of two roots, and is absent once they have met', () => {
    // A rise of x = a + x²/400 has the roots 200·(1 ± √(1 − a/100)).
    const heating = (a) => (at) => 100 + a + (at - 100) ** 2 / 400;
    expect(settle(heating(96))).toBeCloseTo(260, 0.5);
    expect(() => settle(heating(101))).toThrow(/runaway.*550 °C/);
  });

  it('is found if the loss falls so steeply that substitution would overshoot', () => {
    expect(settle((at) => 100 + 3 * (500 - at))).toBeCloseTo(400, 1);
  });

  it('settles on a step in the loss', () => {
    expect(settle((at) => (at < 150 ? 151 : 149))).toBeCloseTo(150, 1);
  });
});

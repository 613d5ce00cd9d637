import { evaluate } from 'eddyfront';
import { huangAnomaly } from 'eddyfront/objectives';
import { expect, it } from 'vitest';
import { expectClose, nair } from '../support.js';

const hot = { 'magnet.temperatureC': 100, 'magnet.remanencePercentPerK': -0.12 };

it.each([
  [{ ...hot, 'magnet.temperatureC': 373 }, /looks like kelvin/],
  [{ ...hot, 'magnet.remanencePercentPerK': 0.12 }, /falls with heat/],
  [{ ...hot, 'magnet.remanencePercentPerK': -0.0012 }, /in percent/],
  [{ sleeve: { thicknessMm: 0.0005, conductivitySPerM: 3e4 } }, /looks like metres/],
])('warns of the slip in %j', (changes, warning) => {
  expect(evaluate(nair(changes)).warnings.join()).toMatch(warning);
  expect(evaluate(nair(hot)).warnings).toEqual([]);
});

it("warns when a point that loses next to nothing sets Huang's ratio, and its advice works", () => {
  const inverter = { dcLinkV: 400, switchingHz: 10_000 };
  const operatingPoints = [
    { speedRpm: 4500, currentPeakA: 55, inverter },
    { speedRpm: 20, currentPeakA: 5, inverter },
  ];
  const result = evaluate({ ...nair(), operatingPoints });
  expect(result.warnings.join()).toMatch(/comes from operatingPoints\[1].*leastShare: 0.05/);
  expect(huangAnomaly().value(result)).toBe(result.operatingPoints[1].huangRatio);
  expect(huangAnomaly({ leastShare: 0.05 }).value(result)).toBe(result.operatingPoints[0].huangRatio);
});

it('counts a harmonic of order 1 in the voltage, and so in the ripple', () => {
  const inverter = { dcLinkV: 400, switchingHz: 10_000 };
  const [split, whole] = [
    { currentPeakA: 30, harmonics: [{ frequencyHz: 300, sequence: 'positive', peakA: 25 }] },
    { currentPeakA: 55 },
  ].map(
    (current) =>
      evaluate({ ...nair(), operatingPoints: [{ speedRpm: 4500, inverter, ...current }] }).operatingPoints[0],
  );
  expectClose(split.voltagePeakV, whole.voltagePeakV, 1e-4);
  expectClose(split.totalLossW, whole.totalLossW, 1e-3);
});

it('refuses a machine whose series would take minutes, and names the limit', () => {
  const { machine } = nair({
    slots: 6,
    poles: 2,
    statorRadiusMm: 95,
    airGapMm: 0.5,
    'slot.openingMm': 1,
    'magnet.thicknessMm': 50,
    hub: { conductivitySPerM: 5e6, relativePermeability: 100 },
  });
  const operatingPoints = [{ speedRpm: 3000, currentPeakA: 50 }];
  expect(() => evaluate({ machine, operatingPoints })).toThrow(/limit of 3000000/);
});

import { expect, it } from 'vitest';
import { evaluate } from '../../src/library/design.js';
import { changed, expectClose, nair } from '../support.js';

const named = (changes = {}) => changed(nair({ 'magnet.material': 'N42UH' }), changes);

it('takes 12% off the remanence of NdFeB at 120 °C, and so 22.56% off the loss at no load', () => {
  const idle = { operatingPoints: [{ speedRpm: 3000, currentPeakA: 0 }] };
  const [cold, hot] = [evaluate(named(idle)), evaluate(named({ ...idle, 'magnet.temperatureC': 120 }))];
  expect(cold.workingRemanenceT).toBe(1.31);
  expectClose(hot.workingRemanenceT, 1.1528, 1e-12);
  expectClose(hot.totalLossW / cold.totalLossW, 0.7744, 1e-6);
});

it('corrects once, also when a resolved machine is evaluated again', () => {
  const design = named({ 'magnet.temperatureC': 120 });
  expectClose(evaluate({ ...design, machine: evaluate(design).machine }).workingRemanenceT, 1.1528, 1e-12);
});

it("prefers a supplier's figures to the material's", () => {
  const own = { 'magnet.remanenceT': 1.2, 'magnet.remanencePercentPerK': -0.1, 'magnet.temperatureC': -30 };
  expectClose(evaluate(named(own)).workingRemanenceT, 1.26, 1e-12);
});

it('loses in inverse proportion to the resistivities of NdFeB and SmCo, when resistance-limited', () => {
  const loss = (material) =>
    evaluate(
      named({
        'magnet.material': material,
        'magnet.remanenceT': 1,
        'magnet.relativePermeability': 1.05,
        'model.reactionField': false,
      }),
    ).magnetLossW;
  expectClose(loss('Sm2Co17') / loss('N42UH'), 1.6 / 0.9, 1e-6);
});

it('gives a named sleeve the loss of its handbook resistivity', () => {
  const loss = (layer) => evaluate(nair({ sleeve: { thicknessMm: 0.3, ...layer } })).sleeveLossW;
  const microOhmM = { 'ti-6al-4v': 1.7, 'inconel-718': 1.25, 'stainless-304': 0.72, copper: 0.01724 };
  for (const [material, resistivity] of Object.entries(microOhmM))
    expectClose(loss({ material }), loss({ conductivitySPerM: 1e6 / resistivity }), 0.01);
  expect(loss({ material: 'glass-fibre' })).toBe(0);
});

it.each([
  [{ 'magnet.temperatureC': 100 }, /temperatureC needs/],
  [{ 'magnet.temperatureC': 300, 'magnet.remanencePercentPerK': -0.5 }, /leaves no remanence/],
  [{ 'magnet.material': 'N42U' }, /N42UH/],
  [{ sleeve: { thicknessMm: 1, material: 'inconel' } }, /inconel-718/],
  [{ sleeve: { thicknessMm: 1 } }, /conductivitySPerM is missing/],
])('refuses %j', (changes, message) => expect(() => evaluate(nair(changes))).toThrow(message));

import { expect, it } from 'vitest';
import { resolveDesign } from '../../src/study/resolve.js';
import { phaseResistance } from '../../src/survival/copper.js';
import { expectClose, nair } from '../support.js';

const resistance = (changes = {}, point?) => phaseResistance(resolveDesign(nair(changes)).machine, point);

it('estimates the resistance that a count of the wire gives', () => {
  // Six coils of six turns. A slot's body is 26.775 mm deep, and at its middle the slot pitch is 17.196 mm.
  const wireM = 36 * (2 * 0.118 + Math.PI * 2 * 0.017196);
  const wireMm2 = (0.5 * 26.775 * (17.196 - 8.5)) / 12;
  const { ohms, isEstimated } = resistance({ 'winding.fillFactor': 0.5 });
  expectClose(ohms, wireM / (58 * wireMm2), 1e-3);
  expect(isEstimated).toBe(true);
});

it('has a quarter of the resistance in two paths, and four times with twice the turns', () => {
  expectClose(resistance({ 'winding.parallelPaths': 2 }).ohms, resistance().ohms / 4, 1e-12);
  expectClose(resistance({ 'winding.turnsPerCoil': 12 }).ohms, resistance().ohms * 4, 1e-12);
});

it("warms a given resistance by copper's rule of 234.5 + T", () => {
  const { ohms, isEstimated } = resistance({ 'winding.resistanceOhm': 0.1, 'winding.temperatureC': 120 });
  expectClose(ohms, (0.1 * 354.5) / 254.5, 1e-3);
  expect(isEstimated).toBe(false);
});

it("takes the inverter's resistance only if the winding says nothing", () => {
  const point = { inverter: { dcLinkV: 300, switchingHz: 1e4, resistanceOhm: 0.07 } };
  expect(resistance({}, point)).toEqual({ ohms: 0.07, isEstimated: false });
  expect(resistance({ 'winding.resistanceOhm': 0.05 }, point).ohms).toBe(0.05);
  expect(resistance({ 'winding.fillFactor': 0.5 }, point).isEstimated).toBe(true);
});

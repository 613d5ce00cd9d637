import { evaluate, phaseImpedance } from 'eddyfront';
import { expect, it } from 'vitest';
import { bridgeCurrent } from '../../src/papers/bridge-current.js';
import { expectClose, nair } from '../support.js';

const DEGREE = Math.PI / 180;
const loaded = (rectifier, changes = {}) =>
  nair({ 'operatingPoints.currentAngleDeg': null, 'operatingPoints.rectifier': rectifier, ...changes });

/** Phase A's current into the machine, drawn in time: its upper valve takes over 60° before the back-EMF's peak. */
function waveform(x, firing, overlap) {
  const step = (start) => {
    const since = (((x - start - firing) % (2 * Math.PI)) + 2 * Math.PI) % (2 * Math.PI);
    const share = (t) =>
      t >= overlap ? 1 : (Math.cos(firing) - Math.cos(firing + t)) / (Math.cos(firing) - Math.cos(firing + overlap));
    return share(since) - (since > 120 * DEGREE ? share(since - 120 * DEGREE) : 0);
  };
  return step(120 * DEGREE) - step(-60 * DEGREE);
}

it.each([
  [0, 0],
  [0, 25],
  [40, 10],
  [140, 15],
])('has the harmonics of the waveform at a firing angle of %i° and an overlap of %i°', (firing, overlap) => {
  const samples = 7200;
  for (const order of [1, 5, 7, 11, 13, 25]) {
    let [re, im] = [0, 0];
    for (let i = 0; i < samples; i++) {
      const x = (2 * Math.PI * (i + 0.5)) / samples;
      const current = (2 * waveform(x, firing * DEGREE, overlap * DEGREE)) / samples;
      re += current * Math.cos(order * x);
      im -= current * Math.sin(order * x);
    }
    const phasor = bridgeCurrent(order, firing * DEGREE, overlap * DEGREE);
    expect(Math.hypot(phasor.re - re, phasor.im - im)).toBeLessThan(1e-5);
  }
});

it("takes the bridge's DC power from the shaft", () => {
  const insulating = { 'magnet.resistivityOhmM': 1e4 };
  const design = loaded({ dcCurrentA: 30, firingAngleDeg: 20 }, insulating);
  const [point] = evaluate(design).operatingPoints;
  const emf = evaluate(nair({ ...insulating, 'operatingPoints.currentPeakA': 0 })).operatingPoints[0].voltagePeakV;
  const reactance = 2 * Math.PI * 300 * phaseImpedance(design, 1800).inductanceH;
  const dcVoltage = (3 / Math.PI) * (Math.sqrt(3) * emf * Math.cos(20 * DEGREE) - reactance * 30);
  expectClose(-point.torqueNm * 2 * Math.PI * 75, dcVoltage * 30, 0.003);
});

it('loses less with a longer overlap, which softens the edges', () => {
  const loss = (overlapDeg) => evaluate(loaded({ dcCurrentA: 30, overlapDeg })).totalLossW;
  expect(loss(5)).toBeGreaterThan(1.1 * loss(30));
});

it('refuses a current that the machine cannot commutate', () => {
  expect(() => evaluate(loaded({ dcCurrentA: 2000 }))).toThrow(/dcCurrentA is 2000, but the machine commutates only/);
});

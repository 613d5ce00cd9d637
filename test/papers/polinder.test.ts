import { describe, expect, it } from 'vitest';
import { InputError } from '../../src/errors.js';
import { evaluate, fieldWaves, phaseImpedance } from '../../src/library/design.js';
import { range, sum } from '../../src/math/numbers.js';
import {
  polinderCircuit,
  polinderLockedRotor,
  polinderLossDensity,
  polinderRectifierLoss,
} from '../../src/papers/polinder.js';
import { verdictOf } from '../../src/validate/finding.js';
import { polinderCase, polinderFindings } from '../../src/validate/polinder.js';
import { expectClose, nair } from '../support.js';

const machine = {
  polePairs: 2,
  radius: 0.05,
  length: 0.1,
  gap: 0.006,
  magnetThickness: 0.004,
  pieceWidth: (0.05 * 1.2) / 60,
  poleArc: 1.2,
  resistivity: 1.5e-6,
  turns: 40,
  windingFactor: 0.93,
};
const load = { frequency: 50, dcCurrent: 30, overlap: 0.3, firingAngle: 0.4 };

/** Eq. 7 before its integral: each piece's loss under the field of eq. 11, from the rates of change of the currents. */
function lossByPieces(currentRates, poleAngle) {
  const { polePairs: p, poleArc, gap, turns, windingFactor, pieceWidth, magnetThickness, length } = machine;
  const perAmpere = (4e-7 * Math.PI * (4 / Math.PI) * windingFactor * turns) / (2 * gap * p);
  const densities = range(60).map((k) => {
    const angle = poleAngle + p * poleArc * ((k + 0.5) / 60 - 0.5);
    const rate = perAmpere * sum(currentRates.map((value, m) => value * Math.cos(angle - (2 * Math.PI * m) / 3)));
    return polinderLossDensity(machine, rate);
  });
  return 2 * p * pieceWidth * magnetThickness * length * sum(densities);
}

const standstill = (design, frequencyHz) => ({
  ...design,
  operatingPoints: [{ speedRpm: 0, currentPeakA: 0, harmonics: [{ frequencyHz, sequence: 'positive', peakA: 3 }] }],
});

describe("Polinder's circuit", () => {
  it.each([
    ['d', Math.PI / 2],
    ['q', 0],
  ] as const)('loses in the %s-axis resistance what the pieces lose one by one', (axis, poleAngle) => {
    const rate = 2 * Math.PI * 50; // of one ampere rms
    const { resistance } = polinderLockedRotor(machine, { frequency: 50, axis });
    expectClose(resistance, lossByPieces([0, rate, -rate], poleAngle), 1e-3);
  });

  it('has the locked-rotor limits of figure 6', () => {
    const { magnetisingInductance, directResistance } = polinderCircuit(machine);
    const stator = { statorResistance: 0.1, leakageInductance: 2e-5 };
    const [low, high] = [1, 1e11].map((frequency) => polinderLockedRotor(machine, { frequency, ...stator }));
    expectClose(low.resistance, 0.2, 1e-5);
    expectClose(low.inductance, 2 * (2e-5 + magnetisingInductance), 1e-5);
    expectClose(high.resistance, 2 * (0.1 + directResistance), 1e-5);
    expectClose(high.inductance, 4e-5, 1e-5);
  });

  it("matches a bridge's waveform stepped through time, piece by piece", () => {
    const { frequency, dcCurrent, overlap, firingAngle } = load;
    const wrap = (x) => x - 2 * Math.PI * Math.floor(x / (2 * Math.PI));
    const rise = (t) =>
      (Math.cos(firingAngle) - Math.cos(firingAngle + Math.max(0, Math.min(overlap, t)))) /
      (Math.cos(firingAngle) - Math.cos(firingAngle + overlap));
    const pulse = (x) => rise(wrap(x)) - rise(wrap(x) - (2 * Math.PI) / 3);
    const current = (x) =>
      dcCurrent * (pulse(x - (2 * Math.PI) / 3 - firingAngle) - pulse(x + Math.PI / 3 - firingAngle));
    // The rotor's d-axis lags phase A's axis by 90° when that phase's back-EMF peaks.
    const inRotor = (x) => {
      const phases = range(3).map((m) => current(x - (2 * Math.PI * m) / 3));
      const along = (angle) => (2 / 3) * sum(phases.map((i, m) => i * Math.cos(angle - (2 * Math.PI * m) / 3)));
      return range(3).map((m) => along(x - Math.PI / 2 + (2 * Math.PI * m) / 3));
    };
    const step = Math.PI / 3 / 2000;
    const losses = range(2000).map((n) => {
      const [before, after] = [inRotor(n * step), inRotor((n + 1) * step)];
      return lossByPieces(
        after.map((value, m) => (2 * Math.PI * frequency * (value - before[m])) / step),
        0,
      );
    });
    expectClose(polinderRectifierLoss(machine, load), sum(losses) / losses.length, 3e-3);
  });

  it.each([
    ['machine.gap', () => polinderCircuit({ ...machine, gap: 0 })],
    ['machine.polePairs', () => polinderCircuit({ ...machine, polePairs: 1.5 })],
    ['machine.poleArc', () => polinderCircuit({ ...machine, poleArc: 170 })],
    ['piece.resistivity', () => polinderLossDensity({ ...machine, resistivity: -1 }, 1)],
    ['test.frequency', () => polinderLockedRotor(machine, { frequency: NaN })],
    ['test.axis', () => polinderLockedRotor(machine, { frequency: 1, axis: 'x' as any })],
    ['load.overlap', () => polinderRectifierLoss(machine, { ...load, overlap: 20 })],
    ['load.firingAngle', () => polinderRectifierLoss(machine, { ...load, firingAngle: 30 })],
  ])('names a bad %s', (field, call) => {
    expect(call).toThrow(InputError);
    expect(call).toThrow(`${field} is`);
  });
});

describe('the full model', () => {
  const cut = { 'machine.magnet.circumferentialSegments': 4, 'machine.magnet.axialSegments': 6 };
  const sleeve = { 'machine.sleeve': { thicknessMm: 0.3, conductivitySPerM: 5.8e7 } };
  const hub = { 'machine.hub': { conductivitySPerM: 5e6, relativePermeability: 200 } };

  it.each([
    ['small pieces', polinderCase().design],
    ['a short pole arc', polinderCase(0.6).design],
    ['cut poles', nair(cut)],
    ['a copper sleeve', nair({ ...cut, ...sleeve })],
    ['a solid hub', nair({ ...cut, ...hub })],
  ])('loses at standstill the power in its phase resistance, with %s', (_, design) => {
    for (const frequency of [500, 20_000]) {
      const power = 1.5 * 3 ** 2 * phaseImpedance(design, frequency).resistanceOhm;
      expectClose(evaluate(standstill(design, frequency)).totalLossW, power, 0.01);
    }
  });

  it.each([1, 0.6])('reaches the mean of the two axes for small pieces, with a pole arc of %f', (arc) => {
    const { design, paper } = polinderCase(arc);
    for (const frequency of [100, 1000, 10_000]) {
      const axes = (['d', 'q'] as const).map((axis) => polinderLockedRotor(paper, { frequency, axis }).resistance);
      expectClose(phaseImpedance(design, frequency).resistanceOhm, sum(axes) / 4, 0.02);
    }
  });

  it('links the flux of the magnetising inductance', () => {
    const { design, paper } = polinderCase();
    const working = fieldWaves(standstill(design, 1), { radiusMm: 100 }).find(
      (wave) => wave.order === 1 && wave.rotorFrequencyHz > 0,
    );
    const linkage = 2 * working.radialFluxDensityT * 0.1 * paper.length * paper.turns * paper.windingFactor;
    expectClose(linkage / 3, polinderCircuit(paper).magnetisingInductance, 0.01);
  });

  it('follows the skin effect in a slab where the circuit no longer does', () => {
    // The slab has no fringing, so its pieces must be wide against the gap: here 9 times.
    const { design, paper } = polinderCase(1, 16);
    const { magnetisingInductance, directResistance } = polinderCircuit(paper);
    // The exact 1-D impedance is jωL·tanh(z)/z with z² = 3jωL/R; the circuit is its first order. Here z = 1 + j.
    const reactance = (2 * directResistance) / 3;
    const frequency = reactance / (2 * Math.PI * magnetisingInductance);
    const exact = (reactance * (Math.sinh(2) - Math.sin(2))) / (2 * (Math.cosh(2) + Math.cos(2)));
    expectClose(phaseImpedance(design, frequency).resistanceOhm, exact, 0.02);
    expect(polinderLockedRotor(paper, { frequency }).resistance / 2).toBeGreaterThan(1.1 * exact);
  });

  it('falls below the formula when a piece is too wide for a uniform field', () => {
    const { design, paper } = polinderCase(1, 1);
    // A half wave with its mean removed keeps 1 − 4/π² of its square, where eq. 3 takes π²/12.
    const ratio =
      (2 * phaseImpedance(design, 0.1).resistanceOhm) / polinderLockedRotor(paper, { frequency: 0.1 }).resistance;
    expectClose(ratio, (1 - 4 / Math.PI ** 2) / (Math.PI ** 2 / 12), 0.02);
  });

  it('meets every finding that can be recomputed', () => {
    const findings = polinderFindings().filter(({ gap }) => gap === undefined);
    expect(findings.map(verdictOf)).toEqual(Array(5).fill('ok'));
  });
});

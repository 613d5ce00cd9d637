import { evaluate, fieldWaves, phaseImpedance } from 'eddyfront';
import { describe, expect, it } from 'vitest';
import { expectClose } from '../support.js';

/** Its Halbach magnets induce a pure sinusoid, and hardly conduct. */
const star = {
  slots: 12,
  poles: 4,
  statorRadiusMm: 30,
  airGapMm: 2,
  stackLengthMm: 60,
  slot: { openingMm: 2, openingDepthMm: 1, depthMm: 14, toothWidthMm: 8 },
  winding: { turnsPerCoil: 20, coilPitch: 3 },
  magnet: {
    thicknessMm: 4,
    arcFraction: 1,
    magnetisation: 'halbach',
    remanenceT: 1.2,
    relativePermeability: 1,
    resistivityOhmM: 1,
  },
};
const delta = { ...star, winding: { ...star.winding, connection: 'delta' } };
const solve = (machine, point, model = {}): any =>
  evaluate({ machine, operatingPoints: [{ speedRpm: 3000, ...point }], model }).operatingPoints[0];
const OMEGA = 2 * Math.PI * 100;
const DEGREE = Math.PI / 180;
const { inductanceH } = phaseImpedance({ machine: star } as any, 100);
const backEmf = solve(star, { currentPeakA: 0 }).voltagePeakV;

/** The harmonics of a phase's current, at an electrical angle in degrees. */
const rippleAt = ({ harmonics }, degrees, phase = 0) =>
  harmonics.reduce((total, { frequencyHz, sequence, peakA, phaseDeg }) => {
    const lag = (sequence === 'positive' ? 120 : -120) * phase;
    return total + peakA * Math.cos(((frequencyHz / 100) * degrees + phaseDeg - lag) * DEGREE);
  }, 0);
const currentAt = (point, degrees, phase = 0) =>
  point.currentPeakA * Math.cos((degrees + point.currentAngleDeg - 120 * phase) * DEGREE) +
  rippleAt(point, degrees, phase);

describe('block currents', () => {
  const blocks = { blockCurrent: { dcCurrentA: 9, commutationDeg: 20 }, currentAngleDeg: 10 };

  it('are flat for 120° in a star, with straight edges', () => {
    const point = solve(star, blocks);
    for (const [degrees, wanted] of [
      [0, 9],
      [40, 9],
      [55, 6.75],
      [90, 0],
      [180, -9],
    ])
      expect(currentAt(point, degrees - 10)).toBeCloseTo(wanted, 2);
  });

  it('divide into two thirds and one third in a delta', () => {
    const point = solve(delta, blocks);
    for (const [degrees, wanted] of [
      [0, 6],
      [60, 3],
      [120, -3],
      [180, -6],
    ])
      expect(currentAt(point, degrees - 10)).toBeCloseTo(wanted, 2);
  });

  it('give a torque that is asked for', () => {
    expectClose(solve(star, { torqueNm: 3, blockCurrent: { commutationDeg: 20 } }).torqueNm, 3, 1e-8);
  });
});

describe('six steps', () => {
  it.each([
    ['star', star, 100, 0],
    ['delta', delta, 60, 30],
  ])('drive the current that the switched voltage integrates to in a %s', (name, machine, dcLinkV, delay) => {
    const point = solve(machine, { sixStep: { dcLinkV, voltageAngleDeg: 20 } });
    const leg = (degrees, m) => (dcLinkV / 2) * Math.sign(Math.cos((degrees + 20 - delay - 120 * m) * DEGREE));
    let current = currentAt(point, 0);
    for (let degrees = 0.5; degrees < 360; degrees++) {
      const [a, b, c] = [0, 1, 2].map((m) => leg(degrees, m));
      const voltage = name === 'star' ? a - (a + b + c) / 3 : a - b;
      current += ((voltage - backEmf * Math.cos(degrees * DEGREE)) * DEGREE) / (OMEGA * inductanceH);
      expect(Math.abs(currentAt(point, degrees + 0.5) - current)).toBeLessThan(2e-3 * point.currentPeakA);
    }
  });

  it('find the load angle of a torque, and state the pull-out torque', () => {
    const pullOut = (3 * backEmf * (200 / Math.PI)) / (OMEGA ** 2 * inductanceH);
    const [byTorque, byAngle] = [
      solve(star, { torqueNm: pullOut / 2, sixStep: { dcLinkV: 100 } }),
      solve(star, { sixStep: { dcLinkV: 100, voltageAngleDeg: 30 } }),
    ];
    expectClose(byTorque.currentPeakA, byAngle.currentPeakA, 1e-3);
    expect(() => solve(star, { torqueNm: 1.01 * pullOut, sixStep: { dcLinkV: 100 } })).toThrow(/pull out at/);
  });

  // In a short circuit each harmonic of the current cancels that of the magnets' flux, and both have a winding factor of 1.
  it("let the back-EMF's harmonics drive current too", () => {
    const machine: any = {
      ...star,
      slot: { ...star.slot, openingMm: 0.3 },
      magnet: { ...star.magnet, magnetisation: 'radial' },
    };
    const waves = fieldWaves({ machine, operatingPoints: [{ speedRpm: 3000, currentPeakA: 0 }] }, { radiusMm: 30 });
    const flux = (n) =>
      Number(waves.find((wave) => Math.abs(wave.order) === 2 * n && wave.rotorFrequencyHz === 0)?.radialFluxDensityT) /
      n;
    const point = solve(machine, { sixStep: { dcLinkV: 1e-6, voltageAngleDeg: 0 } });
    [5, 7].forEach((n, i) => expectClose(point.harmonics[i].peakA / point.currentPeakA, flux(n) / flux(1), 0.01));
    // A square wave of flux density links a triangle of flux, at whose peak all harmonics add.
    const peak = point.currentPeakA + point.harmonics[0].peakA + point.harmonics[1].peakA;
    expectClose(currentAt({ ...point, harmonics: point.harmonics.slice(0, 2) }, -90), peak, 1e-4);
  });

  it('find the DC link of a current', () => {
    const { dcLinkV } = solve(star, { currentPeakA: 10, sixStep: {} });
    expectClose(dcLinkV, (Math.PI / 2) * Math.hypot(backEmf, OMEGA * inductanceH * 10), 1e-4);
  });

  it.each([
    [{ sixStep: { dcLinkV: 100 }, currentPeakA: 1 }, /currentPeakA follows from sixStep.dcLinkV/],
    [{ sixStep: { voltageAngleDeg: 1 } }, /needs sixStep.dcLinkV/],
    [{ sixStep: {}, blockCurrent: { commutationDeg: 5 }, torqueNm: 1 }, /different supplies/],
    [{ blockCurrent: { commutationDeg: 5, dcCurrentA: 1 }, torqueNm: 1 }, /Keep exactly one/],
  ])('refuse a point that says too much or too little (%#)', (point, message) => {
    expect(() => solve(star, point)).toThrow(message);
  });
});

it.each([
  ['six steps', { torqueNm: 2, sixStep: { dcLinkV: 80 } }],
  ['blocks', { blockCurrent: { dcCurrentA: 9, commutationDeg: 20 } }],
])('gives %s the same loss in linear steel as in ideal iron', (_, point) => {
  const machine = { ...star, magnet: { ...star.magnet, resistivityOhmM: 1.5e-6 } };
  const iron = {
    bhCurve: [
      [0, 0],
      [800, 100],
    ],
    statorYokeMm: 10,
    rotorYokeMm: 10,
  };
  const [ideal, steel] = [solve(machine, point), solve({ ...machine, iron }, point, { mesh: 0.5 })];
  expectClose(steel.torqueNm, ideal.torqueNm, 0.01);
  expectClose(steel.magnetLossW, ideal.magnetLossW, 0.08);
});

describe('a delta', () => {
  it('is a star of 1/√3 the turns at the terminals of a rectifier', () => {
    const equivalent = { ...star, winding: { ...star.winding, turnsPerCoil: 20 / Math.sqrt(3) } };
    const [ofDelta, ofStar] = [delta, equivalent].map((machine) => solve(machine, { rectifier: { dcCurrentA: 10 } }));
    expectClose(ofDelta.overlapDeg, ofStar.overlapDeg, 1e-6);
    for (const degrees of [0, 25, 70, 100])
      expect(currentAt(ofDelta, degrees + 30) - currentAt(ofDelta, degrees + 30, 2)).toBeCloseTo(
        currentAt(ofStar, degrees),
        4,
      );
  });

  it("draws that star's ripple from an inverter", () => {
    const inverter = { dcLinkV: 100, switchingHz: 3600 };
    const equivalent = { ...star, winding: { ...star.winding, turnsPerCoil: 20 / Math.sqrt(3) } };
    const ofDelta = solve(delta, { currentPeakA: 10, inverter });
    const ofStar = solve(equivalent, { currentPeakA: 10 * Math.sqrt(3), inverter });
    expectClose(ofDelta.modulationIndex, ofStar.modulationIndex, 1e-9);
    // The carrier makes three whole cycles in the 30° by which the terminals lag.
    const inGroups = (point) => ({ harmonics: point.harmonics.filter(({ frequencyHz }) => frequencyHz < 12_000) });
    for (const degrees of [1, 23, 77]) {
      const line = rippleAt(inGroups(ofDelta), degrees + 30) - rippleAt(inGroups(ofDelta), degrees + 30, 2);
      expect(line).toBeCloseTo(rippleAt(inGroups(ofStar), degrees), 4);
    }
  });

  const warningOf = (machine) =>
    evaluate({ machine, operatingPoints: [{ speedRpm: 3000, currentPeakA: 0 }] }).warnings.find((text) =>
      /delta/.test(text),
    );

  // In step, these three phases make a square wave of MMF with thrice the poles and 20 turns. Without resistance or
  // leakage, its flux linkage cancels that of the third harmonic of the magnets' square wave.
  it('warns of the current that the third harmonic drives round it', () => {
    const machine = {
      ...delta,
      statorRadiusMm: 30,
      airGapMm: 0.6,
      slot: { openingMm: 0.5, openingDepthMm: 0, depthMm: 0.2, toothWidthMm: 10 },
      winding: { ...delta.winding, resistanceOhm: 0 },
      magnet: { ...star.magnet, thicknessMm: 0.4, magnetisation: 'radial' },
    };
    const magnetsA = (1.2 * 0.4e-3) / (4e-7 * Math.PI);
    const wanted = (8 * magnetsA) / (3 * Math.PI ** 2 * 20);
    expectClose(Number(/about ([\d.]+) A/.exec(warningOf(machine) ?? '')?.[1]), wanted, 0.1);
  });

  it('has no such current with coils of two thirds of a pole', () => {
    expect(
      warningOf({
        ...delta,
        magnet: { ...star.magnet, magnetisation: 'radial' },
        winding: { ...delta.winding, coilPitch: 2 },
      }),
    ).toBeUndefined();
  });
});

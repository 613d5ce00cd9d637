import { evaluate, fieldWaves } from 'eddyfront';
import { describe, expect, it } from 'vitest';
import { MU0 } from '../../src/math/constants.js';
import { directionOf, orderOf } from '../../src/order/order.js';
import { coreAdmittance } from '../../src/papers/anglada-transfer.js';
import { expectClose } from '../support.js';

const material = { remanenceT: 1.2, relativePermeability: 1, resistivityOhmM: 1.5e-6 };
/** Narrow openings leave the bore all but smooth. */
const stator = {
  slots: 12,
  statorRadiusMm: 20,
  airGapMm: 2,
  stackLengthMm: 50,
  slot: { openingMm: 0.2, openingDepthMm: 1, depthMm: 8, toothWidthMm: 4 },
  winding: { turnsPerCoil: 5 },
};
const linearSteel = {
  bhCurve: [
    [0, 0],
    [100 / (1e5 * MU0), 100],
  ],
  statorYokeMm: 5,
  rotorYokeMm: 5,
};
const idle = (machine): any => ({ machine, operatingPoints: [{ speedRpm: 3000, currentPeakA: 0 }] });
const fundamentalOnBore = (machine): any =>
  fieldWaves(idle(machine), { radiusMm: 20 }).find(
    ({ order, rotorFrequencyHz }) => Math.abs(order) === machine.poles / 2 && rotorFrequencyHz === 0,
  )?.radialFluxDensityT;

describe('a Halbach ring', () => {
  const halbach = (rotor, magnet = {}) => ({
    ...stator,
    poles: 4,
    rotor,
    magnet: { ...material, shape: 'ring', thicknessMm: 4, magnetisation: 'halbach', ...magnet },
  });

  // With q = ±p, the ring alone has B = Br·q/(q + 1)·(1 − (back/face)^(q + 1))·(face/r)^(q + 1) on its strong side, and
  // none on the other. Its images in the stator and the core multiply that by 2/(1 − (back/bore)^2q).
  it.each([
    ['inner', 2, 18, 14],
    ['outer', -2, 22, 26],
  ])('has the field of its closed form on an %s rotor', (rotor, q, face, back) => {
    const alone = ((1.2 * q) / (q + 1)) * (1 - (back / face) ** (q + 1)) * (face / 20) ** (q + 1);
    expectClose(fundamentalOnBore(halbach(rotor)), Math.abs((2 * alone) / (1 - (back / 20) ** (2 * q))), 2e-3);
  });

  it.each([
    ['inner', 1],
    ['outer', 0.5],
  ])('is the same in finite elements, as arcs on an %s rotor', (rotor, mesh) => {
    const machine = halbach(rotor, { shape: 'arc', arcFraction: 0.85, coercivityKAPerM: 1500 });
    const [ideal, steel] = [machine, { ...machine, iron: linearSteel }].map(
      (each: any) =>
        evaluate({ machine: each, operatingPoints: [{ speedRpm: 1, currentPeakA: 10 }], model: { mesh } })
          .operatingPoints[0],
    );
    expectClose(steel.torqueNm, ideal.torqueNm, 5e-3);
    expectClose(steel.segmentLeastFluxDensityT?.[0], ideal.segmentLeastFluxDensityT?.[0], 0.03);
  });

  it('is ordered with its strong side', () => {
    const { machine } = evaluate(idle(halbach('outer')));
    expect(directionOf(orderOf('', machine).parts[0], machine)).toBe('continuous 4-pole Halbach, strong side inside');
  });
});

describe('a solid cylinder', () => {
  const cylinder = (magnet = {}, fields = {}): any => ({
    ...stator,
    poles: 2,
    magnet: { ...material, shape: 'cylinder', ...magnet },
    ...fields,
  });
  const area = (18 / 20) ** 2;

  it.each([1, 1.3])('has the field of its closed form with a permeability of %s', (mu) => {
    const wanted = (2 * 1.2 * area) / (1 + area + mu * (1 - area));
    expectClose(fundamentalOnBore(cylinder({ relativePermeability: mu })), wanted, 2e-3);
  });

  it('is the limit of a ring whose bore vanishes', () => {
    const hub = { conductivitySPerM: 0, relativePermeability: 1 };
    for (const share of [0.4, 0.2, 0.1]) {
      const ring = cylinder({ shape: 'ring', magnetisation: 'parallel', thicknessMm: 18 * (1 - share) }, { hub });
      expectClose(fundamentalOnBore(ring) / fundamentalOnBore(cylinder()), 1 - share ** 2, 5e-4);
    }
  });

  // A sheet on the bore sets ∂A/∂r there. The loss is the power that enters the cylinder, which is ω·Im(Y)·|A|² times
  // πl/μ₀, with Y the admittance of a solid core.
  it.each([1e3, 1e4, 1e5])('loses what Bessel functions give at %s Hz', (frequencyHz) => {
    const machine = cylinder(
      { remanenceT: 0, relativePermeability: 1.05 },
      { slots: 36, slot: { ...stator.slot, toothWidthMm: 2 }, winding: { turnsPerCoil: 1, coilPitch: 15 } },
    );
    const harmonics = [{ frequencyHz, sequence: 'positive' as const, peakA: 1 }];
    const { magnetLossW, windingFactor } = evaluate({
      machine,
      operatingPoints: [{ speedRpm: 0, currentPeakA: 0, harmonics }],
      model: { endEffects: false },
    });
    const omega = 2 * Math.PI * frequencyHz;
    const y = coreAdmittance(1, omega, { radius: 0.018, conductivity: 1 / 1.5e-6, relativePermeability: 1.05 }, 1);
    const gap = Math.log(20 / 18);
    const sheet = (MU0 * 3 * 12 * windingFactor) / Math.PI;
    const onFace = sheet / Math.hypot(Math.sinh(gap) + y.re * Math.cosh(gap), y.im * Math.cosh(gap));
    const wanted = (Math.PI * 0.05 * omega * y.im * onFace ** 2) / MU0;
    expectClose(magnetLossW, wanted, 3e-3);
  });

  it('gives the same torque and loss in finite elements', () => {
    const harmonics = [{ frequencyHz: 10_000, sequence: 'positive' as const, peakA: 2 }];
    const [ideal, steel] = [cylinder(), cylinder({}, { iron: linearSteel })].map((machine) =>
      evaluate({ machine, operatingPoints: [{ speedRpm: 3000, currentPeakA: 10, harmonics }], model: { mesh: 0.5 } }),
    );
    expectClose(steel.torqueNm, ideal.torqueNm, 5e-3);
    expectClose(steel.magnetLossW, ideal.magnetLossW, 0.02);
  });

  it('has a uniform flux density inside', () => {
    const [point] = evaluate(idle(cylinder({ coercivityKAPerM: 1500 }))).operatingPoints;
    expectClose(point.segmentLeastFluxDensityT?.[0], (1.2 * (1 + area)) / 2, 0.01);
  });

  it('is warmer than its surface by the mean of a parabola', () => {
    const cooling = { statorTemperatureC: 50, gapWPerM2K: 1e6 };
    const machine = cylinder(
      { thermalConductivityWPerMK: 8, bondLineMm: 0.1, glueConductivityWPerMK: 0.3 },
      { cooling },
    );
    const harmonics = [{ frequencyHz: 1000, sequence: 'positive' as const, peakA: 20 }];
    const result = evaluate({ machine, operatingPoints: [{ speedRpm: 0, currentPeakA: 0, harmonics }] });
    expectClose(Number(result.peakTemperatureC) - 50, result.magnetLossW / (8 * Math.PI * 8 * 0.05), 0.03);
  });

  it('weighs and is ordered as a solid', () => {
    const { machine, magnetMassKg } = evaluate(idle(cylinder({ axialSegments: 2 })));
    const order = orderOf('', machine);
    for (const mass of [magnetMassKg, order.massKg]) expectClose(mass, 7500 * Math.PI * 0.018 ** 2 * 0.05, 1e-12);
    expect(order.parts).toMatchObject([{ count: 2, section: { shape: 'cylinder', innerRadiusMm: 0 } }]);
  });

  it.each([
    [cylinder({}, { poles: 4 }), /machine.poles is 4, but a cylinder has 2/],
    [cylinder({ thicknessMm: 5 }), /fills the radius of 18 mm/],
    [cylinder({ magnetisation: 'radial' }), /across a diameter/],
    [cylinder({}, { hub: { conductivitySPerM: 0, relativePermeability: 1 } }), /machine.hub has no room/],
    [cylinder({ shape: 'ring', magnetisation: 'radial' }), /thicknessMm is missing/],
  ])('refuses what it cannot be (%#)', (machine, message) => {
    expect(() => evaluate(idle(machine))).toThrow(message);
  });
});

import { describe, expect, it } from 'vitest';
import { evaluate } from 'eddyfront';
import { complex } from '../../src/math/complex.js';
import { leastCurrent, mostTorque, torqueLaw } from '../../src/supply/torque-curve.js';
import { steelCase } from '../steel/machines.js';
import { expectClose, nair } from '../support.js';

describe('with constant inductances', () => {
  const [ld, lq, polePairs] = [2e-3, 5e-3, 4];
  const driveOf = (flux: number, mostLinkage: number): any => {
    const terminals = {
      magnetLinkage: complex(0, -flux),
      saliency: complex((lq - ld) / (lq + ld)),
      inductance: () => complex((ld + lq) / 2),
    };
    const law = torqueLaw(terminals, { phases: 3, polePairs } as any);
    const voltageShare = ({ re, im }) => Math.hypot(flux - ld * im, lq * re) / mostLinkage;
    const span = [-500, 500];
    return {
      law,
      angleLaw: law,
      biasTorqueNm: 0,
      voltageShare,
      currentShare: () => 0,
      forCurrent: span,
      forVoltage: span,
    };
  };
  const torque = (flux, id, iq) => 1.5 * polePairs * (flux + (ld - lq) * id) * iq;

  it.each([
    [0.17, 1],
    [0.17, -1],
    [0, 1],
  ])('meets the closed form for maximum torque per ampere, at %f V·s and sign %i', (flux, sign) => {
    const id = (flux - Math.sqrt(flux ** 2 + 8 * ((lq - ld) * 100) ** 2)) / (4 * (lq - ld));
    const iq = sign * Math.sqrt(100 ** 2 - id ** 2);
    const { current } = leastCurrent(driveOf(flux, Infinity), torque(flux, id, iq));
    expectClose(current.re, iq, 1e-6);
    expectClose(current.im, -id, 1e-6);
  });

  it('meets the closed form for maximum torque per volt', () => {
    const [flux, most] = [0.17, 0.12];
    const dLinkage = (lq * flux - Math.sqrt((lq * flux) ** 2 + 8 * ((lq - ld) * most) ** 2)) / (4 * (lq - ld));
    const wanted = torque(flux, (dLinkage - flux) / ld, Math.sqrt(most ** 2 - dLinkage ** 2) / lq);
    const { current } = mostTorque(driveOf(flux, most), 1000);
    expectClose(torque(flux, -current.im, current.re), wanted, 1e-6);
  });
});

const solve = (design, point) => evaluate({ ...design, operatingPoints: [point] }).operatingPoints[0];
const refusal = (design, point): string => {
  try {
    return `It gave ${solve(design, point).torqueNm}.`;
  } catch (error) {
    return (error as Error).message;
  }
};
const inverter = { dcLinkV: 320, switchingHz: 16_000 };

describe('a round rotor', () => {
  const fast = { speedRpm: 7000, torqueNm: 10, inverter };

  it('stays on the q axis while the voltage suffices', () => {
    expect(solve(nair(), { ...fast, speedRpm: 2000 }).currentAngleDeg).toBe(0);
  });

  it.each([10, -10, 0])('weakens its field just enough for %i N·m', (torqueNm) => {
    const { currentPeakA, currentAngleDeg, voltagePeakV } = solve(nair(), { ...fast, torqueNm });
    expectClose(voltagePeakV, 320 / Math.sqrt(3), 1e-6);
    expect(Math.sin((currentAngleDeg * Math.PI) / 180)).toBeGreaterThan(0);
    const given = solve(nair(), { speedRpm: 7000, inverter, currentPeakA, currentAngleDeg });
    expect(given.torqueNm).toBeCloseTo(torqueNm, 4);
  });

  it('names the torque and the DC link that would do, and they do', () => {
    const limited = { ...inverter, maxCurrentPeakA: 100 };
    const point = { ...fast, torqueNm: 35, inverter: limited };
    const [, mostNm, dcLinkV] = /at most ([\d.]+) N·m.*dcLinkV to ([\d.]+)\./.exec(refusal(nair(), point)).map(Number);
    expect(refusal(nair(), { ...point, torqueNm: mostNm })).toMatch(/^It gave/);
    expect(refusal(nair(), { ...point, torqueNm: 1.01 * mostNm })).toMatch(/at most/);
    expect(refusal(nair(), { ...point, inverter: { ...limited, dcLinkV } })).toMatch(/^It gave/);
    expect(refusal(nair(), { ...point, inverter: { ...limited, dcLinkV: 0.99 * dcLinkV } })).toMatch(/at most/);
  });

  it.each([
    [{ currentPeakA: 60, inverter: { ...inverter, maxCurrentPeakA: 50 } }, /maxCurrentPeakA is 50, but .* 60 A/],
    [{ currentPeakA: 60, currentAngleDeg: 'least-current' }, /"least-current", which needs torqueNm/],
    [{ torqueNm: 5, currentAngleDeg: 'mtpa' }, /must be a number of degrees, or "least-current"/],
  ])('refuses %j', (point, message) => expect(refusal(nair(), { speedRpm: 1000, ...point })).toMatch(message));
});

describe('a salient rotor in steel', () => {
  const inset: any = steelCase('12s8p inset, field weakening, 1 x 1');

  it('finds an angle at which no other gives more torque for that current', () => {
    const { currentPeakA, currentAngleDeg } = solve(inset, { speedRpm: 1000, torqueNm: 30 });
    const torqueAt = (turn) =>
      solve(inset, { speedRpm: 1000, currentPeakA, currentAngleDeg: currentAngleDeg + turn }).torqueNm;
    expectClose(torqueAt(0), 30, 0.003);
    for (const turn of [-6, 6]) expect(torqueAt(turn)).toBeLessThan(torqueAt(0));
  });

  it('weakens its field to the voltage that the same current needs when it is given', () => {
    const { currentPeakA, currentAngleDeg } = solve(inset, { speedRpm: 8000, torqueNm: -10, inverter });
    const given = solve(inset, { speedRpm: 8000, currentPeakA, currentAngleDeg });
    expectClose(given.voltagePeakV, 320 / Math.sqrt(3), 0.003);
    expectClose(given.torqueNm, -10, 0.005);
  });

  it('gives reluctance torque without remanence, at 45° or at a given angle', () => {
    const bare = { ...inset, machine: { ...inset.machine, magnet: { ...inset.machine.magnet, remanenceT: 0 } } };
    const best = solve(bare, { speedRpm: 1000, torqueNm: 0.5 });
    expectClose(best.currentAngleDeg, 45, 0.03);
    const fixed = solve(bare, { speedRpm: 1000, torqueNm: 0.5, currentAngleDeg: 75 });
    expectClose(fixed.currentPeakA, Math.SQRT2 * best.currentPeakA, 0.02);
  });
});

/**
 * A six-step inverter holds each terminal on either rail for half a period. Its fundamental is therefore fixed by the
 * DC link, and each harmonic current is that harmonic's voltage, less the back-EMF's, over the machine's own impedance.
 */
import { InputError, rounded } from '../errors.js';
import type { Line } from '../field/source.js';
import type { Winding } from '../machine/winding.js';
import { abs, add, arg, type Complex, complex, conj, div, mul, polar, scale, sub, ZERO } from '../math/complex.js';
import { TWO_PI } from '../math/constants.js';
import { range } from '../math/numbers.js';
import { connectionRatio, connectionTurn } from './connection.js';
import { harmonicEmfs } from './harmonic-emf.js';
import { harmonicLine } from './harmonics.js';
import type { Lines, SixStep, Terminals } from './types.js';

/** A square wave's fundamental over its height. */
export const SIX_STEP_INDEX = 4 / Math.PI;

/** Loss in small pieces follows the voltage's square, of which the harmonics beyond these pairs hold 0.4%. */
const PAIRS = 150;

/** Orders 5, 7, 11, 13, … Each pair has one frequency on the rotor. */
export function sixStepLines(electricalHz: number): Line[] {
  return range(PAIRS).flatMap((pair) =>
    [-1, 1].map((sequence) => {
      const order = 6 * (pair + 1) + sequence;
      return { ...harmonicLine({ order, sequence, peakA: 1 / order ** 2 }, electricalHz), needsImpedance: true };
    }),
  );
}

/** The amplitude of a phase's fundamental voltage for each volt of the DC link. */
export function sixStepGain(winding: Winding): number {
  return (SIX_STEP_INDEX / 2) * connectionRatio(winding);
}

/** The currents of the lines from `firstLine` on. Where the d and q axes differ, each of a pair induces the other. */
export function sixStepHarmonics(
  { resistanceOhm = 0, extraInductanceH = 0 }: SixStep,
  voltage: Complex,
  { lines, firstLine, winding }: Lines,
  terminals: Terminals,
): Complex[] {
  const emfs = harmonicEmfs({ lines, firstLine, winding }, terminals);
  // Each line's circuit, divided by jω: linkage = own·(its current) + mutual·(its partner's current).
  const circuit = (line: number, saliency: Complex): { linkage: Complex; own: Complex; mutual: Complex } => {
    const { order, sequence, angularFrequency } = lines[line];
    const size = (abs(voltage) * Math.sin((order * Math.PI) / 2)) / order;
    const applied = mul(polar(size, order * arg(voltage)), connectionTurn(winding, order, sequence));
    const inductance = terminals.inductance(line);
    return {
      linkage: div(sub(applied, emfs[line - firstLine]), complex(0, angularFrequency)),
      own: add(inductance, complex(extraInductanceH, -resistanceOhm / angularFrequency)),
      mutual: scale(saliency, inductance.re),
    };
  };
  return range(PAIRS).flatMap((pair) => {
    const backward = circuit(firstLine + 2 * pair, conj(terminals.saliency));
    const forward = circuit(firstLine + 2 * pair + 1, terminals.saliency);
    const determinant = sub(mul(backward.own, forward.own), mul(backward.mutual, forward.mutual));
    return [
      div(sub(mul(backward.linkage, forward.own), mul(backward.mutual, forward.linkage)), determinant),
      div(sub(mul(forward.linkage, backward.own), mul(forward.mutual, backward.linkage)), determinant),
    ];
  });
}

/** The current that a voltage drives. `voltageAt` must be linear in the current's two parts, but for a constant. */
export function currentUnder(voltage: Complex, voltageAt: (current: Complex) => Complex): Complex {
  const idle = voltageAt(ZERO);
  const [perReal, perImaginary] = [complex(1), complex(0, 1)].map((unit) => sub(voltageAt(unit), idle));
  const cross = (a: Complex, b: Complex): number => a.re * b.im - a.im * b.re;
  const drop = sub(voltage, idle);
  return scale(complex(cross(drop, perImaginary), cross(perReal, drop)), 1 / cross(perReal, perImaginary));
}

const ANGLE_STEPS = 36;
const ANGLE_TOLERANCE = 1e-11;

/** The voltage's angle that gives a torque with the least current. It errs towards more torque, so that no limit fails. */
export function loadAngleFor(
  torqueNm: number,
  { dcLinkV }: SixStep,
  at: (angle: number) => { torque: number; current: number },
): number {
  const step = TWO_PI / ANGLE_STEPS;
  const sign = torqueNm < 0 ? -1 : 1;
  const surplus = (angle: number): number => sign * (at(angle).torque - torqueNm);
  const samples = range(ANGLE_STEPS).map((i) => ({ angle: i * step, surplus: surplus(i * step) }));

  // The pull-out torque lies between samples, and is found by ternary search if none of them reaches the torque.
  const best = samples.reduce((a, b) => (b.surplus > a.surplus ? b : a));
  if (best.surplus < 0) {
    let [low, high] = [best.angle - step, best.angle + step];
    while (high - low > 1e-4) {
      const third = (high - low) / 3;
      if (surplus(low + third) < surplus(high - third)) low += third;
      else high -= third;
    }
    Object.assign(best, { angle: low, surplus: surplus(low) });
  }

  const roots = samples.flatMap((sample, i) => {
    const next = samples[(i + 1) % ANGLE_STEPS];
    if (sample.surplus < 0 === next.surplus < 0) return [];
    const ends = [sample.angle, next.angle + (i + 1 === ANGLE_STEPS ? TWO_PI : 0)];
    let [short, enough] = sample.surplus < 0 ? ends : ends.toReversed();
    while (Math.abs(enough - short) > ANGLE_TOLERANCE) {
      const middle = (short + enough) / 2;
      if (surplus(middle) < 0) short = middle;
      else enough = middle;
    }
    return [enough];
  });
  if (roots.length > 0) return roots.reduce((a, b) => (at(b).current < at(a).current ? b : a));
  throw new InputError(
    `torqueNm is ${torqueNm}, but six steps from ${dcLinkV} V pull out at ${rounded(at(best.angle).torque)} N·m ` +
      'at this speed. Lower it, or raise sixStep.dcLinkV.',
  );
}

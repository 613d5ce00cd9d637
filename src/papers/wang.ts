/**
 * Wang 2010: the loss in each magnet piece under a current sheet on a smooth stator. The problem is 2-D and
 * resistance-limited, the iron is ideal, and the magnets have the permeability of air. All units are SI.
 */
import { throwIfAny } from '../errors.js';
import { MU0, TWO_PI } from '../math/constants.js';
import { range, sinc, sum } from '../math/numbers.js';
import { gaussLegendre } from '../math/quadrature.js';
import { between, checkFields, FINITE, NOT_NEGATIVE, POSITIVE, wholeUpTo } from './field-rules.js';

export interface WangWinding {
  /** q: three or more, evenly spaced round the stator. */
  readonly phases: number;
  /** p_s: the number of tooth coils in a phase, which is the order of the winding's longest wave. */
  readonly statorPolePairs: number;
  /** p_r: a multiple of p_s. */
  readonly rotorPolePairs: number;
}

export interface WangMachine extends WangWinding {
  /** N_ss: q·p_s with a coil on every tooth, twice that with one on alternate teeth. */
  readonly slots: number;
  /** N_s: turns in series in one phase. */
  readonly seriesTurns: number;
  /** β₀ of eq. 3, rad. The paper puts the opening's angle here; a sheet just as wide as the opening takes half of it. */
  readonly slotOpeningAngle: number;
  /** R_s: the stator surface that faces the gap, m. */
  readonly statorRadius: number;
  /** R_m: the magnets' surface that faces the gap, m. */
  readonly magnetRadius: number;
  /** R_r: the rotor iron under the magnets, m. For an outer rotor it is the largest of the three radii. */
  readonly coreRadius: number;
  /** ρ, Ω·m. */
  readonly resistivity: number;
  /** N_sg: pieces across a pole. */
  readonly segments: number;
  /** The magnets' share of the pole pitch. Default 1, as in the paper. */
  readonly arcFraction?: number;
  /** I_m, A. */
  readonly peakCurrent: number;
  /** The current's lead over the back-EMF, electrical rad. Default 0, as in the paper. */
  readonly currentAngle?: number;
  /** Ω, mechanical rad/s. */
  readonly angularSpeed: number;
}

export interface WangHarmonic {
  /** n: the wave has n·p_s pole pairs. */
  readonly order: number;
  /** Whether it turns with the rotor or against it. */
  readonly direction: 'forward' | 'backward';
  /** Its frequency on the rotor, in cycles per revolution: Table I's last column. */
  readonly rotorOrder: number;
}

/** Losses for each metre of axial length, W/m. */
export interface WangLoss {
  /** P_ei of eq. 14, for each piece across a pole, trailing edge first. */
  readonly segmentLoss: readonly number[];
  /** P₀: the loss that a sum over single harmonics gives to every piece alike. */
  readonly uniformLoss: number;
  /** The factor of cos(2·p_r·α_i) in eq. 14, with α_i counted from the interpolar axis. */
  readonly positionLoss: number;
  /** P_e of eq. 15: the whole rotor. */
  readonly totalLoss: number;
}

const COUNT = wholeUpTo(10_000);
const WINDING_RULES = { phases: COUNT, statorPolePairs: COUNT, rotorPolePairs: COUNT };
const MACHINE_RULES = {
  ...WINDING_RULES,
  slots: COUNT,
  seriesTurns: POSITIVE,
  slotOpeningAngle: NOT_NEGATIVE,
  statorRadius: POSITIVE,
  magnetRadius: POSITIVE,
  coreRadius: POSITIVE,
  resistivity: POSITIVE,
  segments: COUNT,
  arcFraction: between(0.001, 1),
  peakCurrent: NOT_NEGATIVE,
  currentAngle: FINITE,
  angularSpeed: NOT_NEGATIVE,
};

/** A wave is dropped once it falls by e⁻¹⁰ across the gap. */
const LAST_DECAY = 10;
const HIGHEST_ORDER = 10_000;
const RADIAL_NODES = 96;

function windingProblems({ phases, statorPolePairs, rotorPolePairs }: WangWinding): string[] {
  if (phases < 3) return [`phases is ${phases}, and must be 3 or more.`];
  const working = rotorPolePairs / statorPolePairs;
  const start = `rotorPolePairs is ${rotorPolePairs}`;
  if (!Number.isInteger(working)) return [`${start}, and must be a multiple of statorPolePairs, ${statorPolePairs}.`];
  return (2 * working) % phases === 0 ? [`${start}, for which ${phases} phases make no rotating field.`] : [];
}

function geometryProblems(machine: WangMachine): string[] {
  const { slots, slotOpeningAngle, statorRadius, magnetRadius, coreRadius } = machine;
  const coils = machine.phases * machine.statorPolePairs;
  const problems: string[] = [];
  if (slots !== coils && slots !== 2 * coils)
    problems.push(
      `slots is ${slots}, but eq. 3 is for phases × statorPolePairs tooth coils: ${coils} or ${2 * coils}.`,
    );
  if (slotOpeningAngle >= TWO_PI / slots)
    problems.push(`slotOpeningAngle is ${slotOpeningAngle}, and must be less than the slot pitch, in radians.`);
  if ((statorRadius - magnetRadius) * (magnetRadius - coreRadius) <= 0)
    problems.push(`magnetRadius is ${magnetRadius}, and must lie between coreRadius and statorRadius.`);
  return problems;
}

/** The waves of eq. 4 up to order n = `highestOrder`, with their frequencies on the rotor (Table I). */
export function wangHarmonics(winding: WangWinding, highestOrder: number): WangHarmonic[] {
  checkFields('wangHarmonics: ', { ...winding, highestOrder }, { ...WINDING_RULES, highestOrder: COUNT });
  const { phases, statorPolePairs, rotorPolePairs } = winding;
  throwIfAny(windingProblems(winding).map((problem) => `wangHarmonics: ${problem}`));
  // Eq. 1 is written for a working wave of order qk − 1. In general the waves lie q orders apart from the working one.
  return range(highestOrder)
    .flatMap((i) => [i + 1, -(i + 1)])
    .filter((signed) => (signed - rotorPolePairs / statorPolePairs) % phases === 0)
    .map((signed) => ({
      order: Math.abs(signed),
      direction: signed > 0 ? 'forward' : 'backward',
      rotorOrder: Math.abs(signed * statorPolePairs - rotorPolePairs),
    }));
}

/** A wave in the magnets: its pole pairs, negative if it turns backward, and its A_z at the radial nodes. */
interface Wave {
  readonly order: number;
  readonly potential: readonly number[];
}

function waveOf(machine: WangMachine, order: number, radii: readonly number[]): Wave {
  const { phases, slots, seriesTurns, peakCurrent, slotOpeningAngle, statorRadius, coreRadius } = machine;
  // Eqs. 3 and 2. The sine of a negative order supplies the minus sign of the backward waves in eq. 1.
  const windingFactor = Math.sin((order * Math.PI) / slots) * sinc(order * slotOpeningAngle);
  const sheet = (2 * seriesTurns * peakCurrent * windingFactor) / (Math.PI * statorRadius);
  const k = Math.abs(order);
  const fromCore = (radius: number): number => k * Math.abs(Math.log(radius / coreRadius));
  const stator = fromCore(statorRadius);
  // Eq. 6 with no positive exponent, so that high orders cannot overflow.
  const shape = (u: number): number =>
    (statorRadius * (Math.exp(u - stator) + Math.exp(-u - stator))) / -Math.expm1(-2 * stator);
  return { order, potential: radii.map((radius) => (MU0 * phases * sheet * shape(fromCore(radius))) / (2 * k)) }; // eq. 5
}

/**
 * The loss in each piece (eqs. 11 and 14). A forward and a backward wave share each rotor frequency, and their
 * product varies as cos(2·p_r·α_i) across the pole, so equal pieces do not lose equally.
 *
 * Eq. 11 is integrated as it stands. Eq. B.7 has the terms of the pieces' mean current cancel, but one of the three
 * remains, and Table III needs it.
 */
export function wangSegmentLoss(machine: WangMachine): WangLoss {
  const { arcFraction = 1, currentAngle = 0 } = { ...machine };
  checkFields('wangSegmentLoss: ', { ...machine, arcFraction, currentAngle }, MACHINE_RULES);
  throwIfAny([...windingProblems(machine), ...geometryProblems(machine)].map((text) => `wangSegmentLoss: ${text}`));
  const { rotorPolePairs: p, magnetRadius, coreRadius, segments } = machine;

  const { nodes, weights } = gaussLegendre(RADIAL_NODES);
  const half = (magnetRadius - coreRadius) / 2;
  const radii = Array.from(nodes, (node) => coreRadius + half * (1 + node));
  const arc = (arcFraction * Math.PI) / (p * segments);
  const areas = radii.map((radius, i) => arc * radius * Math.abs(half) * weights[i]);
  const area = sum(areas);
  const integral = (wave: Wave): number =>
    sinc((wave.order * arc) / 2) * sum(areas.map((part, i) => part * wave.potential[i])); // eq. 10
  // ∫A·A over a piece, each wave less its mean, so that no net current flows (eq. 8).
  const overlap = (a: Wave, b: Wave, beat: number): number =>
    sinc((beat * arc) / 2) * sum(areas.map((part, i) => part * a.potential[i] * b.potential[i])) -
    (integral(a) * integral(b)) / area;

  const step = machine.phases * machine.statorPolePairs;
  const reach = Math.min(LAST_DECAY / Math.abs(Math.log(machine.statorRadius / magnetRadius)), HIGHEST_ORDER);
  let uniformLoss = 0;
  let positionLoss = 0;
  for (let rotorOrder = step; rotorOrder <= p + reach + step; rotorOrder += step) {
    const longer = waveOf(machine, p - rotorOrder, radii);
    const shorter = waveOf(machine, p + rotorOrder, radii);
    const factor = (rotorOrder * machine.angularSpeed) ** 2 / (2 * machine.resistivity);
    uniformLoss += factor * (overlap(longer, longer, 0) + overlap(shorter, shorter, 0));
    // From a coil's axis, which at peak current is the interpolar axis, the waves are sines: hence the minus.
    positionLoss -= 2 * factor * overlap(longer, shorter, 2 * p);
  }

  const segmentLoss = range(segments).map((i) => {
    const centre = Math.PI / (2 * p) + (i - (segments - 1) / 2) * arc;
    return uniformLoss + positionLoss * Math.cos(2 * (p * centre - currentAngle));
  });
  return { segmentLoss, uniformLoss, positionLoss, totalLoss: 2 * p * sum(segmentLoss) };
}

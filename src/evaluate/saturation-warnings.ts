/** Where saturation makes a result doubtful: ideal iron that steel could not match, and steel beyond what is known of it. */
import { solidCoreOf } from '../machine/cylinder.js';
import { rounded } from '../errors.js';
import type { PeakFluxDensities } from '../field/source.js';
import { bhCurveOf } from '../machine/steels.js';
import type { BhCurve, Iron, Machine } from '../machine/types.js';
import { polar } from '../math/complex.js';
import { MU0, RADIANS_PER_DEGREE } from '../math/constants.js';
import { largest, sum } from '../math/numbers.js';
import { toothFluxDensities } from './tooth-flux.js';
import type { PointResult } from './types.js';

/** Silicon steel's curve bends at the knee. Once it is saturated, its relative permeability is down to about 240. */
const KNEE_T = 1.5;
const SATURATED_T = 1.7;
/** Steel counts as saturated where the slope of its curve is below this many times μ₀. Silicon steel's is, past the knee. */
const SATURATED_SLOPE = 100;
const LARGE_RIPPLE_SHARE = 0.3;

export const PART_NAMES: Readonly<Record<keyof PeakFluxDensities, string>> = {
  teeth: 'teeth',
  tips: 'tooth tips',
  statorYoke: 'stator yoke',
  rotorYoke: 'rotor yoke',
};

interface Peak {
  readonly part: keyof PeakFluxDensities;
  readonly index: number;
  readonly tesla: number;
}

/** For each part whose flux density passes the limit, its highest and the operating point that has it. */
function peaksAbove(limitT: number, points: readonly Partial<PeakFluxDensities>[]): Peak[] {
  return (Object.keys(PART_NAMES) as Peak['part'][]).flatMap((part) => {
    const values = points.map((point) => point[part] ?? 0);
    const tesla = largest(values);
    return tesla > limitT ? [{ part, index: values.indexOf(tesla), tesla }] : [];
  });
}

function listed(peaks: readonly Peak[], pointCount: number): string {
  const where = (index: number): string => (pointCount > 1 ? ` at operatingPoints[${index}]` : '');
  return peaks
    .map(({ part, index, tesla }) => `${rounded(tesla, 3)} T in the ${PART_NAMES[part]}${where(index)}`)
    .join(' and ');
}

/** The first trace of saturation moves loss between a pole's middle and its edges, so three or more pieces feel it sooner. */
function* idealIron(machine: Machine, points: readonly PointResult[]): Generator<string> {
  const densities = points.map(({ currentPeakA, currentAngleDeg }) =>
    toothFluxDensities(machine, polar(currentPeakA, currentAngleDeg * RADIANS_PER_DEGREE)),
  );
  const peaks = peaksAbove(machine.magnet.circumferentialSegments > 2 ? KNEE_T : SATURATED_T, densities);
  if (peaks.length === 0) return;
  yield (
    `Steel would have to carry about ${listed(peaks, points.length)}, and would saturate. The model's ideal iron does not. ` +
    "Its torque is overstated, and a piece's loss may be more than 10% off either way. " +
    "Add machine.iron, such as { material: 'M19', statorYokeMm, rotorYokeMm }."
  );
}

/** A curve that ends with a relative permeability below this has nothing more to say. */
const FLAT_SLOPE = 1.5;

function* pastTheCurve(curve: BhCurve, peaks: readonly Partial<PeakFluxDensities>[]): Generator<string> {
  const [[beforeH, beforeT], [lastH, lastT]] = curve.slice(-2);
  if (lastT - beforeT < FLAT_SLOPE * MU0 * (lastH - beforeH)) return;
  const beyond = peaksAbove(lastT, peaks);
  if (beyond.length === 0) return;
  yield (
    `The flux density reaches ${listed(beyond, peaks.length)}, past the last point of the steel's curve at ${rounded(lastT, 3)} T. ` +
    'The slope there is taken as μ₀, which understates what the steel carries unless it is fully saturated. ' +
    'Give machine.iron.bhCurve with points that reach higher.'
  );
}

/** The flux density from which a curve is saturated. One that has no knee saturates at its last point. */
function kneeOf(curve: BhCurve): number {
  const slopes = curve.slice(1).map(([field, density], i) => (density - curve[i][1]) / (field - curve[i][0]));
  const steepest = slopes.indexOf(largest(slopes));
  const knee = slopes.findIndex((slope, i) => i > steepest && slope < SATURATED_SLOPE * MU0);
  return curve[knee < 0 ? curve.length - 1 : knee][1];
}

/** The root of the sum of the amplitudes' squares. A harmonic that keeps step with the fundamental is part of the steel's bias. */
function rippleOf({ harmonics, electricalFrequencyHz }: PointResult): number {
  const ripple = harmonics.filter(
    ({ frequencyHz, sequence }) => frequencyHz !== electricalFrequencyHz || (sequence !== 'positive' && sequence !== 1),
  );
  return Math.sqrt(sum(ripple.map(({ peakA }) => peakA * peakA)));
}

function* largeRipple(
  kneeT: number,
  points: readonly PointResult[],
  peaks: readonly Partial<PeakFluxDensities>[],
): Generator<string> {
  const doubtful = points.filter(
    (point, i) => rippleOf(point) > LARGE_RIPPLE_SHARE * point.currentPeakA && largest(Object.values(peaks[i])) > kneeT,
  );
  if (doubtful.length === 0) return;
  const worst = doubtful.reduce((a, b) => (rippleOf(b) > rippleOf(a) ? b : a));
  yield (
    `At operatingPoints[${points.indexOf(worst)}] the current's harmonics come to ${rounded(rippleOf(worst), 3)} A beside a ` +
    `fundamental of ${rounded(worst.currentPeakA, 3)} A, and the steel is saturated. Harmonics see only the tangent ` +
    'permeability at the fundamental, which holds while they are small, so their loss is less certain.'
  );
}

function* steelLimits(machine: Machine, iron: Iron, points: readonly PointResult[]): Generator<string> {
  const hub = solidCoreOf(machine);
  const curve = bhCurveOf(iron);
  // A solid hub takes the place of the rotor's yoke, and does not follow the curve.
  const peaks = points.map(({ peakFluxDensityT }) => ({ ...peakFluxDensityT, ...(hub && { rotorYoke: 0 }) }));
  yield* pastTheCurve(curve, peaks);
  yield* largeRipple(kneeOf(curve), points, peaks);
}

export function saturationWarnings(machine: Machine, points: readonly PointResult[]): Generator<string> {
  return machine.iron ? steelLimits(machine, machine.iron, points) : idealIron(machine, points);
}

/** The currents to impose. GetDP has no circuit here, so those of an inverter, a rectifier or a torque are ours. */
import { InputError } from '../errors.js';
import { evaluateResolved } from '../evaluate/evaluate.js';
import type { Design } from '../evaluate/types.js';
import { sum } from '../math/numbers.js';
import { statedAngleDeg } from '../supply/feed.js';
import type { Harmonic } from '../supply/types.js';
import type { Feed } from './currents.js';

/** The highest harmonic sets the step, so the weakest are dropped while they hold under this share of the loss. */
const DROPPED_SHARE = 0.02;

/** Loss grows as the frequency's square in small pieces, and not at all behind a screen. This takes the middle. */
const strength = ({ peakA, frequencyHz = 0 }: Harmonic): number => peakA ** 2 * frequencyHz;

function strongest(harmonics: readonly Harmonic[]): Harmonic[] {
  let budget = DROPPED_SHARE * sum(harmonics.map(strength));
  return harmonics.toSorted((a, b) => strength(a) - strength(b)).filter((line) => (budget -= strength(line)) < 0);
}

export function feedOf(design: Design, index: number): { feed: Feed; droppedHarmonics: number } {
  const point = design.operatingPoints[index];
  if (!point)
    throw new InputError(`There is no such operating point: the design has ${design.operatingPoints.length}.`);
  if (point.speedRpm <= 0) throw new InputError('speedRpm is 0, but GetDP is stepped by turning the rotor. Give a speed, or choose another --point.');
  const currentPeakA = point.currentRmsA === undefined ? point.currentPeakA : Math.SQRT2 * point.currentRmsA;
  if (currentPeakA !== undefined && !(point.inverter ?? point.sixStep ?? point.blockCurrent))
    return { feed: { ...point, currentPeakA, currentAngleDeg: statedAngleDeg(point) }, droppedHarmonics: 0 };
  const [found] = evaluateResolved({ ...design, operatingPoints: [point] }).operatingPoints;
  const harmonics = strongest(found.harmonics);
  const feed = { ...point, currentPeakA: found.currentPeakA, currentAngleDeg: found.currentAngleDeg, harmonics };
  return { feed, droppedHarmonics: found.harmonics.length - harmonics.length };
}

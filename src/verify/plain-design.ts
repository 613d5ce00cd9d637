/**
 * The problem that both models are given: one operating point in 2-D, with its currents and its magnets' temperature
 * stated. GetDP has no circuit and no heat flow here, so what a supply, a torque or the cooling sets is taken from us.
 */
import { InputError } from '../errors.js';
import { evaluateResolved } from '../evaluate/evaluate.js';
import type { Design, PointResult } from '../evaluate/types.js';
import { statedAngleDeg } from '../supply/feed.js';
import type { OperatingPoint } from '../supply/types.js';
import { warmedMagnet } from '../survival/steady-state.js';
import type { Feed } from './currents.js';
import { type Ripple, steppableRipple } from './ripple.js';

export type RippleChanges = Omit<Ripple, 'harmonics'>;

export interface PlainDesign extends Design {
  readonly operatingPoints: readonly [Feed & OperatingPoint];
  readonly rippleChanges: RippleChanges;
}

const UNCHANGED: RippleChanges = { droppedHarmonics: 0, frequencyShift: 0 };

/** Undefined if the currents follow from a converter or a torque. */
function statedFeed(point: OperatingPoint): Feed | undefined {
  const { speedRpm, harmonics } = point;
  const currentPeakA = point.currentRmsA === undefined ? point.currentPeakA : Math.SQRT2 * point.currentRmsA;
  if (currentPeakA === undefined || (point.inverter ?? point.sixStep ?? point.blockCurrent)) return undefined;
  return { speedRpm, currentPeakA, currentAngleDeg: statedAngleDeg(point), harmonics };
}

/** The point is solved alone, and any problem names it by its place in the design. */
function solvedPoint(design: Design, index: number): PointResult {
  try {
    return evaluateResolved({ ...design, operatingPoints: [design.operatingPoints[index]] }).operatingPoints[0];
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(error.problems.map((each) => each.replace('operatingPoints[0]', `operatingPoints[${index}]`)));
  }
}

/** The point's index counts from 0. */
export function plainDesign(design: Design, index: number): PlainDesign {
  const { machine, operatingPoints, model } = design;
  const point = operatingPoints[index];
  if (!point) throw new InputError(`--point is ${index + 1}, and must be from 1 to ${operatingPoints.length}.`);
  if (point.speedRpm === 0) {
    throw new InputError(
      `operatingPoints[${index}].speedRpm is 0, but GetDP is stepped by turning the rotor. ` +
        'Give a speed, or choose another --point.',
    );
  }
  const plain = (feed: Feed, rippleChanges: RippleChanges, temperatureC?: number): PlainDesign => ({
    machine: {
      ...machine,
      magnet: temperatureC === undefined ? machine.magnet : warmedMagnet(machine.magnet, temperatureC),
      cooling: undefined,
    },
    operatingPoints: [{ ...feed, weight: 1 }],
    model: { ...model, reactionField: true, endEffects: false },
    rippleChanges,
  });
  const stated = statedFeed(point);
  if (stated && !machine.cooling?.coupled) return plain(stated, UNCHANGED);
  const found = solvedPoint(design, index);
  const { speedRpm, currentPeakA, currentAngleDeg, magnetTemperatureC } = found;
  if (stated) return plain(stated, UNCHANGED, magnetTemperatureC);
  const { harmonics, ...changes } = steppableRipple(
    found.harmonics,
    found.electricalFrequencyHz,
    machine.winding.phases,
  );
  return plain({ speedRpm, currentPeakA, currentAngleDeg, harmonics }, changes, magnetTemperatureC);
}

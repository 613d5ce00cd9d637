/**
 * The current about which a saturating field is solved. A given current is its own bias. One that follows from a torque
 * or a rectifier is first estimated, and then rounded to a ladder of currents that many designs share.
 */
import { InputError } from '../errors.js';
import type { Bias, IdleLinkage, Line, Saturation } from '../field/source.js';
import type { Winding } from '../machine/winding.js';
import { abs, add, arg, type Complex, complex, conj, mul, polar, scale, sub, ZERO } from '../math/complex.js';
import { RADIANS_PER_DEGREE } from '../math/constants.js';
import { bridgeCurrent } from '../papers/bridge-current.js';
import { currentInStep, type Feed, linkageAt, statedAngleDeg } from './feed.js';
import { feedSupply } from './stepped-feed.js';
import type { OperatingPoint, Terminals } from './types.js';

export const NO_BIAS: Bias = { current: ZERO, spread: 0 };

/** A rectifier's current also turns with its overlap, in steps of this angle. */
const ANGLE_STEP = 4 * RADIANS_PER_DEGREE;
const TYPICAL_OVERLAP = 20 * RADIANS_PER_DEGREE;
const MOST_ATTEMPTS = 12;

const isStated = (point: OperatingPoint): boolean => (point.currentPeakA ?? point.currentRmsA) !== undefined;

/** The field that sets a current which is not stated, and its value. */
function causeOf({ rectifier, blockCurrent, sixStep, torqueNm }: OperatingPoint): string {
  if (torqueNm !== undefined) return `torqueNm is ${torqueNm}`;
  if (sixStep) return `sixStep.dcLinkV is ${sixStep.dcLinkV}`;
  return `${rectifier ? 'rectifier' : 'blockCurrent'}.dcCurrentA is ${(rectifier ?? blockCurrent)?.dcCurrentA}`;
}

function onLadder(point: OperatingPoint, current: Complex, saturation: Saturation): Bias {
  const { amplitude, step } = saturation.rung(abs(current));
  // The angle is rounded even where it is given, so that rounding errors do not make it a new field.
  const grain = (point.rectifier ?? point.sixStep?.dcLinkV) ? ANGLE_STEP : 1e-3 * RADIANS_PER_DEGREE;
  const angle = grain * Math.round(arg(current) / grain);
  return { current: amplitude === 0 ? ZERO : polar(amplitude, angle), spread: step };
}

export function idleTerminals(idle: IdleLinkage, lines: readonly Line[], { phases, polePairs }: Winding): Terminals {
  const { magnetLinkage, saliency } = idle;
  const linkages = {
    magnetLinkage,
    saliency,
    inductance: (line: number) => complex(idle.inductance(lines[line].sequence)),
  };
  const torque = ([current]: readonly Complex[]): number =>
    (-phases * polePairs * mul(linkageAt(current, linkages), conj(current)).im) / 2;
  return { ...linkages, torque };
}

export interface Attempt {
  readonly bias: Bias;
  /** What the supply gave under the field about that bias. */
  readonly feed: Feed;
  readonly lines: readonly Line[];
  readonly attempt: number;
}

/** Undefined if the bias is near enough. */
export function betterBias(
  point: OperatingPoint,
  { bias, feed, lines, attempt }: Attempt,
  saturation: Saturation,
): Bias | undefined {
  if (isStated(point)) return undefined;
  const current = add(feed.currents[0], currentInStep(point, lines));
  if (abs(sub(current, bias.current)) <= 0.75 * bias.spread) return undefined;
  if (attempt < MOST_ATTEMPTS) return onLadder(point, current, saturation);
  throw new InputError(`${causeOf(point)}, at which the steel saturates so far that no current settles. Lower it.`);
}

export function firstBias(
  point: OperatingPoint,
  lines: readonly Line[],
  winding: Winding,
  saturation: Saturation,
): Bias {
  const { currentPeakA, currentRmsA, rectifier } = point;
  if (isStated(point)) {
    const inStep = currentInStep(point, lines);
    const given = polar(currentPeakA ?? Math.SQRT2 * (currentRmsA ?? NaN), statedAngleDeg(point) * RADIANS_PER_DEGREE);
    return { current: add(given, inStep), spread: abs(inStep) };
  }
  const firingAngle = (rectifier?.firingAngleDeg ?? 0) * RADIANS_PER_DEGREE;
  const start = scale(bridgeCurrent(1, firingAngle, TYPICAL_OVERLAP), rectifier?.dcCurrentA ?? 0);
  const withoutRipple = { ...point, inverter: undefined };
  let bias = onLadder(point, start, saturation);
  for (let attempt = 1; ; attempt++) {
    const feed = feedSupply(
      withoutRipple,
      lines,
      winding,
      idleTerminals(saturation.roughly(bias.current), lines, winding),
    );
    const better = betterBias(point, { bias, feed, lines, attempt }, saturation);
    if (!better) return onLadder(point, add(feed.currents[0], currentInStep(point, lines)), saturation);
    bias = better;
  }
}

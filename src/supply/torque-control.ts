/** The current for a `torqueNm` point whose angle is free, or whose rotor adds reluctance torque. */
import { InputError, rounded } from '../errors.js';
import type { Bias, Line, Saturation } from '../field/source.js';
import type { Winding } from '../machine/winding.js';
import { abs, add, arg, type Complex, sub, ZERO } from '../math/complex.js';
import { RADIANS_PER_DEGREE } from '../math/constants.js';
import { HALF_DIAGONAL, ladderOf, walk, type Walk } from './bias-walk.js';
import { idleTerminals, NO_BIAS } from './bias.js';
import { circuitOf, currentInStep, type Feed } from './feed.js';
import { currentShare, leastDcLinkV } from './inverter.js';
import { feedSupply } from './stepped-feed.js';
import {
  atAngle,
  type Choice,
  type Drive,
  leastCurrent,
  mostTorque,
  torqueLaw,
  torqueOf,
  torqueWithin,
  withTypicalCurvature,
} from './torque-curve.js';
import type { OperatingPoint, Terminals } from './types.js';

/** One operating point of one machine. */
export interface Demand<Field extends Terminals> {
  readonly point: OperatingPoint & { readonly torqueNm: number };
  readonly lines: readonly Line[];
  readonly winding: Winding;
  readonly saturation: Saturation | undefined;
  fieldAbout(bias: Bias): Field;
}

/** Picks a current on one tangent. */
interface Rule {
  /** Without drag, and no farther than about `trustedNm` from the torque at the bias. */
  roughly(drive: Drive, trustedNm: number): Choice;
  /** `torqueAt` gives the torque with drag. */
  exactly(drive: Drive, torqueAt: (current: Complex) => number): Choice;
}

interface Operation<Field> extends Choice {
  readonly field: Field;
  readonly drive: Drive;
}

/** The torque is found to this share, and aims just above it. The inverter's limits are kept by as much. */
const TOLERANCE = 1e-7;
const MOST_CORRECTIONS = 30;
/** The figures in a refusal are moved by this share, so that they do when they are tried. */
const ALLOWANCE = 0.005;

/** Asks the linear machine for more torque, by the secant method, until what is left after drag is the torque wanted. */
function withDrag(torqueNm: number, choose: (drive: Drive, torqueNm: number) => Choice): Rule {
  const target = torqueNm * (1 + 2 * TOLERANCE);
  const roughly: Rule['roughly'] = (drive, trustedNm) =>
    choose(drive, Math.min(drive.biasTorqueNm + trustedNm, Math.max(drive.biasTorqueNm - trustedNm, target)));
  const exactly: Rule['exactly'] = (drive, torqueAt) => {
    let choice = choose(drive, target);
    let [asked, slope, miss] = [target, 1, torqueAt(choice.current) - target];
    const tolerance = TOLERANCE * Math.max(Math.abs(target), Math.abs(miss));
    for (let step = 0; step < MOST_CORRECTIONS && slope > 0 && choice.shortfallNm === 0; step++) {
      if (Math.abs(miss) <= tolerance) return choice;
      const change = -miss / slope;
      choice = choose(drive, (asked += change));
      const nextMiss = torqueAt(choice.current) - target;
      [slope, miss] = [(nextMiss - miss) / change, nextMiss];
    }
    return { ...choice, shortfallNm: Math.abs(miss) <= tolerance ? 0 : Math.abs(miss) };
  };
  return { roughly, exactly };
}

/** Follows a rule to the current at which it holds: on rough fields first, and then on the true ones. */
function operate<Field extends Terminals>(demand: Demand<Field>, rule: Rule, angle?: number): Walk<Operation<Field>> {
  const { point, lines, winding, saturation } = demand;
  const { inverter } = point;
  // A rule deals in the whole current at the fundamental's frequency, of which a given harmonic may be part.
  const inStep = currentInStep(point, lines);
  const driveOf = (terminals: Terminals, { current: bias }: Bias, nearRadius: number, farRadius: number): Drive => {
    const law = torqueLaw(terminals, winding);
    const { voltageAt } = circuitOf(point, lines, winding, terminals);
    const perVolt = inverter ? ((1 + TOLERANCE) * leastDcLinkV(inverter, 1, winding)) / inverter.dcLinkV : 0;
    const perAmpere = inverter ? (1 + TOLERANCE) * currentShare(inverter, 1) : 0;
    return {
      law,
      angleLaw: withTypicalCurvature(law, bias, Math.sign(point.torqueNm) || 1),
      biasTorqueNm: torqueOf(law, bias),
      voltageShare: (current) => perVolt * abs(voltageAt(sub(current, inStep))),
      currentShare: (current) => perAmpere * abs(sub(current, inStep)),
      forCurrent: [bias.im - nearRadius, bias.im + nearRadius],
      forVoltage: [bias.im - farRadius, bias.im + farRadius],
    };
  };
  const exactly = (field: Field, bias: Bias, nearRadius: number, farRadius: number): Operation<Field> => {
    const drive = driveOf(field, bias, nearRadius, farRadius);
    const { currentsAt } = circuitOf(point, lines, winding, field);
    return { ...rule.exactly(drive, (current) => field.torque(currentsAt(sub(current, inStep)))), field, drive };
  };

  if (!saturation) {
    const field = demand.fieldAbout(NO_BIAS);
    // No current gains by weakening more than cancels the magnets' flux.
    const span = (2 * abs(field.magnetLinkage)) / abs(field.inductance(0));
    return { found: exactly(field, NO_BIAS, span, span), isSettled: true };
  }
  const ladder = ladderOf(saturation, point.ladderCoarseness, angle);
  const estimate = walk(ladder, ZERO, (bias, radius) => {
    const terminals = idleTerminals(saturation.roughly(bias.current), lines, winding);
    const drive = driveOf(terminals, bias, radius, ladder.stride(bias));
    // Steps are long here, so the tangent's own curvature would lead a free angle astray.
    const law = angle === undefined ? drive.angleLaw : drive.law;
    return rule.roughly({ ...drive, law }, torqueWithin(law, bias.current, Math.max(radius, 2 * bias.spread)));
  });
  if (estimate.isPastTop || (angle !== undefined && estimate.found.shortfallNm > 0)) throw beyondSaturation(point);
  // The current is flat in its angle near the least, so a better angle alone is not worth another field.
  return walk(ladder, estimate.found.current, (bias) =>
    exactly(demand.fieldAbout(bias), bias, HALF_DIAGONAL * bias.spread, ladder.stride(bias)),
  );
}

function beyondSaturation({ torqueNm, currentAngleDeg }: OperatingPoint): InputError {
  return new InputError(
    typeof currentAngleDeg === 'number'
      ? `torqueNm is ${torqueNm}, which currentAngleDeg ${currentAngleDeg} cannot give. Lower it, or use the angle "least-current".`
      : `torqueNm is ${torqueNm}, which no current gives against the eddy currents' drag and any saturation. Lower it.`,
  );
}

const fits = ({ drive, current }: Operation<Terminals>): boolean =>
  Math.max(drive.voltageShare(current), drive.currentShare(current)) <= 1 + TOLERANCE / 2;

/** What the inverter would need for the torque, from the current that came nearest to its limits. */
function cureFor({ point }: Demand<Terminals>, { drive, current }: Operation<Terminals>): string {
  const { dcLinkV = 0, maxCurrentPeakA = 0 } = point.inverter ?? {};
  const raised = (field: string, value: number, share: number): string[] =>
    share > 1 + TOLERANCE / 2 ? [`inverter.${field} to ${rounded((1 + ALLOWANCE) * share * value)}`] : [];
  return [
    ...raised('dcLinkV', dcLinkV, drive.voltageShare(current)),
    ...raised('maxCurrentPeakA', maxCurrentPeakA, drive.currentShare(current)),
  ].join(' and ');
}

/** Says how much torque the inverter allows at the point's speed, and what it would need for all of it. */
function outOfReach(demand: Demand<Terminals>, nearest: Operation<Terminals> | undefined): InputError {
  const { point, lines, winding } = demand;
  const { torqueNm, speedRpm, inverter } = point;
  if (!inverter) return beyondSaturation(point);
  const { found, isSettled } = operate(demand, {
    roughly: (drive, trustedNm) => mostTorque(drive, Math.sign(torqueNm) * (Math.abs(drive.biasTorqueNm) + trustedNm)),
    exactly: (drive) => mostTorque(drive, 2 * torqueNm),
  });
  const { currentsAt } = circuitOf(point, lines, winding, found.field);
  const mostNm = found.field.torque(currentsAt(sub(found.current, currentInStep(point, lines))));
  if (!nearest && (!isSettled || Math.abs(mostNm) > Math.abs(torqueNm))) return beyondSaturation(point);

  const limits =
    `inverter.dcLinkV is ${inverter.dcLinkV}` +
    (inverter.maxCurrentPeakA === undefined ? '' : ` and inverter.maxCurrentPeakA is ${inverter.maxCurrentPeakA}`);
  const givesSome = fits(found) && mostNm * torqueNm > 0;
  const allowedNm = (1 - ALLOWANCE) * Math.sign(torqueNm) * Math.min(Math.abs(mostNm), Math.abs(torqueNm));
  const allows = givesSome ? `at most ${rounded(allowedNm)} N·m` : 'no torque';
  const cure = nearest ? `, or raise ${cureFor(demand, nearest)}` : '';
  return new InputError(
    `torqueNm is ${torqueNm}, but ${limits}, which allows ${allows} at ${speedRpm} rpm, whatever the current's angle. ` +
      `Lower the ${givesSome ? 'torque' : 'speed'}${cure}.`,
  );
}

/** A point without a numeric `currentAngleDeg` takes the least current that the inverter's voltage allows. */
export function controlTorque<Field extends Terminals>(demand: Demand<Field>): { field: Field; feed: Feed } {
  const { point, lines, winding } = demand;
  const { torqueNm, ...untorqued } = point;
  const inStep = currentInStep(point, lines);
  const fed = ({ field, current }: Operation<Field>, angleDeg?: number): { field: Field; feed: Feed } => {
    const own = sub(current, inStep);
    const turned = abs(own) === 0 ? 0 : arg(own) / RADIANS_PER_DEGREE + 0;
    const currentAngleDeg = angleDeg ?? (turned < -90 ? turned + 360 : turned);
    return {
      field,
      feed: feedSupply({ ...untorqued, currentPeakA: abs(own), currentAngleDeg }, lines, winding, field),
    };
  };

  if (typeof point.currentAngleDeg === 'number') {
    const angle = point.currentAngleDeg * RADIANS_PER_DEGREE;
    const rule = withDrag(torqueNm, ({ law }, asked) => {
      const choice = atAngle(law, asked, angle);
      return { ...choice, current: add(choice.current, inStep) };
    });
    const { found, isSettled } = operate(demand, rule, angle);
    if (!isSettled || found.shortfallNm > 0) throw beyondSaturation(point);
    return fed(found, point.currentAngleDeg);
  }

  let nearest: Operation<Field> | undefined;
  try {
    const { found, isSettled } = operate(demand, withDrag(torqueNm, leastCurrent));
    if (isSettled && found.shortfallNm === 0) nearest = found;
  } catch (error) {
    if (!(error instanceof InputError) || !point.inverter) throw error;
  }
  if (nearest && fits(nearest)) return fed(nearest);
  throw outOfReach(demand, nearest);
}

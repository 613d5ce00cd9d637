/**
 * The currents that give one torque, in a machine whose flux linkage is linear in its current. A current's real part
 * lies on the q axis. Its imaginary part lies on the negative d axis, and is called its weakening.
 */
import type { Winding } from '../machine/winding.js';
import { abs, type Complex, complex, mul, polar } from '../math/complex.js';
import { largest, power } from '../math/numbers.js';
import type { Terminals } from './types.js';

/** The torque's coefficients, as a polynomial in the q-axis current q and the weakening w. */
export type TorqueLaw = Readonly<Record<'constant' | 'q' | 'w' | 'qq' | 'qw' | 'ww', number>>;

/** Too much curvature only shortens a step towards the best angle, while too little overshoots it. */
const LEAST_RELUCTANCE_SHARE = 0.15;

export function torqueLaw(terminals: Omit<Terminals, 'torque'>, { phases, polePairs }: Winding): TorqueLaw {
  const factor = (phases * polePairs) / 2;
  const direct = terminals.inductance(0);
  const mirrored = mul(direct, terminals.saliency);
  return {
    constant: 0,
    q: -factor * terminals.magnetLinkage.im,
    w: factor * terminals.magnetLinkage.re,
    qq: -factor * (direct.im + mirrored.im),
    qw: 2 * factor * mirrored.re,
    ww: -factor * (direct.im - mirrored.im),
  };
}

export function torqueOf(law: TorqueLaw, { re: q, im: w }: Complex): number {
  return law.constant + (law.q + law.qq * q + law.qw * w) * q + (law.w + law.ww * w) * w;
}

function gradientOf(law: TorqueLaw, { re: q, im: w }: Complex): Complex {
  return complex(law.q + 2 * law.qq * q + law.qw * w, law.w + 2 * law.ww * w + law.qw * q);
}

/** About the most by which the torque changes within a distance of a current. */
export function torqueWithin(law: TorqueLaw, current: Complex, distance: number): number {
  const curvature = Math.abs(law.qq) + Math.abs(law.ww) + Math.abs(law.qw) / 2;
  return (abs(gradientOf(law, current)) + curvature * distance) * distance;
}

/**
 * The law with the same value and gradient at a bias, and the curvature that a real machine has there. In deep
 * saturation a tangent's own curvature can even have the wrong sign. At one amplitude, the magnets' torque goes as
 * cos γ and the reluctance torque as sin 2γ, and where the current is least the latter is tan²γ of their sum.
 */
export function withTypicalCurvature(law: TorqueLaw, bias: Complex, sign: number): TorqueLaw {
  const { re: q, im: w } = bias;
  const square = q * q + w * w;
  if (square === 0) return law;
  const torque = torqueOf(law, bias);
  const { re: perQ, im: perW } = gradientOf(law, bias);
  const reluctanceShare = Math.min(1, Math.max(LEAST_RELUCTANCE_SHARE, (w / q) ** 2));
  const bend = (-1.5 * reluctanceShare * sign * Math.abs(torque)) / square ** 2;
  const constant = torque - perQ * q - perW * w;
  return { constant, q: perQ, w: perW, qq: bend * w * w, qw: -2 * bend * q * w, ww: bend * q * q };
}

/** A current, and by how much it misses the torque that it was to give. */
export interface Choice {
  readonly current: Complex;
  readonly shortfallNm: number;
}

/** The root at which a·t² + b·t + c rises. Without one, the place where it comes nearest to 0, and its size there. */
function risingRoot(a: number, b: number, c: number): { place: number; miss: number } {
  const discriminant = b * b - 4 * a * c;
  if (discriminant < 0) return { place: -b / (2 * a), miss: Math.abs(discriminant / (4 * a)) };
  const place = b > 0 ? (-2 * c) / (b + Math.sqrt(discriminant)) : (Math.sqrt(discriminant) - b) / (2 * a);
  return Number.isFinite(place) ? { place, miss: 0 } : { place: 0, miss: Math.abs(c) };
}

function withWeakening(law: TorqueLaw, torqueNm: number, w: number): Choice {
  const { place, miss } = risingRoot(law.qq, law.q + law.qw * w, torqueOf(law, complex(0, w)) - torqueNm);
  return { current: complex(place, w), shortfallNm: miss };
}

/** The current at a given angle, in radians. Only a torque of 0 may be given by a current that points the other way. */
export function atAngle(law: TorqueLaw, torqueNm: number, angle: number): Choice {
  const [q, w] = [Math.cos(angle), Math.sin(angle)];
  const linear = law.q * q + law.w * w;
  const square = law.qq * q * q + law.qw * q * w + law.ww * w * w;
  const sign = Math.sign(torqueNm) || 1;
  const { place, miss } = risingRoot(sign * square, sign * linear, -Math.abs(torqueNm));
  return place < 0
    ? { current: complex(0), shortfallNm: Math.abs(torqueNm) }
    : { current: polar(place, angle), shortfallNm: miss };
}

export type Interval = readonly [from: number, to: number];

const SAMPLES = 12;
const GOLDEN = (Math.sqrt(5) - 1) / 2;
/** Searches end at this share of the interval that they began with. */
const RESOLUTION = 1e-9;

/** Golden-section search, about the least of a few samples. */
function minimise(cost: (x: number) => number, [from, to]: Interval): number {
  const step = (to - from) / SAMPLES;
  let [best, least] = [from, Infinity];
  for (let i = 0; i <= SAMPLES; i++) {
    const value = cost(from + i * step);
    if (value < least) [best, least] = [from + i * step, value];
  }
  let outer = Math.max(from, best - step);
  let other = Math.min(to, best + step);
  let inner = outer + GOLDEN * (other - outer);
  let innerCost = cost(inner);
  while (Math.abs(other - outer) > RESOLUTION * (to - from)) {
    const trial = outer + GOLDEN * (inner - outer);
    const trialCost = cost(trial);
    if (trialCost < innerCost) {
      other = inner;
      inner = trial;
      innerCost = trialCost;
    } else {
      outer = other;
      other = trial;
    }
  }
  return innerCost < least ? inner : best;
}

/** The two ends of a narrow interval in which a condition stops holding. It holds at `from`, and not at `to`. */
function bisect(holds: (x: number) => boolean, [from, to]: Interval): Interval {
  for (let share = 1; share > power(RESOLUTION, 1.25); share /= 2) {
    const middle = (from + to) / 2;
    if (holds(middle)) from = middle;
    else to = middle;
  }
  return [from, to];
}

/** A machine on its inverter. */
export interface Drive {
  readonly law: TorqueLaw;
  /** The law by which the angle of least current is judged, and the torque about which both laws hold. */
  readonly angleLaw: TorqueLaw;
  readonly biasTorqueNm: number;
  /** The voltage and the current that the inverter must give for a current, each over the most that it can. */
  voltageShare(current: Complex): number;
  currentShare(current: Complex): number;
  /** The weakenings among which the least current is sought, and those among which the least voltage is. */
  readonly forCurrent: Interval;
  readonly forVoltage: Interval;
}

/** Any current that gives the torque costs less than one that does not. */
const UNREACHED = 1e100;

/**
 * The least current for a torque (maximum torque per ampere). If that needs too much voltage, the current moves along
 * the curve of constant torque until the voltage suffices (field weakening). If it never does, the current stops at
 * its own limit or where the voltage is least (maximum torque per volt).
 */
export function leastCurrent(drive: Drive, torqueNm: number): Choice {
  const at = (w: number): Choice => withWeakening(drive.law, torqueNm, w);
  const least = (law: TorqueLaw, measure: (current: Complex) => number, interval: Interval): number =>
    minimise((w) => {
      const { current, shortfallNm } = withWeakening(law, torqueNm, w);
      return shortfallNm > 0 ? UNREACHED * (1 + shortfallNm) : measure(current);
    }, interval);
  const mustWeaken = (w: number): boolean => {
    const { current } = at(w);
    return drive.voltageShare(current) > 1 && drive.currentShare(current) <= 1;
  };
  const found = least(drive.angleLaw, abs, drive.forCurrent);
  // Rounding must not give a round rotor's current an angle.
  const start = Math.abs(found) < 1e-7 * largest(drive.forCurrent.map(Math.abs)) ? 0 : found;
  if (!mustWeaken(start)) return at(start);
  const end = least(drive.law, (current) => drive.voltageShare(current), drive.forVoltage);
  if (mustWeaken(end)) return at(end);
  const [before, after] = bisect(mustWeaken, [start, end]);
  return at(drive.currentShare(at(after).current) <= 1 ? after : before);
}

/** The current for the most torque that the inverter allows, between 0 and `beyondNm`. */
export function mostTorque(drive: Drive, beyondNm: number): Choice {
  const isAllowed = (torqueNm: number): boolean => {
    const { current, shortfallNm } = leastCurrent(drive, torqueNm);
    return shortfallNm === 0 && drive.voltageShare(current) <= 1 && drive.currentShare(current) <= 1;
  };
  // A tangent may be wrong about torques far below its own, so the search starts as near to that as it can.
  const allowedNm = [1, 0.9, 0.7, 0.4, 0]
    .map((share) => share * drive.biasTorqueNm)
    .find((torqueNm) => torqueNm * beyondNm >= 0 && isAllowed(torqueNm));
  return leastCurrent(drive, allowedNm === undefined ? 0 : bisect(isAllowed, [allowedNm, beyondNm])[0]);
}

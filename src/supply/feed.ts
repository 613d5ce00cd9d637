/** From an operating point to the sinusoids of its phase current: the fundamental, given harmonics, then the converter's. */
import { InputError } from '../errors.js';
import { isFundamental, type Line } from '../field/source.js';
import type { Winding } from '../machine/winding.js';
import { abs, add, arg, type Complex, complex, conj, mul, polar, scale, total } from '../math/complex.js';
import { RADIANS_PER_DEGREE } from '../math/constants.js';
import { blockHarmonics } from './block-current.js';
import { harmonicLine, harmonicPhasor } from './harmonics.js';
import { inverterLines, inverterRipple, modulationIndexFor, type Switching } from './inverter.js';
import { rectifierCurrents, rectifierLines } from './rectifier.js';
import { sixStepHarmonics, sixStepLines } from './six-step.js';
import type { Harmonic, OperatingPoint, Rectifier, Terminals } from './types.js';

export interface Feed {
  /** One phasor for each line. */
  readonly currents: readonly Complex[];
  readonly currentPeakA: number;
  readonly currentAngleDeg: number;
  readonly voltagePeakV: number;
  readonly modulationIndex?: number;
  readonly overlapDeg?: number;
  readonly dcLinkV?: number;
}

/** The part of an operating point that says which sinusoids flow, whatever their exact size. */
export interface Frequencies {
  readonly speedRpm: number;
  readonly harmonics: readonly Harmonic[] | undefined;
  readonly inverter: Switching | undefined;
  readonly rectifier: Pick<Rectifier, 'overlapDeg'> | undefined;
  readonly sixStep?: boolean;
}

export function frequenciesOf(point: OperatingPoint): Frequencies {
  const { speedRpm, harmonics, inverter, rectifier, blockCurrent } = point;
  return {
    speedRpm,
    harmonics,
    inverter: inverter && { switchingHz: inverter.switchingHz, modulation: inverter.modulation },
    // Block currents have the harmonics of a rectifier's.
    rectifier: (rectifier ?? blockCurrent) && { overlapDeg: rectifier?.overlapDeg ?? blockCurrent?.commutationDeg },
    sixStep: point.sixStep !== undefined,
  };
}

export function supplyLines(
  { harmonics = [], inverter, rectifier, sixStep }: Frequencies,
  electricalHz: number,
  winding: Winding,
): Line[] {
  return [
    ...[{ order: 1, sequence: 1, peakA: 1 }, ...harmonics].map((harmonic) => harmonicLine(harmonic, electricalHz)),
    ...(inverter ? inverterLines(inverter, electricalHz, winding) : []),
    ...(rectifier ? rectifierLines(rectifier, electricalHz) : []),
    ...(sixStep ? sixStepLines(electricalHz) : []),
  ];
}

/** The current is found to this share of the torque, and aims just above it, so that rounding never fails a limit. */
const TORQUE_TOLERANCE = 1e-10;
/** At a crawl with no torque, that share is lost in rounding. A miss worth less than this current, A, then serves. */
const NEGLIGIBLE_CURRENT = 1e-9;

/** The amplitude that gives a torque, by the secant method. Torque is linear in it but for drag and saliency. */
function amplitudeFor(torqueNm: number, torquePerAmpere: number, torqueAt: (amplitude: number) => number): number {
  const target = torqueNm * (1 + 2 * TORQUE_TOLERANCE);
  let amplitude = target / torquePerAmpere;
  let miss = torqueAt(amplitude) - target;
  const tolerance = TORQUE_TOLERANCE * (Math.abs(target) || Math.abs(miss));
  let slope = torquePerAmpere;
  for (let step = 0; step < 30 && slope / torquePerAmpere > 0; step++) {
    if (Math.abs(miss) <= tolerance) return amplitude;
    const change = -miss / slope;
    const nextMiss = torqueAt((amplitude += change)) - target;
    if (Math.abs(change) > 1e-9 * Math.abs(amplitude)) slope = (nextMiss - miss) / change;
    miss = nextMiss;
  }
  if (Math.abs(miss) <= NEGLIGIBLE_CURRENT * Math.abs(torquePerAmpere)) return amplitude;
  throw new InputError(
    `torqueNm is ${torqueNm}, which no current gives against the eddy currents' drag and any saturation. Lower it.`,
  );
}

/** A given harmonic at the fundamental's own frequency is part of the fundamental. */
export function currentInStep({ harmonics = [] }: OperatingPoint, lines: readonly Line[]): Complex {
  return total(harmonics.filter((_, i) => isFundamental(lines[i + 1])).map(harmonicPhasor));
}

/** The fundamental's flux linkage under a current. */
export function linkageAt(current: Complex, terminals: Omit<Terminals, 'torque'>): Complex {
  const effective = add(current, mul(terminals.saliency, conj(current)));
  return add(terminals.magnetLinkage, mul(terminals.inductance(0), effective));
}

/** The fundamental voltage and every line's current, for any fundamental current of the supply's own. */
export function circuitOf(
  point: OperatingPoint,
  lines: readonly Line[],
  winding: Winding,
  terminals: Terminals,
): { voltageAt: (fundamental: Complex) => Complex; currentsAt: (fundamental: Complex) => Complex[] } {
  const { inverter, sixStep, blockCurrent } = point;
  const { resistanceOhm = 0, extraInductanceH = 0 } = inverter ?? sixStep ?? {};
  const given = (point.harmonics ?? []).map(harmonicPhasor);
  const firstLine = 1 + given.length;
  const inStep = currentInStep(point, lines);
  const voltageAt = (fundamental: Complex): Complex => {
    const current = add(fundamental, inStep);
    const linkage = add(linkageAt(current, terminals), scale(current, extraInductanceH));
    return add(mul(complex(0, lines[0].angularFrequency), linkage), scale(current, resistanceOhm));
  };
  const supplied = { lines, firstLine, winding };
  const rippleAt = (current: Complex): Complex[] => {
    if (inverter) return inverterRipple(inverter, voltageAt(current), supplied, terminals);
    if (sixStep) return sixStepHarmonics(sixStep, voltageAt(current), supplied, terminals);
    return blockCurrent ? blockHarmonics(blockCurrent, current, supplied) : [];
  };
  return { voltageAt, currentsAt: (current) => [current, ...given, ...rippleAt(current)] };
}

/** The angle of a point that does not leave it to be found. */
export function statedAngleDeg({ currentAngleDeg, torqueNm = 0 }: OperatingPoint): number {
  return typeof currentAngleDeg === 'number' ? currentAngleDeg : torqueNm < 0 ? 180 : 0;
}

export function feedPoint(point: OperatingPoint, lines: readonly Line[], winding: Winding, terminals: Terminals): Feed {
  const { inverter, rectifier, torqueNm } = point;
  const circuit = circuitOf(point, lines, winding, terminals);
  const { voltageAt } = circuit;

  if (rectifier) {
    const given = (point.harmonics ?? []).map(harmonicPhasor);
    const { fundamental, harmonics, overlapDeg } = rectifierCurrents(
      rectifier,
      { lines, firstLine: 1 + given.length, winding },
      terminals,
    );
    return {
      currents: [fundamental, ...given, ...harmonics],
      currentPeakA: abs(fundamental),
      currentAngleDeg: arg(fundamental) / RADIANS_PER_DEGREE,
      voltagePeakV: abs(voltageAt(fundamental)),
      overlapDeg,
    };
  }

  const angleDeg = statedAngleDeg(point);
  const currentsAt = (amplitude: number): Complex[] =>
    circuit.currentsAt(polar(amplitude, angleDeg * RADIANS_PER_DEGREE));
  let amplitude = point.currentPeakA ?? Math.SQRT2 * (point.currentRmsA ?? NaN);
  if (torqueNm !== undefined) {
    const linkage = abs(terminals.magnetLinkage);
    const useful = Math.cos(angleDeg * RADIANS_PER_DEGREE);
    if (linkage === 0) throw new InputError('torqueNm needs magnets with remanence. Give a current instead.');
    if (Math.abs(useful) < 1e-6 || torqueNm * useful < 0) {
      const cure = torqueNm < 0 ? 'between 90 and 270 to generate' : 'between -90 and 90 to motor';
      throw new InputError(
        `torqueNm is ${torqueNm}, which currentAngleDeg ${angleDeg} cannot give. Use an angle ${cure}.`,
      );
    }
    const torquePerAmpere = (winding.phases * winding.polePairs * linkage * useful) / 2;
    amplitude = amplitudeFor(torqueNm, torquePerAmpere, (trial) => terminals.torque(currentsAt(trial)));
  }
  const currents = currentsAt(amplitude);
  const voltagePeakV = abs(voltageAt(currents[0]));
  return {
    currents,
    currentPeakA: Math.abs(amplitude),
    currentAngleDeg: amplitude < 0 ? (angleDeg + 180) % 360 : angleDeg,
    voltagePeakV,
    modulationIndex: inverter && modulationIndexFor(inverter, voltagePeakV, winding),
  };
}

import type { Line } from '../field/source.js';
import type { Winding } from '../machine/winding.js';
import type { Complex } from '../math/complex.js';

/** `'positive'` is 1 and `'negative'` is −1: each phase lags by that multiple of its back-EMF's lag. */
export type Sequence = 'positive' | 'negative' | number;

/** A time harmonic of the phase current. Give `order` or `frequencyHz`. */
export interface Harmonic {
  /** Multiple of the electrical frequency. It need not be whole. */
  readonly order?: number;
  /** Frequency in the stator, Hz. */
  readonly frequencyHz?: number;
  /** The way it turns. Five and six phases also have whole-number sequences, such as 2 or −5. */
  readonly sequence: Sequence;
  /** Amplitude, A. */
  readonly peakA: number;
  /** Phase in phase A at the peak of its back-EMF, degrees. Default 0. */
  readonly phaseDeg?: number;
}

/** A two-level inverter with a carrier that is not locked to the rotor. */
export interface Inverter {
  /** DC link voltage, V. */
  readonly dcLinkV: number;
  /** Carrier frequency, Hz. */
  readonly switchingHz: number;
  /** Default `'space-vector'`. */
  readonly modulation?: 'sine' | 'space-vector';
  /** The most that the phase current's fundamental may be, A peak. Default none. */
  readonly maxCurrentPeakA?: number;
  /** Resistance of one phase, Ω. Default 0. */
  readonly resistanceOhm?: number;
  /** Inductance in series with one phase (end winding, filter), H. Default 0. */
  readonly extraInductanceH?: number;
}

/** A six-pulse bridge that draws a smooth direct current from the machine. */
export interface Rectifier {
  /** Current on the DC side, A. */
  readonly dcCurrentA: number;
  /** Delay after natural commutation, electrical degrees. Default 0, as for diodes. */
  readonly firingAngleDeg?: number;
  /** Commutation overlap, electrical degrees. If omitted it follows from the machine's inductance. */
  readonly overlapDeg?: number;
  /** Inductance in series with one phase, H. It lengthens an overlap that is not given. Default 0. */
  readonly extraInductanceH?: number;
}

/**
 * An inverter that holds each terminal on either rail for half a period. With `dcLinkV`, give `voltageAngleDeg` or the
 * point's `torqueNm`. Without it, give the point's current or torque, and the DC link is found.
 */
export interface SixStep {
  /** DC link voltage, V. */
  readonly dcLinkV?: number;
  /** Lead of the phase voltage's fundamental over the back-EMF, electrical degrees, in place of a current. */
  readonly voltageAngleDeg?: number;
  /** Resistance of one phase, Ω. Default 0. */
  readonly resistanceOhm?: number;
  /** Inductance in series with one phase (end winding, filter), H. Default 0. */
  readonly extraInductanceH?: number;
}

/** Blocks of 120° in each line, as a brushless DC drive imposes them. */
export interface BlockCurrent {
  /** Height of the blocks, A, in place of the point's current or torque. */
  readonly dcCurrentA?: number;
  /** How long each edge takes, electrical degrees. */
  readonly commutationDeg: number;
}

/** A file of time and the phase currents, and how to read it. */
export interface RecordedCurrents {
  /** Path of the file, from the study's folder. */
  readonly file: string;
  /** The headings of the phases, in order. Of three phases, one may be `''`, and is then minus the sum of the others. */
  readonly columns?: readonly string[];
  /** The probes' scale, A/V: one number, or one for each phase. A negative one mends a reversed probe. */
  readonly amperesPerVolt?: number | readonly number[];
  /** The fundamental's lead over the back-EMF, electrical degrees. With it, time 0 may be anywhere. */
  readonly currentAngleDeg?: number;
}

/** Give one of `currentPeakA`, `currentRmsA`, `torqueNm`, `rectifier` and `currentWaveform`. */
export interface OperatingPointInput {
  /** Mechanical speed, rpm. May be 0. */
  readonly speedRpm: number;
  /** Amplitude of the phase current's fundamental, A. */
  readonly currentPeakA?: number;
  /** RMS value of the phase current's fundamental, A. */
  readonly currentRmsA?: number;
  /** Torque to deliver, N·m, in place of a current. Negative generates. */
  readonly torqueNm?: number;
  /**
   * Lead over the back-EMF, electrical degrees. 0 motors, positive weakens the field, 180 generates. With `torqueNm`,
   * `'least-current'` finds the angle that needs least current within the inverter's voltage. That is the default for
   * buried and inset magnets. Other rotors take 0 or 180, and weaken the field only if the voltage does not suffice.
   */
  readonly currentAngleDeg?: number | 'least-current';
  /** Time harmonics of the current. */
  readonly harmonics?: readonly Harmonic[];
  /** Adds an inverter's ripple, found from the machine's own impedance. */
  readonly inverter?: Inverter;
  /** Six-step voltage, in place of `inverter`. */
  readonly sixStep?: SixStep;
  /** Makes the current 120° blocks. */
  readonly blockCurrent?: BlockCurrent;
  /** A six-pulse bridge load, in place of a current. */
  readonly rectifier?: Rectifier;
  /**
   * A file of time and the phase currents, in place of a current. With a path alone, the currents are in amperes and
   * time 0 is the peak of phase A's back-EMF.
   */
  readonly currentWaveform?: string | RecordedCurrents;
  /** Amplitude of a fault's current on the negative d axis, A. It enters the demagnetisation margin, and no loss. */
  readonly faultCurrentPeakA?: number;
  /** Share of the duty cycle. Weights need not sum to 1. Default 1. */
  readonly weight?: number;
}

/** An operating point that has been checked, with its waveform turned into harmonics. */
export interface OperatingPoint extends Omit<OperatingPointInput, 'currentWaveform'> {
  readonly weight: number;
  /** Set only to survey a long duty cycle: steel is then solved on a ladder of currents this many times coarser. */
  readonly ladderCoarseness?: number;
}

/** A point's sinusoids, of which those from `firstLine` on are its converter's. */
export interface Lines {
  readonly lines: readonly Line[];
  readonly firstLine: number;
  readonly winding: Winding;
}

/** A machine as its supply sees it. Phasors are phase A's, with angle 0 at the peak of its back-EMF. */
export interface Terminals {
  /** The magnets' flux linkage at the fundamental, V·s. With steel, it is where the tangent meets zero current. */
  readonly magnetLinkage: Complex;
  /** The flux linkage per ampere of the current's mirror image about the q axis, over that of the current itself. */
  readonly saliency: Complex;
  /** Flux linkage per ampere of a line. Its imaginary part is negative, and stands for the rotor's loss. */
  inductance(line: number): Complex;
  /** Mean torque with one current for each line. */
  torque(currents: readonly Complex[]): number;
}

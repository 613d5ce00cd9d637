/**
 * The seam between the field and the eddy currents. A source describes the machine while nothing on the rotor conducts.
 * The eddy-current code asks only what is declared here, and does not know how the source found it.
 *
 * Phasors are peak values in the rotor's frame, at a positive frequency, with θ measured from a north pole's axis.
 * A is the axial vector potential. u = |ln r| grows towards the stator, and an admittance is (∂A/∂u)/(μr·A).
 * A current is given as μ₀ times itself, which has the unit of A.
 */
import type { Complex } from '../math/complex.js';
import type { ModeSeries, PieceModes } from './piece-modes.js';

/** One sinusoid of the phase currents. A point's first line is its fundamental. */
export interface Line {
  /** Multiple of the electrical frequency. Waves are summed as phasors where these make their frequencies equal. */
  readonly order: number;
  readonly angularFrequency: number;
  readonly sequence: number;
  /** 0 if locked to the rotor, else the inverter's carrier group. Different groups never interfere. */
  readonly carrier: number;
  /** A rough amplitude, to judge which of its waves matter among those of its kind. */
  readonly roughPeak: number;
  /** Set on a line that is locked to the rotor if its current follows from a voltage, so that its impedance is needed. */
  readonly needsImpedance?: boolean;
}

/** A wave that falls on the rotor. Its amplitude is that of the current sheet on the rotor's surface that would make it. */
export interface IncidentWave {
  /** It varies as exp(−j·order·θ). */
  readonly order: number;
  /** 0 if its field in the magnets is that of a plain wave. Else the source's own number, from 1, for what it is instead. */
  readonly shape: number;
  /** Index of its rotor harmonic. Waves of one harmonic interfere (Wang 2010, eq. 12). */
  readonly harmonic: number;
  /** Its estimated share of any loss, and of the magnets' loss. The latter is 0 if it does not reach them. */
  readonly share: number;
  readonly magnetShare: number;
}

/** The waves of one operating point. It holds for any cuts and conductivities. */
export interface Spectrum {
  readonly polePairs: number;
  readonly lines: readonly Line[];
  /** Each rotor harmonic's angular frequency, rising. */
  readonly frequencies: readonly number[];
  readonly waves: readonly IncidentWave[];
  /** The interference of two waves counts if the geometric mean of their magnet shares is above this. */
  readonly leastPairShare: number;
  /** The errors of many lines average out, so each wave may then err this many times more. */
  readonly tolerance: number;
}

/** What a current sheet of one order sees, on either side of the sleeve. */
export interface Admittances {
  /** From the rotor's surface towards the stator. */
  readonly gap: number;
  /** From the magnets' face towards the core. Over a conducting hub, it holds with A = 0 on the magnets' back. */
  readonly face: number;
  /** Over a conducting hub, the other two entries of the admittance matrix of the magnets' face and back. */
  readonly mutual: number;
  readonly back: number;
}

/** The orthonormal modes ψ in which the eddy currents of one pole's pieces are expanded. */
export interface Modes {
  readonly count: number;
  /** λ², 1/m². */
  readonly eigenvalues: Float64Array;
  /** For each mode, how often it changes sign through the thickness, and 1 if it stands for many. */
  readonly radialNumbers: Int32Array;
  readonly lumped: Int32Array;
  /** Where the pieces are alike, every mode has a copy in each. Else each piece lists its own, and this is 1. */
  readonly copies: number;
  /** For each mode, the place across the pole of its first copy's piece. */
  readonly places: Int32Array;
  /** If so, a wave that turns the other way has the conjugate overlaps. */
  readonly areReal: boolean;
}

/** Among equal arcs, a plain wave only turns in phase from piece to piece, so one piece's overlaps serve all. */
export interface EqualArcs {
  readonly modes: PieceModes;
  /**
   * ⟨A, ψ⟩ for each mode of a piece centred on θ = 0, under a wave of positive order with A = 1 on the magnets' face.
   * Over a conducting hub the same follows, for A = 1 on their back. The odd modes' factor −j is left out.
   */
  overlaps(order: number): Float64Array;
  /** The same pieces with other modes than a loss needs. */
  refined(refine: (series: ModeSeries) => ModeSeries): ModeCoupling;
}

/** The whole field, or the part that its flux density through the magnets' thickness drives (Nair 2017, section 6.1). */
export type FieldPart = 'whole' | 'radial';

/** The field's coupling to the modes of the magnets' pieces. */
export interface ModeCoupling {
  readonly modes: Modes;
  readonly equalArcs?: EqualArcs;
  /**
   * The complex ⟨A, ψ⟩ of every copy of each mode in turn, under a wave with A = 1 on the magnets' face. Over a
   * conducting hub the same follows, for A = 1 on their back. It holds until the next call.
   */
  pattern(order: number, shape: number, part: FieldPart): Float64Array;
  /**
   * Writes the mutual inductance of the chosen modes of all of a pole's pieces, when the currents change from pole to pole as
   * a wave of order `orderClass` does. It is a complex matrix, whose rows run through the copies of each mode in turn.
   */
  inductance(orderClass: number, chosen: Int32Array, matrix: Float64Array): void;
}

/** The field for one set of currents. */
export interface Excitation {
  /** Complex, for each wave of the spectrum. */
  readonly amplitudes: Float64Array;
  /** With the drag of the loss that each wave's impedance stands for. */
  readonly torque: number;
  /** For each wave, the torque that goes with one more watt of its loss. */
  readonly torquesPerWatt: Float64Array;
  /** Fundamental, half-way up a tooth. */
  readonly toothFluxDensity: number;
  /** Only with steel. */
  readonly peakFluxDensities?: PeakFluxDensities;
}

/** The largest mean over a section of each part, at any rotor position, in the steel's sheets. */
export interface PeakFluxDensities {
  readonly teeth: number;
  readonly tips: number;
  readonly statorYoke: number;
  readonly rotorYoke: number;
}

/** One travelling wave of the field in the gap. */
export interface GapWave {
  /** Positive if the wave overtakes the rotor. */
  readonly order: number;
  readonly angularFrequency: number;
  readonly potential: number;
}

/** The field with the rotor's eddy currents. Terminal phasors are phase A's, with angle 0 at the peak of its back-EMF. */
export interface LoadedField {
  /** The flux linkage at the fundamental that is left without current, V·s. Saturation moves it along the tangent. */
  readonly magnetLinkage: Complex;
  /** The flux linkage per ampere of the current's mirror image about the q axis, over that of the current itself. */
  readonly saliency: Complex;
  /** Flux linkage per ampere of a line. Its imaginary part is negative, and stands for the rotor's loss. */
  inductance(line: number): Complex;
  /** `currents` holds one phasor for each line, in amperes. */
  excite(currents: readonly Complex[]): Excitation;
  gapWaves(currents: readonly Complex[], radius: number): GapWave[];
}

/** The machine turning at one speed and fed with given frequencies. */
export interface TurningField {
  /** The same object whenever it holds the same waves. */
  readonly spectrum: Spectrum;
  readonly coupling: ModeCoupling;
  /** `impedances` holds, for each wave, the complex A on the rotor's surface per unit of its amplitude. */
  load(impedances: Float64Array): LoadedField;
}

/** It is linear in the currents. */
export interface FieldSource {
  /** For any order above 0, whole or not. */
  admittances(order: number): Admittances;
  /** `speed` is mechanical, in rad/s. */
  turning(speed: number, lines: readonly Line[]): TurningField;
}

/** The fundamental current about which a field is linear, and how far from it the true one may lie, in amperes. */
export interface Bias {
  readonly current: Complex;
  readonly spread: number;
}

/** The fundamental's flux linkage near one current, while nothing on the rotor conducts. */
export interface IdleLinkage {
  readonly magnetLinkage: Complex;
  readonly saliency: Complex;
  inductance(sequence: number): number;
}

/** How a field that saturates is brought to a current that is not known beforehand. */
export interface Saturation {
  /** A cheap estimate. */
  roughly(current: Complex): IdleLinkage;
  /** The nearest of a fixed ladder of amplitudes, so that many designs share a field, and the ladder's step there. */
  rung(amplitude: number, coarseness?: number): { readonly amplitude: number; readonly step: number };
}

export interface MachineField {
  about(bias: Bias): FieldSource;
  /** Absent if the field is the same about every current. */
  readonly saturation?: Saturation;
}

/** The `tolerance` of a spectrum with these lines. */
export function toleranceFor(lines: readonly Line[]): number {
  return Math.min(5, Math.max(1, lines.length / 8));
}

export function isFundamental({ order, sequence, carrier }: Line): boolean {
  return carrier === 0 && sequence === 1 && Math.abs(order - 1) < 1e-9;
}

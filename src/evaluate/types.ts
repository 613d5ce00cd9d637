import type { PeakFluxDensities } from '../field/source.js';
import type { Blank } from '../machine/blanks.js';
import type { Machine } from '../machine/types.js';
import type { Harmonic, OperatingPoint } from '../supply/types.js';

export interface Model {
  /** Whether the magnets' eddy currents act back on the field. Without it they are resistance-limited. Default true. */
  readonly reactionField: boolean;
  /** Whether currents must turn at the ends of pieces, sleeve and hub. Without it the problem is 2-D. Default true. */
  readonly endEffects: boolean;
  /** With `iron`: how fine the finite elements are. 2 halves their size and the rotor's step. Default 1. */
  readonly mesh?: number;
}

/** A design that has been checked, with its defaults filled in and its files read. */
export interface Design {
  readonly machine: Machine;
  readonly operatingPoints: readonly OperatingPoint[];
  readonly model: Model;
  /** What was assumed in place of missing input. The result's warnings repeat it. */
  readonly assumptions?: readonly string[];
}

/** What a design and each of its operating points both report. */
export interface Losses {
  /** Magnets, sleeve and hub of the whole rotor, W. */
  readonly totalLossW: number;
  readonly magnetLossW: number;
  readonly sleeveLossW: number;
  readonly hubLossW: number;
  /** Loss in the hottest single piece, W. */
  readonly peakSegmentLossW: number;
  /** The hottest piece's loss per volume, which does not fall just because pieces shrink. */
  readonly peakLossDensityWPerCm3: number;
  /** The hottest piece's loss over the mean piece's (Wang 2010). 1 if there is no loss. */
  readonly peakOverMean: number;
  /** w/2δ: the piece's width over twice the skin depth at `huangFrequencyHz` (Huang 2010, eq. 20). */
  readonly huangRatio: number;
  /** l/2δ: the same for the piece's length. */
  readonly huangAxialRatio: number;
  /** The rotor frequency at or below which 90% of the magnet loss lies, Hz. */
  readonly huangFrequencyHz: number;
  /** Mean torque, with the eddy currents' drag, N·m. */
  readonly torqueNm: number;
}

/** Whether the rotor survives. A design reports the worst of its operating points in each. */
export interface Survival {
  /** With `cooling`: the temperature of the hottest piece, °C. */
  readonly peakTemperatureC?: number;
  /** With `cooling`: the heat transfer from rotor to stator, as given or as found, W/m²K. The least is the worst. */
  readonly gapWPerM2K?: number;
  /** With `cooling`: the air's friction in the gap, W. It is no part of `totalLossW`. */
  readonly windageLossW?: number;
  /** With a coercivity: how far the flux density stays above the knee, T. Below 0 a piece loses remanence for good. */
  readonly demagnetisationMarginT?: number;
  /** With `retention`: the largest hoop stress in each sleeve layer at the overspeed, from the magnets outwards, MPa. */
  readonly sleeveHoopStressMPa?: readonly number[];
  /** With `retention`: the pressure between core and magnets at the overspeed, MPa. */
  readonly contactPressureMPa?: number;
  /** With `retention`: the speed at which that pressure reaches 0. */
  readonly liftOffRpm?: number;
  /** The same three at 20 °C, or at `retention.temperatureC` if that is colder. */
  readonly coldSleeveHoopStressMPa?: readonly number[];
  readonly coldContactPressureMPa?: number;
  readonly coldLiftOffRpm?: number;
  /** The fundamental of the phase current, as given or as found. */
  readonly currentPeakA: number;
  /** The winding's loss in all phases, with the current's harmonics, W. */
  readonly copperLossW?: number;
  /** The resistance of one phase that `copperLossW` rests on, Ω. */
  readonly phaseResistanceOhm?: number;
  /** Whether that resistance was estimated from the slot and a fill factor, and not given. */
  readonly phaseResistanceEstimated?: boolean;
}

/** The magnet loss at one frequency on the rotor (Nair 2017, section 6.2). */
export interface RotorHarmonic {
  /** Cycles per revolution. Absent at standstill. */
  readonly order?: number;
  readonly frequencyHz: number;
  readonly magnetLossW: number;
  /** Mechanical order in space of the wave that loses most at this frequency. */
  readonly spaceOrder: number;
  /** That wave's length at the magnets' mean radius. Cuts across the pole help once pieces are narrower. */
  readonly wavelengthMm: number;
  readonly wavelengthOverWidth: number;
}

export interface PointResult extends Losses, Survival {
  readonly speedRpm: number;
  readonly electricalFrequencyHz: number;
  readonly currentAngleDeg: number;
  /** Fundamental of the phase voltage, V. */
  readonly voltagePeakV: number;
  /** With an inverter: that voltage over half the DC link's. */
  readonly modulationIndex?: number;
  /** With `sixStep`: its DC link, given or found, V. */
  readonly dcLinkV?: number;
  /** With a rectifier: its commutation overlap, as given or as found. */
  readonly overlapDeg?: number;
  /** Fundamental flux density half-way up a tooth, T. */
  readonly toothFluxDensityT: number;
  /** With `iron`: the largest flux density in each part of the steel, without the current's ripple, T. */
  readonly peakFluxDensityT?: PeakFluxDensities;
  /** Watts in one piece, for each place across the hottest pole, trailing edge first, in the row that loses most. */
  readonly segmentLossW: readonly number[];
  /** Mean watts in one piece of each row, from the stack's middle to its end. */
  readonly rowLossW: readonly number[];
  /** Watts in every piece of the hottest pole: a list like `segmentLossW` for each row of `rowLossW`. */
  readonly pieceLossW: readonly (readonly number[])[];
  /** With `cooling`: the mean temperature of each piece of `segmentLossW`, °C. */
  readonly segmentTemperatureC?: readonly number[];
  /** With `cooling.coupled`: the magnets' mean temperature, at which remanence and resistivity were taken, °C. */
  readonly magnetTemperatureC?: number;
  /** With a coercivity: the least flux density along the magnetisation at each place, under load or fault, T. */
  readonly segmentLeastFluxDensityT?: readonly number[];
  /** The current harmonics used. */
  readonly harmonics: readonly Harmonic[];
  /** By falling loss. */
  readonly rotorHarmonics: readonly RotorHarmonic[];
  /** The parts of `magnetLossW` that the radial and the tangential flux density drive (Nair 2017, section 6.1). */
  readonly radialSourceLossW: number;
  readonly tangentialSourceLossW: number;
}

/**
 * One design's result. Losses of the whole rotor are weighted means over the operating points, those of the hottest
 * piece and Huang's ratios are the worst point's, and the torque is the largest magnitude.
 */
export interface Result extends Losses, Survival {
  /** As resolved, with defaults filled in. */
  readonly machine: Machine;
  /** `'ideal'` without `machine.iron`: such iron never saturates. */
  readonly ironModel: 'ideal' | 'steel';
  readonly windingFactor: number;
  /** Remanence at the magnets' temperature, T. With `cooling.coupled`, at the point where it is least. */
  readonly workingRemanenceT: number;
  /** One piece's size; its width is at the mean radius. */
  readonly pieceWidthMm: number;
  readonly pieceLengthMm: number;
  /** The rotor's magnets before they are cut, by size. */
  readonly blanks: readonly Blank[];
  readonly magnetMassKg: number;
  readonly operatingPoints: readonly PointResult[];
  readonly warnings: readonly string[];
}

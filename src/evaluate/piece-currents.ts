/**
 * The eddy currents inside one piece, in space and time (Nair 2017, eqs. 15 to 21, with curvature and reaction).
 * Time 0 is the peak of phase A's back-EMF.
 */
import { modeCurrents } from '../eddy/mode-currents.js';
import { InputError } from '../errors.js';
import { add, type Complex, complex, div, exp, mul, ONE, polar, scale, sqrt, sub, ZERO } from '../math/complex.js';
import { MU0 } from '../math/constants.js';
import { cothRemainder } from '../math/coth.js';
import { logThickness } from '../math/log-radius.js';
import { range } from '../math/numbers.js';
import { legendrePolynomials } from '../math/quadrature.js';
import type { PointSolution } from './solve-point.js';

/** A place in a piece, as shares from 0 to 1. */
export interface PiecePlace {
  /** From the trailing edge. */
  readonly across: number;
  /** From the rotor core towards the gap. */
  readonly through: number;
  /** From one end. */
  readonly along: number;
}

/** A/m², outwards, in the direction of rotation, and along the shaft. */
export interface CurrentDensity {
  readonly radial: number;
  readonly circumferential: number;
  readonly axial: number;
}

/** Each mode's axial series is summed until its terms have fallen by about this factor squared. */
const AXIAL_REACH = 40;

interface Mode {
  /** λ², 1/m². */
  readonly eigenvalue: number;
  /** Across the piece it is cos(rate·θ), or the sine if it is odd. */
  readonly rate: number;
  readonly odd: boolean;
  /** Its Legendre coefficients through the thickness. */
  readonly shape: Float64Array;
}

interface HarmonicCurrents {
  readonly frequency: number;
  readonly diffusion: number;
  /** For each mode, its current density in an endless piece with no field of its own. */
  readonly amplitudes: readonly Complex[];
}

/** What multiplies a mode's gradient for the current across the shaft, and its value for the current along it. */
interface ModeCurrent {
  readonly turning: Complex;
  readonly axial: Complex;
}

/** 1/F, where F = λ²(1 − tanh z/z)/γ² with z = γl/2. */
function amplitudePerMean(eigenvalue: number, diffusion: number, length: number): Complex {
  const endless = complex(1, diffusion / eigenvalue);
  if (length === Infinity) return endless;
  const halfSquared = (length * length) / 4;
  const remainder = cothRemainder(eigenvalue * halfSquared, diffusion * halfSquared);
  return add(endless, div(complex(1 / (eigenvalue * halfSquared)), remainder));
}

function checkTimes(timesS: readonly number[]): void {
  if (Array.isArray(timesS) && timesS.every(Number.isFinite)) return;
  throw new InputError('timesS must be a list of finite times in seconds, such as [0, 1e-4].');
}

export class PieceCurrents {
  private readonly modes: readonly Mode[];
  private readonly harmonics: readonly HarmonicCurrents[];
  /** The piece's length, or infinite in 2-D. */
  private readonly closingLength: number;
  private slice?: { readonly along: number; readonly harmonics: ModeCurrent[][] };

  /** `piece` counts across the hottest pole's hottest row, from 0 at its trailing edge. */
  constructor(
    private readonly solution: PointSolution,
    piece: number,
  ) {
    const { field, excitation, hottestPole, hottestRow } = solution;
    const { rotor } = field.assembly;
    const conducting = field.response.rotor;
    if (!conducting.coupling.equalArcs) {
      throw new InputError("The currents inside a piece are given only for magnet.shape 'arc', without machine.iron.");
    }
    if (!Number.isInteger(piece) || piece < 0 || piece >= rotor.piecesAcross) {
      throw new InputError(`piece is ${piece}, and must be a whole number from 0 to ${rotor.piecesAcross - 1}.`);
    }
    const { endEffects, reactionField, magnetConductivity, magnetPermeability } = conducting.conductors;
    const place = { pole: hottestPole, row: hottestRow, across: piece };
    const { modes, harmonics } = modeCurrents(field.response, excitation, place);
    this.closingLength = endEffects ? rotor.pieceLength : Infinity;
    this.modes = range(modes.count).map((mode) => {
      const { rate, odd, size } = modes.widths[modes.widthOf[mode]];
      const shape = modes.shapes.slice(mode * modes.radialSize, (mode + 1) * modes.radialSize);
      return { eigenvalue: modes.eigenvalues[mode], rate, odd, shape: shape.map((value) => size * value) };
    });
    const ohms = rotor.pieceLength / (2 * magnetConductivity);
    this.harmonics = harmonics.map(({ frequency, currents, resistances }) => {
      const diffusion = reactionField ? frequency * MU0 * magnetPermeability * magnetConductivity : 0;
      // Along the piece, each mode gets the shape that it has between ideal iron, and the size that gives its true loss.
      const amplitudes = currents.map((current, mode) => {
        const perMean = amplitudePerMean(modes.eigenvalues[mode], diffusion, this.closingLength);
        return scale(mul(current, perMean), Math.sqrt(resistances[mode] / (ohms * perMean.re)));
      });
      return { frequency, diffusion, amplitudes };
    });
  }

  /** Each harmonic's modes at one share of the length. The last slice is kept, since a map reads one many times. */
  private sliceAt(along: number): ModeCurrent[][] {
    if (this.slice?.along === along) return this.slice.harmonics;
    const { closingLength } = this;
    const harmonics = this.harmonics.map(({ amplitudes, diffusion }) =>
      amplitudes.map((amplitude, mode) => {
        const square = complex(this.modes[mode].eigenvalue, diffusion);
        const root = sqrt(square);
        const fall = (share: number): Complex =>
          closingLength < Infinity ? exp(scale(root, -share * closingLength)) : ZERO;
        const [near, far, ends] = [fall(1 - along), fall(along), add(ONE, fall(1))];
        return {
          turning: mul(amplitude, div(sub(far, near), mul(root, ends))),
          axial: mul(amplitude, div(scale(sub(ONE, div(add(near, far), ends)), square.re), square)),
        };
      }),
    );
    this.slice = { along, harmonics };
    return harmonics;
  }

  /** The current density at a place, for each time. */
  densityAt(place: PiecePlace, timesS: readonly number[]): CurrentDensity[] {
    checkTimes(timesS);
    const outside = (['across', 'through', 'along'] as const).find((axis) => !(place[axis] >= 0 && place[axis] <= 1));
    if (outside) throw new InputError(`${outside} is ${place[outside]}, and must be a share from 0 to 1.`);
    const { rotor } = this.solution.field.assembly;
    const depth = logThickness(rotor.core, rotor.magnetFace);
    const size = this.modes[0].shape.length;
    const radius = rotor.core + place.through * (rotor.magnetFace - rotor.core);
    const values = legendrePolynomials((2 * Math.abs(Math.log(radius / rotor.core))) / depth - 1, size);
    const slopes = new Float64Array(size);
    for (let n = 1; n < size; n++)
      slopes[n] = (slopes[n - 2] ?? 0) + ((2 * n - 1) * values[n - 1] * 2 * rotor.side) / (depth * radius);
    const angle = (place.across - 0.5) * rotor.pieceArc;
    const shapes = this.modes.map(({ rate, odd, shape }) => {
      const through = (basis: Float64Array): number => basis.reduce((total, p, j) => total + p * shape[j], 0);
      const phase = rate * angle - (odd ? Math.PI / 2 : 0);
      return [
        through(slopes) * Math.cos(phase),
        (-through(values) * rate * Math.sin(phase)) / radius,
        through(values) * Math.cos(phase),
      ];
    });

    const phasors = this.sliceAt(place.along).map((modes) =>
      (['turning', 'turning', 'axial'] as const).map((profile, i) => {
        let [re, im] = [0, 0];
        for (let mode = 0; mode < modes.length; mode++) {
          re += modes[mode][profile].re * shapes[mode][i];
          im += modes[mode][profile].im * shapes[mode][i];
        }
        return complex(re, im);
      }),
    );
    return timesS.map((time) => {
      const [radial, circumferential, axial] = range(3).map((i) =>
        this.harmonics.reduce(
          (total, { frequency }, harmonic) => total + mul(phasors[harmonic][i], polar(1, frequency * time)).re,
          0,
        ),
      );
      return { radial, circumferential, axial };
    });
  }

  /** The piece's loss at each time, W. Modes and axial harmonics are orthogonal, so their squares add. */
  lossAt(timesS: readonly number[]): number[] {
    checkTimes(timesS);
    const { rotor, machine } = this.solution.field.assembly;
    const { harmonics, closingLength } = this;
    const turns = timesS.map((time) => harmonics.map(({ frequency }) => polar(1, frequency * time)));
    const losses = timesS.map(() => 0);
    this.modes.forEach(({ eigenvalue }, mode) => {
      const last =
        closingLength < Infinity
          ? AXIAL_REACH * Math.max(1, Math.min(100, (Math.sqrt(eigenvalue) * closingLength) / Math.PI))
          : 1;
      // Neighbouring axial harmonics differ little once their number is high, so they are summed in bins.
      for (let first = 1; first <= last;) {
        const next = first + 2 * Math.ceil(first / 12);
        const number = Math.sqrt(first * (next - 2));
        const weight =
          closingLength === Infinity
            ? 1
            : (8 / Math.PI ** 2) * range((next - first) / 2).reduce((total, i) => total + 1 / (first + 2 * i) ** 2, 0);
        const stiffness = eigenvalue + ((number * Math.PI) / closingLength) ** 2;
        const currents = harmonics.map(({ amplitudes, diffusion }) =>
          div(amplitudes[mode], complex(stiffness, diffusion)),
        );
        turns.forEach((turn, i) => {
          let current = 0;
          for (let harmonic = 0; harmonic < harmonics.length; harmonic++)
            current += currents[harmonic].re * turn[harmonic].re - currents[harmonic].im * turn[harmonic].im;
          losses[i] += weight * eigenvalue * stiffness * current * current;
        });
        first = next;
      }
    });
    return losses.map((loss) => loss * rotor.pieceLength * machine.magnet.resistivityOhmM);
  }
}

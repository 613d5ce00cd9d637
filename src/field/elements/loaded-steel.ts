/**
 * The field in saturated steel with the rotor's eddy currents. The finite elements give the linkages while nothing
 * conducts. By reciprocity, each wave's eddy currents add to them what that wave's change of impedance says.
 */
import { InputError } from '../../errors.js';
import type { Symmetry } from '../../machine/symmetry.js';
import { abs, abs2, add, type Complex, complex, conj, div, mul, scale, sub, ZERO } from '../../math/complex.js';
import { MU0 } from '../../math/constants.js';
import {
  type Excitation,
  type GapWave,
  type IdleLinkage,
  isFundamental,
  type Line,
  type LoadedField,
} from '../source.js';
import { addTo, entry, type Offset, PER_DRIVE, PER_MIRRORED_DRIVE, valueAt } from './linearised.js';
import type { Linkages } from './linkages.js';
import type { PatternWaves } from './pattern-waves.js';

/** How a design differs from the field that was solved for it, and how that field's numbers become SI. */
export interface FieldScale {
  readonly symmetry: Symmetry;
  readonly phases: number;
  readonly length: number;
  readonly drivePerAmpere: number;
  /** The current that was solved, and the change of remanence from the solved one. */
  readonly bias: Complex;
  readonly remanence: number;
  readonly stackingFactor: number;
  /** A tooth's flux density per unit of the working wave's A. */
  readonly toothFactor: number;
}

/** Turns a linkage of linkages.ts into V·s. */
const perLinkage = ({ length, drivePerAmpere, phases }: FieldScale): number =>
  (2 * length * drivePerAmpere) / (MU0 * phases);

const patternOf = ({ patterns }: Symmetry, sequence: number): number =>
  patterns.findIndex((pattern) => pattern.sequence === Math.abs(sequence));

export function idleLinkage({ fundamental, inductances }: Linkages, units: FieldScale): IdleLinkage {
  const { bias, remanence, drivePerAmpere, symmetry } = units;
  return {
    magnetLinkage: scale(valueAt(fundamental, { drive: scale(bias, -drivePerAmpere), remanence }), perLinkage(units)),
    saliency: div(entry(fundamental, PER_MIRRORED_DRIVE), entry(fundamental, PER_DRIVE)),
    inductance: (sequence) => inductances[patternOf(symmetry, sequence)] * drivePerAmpere * perLinkage(units),
  };
}

export class LoadedSteel implements LoadedField {
  readonly magnetLinkage: Complex;
  readonly saliency: Complex;
  private readonly idle: IdleLinkage;
  private readonly lines: readonly Line[];
  /** For each wave, what the eddy currents add to its impedance. */
  private readonly changes: Float64Array;
  private readonly inductances: Float64Array;

  constructor(
    private readonly waves: PatternWaves,
    private readonly units: FieldScale,
    impedances: Float64Array,
  ) {
    const { field, plan } = waves.input;
    const { bias, remanence, drivePerAmpere } = units;
    const idle = (this.idle = idleLinkage(field.linkages, units));
    this.lines = plan.spectrum.lines;
    const changes = (this.changes = impedances.slice());
    waves.idleImpedances.forEach((impedance, wave) => (changes[2 * wave] -= impedance));

    const perWave = Math.PI * perLinkage(units);
    const inductances = (this.inductances = new Float64Array(2 * this.lines.length));
    this.lines.forEach(({ sequence }, line) => (inductances[2 * line] = idle.inductance(sequence)));
    for (const { wave, line, reversed, amplitude } of waves.lineFeeds) {
      const weight = perWave * drivePerAmpere * abs2(amplitude);
      inductances[2 * line] += weight * changes[2 * wave];
      inductances[2 * line + 1] += (reversed ? -weight : weight) * changes[2 * wave + 1];
    }

    let linkage = idle.magnetLinkage;
    for (const { wave, amplitude, perTesla, perDrive, perMirroredDrive } of waves.mainFeeds) {
      const returned = scale(mul(entry(changes, wave), add(amplitude, scale(perTesla, remanence))), perWave);
      linkage = add(linkage, add(mul(conj(perDrive), returned), mul(perMirroredDrive, conj(returned))));
    }
    const ofBias = sub(this.inductance(0), complex(idle.inductance(1)));
    this.saliency = idle.saliency;
    this.magnetLinkage = sub(linkage, mul(ofBias, add(bias, mul(idle.saliency, conj(bias)))));
  }

  inductance(line: number): Complex {
    return entry(this.inductances, line);
  }

  /** While nothing conducts: the fundamental's, and that of each harmonic current that is locked to the rotor. */
  private idleTorque(fundamental: Complex, currents: readonly Complex[]): number {
    const { idle, units, lines } = this;
    const { motional, highestMotional } = this.waves.input.field.linkages;
    const effective = add(fundamental, mul(idle.saliency, conj(fundamental)));
    const linkage = add(idle.magnetLinkage, scale(effective, idle.inductance(1)));
    let torque = -units.symmetry.polePairs * mul(linkage, conj(fundamental)).im;
    for (let line = 1; line < lines.length && lines[line].carrier === 0; line++) {
      const { order, sequence } = lines[line];
      const place = (Math.sign(sequence) * order + highestMotional) / 2;
      if (isFundamental(lines[line]) || Math.abs(place - Math.round(place)) > 1e-9 || order > highestMotional) continue;
      const harmonic = entry(motional[patternOf(units.symmetry, sequence)], Math.round(place));
      torque += perLinkage(units) * mul(harmonic, sequence < 0 ? currents[line] : conj(currents[line])).re;
    }
    return (units.phases * torque) / 2;
  }

  /** Each wave's amplitude, and j times its change as the rotor turns at constant current. */
  private amplitudesOf(currents: readonly Complex[]): { amplitudes: Float64Array; slopes: Float64Array } {
    const { bias, remanence, drivePerAmpere, symmetry } = this.units;
    const [amplitudes, slopes] = [new Float64Array(this.changes.length), new Float64Array(this.changes.length)];
    const drive = scale(bias, drivePerAmpere * symmetry.polePairs);
    for (const { wave, cycles, amplitude, perTesla, perDrive, perMirroredDrive } of this.waves.mainFeeds) {
      const own = add(amplitude, scale(perTesla, remanence));
      addTo(amplitudes, wave, own);
      addTo(slopes, wave, sub(sub(mul(perDrive, drive), mul(perMirroredDrive, conj(drive))), scale(own, cycles)));
    }
    const fromBias = sub(currents[0], bias);
    for (const { wave, line, reversed, amplitude, order } of this.waves.lineFeeds) {
      const current = line === 0 ? fromBias : currents[line];
      const currentIm = reversed ? -current.im : current.im;
      const re = drivePerAmpere * (amplitude.re * current.re - amplitude.im * currentIm);
      const im = drivePerAmpere * (amplitude.re * currentIm + amplitude.im * current.re);
      amplitudes[2 * wave] += re;
      amplitudes[2 * wave + 1] += im;
      slopes[2 * wave] += order * re;
      slopes[2 * wave + 1] += order * im;
    }
    return { amplitudes, slopes };
  }

  excite(currents: readonly Complex[]): Excitation {
    const { units, changes, lines } = this;
    const { field, plan } = this.waves.input;
    const { waves, frequencies } = plan.spectrum;
    const { amplitudes, slopes } = this.amplitudesOf(currents);
    const torquesPerWatt = new Float64Array(waves.length);
    let drag = 0;
    for (let wave = 0, at = 0; wave < waves.length; wave++, at += 2) {
      const inPhase = slopes[at] * amplitudes[at] + slopes[at + 1] * amplitudes[at + 1];
      const inQuadrature = slopes[at] * amplitudes[at + 1] - slopes[at + 1] * amplitudes[at];
      const square = amplitudes[at] * amplitudes[at] + amplitudes[at + 1] * amplitudes[at + 1];
      drag -= changes[at] * inQuadrature + changes[at + 1] * inPhase;
      if (square > 0) torquesPerWatt[wave] = inPhase / (square * frequencies[waves[wave].harmonic]);
    }
    const fundamental = lines.reduce((total, line, i) => (isFundamental(line) ? add(total, currents[i]) : total), ZERO);
    const offset: Offset = {
      drive: scale(sub(fundamental, units.bias), units.drivePerAmpere),
      remanence: units.remanence,
    };
    const peak = (part: keyof typeof field.peaks): number =>
      valueAt(field.peaks[part], offset).re / units.stackingFactor;
    return {
      amplitudes,
      torque: this.idleTorque(fundamental, currents) + (Math.PI * units.length * drag) / MU0,
      torquesPerWatt,
      toothFluxDensity: units.toothFactor * abs(valueAt(field.linkages.workingWave, offset)),
      peakFluxDensities: {
        teeth: peak('teeth'),
        tips: peak('tips'),
        statorYoke: peak('statorYoke'),
        rotorYoke: peak('rotorYoke'),
      },
    };
  }

  gapWaves(): GapWave[] {
    throw new InputError('The waves in the gap are given only for a machine without machine.iron.');
  }
}

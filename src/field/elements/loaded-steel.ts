/**
 * The field in saturated steel with the rotor's eddy currents. The finite elements give the linkages while nothing
 * conducts. By reciprocity, each wave's eddy currents add to them what that wave's change of impedance says.
 */
import { InputError } from '../../errors.js';
import type { Symmetry } from '../../machine/symmetry.js';
import { abs, add, type Complex, complex, conj, div, mul, scale, sub, ZERO } from '../../math/complex.js';
import { MU0 } from '../../math/constants.js';
import {
  type Excitation,
  type GapWave,
  type IdleLinkage,
  isFundamental,
  type Line,
  type LoadedField,
} from '../source.js';
import { entry, type Offset, PER_DRIVE, PER_MIRRORED_DRIVE, valueAt } from './linearised.js';
import type { Linkages } from './linkages.js';
import type { PatternWaves } from './pattern-waves.js';
import { WaveAmplitudes } from './wave-amplitudes.js';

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
  private readonly amplitudes: WaveAmplitudes;
  private readonly inductances: readonly Complex[];

  constructor(
    private readonly waves: PatternWaves,
    private readonly units: FieldScale,
    impedances: Float64Array,
  ) {
    const { field, plan } = waves.input;
    const { bias, remanence, drivePerAmpere } = units;
    const idle = (this.idle = idleLinkage(field.linkages, units));
    this.lines = plan.spectrum.lines;
    const changes = impedances.slice();
    for (let wave = 0; wave < waves.idleImpedances.length; wave++) changes[2 * wave] -= waves.idleImpedances[wave];
    this.amplitudes = new WaveAmplitudes(waves.arrays, changes, remanence);

    const perWave = Math.PI * perLinkage(units);
    this.inductances = this.lines.map(({ sequence }, line) =>
      add(complex(idle.inductance(sequence)), scale(this.amplitudes.lineReaction(line), perWave * drivePerAmpere)),
    );
    const linkage = add(idle.magnetLinkage, scale(this.amplitudes.mainReaction(), perWave));
    const ofBias = sub(this.inductance(0), complex(idle.inductance(1)));
    this.saliency = idle.saliency;
    this.magnetLinkage = sub(linkage, mul(ofBias, add(bias, mul(idle.saliency, conj(bias)))));
  }

  inductance(line: number): Complex {
    return this.inductances[line];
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

  excite(currents: readonly Complex[]): Excitation {
    const { units, lines } = this;
    const { field } = this.waves.input;
    const drives = currents.map((current, line) =>
      scale(line === 0 ? sub(current, units.bias) : current, units.drivePerAmpere),
    );
    const turning = mul(units.bias, complex(0, units.symmetry.polePairs * units.drivePerAmpere));
    const { amplitudes, torquesPerWatt, drag } = this.amplitudes.under(turning, drives);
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

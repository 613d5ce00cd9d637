/**
 * The voltage spectrum of naturally sampled two-level PWM, in units of half the DC link.
 *
 * A leg with reference r(x) gives r + Σ g_m·cos(m·carrier), with g_m = 4/(mπ)·sin(mπ(1 + r)/2), and the Fourier series
 * of g_m in x gives the sidebands. Loss in small pieces follows the voltage's square, whose sum over the carrier groups
 * converges only as 1/m. So beyond the groups that are listed line by line, all the rest is kept too, in a few bands:
 * each is a pair of lines with its groups' power along, and across, the fundamental voltage.
 */
import { sequencesOf, type Winding } from '../machine/winding.js';
import { abs, type Complex, complex, polar, scale, total } from '../math/complex.js';
import { TWO_PI } from '../math/constants.js';
import { range, sum } from '../math/numbers.js';
import type { Inverter } from './types.js';

export type Modulation = NonNullable<Inverter['modulation']>;

export interface Sideband {
  /** Its frequency is `multiple` times the carrier's plus `side` times the fundamental's. */
  readonly multiple: number;
  readonly side: number;
  readonly sequence: number;
  /** Its carrier group, or the first of its band. */
  readonly group: number;
  /** The part of a leg's voltage that is in this sequence. */
  readonly projection: Complex;
}

const LISTED_GROUPS = 4;
/** The first group of each band. The last band has no end. */
const BANDS = [5, 7, 11, 21, 51];
/** The spectrum is tabulated at these steps of the modulation index's square root. */
const ROOT_STEP = 1 / 256;
/** Samples in a quarter period. The corners of space-vector references fall between them. */
const QUARTER_SAMPLES = 90;
const SECTOR_SAMPLES = 48;

/** Phases that share a star point and a bridge. */
export function legsOf({ phases }: Pick<Winding, 'phases'>): number {
  return phases === 6 ? 3 : phases;
}

export function highestModulation(modulation: Modulation, legs: number): number {
  return modulation === 'sine' ? 1 : 1 / Math.cos(Math.PI / (2 * legs));
}

/** The geometric mean of a band's groups, weighted by their typical power. */
function bandMultiple(band: number): number {
  if (band === BANDS.length - 1) return Math.E * (BANDS[band] - 0.5);
  const groups = range(BANDS[band + 1]).slice(BANDS[band]);
  return Math.exp(sum(groups.map((m) => Math.log(m) / m ** 2)) / sum(groups.map((m) => 1 / m ** 2)));
}

/** Writes g_m for a leg's reference, by Chebyshev's recurrence for the sines. */
function carrierGroups(reference: number, groups: Float64Array): void {
  const halfWidth = (Math.PI * (1 + reference)) / 2;
  const twoCos = 2 * Math.cos(halfWidth);
  for (let m = 1, before = 0, sine = (4 * Math.sin(halfWidth)) / Math.PI; m < groups.length; m++) {
    groups[m] = sine / m;
    const next = twoCos * sine - before;
    before = sine;
    sine = next;
  }
}

/** Writes Σ g_m(a)·g_m(b) over each band. The first also takes the groups below it, and the last what is left of the `whole`. */
function sumByBand(a: Float64Array, b: Float64Array, whole: number, sums: Float64Array): void {
  let rest = whole;
  for (let band = 0, m = 1; band + 1 < BANDS.length; band++) {
    let total = 0;
    for (; m < BANDS[band + 1]; m++) total += a[m] * b[m];
    rest -= sums[band] = total;
  }
  sums[BANDS.length - 1] = rest;
}

export class PwmSpectrum {
  readonly sidebands: readonly Sideband[];
  private readonly listed: Sideband[] = [];
  private readonly table = new Map<number, Float64Array>();

  constructor(
    private readonly modulation: Modulation,
    private readonly winding: Winding,
  ) {
    const sequences = sequencesOf(winding).flatMap((sequence) => [sequence, -sequence]);
    for (let group = 1; group <= LISTED_GROUPS; group++) {
      const widest = modulation === 'sine' ? 2 * group + 3 : group + 9;
      for (let side = -widest; side <= widest; side++) {
        // Half-wave symmetry leaves only sidebands whose group and side sum to an odd number.
        for (const sequence of (group + side) % 2 === 0 ? [] : sequences) {
          const projection = scale(
            total(winding.phaseLags.map((lag) => polar(1, (sequence - side) * lag))),
            1 / winding.phases,
          );
          if (abs(projection) > 1e-9) this.listed.push({ multiple: group, side, sequence, group, projection });
        }
      }
    }
    const bands = BANDS.flatMap((group, band) =>
      sequences.map((sequence) => ({
        multiple: bandMultiple(band),
        side: sequence,
        sequence,
        group,
        projection: complex(1),
      })),
    );
    this.sidebands = [...this.listed, ...bands];
  }

  /** Each sideband's signed amplitude in a leg, with the fundamental voltage at phase 0. */
  amplitudes(index: number): number[] {
    const position = Math.sqrt(index) / ROOT_STEP;
    const node = Math.floor(position);
    const below = this.atNode(node);
    const above = position === node ? below : this.atNode(node + 1);
    const share = (position * position - node * node) / (2 * node + 1);
    const values: number[] = [];
    for (let i = 0; i < below.length; i++) values.push(below[i] + share * (above[i] - below[i]));
    // A band's two places hold its power and its lines' product until here.
    for (let i = this.listed.length; i < values.length; i += 2) {
      const along = Math.sqrt(Math.max(0, 2 * (values[i] + values[i + 1])));
      const across = Math.sqrt(Math.max(0, 2 * (values[i] - values[i + 1])));
      values[i] = (along + across) / 2;
      values[i + 1] = (along - across) / 2;
    }
    return values;
  }

  private atNode(node: number): Float64Array {
    let values = this.table.get(node);
    if (!values) {
      values = new Float64Array(this.sidebands.length);
      if (node > 0) this.addBands((node * ROOT_STEP) ** 2, this.addListed((node * ROOT_STEP) ** 2, values));
      this.table.set(node, values);
    }
    return values;
  }

  /** Space-vector modulation centres a bridge's references between the rails. */
  private reference(index: number, angle: number): number {
    if (this.modulation === 'sine') return index * Math.cos(angle);
    const legs = legsOf(this.winding);
    // With an odd number of legs, the highest and the lowest are those nearest to the angles 0 and π.
    const pitch = TWO_PI / legs;
    const offPeak = (from: number): number => Math.cos(from - pitch * Math.round(from / pitch));
    return index * (Math.cos(angle) - (offPeak(angle) - offPeak(angle - Math.PI)) / 2);
  }

  private addListed(index: number, values: Float64Array): Float64Array {
    const groups = new Float64Array(LISTED_GROUPS + 1);
    for (let sample = 0; sample < QUARTER_SAMPLES; sample++) {
      const angle = ((sample + 0.5) * Math.PI) / (2 * QUARTER_SAMPLES);
      carrierGroups(this.reference(index, angle), groups);
      for (let i = 0; i < this.listed.length; i++) {
        values[i] += (groups[this.listed[i].group] * Math.cos(this.listed[i].side * angle)) / QUARTER_SAMPLES;
      }
    }
    return values;
  }

  private addBands(index: number, values: Float64Array): void {
    const { phaseLags, phases } = this.winding;
    const sequences = sequencesOf(this.winding);
    const place = (band: number, s: number): number => this.listed.length + 2 * (band * sequences.length + s);
    const groups = phaseLags.map(() => new Float64Array(BANDS[BANDS.length - 1]));
    const products = new Float64Array(BANDS.length);
    for (let sample = 0; sample < SECTOR_SAMPLES; sample++) {
      const angle = ((sample + 0.5) * Math.PI) / (legsOf(this.winding) * SECTOR_SAMPLES);
      const references = phaseLags.map((lag) => this.reference(index, angle - lag));
      references.forEach((reference, leg) => carrierGroups(reference, groups[leg]));
      for (let a = 0; a < phases; a++) {
        for (let b = a; b < phases; b++) {
          // The sum over all groups has a closed form, since both legs switch on one carrier.
          const whole = 2 * (1 - Math.abs(references[a] - references[b]) - references[a] * references[b]);
          sumByBand(groups[a], groups[b], whole, products);
          const weight = (a === b ? 1 : 2) / (phases * phases * SECTOR_SAMPLES);
          for (let s = 0; s < sequences.length; s++) {
            const power = weight * Math.cos(sequences[s] * (phaseLags[a] - phaseLags[b]));
            const product = sequences[s] === 1 ? weight * Math.cos(phaseLags[a] + phaseLags[b] - 2 * angle) : 0;
            for (let band = 0; band < BANDS.length; band++) {
              values[place(band, s)] += power * products[band];
              values[place(band, s) + 1] += product * products[band];
            }
          }
        }
      }
    }
    // The first band began with all the lower groups, and keeps what their listed lines leave.
    this.listed.forEach(({ group, side, sequence, projection }, i) => {
      if (sequence < 0) return;
      values[place(0, sequences.indexOf(sequence))] -= (values[i] * abs(projection)) ** 2;
      const j = this.listed.findIndex(
        (other) => other.group === group && other.side === side - 2 && other.sequence === -1,
      );
      if (sequence === 1 && j >= 0) values[place(0, 0) + 1] -= values[i] * values[j] * abs(projection) ** 2;
    });
  }
}

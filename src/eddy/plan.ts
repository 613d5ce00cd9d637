/**
 * Which responses of the rotor an operating point needs. The rotor answers nearby frequencies alike, so its harmonics
 * are gathered into bands, and each band is solved once, at the frequency of its strongest harmonic.
 */
import { InputError } from '../errors.js';
import type { Spectrum } from '../field/source.js';
import { gcd, modulo, range } from '../math/numbers.js';

/** The waves of one order in one band. */
export interface BandWave {
  /** Among those of all bands. */
  readonly index: number;
  readonly order: number;
  share: number;
  reachesMagnets: boolean;
}

/** Two band waves whose product enters the loss. They may be the same. */
export interface WavePair {
  readonly index: number;
  readonly first: BandWave;
  readonly second: BandWave;
}

/**
 * Waves that interfere, or that the pieces scatter into each other. The pieces repeat from pole to pole, so they scatter
 * only within a class, order mod poles. A group holds one class, unless the current makes the poles differ.
 */
export interface WaveGroup {
  readonly waves: BandWave[];
  readonly pairs: WavePair[];
}

export interface Band {
  readonly frequency: number;
  readonly groups: readonly WaveGroup[];
}

export interface EddyPlan {
  readonly spectrum: Spectrum;
  readonly bands: readonly Band[];
  readonly bandWaves: readonly BandWave[];
  readonly pairs: readonly WavePair[];
  /** For each wave of the spectrum, its band wave, its pair with itself, and its frequency over its band's. */
  readonly bandWaveOf: Int32Array;
  readonly ownPairOf: Int32Array;
  readonly detuning: Float64Array;
  /** Three numbers for each two waves that interfere: their indices in the spectrum, and their pair's. */
  readonly interferences: Int32Array;
  /** How many poles differ in their loss: 1, unless the current has even or fractional harmonics. */
  readonly distinctPoles: number;
}

/** A harmonic joins a band if its share of the loss times its distance in ln ω is below this. */
const BAND_ERROR = 2e-3;
const WIDEST_BAND = 0.5;
/** A design that needs more would take minutes and gigabytes, and is refused. */
const MOST_INTERFERENCES = 3e6;

/** Each harmonic's band, and each band's frequency. */
function gatherBands({ frequencies, waves }: Spectrum, scale: number): { bandOf: number[]; centres: number[] } {
  const shares = frequencies.map(() => 0);
  for (const { harmonic, share } of waves) shares[harmonic] += share;
  const centres: number[] = [];
  const nearest = (frequency: number): { band: number; distance: number } =>
    centres.reduce(
      (best, centre, band) => {
        const distance = Math.abs(Math.log(frequency / centre));
        return distance < best.distance ? { band, distance } : best;
      },
      { band: -1, distance: Infinity },
    );
  for (const harmonic of range(shares.length).sort((a, b) => shares[b] - shares[a])) {
    const { distance } = nearest(frequencies[harmonic]);
    const isFar = distance > WIDEST_BAND / scale || distance * shares[harmonic] > BAND_ERROR / scale ** 3;
    if (isFar) centres.push(frequencies[harmonic]);
  }
  return { bandOf: frequencies.map((frequency) => nearest(frequency).band), centres };
}

/** The indices of each two waves whose interference counts, in one flat list. */
function interferingWaves({ frequencies, waves, leastPairShare }: Spectrum, scale: number): number[] {
  const byHarmonic = frequencies.map((): number[] => []);
  waves.forEach(({ harmonic, magnetShare }, wave) => magnetShare > 0 && byHarmonic[harmonic].push(wave));
  const most = MOST_INTERFERENCES * scale ** 4;
  const found: number[] = [];
  for (const byShare of byHarmonic) {
    byShare.sort((a, b) => waves[b].magnetShare - waves[a].magnetShare);
    byShare.forEach((strong, rank) => {
      const least = leastPairShare ** 2 / waves[strong].magnetShare;
      for (let i = rank + 1; i < byShare.length && waves[byShare[i]].magnetShare >= least; i++)
        found.push(strong, byShare[i]);
      if (found.length > 2 * most) {
        throw new InputError(
          `speedRpm and the currents give this machine more pairs of waves than the limit of ${most}. ` +
            'Check machine.airGapMm, which is very small against the pole, or give fewer harmonics.',
        );
      }
    });
  }
  return found;
}

/** The entry under a key, which is made on first use. */
function entryOf<Value>(map: Map<number, Value>, key: number, make: () => Value): Value {
  let value = map.get(key);
  if (value === undefined) map.set(key, (value = make()));
  return value;
}

/** `scale` 2 halves the bands, as a check of convergence. */
export function planEddyCurrents({ spectrum, scale }: { spectrum: Spectrum; scale: number }): EddyPlan {
  const { waves, frequencies } = spectrum;
  const poles = 2 * spectrum.polePairs;
  const interfering = interferingWaves(spectrum, scale);
  const { bandOf, centres } = gatherBands(spectrum, scale);
  const mixesClasses = centres.map(() => false);
  let commonOrder = poles;
  for (let at = 0; at < interfering.length; at += 2) {
    const [a, b] = [waves[interfering[at]], waves[interfering[at + 1]]];
    commonOrder = gcd(commonOrder, a.order - b.order);
    if ((a.order - b.order) % poles !== 0) mixesClasses[bandOf[a.harmonic]] = true;
  }

  const groups = centres.map(() => new Map<number, WaveGroup>());
  const byOrder = centres.map(() => new Map<number, BandWave>());
  const bandWaves: BandWave[] = [];
  const groupOf: WaveGroup[] = [];
  const bandWaveOf = Int32Array.from(waves, ({ order, harmonic, share, magnetShare }) => {
    const band = bandOf[harmonic];
    const bandWave = entryOf(byOrder[band], order, () => {
      const made = { index: bandWaves.length, order, share: 0, reachesMagnets: false };
      const key = mixesClasses[band] ? 0 : modulo(order, poles);
      groupOf[made.index] = entryOf(groups[band], key, () => ({ waves: [], pairs: [] }));
      groupOf[made.index].waves.push(made);
      return (bandWaves[made.index] = made);
    });
    bandWave.share += share;
    bandWave.reachesMagnets ||= magnetShare > 0;
    return bandWave.index;
  });

  const pairs: WavePair[] = [];
  const pairByWaves = new Map<number, number>();
  const pairOf = (a: number, b: number): number =>
    entryOf(pairByWaves, a * bandWaves.length + b, () => {
      const pair = { index: pairs.length, first: bandWaves[a], second: bandWaves[b] };
      groupOf[a].pairs.push(pair);
      return pairs.push(pair) - 1;
    });
  const ownPairOf = bandWaveOf.map((bandWave) => pairOf(bandWave, bandWave));
  const interferences = new Int32Array(1.5 * interfering.length);
  for (let from = 0, to = 0; from < interfering.length; from += 2, to += 3) {
    const swap = Number(bandWaveOf[interfering[from]] > bandWaveOf[interfering[from + 1]]);
    const [a, b] = [interfering[from + swap], interfering[from + 1 - swap]];
    interferences.set([a, b, pairOf(bandWaveOf[a], bandWaveOf[b])], to);
  }
  return {
    spectrum,
    bands: centres.map((frequency, band) => ({ frequency, groups: [...groups[band].values()] })),
    bandWaves,
    pairs,
    bandWaveOf,
    ownPairOf,
    detuning: Float64Array.from(waves, ({ harmonic }) => frequencies[harmonic] / centres[bandOf[harmonic]]),
    interferences,
    distinctPoles: poles / commonOrder,
  };
}

/** Which answers of the rotor an operating point needs, laid out for the kernel. It holds for any cuts and conductivities. */
import { InputError } from '../errors.js';
import type { Spectrum } from '../field/source.js';
import { gcd, largest, modulo, range } from '../math/numbers.js';
import { type BandWave, gatherBands } from './bands.js';

/**
 * A band's waves fall into groups that interfere, or that the pieces scatter into each other. The pieces repeat from
 * pole to pole, so they scatter only within a class, order mod poles. A group holds one class, unless the current makes
 * the poles differ. A pair is two band waves of one group whose product enters the loss. They may be the same.
 */
export type PlanArrays = {
  readonly tolerance: number;
  readonly highestOrder: number;
  readonly bandCount: number;
  readonly bandFrequencies: Float64Array;
  /** Where each band's groups begin, and each group's band waves and pairs. */
  readonly bandStarts: Int32Array;
  readonly groupWaveStarts: Int32Array;
  readonly groupPairStarts: Int32Array;
  readonly bandWaveOrders: Int32Array;
  readonly bandWaveShapes: Int32Array;
  readonly highestShape: number;
  readonly bandWaveShares: Float64Array;
  readonly reachesMagnets: Int32Array;
  /** Each pair's two band waves. */
  readonly pairWaves: Int32Array;
  readonly harmonicCount: number;
  /** For each wave of the spectrum: its harmonic, its angular frequency, and that over its band's. */
  readonly waveCount: number;
  readonly waveHarmonics: Int32Array;
  readonly waveFrequencies: Float64Array;
  readonly detunings: Float64Array;
  /** The terms of the loss, as two waves and their pair: each wave with itself, and then those that interfere. */
  readonly termCount: number;
  readonly terms: Int32Array;
};

export interface EddyPlan {
  readonly spectrum: Spectrum;
  readonly arrays: PlanArrays;
  /** For each wave of the spectrum, the index of its band wave. */
  readonly bandWaveOf: Int32Array;
  /** How many poles differ in their loss: 1, unless the current has even or fractional harmonics. */
  readonly distinctPoles: number;
}

/** A design that needs more would take minutes and gigabytes, and is refused. */
const MOST_TERMS = 3e6;

/** The indices of each two waves whose interference counts, in one flat list. */
function interferingWaves({ frequencies, waves, leastPairShare }: Spectrum, most: number): number[] {
  const byHarmonic = frequencies.map((): number[] => []);
  waves.forEach(({ harmonic, magnetShare }, wave) => magnetShare > 0 && byHarmonic[harmonic].push(wave));
  const found: number[] = [];
  for (const byShare of byHarmonic) {
    byShare.sort((a, b) => waves[b].magnetShare - waves[a].magnetShare);
    byShare.forEach((strong, rank) => {
      const least = leastPairShare ** 2 / waves[strong].magnetShare;
      for (let i = rank + 1; i < byShare.length && waves[byShare[i]].magnetShare >= least; i++)
        found.push(strong, byShare[i]);
    });
    if (found.length > 2 * most) break;
  }
  return found;
}

/** Where each run of equal keys begins, and where the last one ends. The keys rise from 0 without a gap. */
function startsOf(keys: readonly number[]): Int32Array {
  const starts = new Int32Array((keys.at(-1) ?? -1) + 2);
  keys.forEach((key, i) => (starts[key + 1] = i + 1));
  return starts;
}

export interface PlanInput {
  readonly spectrum: Spectrum;
  /** 2 halves the bands, as a check of convergence. */
  readonly scale: number;
  /** Over a conducting hub, two waves have a term for each pair of the magnets' sides. */
  readonly hubConducts: boolean;
}

export function planEddyCurrents({ spectrum, scale, hubConducts }: PlanInput): EddyPlan {
  const { waves, frequencies } = spectrum;
  const poles = 2 * spectrum.polePairs;
  const most = (MOST_TERMS * scale ** 4) / (hubConducts ? 4 : 1);
  const interfering = interferingWaves(spectrum, most);
  if (interfering.length > 2 * most) {
    throw new InputError(
      `speedRpm and the currents give this machine more pairs of waves than the limit of ${MOST_TERMS * scale ** 4}. ` +
        'Check machine.airGapMm, which is very small against the pole, or give fewer harmonics.',
    );
  }
  const bands = gatherBands(spectrum, new Set(interfering), scale);
  const mixesClasses = bands.frequencies.map(() => false);
  let commonOrder = poles;
  for (let at = 0; at < interfering.length; at += 2) {
    const beat = waves[interfering[at]].order - waves[interfering[at + 1]].order;
    commonOrder = gcd(commonOrder, beat);
    if (beat % poles !== 0) mixesClasses[bands.bandWaveOf[interfering[at]].band] = true;
  }

  const classKey = ({ band, order }: BandWave): number => band * poles + modulo(order, poles);
  const groupKey = (wave: BandWave): number => (mixesClasses[wave.band] ? wave.band * poles : classKey(wave));
  const bandWaves = bands.bandWaves.toSorted((a, b) => classKey(a) - classKey(b));
  const indexOf = new Map(bandWaves.map((wave, index) => [wave, index]));
  const bandWaveOf = Int32Array.from(bands.bandWaveOf, (wave) => indexOf.get(wave) as number);
  const groupKeys = [...new Set(bandWaves.map(groupKey))];
  const groupOfKey = new Map(groupKeys.map((key, group) => [key, group]));
  const groupOf = bandWaves.map((wave) => groupOfKey.get(groupKey(wave)) as number);

  const termCount = waves.length + interfering.length / 2;
  const terms = new Int32Array(3 * termCount);
  const pairKeys = Float64Array.from(range(termCount), (term) => {
    const at = 2 * (term - waves.length);
    const [a, b] = at < 0 ? [term, term] : [interfering[at], interfering[at + 1]];
    const isSwapped = bandWaveOf[a] > bandWaveOf[b];
    [terms[3 * term], terms[3 * term + 1]] = isSwapped ? [b, a] : [a, b];
    return bandWaveOf[terms[3 * term]] * bandWaves.length + bandWaveOf[terms[3 * term + 1]];
  });
  const pairs = Float64Array.from(new Set(pairKeys)).sort();
  const pairOfKey = new Map(Array.from(pairs, (key, pair) => [key, pair]));
  pairKeys.forEach((key, term) => (terms[3 * term + 2] = pairOfKey.get(key) as number));
  const firstOf = (key: number): number => Math.floor(key / bandWaves.length);

  const arrays = {
    tolerance: spectrum.tolerance,
    highestOrder: Math.max(0, largest(bandWaves.map(({ order }) => Math.abs(order)))),
    bandCount: bands.frequencies.length,
    bandFrequencies: Float64Array.from(bands.frequencies),
    bandStarts: startsOf(groupKeys.map((key) => Math.floor(key / poles))),
    groupWaveStarts: startsOf(groupOf),
    groupPairStarts: startsOf(Array.from(pairs, (key) => groupOf[firstOf(key)])),
    bandWaveOrders: Int32Array.from(bandWaves, ({ order }) => order),
    bandWaveShapes: Int32Array.from(bandWaves, ({ shape }) => shape),
    highestShape: Math.max(0, largest(bandWaves.map(({ shape }) => shape))),
    bandWaveShares: Float64Array.from(bandWaves, ({ share }) => share),
    reachesMagnets: Int32Array.from(bandWaves, ({ reachesMagnets }) => Number(reachesMagnets)),
    pairWaves: Int32Array.from(range(2 * pairs.length), (i) =>
      i % 2 === 0 ? firstOf(pairs[i >> 1]) : pairs[i >> 1] % bandWaves.length,
    ),
    harmonicCount: frequencies.length,
    waveCount: waves.length,
    waveHarmonics: Int32Array.from(waves, ({ harmonic }) => harmonic),
    waveFrequencies: Float64Array.from(waves, ({ harmonic }) => frequencies[harmonic]),
    detunings: Float64Array.from(
      waves,
      ({ harmonic }, i) => frequencies[harmonic] / bands.frequencies[bands.bandWaveOf[i].band],
    ),
    termCount,
    terms,
  };
  return { spectrum, arrays, bandWaveOf, distinctPoles: poles / commonOrder };
}

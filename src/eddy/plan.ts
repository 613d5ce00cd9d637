/** Which answers of the rotor an operating point needs, laid out for the kernel. It holds for any cuts and conductivities. */
import { TooLarge } from '../field/too-large.js';
import type { Spectrum } from '../field/source.js';
import { gcd, largest, modulo, power, range } from '../math/numbers.js';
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

/** The terms of the loss, and their pairs of band waves in rising order. */
function listTerms(
  bandWaveOf: Int32Array,
  bandWaveCount: number,
  interfering: readonly number[],
): Pick<PlanArrays, 'terms' | 'pairWaves'> {
  const terms = new Int32Array(3 * (bandWaveOf.length + interfering.length / 2));
  const byFirst = range(bandWaveCount).map((): number[] => []);
  for (let term = 0, at = -2 * bandWaveOf.length; at < interfering.length; term++, at += 2) {
    const a = at < 0 ? term : interfering[at];
    const b = at < 0 ? term : interfering[at + 1];
    const isSwapped = bandWaveOf[a] > bandWaveOf[b];
    terms[3 * term] = isSwapped ? b : a;
    terms[3 * term + 1] = isSwapped ? a : b;
    byFirst[bandWaveOf[terms[3 * term]]].push(term);
  }
  const secondOf = (term: number): number => bandWaveOf[terms[3 * term + 1]];
  const pairWaves: number[] = [];
  byFirst.forEach((ofFirst, first) => {
    if (ofFirst.length > 1) ofFirst.sort((a, b) => secondOf(a) - secondOf(b));
    let last = -1;
    for (const term of ofFirst) {
      if (secondOf(term) !== last) pairWaves.push(first, (last = secondOf(term)));
      terms[3 * term + 2] = pairWaves.length / 2 - 1;
    }
  });
  return { terms, pairWaves: new Int32Array(pairWaves) };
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
  const most = (MOST_TERMS * power(scale, 4)) / (hubConducts ? 4 : 1);
  const interfering = interferingWaves(spectrum, most);
  if (interfering.length > 2 * most) {
    throw new TooLarge(
      `speedRpm and the currents give this machine more pairs of waves than the limit of ${MOST_TERMS * power(scale, 4)}. ` +
        'Check machine.airGapMm, which is very small against the pole, or give fewer harmonics.',
    );
  }
  const bands = gatherBands(spectrum, interfering, scale);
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
  const placeOf = new Int32Array(bandWaves.length);
  bandWaves.forEach(({ number }, place) => (placeOf[number] = place));
  const bandWaveOf = new Int32Array(bands.bandWaveOf.map(({ number }) => placeOf[number]));
  const groupKeys: number[] = [];
  const groupOf = bandWaves.map((wave) => {
    if (groupKey(wave) !== groupKeys.at(-1)) groupKeys.push(groupKey(wave));
    return groupKeys.length - 1;
  });
  const { terms, pairWaves } = listTerms(bandWaveOf, bandWaves.length, interfering);

  const arrays = {
    tolerance: spectrum.tolerance,
    highestOrder: Math.max(0, largest(bandWaves.map(({ order }) => Math.abs(order)))),
    bandCount: bands.frequencies.length,
    bandFrequencies: new Float64Array(bands.frequencies),
    bandStarts: startsOf(groupKeys.map((key) => Math.floor(key / poles))),
    groupWaveStarts: startsOf(groupOf),
    groupPairStarts: startsOf(range(pairWaves.length / 2).map((pair) => groupOf[pairWaves[2 * pair]])),
    bandWaveOrders: new Int32Array(bandWaves.map(({ order }) => order)),
    bandWaveShapes: new Int32Array(bandWaves.map(({ shape }) => shape)),
    highestShape: Math.max(0, largest(bandWaves.map(({ shape }) => shape))),
    bandWaveShares: new Float64Array(bandWaves.map(({ share }) => share)),
    reachesMagnets: new Int32Array(bandWaves.map(({ reachesMagnets }) => Number(reachesMagnets))),
    pairWaves,
    harmonicCount: frequencies.length,
    waveCount: waves.length,
    waveHarmonics: new Int32Array(waves.map(({ harmonic }) => harmonic)),
    waveFrequencies: new Float64Array(waves.map(({ harmonic }) => frequencies[harmonic])),
    detunings: new Float64Array(
      waves.map(({ harmonic }, i) => frequencies[harmonic] / bands.frequencies[bands.bandWaveOf[i].band]),
    ),
    termCount: terms.length / 3,
    terms,
  };
  return { spectrum, arrays, bandWaveOf, distinctPoles: poles / commonOrder };
}

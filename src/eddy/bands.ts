/**
 * The rotor answers nearby frequencies alike, so it is solved only at a few, the bands. A wave takes the answer of its
 * order in a nearby band, carried to its own frequency. The weaker the wave, the further that band may lie.
 */
import type { Spectrum } from '../field/source.js';
import { power, range } from '../math/numbers.js';

/** One order and shape in one band, which is solved for. */
export interface BandWave {
  /** Its place among the band waves. */
  readonly number: number;
  readonly band: number;
  readonly order: number;
  readonly shape: number;
  readonly reachesMagnets: boolean;
  /** Of all the waves that take its answer. */
  share: number;
}

export interface Bands {
  /** Angular. */
  readonly frequencies: readonly number[];
  readonly bandWaves: readonly BandWave[];
  /** For each wave of the spectrum. */
  readonly bandWaveOf: readonly BandWave[];
}

/** A wave's share of the loss times its distance from its band, in ln ω, stays below this. */
const BAND_ERROR = 1.5e-3;
/** No wave lies further than this from a band of its own, or than twice this from the answer that it takes. */
const WIDEST_BAND = 0.3;
/** A wave that turns the other way has the same loss, mirrored across the pole. That counts as this distance. */
const MIRROR_DISTANCE = 0.1;

/** The item at the least distance, if that is within reach. */
function nearest<Item>(items: readonly Item[], distanceTo: (item: Item) => number, reach: number): Item | undefined {
  let best: Item | undefined;
  for (const item of items) {
    const distance = distanceTo(item);
    if (distance > reach) continue;
    best = item;
    reach = distance;
  }
  return best;
}

/** Waves that are `interfering` keep their own order and share their harmonic's band. `scale` 2 narrows the bands. */
export function gatherBands(
  { frequencies, waves, tolerance }: Spectrum,
  interfering: readonly number[],
  scale: number,
): Bands {
  /** The harmonic at each band's centre. */
  const centres: number[] = [];
  const reachOf = (share: number, widest: number): number =>
    tolerance * Math.min(widest / scale, BAND_ERROR / power(scale, 3) / share);
  const logarithms = frequencies.map(Math.log);
  const distance = (harmonic: number, band: number): number =>
    Math.abs(logarithms[harmonic] - logarithms[centres[band]]);
  const bands: number[] = [];
  const bandFor = (harmonic: number, share: number): number =>
    nearest(bands, (band) => distance(harmonic, band), reachOf(share, WIDEST_BAND)) ??
    bands.push(centres.push(harmonic) - 1) - 1;

  const sharedShares = new Float64Array(frequencies.length);
  const interferes = new Uint8Array(waves.length);
  for (const wave of interfering) {
    if (!interferes[wave]) sharedShares[waves[wave].harmonic] += waves[wave].share;
    interferes[wave] = 1;
  }
  const sharedBands: (number | undefined)[] = [];
  const bandWaves: BandWave[] = [];
  const bandWaveOf = new Array<BandWave>(waves.length);
  const byShapeAndSize: (BandWave[] | undefined)[][] = [];
  const byShare = range(waves.length).sort((a, b) => waves[b].share - waves[a].share);
  for (const wave of byShare) {
    const { order, shape, harmonic, share, magnetShare } = waves[wave];
    const reachesMagnets = magnetShare > 0;
    const alike = ((byShapeAndSize[shape] ??= [])[2 * Math.abs(order) + Number(reachesMagnets)] ??= []);
    const apart = (other: BandWave): number =>
      distance(harmonic, other.band) + (other.order === order ? 0 : MIRROR_DISTANCE);
    let found = interferes[wave] ? undefined : nearest(alike, apart, reachOf(share, 2 * WIDEST_BAND));
    if (!found) {
      const band = interferes[wave]
        ? (sharedBands[harmonic] ??= bandFor(harmonic, sharedShares[harmonic]))
        : bandFor(harmonic, share);
      found = alike.find((other) => other.band === band && other.order === order);
      if (!found) {
        alike.push((found = { number: bandWaves.length, band, order, shape, reachesMagnets, share: 0 }));
        bandWaves.push(found);
      }
    }
    found.share += share;
    bandWaveOf[wave] = found;
  }
  return { frequencies: centres.map((harmonic) => frequencies[harmonic]), bandWaves, bandWaveOf };
}

/** What feeds each of a plan's waves, laid out for kernel/amplitudes.ts. */
import type { Complex } from '../../math/complex.js';
import { joined } from '../../math/numbers.js';
import type { Inputs } from '../../math/wasm.js';
import type { Spectrum } from '../source.js';
import type { StatorBlock } from './slot-scattering.js';

/** A wave's amplitude per unit of its line's drive, or of the drive's conjugate if it is `reversed`. */
export interface LineFeed {
  readonly wave: number;
  readonly line: number;
  readonly reversed: boolean;
  readonly amplitude: Complex;
  /** At constant current, its phase falls by this much as the rotor turns a radian. */
  readonly order: number;
}

/** A wave of the fundamental's own field, and its change with the remanence, the drive and the drive's conjugate. */
export interface MainFeed extends Pick<LineFeed, 'wave' | 'amplitude'> {
  /** Its frequency on the rotor, in cycles a revolution. */
  readonly cycles: number;
  readonly perTesla: Complex;
  readonly perDrive: Complex;
  readonly perMirroredDrive: Complex;
}

export interface Feeds {
  readonly spectrum: Pick<Spectrum, 'lines' | 'waves' | 'frequencies'>;
  readonly lineFeeds: readonly LineFeed[];
  readonly mainFeeds: readonly MainFeed[];
  readonly blocks: readonly StatorBlock[];
  /** For each block, the slots' coupling of its waves. */
  readonly couplings: readonly Float64Array[];
}

function blockArrays({ spectrum, blocks, couplings }: Feeds): Inputs {
  const blockOfWave = new Int32Array(spectrum.waves.length).fill(-1);
  const [blockStarts, blockWaves, blockSigns]: number[][] = [[0], [], []];
  blocks.forEach(({ waves, signs }, block) => {
    for (const wave of waves) blockOfWave[wave] = block;
    blockSigns.push(...signs);
    blockStarts.push(blockWaves.push(...waves));
  });
  return {
    blockCount: blocks.length,
    blockStarts: new Int32Array(blockStarts),
    blockWaves: new Int32Array(blockWaves),
    blockSigns: new Float64Array(blockSigns),
    blockOfWave,
    couplings: joined(couplings),
  };
}

function lineArrays({ spectrum, lineFeeds }: Feeds): Inputs {
  const feeds = lineFeeds.toSorted((a, b) => a.line - b.line);
  const lineStarts = new Int32Array(spectrum.lines.length + 1);
  const amplitudes: number[] = [];
  for (const { line, amplitude } of feeds) {
    lineStarts[line + 1]++;
    amplitudes.push(amplitude.re, amplitude.im);
  }
  for (let line = 1; line < lineStarts.length; line++) lineStarts[line] += lineStarts[line - 1];
  return {
    lineCount: spectrum.lines.length,
    lineStarts,
    feedWaves: new Int32Array(feeds.map(({ wave }) => wave)),
    feedSigns: new Float64Array(feeds.map(({ reversed }) => (reversed ? -1 : 1))),
    feedOrders: new Float64Array(feeds.map(({ order }) => order)),
    feedAmplitudes: new Float64Array(amplitudes),
  };
}

function mainArrays({ mainFeeds }: Feeds): Inputs {
  const values: number[] = [];
  for (const { amplitude, perDrive, perMirroredDrive, perTesla } of mainFeeds)
    for (const { re, im } of [amplitude, perDrive, perMirroredDrive, perTesla]) values.push(re, im);
  return {
    mainCount: mainFeeds.length,
    mainWaves: new Int32Array(mainFeeds.map(({ wave }) => wave)),
    mainCycles: new Float64Array(mainFeeds.map(({ cycles }) => cycles)),
    mainFeeds: new Float64Array(values),
  };
}

export function feedArrays(feeds: Feeds): Inputs {
  const { waves, frequencies } = feeds.spectrum;
  return {
    waveCount: waves.length,
    waveOrders: new Float64Array(waves.map(({ order }) => order)),
    waveFrequencies: new Float64Array(waves.map(({ harmonic }) => frequencies[harmonic])),
    ...blockArrays(feeds),
    ...lineArrays(feeds),
    ...mainArrays(feeds),
  };
}

/** All that an operating point's waves need, and that the rotor's design does not change. */
import { poleAngleOf } from '../../machine/winding.js';
import { TWO_PI } from '../../math/constants.js';
import { flattened, joined, largest } from '../../math/numbers.js';
import { byIdentity } from '../../math/stage.js';
import type { Inputs } from '../../math/wasm.js';
import { harmonicsOf } from '../wave-sorting.js';
import { type IncidentWave, type Line, type Spectrum, toleranceFor } from '../source.js';
import { type Block, chooseWaves, type Wave } from './choose-waves.js';
import type { WaveSeries } from './series.js';
import type { Stator } from './stator.js';
import type { Gap } from './wave-candidates.js';

export interface WavePlanInput {
  readonly stator: Stator;
  readonly gap: Gap;
  readonly series: WaveSeries;
  readonly speed: number;
  readonly lines: readonly Line[];
}

export interface WavePlan {
  readonly stator: Stator;
  readonly blocks: readonly Block[];
  /** The plan as kernel/index.ts names it. */
  readonly arrays: Inputs;
  readonly spectrum: Spectrum;
  /** Angle of a north pole's axis from the first slot, at the peak of phase A's back-EMF. */
  readonly poleAngle: number;
}

/** The order that a wave has once its rotor frequency is made positive: a wave at −ω is the conjugate one at +ω. */
export function forwardOrder(wave: Wave): number {
  return wave.slip < 0 ? -wave.order : wave.order;
}

function spectrumOf(moving: readonly Wave[], { gap, series, lines }: WavePlanInput): Spectrum {
  const { frequencies, indexOfKey } = harmonicsOf(moving, ({ slip }) => Math.abs(slip));
  const waves = moving.map((wave): IncidentWave => ({
    order: forwardOrder(wave),
    shape: 0,
    harmonic: indexOfKey[wave.harmonicKey],
    share: wave.share,
    magnetShare: Math.abs(wave.order) > series.magnetOrder ? 0 : wave.magnetShare,
  }));
  const tolerance = toleranceFor(lines);
  const leastPairShare = tolerance * series.pairShare;
  return byIdentity({ polePairs: gap.polePairs, lines, frequencies, waves, leastPairShare, tolerance });
}

function layOut(stator: Stator, blocks: readonly Block[], lineCount: number, poleAngle: number): Inputs {
  const { size } = stator;
  const waves = flattened(blocks.map((block) => block.waves));
  const feeds = flattened(blocks.map((block) => block.feeds));
  const classes = [...new Set(blocks.map(({ orderClass }) => orderClass))];
  const highestOrder = largest(waves.map(({ order }) => Math.abs(order)));
  const openings = new Float64Array((2 * highestOrder + 1) * size);
  const turns = new Float64Array(2 * (2 * highestOrder + 1));
  for (const order of new Set(waves.map((wave) => wave.order))) {
    openings.set(stator.spectrum(order), (highestOrder + order) * size);
    turns.set([Math.cos(order * poleAngle), -Math.sin(order * poleAngle)], 2 * (highestOrder + order));
  }
  let [waveEnd, feedEnd, incidentCount] = [0, 0, 0];
  const blockRecords = blocks.map((block) => [
    (waveEnd += block.waves.length),
    (feedEnd += block.feeds.length),
    block.magnetOrder,
    classes.indexOf(block.orderClass) * size * size,
  ]);
  return {
    size,
    density: stator.slot.slots / TWO_PI,
    lineCount,
    blockCount: blocks.length,
    blocks: new Int32Array(flattened(blockRecords)),
    freeMatrices: joined(classes.map((orderClass) => stator.freeMatrix(orderClass))),
    feedLines: new Int32Array(feeds.map(({ line }) => line)),
    feedAmplitudes: new Float64Array(flattened(feeds.map(({ amplitude }) => [amplitude.re, amplitude.im]))),
    orders: new Int32Array(waves.map(({ order }) => order)),
    incident: new Int32Array(waves.map(({ slip }) => (slip === 0 ? -1 : incidentCount++))),
    incidentCount,
    slips: new Float64Array(waves.map(({ slip }) => slip)),
    highestOrder,
    openings,
    turns,
  };
}

export function planWaves(input: WavePlanInput): WavePlan {
  const { stator, gap, series, speed, lines } = input;
  const tolerance = toleranceFor(lines);
  const shares = { waveShare: tolerance * series.waveShare, interferenceShare: tolerance * series.interferenceShare };
  const blocks = chooseWaves(stator, gap, { ...series, ...shares }, speed, lines);
  const moving = flattened(blocks.map((block) => block.waves)).filter(({ slip }) => slip !== 0);
  const poleAngle = poleAngleOf(stator.winding);
  const arrays = layOut(stator, blocks, lines.length, poleAngle);
  return { stator, blocks, arrays, spectrum: spectrumOf(moving, input), poleAngle };
}

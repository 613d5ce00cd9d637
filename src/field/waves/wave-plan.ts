/** All that an operating point's waves need, and that the rotor's design does not change. */
import { poleAngleOf } from '../../machine/winding.js';
import { TWO_PI } from '../../math/constants.js';
import { largest } from '../../math/numbers.js';
import { byIdentity } from '../../math/stage.js';
import type { Inputs } from '../../math/wasm.js';
import { type IncidentWave, type Line, type Spectrum, toleranceFor } from '../source.js';
import { type Block, chooseWaves, type Gap, type Wave } from './choose-waves.js';
import type { WaveSeries } from './series.js';
import type { Stator } from './stator.js';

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
  const harmonics = [...new Map(moving.map((wave) => [wave.harmonicKey, Math.abs(wave.slip)]))];
  harmonics.sort((a, b) => a[1] - b[1]);
  const harmonicOf = new Map(harmonics.map(([key], index) => [key, index]));
  const waves = moving.map((wave): IncidentWave => ({
    order: forwardOrder(wave),
    shape: 0,
    harmonic: harmonicOf.get(wave.harmonicKey) as number,
    share: wave.share,
    magnetShare: Math.abs(wave.order) > series.magnetOrder ? 0 : wave.magnetShare,
  }));
  const frequencies = harmonics.map(([, frequency]) => frequency);
  const tolerance = toleranceFor(lines);
  const leastPairShare = tolerance * series.pairShare;
  return byIdentity({ polePairs: gap.polePairs, lines, frequencies, waves, leastPairShare, tolerance });
}

function layOut(stator: Stator, blocks: readonly Block[], lineCount: number, poleAngle: number): Inputs {
  const { size } = stator;
  const waves = blocks.flatMap((block) => block.waves);
  const feeds = blocks.flatMap((block) => block.feeds);
  const classes = [...new Set(blocks.map(({ orderClass }) => orderClass))];
  const highestOrder = largest(waves.map(({ order }) => Math.abs(order)));
  const openings = new Float64Array((2 * highestOrder + 1) * size);
  const turns = new Float64Array(2 * (2 * highestOrder + 1));
  for (const order of new Set(waves.map((wave) => wave.order))) {
    openings.set(stator.spectrum(order), (highestOrder + order) * size);
    turns.set([Math.cos(order * poleAngle), -Math.sin(order * poleAngle)], 2 * (highestOrder + order));
  }
  let [waveEnd, feedEnd, incidentCount] = [0, 0, 0];
  const blockRecords = blocks.flatMap((block) => [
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
    blocks: Int32Array.from(blockRecords),
    freeMatrices: Float64Array.from(classes.flatMap((orderClass) => [...stator.freeMatrix(orderClass)])),
    feedLines: Int32Array.from(feeds, ({ line }) => line),
    feedAmplitudes: Float64Array.from(feeds.flatMap(({ amplitude }) => [amplitude.re, amplitude.im])),
    orders: Int32Array.from(waves, ({ order }) => order),
    incident: Int32Array.from(waves, ({ slip }) => (slip === 0 ? -1 : incidentCount++)),
    incidentCount,
    slips: Float64Array.from(waves, ({ slip }) => slip),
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
  const moving = blocks.flatMap((block) => block.waves).filter(({ slip }) => slip !== 0);
  const poleAngle = poleAngleOf(stator.winding);
  const arrays = layOut(stator, blocks, lines.length, poleAngle);
  return { stator, blocks, arrays, spectrum: spectrumOf(moving, input), poleAngle };
}

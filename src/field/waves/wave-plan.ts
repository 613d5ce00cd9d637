/** All that an operating point's waves need, and that the rotor's design does not change. */
import { phasePhasor } from '../../machine/winding.js';
import { arg } from '../../math/complex.js';
import type { IncidentWave, Line, Spectrum } from '../source.js';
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
  /** All blocks' waves in one list. */
  readonly waves: readonly Wave[];
  /** For each of those, its index in the spectrum, or −1 if it turns with the rotor. */
  readonly incident: Int32Array;
  /** For each, the opening functions' transforms at its order. */
  readonly openings: Float64Array;
  /** For each, exp(−j·order·poleAngle), which moves the origin from the first slot to a north pole's axis. */
  readonly turns: Float64Array;
  readonly spectrum: Spectrum;
  /** Angle of a north pole's axis from the first slot, at the peak of phase A's back-EMF. */
  readonly poleAngle: number;
}

/** The order that a wave has once its rotor frequency is made positive: a wave at −ω is the conjugate one at +ω. */
export function forwardOrder(wave: Wave): number {
  return wave.slip < 0 ? -wave.order : wave.order;
}

export function planWaves({ stator, gap, series, speed, lines }: WavePlanInput): WavePlan {
  const blocks = chooseWaves(stator, gap, series, speed, lines);
  const waves = blocks.flatMap((block) => block.waves);
  const moving = waves.filter(({ slip }) => slip !== 0);
  const harmonics = [...new Map(moving.map((wave) => [wave.harmonicKey, Math.abs(wave.slip)]))];
  harmonics.sort((a, b) => a[1] - b[1]);
  const harmonicOf = new Map(harmonics.map(([key], index) => [key, index]));
  const incidentWaves = moving.map(
    (wave): IncidentWave => ({
      order: forwardOrder(wave),
      harmonic: harmonicOf.get(wave.harmonicKey) as number,
      share: wave.share,
      magnetShare: Math.abs(wave.order) > series.magnetOrder ? 0 : wave.magnetShare,
    }),
  );
  const { polePairs } = gap;
  const poleAngle = (Math.PI - arg(phasePhasor(stator.winding, 0, polePairs))) / polePairs;
  const incident = new Int32Array(waves.length);
  const openings = new Float64Array(waves.length * stator.size);
  const turns = new Float64Array(2 * waves.length);
  let next = 0;
  waves.forEach(({ order, slip }, i) => {
    incident[i] = slip === 0 ? -1 : next++;
    openings.set(stator.spectrum(order), i * stator.size);
    [turns[2 * i], turns[2 * i + 1]] = [Math.cos(order * poleAngle), -Math.sin(order * poleAngle)];
  });
  const frequencies = harmonics.map(([, frequency]) => frequency);
  const spectrum = { polePairs, lines, frequencies, waves: incidentWaves, leastPairShare: series.pairShare };
  return { stator, blocks, waves, incident, openings, turns, spectrum, poleAngle };
}

/**
 * The waves that stand for an operating point's patterns. A pattern's strongest order carries its true shape in the
 * magnets. A sleeve or hub screens each order differently, so where one conducts, the other orders are plain waves of
 * their own. Those that matter in the magnets are taken out of the shape, and the rest reach only the sleeve.
 */
import { modulo } from '../../math/numbers.js';
import { byIdentity } from '../../math/stage.js';
import { type IncidentWave, type Spectrum, toleranceFor } from '../source.js';
import { harmonicsOf } from '../wave-sorting.js';
import {
  type Candidate,
  type ChoiceInput,
  chooseOrders,
  forwardOrder,
  isCarrier,
  reachesMagnets,
  sleeveKey,
} from './pattern-choice.js';
import type { Shape, Use } from './pattern-uses.js';
import type { StatorBlock } from './slot-scattering.js';

/** One order of one pattern, as one line drives it. */
export interface Feed extends Pick<Use, 'line' | 'shape' | 'reversed' | 'conjugate'> {
  readonly wave: number;
  readonly place: number;
}

export interface PatternPlan {
  readonly spectrum: Spectrum;
  /** A wave's `shape` counts these from 1. */
  readonly shapes: readonly Shape[];
  readonly feeds: readonly Feed[];
  readonly blocks: readonly StatorBlock[];
}

export interface PatternPlanInput extends ChoiceInput {
  readonly slots: number;
}

/** `byWave` holds one of the candidates that make up each wave. Only plain waves can be scattered into each other. */
function statorBlocks(byWave: readonly Candidate[], { lines, slots, layersConduct }: PatternPlanInput): StatorBlock[] {
  if (!layersConduct) return [];
  const blocks = new Map<string, Record<keyof StatorBlock, number[]>>();
  byWave.forEach((each, wave) => {
    const { carrier } = lines[Math.max(0, each.use.line)];
    const cycles = each.use.cycles + forwardOrder(each);
    const sign = (carrier === 0 ? cycles < 0 : each.use.reversed) ? -1 : 1;
    const order = sign * forwardOrder(each);
    const key = `${carrier} ${Math.round(sign * cycles * 1e3)} ${modulo(order, slots)}`;
    const block = blocks.get(key) ?? { waves: [], orders: [], signs: [] };
    blocks.set(key, block);
    block.waves.push(wave);
    block.orders.push(order);
    block.signs.push(sign);
  });
  return [...blocks.values()].filter(({ waves }) => waves.length > 1);
}

export function planPatterns(input: PatternPlanInput): PatternPlan {
  const { lines, symmetry, series } = input;
  const tolerance = toleranceFor(lines);
  const kept = chooseOrders(input, tolerance);
  const { frequencies, indexOfKey } = harmonicsOf(
    kept.map(({ use }) => use),
    ({ frequency }) => frequency,
  );
  const shapes = [...new Set(kept.filter(isCarrier).map(({ use }) => use.shape))];
  const numberOf = new Map(shapes.map((shape, index) => [shape, index + 1]));
  const waves: IncidentWave[] = [];
  const byWave: Candidate[] = [];
  const wavesByShape: Map<number, number>[] = [];
  const feeds = kept.map((each): Feed => {
    const { use, place } = each;
    const shape = isCarrier(each) ? (numberOf.get(use.shape) as number) : 0;
    const waveOf = (wavesByShape[shape] ??= new Map());
    const wave = waveOf.get(sleeveKey(each)) ?? waves.length;
    waveOf.set(sleeveKey(each), wave);
    byWave[wave] = each;
    const { share = 0, magnetShare = 0 } = waves[wave] ?? {};
    waves[wave] = {
      order: forwardOrder(each),
      shape,
      harmonic: indexOfKey[use.harmonicKey],
      share: share + each.share,
      magnetShare: magnetShare + (reachesMagnets(each) ? each.magnetShare : 0),
    };
    return { wave, line: use.line, shape: use.shape, place, reversed: use.reversed, conjugate: use.conjugate };
  });
  const leastPairShare = tolerance * series.pairShare;
  return {
    spectrum: byIdentity({ polePairs: symmetry.polePairs, lines, frequencies, waves, leastPairShare, tolerance }),
    shapes,
    feeds,
    blocks: statorBlocks(byWave, input),
  };
}

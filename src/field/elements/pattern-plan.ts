/**
 * The waves that stand for an operating point's patterns. A pattern's strongest order carries its true shape in the
 * magnets. A sleeve or hub screens each order differently, so where one conducts, the other orders are plain waves of
 * their own. Those that matter in the magnets are taken out of the shape, and the rest reach only the sleeve.
 */
import type { Symmetry } from '../../machine/symmetry.js';
import { largest, modulo, range } from '../../math/numbers.js';
import { byIdentity } from '../../math/stage.js';
import { type IncidentWave, type Line, type Spectrum, toleranceFor } from '../source.js';
import { cutOff, HarmonicKeys } from '../wave-sorting.js';
import type { WaveSeries } from '../waves/series.js';
import {
  LINKED_ENERGY,
  type PatternGeometry,
  type PatternShares,
  patternShares,
  REGIMES,
  SKIN_EFFECT,
} from './pattern-shares.js';
import type { Pattern } from './rotor-patterns.js';
import type { StatorBlock } from './slot-scattering.js';
import type { SolvedField } from './solved-field.js';

/** In place of a line or a current pattern: the fundamental's own field. */
export const MAIN = -1;

export interface Shape {
  /** Which current pattern's field it is, or `MAIN`, and which of its patterns. */
  readonly set: number;
  readonly pattern: number;
  readonly orders: readonly number[];
  /** Places among those orders: the one that carries the shape, and those that are taken out of it. */
  readonly carrier: number;
  readonly takenOut: Set<number>;
}

/** One order of one pattern, as one line drives it. */
export interface Feed {
  readonly wave: number;
  readonly line: number;
  readonly shape: Shape;
  readonly place: number;
  /** A wave at a negative frequency is the conjugate one. A negative sequence has the conjugate pattern. */
  readonly reversed: boolean;
  readonly conjugate: boolean;
}

export interface PatternPlan {
  readonly spectrum: Spectrum;
  /** A wave's `shape` counts these from 1. */
  readonly shapes: readonly Shape[];
  readonly feeds: readonly Feed[];
  readonly blocks: readonly StatorBlock[];
}

export interface PatternPlanInput {
  readonly field: SolvedField;
  readonly symmetry: Symmetry;
  readonly slots: number;
  readonly geometry: PatternGeometry;
  readonly series: WaveSeries;
  readonly layersConduct: boolean;
  readonly speed: number;
  readonly lines: readonly Line[];
  /** How far the fundamental's drive may lie from the one that was solved. */
  readonly spread: number;
}

/** One pattern under one line. */
interface Use extends Omit<Feed, 'wave' | 'place'> {
  readonly estimates: PatternShares;
  readonly harmonicKey: number;
  readonly frequency: number;
  /** The same in cycles a revolution. */
  readonly cycles: number;
  /** For each regime, its share among those of its origin. */
  readonly shares: number[];
}

/** One order of a use. */
interface Candidate {
  readonly use: Use;
  readonly place: number;
  readonly share: number;
  readonly magnetShare: number;
  /** Its share of what its line links. */
  readonly linked: number;
}

/** An order is taken out of its shape once its share of the magnets' loss is this part of `waveShare`. */
const TAKEN_OUT_SHARE = 0.3;
/** A wave is kept for the phase impedance's sake if it holds this many times `waveShare` of its line's field. */
const IMPEDANCE_SHARE = 3;

export function patternsOf(field: SolvedField, set: number): readonly Pattern[] {
  return set === MAIN ? field.main : field.perDrive[set];
}

function normalise(uses: readonly Use[], regime: number): void {
  let total = 0;
  for (const { shares } of uses) total += shares[regime];
  for (const { shares } of uses) shares[regime] = total > 0 ? shares[regime] / total : 0;
}

/** Uses are weighed against those of their own origin, since an inverter's and a rectifier's sizes are not yet known. */
function listUses({ field, symmetry, geometry, speed, lines, spread }: PatternPlanInput): Use[] {
  const harmonics = new HarmonicKeys();
  const known = new Map<Pattern, Pick<Use, 'shape' | 'estimates'>>();
  const describe = (set: number, index: number): Pick<Use, 'shape' | 'estimates'> => {
    const pattern = patternsOf(field, set)[index];
    if (known.has(pattern)) return known.get(pattern) as Use;
    const estimates = patternShares(pattern, geometry);
    const carrier = estimates.fractions[SKIN_EFFECT].indexOf(largest(estimates.fractions[SKIN_EFFECT]));
    const described = {
      estimates,
      shape: { set, pattern: index, orders: estimates.orders, carrier, takenOut: new Set<number>() },
    };
    known.set(pattern, described);
    return described;
  };
  const origins: Use[][] = [[], [], []];
  for (let index = MAIN; index < lines.length; index++) {
    const line = lines[Math.max(0, index)];
    const peak = index === MAIN ? 1 : index === 0 ? spread : line.roughPeak;
    const set =
      index === MAIN ? MAIN : symmetry.patterns.findIndex(({ sequence }) => sequence === Math.abs(line.sequence));
    const uses = patternsOf(field, set).flatMap((pattern, i): Use[] => {
      const order = Math.sign(line.sequence) * pattern.order;
      const cycles = line.order * symmetry.polePairs - order;
      const slip = line.angularFrequency - order * speed;
      if (Math.abs(cycles) < 1e-9 || slip === 0 || (index === 0 && spread === 0)) return [];
      const { shape, estimates } = describe(set, i);
      const shares = REGIMES.map(
        (regime, r) =>
          estimates.wholes[r] * (r === LINKED_ENERGY ? 1 : peak * peak) * (regime.growsWithFrequency ? slip * slip : 1),
      );
      const [reversed, harmonicKey] = [slip < 0, harmonics.of(line.carrier, cycles)];
      return [
        {
          line: index,
          shape,
          estimates,
          shares,
          harmonicKey,
          frequency: Math.abs(slip),
          cycles: Math.sign(slip) * cycles,
          reversed,
          conjugate: reversed !== line.sequence < 0,
        },
      ];
    });
    normalise(uses, LINKED_ENERGY);
    if (line.carrier === 0) for (const { shares } of uses) shares[LINKED_ENERGY] = 0;
    origins[index <= 0 ? 0 : line.carrier === 0 ? 1 : 2].push(...uses);
  }
  for (const uses of origins) for (const regime of range(LINKED_ENERGY)) normalise(uses, regime);
  return origins.flat();
}

/** Orders whose share is below `floor` are not listed, and a shape's carrier stands for all of it in the magnets. */
function listCandidates(use: Use, layersConduct: boolean, floor: number): Candidate[] {
  const { shares, shape, estimates } = use;
  const [ofSmall, ofLarge, ofSkin, ofSleeve, ofScreen, ofLinked] = estimates.fractions;
  const whole = Math.max(shares[0], shares[1], shares[2]);
  if (!layersConduct)
    return [{ use, place: shape.carrier, share: whole, magnetShare: whole, linked: shares[LINKED_ENERGY] }];
  const candidates: Candidate[] = [];
  for (let place = 0; place < shape.orders.length; place++) {
    const magnetShare =
      place === shape.carrier
        ? whole
        : Math.max(shares[0] * ofSmall[place], shares[1] * ofLarge[place], shares[2] * ofSkin[place]);
    const share = Math.max(magnetShare, shares[3] * ofSleeve[place], shares[4] * ofScreen[place]);
    const linked = shares[LINKED_ENERGY] * ofLinked[place];
    if (Math.max(share, linked) > floor) candidates.push({ use, place, share, magnetShare, linked });
  }
  return candidates;
}

const forwardOrder = ({ use, place }: Candidate): number => (use.conjugate ? -1 : 1) * use.shape.orders[place];
const isCarrier = ({ use, place }: Candidate): boolean => place === use.shape.carrier;
const reachesMagnets = (each: Candidate): boolean => isCarrier(each) || each.use.shape.takenOut.has(each.place);
/** Equal for waves that are one and the same in the sleeve. */
const sleeveKey = (each: Candidate): string => `${each.use.harmonicKey} ${forwardOrder(each)}`;

function choose(input: PatternPlanInput, tolerance: number): Candidate[] {
  const waveShare = tolerance * input.series.waveShare;
  const interference = (tolerance * input.series.interferenceShare) ** 2;
  const candidates = listUses(input).flatMap((use) => listCandidates(use, input.layersConduct, 1e-4 * waveShare));
  const least = cutOff(
    candidates.map(({ share }) => share),
    waveShare,
  );
  const strongest: number[] = [];
  for (const { use, magnetShare } of candidates)
    strongest[use.harmonicKey] = Math.max(magnetShare, strongest[use.harmonicKey] ?? 0);
  // A plain wave does not say what reaches a buried block, so there the shape keeps all of its orders.
  const { isBuried } = input.geometry;
  for (const each of isBuried ? [] : candidates)
    if (!isCarrier(each) && each.magnetShare > TAKEN_OUT_SHARE * waveShare) each.use.shape.takenOut.add(each.place);
  // A weak wave moves one piece's loss in proportion to its amplitude, by interfering with a strong one.
  const kept = candidates.filter(
    (each) =>
      each.share >= least ||
      each.linked > IMPEDANCE_SHARE * waveShare ||
      (reachesMagnets(each) && each.magnetShare * strongest[each.use.harmonicKey] > interference),
  );
  // Only waves that reach the magnets interfere, so one that meets another of its own order in the sleeve must do so.
  for (let taken = !isBuried; taken;) {
    const inMagnets = new Set(kept.filter(reachesMagnets).map(sleeveKey));
    const meeting = kept.filter((each) => !reachesMagnets(each) && inMagnets.has(sleeveKey(each)));
    for (const { use, place } of meeting) use.shape.takenOut.add(place);
    taken = meeting.length > 0;
  }
  return kept.filter(({ share }) => share > 0);
}

/** `byWave` holds one of the candidates that make up each wave. Only plain waves can be scattered into each other. */
function statorBlocks(byWave: readonly Candidate[], { lines, slots, layersConduct }: PatternPlanInput): StatorBlock[] {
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
  return [...blocks.values()].filter(({ waves }) => layersConduct && waves.length > 1);
}

export function planPatterns(input: PatternPlanInput): PatternPlan {
  const { lines, symmetry, series } = input;
  const tolerance = toleranceFor(lines);
  const kept = choose(input, tolerance);
  const harmonics = [...new Map(kept.map(({ use }) => [use.harmonicKey, use.frequency]))].sort((a, b) => a[1] - b[1]);
  const harmonicOf = new Map(harmonics.map(([key], index) => [key, index]));
  const shapes = [...new Set(kept.filter(isCarrier).map(({ use }) => use.shape))];
  const waves: IncidentWave[] = [];
  const byWave: Candidate[] = [];
  const waveOf = new Map<string, number>();
  const feeds = kept.map((each): Feed => {
    const { use, place } = each;
    const shape = isCarrier(each) ? shapes.indexOf(use.shape) + 1 : 0;
    const key = `${sleeveKey(each)} ${shape}`;
    const wave = waveOf.get(key) ?? waves.length;
    waveOf.set(key, wave);
    byWave[wave] = each;
    const { share = 0, magnetShare = 0 } = waves[wave] ?? {};
    waves[wave] = {
      order: forwardOrder(each),
      shape,
      harmonic: harmonicOf.get(use.harmonicKey) as number,
      share: share + each.share,
      magnetShare: magnetShare + (reachesMagnets(each) ? each.magnetShare : 0),
    };
    return { wave, line: use.line, shape: use.shape, place, reversed: use.reversed, conjugate: use.conjugate };
  });
  const frequencies = harmonics.map(([, frequency]) => frequency);
  const leastPairShare = tolerance * series.pairShare;
  return {
    spectrum: byIdentity({ polePairs: symmetry.polePairs, lines, frequencies, waves, leastPairShare, tolerance }),
    shapes,
    feeds,
    blocks: statorBlocks(byWave, input),
  };
}

/** Each pattern of a solved field under each line of the current, with its estimated shares of the loss. */
import type { Symmetry } from '../../machine/symmetry.js';
import { flattened, largest } from '../../math/numbers.js';
import { stage } from '../../math/stage.js';
import type { Line } from '../source.js';
import { HarmonicKeys } from '../wave-sorting.js';
import {
  LINKED_ENERGY,
  type PatternGeometry,
  type PatternShares,
  patternShares,
  REGIMES,
  SKIN_EFFECT,
} from './pattern-shares.js';
import type { Pattern } from './rotor-patterns.js';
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

export interface UseInput {
  readonly field: SolvedField;
  readonly symmetry: Symmetry;
  readonly geometry: PatternGeometry;
  readonly speed: number;
  readonly lines: readonly Line[];
  /** How far the fundamental's drive may lie from the one that was solved. */
  readonly spread: number;
}

/** One pattern under one line. */
export interface Use {
  readonly line: number;
  readonly shape: Shape;
  /** A wave at a negative frequency is the conjugate one. A negative sequence has the conjugate pattern. */
  readonly reversed: boolean;
  readonly conjugate: boolean;
  readonly estimates: PatternShares;
  readonly harmonicKey: number;
  readonly frequency: number;
  /** The same in cycles a revolution. */
  readonly cycles: number;
  /** For each regime, its share among those of its origin. */
  readonly shares: number[];
}

export function patternsOf(field: SolvedField, set: number): readonly Pattern[] {
  return set === MAIN ? field.main : field.perDrive[set];
}

/** The estimates hold at any speed. Each is made when it is first needed. */
const knownEstimates = stage<Pick<UseInput, 'field' | 'geometry'>, WeakMap<Pattern, PatternShares>>(
  () => new WeakMap(),
  {
    budget: 4,
  },
);

function normalise(uses: readonly Use[], regime: number): void {
  let total = 0;
  for (const { shares } of uses) total += shares[regime];
  for (const { shares } of uses) shares[regime] = total > 0 ? shares[regime] / total : 0;
}

/** Uses are weighed against those of their own origin, since an inverter's and a rectifier's sizes are not yet known. */
export function listUses({ field, symmetry, geometry, speed, lines, spread }: UseInput): Use[] {
  const harmonics = new HarmonicKeys();
  const estimatesOf = knownEstimates({ field, geometry });
  const known = new Map<Pattern, Pick<Use, 'shape' | 'estimates'>>();
  const describe = (set: number, index: number): Pick<Use, 'shape' | 'estimates'> => {
    const pattern = patternsOf(field, set)[index];
    let described = known.get(pattern);
    if (described) return described;
    const estimates = estimatesOf.get(pattern) ?? patternShares(pattern, geometry);
    estimatesOf.set(pattern, estimates);
    const carrier = estimates.fractions[SKIN_EFFECT].indexOf(largest(estimates.fractions[SKIN_EFFECT]));
    described = { estimates, shape: { set, pattern: index, orders: estimates.orders, carrier, takenOut: new Set() } };
    known.set(pattern, described);
    return described;
  };
  const origins: Use[][] = [[], [], []];
  for (let index = MAIN; index < lines.length; index++) {
    if (index === 0 && spread === 0) continue;
    const line = lines[Math.max(0, index)];
    const peak = index === MAIN ? 1 : index === 0 ? spread : line.roughPeak;
    const set =
      index === MAIN ? MAIN : symmetry.patterns.findIndex(({ sequence }) => sequence === Math.abs(line.sequence));
    const uses: Use[] = [];
    patternsOf(field, set).forEach((pattern, i) => {
      const order = Math.sign(line.sequence) * pattern.order;
      const cycles = line.order * symmetry.polePairs - order;
      const slip = line.angularFrequency - order * speed;
      if (Math.abs(cycles) < 1e-9 || slip === 0) return;
      const { shape, estimates } = describe(set, i);
      const shares = estimates.wholes.slice();
      for (let regime = 0; regime < LINKED_ENERGY; regime++)
        shares[regime] = shares[regime] * (peak * peak) * (REGIMES[regime].growsWithFrequency ? slip * slip : 1);
      const reversed = slip < 0;
      uses.push({
        line: index,
        shape,
        estimates,
        shares,
        harmonicKey: harmonics.of(line.carrier, cycles),
        frequency: Math.abs(slip),
        cycles: Math.sign(slip) * cycles,
        reversed,
        conjugate: reversed !== line.sequence < 0,
      });
    });
    normalise(uses, LINKED_ENERGY);
    if (line.carrier === 0) for (const { shares } of uses) shares[LINKED_ENERGY] = 0;
    origins[index <= 0 ? 0 : line.carrier === 0 ? 1 : 2].push(...uses);
  }
  for (const uses of origins) for (let regime = 0; regime < LINKED_ENERGY; regime++) normalise(uses, regime);
  return flattened(origins);
}

/** Sampling, crossover and mutation, as pure functions of a random stream. */
import { power } from '../math/numbers.js';
import type { Axis, Genome } from './space.js';

/** Uniform on [0, 1). */
export type Random = () => number;

const CROSSOVER_CHANCE = 0.9;
/** Distribution indices: the larger, the nearer a child stays to its parents. */
const CROSSOVER_INDEX = 15;
const MUTATION_INDEX = 20;
/** The share of mutations that leap anywhere. Stepped genes leap more: the front's neighbours cover the small moves. */
const LEAP_CHANCE = { continuous: 0.15, stepped: 0.5 };
/** How far a leap may overshoot each bound, and so land on it. A quarter of the range sends a third of them there. */
const LEAP_OVERSHOOT = 0.25;
const END_CHANCE = 0.5;

export function randomIndex(count: number, random: Random): number {
  return Math.floor(random() * count);
}

export function sample(axes: readonly Axis[], random: Random): Genome {
  return axes.map(({ levels }) => (levels === Infinity ? random() : randomIndex(levels, random)));
}

/** Like `sample`, but half of the stepped, ordered genes lie at an end. A front mostly runs along the space's edges. */
export function sampleTowardsEdges(axes: readonly Axis[], random: Random): Genome {
  return sample(axes, random).map((gene, i) => {
    const { ordered, levels } = axes[i];
    if (!ordered || levels === Infinity || random() >= END_CHANCE) return gene;
    return random() < 0.5 ? 0 : levels - 1;
  });
}

/** Each level of a stepped variable owns an equal part of [0, 1], the two ends too. */
const toPlace = ({ levels }: Axis, gene: number): number => (levels === Infinity ? gene : (gene + 0.5) / levels);

function toGene({ levels }: Axis, place: number): number {
  const inside = Math.min(1, Math.max(0, place));
  return levels === Infinity ? inside : Math.min(levels - 1, Math.floor(inside * levels));
}

/**
 * Simulated binary crossover (Deb and Agrawal), on about half the genes. A child beyond a bound lands on it, since
 * the best designs often lie there.
 */
export function crossover(axes: readonly Axis[], mother: Genome, father: Genome, random: Random): [number[], number[]] {
  const [first, second] = [mother.slice(), father.slice()];
  if (random() >= CROSSOVER_CHANCE) return [first, second];
  for (let i = 0; i < axes.length; i++) {
    if (mother[i] === father[i]) continue;
    const toss = random();
    if (toss < 0.5) continue;
    const axis = axes[i];
    if (!axis.ordered) {
      first[i] = father[i];
      second[i] = mother[i];
      continue;
    }
    const draw = random();
    const spread = Math.exp(Math.log(draw < 0.5 ? 2 * draw : 0.5 / (1 - draw)) / (CROSSOVER_INDEX + 1));
    const middle = (toPlace(axis, mother[i]) + toPlace(axis, father[i])) / 2;
    const reach = (toss < 0.75 ? -spread : spread) * (toPlace(axis, mother[i]) - middle);
    first[i] = toGene(axis, middle + reach);
    second[i] = toGene(axis, middle - reach);
  }
  return [first, second];
}

/**
 * Moves a design by part of the difference between two others (differential evolution). All genes move together, so
 * the child can follow a constraint or a valley that runs across the axes.
 */
export function shift(axes: readonly Axis[], base: Genome, from: Genome, to: Genome, random: Random): Genome {
  const part = random();
  const child = base.slice();
  for (let i = 0; i < axes.length; i++) {
    const axis = axes[i];
    const difference = toPlace(axis, to[i]) - toPlace(axis, from[i]);
    if (axis.ordered) child[i] = toGene(axis, toPlace(axis, base[i]) + part * difference);
  }
  return child;
}

function mutateGene(axis: Axis, gene: number, random: Random): number {
  if (axis.levels === 1) return gene;
  if (!axis.ordered) return (gene + 1 + randomIndex(axis.levels - 1, random)) % axis.levels;
  const direction = random() < 0.5 ? -1 : 1;
  const place =
    random() < (axis.levels === Infinity ? LEAP_CHANCE.continuous : LEAP_CHANCE.stepped)
      ? random() * (1 + 2 * LEAP_OVERSHOOT) - LEAP_OVERSHOOT
      : toPlace(axis, gene) + direction * (1 - power(random(), 1 / (MUTATION_INDEX + 1)));
  const moved = toGene(axis, place);
  if (moved !== gene || axis.levels === Infinity) return moved;
  // Rounding would undo most small moves, and a coarse variable would never change.
  return gene + direction < 0 || gene + direction >= axis.levels ? gene - direction : gene + direction;
}

/**
 * Mutates one gene on average, in place: by a polynomial step, or by a leap that can regain a lost part of the front.
 * A stepped gene that is chosen always moves.
 */
export function mutate(axes: readonly Axis[], genome: number[], random: Random): Genome {
  // The gaps between chosen genes are geometric, which saves a draw for each gene that is spared.
  const logSpared = Math.log(1 - Math.min(0.5, 1 / axes.length));
  const gap = (): number => Math.floor(Math.log(1 - random()) / logSpared);
  for (let i = gap(); i < axes.length; i += 1 + gap()) genome[i] = mutateGene(axes[i], genome[i], random);
  return genome;
}

/** Sampling, crossover and mutation, as pure functions of a random stream. */
import type { Axis, Genome } from './space.js';

/** Uniform on [0, 1). */
export type Random = () => number;

const CROSSOVER_CHANCE = 0.9;
/** Distribution indices: the larger, the nearer a child stays to its parents. */
const CROSSOVER_INDEX = 15;
const MUTATION_INDEX = 20;

export function randomIndex(count: number, random: Random): number {
  return Math.floor(random() * count);
}

export function sample(axes: readonly Axis[], random: Random): Genome {
  return axes.map(({ levels }) => (levels === Infinity ? random() : randomIndex(levels, random)));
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
    if (mother[i] === father[i] || random() < 0.5) continue;
    const axis = axes[i];
    if (!axis.ordered) {
      first[i] = father[i];
      second[i] = mother[i];
      continue;
    }
    const draw = random();
    const spread = Math.exp(Math.log(draw < 0.5 ? 2 * draw : 0.5 / (1 - draw)) / (CROSSOVER_INDEX + 1));
    const middle = (toPlace(axis, mother[i]) + toPlace(axis, father[i])) / 2;
    const reach = (random() < 0.5 ? -spread : spread) * (toPlace(axis, mother[i]) - middle);
    first[i] = toGene(axis, middle + reach);
    second[i] = toGene(axis, middle - reach);
  }
  return [first, second];
}

function mutateGene(axis: Axis, gene: number, random: Random): number {
  if (axis.levels === 1) return gene;
  if (!axis.ordered) return (gene + 1 + randomIndex(axis.levels - 1, random)) % axis.levels;
  const direction = random() < 0.5 ? -1 : 1;
  const moved = toGene(axis, toPlace(axis, gene) + direction * (1 - random() ** (1 / (MUTATION_INDEX + 1))));
  if (moved !== gene || axis.levels === Infinity) return moved;
  // Rounding would undo most small moves, and a coarse variable would never change.
  return gene + direction < 0 || gene + direction >= axis.levels ? gene - direction : gene + direction;
}

/** Polynomial mutation, in place, of one gene on average. A stepped gene that is chosen always moves. */
export function mutate(axes: readonly Axis[], genome: number[], random: Random): Genome {
  const chance = Math.min(0.5, 1 / axes.length);
  for (let i = 0; i < axes.length; i++) if (random() < chance) genome[i] = mutateGene(axes[i], genome[i], random);
  return genome;
}

/** The front's hypervolume, generation by generation: scaled to the latest front's range, with the reference at 1.1. */
import seedrandom from 'seedrandom';
import { power, range } from '../math/numbers.js';
import { dominates, Front, type Outcome, type Point } from './dominance.js';
import { hypervolume } from './hypervolume.js';
import { scaled, scalesOf } from './scaling.js';

const REFERENCE = 1.1;
/** Past three objectives, or this many points times generations, the volume is sampled. */
const MOST_EXACT_WORK = 3e7;
const SAMPLES = 20_000;

interface Arrival {
  readonly point: Point;
  readonly generation: number;
}

function exactVolumes(arrivals: readonly Arrival[], generations: readonly number[]): number[] {
  const reference = arrivals[0].point.map(() => REFERENCE);
  const last = reference.length - 1;
  const sorted = arrivals.toSorted((a, b) => a.point[last] - b.point[last]);
  let previous = { count: 0, volume: 0 };
  return generations.map((generation) => {
    const points = sorted.filter((arrival) => arrival.generation <= generation).map(({ point }) => point);
    // Rounding must not make a growing volume seem to shrink.
    if (points.length > previous.count)
      previous = { count: points.length, volume: Math.max(previous.volume, hypervolume(points, reference)) };
    return previous.volume;
  });
}

function sampledVolumes(arrivals: readonly Arrival[], generations: readonly number[]): number[] {
  const random = seedrandom.alea('hypervolume');
  const size = arrivals[0].point.length;
  const coveredSince = range(SAMPLES)
    .map(() => {
      const sample = range(size).map(() => REFERENCE * random());
      return arrivals.find(({ point }) => dominates(point, sample))?.generation ?? Infinity;
    })
    .sort((a, b) => a - b || 0);
  let covered = 0;
  return generations.map((generation) => {
    while (coveredSince[covered] <= generation) covered++;
    return (power(REFERENCE, size) * covered) / SAMPLES;
  });
}

export class Convergence {
  private readonly front = new Front<Outcome>();
  /** Every design that was ever on the front. */
  private readonly arrivals: Arrival[] = [];
  private generations = 0;

  addGeneration(designs: readonly Outcome[]): void {
    const generation = ++this.generations;
    for (const design of designs) {
      this.front.add(design);
      if (this.front.has(design)) this.arrivals.push({ point: design.objectives, generation });
    }
  }

  /** The hypervolume after each of these generations, which rise and count from 1. */
  volumes(generations = range(this.generations).map((i) => i + 1)): number[] {
    if (this.arrivals.length === 0) return generations.map(() => 0);
    // A front of one value has no range of its own, yet worse values must still count for less.
    const scales = scalesOf(this.front.members.map((design) => design.objectives)).map((scale) =>
      scale.min < scale.max ? scale : { ...scale, max: scale.min + (Math.abs(scale.min) || 1) },
    );
    const inside = this.arrivals
      .map(({ point, generation }) => ({ point: scaled(point, scales), generation }))
      .filter(({ point }) => point.every((value) => value < REFERENCE));
    const exact = scales.length <= 3 && inside.length * generations.length <= MOST_EXACT_WORK;
    return (exact ? exactVolumes : sampledVolumes)(inside, generations);
  }

  /** Whether the last `count` generations together added under this share. Never while nothing is feasible. */
  hasStalled(count: number, share: number): boolean {
    if (this.generations <= count) return false;
    const [before, now] = this.volumes([this.generations - count, this.generations]);
    return now - before < share * now;
  }
}

/**
 * NSGA-II (Deb and others, 2002) as ask and tell. No design is asked for twice, and in a stepped space part of each
 * later generation tries the front's unexplored neighbours.
 */
import seedrandom from 'seedrandom';
import { NumberMap } from '../math/number-map.js';
import { ChoiceLeaders } from './choice-leaders.js';
import { thin } from './crowding.js';
import { Front, type Outcome, sortIntoFronts } from './dominance.js';
import { crossover, mutate, randomIndex, sampleTowardsEdges, shift } from './operators.js';
import { scaled, scalesOf } from './scaling.js';
import type { Genome, Space } from './space.js';

export interface Trial extends Outcome {
  readonly genome: Genome;
}

/** With the trials, all that a search needs to go on exactly as it would have. Plain JSON. */
export interface SearchState {
  readonly generation: number;
  readonly random: seedrandom.State.Alea;
  /** Indices into the trials, the fittest first. */
  readonly population: readonly number[];
}

export interface SearchOptions {
  readonly populationSize: number;
  readonly seed: number;
  /** Spreads the population evenly in the logarithms of objectives that are positive. */
  readonly logarithmic?: boolean;
}

/** Children that may turn out to be known, for each one wanted, before random designs fill the generation. */
const BREEDING_TRIES = 20;
/** The most of a generation that goes to the front's neighbours. Only breeding moves a continuous variable. */
const NEIGHBOUR_SHARE = { stepped: 0.5, mixed: 0.3 };
/** In a stepped space only the front breeds, or this share of the population if that is more. */
const LEAST_PARENT_SHARE = 0.2;
const SHIFT_CHANCE = 0.25;

export class Search<T extends Trial> {
  readonly trials: T[] = [];
  private readonly archive = new Front<T>();
  private readonly choiceLeaders: ChoiceLeaders<T>;
  private readonly asked = new NumberMap<true>();
  /** Designs whose neighbours are all known. It only saves looking again. */
  private readonly surrounded = new WeakSet<T>();
  private readonly random: seedrandom.StatefulPRNG<seedrandom.State.Alea>;
  /** The state after the last `tell`. A generation that is asked for and never told leaves no trace in it. */
  state: SearchState;

  constructor(
    private readonly space: Space,
    private readonly options: SearchOptions,
    saved?: { readonly state: SearchState; readonly trials: readonly T[] },
  ) {
    this.random = seedrandom.alea(String(options.seed), { state: saved?.state.random ?? true });
    this.state = saved?.state ?? { generation: 0, random: this.random.state(), population: [] };
    this.choiceLeaders = new ChoiceLeaders(space.axes);
    for (const trial of saved?.trials ?? []) {
      this.trials.push(trial);
      this.asked.add(trial.genome, true);
      this.archive.add(trial);
      this.choiceLeaders.add(trial);
    }
  }

  get population(): T[] {
    return this.state.population.map((index) => this.trials[index]);
  }

  /** The feasible, non-dominated designs among all trials. */
  get front(): readonly T[] {
    return this.archive.members;
  }

  get exhausted(): boolean {
    return this.trials.length >= this.space.size;
  }

  /** The next generation: new designs only, and fewer than usual only if the space has no more. */
  ask(): Genome[] {
    const { axes, size } = this.space;
    const { random } = this;
    const wanted = Math.min(this.options.populationSize, size - this.trials.length);
    const genomes: Genome[] = [];
    const offer = (genome: Genome): void => {
      if (genomes.length < wanted && this.asked.add(genome, true)) genomes.push(genome);
    };

    const { population } = this;
    const leaders = population.filter((trial) => this.archive.has(trial));
    if (axes.some((axis) => axis.levels < Infinity)) {
      const most = wanted * (size < Infinity ? NEIGHBOUR_SHARE.stepped : NEIGHBOUR_SHARE.mixed);
      // The population's members add most to the front, so theirs come first.
      for (const genome of this.neighboursOf(leaders, this.front, this.choiceLeaders.inTurns())) {
        if (genomes.length >= most) break;
        offer(genome);
      }
    }
    const breeders = Math.max(2, leaders.length, Math.ceil(LEAST_PARENT_SHARE * population.length));
    const parents = size < Infinity ? population.slice(0, breeders) : population;
    // The population is in order of fitness, so a binary tournament is the lesser of two indices.
    const parent = (): Genome =>
      parents[Math.min(randomIndex(parents.length, random), randomIndex(parents.length, random))].genome;
    for (let tries = 0; parents.length > 0 && genomes.length < wanted && tries < BREEDING_TRIES * wanted; tries += 2) {
      if (random() < SHIFT_CHANCE) offer(shift(axes, parent(), parent(), parent(), random));
      else for (const child of crossover(axes, parent(), parent(), random)) offer(mutate(axes, child, random));
    }
    for (let tries = 0; genomes.length < wanted && tries < BREEDING_TRIES * wanted; tries++)
      offer(sampleTowardsEdges(axes, random));
    // Only a nearly exhausted space defeats random draws.
    for (let index = 0; genomes.length < wanted && index < size; index++) offer(this.space.genomeAt(index));
    return genomes;
  }

  tell(offspring: readonly T[]): void {
    const indices = new Map(this.state.population.map((index) => [this.trials[index], index]));
    const known = this.trials.length;
    for (const trial of offspring) indices.set(trial, this.trials.push(trial) - 1);
    for (const trial of offspring) this.choiceLeaders.add(trial);
    const fronts = sortIntoFronts([...indices.keys()]);
    const leaders = new Set(fronts[0]);
    for (const trial of this.trials.slice(known)) if (leaders.has(trial)) this.archive.add(trial);

    const survivors: T[] = [];
    for (const front of fronts) {
      const places = this.options.populationSize - survivors.length;
      if (places === 0) break;
      // Among equally infeasible designs the newest stay, so that the search keeps moving.
      survivors.push(...(front[0].violation === 0 ? this.leastCrowded(front, places) : front.slice(-places)));
    }
    const population = survivors.map((trial) => indices.get(trial) as number);
    this.state = { generation: this.state.generation + 1, random: this.random.state(), population };
  }

  private leastCrowded(front: readonly T[], places: number): T[] {
    const points = front.map((trial) => trial.objectives);
    const scales = this.options.logarithmic ? scalesOf(points) : undefined;
    return thin(scales ? points.map((point) => scaled(point, scales)) : points, places)
      .sort((a, b) => (a.room === b.room ? 0 : b.room - a.room))
      .map(({ index }) => front[index]);
  }

  /** Each neighbour must be offered before the next is taken. */
  private *neighboursOf(...groups: Iterable<T>[]): Generator<Genome> {
    for (const group of groups) {
      for (const member of group) {
        if (this.surrounded.has(member)) continue;
        yield* this.space.neighbours(member.genome);
        this.surrounded.add(member);
      }
    }
  }
}

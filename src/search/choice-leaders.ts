/**
 * The best designs with each combination of choices. Another material is often feasible only in a narrow range of the
 * other variables, far from the front so far. Breeding from that front would never find it.
 */
import { Front, type Outcome } from './dominance.js';
import type { Axis, Genome } from './space.js';

/** More than one, so that the way to feasibility can lead round a local minimum of the violation. */
const NEAREST_KEPT = 4;

interface Leaders<T extends Outcome> {
  readonly front: Front<T>;
  /** The infeasible designs with the least violation, in rising order. */
  readonly nearest: T[];
}

export class ChoiceLeaders<T extends Outcome & { readonly genome: Genome }> {
  private readonly byChoices = new Map<string, Leaders<T>>();

  constructor(private readonly axes: readonly Axis[]) {}

  add(trial: T): void {
    if (trial.violation === Infinity || this.axes.every(({ ordered }) => ordered)) return;
    const key = trial.genome.filter((_, axis) => !this.axes[axis].ordered).join();
    let leaders = this.byChoices.get(key);
    if (!leaders) this.byChoices.set(key, (leaders = { front: new Front(), nearest: [] }));
    if (trial.violation === 0) return leaders.front.add(trial);
    const { nearest } = leaders;
    nearest.splice(nearest.findLastIndex(({ violation }) => violation <= trial.violation) + 1, 0, trial);
    nearest.splice(NEAREST_KEPT);
  }

  /** The combinations take turns. Each gives its own front, or while it has none, its designs that are nearest to feasible. */
  *inTurns(): Generator<T> {
    let lists = [...this.byChoices.values()].map(({ front, nearest }) =>
      front.members.length > 0 ? front.members : nearest,
    );
    for (let place = 0; lists.length > 0; place++) {
      lists = lists.filter((list) => place < list.length);
      for (const list of lists) yield list[place];
    }
  }
}

import { BoxTree } from './box-tree.js';

/** Objectives, all minimised. */
export type Point = readonly number[];

/** What the search needs to know of a design. */
export interface Outcome {
  readonly objectives: Point;
  /** 0 if feasible, else by how much it is not. Infinite if the design could not be judged. */
  readonly violation: number;
}

export function dominates(a: Point, b: Point): boolean {
  let better = false;
  for (let i = 0; i < a.length; i++) {
    if (a[i] > b[i]) return false;
    if (a[i] < b[i]) better = true;
  }
  return better;
}

export function compareLexically(a: Point, b: Point): number {
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return a[i] < b[i] ? -1 : 1;
  return 0;
}

/** Whether a front dominates a point that follows it in lexical order. */
function beats(front: readonly Outcome[], point: Point): boolean {
  // With two objectives a front's latest member is its best in the second, so it alone can dominate.
  const first = point.length === 2 ? front.length - 1 : 0;
  for (let i = front.length - 1; i >= first; i--) if (dominates(front[i].objectives, point)) return true;
  return false;
}

/**
 * Sorts into fronts by constraint domination: feasible designs by Pareto rank, then the others by violation.
 * In lexical order no design dominates an earlier one, so each need only be checked against the fronts so far.
 */
export function sortIntoFronts<T extends Outcome>(designs: readonly T[]): T[][] {
  const fronts: T[][] = [];
  const feasible = designs.filter((design) => design.violation === 0);
  for (const design of feasible.sort((a, b) => compareLexically(a.objectives, b.objectives))) {
    let rank = 0;
    while (rank < fronts.length && beats(fronts[rank], design.objectives)) rank++;
    if (rank < fronts.length) fronts[rank].push(design);
    else fronts.push([design]);
  }
  const infeasible = designs.filter((design) => design.violation !== 0);
  for (const design of infeasible.sort((a, b) => compareLexically([a.violation], [b.violation]))) {
    const last = fronts.at(-1);
    if (last?.[0].violation === design.violation) last.push(design);
    else fronts.push([design]);
  }
  return fronts;
}

/** Each point's Pareto rank, from 0 for the non-dominated ones. */
export function paretoRanks(points: readonly Point[]): number[] {
  const ranks = points.map(() => 0);
  sortIntoFronts(points.map((objectives, index) => ({ objectives, violation: 0, index }))).forEach((front, rank) => {
    for (const { index } of front) ranks[index] = rank;
  });
  return ranks;
}

/** The feasible, non-dominated designs among all that were added, in the order of their adding. Ties all stay. */
export class Front<T extends Outcome> {
  private readonly kept = new Set<T>();
  /** Ties share one entry. */
  private readonly tree = new BoxTree<{ readonly objectives: Point; readonly designs: T[] }>();
  private listed: readonly T[] | undefined;
  /** Designs come in runs of similar ones, so the last one to beat a newcomer is tried first. */
  private lastWinner: Point | undefined;

  constructor(designs: Iterable<T> = []) {
    for (const design of designs) this.add(design);
  }

  get members(): readonly T[] {
    return (this.listed ??= [...this.kept]);
  }

  has(design: T): boolean {
    return this.kept.has(design);
  }

  add(design: T): void {
    const point = design.objectives;
    if (design.violation !== 0 || (this.lastWinner && dominates(this.lastWinner, point))) return;
    const rival = this.tree.findBelow(point);
    if (rival && dominates(rival.objectives, point)) {
      this.lastWinner = rival.objectives;
      return;
    }
    if (rival) rival.designs.push(design);
    else {
      for (const { designs } of this.tree.removeAbove(point)) for (const beaten of designs) this.kept.delete(beaten);
      this.tree.add({ objectives: point, designs: [design] });
    }
    this.kept.add(design);
    this.listed = undefined;
  }
}

import { readFileSync } from 'node:fs';
import { hypervolume, nsga2 } from 'eddyfront';
import type { Point } from '../src/search/dominance.js';
import { PROBLEMS } from './problems.js';

export const percent = (share: number): string => `${(100 * share).toFixed(3)}%`;

export interface PymooResult {
  readonly problem: string;
  readonly referencePoint: Point;
  readonly default: { readonly median: number; readonly min: number };
  readonly pruned: { readonly median: number; readonly min: number };
}

export function pymooResults(): PymooResult[] {
  return JSON.parse(readFileSync('test/reference/optimiser.json', 'utf8')) as PymooResult[];
}

/** The hypervolume of the last population's feasible designs, with the budget that pymoo had. */
export async function finalHypervolume({ problem, referencePoint }: PymooResult, seed: number): Promise<number> {
  const { population } = await nsga2({ ...PROBLEMS[problem], populationSize: 100, generations: 250, seed });
  const feasible = population.filter(({ constraints }) => constraints.every((value) => value <= 0));
  return hypervolume(
    feasible.map(({ objectives }) => objectives),
    referencePoint,
  );
}

/** The evaluations that a search of a study may use. */
export const budgetFor = (spaceSize: number): number => Math.min(10_000, Math.floor(spaceSize / 10));

/** A front's share of the exact one's hypervolume, in logarithms scaled to the exact front's range. */
export function shareOfExact(found: readonly Point[], exact: readonly Point[]): number {
  const ranges = exact[0].map((_, m) => {
    const values = exact.map((point) => point[m]);
    return { min: Math.min(...values), max: Math.max(...values) };
  });
  const scale = (point: Point): Point =>
    ranges.map(({ min, max }, m) => Math.log(point[m] / min) / (Math.log(max / min) || 1));
  const reference = ranges.map(() => 1.1);
  return hypervolume(found.map(scale), reference) / hypervolume(exact.map(scale), reference);
}

/** Chooses the few designs of a front that are worth a decision. It reads only stored figures, so any run has a shortlist. */
import { elbowOf, fallRate, lowerHull, type Pair } from '../../search/convex-hull.js';
import { compareLexically, dominates } from '../../search/dominance.js';
import { kneeOf } from '../../search/scaling.js';
import { COST_COLUMN, type Evaluation, type StudyRecord } from '../../study/record.js';

export const LOSS_COLUMN = 'totalLossW';
const TEMPERATURE_COLUMN = 'peakTemperatureC';
const WANTED_ENTRIES = 5;
const BEST_BUY = 'best buy';
const KNEE = 'best balance of the objectives';

export interface Entry {
  /** Its row in pareto.csv, from 1. */
  readonly number: number;
  readonly design: Evaluation;
  readonly reasons: readonly string[];
  /** The row of a design that beats it in both loss and cost. */
  readonly beatenBy?: number;
  /** The next dearer entry that loses less, and the watts that it saves for each unit of added cost. */
  readonly next?: { readonly number: number; readonly savedWPerCost: number };
}

/** An index into the front, and why that design is chosen. */
type Choice = readonly [index: number, reason: string];

function columnOf(study: StudyRecord, front: readonly Evaluation[], column: string): number[] {
  const index = study.columns.indexOf(column);
  return front.map(({ values }) => values[index]);
}

/** The best design for each objective. Ties go to the lower loss, and then to the lower cost. */
function extremes(study: StudyRecord, front: readonly Evaluation[], costAndLoss: readonly Pair[]): Choice[] {
  const least = (column: string): number => {
    const keys = columnOf(study, front, column).map((value, i) => [value, costAndLoss[i][1], costAndLoss[i][0]]);
    return keys.reduce((best, key, i) => (compareLexically(key, keys[best]) < 0 ? i : best), 0);
  };
  const hasTemperature = study.columns.includes(TEMPERATURE_COLUMN);
  const reasons = new Map([
    [LOSS_COLUMN, 'least loss'],
    [COST_COLUMN, 'cheapest that passes'],
    [hasTemperature ? TEMPERATURE_COLUMN : 'peakSegmentLossW', 'coolest piece'],
  ]);
  const choices = study.objectives.map((column): Choice => [least(column), reasons.get(column) ?? `least ${column}`]);
  // A design off the front may be cooler still, unless the temperature is an objective.
  if (hasTemperature && !study.objectives.includes(TEMPERATURE_COLUMN))
    choices.push([least(TEMPERATURE_COLUMN), 'coolest piece on the front']);
  return choices;
}

/** The best buy, and then by the same rule a design on each side of it. */
function buys(costAndLoss: readonly Pair[]): Choice[] {
  const hull = lowerHull([...costAndLoss.keys()], (index) => costAndLoss[index]);
  const elbow = (part: readonly number[]): number => part[elbowOf(part.map((index) => costAndLoss[index]))];
  const best = elbow(hull);
  const place = hull.indexOf(best);
  return [
    [best, BEST_BUY],
    [elbow(hull.slice(place)), 'a step up in cost'],
    [elbow(hull.slice(0, place + 1)), 'a step down in cost'],
  ];
}

function compromises(study: StudyRecord, front: readonly Evaluation[], costAndLoss: readonly Pair[]): Choice[] {
  const { objectives } = study;
  // Only then does the front hold every design that no other beats in both.
  if (objectives.includes(LOSS_COLUMN) && objectives.includes(COST_COLUMN)) return buys(costAndLoss);
  if (objectives.length === 1) return [];
  const columns = objectives.map((column) => study.columns.indexOf(column));
  return [[kneeOf(front.map(({ values }) => columns.map((column) => values[column]))), KNEE]];
}

/** By rising cost. A design that is chosen for several reasons has one entry. */
export function shortlistOf(study: StudyRecord, front: readonly Evaluation[]): Entry[] {
  // A stored front may have been altered, and designs without figures cannot be compared.
  if (front.length === 0 || front.some(({ values }) => values.length === 0)) return [];
  const losses = columnOf(study, front, LOSS_COLUMN);
  const pairs = columnOf(study, front, COST_COLUMN).map((cost, i): Pair => [cost, losses[i]]);
  const [main, ...fillers] = compromises(study, front, pairs);
  const reasons = new Map<number, string[]>();
  for (const [index, reason] of [...(main ? [main] : []), ...extremes(study, front, pairs)])
    reasons.set(index, [...(reasons.get(index) ?? []), reason]);
  for (const [index, reason] of fillers)
    if (reasons.size < WANTED_ENTRIES && !reasons.has(index)) reasons.set(index, [reason]);

  const chosen = [...reasons].sort(([a], [b]) => compareLexically(pairs[a], pairs[b]) || a - b);
  return chosen.map(([index, why], place) => {
    const rival = pairs.findIndex((pair) => dominates(pair, pairs[index]));
    const isStepUp = ([other]: [number, unknown]): boolean =>
      pairs[other][0] > pairs[index][0] && losses[other] < losses[index];
    const [next] = chosen.slice(place + 1).find(isStepUp) ?? [];
    return {
      number: index + 1,
      design: front[index],
      reasons: why,
      ...(rival >= 0 && { beatenBy: rival + 1 }),
      ...(next !== undefined && { next: { number: next + 1, savedWPerCost: fallRate(pairs[index], pairs[next]) } }),
    };
  });
}

/** The entry to look at first: the best buy, or else the best balance, or else the cheapest. */
export function leadOf(entries: readonly Entry[]): Entry | undefined {
  return entries.find(({ reasons }) => reasons.includes(BEST_BUY) || reasons.includes(KNEE)) ?? entries.at(0);
}

export function reasonOf({ reasons, beatenBy }: Entry): string {
  const caveat = beatenBy ? ` (listed for that, though design ${beatenBy} beats it in loss and cost)` : '';
  return reasons.join('; ') + caveat;
}

/** As in "Design 4" or "Designs 1, 4 and 9". */
export function designsNamed(numbers: readonly number[]): string {
  return numbers.length === 1
    ? `Design ${numbers[0]}`
    : `Designs ${numbers.slice(0, -1).join(', ')} and ${numbers.at(-1)}`;
}

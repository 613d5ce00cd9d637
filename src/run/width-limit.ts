/**
 * Huang's constraint limits a piece's width, though a short piece is as free of the anomaly as a narrow one. This finds
 * the designs that the constraint alone removes from the front, and that its option `side: 'smaller'` would admit.
 */
import type { Losses, Result } from '../evaluate/types.js';
import { dominates, Front, type Outcome } from '../search/dominance.js';
import type { Objective } from '../study/goals.js';
import { designLabel } from '../study/labels.js';
import { inStableOrder } from '../study/ranking.js';
import { type Candidate, COST_COLUMN, type Evaluation, type StudyRecord } from '../study/record.js';
import { count, figure } from '../text/table.js';
import { leadOf, LOSS_COLUMN, shortlistOf } from './shortlist/choose.js';

export const HUANG_COLUMN = 'huangRatio';

/** Copying a search's result would compute all its costly fields, so they are read through. */
function overlaid<T extends object>(original: T, fields: Partial<T>): T {
  return new Proxy(original, { get: (_, key) => (key in fields ? fields : original)[key as keyof T] });
}

/**
 * What the study's constraint gives if the piece's smaller side stands in for its width. Asking the constraint itself
 * keeps its other options. Undefined if it is a user's own, and fails.
 */
export function smallerSideRatio(constraint: Objective['value'], result: Result): number | undefined {
  const ratio = ({ huangRatio, huangAxialRatio }: Losses): { huangRatio: number } => ({
    huangRatio: Math.min(huangRatio, huangAxialRatio),
  });
  const turned = overlaid(result, {
    ...ratio(result),
    pieceWidthMm: Math.min(result.pieceWidthMm, result.pieceLengthMm),
    get operatingPoints() {
      return result.operatingPoints.map((point) => overlaid(point, ratio(point)));
    },
  });
  try {
    return constraint(turned);
  } catch {
    return undefined;
  }
}

/** The non-dominated designs among those that only their width makes infeasible. */
export class TooWideFront {
  private readonly front = new Front<Outcome & { readonly design: Candidate }>();

  add(designs: Iterable<Candidate>): this {
    for (const design of designs)
      if (design.smallerSideRatio !== undefined)
        this.front.add({ objectives: design.objectives, violation: 0, design });
    return this;
  }

  get members(): Candidate[] {
    return this.front.members.map(({ design }) => design);
  }
}

/** The front as it would be with `side: 'smaller'`, in the order of pareto.csv. */
export function widenedFront(front: readonly Candidate[], tooWide: readonly Candidate[]): Candidate[] {
  const admitted = tooWide.map((design) => ({ ...design, violation: 0 }));
  return inStableOrder(new Front([...front, ...admitted]).members);
}

/** Names the removed design that would rank highest: a shortlisted one if there is any, and else the first on the front. */
export function widthWarnings(
  study: StudyRecord,
  front: readonly Evaluation[],
  widened: readonly Evaluation[],
): string[] {
  const isRemoved = ({ status }: Evaluation): boolean => status !== 'feasible';
  const removed = widened.filter(isRemoved);
  if (removed.length === 0) return [];
  const entry = leadOf(shortlistOf(study, widened).filter(({ design }) => isRemoved(design)));
  const design = entry?.design ?? removed[0];
  const read = ({ values }: Evaluation, column: string): number => values[study.columns.indexOf(column)];
  const pair = (of: Evaluation): number[] => [read(of, LOSS_COLUMN), read(of, COST_COLUMN)];
  const figures = [...new Set([LOSS_COLUMN, COST_COLUMN, ...study.objectives])]
    .map((column) => `${column} ${figure(read(design, column))}`)
    .join(', ');
  const beaten = front.filter((other) => dominates(pair(design), pair(other))).length;
  return [
    [
      `Huang's limit on the width alone removes ${removed.length === 1 ? 'a design' : `${count(removed.length)} designs`} that would be on the front.`,
      `${removed.length === 1 ? 'It' : 'One'} is ${designLabel(study, design.genome)}, with ${figures}.`,
      ...(entry ? [`It would be shortlisted (${entry.reasons.join('; ')}).`] : []),
      ...(beaten > 0 ? [`It beats ${count(beaten)} of the front's designs in both loss and cost.`] : []),
      `Its ratio is ${figure(read(design, HUANG_COLUMN))} by a piece's width, but ${figure(design.smallerSideRatio as number)} by its length.`,
      "To admit such short pieces, give huangAnomaly the option side: 'smaller'.",
    ].join(' '),
  ];
}

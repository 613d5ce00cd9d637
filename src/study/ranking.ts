/** How a study's designs compare. */
import { compareLexically } from '../search/dominance.js';
import { kneeOf } from '../search/scaling.js';
import { violationOf } from './goals.js';
import type { Candidate, Evaluation, StudyRecord } from './record.js';

/** Returns the function that reads a design's objectives and violation off its columns. */
export function candidateMaker(study: StudyRecord): (evaluation: Evaluation) => Candidate {
  const objectiveColumns = study.objectives.map((column) => study.columns.indexOf(column));
  const constraintColumns = study.constraints.map(({ column }) => study.columns.indexOf(column));
  return ({ genome, status, values, reason }) => {
    if (values.length === 0) return { genome, status, values, reason, objectives: [], violation: Infinity };
    const violation = study.constraints.reduce(
      (total, limits, i) => total + violationOf(values[constraintColumns[i]], limits),
      0,
    );
    return { genome, status, values, reason, objectives: objectiveColumns.map((column) => values[column]), violation };
  };
}

/** What is stored of a design: all else follows from it. */
export function stored({ genome, status, values, reason }: Evaluation): Evaluation {
  return { genome, status, values, reason };
}

/** An order that does not depend on how the designs were found. */
export function inStableOrder(candidates: readonly Candidate[]): Candidate[] {
  return candidates.toSorted(
    (a, b) => compareLexically(a.objectives, b.objectives) || compareLexically(a.genome, b.genome),
  );
}

const NEAREST_KEPT = 3;

/** The few designs that come nearest to being feasible, to show if none is. */
export function nearestToFeasible(candidates: readonly Candidate[]): Candidate[] {
  const key = ({ violation, status, genome }: Candidate): number[] => [
    violation,
    Number(status === 'failed'),
    ...genome,
  ];
  const nearest: Candidate[] = [];
  for (const candidate of candidates) {
    if (candidate.violation === 0 || candidate.violation > (nearest[NEAREST_KEPT - 1]?.violation ?? Infinity)) continue;
    nearest.push(candidate);
    nearest.sort((a, b) => compareLexically(key(a), key(b))).splice(NEAREST_KEPT);
  }
  return nearest;
}

export interface Highlight {
  readonly label: string;
  readonly design: Candidate;
}

/** The best design for each objective, and last the knee. */
export function highlights(study: StudyRecord, front: readonly Candidate[]): Highlight[] {
  if (front.length === 0) return [];
  return [
    ...study.objectives.map((column, m) => ({
      label: `least ${column}`,
      design: front.reduce((best, design) => (design.objectives[m] < best.objectives[m] ? design : best)),
    })),
    { label: 'knee', design: front[kneeOf(front.map((design) => design.objectives))] },
  ];
}

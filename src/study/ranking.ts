/** How a study's designs compare. */
import { compareLexically } from '../search/dominance.js';
import { violationOf } from './goals.js';
import type { Candidate, Evaluation, StudyRecord } from './record.js';

/** Returns the function that reads a design's objectives and violation off its columns. */
export function candidateMaker(study: StudyRecord): (evaluation: Evaluation) => Candidate {
  const objectiveColumns = study.objectives.map((column) => study.columns.indexOf(column));
  const constraintColumns = study.constraints.map(({ column }) => study.columns.indexOf(column));
  return ({ genome, status, values, reason, smallerSideRatio }) => {
    if (values.length === 0) return { genome, status, values, reason, objectives: [], violation: Infinity };
    const violation = study.constraints.reduce(
      (total, limits, i) => total + violationOf(values[constraintColumns[i]], limits),
      0,
    );
    const objectives = objectiveColumns.map((column) => values[column]);
    return { genome, status, values, reason, smallerSideRatio, objectives, violation };
  };
}

/** What is stored of a design: all else follows from it. */
export function stored({ genome, status, values, reason, smallerSideRatio }: Evaluation): Evaluation {
  return { genome, status, values, reason, smallerSideRatio };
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

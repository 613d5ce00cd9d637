import { segmentationCost } from '../../objectives/segmentation-cost.js';
import { InputError, messageOf, rounded } from '../errors.js';
import { lazyResult } from '../evaluate/lazy-result.js';
import type { Result } from '../evaluate/types.js';
import type { Genome } from '../search/space.js';
import { shown } from '../study/field-problems.js';
import { type Objective, violationOf } from '../study/goals.js';
import { COST_COLUMN, DesignSpace, DETAIL_COLUMNS, type Evaluation, type StudyRecord } from '../study/record.js';
import { resolveDesign } from '../study/resolve.js';
import { HUANG_COLUMN, smallerSideRatio } from './width-limit.js';

/** Stands for the study's own machine, with no variable applied. */
export const BASELINE: Genome = [];

/** Columns that scripts read as the model's own. Huang's constraint has options that redefine its ratio. */
const RESERVED: readonly string[] = ['totalLossW', 'peakSegmentLossW', 'torqueNm', ...DETAIL_COLUMNS];

function unchanged(field: keyof Result, goal: Objective['value']): Objective['value'] {
  return (result) => {
    if (goal(result) === result[field]) return result[field] as number;
    throw new Error("a goal of this name must give the result's own field. Give it another name.");
  };
}

/**
 * Returns the function that evaluates one of a study's designs. It never throws: an impossible design is infeasible,
 * and one that a goal or the model cannot evaluate has failed. `goals` are the objectives' and then the constraints'.
 * `beforeGoals` is called once the model is solved.
 */
export function evaluatorOf(
  study: StudyRecord,
  goals: readonly Objective['value'][],
  beforeGoals?: () => void,
): (genome: Genome) => Evaluation {
  const space = new DesignSpace(study);
  const { machine, operatingPoints, model, columns } = study;
  const goalColumns = [...study.objectives, ...study.constraints.map(({ column }) => column)];
  const readers = columns.map((column): Objective['value'] => {
    const goal = goals[goalColumns.indexOf(column)];
    if (goal) return RESERVED.includes(column) ? unchanged(column as keyof Result, goal) : goal;
    return column === COST_COLUMN ? segmentationCost().value : (result) => result[column as keyof Result] as number;
  });
  const limits = study.constraints.map((constraint) => ({ ...constraint, index: columns.indexOf(constraint.column) }));

  return (genome) => {
    const without = (status: 'infeasible' | 'failed', reason: string): Evaluation => ({
      genome,
      status,
      values: [],
      reason,
    });
    let result: Result;
    try {
      result = lazyResult(
        genome.length === 0 ? resolveDesign({ machine, operatingPoints, model }) : space.resolve(genome),
      );
    } catch (error) {
      return error instanceof InputError
        ? without('infeasible', error.problems.join(' '))
        : without('failed', messageOf(error));
    }
    beforeGoals?.();
    const values: number[] = [];
    for (const read of readers) {
      try {
        const value = read(result);
        if (!Number.isFinite(value))
          return without('failed', `${columns[values.length]} gave ${shown(value)}, not a finite number`);
        values.push(value + 0); // −0 would not survive a checkpoint.
      } catch (error) {
        return without('failed', `${columns[values.length]} threw: ${messageOf(error)}`);
      }
    }
    const broken = limits.filter((limit) => violationOf(values[limit.index], limit) > 0);
    if (broken.length === 0) return { genome, status: 'feasible', values };
    const reasons = broken.map(({ column, index, min = -Infinity, max }) => {
      return `${column} is ${rounded(values[index], 6)}, ${values[index] < min ? `below ${min}` : `above ${max}`}`;
    });
    const infeasible: Evaluation = { genome, status: 'infeasible', values, reason: reasons.join('; ') };
    if (broken.length > 1 || broken[0].column !== HUANG_COLUMN) return infeasible;
    const ratio = smallerSideRatio(readers[broken[0].index], result) ?? NaN;
    const wouldPass = Number.isFinite(ratio) && violationOf(ratio, broken[0]) === 0;
    return wouldPass ? { ...infeasible, smallerSideRatio: ratio } : infeasible;
  };
}

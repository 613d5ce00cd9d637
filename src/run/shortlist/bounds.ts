/** Warns where a shortlisted design lies at the end of a variable's range, since a better one may lie beyond it. */
import { DesignSpace, type StudyRecord } from '../../study/record.js';
import { figure } from '../../text/table.js';
import { designsNamed, type Entry } from './choose.js';

/** A search only approaches the end of a continuous range, so this share of the range counts as its end. */
const NEAR_SHARE = 0.01;
const STARTS_AT_ONE = /(Segments|parallelPaths|turnsPerCoil|coilPitch|relativePermeability|overspeed)$/;
const ENDS_AT_ONE = /(arcFraction|stackingFactor|squareness)$/;
const MAY_BE_NEGATIVE = /(Deg|[a-z]C|PerK)$/;

/** Whether the field itself ends there, as a count of pieces does at 1. */
function isNatural(path: string, end: 'lower' | 'upper', bound: number): boolean {
  if (end === 'upper') return bound === 1 && ENDS_AT_ONE.test(path);
  return (bound === 0 && !MAY_BE_NEGATIVE.test(path)) || (bound === 1 && STARTS_AT_ONE.test(path));
}

export function boundWarnings(study: StudyRecord, entries: readonly Entry[]): string[] {
  return new DesignSpace(study).axes.flatMap(({ name, levels, ordered, value }, axis) => {
    if (!ordered || levels === 1) return [];
    const [lastGene, near] = levels === Infinity ? [1, NEAR_SHARE] : [levels - 1, 0];
    return (['lower', 'upper'] as const).flatMap((end) => {
      const gene = end === 'lower' ? 0 : lastGene;
      const bound = value(gene) as number;
      const resting = entries.filter(({ design }) => Math.abs(design.genome[axis] - gene) <= near);
      if (resting.length === 0 || isNatural(name, end, bound)) return [];
      return [
        `${designsNamed(resting.map(({ number }) => number))}: ${name} is at its ${end} bound of ${figure(bound)}. ` +
          'A better design may lie beyond it, so widen the range if you can.',
      ];
    });
  });
}

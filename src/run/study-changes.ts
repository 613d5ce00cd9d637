/** Whether two records are of one study, for resuming and for merging. */
import { isRecord } from '../study/check-study.js';
import { pathText, shown } from '../study/field-problems.js';
import { DETAIL_COLUMNS, type Evaluation, type StudyRecord } from '../study/record.js';
import type { Path } from '../study/schema.js';

const COMPARED = ['name', 'machine', 'operatingPoints', 'model', 'variables', 'objectives', 'constraints'] as const;
const MOST_NAMED = 5;
const MODEL_COLUMNS = ['totalLossW', 'peakSegmentLossW', 'torqueNm', ...DETAIL_COLUMNS];
/** Two versions of Node may round differently. That does not make another model. */
const ROUNDING_SHARE = 1e-9;

function differences(before: unknown, after: unknown, path: Path): string[] {
  if (JSON.stringify(before) === JSON.stringify(after)) return [];
  if (Array.isArray(before) && Array.isArray(after) && before.length === after.length) {
    return before.flatMap((item, i) => differences(item, after[i], [...path, i]));
  }
  if (isRecord(before) && isRecord(after)) {
    const keys = [...new Set([...Object.keys(before), ...Object.keys(after)])];
    const inside = keys.flatMap((key) => differences(before[key], after[key], [...path, key]));
    // A genome lists the variables in order.
    return inside.length === 0 && pathText(path) === 'variables' ? ['the order of the variables differs'] : inside;
  }
  const text = (value: unknown): string => (value === undefined ? 'absent' : shown(value));
  return [`${pathText(path)} was ${text(before)} and is ${text(after)}`];
}

/** What differs, in words, or undefined. The search's settings are no part of a study's identity. */
export function studyChanges(before: StudyRecord, after: StudyRecord): string | undefined {
  const fields = COMPARED.flatMap((field) => differences(before[field], after[field], [field]));
  const files = after.sources
    .filter(({ digest }) => !before.sources.some((source) => source.digest === digest))
    .map(({ file }) => `the text of ${file} differs`);
  const changes = [...files, ...fields];
  const more = changes.length > MOST_NAMED ? [`${changes.length - MOST_NAMED} more`] : [];
  return changes.length === 0 ? undefined : [...changes.slice(0, MOST_NAMED), ...more].join('; ');
}

const agree = (a: number, b: number): boolean => Math.abs(a - b) <= ROUNDING_SHARE * Math.abs(a);

/**
 * A goal may read what no record shows, such as a price list, so the baseline's values are compared too. If the model's
 * own columns moved, it is the program that changed and not the study.
 */
export function baselineChange(
  { columns }: StudyRecord,
  before: Evaluation,
  after: Evaluation,
): { readonly inModel: boolean; readonly text: string } | undefined {
  if (before.values.length === 0 || after.values.length === 0) return undefined;
  const moved = columns.filter((_, i) => !agree(before.values[i], after.values[i]));
  if (moved.length === 0) return undefined;
  const at = columns.indexOf(moved[0]);
  return {
    inModel: MODEL_COLUMNS.some((column) => moved.includes(column)),
    text: `the baseline's ${moved[0]} was ${before.values[at]} and is ${after.values[at]}`,
  };
}

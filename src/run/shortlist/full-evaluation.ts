/** Evaluates the baseline and the shortlisted designs in full, for the figures and warnings that a search leaves out. */
import { collect } from '../../errors.js';
import { evaluateResolved } from '../../evaluate/evaluate.js';
import type { Result } from '../../evaluate/types.js';
import { DesignSpace, type StudyRecord } from '../../study/record.js';
import { resolveDesign } from '../../study/resolve.js';
import type { LoadedDesign } from '../../study/types.js';
import { FULL_FIGURES, type FullFigures, type RunRecord } from '../run-record.js';
import { designsNamed, type Entry, leadOf } from './choose.js';

const BASELINE_LABEL = 'Baseline';

/** What the model that computed a run said about its baseline. */
export function baselineWarnings({ warnings }: RunRecord): string[] {
  return warnings.filter((warning) => warning.startsWith(`${BASELINE_LABEL}: `));
}

/** Of a list, such as the stress in each layer of a sleeve, the largest counts. */
function figuresOf(result: Result): FullFigures {
  return Object.fromEntries(
    FULL_FIGURES.flatMap((name) => {
      const numbers = [result[name]].flat().filter(Number.isFinite) as number[];
      return numbers.length > 0 ? [[name, Math.max(...numbers)]] : [];
    }),
  );
}

interface Examined {
  readonly number: number;
  readonly figures: FullFigures;
  readonly warnings: readonly string[];
}

function examine(number: number, design: LoadedDesign): Examined {
  const problems: string[] = [];
  const result = collect(problems, () => evaluateResolved(resolveDesign(design)));
  return { number, figures: result ? figuresOf(result) : {}, warnings: result?.warnings ?? problems };
}

/** Warnings that differ only in their figures are given once, with those of the first design that has them. */
function groupedWarnings(designs: readonly Examined[]): string[] {
  const groups = new Map<string, { number: number; text: string }[]>();
  for (const { number, warnings } of designs) {
    for (const text of warnings) {
      const wording = text.replace(/(?<!\[)[-−]?\d[\d.,]*(e[-+]?\d+)?/g, '#');
      groups.set(wording, [...(groups.get(wording) ?? []), { number, text }]);
    }
  }
  return [...groups.values()].flatMap((group) => {
    const [first] = group;
    const own = group.filter(({ number }) => number === first.number);
    const others = group.filter(({ number }) => number !== first.number);
    const numbers = [...new Set(others.map(({ number }) => number))];
    if (group.every(({ text }) => text === first.text))
      return [`${designsNamed([first.number, ...numbers])}: ${first.text}`];
    const also = numbers.length > 0 ? ` Likewise, with other figures: ${designsNamed(numbers).toLowerCase()}.` : '';
    return own.map(({ text }) => `${designsNamed([first.number])}: ${text}${also}`);
  });
}

export function evaluateInFull(
  study: StudyRecord,
  entries: readonly Entry[],
): { fullFigures: NonNullable<RunRecord['fullFigures']>; warnings: string[] } {
  const { machine, operatingPoints, model } = study;
  const space = new DesignSpace(study);
  const lead = leadOf(entries);
  const baseline = examine(0, { machine, operatingPoints, model });
  const designs = entries
    .toSorted((a, b) => Number(b === lead) - Number(a === lead))
    .map(({ number, design }) => examine(number, space.design(design.genome)));
  return {
    fullFigures: Object.fromEntries([baseline, ...designs].map(({ number, figures }) => [number, figures])),
    warnings: [...baseline.warnings.map((warning) => `${BASELINE_LABEL}: ${warning}`), ...groupedWarnings(designs)],
  };
}

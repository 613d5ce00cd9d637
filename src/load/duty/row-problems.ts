/** Lets a problem with an operating point name the line that the point came from. */
import { InputError } from '../../errors.js';

const MOST_SHOWN = 5;

/** Runs a step on points that came from these lines. The problems that it throws are to follow the file's name. */
export function byLine<T>(lines: readonly number[], step: () => T): T {
  try {
    return step();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const linesOf = new Map<string, number[]>();
    for (const problem of error.problems) {
      const [, index, text] = /^operatingPoints\[(\d+)](.*)$/s.exec(problem) ?? [];
      if (index === undefined) throw error;
      linesOf.set(text, [...(linesOf.get(text) ?? []), lines[Number(index)]]);
    }
    const problems = [...linesOf].map(([text, [first, ...more]]) => {
      const others = more.length > 0 ? ` (and ${more.length} more)` : '';
      return `line ${first}${others}${text.replace(/^\./, ': ')}`;
    });
    const hidden = problems.length - MOST_SHOWN;
    throw new InputError([
      ...problems.slice(0, MOST_SHOWN),
      ...(hidden > 0 ? [`has at least ${hidden} more problems.`] : []),
    ]);
  }
}

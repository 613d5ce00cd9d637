import { significant } from './math/numbers.js';

/** Input that the user can mend. Each problem names its field and the cure. */
export class InputError extends Error {
  readonly problems: readonly string[];

  constructor(problems: string | readonly string[]) {
    const list = typeof problems === 'string' ? [problems] : problems;
    super(list.join('\n'));
    this.name = 'InputError';
    this.problems = list;
  }
}

/** The same error, with every problem led by the file that it is about. */
export function inFile(file: string, error: unknown): unknown {
  return error instanceof InputError ? new InputError(error.problems.map((problem) => `${file}: ${problem}`)) : error;
}

export function throwIfAny(problems: readonly string[]): void {
  if (problems.length > 0) throw new InputError(problems);
}

/** Undefined if the step refuses its input. Its problems are added to the list, so that all can be shown at once. */
export function collect<T>(problems: string[], step: () => T, prefix = ''): T | undefined {
  try {
    return step();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    problems.push(...error.problems.map((problem) => prefix + problem));
    return undefined;
  }
}

/** Undefined if the step refuses its input. */
export function attempt<T>(step: () => T): T | undefined {
  return collect([], step);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** A number as a message shows it: few digits, no trailing zeros. */
export function rounded(value: number, digits = 4): string {
  return String(significant(value, digits));
}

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

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** A number as a message shows it: few digits, no trailing zeros. */
export function rounded(value: number, digits = 4): string {
  return String(Number(value.toPrecision(digits)));
}

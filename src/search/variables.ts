export interface IntegerVariable {
  readonly kind: 'integer';
  readonly min: number;
  readonly max: number;
}

export interface RealOptions {
  /** Distance between neighbouring values, from `min` on. */
  readonly step?: number;
  /** Number of evenly spaced values, ends included. */
  readonly levels?: number;
  /** Spaces and searches the values by their logarithm. */
  readonly log?: boolean;
}

export interface RealVariable extends RealOptions {
  readonly kind: 'real';
  readonly min: number;
  readonly max: number;
}

export interface ChoiceVariable<Value = unknown> {
  readonly kind: 'choice';
  readonly values: readonly Value[];
  /** What results call each value, where the value itself cannot say: its material, or the file it was read from. */
  readonly labels?: readonly (string | null)[];
}

export type NumberVariable = IntegerVariable | RealVariable;
export type Variable = NumberVariable | ChoiceVariable;
export type Variables = Readonly<Record<string, Variable>>;

/** One value for each variable. */
export type ValuesOf<V extends Variables> = {
  -readonly [Name in keyof V]: V[Name] extends ChoiceVariable<infer Value> ? Value : number;
};

/** Every whole number from `min` to `max`. */
export function integer(min: number, max: number): IntegerVariable {
  return { kind: 'integer', min, max };
}

/** A number from `min` to `max`: continuous, unless `step` or `levels` is given. */
export function real(min: number, max: number, options: RealOptions = {}): RealVariable {
  return { ...options, kind: 'real', min, max };
}

/** One of several values that have no order. `labels` gives each value a name for the results. */
export function choice<const Value>(
  values: readonly Value[],
  options: { readonly labels?: readonly string[] } = {},
): ChoiceVariable<Value> {
  return options.labels === undefined ? { kind: 'choice', values } : { kind: 'choice', values, labels: options.labels };
}

const MOST_LEVELS = 1e9;

function realProblem({ min, max, step, levels, log, ...rest }: RealVariable): string | undefined {
  const unknown = Object.keys(rest).find((option) => option !== 'kind');
  if (unknown) return `has the option ${unknown}. The options are step, levels and log.`;
  if (log && min <= 0) return `is logarithmic from ${min}. Start above 0, or list the values with choice([…]).`;
  if (step !== undefined && levels !== undefined) return 'has both step and levels. Give one.';
  if (step !== undefined && log) return 'has both step and log. Give levels in place of step.';
  if (step !== undefined && !(step > 0 && (max - min) / step <= MOST_LEVELS)) {
    return `has step ${step}, which must be above 0 and give at most ${MOST_LEVELS} values.`;
  }
  if (step !== undefined && min < max && step > (max - min) * (1 + 1e-9))
    return `has step ${step}, which is wider than its range.`;
  if (levels !== undefined && !(Number.isInteger(levels) && levels >= (min < max ? 2 : 1) && levels <= MOST_LEVELS)) {
    return `has ${levels} levels, and needs a whole number from 2 to ${MOST_LEVELS}.`;
  }
  return undefined;
}

function labelsFit({ values, labels }: ChoiceVariable): boolean {
  if (labels === undefined) return true;
  return (
    Array.isArray(labels) &&
    labels.length === values.length &&
    labels.every((label) => label === null || typeof label === 'string')
  );
}

/** What is wrong with a variable, as a sentence to follow its name. */
export function variableProblem(variable: Variable): string | undefined {
  if (!['integer', 'real', 'choice'].includes((variable as Partial<Variable> | undefined)?.kind ?? '')) {
    return 'is not a variable. Write integer(min, max), real(min, max) or choice([…]).';
  }
  if (variable.kind === 'choice') {
    const { values } = variable;
    if (!Array.isArray(values) || values.length === 0)
      return 'needs a list of at least one value, as in choice([1, 2]).';
    if (!labelsFit(variable)) return `has ${values.length} values, so its labels must be a list of as many names.`;
    const repeated = values.findIndex((value, i) => values.indexOf(value) < i);
    return repeated < 0 ? undefined : `lists ${String(values[repeated])} twice. Remove one.`;
  }
  const { min, max } = variable;
  if (!Number.isFinite(min) || !Number.isFinite(max))
    return `runs from ${min} to ${max}, and needs two finite numbers.`;
  if (min > max) return `runs from ${min} down to ${max}. Put the smaller first.`;
  if (variable.kind === 'real') return realProblem(variable);
  if (!Number.isInteger(min) || !Number.isInteger(max))
    return `is integer(${min}, ${max}). Give whole numbers, or use real().`;
  return max - min < MOST_LEVELS ? undefined : `has more values than the limit of ${MOST_LEVELS}. Narrow it.`;
}

import { InputError, messageOf, throwIfAny } from '../errors.js';
import { compareLexically } from './dominance.js';
import { Search, type Trial } from './search.js';
import { DEFAULT_SETTINGS, type Settings, settingsProblems } from './settings.js';
import { type Genome, Space } from './space.js';
import type { ValuesOf, Variables } from './variables.js';

export interface Judgement {
  /** All minimised. */
  readonly objectives: readonly number[];
  /** Feasible at ≤ 0. */
  readonly constraints?: readonly number[];
}

export interface Nsga2Options<V extends Variables> extends Partial<Settings> {
  readonly variables: V;
  /** A design for which this throws, or gives a number that is not finite, fails and is never returned. */
  readonly evaluate: (variables: ValuesOf<V>) => Judgement | Promise<Judgement>;
}

export interface Candidate<V extends Variables> {
  readonly variables: ValuesOf<V>;
  readonly objectives: number[];
  readonly constraints: number[];
}

export interface Nsga2Result<V extends Variables> {
  /** The last generation. */
  readonly population: Candidate<V>[];
  /** The feasible, non-dominated designs among all that were evaluated, in order of their objectives. */
  readonly front: Candidate<V>[];
  readonly evaluations: number;
  /** The designs that could not be judged. */
  readonly failures: { readonly variables: ValuesOf<V>; readonly reason: string }[];
}

interface Judged extends Trial {
  readonly constraints: readonly number[];
  readonly error?: unknown;
}

function failed(genome: Genome, error: unknown): Judged {
  return { genome, objectives: [], constraints: [], violation: Infinity, error };
}

function judged(genome: Genome, judgement: Judgement | undefined): Judged {
  const { objectives, constraints = [] } = judgement ?? {};
  if (!objectives?.length) return failed(genome, 'evaluate must return { objectives: [at least one number] }.');
  if (!objectives.every(Number.isFinite) || !constraints.every(Number.isFinite)) {
    return failed(
      genome,
      `evaluate gave objectives [${objectives}] and constraints [${constraints}], which must all be finite.`,
    );
  }
  const violation = constraints.reduce((total, value) => total + Math.max(0, value), 0);
  return { genome, objectives: [...objectives], constraints: [...constraints], violation };
}

/** Minimises several objectives by NSGA-II. It knows nothing of machines. */
export async function nsga2<const V extends Variables>(options: Nsga2Options<V>): Promise<Nsga2Result<V>> {
  const {
    populationSize = DEFAULT_SETTINGS.populationSize,
    generations = DEFAULT_SETTINGS.generations,
    seed = DEFAULT_SETTINGS.seed,
  } = options;
  throwIfAny(settingsProblems({ populationSize, generations, seed }, String));
  const space = new Space(options.variables);
  const valuesOf = (genome: Genome): ValuesOf<V> => space.values(genome) as ValuesOf<V>;
  const judge = (genome: Genome): Judged | Promise<Judged> => {
    try {
      const judgement = options.evaluate(valuesOf(genome));
      if (!(judgement instanceof Promise)) return judged(genome, judgement);
      return judgement.then((value) => judged(genome, value)).catch((error: unknown) => failed(genome, error));
    } catch (error) {
      return failed(genome, error);
    }
  };

  const search = new Search<Judged>(space, { populationSize, seed });
  let objectiveCount: number | undefined;
  while (search.state.generation < generations && !search.exhausted) {
    const pending = search.ask().map(judge);
    const offspring = pending.some((trial) => trial instanceof Promise)
      ? await Promise.all(pending)
      : (pending as Judged[]);
    for (const { objectives } of offspring.filter((trial) => trial.violation < Infinity)) {
      if (objectives.length === (objectiveCount ??= objectives.length)) continue;
      throw new InputError(
        `evaluate gave ${objectiveCount} objectives and then ${objectives.length}. Always give the same number.`,
      );
    }
    search.tell(offspring);
    const hopeless = search.trials.length >= 100 || search.exhausted || search.state.generation === generations;
    if (objectiveCount === undefined && hopeless) {
      const { error } = search.trials[0];
      throw new Error(`Every design failed. The first error: ${messageOf(error)}`, { cause: error });
    }
  }

  const candidate = ({ genome, objectives, constraints }: Judged): Candidate<V> => ({
    variables: valuesOf(genome),
    objectives: [...objectives],
    constraints: [...constraints],
  });
  return {
    population: search.population.filter((trial) => trial.violation < Infinity).map(candidate),
    front: search.front.toSorted((a, b) => compareLexically(a.objectives, b.objectives)).map(candidate),
    evaluations: search.trials.length,
    failures: search.trials
      .filter((trial) => trial.violation === Infinity)
      .map(({ genome, error }) => ({ variables: valuesOf(genome), reason: messageOf(error) })),
  };
}

export interface Settings {
  /** Designs in each generation. Default 100. */
  readonly populationSize: number;
  /** The first population counts as one. Default 100. */
  readonly generations: number;
  /** Equal seeds give equal runs. Default 1. */
  readonly seed: number;
}

export const DEFAULT_SETTINGS: Settings = { populationSize: 100, generations: 100, seed: 1 };

const BOUNDS = { populationSize: [2, 10_000], generations: [1, 100_000], seed: [0, Number.MAX_SAFE_INTEGER] } as const;
/** Every design is remembered, so that none is evaluated twice. */
const MOST_EVALUATIONS = 1_000_000;

/** `label` turns a setting's name into the one that the user wrote. */
export function settingsProblems(settings: Settings, label: (name: keyof Settings) => string): string[] {
  const problems = (Object.keys(BOUNDS) as (keyof Settings)[]).flatMap((name) => {
    const [least, most] = BOUNDS[name];
    const value = settings[name];
    if (Number.isInteger(value) && value >= least && value <= most) return [];
    return [`${label(name)} is ${String(value)}, and must be a whole number from ${least} to the limit of ${most}.`];
  });
  const evaluations = settings.populationSize * settings.generations;
  if (problems.length > 0 || evaluations <= MOST_EVALUATIONS) return problems;
  return [
    `${label('populationSize')} times ${label('generations')} is ${evaluations}, past the limit of ${MOST_EVALUATIONS} evaluations. Lower one of them.`,
  ];
}

/** Checks the parts of a study beyond its design. */
import { InputError } from '../errors.js';
import type { Machine } from '../machine/types.js';
import { DEFAULT_SETTINGS, settingsProblems } from '../search/settings.js';
import { Space, variableProblems } from '../search/space.js';
import { type Variable, variableProblem, type Variables } from '../search/variables.js';
import { withListedNames } from './choices.js';
import { fieldProblems, pathText, shown } from './field-problems.js';
import type { Constraint, Objective } from './goals.js';
import { targetsOf, withField } from './overrides.js';
import { suggestion } from './suggest.js';
import type { AlgorithmInput, LoadedDesign, Study } from './types.js';

const STUDY_FIELDS = [
  'name',
  'machine',
  'operatingPoints',
  'model',
  'variables',
  'objectives',
  'constraints',
  'algorithm',
];
const STOP_FIELDS = ['stallGenerations', 'timeLimitS'] as const;
const MOST_OBJECTIVES = 6;

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

function unknownFields(holder: object, known: readonly string[], prefix: string): string[] {
  return Object.keys(holder)
    .filter((key) => !known.includes(key))
    .map((key) => `${prefix}${key} is not a field. ${suggestion(key, known)}`);
}

/** Values that show whether a variable fits its field: every choice, or both ends and one between. */
function samplesOf(variable: Variable): readonly unknown[] {
  if (variable.kind === 'choice') return variable.values;
  const [{ levels, value }] = new Space({ variable }).axes;
  return (levels === Infinity ? [0, 1 / Math.PI, 1] : [0, Math.min(1, levels - 1), levels - 1]).map(value);
}

/** A value that is merely out of range makes its designs infeasible. One of the wrong kind is the study's fault. */
function fitProblems(variables: Variables, design: LoadedDesign): string[] {
  const before = new Set(fieldProblems(design).map((problem) => problem.field));
  const owners = new Map<string, string>();
  return Object.entries(variables).flatMap(([name, variable]) => {
    const label = `variables['${name}']`;
    try {
      const targets = targetsOf(name, design);
      if (targets[0].includes('currentWaveform'))
        return [`${label} cannot vary. Give each waveform its own operating point.`];
      const rival = targets.map((target) => owners.get(pathText(target))).find((owner) => owner !== undefined);
      if (rival) return [`${label} sets the same field as variables['${rival}']. Remove one.`];
      for (const target of targets) owners.set(pathText(target), name);
      if (variableProblem(variable)) return [];
      const misfits = samplesOf(variable)
        .flatMap((value) => fieldProblems(withField(design, targets[0], withListedNames(value, targets[0]))))
        .filter((problem) => problem.kind === 'form' && problem.message !== '' && !before.has(problem.field));
      return misfits.slice(0, 1).map(({ message }) => `${label} does not fit: with it, ${message}`);
    } catch (error) {
      if (error instanceof InputError) return [`${label} ${error.message}`];
      throw error;
    }
  });
}

function goalProblems(field: 'objectives' | 'constraints', goals: unknown): string[] {
  if (!Array.isArray(goals)) return [`${field} is ${shown(goals)}, and must be a list.`];
  const kind = field.slice(0, -1);
  return goals.flatMap((goal: Partial<Objective | Constraint> | undefined, i) => {
    const label = `${field}[${i}]`;
    if (typeof goal === 'function')
      return [`${label} is a function. Call it, as in totalLoss(), or wrap it in ${kind}(name, …).`];
    if (goal?.kind !== kind)
      return [`${label} is not ${kind === 'objective' ? 'an' : 'a'} ${kind}. Make one with ${kind}(name, …).`];
    if (typeof goal.name !== 'string' || goal.name === '' || typeof goal.value !== 'function') {
      return [`${label} needs a name and then a function of the result.`];
    }
    if (goal.kind !== 'constraint') {
      const repeated = goals.slice(0, i).some((other: typeof goal | undefined) => other?.name === goal.name);
      return repeated ? [`${label} repeats the name ${goal.name}. Rename or remove it.`] : [];
    }
    const limits = [goal.min, goal.max].filter((limit) => limit !== undefined);
    if (limits.length === 0 || !limits.every(Number.isFinite))
      return [`${label} (${goal.name}) needs a finite min or max.`];
    return limits[0] > (limits[1] ?? Infinity) ? [`${label} (${goal.name}) has its min above its max. Swap them.`] : [];
  });
}

/** What the study's goals need of its machine, and do not find. A malformed goal is left to `studyProblems`. */
export function unmetNeeds(study: Study, machine: Machine): string[] {
  return (['objectives', 'constraints'] as const).flatMap((list) => {
    const goals: readonly (Partial<Objective | Constraint> | undefined)[] = Array.isArray(study[list])
      ? study[list]
      : [];
    return goals.flatMap((goal, i) =>
      (typeof goal?.missingFields === 'function' ? goal.missingFields(machine) : []).map(
        (field) => `${field} is missing, and ${list}[${i}] (${goal?.name}) needs it. Add it, or remove that goal.`,
      ),
    );
  });
}

function algorithmProblems(algorithm: AlgorithmInput): string[] {
  if (!isRecord(algorithm as unknown)) return [`algorithm is ${shown(algorithm)}, and must be an object with fields.`];
  return [
    ...unknownFields(algorithm, [...Object.keys(DEFAULT_SETTINGS), ...STOP_FIELDS], 'algorithm.'),
    ...settingsProblems({ ...DEFAULT_SETTINGS, ...algorithm }, (name) => `algorithm.${name}`),
    ...STOP_FIELDS.filter(
      (field) => algorithm[field] !== undefined && !(Number.isFinite(algorithm[field]) && algorithm[field] > 0),
    ).map((field) => `algorithm.${field} is ${shown(algorithm[field])}, and must be a number above 0.`),
  ];
}

/** `design` is undefined if it is too broken for paths to be followed. A search needs variables and objectives. */
export function studyProblems(study: Study, design: LoadedDesign | undefined, forSearch: boolean): string[] {
  const { name = 'study', variables = {}, objectives = [], constraints = [], algorithm = {} } = study;
  const problems = [
    ...unknownFields(study, STUDY_FIELDS, ''),
    ...goalProblems('objectives', objectives),
    ...goalProblems('constraints', constraints),
    ...algorithmProblems(algorithm),
  ];
  if (typeof name !== 'string' || name.trim() === '') problems.push(`name is ${shown(name)}, and must be text.`);
  if (forSearch && objectives?.length === 0) {
    problems.push(
      'objectives is missing or empty. Add one, such as totalLoss(), or use `optimise evaluate` for one design.',
    );
  }
  if (objectives?.length > MOST_OBJECTIVES) {
    problems.push(
      `objectives has ${objectives.length} entries, past the limit of ${MOST_OBJECTIVES}. Turn some into constraints.`,
    );
  }
  if (!isRecord(variables))
    return [...problems, `variables is ${shown(variables)}, and must be an object of paths and variables.`];
  if (forSearch || Object.keys(variables).length > 0) problems.push(...variableProblems(variables as Variables));
  return design ? [...problems, ...fitProblems(variables as Variables, design)] : problems;
}

/** Turns the schema's findings into sentences that name the field and the cure. */
import type { core } from 'zod/mini';
import { designSchema, fieldsAt, type Path } from './schema.js';
import { sizeCure, withShortLists } from './size-limits.js';
import { nearestName, suggestion } from './suggest.js';

export interface FieldProblem {
  readonly field: string;
  readonly message: string;
  /** `range`: the right kind of value, only too small or too large for a real machine. */
  readonly kind: 'range' | 'form';
}

/** A variable that passes the limit of one of these is a fault of the study, and not of some of its designs. */
const COUNTS = /(slots|poles|Segments)$/;
const HINTS: Readonly<Record<string, string>> = {
  arcFraction: 'It is a share of the pole pitch, not degrees or percent.',
  stackingFactor: 'It is a share of the stack, not percent.',
  remanenceT: 'It is in tesla.',
  densityKgPerM3: 'It is in kg/m³.',
  coercivityKAPerM: 'It is in kA/m, and 1 kOe is 79.6 kA/m.',
  squareness: 'It is a share of the coercivity, not percent.',
  fillFactor: 'It is a share of the slot, not percent.',
  youngsModulusGPa: 'It is in gigapascals.',
  radialModulusGPa: 'It is in gigapascals.',
  strengthMPa: 'It is in megapascals.',
  expansionPerK: 'It is a strain for each kelvin: steel has 12e-6.',
  interferenceMm: 'It is radial, and in millimetres.',
  overspeed: 'It multiplies the speed: 1.2 is 20% over.',
  faultCurrentPeakA: 'Give its size: it always lies on the negative d axis.',
  extraInductanceH: 'It is in henries.',
  speedRpm: 'For reverse rotation give its size; to generate, set currentAngleDeg to 180.',
  currentPeakA: 'To generate, set currentAngleDeg to 180.',
  currentRmsA: 'To generate, set currentAngleDeg to 180.',
};
const TYPE_NAMES: Readonly<Record<string, string>> = {
  int: 'a whole number',
  number: 'a finite number',
  string: 'text',
  boolean: 'true or false',
  array: 'a list',
  object: 'an object with fields',
};

export function pathText(path: Path): string {
  return path.map((key, i) => (typeof key === 'number' ? `[${key}]` : `${i === 0 ? '' : '.'}${String(key)}`)).join('');
}

export function valueAt(root: unknown, path: Path): unknown {
  return path.reduce((value, key) => (value as Record<PropertyKey, unknown> | undefined)?.[key], root);
}

export function shown(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.slice(0, 60));
  if (Array.isArray(value)) return `a list of ${value.length}`;
  if (typeof value === 'function') return 'a function';
  return typeof value === 'object' && value !== null ? 'an object' : String(value);
}

function requirement(issue: core.$ZodIssue, value: unknown): string {
  switch (issue.code) {
    case 'invalid_type': {
      const quoted = typeof value === 'string' && /^[\d\s.,e+-]+$/i.test(value);
      return `be ${TYPE_NAMES[issue.expected] ?? issue.expected}${quoted ? ', without quotes and with a decimal point' : ''}`;
    }
    case 'invalid_value':
      return `be one of ${issue.values.map(shown).join(', ')}`;
    case 'too_small':
      return `${issue.origin === 'array' ? 'hold' : 'be'} ${issue.inclusive ? 'at least' : 'above'} ${issue.minimum}`;
    case 'too_big':
      return `not pass the limit of ${issue.maximum}`;
    default:
      return 'be an object with fields, or a list of them';
  }
}

/** Parts with fields that only some machines need, whose absence the checks report and not the schema. */
const CHECKED_LATER = /^machine\.(magnet|iron)$/;

function unknownField(path: Path, key: string, input: unknown): FieldProblem[] {
  const known = fieldsAt(path);
  const field = pathText([...path, key]);
  const problem: FieldProblem = { field, kind: 'form', message: `${field} is not a field. ${suggestion(key, known)}` };
  const meant = CHECKED_LATER.test(pathText(path)) && nearestName(key, known);
  if (!meant || valueAt(input, [...path, meant]) !== undefined) return [problem];
  return [problem, { field: pathText([...path, meant]), kind: 'form', message: '' }];
}

function explain(issue: core.$ZodIssue, parent: Path, input: unknown): FieldProblem[] {
  const path = [...parent, ...issue.path];
  const field = pathText(path);
  const value = valueAt(input, path);
  if (issue.code === 'unrecognized_keys') {
    return issue.keys.flatMap((key) => unknownField(path, key, input));
  }
  if (issue.code === 'invalid_union' && path.at(-1) === 'bhCurve' && !Array.isArray(value)) {
    const message = `${field} is ${shown(value)}, and must be a list of points [H in A/m, B in T], or the path of a CSV.`;
    return [{ field, kind: 'form', message }];
  }
  if (issue.code === 'invalid_union' && path.at(-1) === 'amperesPerVolt' && !Array.isArray(value)) {
    const message = `${field} is ${shown(value)}, and must be a number, or a list with one for each phase. Probes of 10 mV/A have 100.`;
    return [{ field, kind: 'form', message }];
  }
  if (
    issue.code === 'invalid_union' &&
    path.at(-1) === 'currentWaveform' &&
    (Array.isArray(value) || typeof value !== 'object')
  ) {
    const message = `${field} is ${shown(value)}, and must be a file's path, or { file, columns, amperesPerVolt, currentAngleDeg }.`;
    return [{ field, kind: 'form', message }];
  }
  if (issue.code === 'invalid_union' && path.at(-1) === 'currentAngleDeg') {
    const message = `${field} is ${shown(value)}, and must be a number of degrees, or "least-current".`;
    return [{ field, kind: 'form', message }];
  }
  if (issue.code === 'invalid_union' && typeof value === 'object' && value !== null) {
    return issue.errors[Array.isArray(value) ? 1 : 0].flatMap((inner) => explain(inner, path, input));
  }
  if (value === undefined) {
    const known = fieldsAt(path.slice(0, -1));
    const siblings = Object.keys(valueAt(input, path.slice(0, -1)) ?? {});
    const mistyped = siblings.some((key) => !known.includes(key) && nearestName(key, known) === path.at(-1));
    return [
      {
        field,
        kind: 'form',
        message: mistyped ? '' : `${field} is missing. Add it: it must ${requirement(issue, value)}.`,
      },
    ];
  }
  const cure = issue.code === 'too_big' ? sizeCure(path) : undefined;
  const isTooMany = cure !== undefined && COUNTS.test(field);
  const outOfRange = issue.code === 'too_small' || (issue.code === 'too_big' && !isTooMany);
  const hint = cure ?? (outOfRange ? HINTS[String(path.at(-1))] : undefined);
  const message = `${field} is ${shown(value)}, and must ${requirement(issue, value)}.${hint ? ` ${hint}` : ''}`;
  return [{ field, kind: outOfRange ? 'range' : 'form', message }];
}

/** A field that is missing only because its name is mistyped has a problem with no message of its own. */
export function fieldProblems(input: unknown): FieldProblem[] {
  const { error } = designSchema.safeParse(withShortLists(input));
  const problems = error?.issues.flatMap((issue) => explain(issue, [], input)) ?? [];
  const firstByField = new Map<string, FieldProblem>();
  for (const problem of problems) if (!firstByField.has(problem.field)) firstByField.set(problem.field, problem);
  return [...firstByField.values()];
}

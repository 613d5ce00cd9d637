/** Sets a design's fields by path, for variables and for `--set`. */
import { InputError } from '../errors.js';
import { MATERIAL_PROPERTIES, sleeveMaterials } from '../machine/materials.js';
import { withListedNames } from './choices.js';
import { fieldProblems, pathText, valueAt } from './field-problems.js';
import { CURRENT_FIELDS } from './point-checks.js';
import { fieldsAt, fitsField, isField, type Path } from './schema.js';
import { suggestion } from './suggest.js';
import type { LoadedDesign } from './types.js';

/** A recording holds the ripple too, which must not vanish unseen when an amplitude is set. */
const AMPLITUDES = CURRENT_FIELDS.filter((field) => field !== 'currentWaveform');

/** A field that is set takes over from those that would contradict or mask it. */
const DISPLACES = new Map<PropertyKey, readonly string[]>([
  ...CURRENT_FIELDS.map((field) => [field, AMPLITUDES] as const),
  ['material', [...MATERIAL_PROPERTIES, 'bhCurve']],
  ['resistanceOhm', ['fillFactor']],
  ['fillFactor', ['resistanceOhm']],
  ['conductivitySPerM', ['material']],
  ['bhCurve', ['material']],
  ['order', ['frequencyHz']],
  ['frequencyHz', ['order']],
]);

/** A shape that is set drops the fields that it does not take, so that one search can compare arcs with blocks. */
const NOT_FOR_SHAPE = new Map<unknown, readonly string[]>([
  ['arc', ['widthMm']],
  ['ring', ['widthMm', 'arcFraction']],
  ['cylinder', ['widthMm', 'arcFraction', 'magnetisation', 'thicknessMm']],
  ['block', ['arcFraction', 'magnetisation']],
  ['loaf', ['arcFraction', 'magnetisation']],
]);

function checked(path: Path, design: LoadedDesign): Path {
  path.forEach((key, depth) => {
    const parent = path.slice(0, depth);
    const holder = valueAt(design, parent);
    const where = pathText(parent);
    if (Array.isArray(holder) && (typeof key !== 'number' || key >= holder.length)) {
      throw new InputError(`must pick one of the ${holder.length} entries of ${where} by its index, from 0.`);
    }
    if (typeof key === 'number' && !Array.isArray(holder))
      throw new InputError(`has an index, but ${where} is not a list.`);
    if (!isField([...parent, key]))
      throw new InputError(`is not a field. ${suggestion(String(key), fieldsAt(parent))}`);
  });
  return path;
}

/**
 * The places in a design that a path means. A path starts inside the machine unless it names `operatingPoints` or
 * `model`; `operatingPoints.*.x` and `operatingPoints.x` mean every point that has the part in question.
 * A problem's text is to follow the path.
 */
export function targetsOf(text: string, design: LoadedDesign): Path[] {
  const keys = text.split(/[.[\]]+/).filter((key) => key !== '');
  const path: Path = keys.map((key) => (/^\d+$/.test(key) ? Number(key) : key));
  if (path[0] === 'operatingPoints' && path.length > 1 && typeof path[1] !== 'number') {
    const rest = path.slice(path[1] === '*' ? 2 : 1);
    const all = design.operatingPoints.map((_, i) => ['operatingPoints', i, ...rest]);
    const present = all.filter((target) => valueAt(design, target.slice(0, -1)) !== undefined);
    return (present.length > 0 ? present : all).map((target) => checked(target, design));
  }
  return [
    checked(['machine', 'operatingPoints', 'model'].includes(String(path[0])) ? path : ['machine', ...path], design),
  ];
}

/** A layer whose conductivity is set is no longer its named material, but keeps that material's other properties. */
function keepNamedProperties(layer: Record<PropertyKey, unknown>): void {
  const named = (sleeveMaterials as Record<string, object | undefined>)[layer.material as string];
  for (const [field, value] of Object.entries(named ?? {})) layer[field] ??= value;
}

/** A copy with one field changed, sharing all that is not on its path. `null` removes the field. */
export function withField<T>(holder: T, path: Path, value: unknown, depth = 0): T {
  const key = path[depth];
  // A waveform's plain path is short for { file }.
  const whole = typeof holder === 'string' && path[depth - 1] === 'currentWaveform' ? { file: holder } : holder;
  const copy = (Array.isArray(whole) ? whole.slice() : { ...whole }) as Record<PropertyKey, unknown>;
  if (depth < path.length - 1) {
    copy[key] = withField(copy[key], path, value, depth + 1);
    return copy as T;
  }
  if (key === 'conductivitySPerM' && value !== null) keepNamedProperties(copy);
  for (const rival of (key === 'shape' ? NOT_FOR_SHAPE.get(value) : DISPLACES.get(key)) ?? [])
    if (copy[rival] !== undefined && value !== null) copy[rival] = undefined;
  copy[key] = value ?? undefined;
  return copy as T;
}

/**
 * For each path, the test of whether a value fits its field. Undefined if that would not show the whole design to fit
 * the schema: if a path makes a part that the design lacks, or reaches into another path's part.
 */
export function fieldTests(
  design: LoadedDesign,
  paths: readonly string[],
): ((value: unknown) => boolean)[] | undefined {
  const targets = paths.map((text) => targetsOf(text, design));
  const all = targets.flat();
  const isInside = (inner: Path, outer: Path): boolean => inner !== outer && outer.every((key, i) => inner[i] === key);
  const standsAlone = (path: Path): boolean =>
    valueAt(design, path.slice(0, -1)) !== undefined && !all.some((other) => isInside(path, other));
  return fieldProblems(design).length === 0 && all.every(standsAlone)
    ? targets.map(([path]) => fitsField(path))
    : undefined;
}

/** Returns the function that sets these paths to a list of values. */
export function overrider(
  design: LoadedDesign,
  paths: readonly string[],
): (values: readonly unknown[]) => LoadedDesign {
  // Wholes come before their parts, a material before the properties that refine it, and a shape after its fields.
  const precedence = (path: Path): number =>
    3 * path.length + (path.at(-1) === 'material' ? -1 : path.at(-1) === 'shape' ? 1 : 0);
  const steps = paths
    .flatMap((text, index) => targetsOf(text, design).map((path) => ({ path, index })))
    .sort((a, b) => precedence(a.path) - precedence(b.path));
  return (values) =>
    steps.reduce((changed, { path, index }) => withField(changed, path, withListedNames(values[index], path)), design);
}

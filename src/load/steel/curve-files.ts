/** Replaces the path of a magnetisation curve by its points, wherever a design, a variable or `--set` can hold one. */
import { resolve } from 'node:path';
import { collect } from '../../errors.js';
import type { BhCurve } from '../../machine/types.js';
import { variableProblem, type Variables } from '../../search/variables.js';
import { valueAt } from '../../study/field-problems.js';
import { readCurve } from './read-curve.js';

const CURVE_PATH = ['machine', 'iron', 'bhCurve'];
/** Takes the place of a file that was refused, so that the rest of the design can still be checked. */
const STAND_IN: BhCurve = [
  [0, 0],
  [1, 1],
];

/** The way from a field to the curve. Undefined if the field does not hold it. */
function pathToCurve(field: string): string[] | undefined {
  const keys = field.split(/[.[\]]+/).filter((key) => key !== '');
  const path = keys[0] === 'machine' ? keys : ['machine', ...keys];
  return path.every((key, i) => key === CURVE_PATH[i]) ? CURVE_PATH.slice(path.length) : undefined;
}

/** Unlike an override, this leaves a `material` beside the curve, for the checks to report. */
function replaced(holder: unknown, [key, ...rest]: readonly string[], curve: BhCurve): unknown {
  return key === undefined ? curve : { ...(holder as object), [key]: replaced(valueAt(holder, [key]), rest, curve) };
}

/** Reads curves from one folder, and gathers what there is to say of them. */
export class CurveFiles {
  /** Paths of the files that were read. */
  readonly files: string[] = [];
  readonly notes: string[] = [];
  readonly problems: string[] = [];
  private readonly folder: string;

  constructor(folder: string) {
    this.folder = folder;
  }

  /** The value of a field, such as `machine` or `iron.bhCurve`, with its curve read. */
  inField<T>(field: string, value: T): T {
    const path = pathToCurve(field);
    const name = path && valueAt(value, path);
    if (!path || typeof name !== 'string') return value;
    return replaced(value, path, this.read(name) ?? STAND_IN) as T;
  }

  /** A choice among curves keeps each file's name as its label. */
  inVariables(variables: Variables): Variables {
    const entries = Object.entries(variables).map(([field, variable]) => {
      const path = pathToCurve(field);
      if (!path || variableProblem(variable) || variable.kind !== 'choice') return [field, variable];
      const labels = variable.values.map((value, i) => {
        const curve = valueAt(value, path);
        return typeof curve === 'string' ? curve : Array.isArray(curve) ? `curve ${i + 1}` : null;
      });
      return [field, { ...variable, values: variable.values.map((value) => this.inField(field, value)), labels }];
    });
    return Object.fromEntries(entries) as Variables;
  }

  private read(name: string): BhCurve | undefined {
    const where = `machine.iron.bhCurve: ${name} `;
    const path = resolve(this.folder, name);
    const read = collect(this.problems, () => readCurve(path), where);
    if (read && !this.files.includes(path)) {
      this.files.push(path);
      this.notes.push(...read.notes.map((note) => where + note));
    }
    return read?.curve;
  }
}

import { InputError, messageOf } from '../../errors.js';
import { readJsonFile } from '../../load/json-file.js';
import { readTextFile } from '../../load/text-file.js';
import { METRES_PER_MM } from '../../math/constants.js';
import { significant } from '../../math/numbers.js';
import { isRecord } from '../../study/check-study.js';
import { quoted } from '../study-text.js';

/** One object of a pyleecan file. Its problems name fields as the file does. */
export class Part {
  private readonly fields: Readonly<Record<string, unknown>>;
  readonly path: string;
  /** The paths of all keys that have been asked for, in the whole file. */
  readonly read: Set<string>;

  constructor(fields: unknown, path = '', read = new Set<string>()) {
    this.fields = isRecord(fields) ? fields : {};
    this.path = path;
    this.read = read;
  }

  get className(): string {
    return this.text('__class__') ?? '';
  }

  /** pyleecan writes null for what is not set. */
  raw(key: string): unknown {
    this.read.add(this.pathOf(key));
    return this.fields[key] ?? undefined;
  }

  /** Marks keys as read, or with no keys the whole part, because a note covers them or they repeat others. */
  accountFor(...keys: string[]): void {
    for (const key of keys.length > 0 ? keys : ['*']) this.read.add(this.pathOf(key));
  }

  pathOf(key: string): string {
    return this.path === '' ? key : `${this.path}.${key}`;
  }

  text(key: string): string | undefined {
    const value = this.raw(key);
    return typeof value === 'string' ? value : undefined;
  }

  /** An empty part if the file has none. */
  part(key: string): Part {
    if (this.text(key) !== undefined) {
      throw new InputError(`${this.pathOf(key)} is kept in another file. Save the machine as one file, from pyleecan.`);
    }
    return new Part(this.raw(key), this.pathOf(key), this.read);
  }

  list(key: string): Part[] {
    const value = this.raw(key);
    return Array.isArray(value) ? value.map((item, i) => new Part(item, `${this.pathOf(key)}[${i}]`, this.read)) : [];
  }

  optional(key: string): number | undefined {
    const value = this.raw(key);
    if (value === undefined || Number.isFinite(value)) return value as number | undefined;
    throw new InputError(
      `${this.pathOf(key)} is ${quoted(typeof value === 'string' ? value : JSON.stringify(value))}, and must be a number.`,
    );
  }

  /** A number that must be there, and cannot be negative. */
  number(key: string): number {
    const value = this.optional(key);
    if (value === undefined) throw new InputError(`${this.pathOf(key)} is missing or not finite. Set it in pyleecan.`);
    if (value < 0) throw new InputError(`${this.pathOf(key)} is ${value}, and cannot be negative.`);
    return value;
  }

  count(key: string, most: number): number {
    const value = this.number(key);
    if (Number.isInteger(value) && value >= 1 && value <= most) return value;
    throw new InputError(`${this.pathOf(key)} is ${value}, and must be a whole number from 1 to ${most}.`);
  }

  /** A length, which the file gives in metres. */
  mm(key: string): number {
    return this.number(key) / METRES_PER_MM;
  }

  /** This part's entry in a table of classes. */
  lookUp<T>(classes: Readonly<Record<string, T>>): T {
    if (Object.hasOwn(classes, this.className)) return classes[this.className];
    const fault = this.className ? `is a ${quoted(this.className)}, which cannot be imported` : 'is missing';
    throw new InputError(`${this.path} ${fault}. Use one of ${Object.keys(classes).join(', ')}.`);
  }
}

const STRING_OR_NOT_FINITE = /("(?:[^"\\\n]|\\.)*")|\bNaN\b|-?\bInfinity\b/g;

/** Python writes NaN and Infinity, which JSON does not have. They are read as not set. */
export function readPyleecanFile(path: string): unknown {
  const text = readTextFile(path);
  const finite = text.replace(STRING_OR_NOT_FINITE, (_, string?: string) => string ?? 'null');
  if (finite === text) return readJsonFile(path);
  try {
    return JSON.parse(finite);
  } catch (error) {
    throw new InputError(`is not valid JSON: ${messageOf(error).replace(/\s+/g, ' ')}. Save it again from pyleecan.`);
  }
}

/** The face of a lamination that borders the gap. Lengths are in mm. */
export interface Surface {
  readonly radius: number;
  /** +1 if its slots are cut outwards, as in a stator around an inner rotor, else −1. */
  readonly side: 1 | -1;
  /** Angle from one slot to the next. */
  readonly pitch: number;
}

/** Where a chord of this width crosses the slot's axis. pyleecan measures straight slots from there. */
export function chordDistance(radius: number, width: number): number {
  return Math.sqrt(radius ** 2 - width ** 2 / 4);
}

export function chordAngle(radius: number, width: number): number {
  return 2 * Math.asin(width / (2 * radius));
}

/** Five digits keep a study readable, and are finer than any drawing. */
export function tidy(value: number, digits = 5): number {
  return significant(value, digits);
}

/**
 * A Motor-CAD `.mot` file: lines of `key=value` under `[Section]` headings. Values are in mm, degrees, °C and SI
 * units, whichever units the program was showing.
 */
import { InputError } from '../../errors.js';
import { quoted } from '../study-text.js';

const NUMBER = /^[+-]?(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d+)?$/i;
const MEND = 'Correct it, or open the model in Motor-CAD and save it again.';

/** Text from the file as a message shows it. */
export const shown = (text: string): string => quoted(text.slice(0, 60));

/** A choice's name without its case and punctuation, which differ between releases. */
export const plainName = (name: string): string => name.toLowerCase().replace(/[^a-z\d]/g, '');

/** One section. Keys ignore case, and an empty value counts as missing. */
export class Section {
  readonly name: string;
  private readonly values = new Map<string, string[]>();

  constructor(name: string) {
    this.name = name;
  }

  add(key: string, value: string): void {
    const earlier = this.values.get(key.toLowerCase());
    if (earlier) earlier.push(value);
    else this.values.set(key.toLowerCase(), [value]);
  }

  place(key: string): string {
    return `[${this.name}] ${key}`;
  }

  /** Whether the key is written, even with no value. */
  lists(key: string): boolean {
    return this.values.has(key.toLowerCase());
  }

  /** The first of a key's names that has a value. Motor-CAD has renamed many keys. */
  firstOf(...keys: string[]): string {
    return keys.find((key) => this.text(key) !== undefined) ?? keys[0];
  }

  text(key: string): string | undefined {
    const [value, other] = new Set(this.values.get(key.toLowerCase())?.filter(Boolean));
    if (other !== undefined)
      throw new InputError(`${this.place(key)} is given as both ${shown(value)} and ${shown(other)}. Keep one.`);
    return value;
  }

  isTrue(key: string): boolean {
    return /^(true|1)$/i.test(this.text(key) ?? '');
  }

  /** Motor-CAD never groups digits, so a comma is a decimal comma. */
  optional(key: string): number | undefined {
    const text = this.text(key);
    if (text === undefined) return undefined;
    const value = NUMBER.test(text) ? Number(text.replace(',', '.')) : NaN;
    if (Number.isFinite(value)) return value;
    throw new InputError(`${this.place(key)} is ${shown(text)}, which is not a number. ${MEND}`);
  }

  number(key: string, fallback?: number): number {
    const value = this.optional(key) ?? fallback;
    if (value === undefined) throw new InputError(`${this.place(key)} is missing. Save the whole model in Motor-CAD.`);
    return value;
  }

  positive(key: string, fallback?: number): number {
    return this.checked(key, fallback, (value) => value > 0, 'above 0');
  }

  /** A dimension that may be 0, as it is when the key is missing. */
  size(key: string): number {
    return this.checked(key, 0, (value) => value >= 0, 'at least 0');
  }

  count(key: string, most: number, fallback?: number): number {
    const fits = (value: number): boolean => Number.isInteger(value) && value >= 1 && value <= most;
    return this.checked(key, fallback, fits, `a whole number from 1 to ${most}`);
  }

  checked(key: string, fallback: number | undefined, fits: (value: number) => boolean, wanted: string): number {
    const value = this.number(key, fallback);
    if (fits(value)) return value;
    throw new InputError(`${this.place(key)} is ${value}, and must be ${wanted}. ${MEND}`);
  }
}

export interface MotFile {
  /** A section that the file lacks is empty. Each material in use has a section of its own name. */
  section(name: string): Section;
}

/** Whether text is a Motor-CAD model, whatever its file is called. */
export function isMotText(text: string): boolean {
  return /^[ \t]*(Program_Name[ \t]*=[ \t]*Motor-CAD|\[Dimensions\])/im.test(text);
}

export function parseMot(text: string): MotFile {
  if (!isMotText(text))
    throw new InputError('is not a Motor-CAD model: it has no [Dimensions] section. Name a .mot file that it saved.');
  const sections = new Map<string, Section>();
  const section = (name: string): Section => {
    const found = sections.get(name.toLowerCase()) ?? new Section(name);
    sections.set(name.toLowerCase(), found);
    return found;
  };
  let current = section('');
  for (const line of text.split(/[\r\n]+/).map((raw) => raw.trim())) {
    const heading = /^\[([^=]*)\]$/.exec(line);
    const equals = line.indexOf('=');
    if (heading) current = section(heading[1].trim());
    else if (equals > 0)
      current.add(
        line.slice(0, equals).trim(),
        line
          .slice(equals + 1)
          .trim()
          .replace(/^"([^"]*)"$/, '$1'),
      );
  }
  return { section };
}

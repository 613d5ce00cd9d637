/** Range checks for the numeric fields of a formula's arguments. */
import { rounded, throwIfAny } from '../errors.js';

export interface Rule {
  readonly holds: (value: number) => boolean;
  /** Completes "and must be …". */
  readonly words: string;
}

export const FINITE: Rule = { holds: () => true, words: 'a finite number' };
export const POSITIVE: Rule = { holds: (value) => value > 0, words: 'a number above 0' };
export const NOT_NEGATIVE: Rule = { holds: (value) => value >= 0, words: 'a number, 0 or more' };

export const between = (least: number, most: number): Rule => ({
  holds: (value) => value >= least && value <= most,
  words: `from ${least} to ${most}`,
});

/** The ends may come in either order, and have room for the rounding of millimetres into metres. */
export function spanning(...ends: [number, number]): Rule {
  const [low, high] = [Math.min(...ends), Math.max(...ends)];
  return {
    holds: (value) => value >= low * (1 - 1e-12) && value <= high * (1 + 1e-12),
    words: `a number from ${rounded(low, 6)} to ${rounded(high, 6)}`,
  };
}

export const wholeUpTo = (most: number): Rule => ({
  holds: (value) => Number.isInteger(value) && value >= 1 && value <= most,
  words: `a whole number from 1 to ${most}`,
});

function mustBe(fits: boolean, field: string, value: unknown, words: string): string[] {
  return fits
    ? []
    : [`${field} is ${typeof value === 'string' ? JSON.stringify(value) : String(value)}, and must be ${words}.`];
}

/** The problem with a number, if it has one. These lists are joined, so that one error holds them all. */
export function breach(field: string, value: unknown, { holds, words }: Rule): string[] {
  return mustBe(typeof value === 'number' && Number.isFinite(value) && holds(value), field, value, words);
}

export function oneOf(field: string, value: string, choices: readonly string[]): string[] {
  return mustBe(choices.includes(value), field, value, choices.map((choice) => `"${choice}"`).join(' or '));
}

export function listOf<Item>(
  field: string,
  items: readonly Item[],
  check: (item: Item, field: string) => string[],
): string[] {
  if (!Array.isArray(items as unknown)) return mustBe(false, field, items, 'a list');
  return items.flatMap((item, index) =>
    typeof item === 'object' && item !== null
      ? check(item, `${field}[${index}]`)
      : mustBe(false, `${field}[${index}]`, item, 'an object'),
  );
}

/** Throws an InputError that names every field which is not finite or breaks its rule. */
export function checkFields<T>(prefix: string, values: T, rules: { readonly [Field in keyof T]?: Rule }): void {
  const entries = Object.entries(rules) as [keyof T & string, Rule][];
  throwIfAny(entries.flatMap(([field, rule]) => breach(prefix + field, values?.[field], rule)));
}

/** Range checks for the numeric fields of a formula's arguments. */
import { throwIfAny } from '../errors.js';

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

export const wholeUpTo = (most: number): Rule => ({
  holds: (value) => Number.isInteger(value) && value >= 1 && value <= most,
  words: `a whole number from 1 to ${most}`,
});

/** Throws an InputError that names every field which is not finite or breaks its rule. */
export function checkFields<T>(prefix: string, values: T, rules: { readonly [Field in keyof T]?: Rule }): void {
  throwIfAny(
    (Object.entries(rules) as [keyof T & string, Rule][]).flatMap(([field, { holds, words }]) => {
      const value: unknown = values?.[field];
      if (typeof value === 'number' && Number.isFinite(value) && holds(value)) return [];
      const shown = typeof value === 'string' ? JSON.stringify(value) : String(value);
      return [`${prefix}${field} is ${shown}, and must be ${words}.`];
    }),
  );
}

import { InputError, throwIfAny } from '../errors.js';
import { listedName } from './choices.js';
import { shown } from './field-problems.js';
import { suggestion } from './suggest.js';

export type OptionRule = 'positive' | 'not negative' | readonly string[];

/**
 * Checks a goal's options, and returns them with each choice in its listed letter case. Studies run without a type
 * check, so a mistyped option would otherwise pass unseen.
 */
export function checkOptions<Options extends object>(
  owner: string,
  options: Options,
  rules: Readonly<Record<string, OptionRule>>,
): Options {
  const names = Object.keys(rules);
  if (typeof options !== 'object')
    throw new InputError(`${owner} takes named options, as in ${owner}({ ${names[0]}: … }).`);
  throwIfAny(
    Object.entries(options).flatMap(([name, value]: [string, unknown]) => {
      if (!names.includes(name)) return [`${owner} has no option ${name}. ${suggestion(name, names)}`];
      const rule = rules[name];
      const fits =
        typeof rule === 'string'
          ? typeof value === 'number' && value < Infinity && (rule === 'positive' ? value > 0 : value >= 0)
          : rule.includes(listedName(value as string, rule));
      const wanted = typeof rule === 'string' ? `a number that is ${rule}` : rule.map(shown).join(' or ');
      return fits || value === undefined ? [] : [`${owner}: ${name} is ${shown(value)}, and must be ${wanted}.`];
    }),
  );
  const listed = Object.entries(options).map(([name, value]) => [
    name,
    Array.isArray(rules[name]) ? listedName(value, rules[name]) : value,
  ]);
  return Object.fromEntries(listed) as Options;
}

/** What a column's heading says: which quantity it holds, and in which unit. */

/** Factors to the unit that the caller wants, by spelling. The first is that unit. Case does not matter. */
export type Units = Readonly<Record<string, number>>;

export interface Quantity {
  /** Matches a whole heading without its unit, in lower case and with only its letters and digits. */
  readonly names: RegExp;
  readonly units: Units;
}

const BRACKETED = /^(.*)[([{]([^()[\]{}]*)[)\]}]\W*$/s;
/** Units that no caller converts, but that must not pass for a part of a name. */
const FOREIGN_UNIT = /^([mku]?v|volts?|pu|%|deg|rad|rpm|nm|k?hz|min|h)$/;

const folded = (text: string): string => text.normalize('NFKC').toLowerCase().replaceAll('μ', 'u');
/** A name in lower case, with only its letters and digits. */
export const nameKey = (text: string): string => folded(text).replace(/[^\p{L}\d%]/gu, '');
const unitKey = (text: string): string => folded(text).replace(/^\W*in\s|[\s()[\]{}.·*_]/g, '');

/** Undefined if the unit is not one of these. */
export function unitFactor(unit: string, units: Units): number | undefined {
  const key = unitKey(unit);
  return Object.entries(units).find(([spelling]) => unitKey(spelling) === key)?.[1];
}

/** Whether a cell under a heading, or a bracket in one, says nothing of the unit. */
export const isBlankUnit = (unit: string): boolean => /^(-*|value)$/.test(unitKey(unit));

/** The units that a heading states, as in `Time (ms)`, `t/ms` or `timeMs`. Undefined if it names something else. */
export function matchHeading(heading: string, { names, units }: Quantity): string[] | undefined {
  const [, before, bracket] = BRACKETED.exec(heading) ?? [];
  const unitsAfterName = (text: string): string[] | undefined => {
    const key = nameKey(text);
    if (names.test(key)) return [];
    const unit = Object.keys(units).find((spelling) => {
      const ending = nameKey(spelling);
      const name = key.slice(0, -ending.length);
      return ending !== '' && key.endsWith(ending) && (names.test(name) || names.test(name.replace(/in$/, '')));
    });
    return unit === undefined ? undefined : [unit];
  };
  const outside = bracket === undefined ? undefined : unitsAfterName(before);
  // In `I(B)` the bracket is a part of the name.
  return outside ? [...outside, bracket] : unitsAfterName(heading);
}

/** The unit that a heading of unknown name seems to state: its last bracket, or else its last word. */
export function trailingUnit(heading: string, units: Units): string[] {
  const bracket = BRACKETED.exec(heading)?.[2];
  if (bracket !== undefined) return [bracket];
  const word = /.[\s_/,-]([^\s_/,-]+)$/.exec(heading)?.[1] ?? /\d(\p{L}+)$/u.exec(heading)?.[1] ?? '';
  return unitFactor(word, units) !== undefined || FOREIGN_UNIT.test(unitKey(word)) ? [word] : [];
}

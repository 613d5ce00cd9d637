/** What the headings of a recording say: which column is time, which may be a phase current, and in which unit. */
import { isBlankUnit, matchHeading, nameKey, type Quantity, unitFactor } from '../tables/headings.js';

// prettier-ignore
export const SECONDS = {
  s: 1, ms: 1e-3, µs: 1e-6, ns: 1e-9, ps: 1e-12, sec: 1, secs: 1, second: 1, seconds: 1, msec: 1e-3, usec: 1e-6,
  nsec: 1e-9, millisecond: 1e-3, milliseconds: 1e-3, microsecond: 1e-6, microseconds: 1e-6, nanoseconds: 1e-9,
};
// prettier-ignore
export const AMPERES = {
  A: 1, mA: 1e-3, kA: 1e3, µA: 1e-6, amp: 1, amps: 1, ampere: 1, amperes: 1, milliamps: 1e-3, milliamperes: 1e-3,
  Apk: 1,
};
export const VOLTS = { V: 1, mV: 1e-3, kV: 1e3, µV: 1e-6, volt: 1, volts: 1, millivolt: 1e-3, millivolts: 1e-3 };
const OTHER_UNIT = /^(pu|%|°|deg|rad|rpm|m?nm|k?hz|m?wb|kw|[av]rms|counts?|lsb|digits?|div)$/;

export const TIME: Quantity = {
  names:
    /^(t|tout|(rel|relative|elapsed|sim|simulation|sample)?time(stamp|axis|rel|relative)?|zeit|temps|tiempo|tempo|xaxis|seconds?)$/,
  units: SECONDS,
};
const INDEX =
  /^(n|no|nr|idx|index|seq|sequence|count|counter|row|step|(sample|point)s?(no|nr|number|index)?|unnamed0)$/;
const CHANNEL = /^(?:(?:ch|chan|channel|kanal|canal|voie)([a-h]|\d\d?)|c?(\d))$/;

export const LETTERS = 'abcdef';
const PHASES = [...LETTERS].map((letter, m) => {
  const mark = `(${letter}|${'uvwxyz'[m]}|l?${m + 1})`;
  const lead = '(i|is|iph|iphase|current|currentphase|phase|phasecurrent|strom)';
  return new RegExp(`^(${lead}${mark}|(phase)?${mark}current|${letter})$`);
});

export const isTime = (heading: string): boolean => matchHeading(heading, TIME) !== undefined;
/** Whether a heading names a count of the samples. */
export const isIndex = (heading: string): boolean => heading === '#' || INDEX.test(nameKey(heading));
/** The phase that a name such as `ia`, `I_U` or `Current 1` stands for, from 0. −1 if it is no such name. */
export const phaseOf = (name: string): number => PHASES.findIndex((phase) => phase.test(nameKey(name)));

/** The number of an oscilloscope's channel, from a name such as `CH2` or `Channel B`. */
export function channelOf(name: string): number | undefined {
  const match = CHANNEL.exec(nameKey(name));
  const mark = match?.[1] ?? match?.[2];
  return mark === undefined ? undefined : /\d/.test(mark) ? Number(mark) : 'abcdefgh'.indexOf(mark) + 1;
}

/** The words of a name in lower case, so that `InputCurrent(Phase_A)` has input, current, phase and a. */
function wordsOf(name: string): string {
  const parted = name.replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2').replace(/(\p{L})(\d)/gu, '$1 $2');
  return ` ${parted.toLowerCase().replace(/[^\p{L}\d*]+/gu, ' ')} `;
}

export const saysCurrent = (name: string): boolean =>
  /curr|strom|courant|corriente| (i|ix|is|iph|iphase|icoil|imot|iout|is?(abc|uvw|[a-cu-w])) /.test(wordsOf(name));

export function saysVoltage(name: string): boolean {
  const symbol = / [vu](abc|uvw|ph|out|[a-cu-w][a-cu-wn]?) |^ [vu] (?!phase|coil|winding)\S/;
  // In I(Va) the voltage source only measures the current.
  return /volt|spannung|emf/i.test(name) || (symbol.test(wordsOf(name)) && !saysCurrent(name));
}

/** Whether a name is that of something which cannot be a phase's current. */
export function saysOther(name: string): boolean {
  const isOtherCurrent = /alpha|beta|[αβ]| (i?s?(d|q|dq|dc)|rms|bus) /.test(wordsOf(name));
  return isOtherCurrent || (/speed|torque|angle|theta|position|flux|power|temp|loss/i.test(name) && !saysCurrent(name));
}

/** Whether a name is that of a controller's demand. */
export const saysDemand = (name: string): boolean => /ref|cmd|command|demand|soll|\*| set/.test(wordsOf(name));

const isElectric = (text: string): boolean => (unitFactor(text, AMPERES) ?? unitFactor(text, VOLTS)) !== undefined;
export const isUnit = (text: string): boolean =>
  isElectric(text) || OTHER_UNIT.test(text.toLowerCase().replace(/[\s.()[\]]/g, ''));

export interface Named {
  /** The heading without its unit. */
  readonly name: string;
  /** Empty if the heading states none. */
  readonly unit: string;
}

const isKnown = (name: string): boolean => phaseOf(name) >= 0 || channelOf(name) !== undefined;

/** In `I(A)` beside `I(B)`, or `coil_V` beside `coil_U`, the letter is a phase and not a unit. */
function isPhaseLetter(before: string, letter: string, headings: readonly string[]): boolean {
  const neighbours = { a: ['b', 'c'], v: saysCurrent(before) ? ['u', 'w'] : ['u'] }[letter.toLowerCase()] ?? [];
  return neighbours.some((other) => headings.some((heading) => nameKey(heading) === nameKey(before + other)));
}

function unitInBrackets(heading: string, headings: readonly string[]): Named | undefined {
  const brackets = [...heading.matchAll(/[([{]([^()[\]{}]*)[)\]}]/g)].map(({ 0: whole, 1: unit, index }) => ({
    before: heading.slice(0, index),
    after: heading.slice(index + whole.length),
    unit: unit.trim(),
  }));
  const known = brackets.findLast(
    ({ before, unit }) =>
      (isUnit(unit) || isBlankUnit(unit)) &&
      !isPhaseLetter(before, unit, headings) &&
      // A circuit simulator writes the voltage of node a as V(a).
      !(before === 'V' && unitFactor(unit, VOLTS) === undefined),
  );
  if (known) return { name: (known.before + known.after).trim(), unit: isBlankUnit(known.unit) ? '' : known.unit };
  const last = brackets.at(-1);
  if (!last || /\w/.test(last.after) || /^(\d*|[a-z])$/i.test(last.unit) || isKnown(heading)) return undefined;
  if (isKnown(last.unit) || /^(meas|act|filt|sim)[a-z]*$/i.test(last.unit)) return undefined;
  // Brackets that tell columns apart are a part of their names, as in Current(PhaseA). Others hold an unknown unit.
  const isShared = headings.some(
    (other) => other !== heading && other.startsWith(heading.slice(0, last.before.length + 1)),
  );
  const isName = isShared || (/^(I[a-z]?|V)$/.test(last.before) && !isKnown(last.before));
  return isName ? undefined : { name: last.before.trim(), unit: last.unit };
}

function unitInWords(heading: string, headings: readonly string[]): Named | undefined {
  if (isKnown(heading)) return undefined;
  const [, before, word] =
    /^(.+?)(?:\s+in\s+|[\s_/,:.-]+)([^\s_/,:.-]+)$/.exec(heading) ?? /^(.*\d)(\p{L}+)$/u.exec(heading) ?? [];
  if (word && isUnit(word) && !isPhaseLetter(before, word, headings)) return { name: before, unit: word };
  for (const unit of Object.keys({ ...AMPERES, ...VOLTS })) {
    const name = nameKey(heading).slice(0, -unit.length);
    if (nameKey(heading).endsWith(nameKey(unit)) && isKnown(name) && name.length > 1) return { name, unit };
  }
  const prefixed = /[mkµ][AV](?![\p{L}])/u.exec(heading);
  return prefixed && !isPhaseLetter(heading.slice(0, prefixed.index + 1), prefixed[0][1], headings)
    ? { name: heading.replace(prefixed[0], ''), unit: prefixed[0] }
    : undefined;
}

/** Maxwell ends a heading with the values of its parameters, as in `Current(PhaseA) [A] - speed='4500rpm'`. */
export const withoutParameters = (heading: string): string => heading.replace(/(?<=\])\s+-\s.*$/, '');

/** Parts each heading of a row from its unit. The others show whether an A or a V is a unit or a phase. */
export function namesOf(row: readonly string[]): Named[] {
  const headings = row.map((heading) => withoutParameters(heading).slice(0, 200));
  return headings.map(
    (heading) => unitInBrackets(heading, headings) ?? unitInWords(heading, headings) ?? { name: heading, unit: '' },
  );
}

/** Chooses the column of each phase. Every problem's text is to follow the file's name. */
import { InputError } from '../../errors.js';
import { range } from '../../math/numbers.js';
import { nameKey } from '../tables/headings.js';
import { channelOf, LETTERS, phaseOf, saysCurrent, saysDemand, saysOther } from './names.js';
import { quoted, type Signal } from './signals.js';

/** One signal for each phase. Of three phases, one may be missing. */
export type Phases = readonly (Signal | undefined)[];

const countOf = (phases: Phases): number => phases.filter((signal) => signal).length;
const listed = (signals: readonly Signal[]): string =>
  quoted(signals.slice(0, 12)) + (signals.length > 12 ? ` and ${signals.length - 12} more` : '');

/** The signals that `columns` names. An empty name stands for a phase that was not measured. */
export function namedPhases(signals: readonly Signal[], columns: readonly string[], count: number): Phases {
  const given = columns.filter((column) => column !== '').length;
  if (columns.length > count || given < (count === 3 ? 2 : count)) {
    throw new InputError(
      `needs a column for each of the machine's ${count} phases, but columns lists ${given}. List one heading for each phase.`,
    );
  }
  const phases = range(count).map((m) => {
    const column = columns[m]?.trim();
    if (!column) return undefined;
    const tests: ((signal: Signal) => boolean)[] = [
      ({ heading }) => heading === column,
      ({ heading }) => nameKey(heading) === nameKey(column),
      ({ name }) => nameKey(name) === nameKey(column),
      ({ index }) => `column${index + 1}` === nameKey(column),
      ({ name }) => channelOf(name) !== undefined && channelOf(name) === channelOf(column),
    ];
    const found = tests.map((test) => signals.filter(test)).find((matches) => matches.length > 0);
    if (!found) throw new InputError(`has no column "${column}" of samples. Choose columns from ${listed(signals)}.`);
    if (found.length > 1) {
      throw new InputError(
        `has ${found.length} columns headed "${column}". Name each by its place, as in "column ${found[0].index + 1}".`,
      );
    }
    return found[0];
  });
  const twice = phases.find((signal, m) => signal && phases.indexOf(signal) < m);
  if (twice) throw new InputError(`has ${quoted([twice])} listed twice in columns. Give each phase its own column.`);
  return phases;
}

/** The signals with the usual names of phases, such as `ia`, `I_V` and `Current 3`. */
function byUsualName(signals: readonly Signal[], count: number): Phases {
  // A lone `id` beside three phases is the d-axis current.
  const surplus = signals.find(({ name }) => phaseOf(name) >= Math.max(count, 4) && phaseOf(name) < count + 2);
  if (surplus) {
    throw new InputError(
      `has a column ${quoted([surplus])}, but the machine has ${count} phases. Correct machine.winding.phases, or name the phases in columns.`,
    );
  }
  return range(count).map((m) => {
    const all = signals.filter(({ name }) => phaseOf(name) === m);
    const notVolts = all.filter(({ measure }) => measure !== 'volts');
    const [signal, rival] = notVolts.length > 0 ? notVolts : all;
    if (rival) {
      throw new InputError(
        `has ${quoted([signal])} and ${quoted([rival])}, which name the same thing. Rename one, or name the phases in columns.`,
      );
    }
    return signal;
  });
}

const SERIES = ['abcdef', 'uvwxyz', 'rst'];

/** The sets of signals whose names differ only in one letter or digit that runs through the phases. */
function families(signals: readonly Signal[], count: number): Phases[] {
  const groups = new Map<string, Map<string, Signal>>();
  for (const signal of signals) {
    const key = nameKey(signal.name);
    [...key].forEach((mark, at) => {
      const stem = `${key.slice(0, at)} ${key.slice(at + 1)}`;
      groups.set(stem, (groups.get(stem) ?? new Map<string, Signal>()).set(mark, signal));
    });
  }
  return [...groups.values()].flatMap((members): Phases[] => {
    const lettered = SERIES.map((series) => range(count).map((m) => members.get(series[m])));
    const numbered = range(10).flatMap((digit) => members.get(String(digit)) ?? []);
    const isWhole = (phases: Phases): boolean => countOf(phases) === count || (count === 3 && countOf(phases) === 2);
    return [...lettered.filter(isWhole), ...(numbered.length === count ? [numbered] : [])];
  });
}

function ambiguity(signals: readonly Signal[], count: number): InputError {
  if (signals.length === 0) return new InputError('has no columns of currents. Give time and a column for each phase.');
  const letters = [...LETTERS.slice(0, count)].map((letter) => `i${letter}`).join(', ');
  if (signals.length < count) {
    return new InputError(
      `has only ${listed(signals)} beside time, but the machine has ${count} phases. Save the phase currents in one file` +
        `${count === 3 && signals.length === 2 ? '. If these are phases A and B, name them in columns' : `, headed ${letters}`}.`,
    );
  }
  const example = signals.slice(0, count).map(({ heading, index }) => {
    const isShared = signals.filter((other) => other.heading === heading).length > 1;
    return JSON.stringify(isShared ? `column ${index + 1}` : heading);
  });
  return new InputError(
    `has the columns ${listed(signals)}, so its ${count} phase currents cannot be told. Head them ${letters}, ` +
      `or list them in order, as in currentWaveform: { file, columns: [${example.join(', ')}] }.`,
  );
}

/** The phases among signals of one sort. Undefined if there are too few. */
function among(all: readonly Signal[], count: number): Phases | undefined {
  // A solver writes its parameters as constant columns, and a drive writes its demands beside its currents.
  const likely = all.filter(({ isConstant, name }) => !isConstant && !saysDemand(name));
  const signals = all.length > count && likely.length >= Math.min(count, 2) ? likely : all;
  const sets = families(signals, count);
  const whole = sets.filter((phases) => countOf(phases) === count);
  const areChannels = signals.every(({ isChannel }) => isChannel);
  if (whole.length === 1) return whole[0];
  const ordered = areChannels
    ? signals.toSorted((a, b) => (channelOf(a.name) ?? 0) - (channelOf(b.name) ?? 0))
    : signals;
  if (sets.length === 1 && !areChannels) return sets[0];
  if (signals.length === count) return ordered;
  if (signals.length > count) throw ambiguity(signals, count);
  // Two columns with names of their own might be α and β, or d and q.
  const isPair = count === 3 && signals.length === 2 && (areChannels || signals.every(({ name }) => name === ''));
  return isPair ? [...ordered, undefined] : undefined;
}

/** Numbers are weak evidence: a circuit's L1 and L2 may be a filter's, and "I0, I1, I2" are three phases. */
function checked(usual: Phases, currents: readonly Signal[], count: number): Phases {
  const hasNumbers = (phases: Phases): boolean => phases.every((signal) => !signal || /\d/.test(signal.name));
  if (!hasNumbers(usual)) return usual;
  const measured = currents.filter(({ name }) => !saysDemand(name));
  const sets = families(measured, count).filter((phases) => countOf(phases) === count);
  const rivals = countOf(usual) < count ? sets : sets.filter((phases) => !hasNumbers(phases));
  if (rivals.length === 0) return usual;
  if (rivals.length === 1 && countOf(usual) < count) return rivals[0];
  throw ambiguity(currents, count);
}

/** The phases as the headings and units show them. A current is preferred to a channel, and that to any other column. */
export function foundPhases(signals: readonly Signal[], count: number): Phases {
  const electric = signals.filter(({ measure }) => measure !== 'other');
  const isCurrent = ({ name, measure }: Signal): boolean =>
    measure === 'amperes' || saysCurrent(name) || (measure === 'unstated' && phaseOf(name) >= 0);
  const usual = byUsualName(electric.filter(isCurrent), count);
  const possible = electric.filter(({ name }) => count > 3 || !saysOther(name));
  const currents = possible.filter(isCurrent);
  if (countOf(usual) === count || (count === 3 && countOf(usual) === 2)) return checked(usual, currents, count);
  const channels = possible.filter(({ isChannel }) => isChannel);
  const isOneSet = channels.length === count && currents.every(({ isChannel }) => isChannel);
  const sorts = [
    isOneSet ? channels : currents,
    channels,
    possible.filter(({ measure }) => measure !== 'volts'),
    // Voltages stand for currents only where no column is a current.
    currents.length > 0 ? [] : possible,
    // These are refused for their unit, which is then the true cause.
    signals.filter((signal) => signal.isChannel || (saysCurrent(signal.name) && !saysOther(signal.name))),
  ];
  for (const sort of sorts) {
    const phases = among(sort, count);
    if (phases) return phases;
  }
  throw ambiguity(signals, count);
}

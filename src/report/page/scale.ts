/** How a column's values lie along an axis. A place is a value, its logarithm, or the index of a name. */
import { largest, power, range, significant, smallest } from '../../math/numbers.js';
import { type Cell, figure } from '../../text/table.js';

export type Span = readonly [from: number, to: number];

export interface Tick {
  readonly place: number;
  readonly text: string;
}

export interface Scale {
  readonly log: boolean;
  /** The names along the axis, if the column holds names. */
  readonly names?: readonly string[];
  /** The places of the least and the largest value. */
  readonly extent: Span;
  /** NaN for a value that has no place. */
  place(value: Cell): number;
  valueAt(place: number): number;
  /** Round values within the span, and about `most` of them at most. */
  ticks(span: Span, most: number): Tick[];
}

/** From this ratio of the largest value to the least, an axis is logarithmic. */
const LOG_FROM_RATIO = { counts: 100, others: 10 };
const MARGIN = 0.06;

/** From 0 at the span's start to 1 at its end. */
export const shareOf = (place: number, [from, to]: Span): number => (place - from) / (to - from || 1);

export const placeAt = (share: number, [from, to]: Span): number => from + share * (to - from);

/** The span that holds these places, with a margin at each end. */
export function spanAround(places: readonly number[]): Span {
  const known = places.filter(Number.isFinite);
  const [least, most] = known.length > 0 ? [smallest(known), largest(known)] : [0, 1];
  const margin = MARGIN * (most - least || Math.abs(most) || 1);
  return [least - margin, most + margin];
}

export function nameScale(names: readonly string[]): Scale {
  const places = new Map(names.map((name, i) => [name, i]));
  return {
    log: false,
    names,
    extent: [0, names.length - 1],
    place: (value) => places.get(String(value)) ?? NaN,
    valueAt: (place) => place,
    ticks: ([from, to]) =>
      names.map((text, place) => ({ place, text })).filter(({ place }) => place >= from && place <= to),
  };
}

function evenValues([from, to]: Span, most: number, whole: boolean): number[] {
  const decade = power(10, Math.floor(Math.log10((to - from) / most)));
  const round = decade * ([1, 2, 5].find((times) => (to - from) / (times * decade) <= most) ?? 10);
  const step = whole ? Math.max(1, round) : round;
  return range(most + 1).map((i) => (Math.ceil(from / step) + i) * step);
}

function logValues([from, to]: Span, most: number): number[] {
  const within = 2 * (to - from) > most ? [1] : [1, 2, 5];
  const stride = Math.ceil((to - from) / most);
  return range(most + 2).flatMap((i) => within.map((times) => times * power(10, Math.floor(from) + i * stride)));
}

export function numberScale(values: readonly number[]): Scale {
  const [least, largestValue] = values.length > 0 ? [smallest(values), largest(values)] : [0, 1];
  const whole = values.every(Number.isInteger);
  const log = least > 0 && largestValue / least >= LOG_FROM_RATIO[whole ? 'counts' : 'others'];
  const place = (value: Cell): number => (typeof value === 'string' ? NaN : log ? Math.log10(value) : value);
  const valueAt = (at: number): number => (log ? significant(power(10, at), 12) : at);
  return {
    log,
    extent: [place(least), place(largestValue)],
    place,
    valueAt,
    ticks([from, to], most) {
      // Less than a decade holds too few of the logarithm's round values.
      const round =
        log && to - from >= 1 ? logValues([from, to], most) : evenValues([valueAt(from), valueAt(to)], most, whole);
      const shown = round.map((value) => significant(value, 10)).filter((v) => place(v) >= from && place(v) <= to);
      const write = new Set(shown.map((value) => figure(value))).size === shown.length ? figure : String;
      return shown.map((value) => ({ place: place(value), text: write(value) }));
    },
  };
}

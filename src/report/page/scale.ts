/** How a column's values lie along an axis. */
import { largest, power, range, significant, smallest } from '../../math/numbers.js';
import { type Cell, figure } from '../../text/table.js';

export interface Scale {
  readonly log: boolean;
  /** The names along the axis, if the column holds names. */
  readonly names?: readonly string[];
  /** The axis's ends, as places. */
  readonly min: number;
  readonly max: number;
  readonly ticks: number[];
  /** NaN for a value that has no place. */
  place(value: Cell): number;
  label(place: number): string;
  /** From 0 at the least value to 1 at the largest. */
  share(place: number): number;
}

const LOG_FROM_RATIO = 20;
const MOST_STEPS = 8;
const MARGIN = 0.04;

export function nameScale(names: readonly string[]): Scale {
  const places = new Map(names.map((name, i) => [name, i]));
  return {
    log: false,
    names,
    min: -0.5,
    max: names.length - 0.5,
    ticks: range(names.length),
    place: (value) => places.get(String(value)) ?? NaN,
    label: (place) => names[Math.round(place)] ?? '',
    share: (place) => place / Math.max(1, names.length - 1),
  };
}

function evenTicks(min: number, max: number, whole: boolean): number[] {
  const decade = power(10, Math.floor(Math.log10((max - min) / MOST_STEPS)));
  const round = decade * ([1, 2, 5].find((times) => (max - min) / (times * decade) <= MOST_STEPS) ?? 10);
  const step = whole ? Math.max(1, round) : round;
  return range(MOST_STEPS + 1).map((i) => (Math.ceil(min / step) + i) * step);
}

function logTicks(min: number, max: number): number[] {
  const within = max - min > 3.5 ? [0] : [1, 2, 5].map(Math.log10);
  const stride = Math.ceil((max - min) / 9);
  return range(11).flatMap((i) => within.map((part) => Math.floor(min) + i * stride + part));
}

export function numberScale(values: readonly number[]): Scale {
  const [least, most] = values.length > 0 ? [smallest(values), largest(values)] : [0, 1];
  const log = least > 0 && most / least >= LOG_FROM_RATIO;
  const place = (value: Cell): number => (typeof value === 'string' ? NaN : log ? Math.log10(value) : value);
  const margin = MARGIN * (place(most) - place(least) || Math.abs(most) || 1);
  const [min, max] = [place(least) - margin, place(most) + margin];
  const ticks = log ? logTicks(min, max) : evenTicks(min, max, values.every(Number.isInteger));
  return {
    log,
    min,
    max,
    ticks: ticks.filter((tick) => tick >= min && tick <= max),
    place,
    share: (at) => (at - place(least)) / (place(most) - place(least) || 1),
    label: (at) => figure(significant(log ? power(10, at) : at, 10)),
  };
}

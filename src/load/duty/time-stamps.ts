/** Times as clocks and loggers write them. Problems are to follow the file's name. */
import { InputError } from '../../errors.js';

export interface Reading {
  readonly value: number;
  /** How the cell is written. One column must keep to one form. */
  readonly form: string;
}

const CLOCK = /^(\d+):([0-5]\d)(?::([0-5]\d))?(?:[.,](\d+))?$/;
const TIME_OF_DAY = /^(\d\d?):([0-5]\d)(?::([0-5]\d)(?:[.,](\d+))?)? ?([AP]M)?$/i;
const DATE_AND_TIME = /^(\d{1,4}[-./]\d\d?[-./]\d{1,4})(?:T|,? +)(.+?) ?(Z|UTC|[+-]\d\d:?\d\d)?$/;
const MONTHS = 'jan feb mar apr may jun jul aug sep oct nov dec'.split(' ');
const NAMED_MONTH = /^(?:(\d\d?)[ -]([a-z]{3,9})|([a-z]{3,9})\.? (\d\d?))[,.]?[ -](\d{4})/i;
const HOUR = 3600;
const DAY = 24 * HOUR;

const fraction = (digits = '0'): number => Number(`0.${digits}`);

function secondsOfDay(text: string): number | undefined {
  const [, hours, minutes, seconds = 0, decimals, half] = TIME_OF_DAY.exec(text) ?? [];
  if (hours === undefined) return undefined;
  const hour = half ? (Number(hours) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hours);
  return HOUR * hour + 60 * Number(minutes) + Number(seconds) + fraction(decimals);
}

/** Turns the date in 5 Mar 2024 or March 5, 2024 into 2024-3-5. */
function withMonthNumber(cell: string): string {
  const match = NAMED_MONTH.exec(cell);
  if (!match) return cell;
  const month = MONTHS.indexOf((match[2] ?? match[3]).slice(0, 3).toLowerCase()) + 1;
  return month === 0 ? cell : `${match[5]}-${month}-${match[1] ?? match[4]}${cell.slice(match[0].length)}`;
}

function zoneSeconds(zone = ''): number {
  if (!/\d/.test(zone)) return 0;
  return (zone[0] === '-' ? -1 : 1) * (HOUR * Number(zone.slice(1, 3)) + 60 * Number(zone.slice(-2)));
}

/** Days since 1970, if the day comes before the month and if it comes after. NaN where that is no date. */
function dayNumbers(date: string): number[] {
  const [a, b, c] = date.split(/\D/).map(Number);
  const day = (year: number, month: number, dayOfMonth: number): number =>
    month >= 1 && month <= 12 && dayOfMonth <= 31 ? Date.UTC(year, month - 1, dayOfMonth) / (1000 * DAY) : NaN;
  if (a > 31) return [day(a, b, c), NaN];
  const year = c < 100 ? 2000 + c : c;
  return [day(year, b, a), date.includes('.') ? NaN : day(year, a, b)];
}

/** Only the days between two dates matter, so 1/2/2024 need be told from 2/1/2024 only where the date changes. */
function daysBetween(before: string, after: string, where: string): number {
  const starts = dayNumbers(before);
  const steps = [...new Set(dayNumbers(after).map((day, order) => day - starts[order]))].filter(Number.isFinite);
  const forward = steps.filter((step) => step >= 0);
  if (forward.includes(1)) return 1;
  if (steps.length > 0 && forward.length <= 1) return forward[0] ?? steps[0];
  throw new InputError(
    `${where} goes from ${before} to ${after}, which does not say how many days passed. Write dates as 2024-01-31.`,
  );
}

/**
 * Reads a column's cells in order, and gives undefined for one that is no clock or date. A clock is in its last
 * field's unit, which serves since only ratios matter. If the cells are instants, a clock may pass midnight.
 */
export function stampReader(label: string, areInstants: boolean): (cell: string, line: number) => Reading | undefined {
  let [lastDate, days, lastSeconds] = ['', 0, 0];
  const pastMidnight = (seconds: number): number => {
    if (areInstants && lastSeconds >= DAY - HOUR && lastSeconds < DAY && seconds < HOUR) days++;
    lastSeconds = seconds;
    return DAY * days + seconds;
  };
  return (cell, line) => {
    if (!cell.includes(':')) return undefined;
    const [, first, second, third, decimals] = CLOCK.exec(cell) ?? [];
    if (first !== undefined) {
      const two = 60 * Number(first) + Number(second);
      if (third === undefined) return { value: two + fraction(decimals), form: 'clock of 2' };
      return { value: pastMidnight(60 * two + Number(third) + fraction(decimals)), form: 'clock of 3' };
    }
    const [, date, time = cell, zone] = DATE_AND_TIME.exec(withMonthNumber(cell)) ?? [];
    const seconds = secondsOfDay(time);
    if (seconds === undefined) return undefined;
    if (date === undefined) return { value: pastMidnight(seconds), form: 'time of day' };
    if (!areInstants) throw new InputError(`line ${line}, ${label} holds a date. Give a number, or h:mm:ss.`);
    if (date !== lastDate) days += daysBetween(lastDate || date, date, `line ${line}, ${label}`);
    lastDate = date;
    return { value: DAY * days + seconds - zoneSeconds(zone), form: 'date' };
  };
}

/** Parsers of the flags' values. */
import { InvalidArgumentError } from 'commander';
import { MOST_SHARDS, type Shard } from '../run/run-record.js';

export function wholeNumber(least: number, most = Number.MAX_SAFE_INTEGER): (text: string) => number {
  return (text) => {
    const value = text.trim() === '' ? NaN : Number(text);
    if (Number.isInteger(value) && value >= least && value <= most) return value;
    const limit = most < Number.MAX_SAFE_INTEGER ? ` to the limit of ${most}` : '';
    throw new InvalidArgumentError(`Give a whole number from ${least}${limit}.`);
  };
}

export function numberFrom(least: number, most: number): (text: string) => number {
  return (text) => {
    const value = Number(text);
    if (value >= least && value <= most) return value;
    throw new InvalidArgumentError(`Give a number from ${least} to the limit of ${most}.`);
  };
}

export function seconds(text: string): number {
  const value = Number(text);
  if (Number.isFinite(value) && value > 0) return value;
  throw new InvalidArgumentError('Give a number of seconds above 0.');
}

export function shard(text: string): Shard {
  const [index, count] = (/^(\d+)\/(\d+)$/.exec(text.trim()) ?? []).slice(1).map(Number);
  if (index >= 1 && index <= count && count <= MOST_SHARDS) return { index, count };
  throw new InvalidArgumentError(`Give I/N, such as 3/8, with I from 1 to N, and N up to the limit of ${MOST_SHARDS}.`);
}

export function repeated(text: string, earlier: string[] = []): string[] {
  return [...earlier, text];
}

/** One of these names, in any letter case. */
export function oneOf(names: readonly string[]): (text: string) => string {
  return (text) => {
    if (!names.includes(text.toLowerCase())) throw new InvalidArgumentError(`Allowed choices are ${names.join(', ')}.`);
    return text.toLowerCase();
  };
}

/** A figure, its target, and the table of them. */
import { range, smallest } from '../src/math/numbers.js';
import { count, figure, textTable } from '../src/text/table.js';

export interface Measure {
  readonly name: string;
  readonly figure: string;
  readonly target?: string;
  readonly met?: boolean;
}

/** It yields each measure as it is made, so that a later failure loses none. `quick` asks for small sizes. */
export type Part = (quick: boolean) => AsyncIterable<Measure>;

export function amount(value: number, unit: string): string {
  return `${value >= 1000 ? count(Math.round(value)) : figure(Number(value.toPrecision(3)))} ${unit}`;
}

export const noted = (name: string, value: number, unit: string): Measure => ({ name, figure: amount(value, unit) });

export function atLeast(name: string, value: number, unit: string, least: number): Measure {
  return { ...noted(name, value, unit), target: `≥ ${amount(least, unit)}`, met: value >= least };
}

export function atMost(name: string, value: number, unit: string, most: number): Measure {
  return { ...noted(name, value, unit), target: `≤ ${amount(most, unit)}`, met: value <= most };
}

export function measuresTable(measures: readonly Measure[]): string {
  const verdict = (met?: boolean): string => (met === undefined ? '' : met ? 'met' : 'MISSED');
  const rows = measures.map(({ name, figure, target = '', met }) => [name, figure, target, verdict(met)]);
  return textTable([['measure', 'figure', 'target', ''], ...rows]);
}

/** The time of a short job's quickest round, which other work on the machine disturbs least. */
export function leastSeconds(rounds: number, job: () => unknown): number {
  return smallest(
    range(rounds).map(() => {
      const start = performance.now();
      job();
      return (performance.now() - start) / 1000;
    }),
  );
}

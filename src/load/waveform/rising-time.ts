/** Puts a recording's samples in rising time. Every problem's and note's text is to follow the file's name. */
import { InputError } from '../../errors.js';
import { largest, range, sum } from '../../math/numbers.js';
import type { Waveform } from './analyse.js';

/** Rows of one time that differ by more than this share of the largest current are the two sides of a step. */
const STEP_SHARE = 0.01;
/** If more than this share of the rows are such steps, the times were rounded. */
const MOST_STEPS = 0.1;

function refuseFalls(timeS: Float64Array, lines: readonly number[]): void {
  const fall = timeS.findIndex((t, i) => t < timeS[i - 1]);
  if (fall < 0) return;
  const cure =
    timeS[fall] <= timeS[0] && fall > 2
      ? 'The file seems to hold several runs, as from a sweep of a parameter. Export only one.'
      : 'Sort the rows by time, or correct that one.';
  const [now, before] = [timeS[fall], timeS[fall - 1]].map((t) => Number(t.toPrecision(10)));
  throw new InputError(`line ${lines[fall]} has the time ${now} s after ${before} s, but time must rise. ${cure}`);
}

/** The samples with rising times. A solver writes a time twice where it restarts, or where a switch acts. */
export function withRisingTime(given: Waveform, lines: readonly number[]): { waveform: Waveform; notes: string[] } {
  const { timeS, currentsA } = given;
  if (timeS.every((t, i) => i === 0 || t > timeS[i - 1])) return { waveform: given, notes: [] };
  if (timeS.every((t, i) => i === 0 || t < timeS[i - 1]))
    return { waveform: { timeS: timeS.toReversed(), currentsA: currentsA.map((i) => i.toReversed()) }, notes: [] };
  refuseFalls(timeS, lines);

  const leastStepA = STEP_SHARE * largest(currentsA.map((current) => largest(current.map(Math.abs))));
  const starts = range(timeS.length).filter((i) => i === 0 || timeS[i] > timeS[i - 1]);
  const samples: { t: number; from: number; to: number }[] = [];
  const steps: number[] = [];
  starts.forEach((from, group) => {
    const to = starts[group + 1] ?? timeS.length;
    const t = timeS[from];
    const differs = (current: Float64Array): boolean =>
      current.subarray(from + 1, to).some((value) => Math.abs(value - current[from]) > leastStepA);
    if (to === from + 1 || !currentsA.some(differs)) return void samples.push({ t, from, to });
    for (let row = from + 1; row < to; row++) steps.push(row);
    samples.push({ t, from, to: from + 1 });
    if (to < timeS.length) samples.push({ t: t + 1e-3 * (timeS[to] - t), from: to - 1, to });
  });
  if (steps.length > MOST_STEPS * timeS.length) {
    throw new InputError(
      `line ${lines[steps[0]]} has the same time as the line before but other currents, and so have ${steps.length - 1} more. ` +
        'Save the times with more digits.',
    );
  }
  const means = (current: Float64Array): Float64Array =>
    Float64Array.from(samples, ({ from, to }) => sum(current.subarray(from, to)) / (to - from));
  const repeated = timeS.length - starts.length;
  const asSteps = steps.length > 0 ? `, except for ${steps.length} where the current steps` : '';
  return {
    waveform: { timeS: Float64Array.from(samples, ({ t }) => t), currentsA: currentsA.map(means) },
    notes: [`repeats a time in ${repeated} of its rows. Rows of one time were merged${asSteps}.`],
  };
}

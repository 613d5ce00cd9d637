/** The main study's search and sweep with ideal iron, as a user runs them. */
import { largest, median, range } from '../src/math/numbers.js';
import { count } from '../src/text/table.js';
import { idealIronStudy, largeStudy } from './inputs.js';
import { atLeast, atMost, type Measure, noted } from './measure.js';
import { runStudy } from './processes.js';

const LEAST_SPEED_UP = 1.9;
const MOST_MB = 500;

export default async function* (quick: boolean): AsyncIterable<Measure> {
  const study = largeStudy(idealIronStudy());
  const runs = range(quick ? 1 : 3).map(() => runStudy(quick ? [study, '--generations', '2'] : [study], 2));
  const search = `search of ${count(runs[0].counts.evaluations)} designs with its report, --workers 2`;
  yield noted(search, median(runs.map((run) => run.seconds)), 's');
  yield atMost('its peak memory', largest(runs.map((run) => run.peakMb)), 'MB', MOST_MB);

  const times: number[] = [];
  for (const workers of [1, 2]) {
    const { seconds, peakMb, counts } = runStudy(['sweep', study, '--shard', quick ? '100/200' : '2/4'], workers);
    times.push(seconds);
    yield noted(`sweep of ${count(counts.evaluations)} designs, --workers ${workers}`, seconds, 's');
    yield atMost('its peak memory', peakMb, 'MB', MOST_MB);
  }
  yield atLeast('sweep, one worker over two', times[0] / times[1], '×', LEAST_SPEED_UP);
}

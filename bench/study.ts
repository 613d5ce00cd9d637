/** The main study's search and sweep with ideal iron, as a user runs them. */
import { largest, median, range } from '../src/math/numbers.js';
import { count } from '../src/text/table.js';
import { coarsestGetdp } from './getdp-time.js';
import { largeIdealIronStudy } from './inputs.js';
import { atLeast, atMost, type Measure, noted } from './measure.js';
import { runStudy } from './processes.js';

const MOST_SEARCH_SECONDS = 5;
const MOST_GETDP_SOLVES = 3;
const LEAST_SPEED_UP = 1.8;
const MOST_MB = 500;

export default async function* (quick: boolean): AsyncIterable<Measure> {
  const study = largeIdealIronStudy();
  const search = quick ? [study, '--generations', '2'] : [study];
  for (const workers of [1, 2]) {
    const runs = range(quick ? 1 : 3).map(() => runStudy(search, workers));
    const name = `search of ${count(runs[0].counts.evaluations)} designs with its report, --workers ${workers}`;
    const seconds = median(runs.map((run) => run.seconds));
    yield workers === 2 ? atMost(name, seconds, 's', MOST_SEARCH_SECONDS) : noted(name, seconds, 's');
    yield atMost(`search, --workers ${workers}, peak memory`, largest(runs.map((run) => run.peakMb)), 'MB', MOST_MB);
  }

  const sweep = quick ? ['sweep', study, '--shard', '100/200'] : ['sweep', study];
  const times: number[] = [];
  for (const workers of [1, 2]) {
    const { seconds, peakMb, counts } = runStudy(sweep, workers);
    times.push(seconds);
    yield noted(`sweep of ${count(counts.evaluations)} designs, --workers ${workers}`, seconds, 's');
    yield atMost(`sweep, --workers ${workers}, peak memory`, peakMb, 'MB', MOST_MB);
  }
  const [onOne, onTwo] = times;
  yield atLeast('sweep, one worker over two', onOne / onTwo, '×', LEAST_SPEED_UP);
  const getdp = await coarsestGetdp(quick);
  yield atMost('sweep on two workers over one GetDP solve', onTwo / getdp.seconds, '×', MOST_GETDP_SOLVES);
}

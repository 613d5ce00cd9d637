/** The main job with real steel, beside the same job with ideal iron. */
import { largest, median, range } from '../src/math/numbers.js';
import { count } from '../src/text/table.js';
import { idealIronStudy, MAIN_STUDY } from './inputs.js';
import { atMost, type Measure, noted } from './measure.js';
import { CLI, runNode, runStudy } from './processes.js';

const WORKERS = 2;
const ROUNDS = 3;
const MOST_SEARCH_RATIO = 5;
const MOST_EVALUATE_RATIO = 1;
const MOST_WORKER_MB = 400;

export default async function* (quick: boolean): AsyncIterable<Measure> {
  const size = quick ? ['--population', '4', '--generations', '1'] : [];
  const idealStudy = idealIronStudy();
  // Taking turns spreads any drift in the machine's speed over all three.
  const rounds = range(quick ? 1 : ROUNDS).map(() => ({
    ideal: runStudy([idealStudy, ...size], WORKERS),
    steel: runStudy([MAIN_STUDY, ...size], WORKERS),
    evaluate: runNode(CLI, 'evaluate', MAIN_STUDY),
  }));
  type Job = keyof (typeof rounds)[number];
  const seconds = (job: Job): number => median(rounds.map((round) => round[job].seconds));
  const overIdeal = (job: Job): number => median(rounds.map((round) => round[job].seconds / round.ideal.seconds));
  const search = `search of ${count(rounds[0].steel.counts.evaluations)} designs`;
  yield noted(`${search}, ideal iron`, seconds('ideal'), 's');
  yield noted(`${search}, steel`, seconds('steel'), 's');
  yield atMost('that search, steel over ideal iron', overIdeal('steel'), '×', MOST_SEARCH_RATIO);
  yield noted('cold evaluate, steel', seconds('evaluate'), 's');
  yield atMost('that evaluate over the ideal-iron search', overIdeal('evaluate'), '×', MOST_EVALUATE_RATIO);

  const onTwo = largest(rounds.map((round) => round.steel.peakMb));
  yield noted(`peak memory with steel, --workers ${WORKERS}`, onTwo, 'MB');
  // Threads share one process, so a worker's memory is bounded by that of a whole run on one.
  const onOne = runStudy([MAIN_STUDY, ...size], 1).peakMb;
  yield atMost('peak memory with steel, --workers 1, main thread included', onOne, 'MB', MOST_WORKER_MB);
}

/** The search of a buried rotor over a duty cycle of speed and torque, beside the main job with steel. */
import { median, range } from '../src/math/numbers.js';
import { count } from '../src/text/table.js';
import { MAIN_STUDY } from './inputs.js';
import { atMost, type Measure, noted } from './measure.js';
import { runStudy } from './processes.js';

const TRACTION_STUDY = 'studies/traction.ts';
const WORKERS = 2;
const ROUNDS = 3;
const MOST_RATIO = 3;

export default async function* (quick: boolean): AsyncIterable<Measure> {
  const size = quick ? ['--population', '4', '--generations', '1'] : [];
  // Taking turns spreads any drift in the machine's speed over both.
  const rounds = range(quick ? 1 : ROUNDS).map(() => ({
    '18s8p': runStudy([MAIN_STUDY, ...size], WORKERS),
    traction: runStudy([TRACTION_STUDY, ...size], WORKERS),
  }));
  for (const study of ['18s8p', 'traction'] as const) {
    const name = `search of ${count(rounds[0][study].counts.evaluations)} designs, ${study}`;
    yield noted(name, median(rounds.map((round) => round[study].seconds)), 's');
  }
  const ratio = median(rounds.map((round) => round.traction.seconds / round['18s8p'].seconds));
  yield atMost('traction over 18s8p', ratio, '×', MOST_RATIO);
}

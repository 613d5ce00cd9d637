/** A search with goals on temperature, demagnetisation, retention and copper loss, beside the same search without. */
import { median, range } from '../src/math/numbers.js';
import { count } from '../src/text/table.js';
import { survivalStudy } from './inputs.js';
import { atMost, type Measure, noted } from './measure.js';
import { runStudy } from './processes.js';

const WORKERS = 2;
const ROUNDS = 3;
const MOST_RATIO = 1.5;

export default async function* (quick: boolean): AsyncIterable<Measure> {
  for (const iron of ['ideal iron', 'steel'] as const) {
    const small = iron === 'steel' ? ['--population', '4', '--generations', '1'] : ['--generations', '2'];
    const [without, withGoals] = [false, true].map((survives) => [
      survivalStudy({ steel: iron === 'steel', survives }),
      ...(quick ? small : []),
    ]);
    // Taking turns spreads any drift in the machine's speed over both.
    const rounds = range(quick ? 1 : ROUNDS).map(() => [runStudy(without, WORKERS), runStudy(withGoals, WORKERS)]);
    for (const [i, name] of ['without', 'with'].entries()) {
      const designs = count(rounds[0][i].counts.evaluations);
      const seconds = median(rounds.map((round) => round[i].seconds));
      yield noted(`search of ${designs} designs, ${iron}, ${name} the goals`, seconds, 's');
    }
    const ratio = median(rounds.map(([plain, all]) => all.seconds / plain.seconds));
    yield atMost(`${iron}, with over without`, ratio, '×', MOST_RATIO);
  }
}

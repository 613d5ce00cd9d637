/** The main study, with its steel and its inverter's ripple, beside GetDP's time stepping of one of its designs. */
import { rounded } from '../src/errors.js';
import { evaluateResolved } from '../src/evaluate/evaluate.js';
import { resolveDesign } from '../src/study/resolve.js';
import type { LoadedDesign } from '../src/study/types.js';
import { count } from '../src/text/table.js';
import { plainDesign } from '../src/verify/plain-design.js';
import { solveWithGetdp } from '../src/verify/solve.js';
import study from '../studies/18s8p.js';
import { designFile, largeStudy, MAIN_STUDY, steelCase } from './inputs.js';
import { atLeast, atMost, type Measure, noted } from './measure.js';
import { CLI, runNode, runStudy } from './processes.js';

const LEAST_IN_A_SEARCH = 100_000;
const LEAST_FROM_COLD = 100;
const MOST_DIFFERENCE_PERCENT = 2;
/** The coarsest that `optimise verify` allows, and its default. The targets apply to the first. */
const FINENESSES = [0.5, 1];

export default async function* (quick: boolean): AsyncIterable<Measure> {
  const { machine, operatingPoints } = quick ? steelCase('12s10p blocks, ripple').design : (study as LoadedDesign);
  const design = { machine, operatingPoints };
  const cold = runNode(CLI, 'evaluate', designFile(design)).seconds;
  yield noted('ours from cold, whole process', cold, 's');
  // GetDP uses one core, so the search gets one too.
  const search = runStudy([MAIN_STUDY, ...(quick ? ['--population', '4', '--generations', '1'] : [])], 1);
  const perDesign = search.seconds / search.counts.evaluations;
  yield noted('a design in the search, on one worker, set-up and report included', 1000 * perDesign, 'ms');
  const sweep = runStudy(['sweep', largeStudy(MAIN_STUDY), ...(quick ? ['--shard', '100/1000'] : [])], 2);
  yield noted(`sweep of ${count(sweep.counts.evaluations)} designs on two workers`, sweep.seconds, 's');

  const resolved = resolveDesign(design);
  for (const fineness of FINENESSES) {
    let total = 0;
    for (const point of resolved.operatingPoints.keys()) {
      const { magnetLossW, seconds, steps, nodes } = await solveWithGetdp(resolved, { fineness, point });
      total += seconds;
      const size = `${count(steps)} steps on ${count(nodes)} nodes`;
      yield noted(`GetDP at fineness ${fineness}, point ${point + 1}, ${size}`, seconds, 's');
      const difference = 100 * Math.abs(evaluateResolved(plainDesign(resolved, point)).magnetLossW / magnetLossW - 1);
      yield atMost(`our distance from its ${rounded(magnetLossW)} W`, difference, '%', MOST_DIFFERENCE_PERCENT);
    }
    const ratios = [
      atLeast('both points over ours from cold', total / cold, '×', LEAST_FROM_COLD),
      atLeast('both points over a design in the search', total / perDesign, '×', LEAST_IN_A_SEARCH),
      atLeast('both points over the sweep', total / sweep.seconds, '×', 1),
    ];
    yield* fineness === FINENESSES[0] ? ratios : ratios.map(({ name, figure }) => ({ name, figure }));
  }
}

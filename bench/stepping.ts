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
const MOST_DIFFERENCE_PERCENT = 5;

export default async function* (quick: boolean): AsyncIterable<Measure> {
  const { machine, operatingPoints } = quick ? steelCase('12s10p blocks, ripple').design : (study as LoadedDesign);
  const design = { machine, operatingPoints };
  const resolved = resolveDesign(design);
  let getdpSeconds = 0;
  for (const point of resolved.operatingPoints.keys()) {
    const { magnetLossW, seconds, steps, nodes } = await solveWithGetdp(resolved, { fineness: 1, point });
    getdpSeconds += seconds;
    yield noted(`GetDP at point ${point + 1}, ${count(steps)} steps on ${count(nodes)} nodes`, seconds, 's');
    const ours = evaluateResolved(plainDesign(resolved, point));
    const difference = 100 * Math.abs(ours.magnetLossW / magnetLossW - 1);
    yield atMost(`our distance from its ${rounded(magnetLossW)} W`, difference, '%', MOST_DIFFERENCE_PERCENT);
  }

  const cold = runNode(CLI, 'evaluate', designFile(design)).seconds;
  yield noted('ours from cold, whole process', cold, 's');
  yield atLeast('GetDP over ours from cold', getdpSeconds / cold, '×', LEAST_FROM_COLD);

  // GetDP uses one core, so the search gets one too.
  const search = runStudy([MAIN_STUDY, ...(quick ? ['--population', '4', '--generations', '1'] : [])], 1);
  const perDesign = search.seconds / search.counts.evaluations;
  yield noted('a design in the search, on one worker, set-up and report included', 1000 * perDesign, 'ms');
  yield atLeast('GetDP over that', getdpSeconds / perDesign, '×', LEAST_IN_A_SEARCH);

  const sweep = runStudy(['sweep', largeStudy(MAIN_STUDY), ...(quick ? ['--shard', '100/1000'] : [])], 2);
  yield noted(`sweep of ${count(sweep.counts.evaluations)} designs on two workers`, sweep.seconds, 's');
  yield atMost('that sweep over GetDP', sweep.seconds / getdpSeconds, '×', 1);
}

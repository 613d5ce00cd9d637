/** One design's loss with ideal iron, by our model and by finite elements. */
import { integer, real, type Result } from 'eddyfront';
import { rounded } from '../src/errors.js';
import { median, range } from '../src/math/numbers.js';
import { secondsPerDesign } from './design-time.js';
import { timeGetdp } from './getdp-time.js';
import { designFile, REFERENCE } from './inputs.js';
import { atLeast, atMost, type Measure, noted } from './measure.js';
import { CLI, runNode } from './processes.js';

const LEAST_RATIO = 20_000;

export default async function* (quick: boolean): AsyncIterable<Measure> {
  const file = designFile(REFERENCE.design);
  const colds = range(quick ? 1 : 7).map(() => runNode(CLI, 'evaluate', file, '--json'));
  const cold = median(colds.map(({ seconds }) => seconds));
  const error = Math.abs((JSON.parse(colds[0].stdout) as Result).magnetLossW / REFERENCE.expect.magnetLossW - 1);
  yield atMost('our distance from the reference', 100 * error, '%', 100 * REFERENCE.tolerance);
  yield noted('ours from cold, whole process', 1000 * cold, 'ms');

  const batchSeconds = quick ? 0.05 : 1;
  const inSteps = await secondsPerDesign(
    REFERENCE.design,
    { 'magnet.circumferentialSegments': integer(1, 12), 'magnet.thicknessMm': real(2, 5, { step: 0.5 }) },
    batchSeconds,
  );
  yield noted('a design in a search of cuts and stock thicknesses', 1e6 * inSteps, 'µs');
  const stepless = await secondsPerDesign(REFERENCE.design, { 'magnet.thicknessMm': real(2.5, 3.5) }, batchSeconds);
  yield noted('a design with a new thickness', 1e6 * stepless, 'µs');

  const getdp = await timeGetdp(1, quick ? 1 : 3);
  yield noted(`GetDP, ${rounded(100 * getdp.error, 2)}% from the reference`, getdp.seconds, 's');
  yield noted('GetDP over ours from cold', getdp.seconds / cold, '×');
  yield atLeast('GetDP over a design in that search', getdp.seconds / inSteps, '×', LEAST_RATIO);
  yield noted('GetDP over a design with a new thickness', getdp.seconds / stepless, '×');
}

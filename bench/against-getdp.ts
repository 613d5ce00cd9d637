/** One design's loss by our model and by finite elements. */
import { evaluate, real, type Result } from 'eddyfront';
import { rounded } from '../src/errors.js';
import { loadStudy } from '../src/load/load-study.js';
import { importStudy } from '../src/load/study-module.js';
import { median, range } from '../src/math/numbers.js';
import { evaluatorOf } from '../src/run/evaluator.js';
import { coarsestGetdp, timeGetdp } from './getdp-time.js';
import { designFile, REFERENCE, studyFile } from './inputs.js';
import { atLeast, atMost, type Measure, noted } from './measure.js';
import { CLI, runNode } from './processes.js';

const LEAST_RATIO = 100_000;
/** About the reference's 3 mm. */
const [THINNEST_MM, THICKEST_MM] = [2.5, 3.5];
/** Steps of an irrational size never come back to a place, so no remembered result counts. */
const STEP = (Math.sqrt(5) - 1) / 2;
const BATCHES = 5;

/** Solves the design whose thickness is at this place, from 0 to 1, in the range. */
type Solver = (place: number) => void;

/** The median batch's mean, after one batch to warm up. */
function secondsPerDesign(solve: Solver, batchSeconds: number): number {
  let place = 0;
  const batch = (): number => {
    const start = performance.now();
    let designs = 0;
    for (; performance.now() - start < 1000 * batchSeconds; designs += 100) {
      for (let i = 0; i < 100; i++) solve((place = (place + STEP) % 1));
    }
    return (performance.now() - start) / (1000 * designs);
  };
  batch();
  return median(range(BATCHES).map(batch));
}

async function asInARun(): Promise<Solver> {
  const file = studyFile(REFERENCE.design, { 'magnet.thicknessMm': real(THINNEST_MM, THICKEST_MM) });
  const { objectives = [] } = await importStudy(file);
  const goals = objectives.map(({ value }) => value);
  const evaluateDesign = evaluatorOf((await loadStudy(file)).record, goals);
  return (place) => {
    const { status, reason } = evaluateDesign([place]);
    if (status !== 'feasible') throw new Error(`A timed design is ${status}: ${reason}`);
  };
}

function throughTheLibrary(place: number): void {
  const { design } = REFERENCE;
  const magnet = { ...design.machine.magnet, thicknessMm: THINNEST_MM + place * (THICKEST_MM - THINNEST_MM) };
  evaluate({ ...design, machine: { ...design.machine, magnet } });
}

export default async function* (quick: boolean): AsyncIterable<Measure> {
  const file = designFile(REFERENCE.design);
  const colds = range(quick ? 1 : 7).map(() => runNode(CLI, 'evaluate', file, '--json'));
  const cold = median(colds.map(({ seconds }) => seconds));
  const error = Math.abs((JSON.parse(colds[0].stdout) as Result).magnetLossW / REFERENCE.expect.magnetLossW - 1);
  yield atMost('our distance from the reference', 100 * error, '%', 100 * REFERENCE.tolerance);
  yield noted('ours from cold, whole process', 1000 * cold, 'ms');

  const batchSeconds = quick ? 0.05 : 0.6;
  const further = secondsPerDesign(await asInARun(), batchSeconds);
  yield noted('a further design in a run', 1e6 * further, 'µs');
  const detailed = secondsPerDesign(throughTheLibrary, batchSeconds);
  yield noted('a further design by evaluate()', 1e6 * detailed, 'µs');

  const coarse = await coarsestGetdp(quick);
  yield noted(`GetDP at fineness 1, ${rounded(100 * coarse.error, 2)}% from the reference`, coarse.seconds, 's');
  yield noted('GetDP over ours from cold', coarse.seconds / cold, '×');
  yield atLeast('GetDP over a further design in a run', coarse.seconds / further, '×', LEAST_RATIO);
  yield noted('GetDP over a further design by evaluate()', coarse.seconds / detailed, '×');
  if (quick) return;
  const fine = await timeGetdp(2, 1);
  yield noted(`GetDP at fineness 2, ${rounded(100 * fine.error, 2)}% from the reference`, fine.seconds, 's');
  yield noted('GetDP at fineness 2 over a further design in a run', fine.seconds / further, '×');
}

/** A worker thread: it loads the study's goals once, then evaluates batches. */
import { dirname, resolve } from 'node:path';
import { workerData } from 'node:worker_threads';
import workerpool from 'workerpool';
import { onPositionSolved } from '../field/progress.js';
import { digestOf } from '../load/digest.js';
import { importStudy } from '../load/study-module.js';
import type { Evaluation } from '../study/record.js';
import { type Batch, batchOf, Archive } from './archive.js';
import { evaluatorOf } from './evaluator.js';
import { genomeLister, type Job, HEARTBEAT, type WorkerSetup } from './job.js';

const { file, study, heartbeat } = workerData as WorkerSetup;
// What a study prints must not mix with the results on standard output.
console.log = console.info = console.debug = console.error;
onPositionSolved(() => Atomics.add(heartbeat, HEARTBEAT.positions, 1));

async function loadEvaluator(): Promise<ReturnType<typeof evaluatorOf>> {
  const edited = study.sources.find((source) => digestOf(resolve(dirname(file), source.file)) !== source.digest);
  if (edited) throw new Error(`${edited.file} was edited during the run`);
  const { objectives = [], constraints = [] } = await importStudy(file);
  const goals = [...objectives, ...constraints].map((goal) => goal.value);
  return evaluatorOf(study, goals, () => Atomics.store(heartbeat, HEARTBEAT.inGoals, 1));
}

let loaded: ReturnType<typeof loadEvaluator> | undefined;
const genomesOf = genomeLister(study);
const archive = new Archive(study);

async function run(job: Job): Promise<Batch> {
  const evaluateDesign = await (loaded ??= loadEvaluator());
  const all: Evaluation[] = [];
  genomesOf(job).forEach((genome, index) => {
    Atomics.store(heartbeat, HEARTBEAT.design, index);
    const evaluation = evaluateDesign(genome);
    Atomics.store(heartbeat, HEARTBEAT.inGoals, 0);
    Atomics.add(heartbeat, HEARTBEAT.finished, 1);
    all.push(evaluation);
  });
  Atomics.store(heartbeat, HEARTBEAT.design, -1);
  return job.keep === 'all' ? batchOf(all) : archive.sift(all);
}

workerpool.worker({ run });

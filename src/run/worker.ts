/** A worker thread: it loads the study's goals once, then evaluates batches. */
import { dirname, resolve } from 'node:path';
import { workerData } from 'node:worker_threads';
import workerpool from 'workerpool';
import type { Evaluation } from '../study/record.js';
import { digestOf } from './digest.js';
import { importStudy } from './import-study.js';
import { genomeLister, type Job, PULSE, type WorkerSetup } from './job.js';
import { judgeOf } from './judge.js';
import { type Batch, batchOf, Tally } from './tally.js';

const { file, study, pulse } = workerData as WorkerSetup;
// What a study prints must not mix with the results on standard output.
console.log = console.info = console.debug = console.error;

async function loadJudge(): Promise<ReturnType<typeof judgeOf>> {
  const edited = study.sources.find((source) => digestOf(resolve(dirname(file), source.file)) !== source.digest);
  if (edited) throw new Error(`${edited.file} was edited during the run`);
  const { objectives = [], constraints = [] } = await importStudy(file);
  const goals = [...objectives, ...constraints].map((goal) => goal.value);
  return judgeOf(study, goals, () => Atomics.store(pulse, PULSE.inGoals, 1));
}

let loaded: ReturnType<typeof loadJudge> | undefined;
const genomesOf = genomeLister(study);
const tally = new Tally(study);

async function run(job: Job): Promise<Batch> {
  const judge = await (loaded ??= loadJudge());
  const all: Evaluation[] = [];
  genomesOf(job).forEach((genome, index) => {
    Atomics.store(pulse, PULSE.design, index);
    const evaluation = judge(genome);
    Atomics.store(pulse, PULSE.inGoals, 0);
    Atomics.add(pulse, PULSE.finished, 1);
    all.push(evaluation);
  });
  Atomics.store(pulse, PULSE.design, -1);
  return job.keep === 'all' ? batchOf(all) : tally.sift(all);
}

workerpool.worker({ run });

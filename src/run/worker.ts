/** A worker thread: it loads the study's goals once, then evaluates batches. */
import { workerData } from 'node:worker_threads';
import workerpool from 'workerpool';
import type { Evaluation } from '../study/record.js';
import { importStudy } from './import-study.js';
import type { Job, WorkerSetup } from './job.js';
import { judgeOf } from './judge.js';

const { file, study } = workerData as WorkerSetup;

const ready = importStudy(file).then(({ objectives = [], constraints = [] }) =>
  judgeOf(
    study,
    [...objectives, ...constraints].map((goal) => goal.value),
  ),
);

async function run(job: Job): Promise<Evaluation[]> {
  const judge = await ready;
  return job.genomes.map(judge);
}

workerpool.worker({ run });

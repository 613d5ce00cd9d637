import { fileURLToPath } from 'node:url';
import workerpool, { type Pool } from 'workerpool';
import { range } from '../math/numbers.js';
import type { Genome } from '../search/space.js';
import type { Evaluation } from '../study/record.js';
import type { Job, WorkerSetup } from './job.js';

/** Evaluates a study's designs in worker threads. */
export class Evaluators {
  private readonly pool: Pool;

  constructor(
    setup: WorkerSetup,
    readonly workers: number,
  ) {
    this.pool = workerpool.pool(fileURLToPath(new URL('./worker.js', import.meta.url)), {
      workerType: 'thread',
      minWorkers: workers,
      maxWorkers: workers,
      workerThreadOpts: { workerData: setup },
    });
  }

  /** The results come in the genomes' order, however they were shared out. */
  async evaluate(genomes: readonly Genome[]): Promise<Evaluation[]> {
    const size = Math.ceil(genomes.length / this.workers);
    const jobs = range(Math.ceil(genomes.length / size)).map((i): Job => ({
      genomes: genomes.slice(i * size, (i + 1) * size),
    }));
    return (await Promise.all(jobs.map((job) => this.pool.exec('run', [job]) as PromiseLike<Evaluation[]>))).flat();
  }

  async close(): Promise<void> {
    await this.pool.terminate(true);
  }
}

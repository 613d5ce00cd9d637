import { availableParallelism } from 'node:os';
import { range } from '../math/numbers.js';
import type { Genome } from '../search/space.js';
import type { Evaluation } from '../study/record.js';
import type { Batch } from './archive.js';
import type { Job } from './job.js';
import { sweepNesting } from './sweep-order.js';
import { WatchedWorker, type WorkerOptions } from './watched-worker.js';

/** Node sees all of a host's cores, also those that Slurm gave to other jobs. */
export function defaultWorkers(): number {
  const granted = Number(process.env.SLURM_CPUS_PER_TASK);
  return Number.isInteger(granted) && granted > 0 ? granted : availableParallelism();
}

/** Parts of a worker's even share of a generation. */
const FIRST_LOT = 0.7;
const LATER_LOT = 0.1;

/** Evaluates a study's designs in worker threads. */
export class Evaluators {
  private readonly threads: WatchedWorker[];
  private readonly nesting: readonly number[];
  private readonly waiting = new Set<(reason: unknown) => void>();
  workersLost = 0;
  /** How long a study's goals may take over one design. */
  goalTimeoutS = 10;

  /** Once `stop` is aborted, every evaluation is rejected with its reason. */
  constructor(
    options: Omit<WorkerOptions, 'timeoutS'>,
    readonly workers: number,
    private readonly stop: AbortSignal,
  ) {
    const onLoss = (genome: Genome, reason: string): void => {
      this.workersLost++;
      options.onLoss(genome, reason);
    };
    this.threads = range(workers).map(
      () => new WatchedWorker({ ...options, onLoss, timeoutS: () => this.goalTimeoutS }),
    );
    this.nesting = sweepNesting(options.study);
    stop.addEventListener('abort', () => this.waiting.forEach((reject) => reject(stop.reason)));
  }

  /** A worker takes one job at a time. */
  run(worker: number, job: Job): Promise<Batch> {
    return new Promise((resolve, reject) => {
      this.stop.throwIfAborted();
      this.waiting.add(reject);
      this.threads[worker]
        .run(job)
        .then(resolve, reject)
        .finally(() => this.waiting.delete(reject));
    });
  }

  /** The results come in the genomes' order. They are shared out so that a worker gets designs that are alike. */
  async evaluate(genomes: readonly Genome[]): Promise<Evaluation[]> {
    const order = range(genomes.length).sort((a, b) => {
      const axis = this.nesting.find((i) => genomes[a][i] !== genomes[b][i]);
      return axis === undefined ? 0 : genomes[a][axis] - genomes[b][axis];
    });
    const results = new Array<Evaluation>(genomes.length);
    // Each worker begins with most of an even share. The rest goes in small lots to whichever is free first.
    const share = genomes.length / this.workers;
    const edge = (worker: number, part: number): number => Math.round((worker + part) * share);
    const spare = this.threads.map((_, worker) => order.slice(edge(worker, FIRST_LOT), edge(worker, 1)));
    const nextLot = (worker: number): number[] => {
      const from = spare[worker].length > 0 ? spare[worker] : spare.reduce((a, b) => (b.length > a.length ? b : a));
      return from.splice(0, Math.ceil(LATER_LOT * share));
    };
    await Promise.all(
      this.threads.map(async (_, worker) => {
        let lot = order.slice(edge(worker, 0), edge(worker, FIRST_LOT));
        do {
          const { kept } = await this.run(worker, { designs: lot.map((i) => genomes[i]), keep: 'all' });
          lot.forEach((index, i) => (results[index] = kept[i]));
        } while ((lot = nextLot(worker)).length > 0);
      }),
    );
    return results;
  }

  close(): void {
    for (const worker of this.threads) worker.close();
  }
}

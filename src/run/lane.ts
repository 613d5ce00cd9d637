/** One worker thread under watch. If it dies or hangs, the design in its hands fails and a new thread does the rest. */
import { fileURLToPath } from 'node:url';
import workerpool, { type Pool } from 'workerpool';
import { InputError, messageOf } from '../errors.js';
import type { Genome } from '../search/space.js';
import { genomeLister, type Job, partOf, PULSE, type WorkerSetup } from './job.js';
import { type Batch, batchOf, joinBatches } from './tally.js';

export interface LaneOptions extends Omit<WorkerSetup, 'pulse'> {
  readonly timeoutS: () => number;
  readonly onLoss: (genome: Genome, reason: string) => void;
}

/** Time is counted in ticks, so that a laptop's sleep or a suspended job is not taken for a hang. */
const TICK_S = 0.25;
/** The model has no open loop, so only its very largest designs come near this. */
const MODEL_TIMEOUT_S = 900;
/** A goal that reads the warnings has the model solved several times more. */
const GOAL_OVER_MODEL = 20;
/** A design's garbage dies young, and is cheapest to clear while it is still in the processor's cache. */
const YOUNG_HEAP_MB = 12;
const MOST_STRAY_DEATHS = 3;

class Hang extends Error {}

export class Lane {
  private readonly pulse = new Int32Array(new SharedArrayBuffer(4 * PULSE.length));
  private pool: Pool;
  private closed = false;

  constructor(private readonly options: LaneOptions) {
    this.pool = this.startThread();
  }

  private get designsFinished(): number {
    return Atomics.load(this.pulse, PULSE.finished);
  }

  private startThread(): Pool {
    const { file, study } = this.options;
    this.pulse.set([-1, 0]);
    return workerpool.pool(fileURLToPath(new URL('./worker.js', import.meta.url)), {
      workerType: 'thread',
      minWorkers: 1,
      maxWorkers: 1,
      workerTerminateTimeout: 1,
      workerThreadOpts: {
        workerData: { file, study, pulse: this.pulse } satisfies WorkerSetup,
        resourceLimits: { maxYoungGenerationSizeMb: YOUNG_HEAP_MB },
      },
    });
  }

  /** It is not waited for: the promise never settles if the thread has only just started or died. */
  private stopThread(): void {
    this.pool.terminate(true).catch(() => undefined);
  }

  private watch(job: Job): Promise<Batch> {
    const { pulse } = this;
    const timeoutS = this.options.timeoutS();
    let timer: NodeJS.Timeout;
    return new Promise<Batch>((resolve, reject) => {
      let [finished, modelS, goalsS] = [-1, 0, 0];
      timer = setInterval(() => {
        if (finished !== this.designsFinished) [finished, modelS, goalsS] = [this.designsFinished, 0, 0];
        else if (Atomics.load(pulse, PULSE.inGoals)) goalsS += TICK_S;
        else if (Atomics.load(pulse, PULSE.design) >= 0) modelS += TICK_S;
        if (goalsS >= timeoutS + GOAL_OVER_MODEL * modelS) reject(new Hang(`a goal hung: no answer in ${timeoutS} s`));
        if (modelS >= MODEL_TIMEOUT_S) reject(new Hang(`the model hung: no answer in ${MODEL_TIMEOUT_S} s`));
      }, 1000 * TICK_S);
      this.pool.exec('run', [job]).then(resolve, reject);
    }).finally(() => clearInterval(timer));
  }

  async run(job: Job, strayDeaths = 0): Promise<Batch> {
    if (job.designs.length === 0) return batchOf([]);
    try {
      return await this.watch(job);
    } catch (error) {
      const index = Atomics.load(this.pulse, PULSE.design);
      if (this.closed) throw error;
      this.stopThread();
      this.pool = this.startThread();
      const cause = messageOf(error)
        .split('\n')[0]
        .replace(/^Workerpool Worker terminated Unexpectedly/, 'it exited');
      if (index < 0) {
        if (strayDeaths < MOST_STRAY_DEATHS) return this.run(job, strayDeaths + 1);
        throw new InputError(`${this.options.file}: no worker can run it: ${cause}. Mend that, then add --resume.`);
      }
      const reason = error instanceof Hang ? cause : `its worker died: ${cause}`;
      const genome = genomeLister(this.options.study)(job)[index];
      this.options.onLoss(genome, reason);
      return joinBatches([
        await this.run(partOf(job, 0, index)),
        batchOf([{ genome, status: 'failed', values: [], reason }]),
        await this.run(partOf(job, index + 1)),
      ]);
    }
  }

  close(): void {
    this.closed = true;
    this.stopThread();
  }
}

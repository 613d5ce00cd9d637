/** One worker thread under watch. If it dies or hangs, the design in its hands fails and a new thread does the rest. */
import { fileURLToPath } from 'node:url';
import workerpool, { type Pool } from 'workerpool';
import { InputError, messageOf } from '../errors.js';
import type { Genome } from '../search/space.js';
import { type Batch, batchOf, joinBatches } from './archive.js';
import { genomeLister, type Job, partOf, HEARTBEAT, type WorkerSetup } from './job.js';

export interface WorkerOptions extends Omit<WorkerSetup, 'heartbeat'> {
  readonly timeoutS: () => number;
  readonly onLoss: (genome: Genome, reason: string) => void;
  /** Told of how many more rotor positions a nonlinear field has been solved at. */
  readonly onPositions: (solved: number) => void;
}

/** Time is counted in ticks, so that a laptop's sleep or a suspended job is not taken for a hang. */
const TICK_S = 0.25;
/** The model has no open loop, so only its very largest designs come near this. */
const MODEL_TIMEOUT_S = 900;
/** A goal that reads the warnings has the model solved several times more. */
const GOAL_OVER_MODEL = 20;
/** A design's garbage dies young, and is cheapest to clear while it is still in the processor's cache. */
const YOUNG_HEAP_MB = 12;
/** Far more than a worker needs. Under a higher limit, V8 lets the heap grow to four times its live size between collections. */
const OLD_HEAP_MB = 1000;
const MOST_STRAY_DEATHS = 3;

class Hang extends Error {}

export class WatchedWorker {
  private readonly heartbeat = new Int32Array(new SharedArrayBuffer(4 * HEARTBEAT.length));
  private pool: Pool;
  private closed = false;
  private positionsSeen = 0;

  constructor(private readonly options: WorkerOptions) {
    this.pool = this.startThread();
  }

  private get designsFinished(): number {
    return Atomics.load(this.heartbeat, HEARTBEAT.finished);
  }

  /** Passes on the positions that were solved since the last call, and says whether there were any. */
  private reportPositions(): boolean {
    const solved = Atomics.load(this.heartbeat, HEARTBEAT.positions) - this.positionsSeen;
    this.positionsSeen += solved;
    if (solved > 0 && !this.closed) this.options.onPositions(solved);
    return solved > 0;
  }

  private startThread(): Pool {
    const { file, study } = this.options;
    this.heartbeat.set([-1, 0]);
    return workerpool.pool(fileURLToPath(new URL('./worker.js', import.meta.url)), {
      workerType: 'thread',
      minWorkers: 1,
      maxWorkers: 1,
      workerTerminateTimeout: 1,
      workerThreadOpts: {
        workerData: { file, study, heartbeat: this.heartbeat } satisfies WorkerSetup,
        resourceLimits: { maxYoungGenerationSizeMb: YOUNG_HEAP_MB, maxOldGenerationSizeMb: OLD_HEAP_MB },
      },
    });
  }

  /** It is not waited for: the promise never settles if the thread has only just started or died. */
  private stopThread(): void {
    this.pool.terminate(true).catch(() => undefined);
  }

  private watch(job: Job): Promise<Batch> {
    const { heartbeat } = this;
    const timeoutS = this.options.timeoutS();
    let timer: NodeJS.Timeout;
    return new Promise<Batch>((resolve, reject) => {
      let [finished, modelS, goalsS, lastPositionS] = [-1, 0, 0, 0];
      timer = setInterval(() => {
        if (finished !== this.designsFinished)
          [finished, modelS, goalsS, lastPositionS] = [this.designsFinished, 0, 0, 0];
        else if (Atomics.load(heartbeat, HEARTBEAT.inGoals)) goalsS += TICK_S;
        else if (Atomics.load(heartbeat, HEARTBEAT.design) >= 0) modelS += TICK_S;
        // A field that advances is no hang, whether the model or a goal has asked for it.
        if (this.reportPositions()) [goalsS, lastPositionS] = [0, modelS];
        if (goalsS >= timeoutS + GOAL_OVER_MODEL * modelS) reject(new Hang(`a goal hung: no answer in ${timeoutS} s`));
        if (modelS - lastPositionS >= MODEL_TIMEOUT_S)
          reject(new Hang(`the model hung: no answer in ${MODEL_TIMEOUT_S} s`));
      }, 1000 * TICK_S);
      this.pool.exec('run', [job]).then(resolve, reject);
    }).finally(() => clearInterval(timer));
  }

  async run(job: Job, strayDeaths = 0): Promise<Batch> {
    if (job.designs.length === 0) return batchOf([]);
    try {
      return await this.watch(job);
    } catch (error) {
      const index = Atomics.load(this.heartbeat, HEARTBEAT.design);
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

/** The door to the loss model. It runs in a thread of its own, since a field in steel would freeze the page for seconds. */
import type { Jobs, Reply } from './model-jobs.js';

/** The text of model-worker.ts as a bundle, from scripts/build.js. */
declare const MODEL_WORKER: string;

export interface Asker<Output> {
  /** Asked before the job starts and after it ends. A reader who steps through designs waits only for the last. */
  isWanted(): boolean;
  done(output: Output): void;
  refused(problems: readonly string[]): void;
}

const worker = new Worker(URL.createObjectURL(new Blob([MODEL_WORKER], { type: 'text/javascript' })));
const broken = new Promise<Reply>((resolve) =>
  worker.addEventListener('error', () => resolve({ problems: ['This browser did not let the page run the model.'] })),
);
let queue: Promise<void> = Promise.resolve();

/** Jobs run one at a time, in the order in which they were asked for. */
export function ask<Job extends keyof Jobs>(
  job: Job,
  input: Parameters<Jobs[Job]>[0],
  asker: Asker<ReturnType<Jobs[Job]>>,
): void {
  async function run(): Promise<void> {
    if (!asker.isWanted()) return;
    const answered = new Promise<Reply>((resolve) => (worker.onmessage = ({ data }) => resolve(data)));
    worker.postMessage({ job, input });
    const reply = await Promise.race([answered, broken]);
    if (!asker.isWanted()) return;
    if ('problems' in reply) asker.refused(reply.problems);
    else asker.done(reply.output as ReturnType<Jobs[Job]>);
  }
  queue = queue.then(run).catch(reportError);
}

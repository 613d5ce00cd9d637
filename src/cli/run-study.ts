/** What `search` and `sweep` both do around their work. */
import type { LoadedStudy } from '../load/load-study.js';
import { present } from '../report/present.js';
import { TerminalProgress } from '../report/progress.js';
import { ResultsFolder } from '../run/folder.js';
import { abortOn, Interrupted, interruption } from '../run/interrupt.js';
import { defaultWorkers, Evaluators } from '../run/pool.js';
import type { RunContext } from '../run/resume.js';
import type { RunRecord } from '../run/run-record.js';
import { requeueThisJob } from '../run/slurm/requeue.js';
import type { Genome } from '../search/space.js';
import { designLabel } from '../study/labels.js';
import { announce } from './announce.js';
import { EXIT } from './exit-codes.js';

export interface RunFlags {
  readonly workers?: number;
  readonly out?: string;
  readonly resume?: boolean;
  readonly goalTimeout?: number;
  readonly requeue?: boolean;
  readonly quiet?: boolean;
}

export async function runStudy(
  study: LoadedStudy,
  out: string,
  flags: RunFlags,
  work: (context: RunContext) => Promise<RunRecord>,
): Promise<number> {
  const { workers = defaultWorkers(), resume = false, quiet = false } = flags;
  const progress = new TerminalProgress(quiet);
  const onLoss = (genome: Genome, reason: string): void =>
    progress.note(`Warning: ${designLabel(study.record, genome)} failed: ${reason}`);
  const onPositions = (solved: number): void => progress.addPositions(solved);
  // Not sooner, since a study that hangs while it loads must still yield to Ctrl-C.
  abortOn(['SIGINT', 'SIGTERM']);
  const setup = { file: study.file, study: study.record, onLoss, onPositions };
  const evaluators = new Evaluators(setup, workers, interruption);
  try {
    const run = await ResultsFolder.use(
      out,
      (message) => progress.note(message),
      (folder) => work({ study, folder, present, evaluators, progress, resume, goalTimeoutS: flags.goalTimeout }),
    ).finally(() => progress.stop());
    return announce(run, out, quiet);
  } catch (error) {
    if (!(error instanceof Interrupted)) throw error;
    progress.note(`${error.message} The work so far is saved in ${out}. Add --resume to go on.`);
    if (flags.requeue && error.signal === 'SIGUSR1') requeueThisJob();
    return EXIT.signalBase + error.signalNumber;
  } finally {
    evaluators.close();
  }
}

/** Writes a plan's scripts and queues its two jobs. */
import { mkdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { InputError, messageOf } from '../../errors.js';
import { shellWord } from '../../text/shell.js';
import { writeAtomically } from '../atomic-file.js';
import { sbatch } from './client.js';
import type { Earlier } from './earlier.js';
import { valueOf } from './extra-options.js';
import { SUBMISSION_FILES, submissionFolder, submissionNumbers } from './layout.js';
import { mergeBatch, type Plan, tasksBatch } from './scripts.js';
import { type Subject, writeNote } from './task-note.js';

export interface Submission {
  readonly folder: string;
  readonly arrayJob: string;
  readonly mergeJob: string;
  readonly exitCode: number;
}

export function nextFolder(out: string): string {
  return submissionFolder(out, (submissionNumbers(out)[0] ?? 0) + 1);
}

function claimFolder(out: string): string {
  for (;;) {
    const folder = nextFolder(out);
    try {
      mkdirSync(dirname(folder), { recursive: true });
      // Undefined means that a submission made at the same moment took this number.
      if (mkdirSync(folder, { recursive: true }) !== undefined) return folder;
    } catch (error) {
      throw new InputError(`${folder} cannot be made (${messageOf(error)}). Choose another folder with --out.`);
    }
  }
}

/** `afterok` would leave the merge waiting for ever after a failure, which it is there to report. */
const after = (jobs: readonly string[]): string => `afterany:${jobs.join(':')}`;

function queueTasks(script: string, options: readonly string[], waitFor: readonly string[]): string {
  const conditions = [valueOf(options, 'dependency') ?? [], after(waitFor)].flat();
  try {
    return sbatch(script, waitFor.length > 0 ? [...options, `--dependency=${conditions.join(',')}`] : options).job;
  } catch (error) {
    const reason = messageOf(error);
    const hint = /job array/i.test(reason)
      ? ['The number of tasks must be below MaxArraySize in `scontrol show config`.']
      : [];
    throw new InputError([`sbatch refused ${script}, so nothing was submitted:`, reason, ...hint]);
  }
}

export function submit(plan: Plan, subject: Subject, earlier: Earlier): Submission {
  const folder = claimFolder(plan.out);
  const [tasks, merge] = [tasksBatch(plan, folder), mergeBatch(plan, folder)];
  const [tasksScript, mergeScript] = [join(folder, SUBMISSION_FILES.tasks), join(folder, SUBMISSION_FILES.merge)];
  writeAtomically(tasksScript, tasks.script);
  writeAtomically(mergeScript, merge.script);

  const arrayJob = queueTasks(tasksScript, tasks.options, earlier.overlappingJobs);
  const note = { ...subject, arrayJob };
  const dependency = `--dependency=${after([arrayJob, ...earlier.jobs])}`;
  let queued;
  try {
    writeNote(folder, note);
    queued = sbatch(mergeScript, [...merge.options, dependency]);
  } catch (error) {
    throw new InputError([
      `The tasks are queued as job ${arrayJob}, but the merge could not be submitted:`,
      messageOf(error),
      `Submit it later:     sbatch ${dependency} ${shellWord(mergeScript)}`,
      `Or cancel the tasks: scancel ${arrayJob}`,
    ]);
  }
  writeNote(folder, { ...note, mergeJob: queued.job });
  return { folder, arrayJob, mergeJob: queued.job, exitCode: queued.exitCode };
}

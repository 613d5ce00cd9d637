import { spawnSync } from 'node:child_process';

/** Puts the Slurm job that runs this process back in the queue. Slurm then ends the process, so save first. */
export function requeueThisJob(): void {
  // In an array, the bare number of the last task is also that of the whole array.
  const { SLURM_ARRAY_JOB_ID: array, SLURM_ARRAY_TASK_ID: task, SLURM_JOB_ID: single } = process.env;
  const job = array && task ? `${array}_${task}` : single;
  if (!job) {
    process.stderr.write('Not requeued: this is no Slurm job, as SLURM_JOB_ID is not set.\n');
    return;
  }
  process.stderr.write(`Requeueing job ${job}, which will resume from here.\n`);
  const { status, error, stderr } = spawnSync('scontrol', ['requeue', job], { encoding: 'utf8' });
  if (status === 0 || (status === null && !error)) return;
  const reason = error?.message ?? stderr.trim();
  process.stderr.write(`Job ${job} could not be requeued (${reason}). Its work is saved: submit it again to resume.\n`);
}

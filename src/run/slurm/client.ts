/** Calls to Slurm's own commands. */
import { spawnSync } from 'node:child_process';
import { InputError } from '../../errors.js';

export function hasSbatch(): boolean {
  return spawnSync('sbatch', ['--version'], { stdio: 'ignore' }).error === undefined;
}

/**
 * Submits a script and returns the job's number, with sbatch's exit code, which under `--wait` is the job's.
 * The script's options are repeated here because SBATCH_* variables outrank #SBATCH lines.
 */
export function sbatch(script: string, options: readonly string[]): { job: string; exitCode: number } {
  const { stdout, stderr, status, error } = spawnSync('sbatch', ['--parsable', ...options, script], {
    encoding: 'utf8',
  });
  const job = /^(\d+)(?:;.*)?$/m.exec(stdout ?? '')?.[1];
  if (job === undefined) throw new InputError(error?.message ?? (stderr.trim() || 'sbatch gave no job number.'));
  process.stderr.write(stderr);
  return { job, exitCode: status ?? 1 };
}

/** Those of the jobs that are still waiting or running. */
export function stillQueued(jobs: readonly string[]): Set<string> {
  if (jobs.length === 0) return new Set();
  // squeue fails on a job that it has forgotten, and then rightly prints nothing.
  const { stdout } = spawnSync('squeue', ['--noheader', '--format=%F', `--jobs=${jobs.join(',')}`], {
    encoding: 'utf8',
  });
  const listed = new Set((stdout ?? '').split(/\s+/));
  return new Set(jobs.filter((job) => listed.has(job)));
}

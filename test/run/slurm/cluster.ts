/** A private Slurm: the one that .ci/run started, or else one for this file alone. Never the user's own cluster. */
import { execFileSync, spawnSync } from 'node:child_process';
import { accessSync, mkdtempSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, vi } from 'vitest';
import { optimise, start } from '../../support.js';

const provided = process.env.EDDYFRONT_TEST_SLURM;
export const slurmIsAbsent = !provided && spawnSync('.ci/slurm', ['installed']).status !== 0;

export function useCluster() {
  const env = { SLURM_CONF: join(provided ?? '', 'slurm.conf') };
  if (provided) {
    // Slurm's commands would wait a minute for a missing file.
    beforeAll(() => accessSync(env.SLURM_CONF));
  } else {
    let folder;
    beforeAll(() => {
      // A socket's path must be short, which the system's temporary folder may not be.
      folder = mkdtempSync('/tmp/eddyfront-slurm.');
      env.SLURM_CONF = join(folder, 'slurm.conf');
      execFileSync('.ci/slurm', ['start', folder]);
    });
    afterAll(() => {
      execFileSync('.ci/slurm', ['stop', folder]);
      rmSync(folder, { recursive: true });
    });
  }

  async function shell(line) {
    const { code, stdout, stderr } = await start('bash', ['-c', line], '/', env).done;
    if (code !== 0) throw new Error(`${line}: ${stderr}`);
    return stdout.trim();
  }

  async function submit(args, cwd, more = {}) {
    const { code, stdout, stderr } = await optimise(['submit', ...args], cwd, { ...env, ...more });
    if (code !== 0) throw new Error(stderr);
    const [, array, merge] = /job (\d+).* job (\d+)/.exec(stdout) ?? [];
    return { array, merge, stdout };
  }

  const until = (condition) => vi.waitUntil(condition, { timeout: 110_000, interval: 400 });
  const field = async (job, name) => new RegExp(`\\b${name}=(\\S*)`).exec(await shell(`scontrol show job ${job}`))?.[1];

  /** Waits for a job to end, and gives its state. */
  const ended = (job) =>
    until(async () => /COMPLETED|FAILED|CANCELLED|TIMEOUT/.exec(await field(job, 'JobState'))?.[0]);

  /** Waits for a requeue, and shortens the two minutes for which Slurm then holds the job. */
  async function releaseOnRequeue(job) {
    await until(async () => (await field(job, 'Restarts')) !== '0' && (await field(job, 'JobState')) === 'PENDING');
    // A job that starts again within the second of its end has its credential revoked, and fails.
    await shell(`scontrol update JobId=${job} StartTime=now+3`);
  }

  return { env, shell, submit, until, field, ended, releaseOnRequeue };
}

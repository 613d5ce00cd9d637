import { existsSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { folderWith, optimise, readCsv, readText, studyFolder, studyText } from '../../support.js';
import { slurmIsAbsent, useCluster } from './cluster.js';

if (slurmIsAbsent) process.stderr.write('Slurm is not installed, so its tests are skipped. .ci/run installs it.\n');

/** A study that crawls in a job's first attempt, and logs each evaluation of a job under the attempt's number. */
const slowAtFirst = {
  before: `import { appendFileSync } from 'node:fs';
function slowly(result) {
  const { SLURM_JOB_ID, SLURM_RESTART_COUNT = '0' } = process.env;
  if (SLURM_JOB_ID) appendFileSync('attempt-' + SLURM_RESTART_COUNT, '.');
  if (SLURM_JOB_ID && SLURM_RESTART_COUNT === '0') Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 250);
  return result.totalLossW;
}`,
  variables: "{ 'magnet.axialSegments': integer(1, 40), 'magnet.circumferentialSegments': integer(1, 10) }",
  objectives: "[objective('loss', slowly), segmentationCost()]",
  algorithm: '{ populationSize: 8, generations: 60, seed: 1 }',
};
const evaluationsIn = (cwd, attempt) =>
  existsSync(join(cwd, `attempt-${attempt}`)) ? readText(cwd, `attempt-${attempt}`).length : 0;

describe.skipIf(slurmIsAbsent)('optimise submit on real Slurm', { concurrent: true, timeout: 200_000 }, () => {
  const { env, shell, submit, until, field, ended, releaseOnRequeue } = useCluster();

  it('saves before a limit of one minute, requeues, and ends as an unbroken search does', async () => {
    const cwd = studyFolder(slowAtFirst);
    const { array, merge } = await submit(['study.ts', '--seeds', '5000', '--time', '1', '--out', 'out'], cwd);
    await optimise(['study.ts', '--seed', '5000', '--workers', '1', '--out', 'local'], cwd);
    await releaseOnRequeue(`${array}_1`);
    expect(await ended(merge)).toBe('COMPLETED');
    expect(readText(cwd, 'out/slurm/1/task-1.log')).toContain(`Requeueing job ${array}_1`);
    expect(readText(cwd, 'out/seed-5000/evaluations.csv')).toBe(readText(cwd, 'local/evaluations.csv'));
    expect(evaluationsIn(cwd, 1)).toBeGreaterThan(0);
    expect(evaluationsIn(cwd, 1)).toBeLessThan(readCsv(cwd, 'local/evaluations.csv').length - 20);
  });

  it('resumes a task that Slurm takes away, and keeps a second submission out of its way', async () => {
    const cwd = studyFolder(slowAtFirst);
    const first = await submit(['study.ts', '--seeds', '1', '--out', 'out'], cwd);
    await until(() => evaluationsIn(cwd, 0) > 20);
    const second = await submit(['study.ts', '--seeds', '1', '--out', 'out'], cwd);
    expect(await field(second.array, 'Dependency')).toContain(`afterany:${first.array}`);
    await shell(`scontrol requeue ${first.array}_1`);
    await releaseOnRequeue(`${first.array}_1`);
    expect([await ended(first.merge), await ended(second.merge)]).toEqual(['COMPLETED', 'COMPLETED']);
    expect(evaluationsIn(cwd, 1)).toBeLessThan(readCsv(cwd, 'out/seed-1/evaluations.csv').length - 8);
    expect(readdirSync(join(cwd, 'out/slurm'))).toEqual(['1', '2']);
  });

  it("gives a whole sweep's front from shards, whatever the names and paths hold", async () => {
    const file = `it's "a" $(touch hit) study.ts`;
    const out = `50%a 'of' "my" $(touch hit) #1`;
    const comment = `a "b" 'c' \\ #d`;
    const cwd = folderWith({ [file]: studyText({ name: JSON.stringify('=1+1 $(touch hit)\n"\'') }) });
    const flags = ['--shards', '2', '--out', out, '--partition', 'debug', '--', '--comment', comment];
    const { merge } = await submit([file, ...flags], cwd, { SBATCH_PARTITION: 'elsewhere' });
    await optimise(['sweep', file, '--workers', '1', '--out', 'local'], cwd);
    expect(await ended(merge)).toBe('COMPLETED');
    expect(readText(cwd, out, 'pareto.csv')).toBe(readText(cwd, 'local/pareto.csv'));
    expect(readdirSync(cwd).sort()).toEqual([out, file, 'local']);

    // Submitted by hand, a script has only its #SBATCH lines.
    const log = join(cwd, out, 'slurm/1/task-2.log');
    rmSync(log);
    const again = await shell(`sbatch --parsable --array=2 ${cwd}/50*/slurm/1/tasks.sh`);
    expect(await ended(again)).toBe('COMPLETED');
    expect(await shell(`scontrol show job ${again}`)).toContain(`Comment=${comment}`);
    expect(existsSync(log)).toBe(true);
  });

  it('names a failed task with the commands that finish the job', async () => {
    const before = `import { existsSync } from 'node:fs';
if (process.env.SLURM_ARRAY_TASK_ID === '2' && existsSync('broken')) throw new Error('a bad node');`;
    const cwd = studyFolder({ before }, { broken: '' });
    const { merge } = await submit(['study.ts', '--seeds', '7-8', '--out', 'my runs'], cwd);
    expect(await ended(merge)).toBe('FAILED');
    const log = readText(cwd, 'my runs/slurm/1/merge.log');
    expect(log).toContain('seed-8');
    expect(log).not.toContain('--array=1');
    expect(await shell(`cat ${/log is (.*)/.exec(log)?.[1]}`)).toContain('a bad node');
    rmSync(join(cwd, 'broken'));
    for (const command of log.match(/sbatch .*/g) ?? []) {
      expect(await ended(/\d+/.exec(await shell(command))?.[0])).toBe('COMPLETED');
    }
    expect(readCsv(cwd, 'my runs/pareto.csv').length).toBeGreaterThan(0);

    const more = await submit(['study.ts', '--seeds', '9', '--out', 'my runs'], cwd);
    expect(await ended(more.merge)).toBe('COMPLETED');
    expect(readText(cwd, 'my runs/slurm/2/merge.sh')).toContain('merge seed-7 seed-8 ');

    const changed = join(studyFolder(), 'study.ts');
    const refused = await optimise(['submit', changed, '--seeds', '7', '--out', 'my runs'], cwd, env);
    expect(refused.stderr).toMatch(/seed-7 belongs to job \d+.* another study/);
    const larger = await optimise(
      ['submit', 'study.ts', '--seeds', '7', '--population', '30', '--out', 'my runs'],
      cwd,
      env,
    );
    expect(larger.stderr).toMatch(/seed-7 belongs to job \d+.* a population of 20/);
  });

  it("passes on sbatch's refusal", async () => {
    const { code, stderr } = await optimise(['submit', 'study.ts', '--seeds', '1-2000'], studyFolder(), env);
    expect(code).toBe(2);
    expect(stderr).toMatch(/nothing was submitted[^]*MaxArraySize/);
  });
});

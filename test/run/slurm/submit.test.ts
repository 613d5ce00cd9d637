import { chmodSync, existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { extraOptions } from '../../../src/run/slurm/extra-options.js';
import { warningSeconds } from '../../../src/run/slurm/time-limit.js';
import { folderWith, optimise, studyFolder } from '../../support.js';

const submit = (args, cwd, PATH = folderWith()) => optimise(['submit', 'study.ts', ...args], cwd, { PATH });

/** A PATH whose sbatch runs this shell code. */
function pathWithSbatch(code) {
  const folder = folderWith({ sbatch: `#!/bin/sh\n${code}\n` });
  chmodSync(join(folder, 'sbatch'), 0o755);
  return folder;
}

describe('optimise submit', () => {
  it('prints both scripts on a dry run, and writes nothing', async () => {
    const cwd = studyFolder();
    const flags = '--shards 4 --all --partition long --account em --time 2:00:00 --cpus 8 --memory 4G --dry-run';
    const { code, stdout } = await submit([...flags.split(' '), '--sbatch=--qos=low', '--', '-C', 'a&b'], cwd);
    expect(code).toBe(0);
    const [tasks, merge] = stdout.split('#!/bin/bash').slice(1);
    for (const option of ['--partition=long', '--account=em', '--time=2:00:00', '--mem=4G', '--qos=low', '"-Ca&b"']) {
      for (const script of [tasks, merge]) expect(script).toContain(`\n#SBATCH ${option}\n`);
    }
    for (const option of ['--array=1-4', '--cpus-per-task=8', '--signal=B:USR1@120']) {
      expect(tasks).toContain(`\n#SBATCH ${option}\n`);
      expect(merge).not.toContain(option);
    }
    expect(tasks).toContain('--all --resume --requeue');
    expect(readdirSync(cwd)).toEqual(['study.ts']);
  });

  it.each([
    ['', /exactly one of --seeds/],
    ['--seeds 1-2 --shards 2', /exactly one of --seeds/],
    ['--seeds 5-2', /smaller first/],
    ['--seeds 1-99999999999', /limit is 10000/],
    ['--shards 0', /from 1 to the limit of 10000/],
    ['--seeds 1-2 --all', /--all goes with --shards/],
    ['--shards 2 --generations 5', /go with --seeds/],
    ['--seeds 1-2 --population 10000 --generations 10000', /limit of 1000000/],
    ['--seeds 1-2 --time soon', /HH:MM:SS/],
    ['--seeds 1-2 --memory lots', /such as 4G/],
    ['--seeds 1-2 --account a\nb', /one line/],
    ['--seeds 1-2 --out a\nb', /control character/],
    ['--seeds 1-2 -- --comment=a\nb', /one line/],
    ['--seeds 1-2 -- --wrap=true', /replace the batch script/],
    ['--seeds 1-2 -- other.sh', /no sbatch option/],
    ['--shards 2', /thicknessMm/, { variables: "{ 'magnet.thicknessMm': real(2, 4) }" }],
    ['--seeds 1-2', /magnet\.thickness/, { variables: "{ 'magnet.thickness': real(2, 4) }" }],
  ])('refuses %j before it submits', async (flags, message, fields = {}) => {
    const cwd = studyFolder(fields);
    const { code, stderr } = await submit(flags.split(' ').filter(Boolean), cwd, pathWithSbatch('echo 7'));
    expect(stderr).toMatch(message);
    expect(code).toBe(2);
    expect(readdirSync(cwd)).toEqual(['study.ts']);
  });

  it('points to other schedulers where there is no sbatch', async () => {
    const cwd = studyFolder();
    const { code, stderr } = await submit(['--shards', '3'], cwd);
    expect(code).toBe(2);
    expect(stderr).toMatch(/sbatch was not found[^]*other scheduler[^]*--shard \$I\/3[^]*optimise merge/);
    expect(existsSync(join(cwd, 'results'))).toBe(false);
  });

  it('says what is queued when only the merge is refused', async () => {
    const path = pathWithSbatch('case "$*" in *merge.sh) echo "too many jobs" >&2; exit 1;; *) echo "71;hpc";; esac');
    const { code, stderr } = await submit(['--seeds', '1-2'], studyFolder(), path);
    expect(code).toBe(2);
    expect(stderr).toMatch(/queued as job 71[^]*too many jobs[^]*--dependency=afterany:71 .*merge\.sh[^]*scancel 71/);
  });
});

it('joins each sbatch option with its value', () => {
  const words = ['--qos', 'low', '--comment two words', '-t', '5', '--exclusive', '-Cfast'];
  expect(extraOptions(words)).toEqual(['--qos=low', '--comment=two words', '--time=5', '--exclusive', '-Cfast']);
});

it.each([
  ['1', 10],
  ['0:30', 10],
  ['5', 30],
  ['4:01', 30],
  ['0:10:00', 60],
  ['0-0:15', 90],
  ['0-1', 120],
  ['unlimited', 20],
])('warns a task with the time limit %s by %i s', (limit, seconds) => expect(warningSeconds(limit)).toBe(seconds));

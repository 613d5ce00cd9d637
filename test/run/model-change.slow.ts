/** Runs of the present model are given false figures and another model's label. The witness is an unbroken run. */
import { chmodSync, cpSync, existsSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it, vi } from 'vitest';
import { MODEL_VERSION } from '../../src/evaluate/model-version.js';
import { edit, falsify, filesIn, filesWithMark } from '../stored/falsify.js';
import { folderWith, optimise, readJson, readText, startOptimise, studyFolder } from '../support.js';

const fields = {
  before:
    'const pause = () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, +(process.env.PAUSE ?? 0));',
  objectives: "[totalLoss(), objective('cost', (result) => (pause(), segmentationCost().value(result)))]",
  algorithm: '{ populationSize: 10, generations: 12, seed: 1 }',
};
const OLD = { modelVersion: MODEL_VERSION - 1 };
const outcome = (...out) => [
  readText(...out, 'pareto.csv'),
  readText(...out, 'evaluations.csv'),
  readJson(...out, 'run.json').hypervolumeByGeneration,
];

async function go(folder, ...args) {
  const { code, stderr } = await optimise(args, folder);
  expect(code, stderr).toBe(0);
  return stderr;
}

const withBaselineTimes = (factor) => (stored) => ({
  baseline: { ...stored.baseline, values: stored.baseline.values.map((value) => value * factor) },
});

describe.each([
  ['search', []],
  ['sweep', ['--all', '--shard', '2/3']],
])('a %s of another model', (command, flags) => {
  const source = studyFolder(fields);
  const resume = [command, 'study.ts', '--out', 'out', '--resume', '--workers', '2'];
  beforeAll(() => go(source, ...resume, ...flags));

  function copy() {
    const folder = folderWith();
    cpSync(source, folder, { recursive: true });
    return [folder, join(folder, 'out')];
  }

  it('saves while it is evaluated again, and is copied aside only once', async () => {
    const [folder, out] = copy();
    falsify(out, OLD);
    const before = filesIn(out);
    const savedBytes = () => {
      const saved = existsSync(join(out, 'checkpoint.json')) && readJson(out, 'checkpoint.json');
      return saved.modelVersion === MODEL_VERSION ? saved.journalBytes : 0;
    };
    for (const signal of ['SIGUSR1', 'SIGKILL'] as const) {
      const bytes = savedBytes();
      const { child, done } = startOptimise(resume, folder, { PAUSE: '100' });
      await vi.waitUntil(() => savedBytes() > bytes, { timeout: 30_000, interval: 10 });
      child.kill(signal);
      expect(await done).toMatchObject(signal === 'SIGKILL' ? { signal } : { code: 138 });
      expect(filesWithMark(out)).toEqual([]);
      expect((await optimise(['merge', 'out', '--out', 'merged'], folder)).stderr).toMatch(/holds no finished run/);
    }
    await go(folder, ...resume);
    expect(outcome(out)).toEqual(outcome(source, 'out'));
    expect(readdirSync(join(out, 'earlier'))).toEqual(['1']);
    expect(filesIn(out, 'earlier/1')).toEqual(before);
  });

  it('is copied again after a kill that cut the copy short', async () => {
    const [folder, out] = copy();
    falsify(out, OLD);
    const before = filesIn(out);
    mkdirSync(join(out, 'earlier/1.part'), { recursive: true });
    writeFileSync(join(out, 'earlier/1.part/run.json.part'), '{"form');
    await go(folder, ...resume);
    expect(readdirSync(join(out, 'earlier'))).toEqual(['1']);
    expect(filesIn(out, 'earlier/1')).toEqual(before);
  });

  it('is known by its baseline if it has the same version, but not by rounding', async () => {
    const [folder, out] = copy();
    edit(out, withBaselineTimes(1 + 1e-14));
    expect(await go(folder, ...resume)).not.toMatch(/evaluated again/);
    falsify(out);
    expect(await go(folder, ...resume)).toMatch(/another loss model \(the baseline's totalLossW was.*evaluated again/);
    expect(outcome(out)).toEqual(outcome(source, 'out'));
    expect(filesWithMark(out)).toEqual([]);
  });
});

describe('searches of two models', () => {
  const search = (folder, out, ...flags) => go(folder, 'study.ts', '--out', out, '--workers', '1', ...flags);

  it('ranks the old population by its new figures, and so is extended to the bytes of an unbroken run', async () => {
    const folder = studyFolder(fields);
    await search(folder, 'unbroken');
    await search(folder, 'out', '--generations', '5');
    falsify(join(folder, 'out'), OLD);
    await search(folder, 'out', '--resume', '--generations', '12');
    expect(outcome(folder, 'out')).toEqual(outcome(folder, 'unbroken'));
  });

  it('neither merges nor keeps old results that a kill left beside the new checkpoint', async () => {
    const folder = studyFolder(fields);
    await search(folder, 'out', '--generations', '2');
    writeFileSync(join(folder, 'out/run.json'), JSON.stringify({ ...readJson(folder, 'out/run.json'), ...OLD }));
    expect((await optimise(['merge', 'out', '--out', 'merged'], folder)).stderr).toMatch(/holds no finished run/);
    await search(folder, 'out', '--resume');
    const versions = ['out', 'out/earlier/1'].map((path) => readJson(folder, path, 'run.json').modelVersion);
    expect(versions).toEqual([MODEL_VERSION, OLD.modelVersion]);
  });

  it('are not merged if their baselines differ by more than rounding', async () => {
    const folder = studyFolder(fields);
    for (const seed of ['1', '2']) await search(folder, `seed-${seed}`, '--seed', seed, '--generations', '1');
    const merge = ['merge', 'seed-1', 'seed-2', '--out', 'merged'];
    edit(join(folder, 'seed-2'), withBaselineTimes(1 + 1e-14));
    await go(folder, ...merge);
    edit(join(folder, 'seed-2'), withBaselineTimes(1.01));
    expect(await optimise(merge, folder)).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(/seed-1 and seed-2 were computed by different loss models.*--resume/),
    });
  });

  it('are kept apart by submit, and the merge names the task to run again', async () => {
    const folder = studyFolder(fields);
    const PATH = folderWith({ sbatch: '#!/bin/sh\necho 7\n', squeue: '#!/bin/sh\n' });
    for (const name of readdirSync(PATH)) chmodSync(join(PATH, name), 0o755);
    const submit = (seeds) => optimise(['submit', 'study.ts', '--seeds', seeds, '--out', 'out'], folder, { PATH });
    await submit('1-2');
    for (const seed of ['1', '2']) await search(folder, `out/seed-${seed}`, '--seed', seed, '--generations', '1');
    edit(join(folder, 'out/seed-2'), () => OLD);
    expect((await submit('3-4')).stderr).toMatch(/leaves out seed-2 .*Submit those seeds again/);
    expect(readText(folder, 'out/slurm/2/merge.sh')).toContain('merge seed-1 seed-{3..4} --out');
    const { stderr } = await optimise(['merge', 'out/seed-1', 'out/seed-2', '--out', 'out'], folder);
    expect(stderr).toMatch(/seed-2 is of an earlier loss model[^]*sbatch --array=2 /);
  });
});

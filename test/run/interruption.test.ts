import { appendFileSync, cpSync, existsSync, readdirSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { beforeAll, describe, expect, it, vi } from 'vitest';
import {
  CLI,
  folderWith,
  optimise,
  readJson,
  readText,
  start,
  startOptimise,
  studyFolder,
  studyText,
} from '../support.js';

/** A goal that takes PAUSE ms over each design until a file says to hurry, and reads a price that no record shows. */
const fields = {
  before: `import { existsSync, readFileSync } from 'node:fs';
    const price = Number(readFileSync('price.txt', 'utf8'));
    const pause = () => existsSync('hurry') || Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, Number(process.env.PAUSE ?? 0));`,
  objectives: "[totalLoss(), objective('price', (result) => (pause(), price * segmentationCost().value(result)))]",
  algorithm: '{ populationSize: 20, generations: 20, seed: 1 }',
};
const newFolder = () => studyFolder(fields, { 'price.txt': '1' });
const SLOW = { PAUSE: '25' };
const csvs = (folder) => readText(folder, 'out/pareto.csv') + readText(folder, 'out/evaluations.csv');
const until = (condition) => vi.waitUntil(condition, { timeout: 30_000, interval: 10 });
const savedBytes = (folder) =>
  existsSync(join(folder, 'out/checkpoint.json')) ? readJson(folder, 'out/checkpoint.json').journalBytes : -1;

function copyOf(source) {
  const folder = folderWith();
  cpSync(source, folder, { recursive: true });
  return folder;
}

describe.each([
  ['search', ['--seed', '5']],
  ['sweep', ['--all']],
])('a %s', (command, flags) => {
  const bare = [command, 'study.ts', '--out', 'out', '--workers', '2'];
  const args = [...bare, ...flags];
  const finished = newFolder();
  let unbroken;
  beforeAll(async () => {
    await optimise(args, finished);
    unbroken = csvs(finished);
  });

  async function started(folder, more: string[] = []) {
    const before = Math.max(0, savedBytes(folder));
    const running = startOptimise([...args, ...more], folder, SLOW);
    await until(() => savedBytes(folder) > before);
    return running;
  }

  it('resumes to the same bytes after SIGKILL at any moment', async () => {
    const folder = newFolder();
    const moments = [
      () => sleep(30),
      () => until(() => savedBytes(folder) >= 0),
      () => until(() => savedBytes(folder) > 0),
      () => sleep(1900),
    ];
    for (const moment of moments) {
      const { child, done } = startOptimise([...args, '--resume'], folder, SLOW);
      await moment();
      child.kill('SIGKILL');
      expect((await done).signal).toBe('SIGKILL');
    }
    // What a kill half-way through each kind of write leaves behind.
    appendFileSync(join(folder, 'out/checkpoint.jsonl'), '{"genome":[1,');
    writeFileSync(join(folder, 'out/checkpoint.json.part'), '{"format":"eddy');
    expect((await optimise([...bare, '--resume'], folder)).code).toBe(0);
    expect(csvs(folder)).toBe(unbroken);
    expect((await optimise([...bare, '--resume'], folder)).code).toBe(0);
    expect(csvs(folder)).toBe(unbroken);
    expect(readdirSync(join(folder, 'out')).filter((name) => /lock|part|earlier/.test(name))).toEqual([]);
  });

  it('saves and exits on SIGINT, SIGTERM and SIGUSR1', async () => {
    const folder = newFolder();
    for (const [signal, code] of [
      ['SIGINT', 130],
      ['SIGTERM', 143],
      ['SIGUSR1', 138],
    ] as const) {
      const { child, done } = await started(folder, ['--resume']);
      child.kill(signal);
      expect(await done).toMatchObject({ code, stderr: expect.stringContaining(`Stopped by ${signal}`) });
    }
    await optimise([...args, '--resume'], folder);
    expect(csvs(folder)).toBe(unbroken);
  });

  it("is the run that resumes, also if it is stopped at once in an earlier one's folder", async () => {
    const folder = newFolder();
    await optimise(['study.ts', '--out', 'out', '--generations', '1'], folder);
    const { child, done } = startOptimise(args, folder, { PAUSE: '500' });
    await until(() => readdirSync(join(folder, 'out')).some((name) => name.startsWith('.lock')));
    child.kill('SIGINT');
    expect((await done).code).toBe(130);
    await optimise([...bare, '--resume'], folder);
    expect(csvs(folder)).toBe(unbroken);
  });

  it('keeps a second process out of its folder', async () => {
    const folder = newFolder();
    const { child, done } = await started(folder);
    child.kill('SIGSTOP');
    const second = await optimise([...args, '--resume'], folder);
    writeFileSync(join(folder, 'hurry'), '');
    child.kill('SIGCONT');
    expect(second).toMatchObject({ code: 2, stderr: expect.stringContaining(`in use by process ${child.pid}`) });
    expect((await done).code).toBe(0);
    expect(csvs(folder)).toBe(unbroken);
  });

  it('reports a full disk, and spares the last checkpoint', async () => {
    const folder = newFolder();
    const limited = ['-c', 'ulimit -f 64; exec "$@"', 'bash', process.execPath, CLI, ...args];
    const { code, stderr } = await start('bash', limited, folder, { PAUSE: '5' }).done;
    expect([code, stderr.includes('    at ')]).toEqual([1, false]);
    expect(stderr).toMatch(/could not be written: the disk is full/);
    expect(savedBytes(folder)).toBeGreaterThan(0);
    await optimise([...args, '--resume'], folder);
    expect(csvs(folder)).toBe(unbroken);
  });

  it('refuses to resume after a change, names it, and keeps the results', async () => {
    const folder = copyOf(finished);
    const refusal = async (...more) => {
      const { code, stderr } = await optimise([...args, '--resume', ...more], folder);
      expect(code).toBe(2);
      expect(csvs(folder)).toBe(unbroken);
      return stderr;
    };
    expect(await refusal(...(command === 'search' ? ['--seed', '6'] : ['--shard', '1/2']))).toMatch(
      /seed was 5 and is 6|--shard was 1\/1/,
    );
    writeFileSync(join(folder, 'price.txt'), '2');
    expect(await refusal()).toMatch(/something that study.ts reads has changed \(the baseline's price was/);
    writeFileSync(join(folder, 'study.ts'), studyText(fields).replace('"stackLengthMm":118', '"stackLengthMm":119'));
    expect(await refusal()).toMatch(/machine.stackLengthMm was 118 and is 119/);
  });
});

describe('a finished search', () => {
  const args = ['study.ts', '--out', 'out'];
  const finished = newFolder();
  beforeAll(() => optimise([...args, '--generations', '2'], finished));

  it('is extended to the bytes of a longer one', async () => {
    const [extended, long] = [copyOf(finished), newFolder()];
    await Promise.all([
      optimise([...args, '--generations', '9', '--resume'], extended),
      optimise([...args, '--generations', '9'], long),
    ]);
    expect(csvs(extended)).toBe(csvs(long));
    const [a, b] = [extended, long].map((folder) => readJson(folder, 'out/run.json').hypervolumeByGeneration);
    expect(a).toEqual(b);
  });

  it('keeps its goal timeout and an edited pareto.csv, and is not merged while it is being extended', async () => {
    const folder = newFolder();
    await optimise([...args, '--generations', '1', '--goal-timeout', '77'], folder);
    const before = savedBytes(folder);
    appendFileSync(join(folder, 'out/pareto.csv'), 'my notes');
    const { child, done } = startOptimise([...args, '--generations', '20', '--resume'], folder, SLOW);
    await until(() => savedBytes(folder) > before);
    child.kill('SIGINT');
    await done;
    expect(readJson(folder, 'out/checkpoint.json').goalTimeoutS).toBe(77);
    expect(readText(folder, 'out/earlier/1/pareto.csv')).toMatch(/my notes$/);
    expect((await optimise(['merge', 'out', '--out', 'merged'], folder)).stderr).toMatch(
      /holds no finished run.*--resume/,
    );
  });

  it('is merged again after a merge that ran out of disk', async () => {
    const folder = copyOf(finished);
    const merge = ['merge', 'out', '--out', 'merged'];
    const limited = ['-c', 'ulimit -f 64; exec "$@"', 'bash', process.execPath, CLI, ...merge];
    expect((await start('bash', limited, folder).done).code).toBe(1);
    expect((await optimise(merge, folder)).code).toBe(0);
    expect(readText(folder, 'merged/pareto.csv')).toBe(readText(folder, 'out/pareto.csv'));
  });

  it('names a checkpoint that is damaged, or from a later version', async () => {
    const folder = copyOf(finished);
    const checkpoint = readText(folder, 'out/checkpoint.json');
    const resumeWith = async (text) => {
      writeFileSync(join(folder, 'out/checkpoint.json'), text);
      const { code, stderr } = await optimise([...args, '--resume'], folder);
      expect(code).toBe(2);
      return stderr;
    };
    expect(await resumeWith(checkpoint.slice(0, 500))).toMatch(/checkpoint.json is damaged/);
    expect(await resumeWith(checkpoint.replace(/"formatVersion":\d+/, '"formatVersion":99'))).toMatch(
      /version 99.*Update/,
    );
    rmSync(join(folder, 'out/checkpoint.jsonl'));
    expect(await resumeWith(checkpoint)).toMatch(/checkpoint.jsonl is damaged/);
  });

  it("yields to another host's lock only while that is being touched", async () => {
    const folder = copyOf(finished);
    const lock = join(folder, 'out/.lock+node7+123+456');
    writeFileSync(lock, '');
    const toucher = setInterval(() => utimesSync(lock, new Date(), new Date()), 100);
    const { stderr } = await optimise([...args, '--resume'], folder).finally(() => clearInterval(toucher));
    expect(stderr).toMatch(/in use by process 123 on node7/);
    utimesSync(lock, 0, 0);
    expect((await optimise([...args, '--resume'], folder)).code).toBe(0);
  });
});

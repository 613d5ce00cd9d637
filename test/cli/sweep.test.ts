import { beforeAll, describe, expect, it } from 'vitest';
import { bruteForceFront, optimise, readCsv, readJson, readText, studyFolder, studyText } from '../support.js';

const fields = {
  objectives: '[totalLoss(), peakSegmentLoss(), segmentationCost()]',
  constraints: '[minimumTorque(21)]',
};
const folder = studyFolder(fields, {
  'thicker.ts': studyText({ ...fields, constraints: '[minimumTorque(22)]' }),
  'dearer.ts': studyText({ ...fields, objectives: fields.objectives.replace('Cost()', 'Cost({ perKg: 99 })') }),
});
const go = (...args) => optimise(args, folder);
const csvs = (out) => readText(folder, out, 'pareto.csv') + readText(folder, out, 'evaluations.csv');
const key = (row) => Object.values(row).slice(0, 3).join();

beforeAll(async () => {
  await go('sweep', 'study.ts', '--all', '--out', 'whole');
  await Promise.all([1, 2, 3].map((i) => go('sweep', 'study.ts', '--all', '--shard', `${i}/3`, '--out', `s${i}`)));
});

describe('optimise sweep', () => {
  it('evaluates every design once, and finds the front of them all', async () => {
    const rows = readCsv(folder, 'whole/evaluations.csv');
    expect([rows.length, new Set(rows.map(key)).size]).toEqual([6 * 8 * 9, 6 * 8 * 9]);
    const feasible = rows.filter((row) => row.status === 'feasible');
    const wanted = bruteForceFront(feasible, ['totalLossW', 'peakSegmentLossW', 'segmentationCost']);
    expect(readCsv(folder, 'whole/pareto.csv').map(key).sort()).toEqual(wanted.map(key).sort());
  });

  it('gives that front without --all, on one worker, and by a search that exhausts the space', async () => {
    await go('sweep', 'study.ts', '--workers', '1', '--out', 'lean');
    await go('study.ts', '--generations', '100', '--out', 'searched');
    for (const out of ['lean', 'searched'])
      expect(readText(folder, out, 'pareto.csv')).toBe(readText(folder, 'whole/pareto.csv'));
    expect(() => readText(folder, 'lean/evaluations.csv')).toThrow(/ENOENT/);
  });

  it.each([
    ["{ 'magnet.thicknessMm': real(2, 4) }", /variables\['magnet.thicknessMm'\] is continuous/],
    [
      "{ 'magnet.thicknessMm': real(2, 4, { levels: 1e6 }), stackLengthMm: real(50, 99, { levels: 1e6 }) }",
      /1,000,000,000,000 designs, which would take about [\d.]+ (years|days)/,
    ],
  ])('refuses %s', async (variables, message) => {
    const { code, stderr } = await optimise(['sweep', 'study.ts'], studyFolder({ variables }));
    expect(code).toBe(2);
    expect(stderr).toMatch(message);
  });

  it.each(['0/3', '4/3', '2', '1/99999'])('refuses --shard %s', async (shard) => {
    expect(await go('sweep', 'study.ts', '--shard', shard)).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(/I from 1 to N/),
    });
  });
});

describe('optimise merge', () => {
  it("joins shards, in any order, to one sweep's bytes", async () => {
    expect((await go('merge', 's3', 's1', 's2', './s1', '--out', 'joined')).stdout).toMatch(/432 designs.*\n.*exact/);
    expect(csvs('joined')).toBe(csvs('whole'));
  });

  it('joins more shards than there are designs', async () => {
    const small = studyFolder({ variables: "{ 'magnet.axialSegments': integer(1, 2) }" });
    for (const i of [1, 2, 3]) expect((await optimise(['sweep', 'study.ts', '--shard', `${i}/3`], small)).code).toBe(0);
    await optimise(
      ['merge', ...[1, 2, 3].map((i) => `results/trial/shard-${i}-of-3`), '--out', 'results/trial'],
      small,
    );
    expect(readJson(small, 'results/trial/run.json').counts.evaluations).toBe(2);
  });

  it('names a missing shard, and a folder with no run', async () => {
    const { code, stderr } = await go('merge', 's1', 's3', 'nowhere', '--out', 'partial');
    expect(code).toBe(2);
    expect(stderr).toMatch(/nowhere does not exist[^]*Missing shard 2\/3.*optimise sweep study.ts --shard 2\/3/);
  });

  it.each([
    ['thicker.ts', /different studies.*constraints\[0].min was 21 and is 22/],
    ['dearer.ts', /different studies.*dearer.ts/],
  ])('refuses a shard of %s', async (study, message) => {
    await go('sweep', study, '--shard', '2/3', '--out', `of-${study}`);
    const { code, stderr } = await go('merge', 's1', `of-${study}`, 's3', '--out', 'mixed');
    expect(code).toBe(2);
    expect(stderr).toMatch(message);
  });

  it('joins seeds, in any order, to the front of all their designs, each counted once', async () => {
    await Promise.all(
      ['1', '2'].map((seed) => go('study.ts', '--seed', seed, '--generations', '3', '--out', `seed${seed}`)),
    );
    await go('merge', 'seed1', 'seed2', '--out', 'ab');
    await go('merge', 'seed2', 'seed1', '--out', 'ba');
    expect(csvs('ab')).toBe(csvs('ba'));
    const all = ['seed1', 'seed2'].flatMap((out) => readCsv(folder, out, 'evaluations.csv'));
    const distinct = [...new Map(all.map((row) => [key(row), row])).values()];
    expect(distinct.length).toBeLessThan(all.length);
    expect(readCsv(folder, 'ab/evaluations.csv')).toEqual(distinct);
    expect(readJson(folder, 'ab/run.json').counts.evaluations).toBe(distinct.length);
    const wanted = bruteForceFront(
      distinct.filter((row) => row.status === 'feasible'),
      ['totalLossW', 'peakSegmentLossW', 'segmentationCost'],
    );
    expect(readCsv(folder, 'ab/pareto.csv').map(key).sort()).toEqual(wanted.map(key).sort());
  });
});

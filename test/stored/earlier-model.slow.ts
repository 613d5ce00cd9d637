/** The runs in v1 are of the first loss model. The witness for their new figures is a fresh sweep of every design. */
import { cpSync, existsSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { MODEL_VERSION } from '../../src/evaluate/model-version.js';
import { executablePath, open } from '../report/browser.js';
import { bruteForceFront, folderWith, optimise, readCsv, readJson, readText } from '../support.js';
import { falsify, filesIn, filesWithMark } from './falsify.js';

const designOf = (row) => Object.values(row).slice(0, 3).join();

function copyOf(path) {
  const folder = folderWith();
  cpSync(join('test/stored', path), folder, { recursive: true });
  return folder;
}

async function go(folder, ...args) {
  const { code, stderr } = await optimise(args, folder);
  expect(code, stderr).toBe(0);
  return stderr;
}

describe('resuming a run of the first model', () => {
  const fresh = copyOf('v1/shielded');
  beforeAll(() => go(fresh, 'sweep', 'study.ts', '--out', 'whole', '--all'));

  /** Resumes a copy whose figures are all false. */
  async function resumed(command, name, ...flags) {
    const folder = copyOf('v1/shielded');
    falsify(join(folder, name));
    expect(filesWithMark(folder, name)).not.toEqual([]);
    const before = filesIn(folder, name);
    const stderr = await go(folder, command, 'study.ts', '--out', name, '--resume', ...flags);
    expect(stderr).toMatch(/earlier loss model.*evaluated again\. The old files are kept in \S+earlier.1\./);
    expect(filesIn(folder, name, 'earlier/1')).toEqual(before);
    expect(filesWithMark(folder, name)).toEqual([]);
    expect(readJson(folder, name, 'run.json')).toMatchObject({ formatVersion: 2, modelVersion: MODEL_VERSION });
    expect(readJson(folder, name, 'run.json').baseline).toEqual(readJson(fresh, 'whole/run.json').baseline);
    return join(folder, name);
  }

  it.each(['finished', 'half-search'])('gives every design of %s its present figures', async (name) => {
    const out = await resumed('search', name, '--workers', '1');
    const truth = new Map(readCsv(fresh, 'whole/evaluations.csv').map((row) => [designOf(row), row]));
    const rows = readCsv(out, 'evaluations.csv');
    expect(rows).toHaveLength(48);
    expect(rows).toEqual(rows.map((row) => truth.get(designOf(row))));
    const feasible = rows.filter(({ status }) => status === 'feasible');
    const front = bruteForceFront(feasible, ['totalLossW', 'peakSegmentLossW', 'segmentationCost']);
    expect(readCsv(out, 'pareto.csv').map(designOf).sort()).toEqual(front.map(designOf).sort());
  });

  it('goes on in the same way whatever the old figures were, and on any number of workers', async () => {
    const out = await resumed('search', 'half-search', '--workers', '1');
    await go(fresh, 'study.ts', '--out', 'half-search', '--resume', '--workers', '3');
    for (const name of ['pareto.csv', 'evaluations.csv', 'checkpoint.jsonl'])
      expect(readText(out, name)).toBe(readText(fresh, 'half-search', name));
  });

  it.each(['finished-sweep', 'half-sweep'])('gives %s the front of a fresh sweep, once', async (name) => {
    const out = await resumed('sweep', name);
    expect(readText(out, 'pareto.csv')).toBe(readText(fresh, 'whole/pareto.csv'));
    expect(await go(join(out, '..'), 'sweep', 'study.ts', '--out', name, '--resume')).not.toMatch(/evaluated again/);
    expect(readdirSync(join(out, 'earlier'))).toEqual(['1']);
  });

  it('leaves the folder as it was if the flags are refused', async () => {
    const folder = copyOf('v1/shielded');
    const { code } = await optimise(['study.ts', '--out', 'finished', '--resume', '--generations', '2'], folder);
    expect([code, existsSync(join(folder, 'finished/earlier'))]).toEqual([2, false]);
    expect(filesIn(folder, 'finished')).toEqual(filesIn('test/stored/v1/shielded/finished'));
  });
});

describe('merging runs of the first model', () => {
  it('is refused beside a run of the present one, until the command that it names is run', async () => {
    const folder = copyOf('v1');
    await go(folder, 'sweep', 'study.ts', '--out', 'shard-2', '--resume');
    const merge = ['merge', 'shard-1', 'shard-2', '--out', 'merged'];
    const { code, stderr } = await optimise(merge, folder);
    expect([code, existsSync(join(folder, 'merged'))]).toEqual([2, false]);
    expect(stderr).toMatch(/shard-2 is of the present one[^]*shard-1 is of an earlier loss model/);
    await go(folder, .../again with: optimise (.*)/.exec(stderr)[1].split(' '));
    await go(folder, ...merge);
    await go(folder, 'sweep', 'study.ts', '--out', 'whole', '--all');
    for (const name of ['pareto.csv', 'evaluations.csv'])
      expect(readText(folder, 'merged', name)).toBe(readText(folder, 'whole', name));
  });

  it('keeps their figures if all are of that model, and marks the result', async () => {
    const folder = copyOf('v1/shielded');
    const stderr = await go(folder, 'merge', 'finished', 'finished-sweep', '--out', 'merged');
    expect(stderr).toMatch(/figures are of an earlier loss model.*--resume, and merge them again/);
    expect(readText(folder, 'merged/pareto.csv')).toBe(readText(folder, 'finished-sweep/pareto.csv'));
    const { modelVersion, warnings } = readJson(folder, 'merged/run.json');
    expect(modelVersion).toBe(1);
    // A variable's bound is read off the stored designs, and owes nothing to the present model.
    const ofTheModel = warnings.filter((warning) => !warning.includes(' bound of '));
    expect(readJson(folder, 'finished-sweep/run.json').warnings).toEqual(expect.arrayContaining(ofTheModel));
  });
});

describe('the report of a run of the first model', () => {
  it("comes with a warning and the cure, and keeps the run's own page", async () => {
    const folder = copyOf('v1');
    writeFileSync(join(folder, 'search/report.html'), 'The page of the first model');
    expect(await go(folder, 'report', 'search')).toMatch(
      /earlier loss model.*optimise search study.ts --out search --resume/,
    );
    await go(folder, 'report', 'search');
    expect(readdirSync(join(folder, 'search/earlier'))).toEqual(['1']);
    expect(filesIn(folder, 'search/earlier/1')).toEqual({ 'report.html': 'The page of the first model' });
  });

  it.skipIf(!executablePath)('says on the page which figures are of which model, until it is resumed', async () => {
    const folder = copyOf('v1');
    await go(folder, 'report', 'search');
    const page = await open(folder, 'search');
    expect(await page.textContent('header')).toMatch(/earlier loss model.*--resume/);
    expect(await page.textContent('#detail')).toMatch(/computed with the present model.*earlier loss model/);
    await go(folder, 'study.ts', '--out', 'search', '--resume');
    expect(await (await open(folder, 'search')).textContent('main')).not.toMatch(/earlier loss model/);
  });
});

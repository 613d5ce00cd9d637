/** Each folder here was written by a release, and is never written again. */
import { cpSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { readNotes } from '../../src/run/slurm/task-note.js';
import { folderWith, optimise, readCsv, readJson, readText } from '../support.js';

const versions = readdirSync('test/stored').filter((name) => /^v\d+$/.test(name));
const designOf = (row) => Object.values(row).slice(0, 3).join();

describe.each(versions)('what format %s stored', (version) => {
  const folder = folderWith();
  cpSync(`test/stored/${version}`, folder, { recursive: true });
  const go = async (...args) => {
    const { code, stderr } = await optimise(args, folder);
    expect(code, stderr).toBe(0);
  };

  it('gives a report', async () => {
    await go('report', 'search');
    expect(readText(folder, 'search/report.html')).toContain(readCsv(folder, 'search/pareto.csv')[0].totalLossW);
  });

  it('is extended, keeping every design that it had, with the figures of the present model', async () => {
    const before = readCsv(folder, 'search/evaluations.csv');
    await go('study.ts', '--out', 'search', '--resume', '--generations', '4');
    const after = readCsv(folder, 'search/evaluations.csv');
    expect(after.slice(0, 10).map(designOf)).toEqual(before.map(designOf));
    await go('sweep', 'study.ts', '--out', 'fresh', '--all');
    expect(readCsv(folder, 'fresh/evaluations.csv')).toEqual(expect.arrayContaining(after));
    expect(new Set(after.map(designOf)).size).toBe(20);
  });

  it('finishes an interrupted shard and merges it with a finished one, with every design once', async () => {
    expect(readJson(folder, 'shard-2/checkpoint.json').done.counts.evaluations).toBeGreaterThan(0);
    for (const shard of ['shard-1', 'shard-2']) await go('sweep', 'study.ts', '--out', shard, '--resume');
    await go('merge', 'shard-1', 'shard-2', '--out', 'merged');
    const rows = readCsv(folder, 'merged/evaluations.csv');
    expect([rows.length, new Set(rows.map(designOf)).size]).toEqual([30, 30]);
  });
});

describe('what format v1 stored of a shielded rotor', () => {
  const folder = folderWith();
  cpSync('test/stored/v1/shielded', folder, { recursive: true });
  const go = async (...args) => {
    const { code, stderr } = await optimise(args, folder);
    expect(code, stderr).toBe(0);
    return stderr;
  };

  it.each(['finished', 'finished-sweep'])('reports %s with every design of its front', async (name) => {
    await go('report', name);
    const page = readText(folder, name, 'report.html');
    for (const row of readCsv(folder, name, 'pareto.csv')) expect(page).toContain(row.peakSegmentLossW);
  });

  it('finishes a half-done search, with every design that it had', async () => {
    const journal = readText(folder, 'half-search/checkpoint.jsonl').trim().split('\n');
    await go('study.ts', '--out', 'half-search', '--resume');
    const rows = readCsv(folder, 'half-search/evaluations.csv');
    expect([journal.length, rows.length]).toEqual([24, 48]);
    journal.forEach((line, i) => expect(+rows[i]['magnet.axialSegments']).toBe(JSON.parse(line).genome[1] + 1));
  });

  it('finishes a half-done sweep with the front of an unbroken one', async () => {
    await go('sweep', 'study.ts', '--out', 'half-sweep', '--resume');
    await go('sweep', 'study.ts', '--out', 'unbroken');
    expect(readText(folder, 'half-sweep/pareto.csv')).toBe(readText(folder, 'unbroken/pareto.csv'));
    expect(readJson(folder, 'half-sweep/run.json').counts.evaluations).toBe(192);
  });

  it('reads what was submitted to Slurm', () => {
    expect(readNotes(join(folder, 'submitted'))).toMatchObject([{ work: { kind: 'seeds', count: 2, firstSeed: 3 } }]);
  });
});

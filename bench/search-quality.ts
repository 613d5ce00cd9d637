/** Searches of the shipped studies beside their exact fronts, all through the command line. */
import { execFile } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { promisify } from 'node:util';
import { parse } from 'csv-parse/sync';
import { median } from '../src/math/numbers.js';
import type { Point } from '../src/search/dominance.js';
import { Space } from '../src/search/space.js';
import type { StudyRecord } from '../src/study/record.js';
import { count, textTable } from '../src/text/table.js';
import { idealIronStudy, largeStudy, MAIN_STUDY } from './inputs.js';
import { budgetFor, percent, shareOfExact } from './support.js';

const SEEDS = 5;
const LEAST_SHARE = 0.99;

async function optimise(args: readonly string[], out: string): Promise<{ study: StudyRecord; front: Point[] }> {
  await promisify(execFile)(process.execPath, ['dist/optimise.js', ...args, '--out', out, '--quiet']);
  const { study } = JSON.parse(readFileSync(join(out, 'run.json'), 'utf8')) as { study: StudyRecord };
  const rows = parse<Record<string, string>>(readFileSync(join(out, 'pareto.csv')), { columns: true });
  return { study, front: rows.map((row) => study.objectives.map((column) => Number(row[column]))) };
}

async function measure(name: string, folder: string): Promise<string[]> {
  // The subject is the search, and the exact front is found several times sooner without steel.
  const file = name === basename(MAIN_STUDY, '.ts') ? largeStudy(idealIronStudy()) : join('studies', `${name}.ts`);
  const { study, front: exact } = await optimise(['sweep', file], join(folder, 'sweep'));
  const { size } = new Space(study.variables);
  const { populationSize } = study.algorithm;
  const generations = Math.floor(budgetFor(size) / populationSize);
  const shares: number[] = [];
  for (let seed = 1; seed <= SEEDS; seed++) {
    const args = [file, '--seed', String(seed), '--generations', String(generations)];
    shares.push(shareOfExact((await optimise(args, join(folder, `seed-${seed}`))).front, exact));
  }
  const worst = Math.min(...shares);
  const met = worst >= LEAST_SHARE;
  if (!met) process.exitCode = 1;
  const counts = [size, exact.length, populationSize, populationSize * generations];
  return [name, ...counts.map(count), percent(median(shares)), percent(worst), met ? 'ok' : 'MISS'];
}

/** Measures the studies that are named, or all of them. */
export default async function (names: readonly string[] = []): Promise<void> {
  const shipped = readdirSync('studies').flatMap((file) => (file.endsWith('.ts') ? [basename(file, '.ts')] : []));
  const rows = [['study', 'designs', 'exact front', 'population', 'evaluations', 'median', 'worst', '']];
  const folder = mkdtempSync(join(tmpdir(), 'eddyfront-bench-'));
  try {
    for (const name of names.length > 0 ? names : shipped) rows.push(await measure(name, join(folder, name)));
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
  console.log(`Share of the exact front's hypervolume, over ${SEEDS} seeds. Wanted: ${percent(LEAST_SHARE)} for each.`);
  console.log(textTable(rows));
}

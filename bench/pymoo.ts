/** The search beside pymoo's NSGA-II, on standard problems. */
import { median } from '../src/math/numbers.js';
import { textTable } from '../src/text/table.js';
import { finalHypervolume, percent, pymooResults } from './support.js';

const SEEDS = 11;
const LEAST_SHARE = 0.999;

export default async function (): Promise<void> {
  const rows = [['problem', 'pymoo default', 'pymoo pruned', 'median', 'worst', 'median / pruned', '']];
  for (const result of pymooResults()) {
    const volumes: number[] = [];
    for (let seed = 1; seed <= SEEDS; seed++) volumes.push(await finalHypervolume(result, seed));
    const share = median(volumes) / result.pruned.median;
    const met = share >= LEAST_SHARE;
    if (!met) process.exitCode = 1;
    const figures = [result.default.median, result.pruned.median, median(volumes), Math.min(...volumes)];
    rows.push([result.problem, ...figures.map((value) => value.toPrecision(6)), percent(share), met ? 'ok' : 'MISS']);
  }
  console.log(`Hypervolume of the last population, over ${SEEDS} seeds. Wanted: ${percent(LEAST_SHARE)} of pruned.`);
  console.log(textTable(rows));
}

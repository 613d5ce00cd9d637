/** The search alone beside DEAP's NSGA-II, each in a fresh process. */
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { hypervolume } from 'eddyfront';
import { InputError } from '../src/errors.js';
import { median } from '../src/math/numbers.js';
import { count } from '../src/text/table.js';
import { atLeast, type Measure, noted } from './measure.js';
import type { TimedSearch } from './our-zdt1.js';
import { PYTHON, runProgram } from './processes.js';

const POPULATION = 100;
const REFERENCE_POINT = [1.1, 1.1];
const LEAST_RATIO = 10;

interface Times {
  readonly first: number;
  readonly later: number;
  readonly volume: number;
}

function timeSearches(program: string, script: string, generations: number, runs: number): Times {
  const { stdout } = runProgram(program, [script, ...[POPULATION, generations, runs].map(String)]);
  const searches = JSON.parse(stdout) as TimedSearch[];
  if (searches.some(({ evaluations }) => evaluations !== POPULATION * generations)) {
    throw new Error(`${script} did not make ${count(POPULATION * generations)} evaluations in every run.`);
  }
  const [first, ...later] = searches.map(({ seconds }) => seconds);
  return {
    first,
    later: median(later),
    volume: median(searches.map(({ points }) => hypervolume(points, REFERENCE_POINT))),
  };
}

export default async function* (quick: boolean): AsyncIterable<Measure> {
  const [generations, runs] = quick ? [30, 2] : [250, 4];
  function* shown(name: string, { first, later, volume }: Times): Iterable<Measure> {
    yield noted(`${name}, ZDT1, ${count(POPULATION * generations)} evaluations, first run`, first, 's');
    yield noted(`${name}, later runs`, later, 's');
    yield { name: `${name}, hypervolume at (${REFERENCE_POINT.join(', ')})`, figure: volume.toFixed(4) };
  }
  const ours = timeSearches(
    process.execPath,
    fileURLToPath(new URL('our-zdt1.js', import.meta.url)),
    generations,
    runs,
  );
  yield* shown('ours', ours);
  if (spawnSync(PYTHON, ['-c', 'import deap']).status !== 0) {
    throw new InputError(`${PYTHON} has no DEAP. On Debian or Ubuntu: sudo apt-get install python3-deap`);
  }
  const theirs = timeSearches(PYTHON, 'bench/deap-zdt1.py', generations, runs);
  yield* shown('DEAP', theirs);
  yield atLeast('DEAP over ours, first run', theirs.first / ours.first, '×', LEAST_RATIO);
  yield atLeast('DEAP over ours, later runs', theirs.later / ours.later, '×', LEAST_RATIO);
}

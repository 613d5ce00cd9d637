/** How a search's processor time and peak memory grow when one size is ten times larger. */
import { mkdtempSync, readFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { range } from '../src/math/numbers.js';
import type { RunRecord } from '../src/run/run-record.js';
import { count } from '../src/text/table.js';
import { designOf, FACTOR, pairsFrom, type Sizes, usualSizes, variablesOf } from './growth-cases.js';
import { studyFile } from './inputs.js';
import { amount, type Measure } from './measure.js';
import { CLI, runNode } from './processes.js';

const ROUNDS = 3;

interface Cost {
  /** Of all threads together, which another program on the machine changes less than it does the clock's time. */
  readonly cpuSeconds: number;
  readonly peakMb: number;
}

/** On exit it writes the process's costs to descriptor 3. On Linux, maxRSS starts from the parent's size, and VmHWM from nothing. */
const REPORTER = `
  import { existsSync, readFileSync, writeSync } from 'node:fs';
  import { isMainThread } from 'node:worker_threads';
  if (isMainThread) process.on('exit', () => {
    const { userCPUTime, systemCPUTime, maxRSS } = process.resourceUsage();
    const status = existsSync('/proc/self/status') ? readFileSync('/proc/self/status', 'utf8') : '';
    const peakKib = Number(/^VmHWM:\\s*(\\d+)/m.exec(status)?.[1] ?? maxRSS);
    writeSync(3, JSON.stringify({ cpuSeconds: (userCPUTime + systemCPUTime) / 1e6, peakMb: (peakKib * 1024) / 1e6 }));
  });`;

/** A whole search on one worker, in a process of its own. */
function search(sizes: Sizes): Cost {
  const { population, designs } = sizes;
  const out = mkdtempSync(join(tmpdir(), 'results-'));
  const { aside } = runNode(
    ...['--import', `data:text/javascript,${encodeURIComponent(REPORTER)}`],
    ...[CLI, studyFile(designOf(sizes), variablesOf(sizes))],
    ...['--population', String(population), '--generations', String(designs / population)],
    ...['--workers', '1', '--out', out, '--quiet'],
  );
  const { counts } = JSON.parse(readFileSync(join(out, 'run.json'), 'utf8')) as RunRecord;
  const solved = counts.evaluations - counts.infeasible - counts.failed;
  if (solved !== designs) throw new Error(`A search solved ${solved} of its ${designs} designs.`);
  return JSON.parse(aside) as Cost;
}

/** Every ratio shares this run, and a slow one would flatter them all. */
function quickestSearch(sizes: Sizes, rounds: number): Cost {
  return range(rounds)
    .map(() => search(sizes))
    .reduce((best, cost) => (cost.cpuSeconds < best.cpuSeconds ? cost : best));
}

const shown = ({ cpuSeconds, peakMb }: Cost): string => `${amount(cpuSeconds, 's')}, ${amount(peakMb, 'MB')}`;

export default async function* (quick: boolean): AsyncIterable<Measure> {
  for (const steel of [false, true]) {
    const iron = steel ? 'steel' : 'ideal iron';
    const sizes = usualSizes(steel, quick);
    const usualCost = quickestSearch(sizes, quick ? 1 : ROUNDS);
    yield { name: `${iron}, ${count(sizes.designs)} designs: processor time, memory`, figure: shown(usualCost) };
    const fixed = search({ ...sizes, designs: sizes.population });
    yield { name: `${iron}, the first generation alone`, figure: shown(fixed) };
    for (const { dimension, usual, larger } of pairsFrom(sizes)) {
      const before = usual === sizes ? usualCost : search(usual);
      const after = search(larger);
      const ratios = [after.cpuSeconds / before.cpuSeconds, after.peakMb / before.peakMb];
      yield {
        name: `${iron}, ${FACTOR} × ${dimension}`,
        figure: `${ratios.map((ratio) => amount(ratio, '×')).join(', ')} (${shown(after)})`,
      };
    }
  }
}

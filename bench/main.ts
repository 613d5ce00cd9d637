/** `npm run bench`: picks what to measure. */
import { availableParallelism, cpus, totalmem, type } from 'node:os';
import { InputError, messageOf } from '../src/errors.js';
import { textTable } from '../src/text/table.js';
import accuracy from './accuracy.js';
import againstDeap from './against-deap.js';
import againstGetdp from './against-getdp.js';
import arithmetic from './arithmetic.js';
import againstSuperlu from './against-superlu.js';
import growth from './growth.js';
import log from './log.js';
import { type Measure, measuresTable, type Part } from './measure.js';
import memory from './memory.js';
import pymoo from './pymoo.js';
import released from './released.js';
import searchQuality from './search-quality.js';
import start from './start.js';
import steel from './steel.js';
import stepless from './stepless.js';
import stepping from './stepping.js';
import study from './study.js';
import survival from './survival.js';
import traction from './traction.js';

type Named<T> = ReadonlyMap<string, readonly [run: T, about: string]>;

/** `start` is first: a process that has grown is slower to start others, which would flatter its ratio. */
const PARTS: Named<Part> = new Map([
  ['start', [start, 'One design from cold, against an empty Node process']],
  ['getdp', [againstGetdp, 'One design with ideal iron, against finite elements (Debian: getdp, gmsh)']],
  ['stepping', [stepping, 'Steel and ripple: one design, the search and a sweep, against time stepping in GetDP']],
  ['stepless', [stepless, 'A design with a new speed or switching frequency, beside a usual one']],
  ['deap', [againstDeap, "The search alone against DEAP's NSGA-II (Debian: python3-deap)"]],
  ['superlu', [againstSuperlu, 'Our sparse solver against SuperLU (Debian: python3-scipy)']],
  ['arithmetic', [arithmetic, "The hot loops against the limit of the processor's 128-bit SIMD"]],
  ['study', [study, 'The search and the sweep of studies/18s8p.ts with ideal iron, on one and two workers']],
  ['steel', [steel, 'That search and one cold evaluate with steel, beside the ideal-iron search']],
  ['traction', [traction, 'The search of studies/traction.ts, beside that of studies/18s8p.ts with steel']],
  [
    'survival',
    [survival, 'A search with goals on temperature, demagnetisation, retention and copper, beside one without'],
  ],
  [
    'released',
    [released, 'The ideal-iron search beside the release of commit 0e19256 (built in $EDDYFRONT_RELEASED, if set)'],
  ],
  ['growth', [growth, 'Time and memory at ten times each size']],
  ['memory', [memory, 'Peak memory of sweeps of 200,000 and 2 million designs']],
  ['log', [log, 'Time and peak memory for bench logs of 200,000 and 2 million rows']],
]);

const CHECKS: Named<(args: string[]) => Promise<void>> = new Map([
  ['accuracy', [accuracy, 'The worst errors against the reference solutions, for each kind of machine']],
  ['pymoo', [pymoo, "The search's hypervolume beside pymoo's, on standard problems"]],
  ['search-quality', [searchQuality, '[STUDY...]: searches beside the exact fronts']],
]);

function help(): string {
  const list = (named: Named<unknown>): string =>
    textTable(
      [...named].map(([name, [, about]]) => [`  ${name}`, about]),
      2,
    );
  return [
    'Usage: npm run bench [-- NAME ARGS]',
    `Speed and memory. Name any, or none for all. --quick tries them at small sizes, and judges nothing.\n${list(PARTS)}`,
    `Quality, one at a time:\n${list(CHECKS)}`,
    'The exit code is 1 if a target is missed or a part cannot run.',
  ].join('\n\n');
}

function hardware(): string {
  const processor = cpus()[0]?.model.trim() ?? 'Unknown processor';
  const memoryGb = (totalmem() / 1e9).toFixed(1);
  return `${processor}, ${availableParallelism()} cores, ${memoryGb} GB; ${type()} ${process.arch}; Node ${process.version}`;
}

async function measure(names: readonly string[], quick: boolean): Promise<void> {
  console.log(hardware());
  const measures: Measure[] = [];
  const failures: string[] = [];
  for (const [name, [part]] of PARTS) {
    if (names.length > 0 && !names.includes(name)) continue;
    console.error(`Measuring ${name}…`);
    try {
      for await (const found of part(quick)) {
        console.error(`  ${found.name}: ${found.figure}`);
        measures.push({ ...found, name: `${name}: ${found.name}`, met: quick ? undefined : found.met });
      }
    } catch (error) {
      failures.push(`${name} is incomplete: ${messageOf(error)}`);
    }
  }
  console.log(`\n${measuresTable(measures)}`);
  if (quick) console.log('\nThese are the small sizes of --quick, to which the targets do not apply.');
  for (const failure of failures) console.error(failure);
  if (failures.length > 0 || measures.some(({ met }) => met === false)) process.exitCode = 1;
}

async function main(args: string[]): Promise<void> {
  if (args.includes('--help') || args.includes('-h')) return console.log(help());
  const check = CHECKS.get(args[0]);
  if (check) return check[0](args.slice(1));
  const names = args.filter((arg) => arg !== '--quick');
  const unknown = names.find((name) => !PARTS.has(name));
  if (unknown !== undefined) throw new InputError(`${unknown} is not a part of the benchmark.\n\n${help()}`);
  return measure(names, args.includes('--quick'));
}

try {
  await main(process.argv.slice(2));
} catch (error) {
  const badFlag = (error as NodeJS.ErrnoException).code?.startsWith('ERR_PARSE_ARGS');
  if (!(error instanceof InputError || badFlag)) throw error;
  console.error(messageOf(error));
  process.exitCode = 2;
}

/** The flags of `optimise submit`. Every command loads this file, so it imports little. */
import { type Command, InvalidArgumentError } from 'commander';
import { repeated, wholeNumber } from './arguments.js';

/** Each task's folder is one argument of the merge, and the system limits a command's length. */
const MOST_TASKS = 10_000;
const MOST_CPUS = 256;

export interface SubmitFlags {
  readonly seeds?: readonly number[];
  readonly shards?: number;
  readonly partition?: string;
  readonly account?: string;
  readonly time?: string;
  readonly cpus?: number;
  readonly memory?: string;
  readonly sbatch?: readonly string[];
  readonly out?: string;
  readonly population?: number;
  readonly generations?: number;
  readonly all?: boolean;
  readonly dryRun?: boolean;
}

function seedRange(text: string): number[] {
  const [, from, to = from] = /^(\d+)(?:-(\d+))?$/.exec(text) ?? [];
  const [first, last] = [Number(from), Number(to)];
  if (!Number.isSafeInteger(last) || first > last) {
    throw new InvalidArgumentError('Give the first and the last seed as whole numbers, the smaller first: 1-8.');
  }
  const count = last - first + 1;
  if (count > MOST_TASKS) throw new InvalidArgumentError(`That is ${count} seeds, and the limit is ${MOST_TASKS}.`);
  return Array.from({ length: count }, (_, i) => first + i);
}

function matching(pattern: RegExp, advice: string): (text: string) => string {
  return (text) => {
    if (pattern.test(text)) return text;
    throw new InvalidArgumentError(advice);
  };
}

const name = matching(/^\P{Cc}+$/u, 'Give a name on one line.');
const memory = matching(/^\d+(?:[KMGT]B?)?$/i, 'Give a whole number and a unit of K, M, G or T, such as 4G.');
const time = matching(
  /^(?:(?:\d+-)?\d+(?::\d+){0,2}|unlimited|infinite)$/i,
  'Give minutes, MM:SS, HH:MM:SS, D-HH, D-HH:MM or D-HH:MM:SS, such as 2:00:00.',
);

export function addSubmitOptions(command: Command): Command {
  return command
    .option('--seeds <a-b>', `search once with each of these seeds (at most ${MOST_TASKS})`, seedRange)
    .option('--shards <n>', `sweep the whole space in n parts (at most ${MOST_TASKS})`, wholeNumber(1, MOST_TASKS))
    .option('--partition <name>', "Slurm partition (default: the cluster's)", name)
    .option('--account <name>', 'account to charge', name)
    .option('--time <limit>', 'time limit of a task, which saves and requeues itself before it', time)
    .option('--cpus <n>', 'cores for each task (default: 1)', wholeNumber(1, MOST_CPUS))
    .option('--memory <size>', 'memory for each task, such as 4G', memory)
    .option('--sbatch <option>', 'any other sbatch option; may be repeated, or listed after --', repeated)
    .option('--out <dir>', 'results folder, on a disk that the nodes share (default: results/NAME)')
    .option('--population <n>', "with --seeds: designs in each generation (default: the study's)", wholeNumber(2))
    .option('--generations <n>', "with --seeds: generations (default: the study's)", wholeNumber(1))
    .option('--all', 'with --shards: also write evaluations.csv')
    .option('--dry-run', 'print the batch scripts; write and submit nothing');
}

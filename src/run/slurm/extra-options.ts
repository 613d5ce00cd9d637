/** The sbatch options that a user passes through, and the job that each is for. */
import { InputError } from '../../errors.js';

const LONG_NAMES: Readonly<Record<string, string>> = {
  a: 'array',
  b: 'begin',
  c: 'cpus-per-task',
  d: 'dependency',
  e: 'error',
  h: 'help',
  H: 'hold',
  o: 'output',
  Q: 'quiet',
  t: 'time',
  V: 'version',
  W: 'wait',
};

const NO_JOB = 'sbatch would submit no job. To see the scripts, use --dry-run.';
const OWN_LOGS = "each task's log goes to the results folder, where the merge can name it. Choose that with --out.";
const REFUSED: Readonly<Record<string, string>> = {
  wrap: 'it would replace the batch script.',
  quiet: "it hides the array's job number, which the merge must wait for.",
  output: OWN_LOGS,
  error: OWN_LOGS,
  'test-only': NO_JOB,
  help: NO_JOB,
  usage: NO_JOB,
  version: NO_JOB,
};
const TASKS_ONLY = ['array', 'begin', 'cpus-per-task', 'dependency', 'hold', 'signal'];

const nameOf = (option: string): string => /^--([^=]*)/.exec(option)?.[1] ?? option.slice(0, 2);

/** One word for each option, so that sbatch can never take a stray value for the script. */
function joinValues(words: readonly string[]): string[] {
  const options: string[] = [];
  const isBare = (word: string): boolean => /^(?:--[\w-]+|-\w)$/.test(word);
  for (const word of words.flatMap((text) => /^(--[\w-]+|-\w) +(.+)$/.exec(text)?.slice(1) ?? text)) {
    const last = options.at(-1) ?? '';
    if (/\p{Cc}/u.test(word)) throw new InputError(`The sbatch option ${JSON.stringify(word)} must be on one line.`);
    if (/^--?\w/.test(word)) options.push(word);
    else if (isBare(last)) options[options.length - 1] += (last.startsWith('--') ? '=' : '') + word;
    else throw new InputError(`${JSON.stringify(word)} is no sbatch option. Write one as --sbatch=--qos=long.`);
  }
  return options;
}

/** Checks the user's words, and gives each option as `--name=value`, `--name` or `-xVALUE`. */
export function extraOptions(words: readonly string[]): string[] {
  return joinValues(words).map((given) => {
    const long = LONG_NAMES[given[1]];
    const option = long ? `--${long}${given.length > 2 ? '=' : ''}${given.slice(2)}` : given;
    const name = nameOf(option);
    if (Object.hasOwn(REFUSED, name)) throw new InputError(`${given} cannot be passed to sbatch: ${REFUSED[name]}`);
    return option;
  });
}

/** The value that sbatch would use: the last one given. */
export function valueOf(options: readonly string[], name: string): string | undefined {
  return options
    .filter((option) => nameOf(option) === name)
    .at(-1)
    ?.slice(name.length + 3);
}

/** `--wait` on the array would hold back the merge's submission. */
export function forTasks(options: readonly string[]): string[] {
  return options.filter((option) => nameOf(option) !== 'wait');
}

export function forMerge(options: readonly string[]): string[] {
  return options.filter((option) => !TASKS_ONLY.includes(nameOf(option)));
}

/** The commands and their flags. Each command's code loads only when it runs. */
import { Command } from 'commander';
import { VERSION } from '../version.js';
import { repeated, wholeNumber } from './arguments.js';

const MOST_WORKERS = 256;

export function buildProgram(finish: (exitCode: number) => void): Command {
  const program = new Command('optimise')
    .description('Finds the best trade-offs of segmentation, magnet thickness and sleeve for a permanent-magnet rotor.')
    .usage('STUDY [options]\n       optimise COMMAND [options]')
    .version(VERSION)
    .exitOverride()
    .showHelpAfterError('Add --help for the options and an example.')
    .addHelpText(
      'after',
      "\nExample:\n  optimise studies/18s8p.ts --seed 2\n\nFor the search's options: optimise search --help",
    );
  const command = (usage: string, description: string, example: string): Command =>
    program
      .command(usage, { isDefault: usage.startsWith('search') })
      .description(description)
      .addHelpText('after', `\nExample:\n  optimise ${example}`);

  command(
    'search <study>',
    'search a study by NSGA-II (the default command)',
    'studies/18s8p.ts --seed 2 --generations 200',
  )
    .option('--seed <n>', "seed of the random numbers (default: the study's)", wholeNumber(0))
    .option('--population <n>', "designs in each generation (default: the study's)", wholeNumber(2))
    .option('--generations <n>', "generations, the first included (default: the study's)", wholeNumber(1))
    .option('--workers <n>', 'threads (default: one for each available core)', wholeNumber(1, MOST_WORKERS))
    .option('--out <dir>', 'results folder (default: results/NAME)')
    .option('--quiet', 'print only warnings and errors')
    .action(async (file, flags) => finish(await (await import('./search.js')).searchCommand(file, flags)));

  command('evaluate <file>', "print one design's losses", 'evaluate studies/18s8p.ts --set magnet.axialSegments=8')
    .option('--set <path=value>', 'change a field; may be repeated', repeated)
    .option('--json', 'print the whole result as JSON')
    .action(async (file, flags) => finish(await (await import('./evaluate.js')).evaluateCommand(file, flags)));

  command('validate', "recompute the papers' and the finite-element figures beside ours", 'validate --json')
    .option('--json', 'print the rows as JSON')
    .action(async (flags) => finish((await import('./validate.js')).validateCommand(flags)));

  return program;
}

/** The commands and their flags. Each command's code loads only when it runs. */
import { Command } from 'commander';
import { VERSION } from '../version.js';
import { numberFrom, oneOf, repeated, seconds, shard, wholeNumber } from './arguments.js';
import { addSubmitOptions } from './submit-options.js';

const MOST_WORKERS = 256;
const SHAPES = ['arc', 'ring', 'block', 'loaf'];

export function buildProgram(finish: (exitCode: number) => void): Command {
  const program = new Command('optimise')
    .description('Finds the best trade-offs of segmentation, magnet thickness and sleeve for a permanent-magnet rotor.')
    .usage('STUDY [options]\n       optimise COMMAND [options]')
    .version(VERSION)
    .exitOverride()
    .showHelpAfterError('Add --help for the options and an example.')
    .addHelpText(
      'after',
      "\nExample:\n  optimise init pump    writes pump.ts, the study that the other examples use\n  optimise pump.ts      searches it, and writes results/pump\n\nFor the search's options: optimise search --help",
    );
  const command = (usage: string, description: string, example: string): Command =>
    program
      .command(usage, { isDefault: usage.startsWith('search') })
      .description(description)
      .addHelpText('after', `\nExample:\n  optimise ${example}`);

  const withRunOptions = (run: Command): Command =>
    run
      .option('--workers <n>', 'threads (default: one for each available core)', wholeNumber(1, MOST_WORKERS))
      .option('--out <dir>', 'results folder (default: results/NAME)')
      .option('--resume', "go on from the folder's checkpoint, if it has one")
      .option('--goal-timeout <seconds>', 'fail a design whose goals take longer (default: 10)', seconds)
      .option('--requeue', 'after saving on SIGUSR1, put this Slurm job back in the queue')
      .option('--quiet', 'print only warnings and errors');

  withRunOptions(
    command('search <study>', 'search a study by NSGA-II (the default command)', 'pump.ts --seed 2 --generations 200')
      .option('--seed <n>', "seed of the random numbers (default: the study's)", wholeNumber(0))
      .option('--population <n>', "designs in each generation (default: the study's)", wholeNumber(2))
      .option('--generations <n>', "generations, the first included (default: the study's)", wholeNumber(1))
      .option(
        '--stall <n>',
        'stop once this many generations add under 0.01% to the hypervolume; 0 never',
        wholeNumber(0),
      )
      .option('--time-limit <seconds>', 'stop after this time, and write the results so far', seconds),
  ).action(async (file, flags) => finish(await (await import('./search.js')).searchCommand(file, flags)));

  withRunOptions(
    command('sweep <study>', 'evaluate every design of a stepped space: the exact front', 'sweep pump.ts --shard 1/4')
      .option(
        '--shard <i/n>',
        'only the ith of n equal parts, from 1 (default folder: results/NAME/shard-I-of-N)',
        shard,
      )
      .option('--all', 'also write every design to evaluations.csv'),
  ).action(async (file, flags) => finish(await (await import('./sweep.js')).sweepCommand(file, flags)));

  command('merge <dirs...>', 'join shards or seeds into one front', 'merge results/pump/shard-* --out results/pump')
    .requiredOption('--out <dir>', 'results folder')
    .option('--quiet', 'print only warnings and errors')
    .action(async (folders, flags) => finish(await (await import('./merge.js')).mergeCommand(folders, flags)));

  addSubmitOptions(
    command(
      'submit <study> [sbatch-options...]',
      'run seeds or shards as a Slurm array, then merge them',
      'submit pump.ts --shards 8 --cpus 4 --time 30',
    ),
  ).action(async (file, extra, flags) => finish(await (await import('./submit.js')).submitCommand(file, extra, flags)));

  command('evaluate <file>', "print one design's losses", 'evaluate pump.ts --set magnet.axialSegments=8')
    .option('--set <path=value>', 'change a field; may be repeated', repeated)
    .option('--json', 'print the whole result as JSON')
    .option('--svg <file>', "draw the cross-section, with its field and each piece's loss")
    .option('--check-mesh', 'with machine.iron: evaluate again at twice model.mesh, and show what moves')
    .action(async (file, flags) => finish(await (await import('./evaluate.js')).evaluateCommand(file, flags)));

  command('report <dir>', "write a results folder's report.html again", 'report results/pump').action(async (folder) =>
    finish(await (await import('./report.js')).reportCommand(folder)),
  );

  command('order <dir>', "write one design's magnets for a supplier, as CSV and SVG", 'order results/pump --design 2')
    .requiredOption('--design <n>', 'its row in pareto.csv, from 1, as the shortlist gives it', wholeNumber(1))
    .action(async (folder, flags) => finish(await (await import('./order.js')).orderCommand(folder, flags)));

  command(
    'verify <file-or-dir>',
    "solve one design with GetDP's finite elements, beside our 2-D figures",
    'verify results/pump --design 3',
  )
    .option('--design <n>', 'with a results folder: its row in pareto.csv, from 1', wholeNumber(1))
    .option('--set <path=value>', 'with a file: change a field; may be repeated', repeated)
    .option('--point <n>', 'the operating point, from 1 (default: 1)', wholeNumber(1))
    .option('--fineness <f>', "2 halves GetDP's elements and time step (default: 1 or 2)", numberFrom(0.5, 8))
    .option('--keep <dir>', "keep GetDP's mesh, problem and field maps in this new folder")
    .option('--json', 'print both sets of figures as JSON')
    .option('--quiet', 'show no progress')
    .action(async (path, flags) => finish(await (await import('./verify.js')).verifyCommand(path, flags)));

  command(
    'init [name]',
    'write NAME.ts, a study to start from (default: study.ts)',
    'init pump --shape block --steel NO20',
  )
    .option('--shape <shape>', `of the magnets: ${SHAPES.join(', ')} (default: arc)`, oneOf(SHAPES))
    .option('--steel <name>', 'a named steel, such as M400-50A or NO20 (default: M19)')
    .action(async (name, flags) => finish((await import('./init.js')).initCommand(name, flags)));

  command('import <file>', 'write a study from a pyleecan or Motor-CAD file', 'import pump.mot --out pump.ts')
    .option('--out <study>', "the study to write (default: the file's name, ending in .ts)")
    .action(async (file, flags) => finish((await import('./import.js')).importCommand(file, flags)));

  command('validate', "recompute the papers' and the finite-element figures beside ours", 'validate --json')
    .option('--json', 'print the rows as JSON')
    .action(async (flags) => finish((await import('./validate.js')).validateCommand(flags)));

  return program;
}

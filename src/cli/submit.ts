import { realpathSync } from 'node:fs';
import { resolve } from 'node:path';
import { InputError } from '../errors.js';
import { type LoadedStudy, loadStudy } from '../load/load-study.js';
import { defaultFolder, ResultsFolder, safeName } from '../run/folder.js';
import { checkSettings } from '../run/settings-flags.js';
import { hasSbatch } from '../run/slurm/client.js';
import { earlierSubmissions } from '../run/slurm/earlier.js';
import { extraOptions } from '../run/slurm/extra-options.js';
import { MERGE_LOG, seedFolder, shardFolder, SUBMISSION_FILES, taskFolders, type Work } from '../run/slurm/layout.js';
import { mergeBatch, type Plan, tasksBatch } from '../run/slurm/scripts.js';
import { nextFolder, submit } from '../run/slurm/submission.js';
import { checkSweepable } from '../run/sweep-limits.js';
import { shellWord } from '../text/shell.js';
import { say } from './announce.js';
import { EXIT } from './exit-codes.js';
import type { SubmitFlags } from './submit-options.js';

function workOf({ seeds, shards, all, population, generations }: SubmitFlags): Work {
  if (seeds && shards === undefined) {
    if (all) throw new InputError('--all goes with --shards. A search always writes evaluations.csv.');
    return { kind: 'seeds', count: seeds.length, firstSeed: seeds[0] };
  }
  if (shards !== undefined && !seeds) {
    if (population === undefined && generations === undefined) return { kind: 'shards', count: shards };
    throw new InputError('--population and --generations go with --seeds. A sweep evaluates every design.');
  }
  throw new InputError('Give exactly one of --seeds A-B, for searches, and --shards N, for a sweep.');
}

function checkWork(study: LoadedStudy, work: Work, flags: SubmitFlags): void {
  if (work.kind === 'shards') return checkSweepable(study, work.count);
  const { algorithm } = study.record;
  const { population: populationSize = algorithm.populationSize, generations = algorithm.generations } = flags;
  const settings = { seed: work.firstSeed, populationSize, generations };
  checkSettings(settings);
}

function asOptions(values: Record<string, string | number | undefined>): string[] {
  return Object.entries(values).flatMap(([name, value]) => (value === undefined ? [] : `--${name}=${value}`));
}

function withoutSlurm({ study, out, work, runFlags }: Plan): InputError {
  const [file, folder] = [shellWord(study), shellWord(out)];
  const [command, part, first] =
    work.kind === 'seeds' ? ['search', '--seed $I', work.firstSeed] : ['sweep', `--shard $I/${work.count}`, 1];
  const task = (index: string): string =>
    `${folder}/${work.kind === 'seeds' ? seedFolder(index) : shardFolder(index, work.count)}`;
  return new InputError([
    "sbatch was not found, so nothing was submitted. Run this on a Slurm cluster's login node.",
    `The same ${work.kind} run under any other scheduler. For each I from ${first} to ${first + work.count - 1}:`,
    `  ${['optimise', command, file, part, '--out', task('$I'), ...runFlags, '--resume'].join(' ')}`,
    'and when all have finished:',
    `  optimise merge ${task('*')} --out ${folder}`,
  ]);
}

function printScripts(plan: Plan): void {
  const folder = nextFolder(plan.out);
  process.stdout.write(`${tasksBatch(plan, folder).script}\n${mergeBatch(plan, folder).script}`);
  process.stderr.write(
    `\nNothing was written or submitted. These would be ${SUBMISSION_FILES.tasks} and ${SUBMISSION_FILES.merge} in ` +
      `${folder}, the second submitted with --dependency=afterany on the first.\n`,
  );
}

export async function submitCommand(
  file: string,
  extraSbatchArguments: readonly string[],
  flags: SubmitFlags,
): Promise<number> {
  const work = workOf(flags);
  const { partition, account, time, cpus, memory, population, generations } = flags;
  const sbatchOptions = [
    ...asOptions({ partition, account, time, 'cpus-per-task': cpus, mem: memory }),
    ...extraOptions([...(flags.sbatch ?? []), ...extraSbatchArguments]),
  ];
  const study = await loadStudy(file);
  checkWork(study, work, flags);
  const { name, sources, algorithm } = study.record;
  const out = resolve(flags.out ?? defaultFolder(name));
  if (/[\\\p{Cc}]/u.test(out)) {
    throw new InputError(
      `Slurm cannot write logs to ${JSON.stringify(out)}, which holds a backslash or a control character. ` +
        'Choose another folder with --out.',
    );
  }
  const subject = {
    work,
    studyDigest: sources.map(({ digest }) => digest).join('-'),
    populationSize: work.kind === 'seeds' ? (population ?? algorithm.populationSize) : undefined,
  };
  const earlier = earlierSubmissions(out, subject);
  if (earlier.outdated.length > 0) {
    say(
      `Warning: The merge leaves out ${earlier.outdated.join(', ')} in ${out}, whose figures are of another loss model. ` +
        'Submit those seeds again to have their designs evaluated again and merged.',
    );
  }
  const plan: Plan = {
    program: [process.execPath, realpathSync(process.argv[1])],
    study: resolve(file),
    out,
    jobName: safeName(name),
    work,
    runFlags: [...asOptions({ population, generations }), ...(flags.all ? ['--all'] : [])],
    sbatchOptions,
    earlierFolders: earlier.folders,
  };
  if (flags.dryRun) {
    printScripts(plan);
    return EXIT.done;
  }
  if (!hasSbatch()) throw withoutSlurm(plan);
  // Another study's results would stop the merge, after all the work. This only checks: it moves nothing.
  await ResultsFolder.use(out, say, (results) => results.startAfresh(name));

  const { folder, arrayJob, mergeJob, exitCode } = submit(plan, subject, earlier);
  const names = taskFolders(work);
  const waitsFor = earlier.overlappingJobs.join(', ');
  const lines = [
    `Submitted job ${arrayJob} (${[...new Set([names[0], names.at(-1)])].join(' to ')}) and its merge, job ${mergeJob}.`,
    ...(waitsFor ? [`The tasks start after job ${waitsFor}, which uses the same folders, and resume its work.`] : []),
    `Results:  ${out}`,
    `Logs:     ${folder}, where ${MERGE_LOG} names any task that failed`,
    `Watch:    squeue --jobs=${arrayJob},${mergeJob}`,
    `Cancel:   scancel ${mergeJob} ${arrayJob}`,
  ];
  process.stdout.write(`${lines.join('\n')}\n`);
  return exitCode;
}

/** The two batch scripts of a submission. Each holds all its options, so that it can be submitted again by hand. */
import { join } from 'node:path';
import { shellWord } from '../../text/shell.js';
import { forMerge, forTasks, valueOf } from './extra-options.js';
import { MERGE_LOG, seedFolder, shardFolder, taskLog, type Work } from './layout.js';
import { directive, literalLogPath } from './quoting.js';
import { warningSeconds } from './time-limit.js';

/** Paths are absolute. */
export interface Plan {
  /** Node and this program. */
  readonly program: readonly string[];
  readonly study: string;
  readonly out: string;
  readonly jobName: string;
  readonly work: Work;
  /** For `search` or `sweep`. */
  readonly runFlags: readonly string[];
  readonly sbatchOptions: readonly string[];
  /** Folders of earlier submissions' seeds, which the merge takes in too. */
  readonly earlierFolders: readonly string[];
}

export interface Batch {
  readonly options: readonly string[];
  readonly script: string;
}

function batch(plan: Plan, purpose: string, own: readonly string[], given: readonly string[], body: string[]): Batch {
  const options = [...own, '--open-mode=append', '--nodes=1', '--ntasks=1', '--requeue', ...given];
  const lines = [
    '#!/bin/bash',
    `# ${purpose} Written by optimise submit.`,
    ...options.map(directive),
    '',
    'set -eu',
    `optimise=(${plan.program.map(shellWord).join(' ')})`,
    `out=${shellWord(plan.out)}`,
    ...body,
  ];
  return { options, script: `${lines.join('\n')}\n` };
}

export function tasksBatch(plan: Plan, folder: string): Batch {
  const { work, sbatchOptions } = plan;
  const own = [
    `--job-name=${plan.jobName}`,
    `--array=1-${work.count}`,
    `--output=${join(literalLogPath(folder), taskLog('%a'))}`,
    `--signal=B:USR1@${warningSeconds(valueOf(sbatchOptions, 'time'))}`,
    ...(valueOf(sbatchOptions, 'cpus-per-task') ? [] : ['--cpus-per-task=1']),
  ];
  // Seeds are not the array's indices, which a cluster limits to about 1000.
  const [purpose, variable, command] =
    work.kind === 'seeds'
      ? [
          'One search for each seed.',
          `seed=$((${work.firstSeed} + SLURM_ARRAY_TASK_ID - 1))`,
          `search "$study" --seed "$seed" --out "$out/${seedFolder('$seed')}"`,
        ]
      : [
          'One task for each shard of a sweep.',
          'shard=$SLURM_ARRAY_TASK_ID',
          `sweep "$study" --shard "$shard/${work.count}" --out "$out/${shardFolder('$shard', work.count)}"`,
        ];
  return batch(plan, purpose, own, forTasks(sbatchOptions), [
    `study=${shellWord(plan.study)}`,
    variable,
    '',
    '# With exec, the signal before the time limit reaches the program, which saves and requeues this task.',
    ['exec "${optimise[@]}"', command, ...plan.runFlags, '--resume --requeue'].join(' '),
  ]);
}

export function mergeBatch(plan: Plan, folder: string): Batch {
  const { work } = plan;
  const own = [`--job-name=${plan.jobName}-merge`, `--output=${join(literalLogPath(folder), MERGE_LOG)}`];
  const range = (first: number): string => `{${first}..${first + work.count - 1}}`;
  const folders = work.kind === 'seeds' ? seedFolder(range(work.firstSeed)) : shardFolder(range(1), work.count);
  return batch(plan, "Merges the tasks' results, or names those that failed.", own, forMerge(plan.sbatchOptions), [
    '',
    'cd "$out"',
    ['exec "${optimise[@]}" merge', ...plan.earlierFolders.map(shellWord), folders, '--out "$out"'].join(' '),
  ]);
}

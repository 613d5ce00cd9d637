/** Where a submission's files go. Each submission has a folder of its own, so that none overwrites another's. */
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';

export type Work =
  | { readonly kind: 'seeds'; readonly count: number; readonly firstSeed: number }
  | { readonly kind: 'shards'; readonly count: number };

export const SUBMISSION_FILES = { tasks: 'tasks.sh', merge: 'merge.sh', note: 'submission.json' } as const;
export const MERGE_LOG = 'merge.log';

export const taskLog = (task: number | '%a'): string => `task-${task}.log`;
export const seedFolder = (seed: number | string): string => `seed-${seed}`;
export const shardFolder = (shard: number | string, count: number): string => `shard-${shard}-of-${count}`;

/** The tasks' folders inside the results folder, from task 1 on. */
export function taskFolders(work: Work): string[] {
  return Array.from({ length: work.count }, (_, i) =>
    work.kind === 'seeds' ? seedFolder(work.firstSeed + i) : shardFolder(i + 1, work.count),
  );
}

export function submissionFolder(out: string, number: number): string {
  return join(out, 'slurm', String(number));
}

/** The latest first. */
export function submissionNumbers(out: string): number[] {
  const parent = join(out, 'slurm');
  const names = existsSync(join(parent, '/')) ? readdirSync(parent) : [];
  return names
    .filter((name) => /^\d+$/.test(name))
    .map(Number)
    .sort((a, b) => b - a);
}

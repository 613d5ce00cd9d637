import { join } from 'node:path';
import { loadStudy } from '../load/load-study.js';
import { defaultFolder } from '../run/folder.js';
import { shardFolder } from '../run/slurm/layout.js';
import { checkSweepable } from '../run/sweep-limits.js';
import { runSweep, type SweepOptions } from '../run/sweep-run.js';
import { type RunFlags, runStudy } from './run-study.js';

export async function sweepCommand(file: string, flags: RunFlags & SweepOptions): Promise<number> {
  const study = await loadStudy(file);
  const { shard, resume } = flags;
  // A resumed sweep may take its shard from the checkpoint, and is checked then.
  if (shard || !resume) checkSweepable(study, shard?.count ?? 1);
  const out = flags.out ?? join(defaultFolder(study.record.name), shard ? shardFolder(shard.index, shard.count) : '');
  return runStudy(study, out, flags, (context) => runSweep(context, flags));
}

/** Evaluates every design of a stepped space, or of one shard of it. */
import { existsSync } from 'node:fs';
import { MODEL_VERSION } from '../evaluate/model-version.js';
import { range } from '../math/numbers.js';
import { Space } from '../search/space.js';
import type { StudyRecord } from '../study/record.js';
import { type Batch, Archive, batchOf } from './archive.js';
import { Checkpointer, type SweepProgress } from './checkpoint.js';
import { conclude, publish } from './conclude.js';
import { csvOf } from './design-table.js';
import { FILES } from './folder.js';
import type { Job } from './job.js';
import { modelChangeSince, restartFrom } from './model-change.js';
import type { Evaluators } from './pool.js';
import { begin, cannotResume, checkpointToResume, type RunContext } from './resume.js';
import type { RunRecord, Shard } from './run-record.js';
import { readRun } from './stored.js';
import { checkSweepable } from './sweep-limits.js';
import { shardRange } from './sweep-order.js';

export interface SweepOptions {
  readonly shard?: Shard;
  /** Whether to write every design, and not just the front. */
  readonly all?: boolean;
}

const WHOLE: Shard = { index: 1, count: 1 };
/** A job grows until it takes about this long: far more than a message, and little to lose to a signal. */
const JOB_MS = 300;
const JOB_SIZES = { first: 4, most: 2048 };
/** Jobs that each worker may finish ahead of a slow one. It bounds the memory that they hold. */
const MOST_AHEAD = 8;

/** Shares a range of designs among the workers, and hands their results to `take` in order. */
async function evaluateInOrder(
  evaluators: Evaluators,
  [from, to]: [number, number],
  jobOf: (start: number, length: number) => Job,
  take: (batch: Batch) => void,
): Promise<void> {
  let next = from;
  const handovers: Promise<void>[] = [];
  await Promise.all(
    range(evaluators.workers).map(async (worker) => {
      for (let size = JOB_SIZES.first; next < to;) {
        const length = Math.min(size, Math.ceil((to - next) / evaluators.workers));
        const start = performance.now();
        const running = evaluators.run(worker, jobOf(next, length));
        next += length;
        const handover = Promise.all([running, handovers.at(-1)]).then(([batch]) => take(batch));
        // Its failure surfaces below, through this or a later handover.
        handover.catch(() => (next = to));
        handovers.push(handover);
        await running;
        size = Math.ceil(Math.min(2 * size, (length * JOB_MS) / (performance.now() - start), JOB_SIZES.most));
        if (handovers.length > MOST_AHEAD * evaluators.workers) await handovers.shift();
      }
    }),
  );
  await handovers.at(-1);
}

function* evaluationsCsv(study: StudyRecord, checkpointer: Checkpointer): Generator<string> {
  yield* csvOf(study, [], { withStatus: true });
  for (const evaluations of checkpointer.journal())
    yield* csvOf(study, evaluations, { withStatus: true, withHeader: false });
}

/** A resumed sweep keeps the shard and the choice of `--all` that it had. */
function optionsFor(
  context: RunContext,
  flags: SweepOptions,
  earlier: Required<SweepOptions> | undefined,
): Required<SweepOptions> {
  const { shard = earlier?.shard ?? WHOLE, all = earlier?.all ?? false } = flags;
  const [before, now] = [earlier?.shard ?? shard, shard].map(({ index, count }) => `${index}/${count}`);
  if (before !== now) throw cannotResume(context, `--shard was ${before} and is ${now}`);
  if (earlier && all !== earlier.all) throw cannotResume(context, 'it began without --all');
  return { shard, all };
}

export async function runSweep(context: RunContext, flags: SweepOptions): Promise<RunRecord> {
  const { folder, evaluators, progress } = context;
  const { file: studyFile, record: study } = context.study;
  const found = checkpointToResume(context, 'sweep');
  const finished = context.resume && !found ? readRun(folder.path) : undefined;
  const finishedOptions = finished && {
    shard: finished.shard ?? WHOLE,
    all: existsSync(folder.file(FILES.evaluations)),
  };
  const { shard, all } = optionsFor(context, flags, found ?? finishedOptions);
  checkSweepable(context.study, shard.count);
  const earlier = found ?? finished;
  const change = earlier && (await modelChangeSince(context, earlier));
  if (finished && !change) return publish(context, finished);
  // Any design that the other model passed over may be on this one's front, so the sweep starts again.
  const saved = change
    ? await restartFrom<SweepProgress>(context, change, { kind: 'sweep', shard, all, done: batchOf([]) })
    : found;
  if (!saved) folder.startAfresh(study.name);

  const checkpointer = new Checkpointer(folder, { studyFile, study, goalTimeoutS: evaluators.goalTimeoutS }, saved);
  const archive = new Archive(study);
  if (saved) archive.add(saved.done);
  const state = (): SweepProgress => ({ kind: 'sweep', shard, all, done: archive.toBatch() });
  const baseline = await begin(context, saved, (known) => checkpointer.save(state(), known));

  const [first, end] = shardRange(new Space(study.variables).size, shard);
  const jobOf = (start: number, length: number): Job => ({
    designs: { first: start, length },
    keep: all ? 'all' : 'best',
  });
  progress.start(end - first, archive.counts.evaluations);
  try {
    await evaluateInOrder(evaluators, [first + archive.counts.evaluations, end], jobOf, (batch) => {
      archive.add(batch);
      if (all) checkpointer.record(batch.kept);
      if (checkpointer.isDue) checkpointer.save(state(), baseline);
      progress.update(archive.counts.evaluations, archive.front.length);
    });
  } finally {
    checkpointer.save(state(), baseline);
  }

  if (all) folder.write(FILES.evaluations, evaluationsCsv(study, checkpointer));
  const timings = { totalS: checkpointer.elapsedS, workers: evaluators.workers };
  const stoppedBy = shard.count > 1 ? 'shard' : 'exhausted';
  const run = conclude(
    context,
    { modelVersion: MODEL_VERSION, kind: 'sweep', studyFile, shard, stoppedBy, timings, study, baseline, warnings: [] },
    archive,
  );
  checkpointer.discard();
  return run;
}

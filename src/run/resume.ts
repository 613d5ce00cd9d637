/** What searches and sweeps share in starting, and in taking up an earlier run. */
import seedrandom from 'seedrandom';
import { InputError } from '../errors.js';
import type { LoadedStudy } from '../load/load-study.js';
import { sample } from '../search/operators.js';
import { Space } from '../search/space.js';
import type { Evaluation, StudyRecord } from '../study/record.js';
import { type Checkpoint, readCheckpoint, supersedes } from './checkpoint.js';
import type { Destination } from './conclude.js';
import { csvOf } from './design-table.js';
import { BASELINE } from './evaluator.js';
import { FILES } from './folder.js';
import { Interrupted } from './interrupt.js';
import type { Evaluators } from './pool.js';
import { shortlistCsv } from './shortlist/csv.js';
import { readRun } from './stored.js';
import { studyChanges } from './study-changes.js';

/** Told how far a run has come. */
export interface Progress {
  start(total: number, done: number): void;
  update(done: number, front: number): void;
  stop(): void;
  /** A message that the user must see. */
  note(message: string): void;
}

export interface RunContext extends Destination {
  readonly study: LoadedStudy;
  readonly evaluators: Evaluators;
  readonly progress: Progress;
  readonly resume: boolean;
  /** As the flag gave it. */
  readonly goalTimeoutS?: number;
}

export function cannotResume({ folder }: RunContext, why: string): InputError {
  return new InputError(
    `${folder.path} cannot be resumed: ${why}. Its results are unharmed. Undo that, or choose another folder with --out.`,
  );
}

/** With `--resume`, the folder's checkpoint if it has one. Whatever run it holds must be of this kind and this study. */
export function checkpointToResume<Kind extends Checkpoint['kind']>(
  context: RunContext,
  kind: Kind,
): Extract<Checkpoint, { kind: Kind }> | undefined {
  const { folder, evaluators } = context;
  const checkpoint = context.resume ? readCheckpoint(folder.path) : undefined;
  const finished = context.resume ? readRun(folder.path) : undefined;
  const earlier: { kind: string; study: StudyRecord } | undefined = checkpoint ?? finished;
  evaluators.goalTimeoutS = context.goalTimeoutS ?? checkpoint?.goalTimeoutS ?? evaluators.goalTimeoutS;
  if (!earlier) return undefined;
  if (earlier.kind !== kind) throw cannotResume(context, `it holds a ${earlier.kind}, and this is a ${kind}`);
  const changes = studyChanges(earlier.study, context.study.record);
  if (changes && checkpoint && !checkpoint.baseline) return undefined;
  if (changes) throw cannotResume(context, `${context.study.file} has changed since (${changes})`);
  if (finished && checkpoint && supersedes(checkpoint, finished)) folder.spareResults();
  else if (finished) {
    folder.spareIfEdited(FILES.front, csvOf(finished.study, finished.front, { withStatus: false }));
    folder.spareIfEdited(FILES.shortlist, [shortlistCsv(finished)]);
  }
  return checkpoint as Extract<Checkpoint, { kind: Kind }> | undefined;
}

/** Stops a run in which no design has a result and some have failed. */
export function checkSomeSucceed({ study }: RunContext, evaluations: readonly Evaluation[]): void {
  if (evaluations.some(({ values }) => values.length > 0)) return;
  const failure = evaluations.find(({ status }) => status === 'failed');
  if (failure) throw new InputError(`${study.file}: every design failed. The first error: ${failure.reason}`);
}

/** So many designs without a result show that none will have one. A lost worker is slow, so fewer of those do. */
export const ENOUGH_FAILURES = { designs: 50, workers: 10 };

/** Tries designs from all over the space, one by one, so that the verdict does not depend on the number of workers. */
export async function sampleForFailures(context: RunContext): Promise<void> {
  const { axes } = new Space(context.study.record.variables);
  const random = seedrandom.alea('probe');
  const tried: Evaluation[] = [];
  while (tried.length < ENOUGH_FAILURES.designs && context.evaluators.workersLost < ENOUGH_FAILURES.workers) {
    tried.push(...(await context.evaluators.evaluate([sample(axes, random)])));
    if (tried[tried.length - 1].values.length > 0) return;
  }
  checkSomeSucceed(context, tried);
}

/**
 * Takes a run up to its first design, and returns its baseline. `saved` must be of the present model.
 *
 * A new run is saved at once, so that a bare `--resume` finds its flags; but where
 * that would set earlier results aside, only once the study is seen to work.
 */
export async function begin(
  context: RunContext,
  saved: Checkpoint | undefined,
  save: (baseline: Evaluation | undefined) => void,
): Promise<Evaluation> {
  if (saved?.baseline) return saved.baseline;
  if (!saved && !context.folder.holdsEarlierResults) save(undefined);
  try {
    const [baseline] = await context.evaluators.evaluate([BASELINE]);
    if (baseline.status === 'failed') await sampleForFailures(context);
    if (context.folder.holdsEarlierResults) save(baseline);
    return baseline;
  } catch (error) {
    if (!saved && error instanceof Interrupted) save(undefined);
    throw error;
  }
}

/** What searches and sweeps share in starting, and in taking up an earlier run. */
import { InputError } from '../errors.js';
import type { Progress } from '../report/progress.js';
import type { Evaluation, StudyRecord } from '../study/record.js';
import { type Checkpoint, readCheckpoint } from './checkpoint.js';
import type { ResultsFolder } from './folder.js';
import { BASELINE } from './judge.js';
import type { LoadedStudy } from './load-study.js';
import type { Evaluators } from './pool.js';
import { readRun } from './stored.js';
import { baselineChange, studyChanges } from './study-changes.js';

export interface RunContext {
  readonly study: LoadedStudy;
  readonly folder: ResultsFolder;
  readonly evaluators: Evaluators;
  readonly progress: Progress;
  readonly resume: boolean;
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
  if (!context.resume) return undefined;
  const checkpoint = readCheckpoint(context.folder.path);
  const earlier: { kind: string; study: StudyRecord } | undefined = checkpoint ?? readRun(context.folder.path);
  if (!earlier) return undefined;
  if (earlier.kind !== kind) throw cannotResume(context, `it holds a ${earlier.kind}, and this is a ${kind}`);
  const changes = studyChanges(earlier.study, context.study.record);
  if (changes && checkpoint && !checkpoint.baseline) return undefined;
  if (changes) throw cannotResume(context, `${context.study.file} has changed since (${changes})`);
  return checkpoint as Extract<Checkpoint, { kind: Kind }> | undefined;
}

/** Evaluates the study's own machine, and holds it against the one that an earlier run stored. */
export async function checkedBaseline(
  context: RunContext,
  before: Evaluation | undefined,
): Promise<{ baseline: Evaluation; warnings: string[] }> {
  const [baseline] = await context.evaluators.evaluate([BASELINE]);
  const change = before && baselineChange(context.study.record, before, baseline);
  if (!change) return { baseline, warnings: [] };
  if (!change.inModel)
    throw cannotResume(context, `something that ${context.study.file} reads has changed (${change.text})`);
  return { baseline: before, warnings: [`The run began under another version of the model: ${change.text}.`] };
}

/** Stops a run in which no design has a result and some have failed. */
export function checkSomeSucceed({ study }: RunContext, evaluations: readonly Evaluation[]): void {
  if (evaluations.some(({ values }) => values.length > 0)) return;
  const failure = evaluations.find(({ status }) => status === 'failed');
  if (failure) throw new InputError(`${study.file}: every design failed. The first error: ${failure.reason}`);
}

/** So many designs without a result show that none will have one. */
export const ENOUGH_FAILURES = 50;

/** Takes up a run that another loss model computed. Its files are kept, and none of its figures is used again. */
import { MODEL_VERSION } from '../evaluate/model-version.js';
import type { Evaluation } from '../study/record.js';
import { type Checkpoint, Checkpointer, type SearchProgress, type SweepProgress } from './checkpoint.js';
import { BASELINE } from './evaluator.js';
import { otherModelName } from './model-notice.js';
import { cannotResume, type RunContext, sampleForFailures } from './resume.js';
import { baselineChange } from './study-changes.js';

export interface ModelChange {
  /** Names the model of the stored figures. */
  readonly from: string;
  /** As the present model computes it. */
  readonly baseline: Evaluation;
}

/**
 * Undefined if a stored run's figures can be used as they are. A model that computes the baseline differently is another
 * model, whatever its version says.
 */
export async function modelChangeSince(
  context: RunContext,
  stored: Pick<Checkpoint, 'modelVersion' | 'baseline'>,
): Promise<ModelChange | undefined> {
  if (!stored.baseline) return undefined; // Nothing has been evaluated yet.
  const [baseline] = await context.evaluators.evaluate([BASELINE]);
  if (stored.modelVersion !== MODEL_VERSION) return { from: otherModelName(stored.modelVersion), baseline };
  const change = baselineChange(context.study.record, stored.baseline, baseline);
  if (!change) return undefined;
  if (!change.inModel)
    throw cannotResume(context, `something that ${context.study.file} reads has changed (${change.text})`);
  return { from: `another loss model (${change.text})`, baseline };
}

/**
 * Copies the folder's files aside, and replaces them with a checkpoint of `start`, which must hold no figure. Saving that
 * checkpoint is the one step that changes the model, so a kill leaves either the old run whole or the new one.
 */
export async function restartFrom<Progress extends SearchProgress | SweepProgress>(
  context: RunContext,
  { from, baseline }: ModelChange,
  start: Progress,
): Promise<Checkpoint<Progress>> {
  const { folder, evaluators, progress } = context;
  const { file: studyFile, record: study } = context.study;
  if (baseline.status === 'failed') await sampleForFailures(context);
  const shelf = folder.copyAside();
  const saved = new Checkpointer(folder, { studyFile, study, goalTimeoutS: evaluators.goalTimeoutS }, undefined).save(
    start,
    baseline,
  );
  progress.note(
    `The figures in ${folder.path} are of ${from}, so its designs are evaluated again. The old files are kept in ${shelf}.`,
  );
  folder.removeAllButCheckpoint();
  return saved;
}

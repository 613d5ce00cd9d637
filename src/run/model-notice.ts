/** What a reader is told about stored figures that another version of the loss model computed. */
import { MODEL_VERSION } from '../evaluate/model-version.js';
import { shellCommand } from '../text/shell.js';
import type { RunRecord } from './run-record.js';

export function otherModelName(modelVersion: number): string {
  const age = modelVersion < MODEL_VERSION ? 'an earlier' : 'a later';
  return `${age} loss model (version ${modelVersion}; this eddyfront has version ${MODEL_VERSION})`;
}

/** How to have a finished run's designs evaluated with this program's model. */
export function renewalAdvice({ kind, studyFile }: RunRecord, folder: string): string {
  if (kind === 'merge') return 'Run each of the runs that it joins with --resume, and merge them again.';
  return `Evaluate its designs again with: ${shellCommand(['optimise', kind, studyFile, '--out', folder, '--resume'])}`;
}

/** Undefined if the run's model is this program's. */
export function modelNotice(run: RunRecord, folder: string): string | undefined {
  if (run.modelVersion === MODEL_VERSION) return undefined;
  return (
    `This run's stored figures are of ${otherModelName(run.modelVersion)}. In its report, the front and the tables ` +
    "show those figures. The table of cuts and each piece's figures are computed with the present model, so do not " +
    `compare the two. ${run.modelVersion < MODEL_VERSION ? renewalAdvice(run, folder) : 'Update eddyfront.'}`
  );
}

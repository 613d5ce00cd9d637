/** What `submit` records, so that a later merge or submission knows which job a folder belongs to. */
import { readFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { shellWord } from '../../text/shell.js';
import { writeAtomically } from '../atomic-file.js';
import { SUBMISSION_FILES, submissionFolder, submissionNumbers, taskFolders, taskLog, type Work } from './layout.js';

const FORMAT = { format: 'eddyfront-submission', formatVersion: 1 } as const;

export interface Note {
  readonly work: Work;
  /** Equal for studies whose runs can be resumed and merged together. */
  readonly studyDigest: string;
  /** Of a search, which cannot be resumed with another. */
  readonly populationSize?: number;
  readonly arrayJob: string;
  readonly mergeJob?: string;
}

/** What a submission computes, known before it has any job. */
export type Subject = Omit<Note, 'arrayJob' | 'mergeJob'>;

export function writeNote(folder: string, note: Note): void {
  writeAtomically(join(folder, SUBMISSION_FILES.note), `${JSON.stringify({ ...FORMAT, ...note }, null, 2)}\n`);
}

/** The submissions into a results folder, the latest first. */
export function readNotes(out: string): (Note & { readonly folder: string })[] {
  return submissionNumbers(out).flatMap((number) => {
    const folder = submissionFolder(out, number);
    try {
      const stored = JSON.parse(readFileSync(join(folder, SUBMISSION_FILES.note), 'utf8')) as Note & typeof FORMAT;
      const readable = stored.format === FORMAT.format && stored.formatVersion === FORMAT.formatVersion;
      return readable && stored.work.count > 0 ? [{ ...stored, folder }] : [];
    } catch {
      return []; // A submission that sbatch refused has no note.
    }
  });
}

/** How to finish the task that should have filled this folder, if `submit` made it. */
export function rerunAdvice(taskFolder: string): string | undefined {
  const path = resolve(taskFolder);
  for (const { work, folder, arrayJob } of readNotes(dirname(path))) {
    const task = taskFolders(work).indexOf(basename(path)) + 1;
    if (task === 0) continue;
    const file = (name: string): string => shellWord(join(folder, name));
    return [
      `It is task ${task} of Slurm job ${arrayJob}, whose log is ${file(taskLog(task))}`,
      `  Rerun it:   sbatch --array=${task} ${file(SUBMISSION_FILES.tasks)}`,
      `  Then merge: sbatch ${file(SUBMISSION_FILES.merge)}`,
    ].join('\n');
  }
  return undefined;
}

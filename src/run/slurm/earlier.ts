/** What earlier submissions into the same folder mean for a new one. */
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { attempt, InputError } from '../../errors.js';
import { MODEL_VERSION } from '../../evaluate/model-version.js';
import { FILES } from '../folder.js';
import { readRun } from '../stored.js';
import { stillQueued } from './client.js';
import { taskFolders } from './layout.js';
import { readNotes, type Subject } from './task-note.js';

export interface Earlier {
  /** Queued arrays that use some of the same task folders. */
  readonly overlappingJobs: readonly string[];
  /** All queued jobs, merges included. */
  readonly jobs: readonly string[];
  /** Other seeds of the same study, finished or queued. */
  readonly folders: readonly string[];
  /** Other seeds that another loss model finished. The merge would refuse them, so they are not among `folders`. */
  readonly outdated: readonly string[];
}

/** A run that cannot be read is left for the merge to report. */
function isOfAnotherModel(folder: string): boolean {
  return (attempt(() => readRun(folder))?.modelVersion ?? MODEL_VERSION) !== MODEL_VERSION;
}

export function earlierSubmissions(out: string, { work, studyDigest, populationSize }: Subject): Earlier {
  const notes = readNotes(out);
  const queued = stillQueued(notes.flatMap(({ arrayJob, mergeJob }) => [arrayJob, mergeJob ?? []].flat()));
  const own = new Set(taskFolders(work));
  const seen = new Set<string>();
  const overlappingJobs = new Set<string>();
  const folders: string[] = [];
  const outdated: string[] = [];
  for (const note of notes) {
    const isQueued = queued.has(note.arrayJob);
    const sameStudy = note.studyDigest === studyDigest;
    const resumable = sameStudy && note.populationSize === populationSize;
    for (const name of taskFolders(note.work)) {
      if (isQueued && own.has(name)) overlappingJobs.add(note.arrayJob);
      // A folder belongs to the latest submission that named it.
      if (seen.has(name)) continue;
      seen.add(name);
      const holds = (file: string): boolean => isQueued || existsSync(join(out, name, file));
      if (own.has(name) && !resumable && (holds(FILES.run) || holds(FILES.checkpoint))) {
        const other = sameStudy ? `a population of ${note.populationSize}` : 'another study, or version of this one';
        throw new InputError(
          `${join(out, name)} belongs to job ${note.arrayJob}, which was submitted with ${other}. ` +
            'Choose another folder with --out.',
        );
      }
      const bothSeeds = work.kind === 'seeds' && note.work.kind === 'seeds';
      if (!bothSeeds || !sameStudy || own.has(name) || !holds(FILES.run)) continue;
      // A queued task brings its folder to the present model.
      (!isQueued && isOfAnotherModel(join(out, name)) ? outdated : folders).push(name);
    }
  }
  return { overlappingJobs: [...overlappingJobs], jobs: [...queued], folders, outdated };
}

import { dirname } from 'node:path';
import { InputError, throwIfAny } from '../errors.js';
import type { Design } from '../loss/types.js';
import { isRecord, studyProblems } from '../study/check-study.js';
import { type ReadDesign, readDesignFiles } from '../study/files.js';
import { overrider, targetsOf } from '../study/overrides.js';
import { resolveDesign } from '../study/resolve.js';
import type { Study } from '../study/types.js';
import { importStudy } from './import-study.js';

export interface CheckedStudy extends ReadDesign {
  readonly study: Study;
  readonly resolved: Design;
}

export interface LoadOptions {
  /** Whether the study needs variables and objectives. */
  readonly forSearch: boolean;
  /** Fields to change, by path. */
  readonly changes?: ReadonlyMap<string, unknown>;
}

/** Adds an InputError's problems to a list, so that all can be shown at once. */
function collect<T>(problems: string[], step: () => T, prefix = ''): T | undefined {
  try {
    return step();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    problems.push(...error.problems.map((problem) => prefix + problem));
    return undefined;
  }
}

/** Reads and checks a study or design, and reports all its problems at once. */
export async function loadDesign(file: string, { forSearch, changes = new Map() }: LoadOptions): Promise<CheckedStudy> {
  const study = await importStudy(file);
  const problems: string[] = [];
  const folder = dirname(file);
  const standIn = { ...study, operatingPoints: [{ speedRpm: 0, currentPeakA: 0 }] };
  const asRead = collect(problems, () => readDesignFiles(study, folder));
  let read = asRead ?? readDesignFiles(standIn, folder);
  const { design } = read;
  const hasPaths = asRead && isRecord(design.machine) && Array.isArray(design.operatingPoints);

  if (hasPaths && changes.size > 0) {
    const paths = [...changes.keys()].filter((path) =>
      collect(problems, () => targetsOf(path, design), `--set ${path} `),
    );
    const changed = overrider(design, paths)(paths.map((path) => changes.get(path)));
    const again = collect(problems, () => readDesignFiles(changed, folder));
    if (again) read = { ...again, notes: [...read.notes, ...again.notes] };
  }
  const resolved = collect(problems, () => resolveDesign(read.design));
  throwIfAny([...problems, ...studyProblems(study, hasPaths ? design : undefined, forSearch)]);
  return { ...read, study, resolved: resolved as Design };
}

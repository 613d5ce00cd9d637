import { dirname } from 'node:path';
import { InputError, throwIfAny } from '../errors.js';
import type { Design } from '../loss/types.js';
import { isRecord, studyProblems } from '../study/check-study.js';
import { type ReadDesign, readDesignFiles } from '../study/files.js';
import { overrider, targetsOf } from '../study/overrides.js';
import { resolveDesign } from '../study/resolve.js';
import type { DesignInput, LoadedDesign, Study } from '../study/types.js';
import { importStudy } from './import-study.js';

export interface CheckedStudy extends ReadDesign {
  readonly study: Study;
  readonly resolved: Design;
}

export interface LoadOptions {
  /** Whether the study needs variables and objectives. */
  readonly forSearch: boolean;
  /** Fields to change, by path. */
  readonly changes?: [string, unknown][];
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

/** A change that names a file must be made before the files are read, and any other after. */
const NAMES_A_FILE = /^operatingPoints$|currentWaveform$/;

function withChanges(design: DesignInput, changes: [string, unknown][], problems: string[]): LoadedDesign {
  const known = changes.filter(([path]) =>
    collect(problems, () => targetsOf(path, design as LoadedDesign), `--set ${path} `),
  );
  return overrider(
    design as LoadedDesign,
    known.map(([path]) => path),
  )(known.map(([, value]) => value));
}

const hasPaths = (design: DesignInput): boolean => isRecord(design.machine) && Array.isArray(design.operatingPoints);

/** Reads and checks a study or design, and reports all its problems at once. */
export async function loadDesign(file: string, { forSearch, changes = [] }: LoadOptions): Promise<CheckedStudy> {
  const study = await importStudy(file);
  const problems: string[] = [];
  const early = changes.filter(([path]) => NAMES_A_FILE.test(path) && (hasPaths(study) || path === 'operatingPoints'));
  const named = withChanges(study, early, problems);
  const asRead = collect(problems, () => readDesignFiles(named, dirname(file)));
  const read = asRead ?? readDesignFiles({ ...study, operatingPoints: [{ speedRpm: 0, currentPeakA: 0 }] }, '.');
  const whole = asRead !== undefined && hasPaths(read.design);
  const late = whole ? changes.filter((change) => !early.includes(change)) : [];
  const design = withChanges(read.design, late, problems);
  const resolved = collect(problems, () => resolveDesign(design));
  throwIfAny([...problems, ...studyProblems(study, whole ? read.design : undefined, forSearch)]);
  return { ...read, design, study, resolved: resolved as Design };
}

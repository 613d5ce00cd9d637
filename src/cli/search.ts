import { loadStudy } from '../load/load-study.js';
import { defaultFolder } from '../run/folder.js';
import { runSearch } from '../run/search-run.js';
import { type RunFlags, runStudy } from './run-study.js';

export interface SearchFlags extends RunFlags {
  readonly seed?: number;
  readonly population?: number;
  readonly generations?: number;
  readonly stall?: number;
  readonly timeLimit?: number;
}

export async function searchCommand(file: string, flags: SearchFlags): Promise<number> {
  const study = await loadStudy(file);
  const { seed, population: populationSize, generations, stall: stallGenerations, timeLimit: timeLimitS } = flags;
  return runStudy(study, flags.out ?? defaultFolder(study.record.name), flags, (context) =>
    runSearch(context, { seed, populationSize, generations, stallGenerations, timeLimitS }),
  );
}

import { availableParallelism } from 'node:os';
import { throwIfAny } from '../errors.js';
import { Progress } from '../report/progress.js';
import { defaultFolder, ResultsFolder } from '../run/folder.js';
import { loadStudy } from '../run/load-study.js';
import { Evaluators } from '../run/pool.js';
import { runSearch } from '../run/search-run.js';
import { settingsProblems } from '../search/settings.js';
import { announce } from './announce.js';

export interface SearchFlags {
  readonly seed?: number;
  readonly population?: number;
  readonly generations?: number;
  readonly workers?: number;
  readonly out?: string;
  readonly quiet?: boolean;
}

export async function searchCommand(file: string, flags: SearchFlags): Promise<number> {
  const study = await loadStudy(file);
  const { algorithm, name } = study.record;
  const { seed = algorithm.seed, population = algorithm.populationSize, generations = algorithm.generations } = flags;
  const settings = { seed, populationSize: population, generations };
  throwIfAny(settingsProblems(settings, (setting) => `--${setting.replace('Size', '')}`));
  const progress = new Progress(flags.quiet ?? false);
  const folder = new ResultsFolder(flags.out ?? defaultFolder(name), (message) => progress.note(message));
  const evaluators = new Evaluators({ file, study: study.record }, flags.workers ?? availableParallelism());
  try {
    const run = await runSearch(study, settings, { folder, evaluators, progress });
    progress.stop();
    return announce(run, folder.path, flags.quiet);
  } finally {
    progress.stop();
    await evaluators.close();
  }
}

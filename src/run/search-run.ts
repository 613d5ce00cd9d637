import { InputError } from '../errors.js';
import { csvOf } from '../report/csv.js';
import type { Progress } from '../report/progress.js';
import type { RunRecord } from '../report/run-record.js';
import { Search } from '../search/search.js';
import type { Settings } from '../search/settings.js';
import { candidateMaker, nearestToFeasible } from '../study/ranking.js';
import { type Candidate, DesignSpace } from '../study/record.js';
import { conclude, countStatuses } from './conclude.js';
import { FILES, type ResultsFolder } from './folder.js';
import { BASELINE } from './judge.js';
import type { LoadedStudy } from './load-study.js';
import type { Evaluators } from './pool.js';

export async function runSearch(
  { file, record: study }: LoadedStudy,
  settings: Settings,
  { folder, evaluators, progress }: { folder: ResultsFolder; evaluators: Evaluators; progress: Progress },
): Promise<RunRecord> {
  const started = performance.now();
  folder.startAfresh(study.name);
  const space = new DesignSpace(study);
  const search = new Search<Candidate>(space, { ...settings, logarithmic: true });
  const [baseline] = await evaluators.evaluate([BASELINE]);
  progress.start(Math.min(space.size, settings.populationSize * settings.generations), 0);
  while (search.state.generation < settings.generations && !search.exhausted) {
    search.tell((await evaluators.evaluate(search.ask())).map(candidateMaker(study)));
    if ([baseline, ...search.trials].every(({ status }) => status === 'failed')) {
      throw new InputError(`${file}: every design failed. The first error: ${baseline.reason}`);
    }
    progress.update(search.trials.length, search.front.length);
  }
  const { trials, front } = search;
  const timings = { totalS: (performance.now() - started) / 1000, workers: evaluators.workers };
  const run = conclude(
    folder,
    {
      kind: 'search',
      studyFile: file,
      ...settings,
      stoppedBy: search.exhausted ? 'exhausted' : 'generations',
      timings,
      study,
      baseline,
    },
    { front, nearest: nearestToFeasible(trials), counts: countStatuses(trials) },
  );
  folder.write(FILES.evaluations, csvOf(study, trials, { withStatus: true }));
  return run;
}

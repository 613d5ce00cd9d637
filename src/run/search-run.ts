import { MODEL_VERSION } from '../evaluate/model-version.js';
import { Convergence } from '../search/convergence.js';
import { Search } from '../search/search.js';
import { candidateMaker, nearestToFeasible } from '../study/ranking.js';
import { type Candidate, DesignSpace, type Evaluation } from '../study/record.js';
import type { AlgorithmInput } from '../study/types.js';
import { batchOf } from './archive.js';
import { type Checkpoint, Checkpointer, type SearchProgress } from './checkpoint.js';
import { conclude } from './conclude.js';
import { csvOf } from './design-table.js';
import { FILES } from './folder.js';
import {
  begin,
  cannotResume,
  checkpointToResume,
  checkSomeSucceed,
  ENOUGH_FAILURES,
  type RunContext,
} from './resume.js';
import type { RunRecord } from './run-record.js';
import { renewedSearch, savedEvaluations } from './search-renewal.js';
import { checkSettings } from './settings-flags.js';
import { TooWideFront } from './width-limit.js';

const STALL_SHARE = 1e-4;

/** A flag wins over the study. A resumed run keeps what it had, unless the study's own setting was edited. */
function settingsFor(
  context: RunContext,
  flags: AlgorithmInput,
  saved: Checkpoint<SearchProgress> | undefined,
): SearchProgress['settings'] {
  const { record, algorithm } = context.study;
  const setting = (name: keyof typeof record.algorithm): number =>
    flags[name] ?? (saved?.study.algorithm[name] === record.algorithm[name] ? saved.settings : record.algorithm)[name];
  const settings = {
    seed: setting('seed'),
    populationSize: setting('populationSize'),
    generations: setting('generations'),
  };
  checkSettings(settings);
  for (const name of saved ? (['seed', 'populationSize'] as const) : []) {
    const before = saved?.settings[name];
    if (before !== settings[name]) throw cannotResume(context, `${name} was ${before} and is ${settings[name]}`);
  }
  if (saved && saved.state.generation > settings.generations) {
    throw cannotResume(
      context,
      `it has run ${saved.state.generation} generations, and ${settings.generations} are asked for`,
    );
  }
  const stallInStudy = algorithm.stallGenerations ?? 0;
  const stallGenerations =
    flags.stallGenerations ??
    (saved?.settings.stallInStudy === stallInStudy ? saved.settings.stallGenerations : stallInStudy);
  return { ...settings, stallGenerations: Math.ceil(stallGenerations), stallInStudy };
}

export async function runSearch(context: RunContext, flags: AlgorithmInput): Promise<RunRecord> {
  const { folder, evaluators, progress } = context;
  const { file: studyFile, record: study, algorithm } = context.study;
  const deadline = performance.now() + 1000 * (flags.timeLimitS ?? algorithm.timeLimitS ?? Infinity);
  const found = checkpointToResume(context, 'search');
  const settings = settingsFor(context, flags, found);
  const saved = found && (await renewedSearch(context, found, settings));
  const { populationSize, generations, seed, stallGenerations } = settings;
  if (!saved) folder.startAfresh(study.name);

  const checkpointer = new Checkpointer(folder, { studyFile, study, goalTimeoutS: evaluators.goalTimeoutS }, saved);
  const candidateOf = candidateMaker(study);
  const space = new DesignSpace(study);
  const known = saved ? savedEvaluations(context, saved).map(candidateOf) : [];
  const search = new Search<Candidate>(
    space,
    { ...settings, logarithmic: true },
    saved && { state: saved.state, trials: known },
  );
  const convergence = new Convergence();
  for (let first = 0; first < known.length; first += populationSize) {
    convergence.addGeneration(known.slice(first, first + populationSize));
  }
  const saveWith = (baseline?: Evaluation): void => {
    checkpointer.save({ kind: 'search', settings, state: search.state }, baseline);
  };
  const baseline = await begin(context, saved, saveWith);
  const save = (): void => saveWith(baseline);

  const reasonToStop = (): RunRecord['stoppedBy'] | undefined => {
    if (search.exhausted) return 'exhausted';
    if (search.state.generation >= generations) return 'generations';
    if (stallGenerations > 0 && convergence.hasStalled(stallGenerations, STALL_SHARE)) return 'stall';
    return search.trials.length > known.length && performance.now() > deadline ? 'time' : undefined;
  };
  progress.start(Math.min(space.size, populationSize * generations), known.length);
  let stoppedBy: ReturnType<typeof reasonToStop>;
  let hasResult = baseline.values.length > 0;
  while (!(stoppedBy = reasonToStop())) {
    const evaluations = await evaluators.evaluate(search.ask()).catch((error: unknown) => {
      if (search.trials.length > 0) save();
      throw error;
    });
    const offspring = evaluations.map(candidateOf);
    search.tell(offspring);
    hasResult ||= search.trials.some(({ values }) => values.length > 0);
    if (!hasResult && search.trials.length >= ENOUGH_FAILURES.designs) checkSomeSucceed(context, search.trials);
    convergence.addGeneration(offspring);
    checkpointer.record(evaluations);
    if (hasResult && checkpointer.isDue) save();
    progress.update(search.trials.length, search.front.length);
  }
  const { trials, front } = search;
  checkSomeSucceed(context, trials);
  save();

  folder.write(FILES.evaluations, csvOf(study, trials, { withStatus: true }));
  return conclude(
    context,
    {
      modelVersion: MODEL_VERSION,
      kind: 'search',
      studyFile,
      seed,
      populationSize,
      generations: search.state.generation,
      stoppedBy,
      hypervolumeByGeneration: convergence.volumes(),
      timings: { totalS: checkpointer.elapsedS, workers: evaluators.workers },
      study,
      baseline,
      warnings: [],
    },
    {
      front,
      nearest: nearestToFeasible(trials),
      tooWide: new TooWideFront().add(trials).members,
      counts: batchOf(trials).counts,
      firstFailure: trials.find(({ status }) => status === 'failed'),
    },
  );
}

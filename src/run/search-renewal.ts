/** Brings a saved search to the present loss model: the same designs in the same order, with new figures and ranks. */
import { setImmediate } from 'node:timers/promises';
import { Search, type SearchState } from '../search/search.js';
import type { Genome } from '../search/space.js';
import { candidateMaker } from '../study/ranking.js';
import { type Candidate, DesignSpace, type Evaluation, type StudyRecord } from '../study/record.js';
import { Archive, batchOf } from './archive.js';
import { type Checkpoint, Checkpointer, type SearchProgress } from './checkpoint.js';
import { FILES } from './folder.js';
import { modelChangeSince, restartFrom } from './model-change.js';
import type { RunContext } from './resume.js';
import { damaged } from './stored.js';

type SavedSearch = Checkpoint<SearchProgress>;

/** The evaluations in a saved search's journal. With its backlog, they must fill the generations that it has run. */
export function savedEvaluations({ folder, study }: RunContext, saved: SavedSearch): Evaluation[] {
  const evaluations = [...new Checkpointer(folder, saved, saved).journal()].flat();
  const expected = Math.min(new DesignSpace(study.record).size, saved.settings.populationSize * saved.state.generation);
  if (evaluations.length + (saved.backlog?.length ?? 0) !== expected)
    throw damaged(folder.file(FILES.journal), 'it does not match the checkpoint');
  return evaluations;
}

/** Selects the survivors of each generation again. Selection draws no random number, so those go on where they were. */
async function rankedState(
  study: StudyRecord,
  { settings, state }: SearchProgress,
  evaluations: readonly Evaluation[],
): Promise<SearchState> {
  const search = new Search<Candidate>(new DesignSpace(study), { ...settings, logarithmic: true });
  const candidates = evaluations.map(candidateMaker(study));
  for (let first = 0; first < candidates.length; first += settings.populationSize) {
    search.tell(candidates.slice(first, first + settings.populationSize));
    await setImmediate(); // The folder's lock needs its timer to run.
  }
  return { ...state, population: search.state.population };
}

/** Evaluates a generation at a time, and saves as it goes, so that a job with a short time limit still gets through. */
async function clearBacklog(context: RunContext, saved: SavedSearch, backlog: readonly Genome[]): Promise<SavedSearch> {
  const { folder, evaluators, progress } = context;
  const { file: studyFile, record: study } = context.study;
  const { settings, state, baseline } = saved;
  const checkpointer = new Checkpointer(folder, { studyFile, study, goalTimeoutS: evaluators.goalTimeoutS }, saved);
  const evaluations = savedEvaluations(context, saved);
  const archive = new Archive(study).add(batchOf(evaluations));
  let done = 0;
  const save = (): SavedSearch =>
    checkpointer.save({ kind: 'search', settings, state, backlog: backlog.slice(done) }, baseline);

  progress.start(evaluations.length + backlog.length, evaluations.length);
  try {
    while (done < backlog.length) {
      const generation = await evaluators.evaluate(backlog.slice(done, done + settings.populationSize));
      done += generation.length;
      for (const evaluation of generation) evaluations.push(evaluation);
      checkpointer.record(generation);
      if (checkpointer.isDue) save();
      progress.update(evaluations.length, archive.add(batchOf(generation)).front.length);
    }
  } catch (error) {
    save();
    throw error;
  }
  progress.stop();
  return checkpointer.save({ kind: 'search', settings, state: await rankedState(study, saved, evaluations) }, baseline);
}

/** The saved search, with every figure of the present model. `settings` are those with which it will go on. */
export async function renewedSearch(
  context: RunContext,
  found: SavedSearch,
  settings: SearchProgress['settings'],
): Promise<SavedSearch> {
  const change = await modelChangeSince(context, found);
  let saved: SavedSearch = { ...found, settings };
  if (change) {
    const backlog = [...savedEvaluations(context, found).map(({ genome }) => genome), ...(found.backlog ?? [])];
    const state = { ...found.state, population: [] };
    saved = await restartFrom<SearchProgress>(context, change, { kind: 'search', settings, state, backlog });
  } else if (found.backlog) {
    context.progress.note(`The stored designs in ${context.folder.path} are still being evaluated again.`);
  }
  return saved.backlog ? clearBacklog(context, saved, saved.backlog) : saved;
}

/** Joins the shards of a sweep, or several searches, into one front. The order in which they are named has no effect. */
import { existsSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { collect, InputError, throwIfAny } from '../errors.js';
import { MODEL_VERSION } from '../evaluate/model-version.js';
import { range, sum } from '../math/numbers.js';
import { compareLexically } from '../search/dominance.js';
import { shellCommand } from '../text/shell.js';
import { addCounts, Archive } from './archive.js';
import { Checkpointer, readCheckpoint, supersedes } from './checkpoint.js';
import { conclude, type Destination } from './conclude.js';
import { FILES } from './folder.js';
import { concatenatedEvaluations, distinctEvaluations } from './merge-evaluations.js';
import { otherModelName, renewalAdvice } from './model-notice.js';
import type { Counts, RunRecord } from './run-record.js';
import { baselineWarnings } from './shortlist/full-evaluation.js';
import { rerunAdvice } from './slurm/task-note.js';
import { readRun } from './stored.js';
import { baselineChange, studyChanges } from './study-changes.js';

export interface Part {
  readonly folder: string;
  readonly run: RunRecord;
}

const MOST_NAMED = 20;
const isShard = ({ run }: Part): boolean => run.stoppedBy === 'shard';

/** Whether a finished run is being extended, or evaluated again. */
function isTakenUpAgain(folder: string, run: RunRecord): boolean {
  const checkpoint = readCheckpoint(folder);
  if (!checkpoint) return false;
  const isExtended = checkpoint.kind === 'search' && checkpoint.state.generation > (run.generations ?? Infinity);
  return isExtended || supersedes(checkpoint, run);
}

function unfinished(folder: string): string {
  const checkpoint = readCheckpoint(folder);
  const resumable = checkpoint && checkpoint.kind !== 'merge';
  const command =
    resumable && shellCommand(['optimise', checkpoint.kind, checkpoint.studyFile, '--out', folder, '--resume']);
  const advice = rerunAdvice(folder) ?? (command ? `Finish it with: ${command}` : 'Check the path.');
  return `${folder} ${existsSync(folder) ? 'holds no finished run' : 'does not exist'}. ${advice}`;
}

function readPart(folder: string): Part {
  const run = readRun(folder);
  if (!run || isTakenUpAgain(folder, run)) throw new InputError(unfinished(folder));
  return { folder, run };
}

function studyProblems([first, ...others]: readonly Part[]): string[] {
  return others.flatMap(({ folder, run }) => {
    const comparable = run.modelVersion === first.run.modelVersion;
    const inGoals = comparable ? baselineChange(run.study, first.run.baseline, run.baseline) : undefined;
    const change = studyChanges(first.run.study, run.study) ?? (inGoals?.inModel ? undefined : inGoals?.text);
    return change ? [`${first.folder} and ${folder} hold different studies (${change}). Merge runs of one study.`] : [];
  });
}

function modelProblems(parts: readonly Part[]): string[] {
  const [first, ...others] = parts;
  if (others.every(({ run }) => run.modelVersion === first.run.modelVersion)) {
    return others.flatMap(({ folder, run }) => {
      const change = baselineChange(run.study, first.run.baseline, run.baseline);
      if (!change) return [];
      return [
        `${first.folder} and ${folder} were computed by different loss models (${change.text}). ` +
          'Run both with --resume under one eddyfront, and merge again.',
      ];
    });
  }
  const foreign = parts.filter(({ run }) => run.modelVersion !== MODEL_VERSION);
  const current = parts.find(({ run }) => run.modelVersion === MODEL_VERSION);
  return [
    `These folders hold figures of different loss models, which cannot share a front.${current ? ` ${current.folder} is of the present one.` : ''} Resume the following, and merge again.`,
    ...foreign.map(({ folder, run }) => {
      const advice =
        run.modelVersion > MODEL_VERSION ? 'Update eddyfront.' : (rerunAdvice(folder) ?? renewalAdvice(run, folder));
      return `${folder} is of ${otherModelName(run.modelVersion)}. ${advice}`;
    }),
  ];
}

function shardProblems(parts: readonly Part[]): string[] {
  const model = parts.find(isShard);
  if (!model?.run.shard) return [];
  const { count } = model.run.shard;
  const strangers = parts.filter((part) => !isShard(part) || part.run.shard?.count !== count);
  if (strangers.length > 0) {
    return strangers.map(
      ({ folder }) => `${folder} is not one of ${count} shards, as ${model.folder} is. Merge it apart.`,
    );
  }
  const holders = range(count).map((): string[] => []);
  for (const { folder, run } of parts) holders[(run.shard?.index ?? 1) - 1].push(folder);
  const problems = holders.flatMap((folders, i) =>
    folders.length > 1 ? [`${folders.join(' and ')} both hold shard ${i + 1}/${count}. Name one of them.`] : [],
  );
  const missing = range(count).flatMap((i) => (holders[i].length === 0 ? [`${i + 1}/${count}`] : []));
  if (missing.length === 0) return problems;
  const named =
    missing.slice(0, MOST_NAMED).join(', ') +
    (missing.length > MOST_NAMED ? ` and ${missing.length - MOST_NAMED} more` : '');
  const command = shellCommand(['optimise', 'sweep', model.run.studyFile, '--shard', missing[0], '--out', 'FOLDER']);
  return [
    ...problems,
    `Missing ${missing.length > 1 ? 'shards' : 'shard'} ${named}. Name every shard's folder, or run what is missing: ${command}`,
  ];
}

/** The finished runs in these folders, in an order of their own. Throws if they do not make a whole. */
export function readParts(folders: readonly string[], out: string): Part[] {
  const real = (path: string): string => (existsSync(path) ? realpathSync(path) : path);
  const distinct = new Map(folders.map((folder) => [real(folder), folder]));
  if (distinct.has(real(out))) throw new InputError(`--out ${out} is one of the folders to merge. Choose another.`);
  const problems: string[] = [];
  const parts = [...distinct.values()].flatMap((folder) => collect(problems, () => readPart(folder)) ?? []);
  const foreign = parts.length > 0 ? studyProblems(parts) : [];
  throwIfAny([...problems, ...(foreign.length > 0 ? foreign : [...modelProblems(parts), ...shardProblems(parts)])]);
  const key = ({ run }: Part): number[] => [
    run.shard?.index ?? 0,
    run.seed ?? -1,
    run.populationSize ?? 0,
    run.counts.evaluations,
    run.counts.feasible,
  ];
  return parts.sort((a, b) => compareLexically(key(a), key(b)));
}

export function mergeParts(given: readonly Part[], destination: Destination): RunRecord {
  const { folder } = destination;
  // A run that evaluated every design already holds all that the others found.
  const whole = given.find(({ run }) => run.stoppedBy === 'exhausted');
  const parts = whole ? [whole] : given;
  const disjoint = parts.length === 1 || parts.some(isShard);
  const { study, studyFile, baseline, modelVersion } = parts[0].run;
  folder.startAfresh(study.name);
  const checkpointer = new Checkpointer(folder, { studyFile, study }, undefined);
  checkpointer.save({ kind: 'merge' }, undefined);

  const warnings = modelVersion === MODEL_VERSION ? [] : baselineWarnings(parts[0].run);
  let counts = parts.map(({ run }): Counts => run.counts).reduce(addCounts);
  const files = parts.map((part) => join(part.folder, FILES.evaluations));
  const lacking = files.find((file) => !existsSync(file));
  if (lacking && !disjoint)
    warnings.push(`${lacking} is missing, so a design that several runs evaluated counts for each.`);
  else if (!lacking && disjoint) folder.write(FILES.evaluations, concatenatedEvaluations(study, files));
  else if (!lacking) {
    const distinct = distinctEvaluations(study, files);
    counts = distinct.counts;
    folder.write(FILES.evaluations, distinct.text);
  }

  const designs = parts.flatMap(({ run }) => [
    ...run.front,
    ...run.nearest,
    ...(run.tooWide ?? []),
    ...(run.firstFailure ? [run.firstFailure] : []),
  ]);
  const kept = [...new Map(designs.map((design) => [design.genome.join(), design])).values()];
  const merged = conclude(
    destination,
    {
      modelVersion,
      kind: 'merge',
      studyFile,
      stoppedBy: whole || parts.some(isShard) ? 'exhausted' : 'merge',
      parts: given.map(({ run: { shard, seed, hypervolumeByGeneration } }) => ({
        shard,
        seed,
        hypervolumeByGeneration,
      })),
      timings: { totalS: sum(given.map(({ run }) => run.timings.totalS)) },
      study,
      baseline,
      warnings,
    },
    new Archive(study).add({ counts, kept }),
  );
  checkpointer.discard();
  return merged;
}

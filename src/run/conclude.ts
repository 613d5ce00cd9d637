/** Writes a finished run's files. */
import { InputError } from '../errors.js';
import { evaluateResolved } from '../loss/evaluate.js';
import { csvOf } from '../report/csv.js';
import { type Counts, RUN_FORMAT, type RunRecord } from '../report/run-record.js';
import { highlights, inStableOrder, stored } from '../study/ranking.js';
import { type Candidate, DesignSpace, type Evaluation, type StudyRecord } from '../study/record.js';
import { resolveDesign } from '../study/resolve.js';
import type { LoadedDesign } from '../study/types.js';
import { VERSION } from '../version.js';
import { FILES, type ResultsFolder } from './folder.js';

export interface Findings {
  readonly front: readonly Candidate[];
  readonly nearest: readonly Candidate[];
  readonly counts: Counts;
}

export function countStatuses(evaluations: readonly Evaluation[]): Counts {
  const counts = { evaluations: evaluations.length, feasible: 0, infeasible: 0, failed: 0 };
  for (const { status } of evaluations) counts[status]++;
  return counts;
}

function warningsAbout(label: string, design: LoadedDesign): string[] {
  try {
    return evaluateResolved(resolveDesign(design)).warnings.map((warning) => `${label}: ${warning}`);
  } catch (error) {
    if (error instanceof InputError) return error.problems.map((problem) => `${label}: ${problem}`);
    throw error;
  }
}

function runWarnings(study: StudyRecord, front: readonly Candidate[]): string[] {
  const { machine, operatingPoints, model } = study;
  const knee = highlights(study, front).at(-1);
  return [
    ...study.notes,
    ...warningsAbout('Baseline', { machine, operatingPoints, model }),
    ...(knee ? warningsAbout('Knee', new DesignSpace(study).design(knee.design.genome)) : []),
  ];
}

export type RunFacts = Omit<
  RunRecord,
  keyof typeof RUN_FORMAT | 'version' | 'counts' | 'front' | 'nearest' | 'warnings'
>;

export function conclude(folder: ResultsFolder, facts: RunFacts, findings: Findings): RunRecord {
  const front = inStableOrder(findings.front);
  const run: RunRecord = {
    ...RUN_FORMAT,
    version: VERSION,
    ...facts,
    counts: { ...findings.counts, front: front.length },
    warnings: runWarnings(facts.study, front),
    nearest: front.length === 0 ? findings.nearest.map(stored) : [],
    front: front.map(stored),
  };
  // One design to a line keeps the file both short and readable.
  const head = JSON.stringify({ ...run, front: undefined }, null, 2).slice(0, -2);
  folder.write(
    FILES.run,
    `${head},\n  "front": [${run.front.map((design) => `\n    ${JSON.stringify(design)}`).join(',')}\n  ]\n}\n`,
  );
  folder.write(FILES.front, csvOf(facts.study, front, { withStatus: false }));
  return run;
}

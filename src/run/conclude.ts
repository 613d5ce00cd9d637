/** Writes a finished run's files. */
import { InputError } from '../errors.js';
import { evaluateResolved } from '../loss/evaluate.js';
import { csvOf } from '../report/csv.js';
import { reportOf } from '../report/html.js';
import { RUN_FORMAT, type RunRecord } from '../report/run-record.js';
import { designLabel } from '../report/summary.js';
import { count } from '../report/table.js';
import { highlights, inStableOrder, stored } from '../study/ranking.js';
import { DesignSpace, type StudyRecord } from '../study/record.js';
import { resolveDesign } from '../study/resolve.js';
import type { LoadedDesign } from '../study/types.js';
import { VERSION } from '../version.js';
import { FILES, type ResultsFolder } from './folder.js';
import type { Findings } from './tally.js';

function warningsAbout(label: string, design: LoadedDesign): string[] {
  try {
    return evaluateResolved(resolveDesign(design)).warnings.map((warning) => `${label}: ${warning}`);
  } catch (error) {
    if (error instanceof InputError) return error.problems.map((problem) => `${label}: ${problem}`);
    throw error;
  }
}

function runWarnings(study: StudyRecord, { front, counts, firstFailure }: Findings): string[] {
  const { machine, operatingPoints, model } = study;
  const knee = highlights(study, front).at(-1);
  const failures = firstFailure && [
    `${count(counts.failed)} of the designs failed. The first, ${designLabel(study, firstFailure.genome)}: ${firstFailure.reason}`,
  ];
  return [
    ...study.notes,
    ...(failures ?? []),
    ...warningsAbout('Baseline', { machine, operatingPoints, model }),
    ...(knee ? warningsAbout('Knee', new DesignSpace(study).design(knee.design.genome)) : []),
  ];
}

/** Writes the files that follow from a run's record alone. */
export function publish(folder: ResultsFolder, run: RunRecord): RunRecord {
  folder.write(FILES.front, csvOf(run.study, run.front, { withStatus: false }));
  folder.write(FILES.report, reportOf(run));
  return run;
}

export type RunFacts = Omit<RunRecord, keyof typeof RUN_FORMAT | 'version' | keyof Findings>;

/** run.json is written last, so that it marks a folder whose other files are whole. */
export function conclude(folder: ResultsFolder, facts: RunFacts, findings: Findings): RunRecord {
  const { counts, nearest, firstFailure } = findings;
  const front = inStableOrder(findings.front);
  const run = publish(folder, {
    ...RUN_FORMAT,
    version: VERSION,
    ...facts,
    counts: { ...counts, front: front.length },
    warnings: [...facts.warnings, ...runWarnings(facts.study, { front, counts, nearest, firstFailure })],
    firstFailure: firstFailure && stored(firstFailure),
    nearest: front.length === 0 ? nearest.map(stored) : [],
    front: front.map(stored),
  });
  // One design to a line keeps the file both short and readable.
  const head = JSON.stringify({ ...run, front: undefined }, null, 2).slice(0, -2);
  folder.write(
    FILES.run,
    `${head},\n  "front": [${run.front.map((design) => `\n    ${JSON.stringify(design)}`).join(',')}\n  ]\n}\n`,
  );
  return run;
}

/** Writes a finished run's files. */
import { InputError } from '../errors.js';
import { evaluateResolved } from '../evaluate/evaluate.js';
import { MODEL_VERSION } from '../evaluate/model-version.js';
import { designLabel } from '../study/labels.js';
import { highlights, inStableOrder, stored } from '../study/ranking.js';
import { DesignSpace } from '../study/record.js';
import { resolveDesign } from '../study/resolve.js';
import type { LoadedDesign } from '../study/types.js';
import { count } from '../text/table.js';
import { VERSION } from '../version.js';
import type { Findings } from './archive.js';
import { csvOf } from './design-table.js';
import { FILES, type ResultsFolder } from './folder.js';
import { RUN_FORMAT, type RunRecord } from './run-record.js';

function warningsAbout(label: string, design: LoadedDesign): string[] {
  try {
    return evaluateResolved(resolveDesign(design)).warnings.map((warning) => `${label}: ${warning}`);
  } catch (error) {
    if (error instanceof InputError) return error.problems.map((problem) => `${label}: ${problem}`);
    throw error;
  }
}

const BASELINE_LABEL = 'Baseline';

/** What the model that computed a run said about its baseline. */
export function baselineWarnings({ warnings }: RunRecord): string[] {
  return warnings.filter((warning) => warning.startsWith(`${BASELINE_LABEL}: `));
}

function runWarnings({ study, modelVersion }: RunFacts, { front, counts, firstFailure }: Findings): string[] {
  const { machine, operatingPoints, model } = study;
  const knee = highlights(study, front).at(-1);
  const failures = firstFailure && [
    `${count(counts.failed)} of the designs failed. The first, ${designLabel(study, firstFailure.genome)}: ${firstFailure.reason}`,
  ];
  const recorded = [...study.notes, ...(failures ?? [])];
  // The model's warnings quote its figures, which have no place among those of another.
  if (modelVersion !== MODEL_VERSION) return recorded;
  return [
    ...recorded,
    ...warningsAbout(BASELINE_LABEL, { machine, operatingPoints, model }),
    ...(knee ? warningsAbout('Knee', new DesignSpace(study).design(knee.design.genome)) : []),
  ];
}

/** The files that present a run to its reader, by name. They follow from its record alone. */
export type Presenter = (run: RunRecord) => Record<string, string | Iterable<string | Uint8Array>>;

/** Where a run's files go, and what presents them. */
export interface Destination {
  readonly folder: ResultsFolder;
  readonly present: Presenter;
}

/** Writes the front and its presentation. */
export function publish({ folder, present }: Destination, run: RunRecord): RunRecord {
  folder.write(FILES.front, csvOf(run.study, run.front, { withStatus: false }));
  for (const [name, contents] of Object.entries(present(run))) folder.write(name, contents);
  return run;
}

export type RunFacts = Omit<RunRecord, keyof typeof RUN_FORMAT | 'version' | keyof Findings>;

/** run.json is written last, so that it marks a folder whose other files are whole. */
export function conclude({ folder, present }: Destination, facts: RunFacts, findings: Findings): RunRecord {
  const { counts, nearest, firstFailure } = findings;
  const front = inStableOrder(findings.front);
  const run: RunRecord = {
    ...RUN_FORMAT,
    version: VERSION,
    ...facts,
    counts: { ...counts, front: front.length },
    warnings: [...facts.warnings, ...runWarnings(facts, { front, counts, nearest, firstFailure })],
    firstFailure: firstFailure && stored(firstFailure),
    nearest: front.length === 0 ? nearest.map(stored) : [],
    front: front.map(stored),
  };
  publish({ folder, present }, run);
  // One design to a line keeps the file both short and readable.
  const head = JSON.stringify({ ...run, front: undefined }, null, 2).slice(0, -2);
  folder.write(
    FILES.run,
    `${head},\n  "front": [${run.front.map((design) => `\n    ${JSON.stringify(design)}`).join(',')}\n  ]\n}\n`,
  );
  return run;
}

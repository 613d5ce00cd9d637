/** Writes a finished run's files. */
import { MODEL_VERSION } from '../evaluate/model-version.js';
import { designLabel } from '../study/labels.js';
import { inStableOrder, stored } from '../study/ranking.js';
import type { Evaluation } from '../study/record.js';
import { count } from '../text/table.js';
import { VERSION } from '../version.js';
import type { Findings } from './archive.js';
import { csvOf } from './design-table.js';
import { FILES, type ResultsFolder } from './folder.js';
import { RUN_FORMAT, type RunRecord } from './run-record.js';
import { boundWarnings } from './shortlist/bounds.js';
import { shortlistOf } from './shortlist/choose.js';
import { shortlistCsv } from './shortlist/csv.js';
import { evaluateInFull } from './shortlist/full-evaluation.js';
import { widenedFront, widthWarnings } from './width-limit.js';

function failureWarnings({ study }: RunFacts, { counts, firstFailure }: Findings): string[] {
  if (!firstFailure) return [];
  const first = `${designLabel(study, firstFailure.genome)}: ${firstFailure.reason}`;
  return [`${count(counts.failed)} of the designs failed. The first, ${first}`];
}

/** One design to a line keeps the file both short and readable. */
function runJson({ tooWide = [], front, ...head }: RunRecord): string {
  const lines = (designs: readonly Evaluation[]): string =>
    `[${designs.map((design) => `\n    ${JSON.stringify(design)}`).join(',')}\n  ]`;
  return `${JSON.stringify(head, null, 2).slice(0, -2)},\n  "tooWide": ${lines(tooWide)},\n  "front": ${lines(front)}\n}\n`;
}

/** The files that present a run to its reader, by name. They follow from its record alone. */
export type Presenter = (run: RunRecord) => Record<string, string | Iterable<string | Uint8Array>>;

/** Where a run's files go, and what presents them. */
export interface Destination {
  readonly folder: ResultsFolder;
  readonly present: Presenter;
}

/** Writes the front, its shortlist and its presentation. */
export function publish({ folder, present }: Destination, run: RunRecord): RunRecord {
  folder.write(FILES.front, csvOf(run.study, run.front, { withStatus: false }));
  folder.write(FILES.shortlist, shortlistCsv(run));
  for (const [name, contents] of Object.entries(present(run))) folder.write(name, contents);
  return run;
}

export type RunFacts = Omit<RunRecord, keyof typeof RUN_FORMAT | 'version' | 'fullFigures' | keyof Findings>;

/** run.json is written last, so that it marks a folder whose other files are whole. */
export function conclude({ folder, present }: Destination, facts: RunFacts, findings: Findings): RunRecord {
  const { counts, nearest, firstFailure } = findings;
  const front = inStableOrder(findings.front);
  const { study } = facts;
  const shortlist = shortlistOf(study, front);
  const widened = widenedFront(front, findings.tooWide);
  // The present model's figures and warnings have no place among those of another.
  const full = facts.modelVersion === MODEL_VERSION ? evaluateInFull(study, shortlist) : undefined;
  // What one shard lacks, another may hold. Only the merge can tell.
  const limits =
    facts.stoppedBy === 'shard' ? [] : [...boundWarnings(study, shortlist), ...widthWarnings(study, front, widened)];
  const run: RunRecord = {
    ...RUN_FORMAT,
    version: VERSION,
    ...facts,
    counts: { ...counts, front: front.length },
    warnings: [
      ...facts.warnings,
      ...study.notes,
      ...failureWarnings(facts, findings),
      ...(full?.warnings ?? []),
      ...limits,
    ],
    fullFigures: full?.fullFigures,
    firstFailure: firstFailure && stored(firstFailure),
    nearest: front.length === 0 ? nearest.map(stored) : [],
    tooWide: widened.filter(({ status }) => status !== 'feasible').map(stored),
    front: front.map(stored),
  };
  publish({ folder, present }, run);
  folder.write(FILES.run, runJson(run));
  return run;
}

/** A run's closing words on the terminal. */
import type { RunRecord } from '../run/run-record.js';
import { leadOf, reasonOf, shortlistOf } from '../run/shortlist/choose.js';
import { valueAt } from '../study/field-problems.js';
import { targetsOf } from '../study/overrides.js';
import { DesignSpace, type Evaluation, LEADING_COLUMNS, type StudyRecord } from '../study/record.js';
import { resolveDesign } from '../study/resolve.js';
import { shellCommand } from '../text/shell.js';
import { type Cell, count, textTable } from '../text/table.js';
import { idealIronNotice } from './iron-text.js';
import { figureRows } from './shortlist-text.js';

/** The variables' values in the study's own machine. */
export function baselineLabels({ machine, operatingPoints, model, variables }: StudyRecord): Cell[] {
  const design = resolveDesign({ machine, operatingPoints, model });
  return Object.entries(variables).map(([path, variable]) => {
    const value = valueAt(design, targetsOf(path, design)[0]) ?? '–';
    const label = variable.kind === 'choice' ? variable.labels?.[variable.values.indexOf(value)] : undefined;
    return label ?? (typeof value === 'number' || typeof value === 'string' ? value : 'as given');
  });
}

/** One column for each design, since the names of variables are long. */
function comparison(study: StudyRecord, designs: readonly { label: string; design: Evaluation }[]): string {
  const space = new DesignSpace(study);
  const labels = designs.map(({ design }) => space.labels(design.genome));
  const columns = new Set([...LEADING_COLUMNS, ...study.objectives, ...study.constraints.map(({ column }) => column)]);
  return textTable([
    ['', ...designs.map(({ label }) => label)],
    ...space.axes.map(({ name }, i) => [name, ...labels.map((values) => values[i])]),
    ...[...columns].map((column) => [
      column,
      ...designs.map(({ design }) => design.values[study.columns.indexOf(column)] ?? '–'),
    ]),
    ['status', ...designs.map(({ design }) => design.status)],
  ]);
}

export function countsSentence({ counts }: RunRecord): string {
  const failed = counts.failed > 0 ? `, ${count(counts.failed)} failed` : '';
  return (
    `${count(counts.evaluations)} designs: ${count(counts.feasible)} feasible, ${count(counts.infeasible)} infeasible${failed}, ` +
    `${count(counts.front)} on the front.`
  );
}

/** Over the last tenth of a search, a gain in hypervolume above this share counts as rising. */
const RISING_SHARE = 5e-4;
const STOPS: Partial<Record<RunRecord['stoppedBy'], string>> = {
  stall: 'Stopped on a stall. ',
  time: 'Stopped at the time limit; --resume goes on. ',
};

/** How far the front can be trusted to be whole. */
export function completeness({
  stoppedBy,
  shard,
  parts = [],
  hypervolumeByGeneration: volumes = [],
}: RunRecord): string {
  if (stoppedBy === 'exhausted') return 'The space is exhausted: every design was evaluated, so the front is exact.';
  if (stoppedBy === 'shard')
    return `This is shard ${shard?.index}/${shard?.count} alone. \`optimise merge\` joins them all.`;
  if (stoppedBy === 'merge') return `This is the front of ${parts.length} runs together.`;
  const stop = STOPS[stoppedBy] ?? '';
  const recent = Math.ceil(volumes.length / 10);
  const [before = 0, last = 0] = [volumes.at(-1 - recent), volumes.at(-1)];
  const gain = last === 0 ? 0 : 1 - before / last;
  const amount = `${(100 * gain).toFixed(3)}% in the last ${recent === 1 ? 'generation' : `${recent} generations`}`;
  if (gain <= RISING_SHARE) return `${stop}The hypervolume has levelled off: it gained ${amount}.`;
  const more = stoppedBy === 'generations' ? ` Add --resume --generations ${2 * volumes.length} to go on.` : '';
  return `${stop}The hypervolume was still rising: it gained ${amount}.${more}`;
}

/** The reasons, and then a column for each design. A shard may have none. */
function shortlistText(run: RunRecord): string[] {
  const { study } = run;
  const entries = shortlistOf(study, run.front);
  if (entries.length === 0) return [];
  const space = new DesignSpace(study);
  const labels = [baselineLabels(study), ...entries.map(({ design }) => space.labels(design.genome))];
  return [
    '',
    'Shortlist, by rising cost. A design is known by its row in pareto.csv.',
    textTable(
      entries.map((entry) => [`  design ${entry.number}`, reasonOf(entry)]),
      2,
    ),
    '',
    textTable([
      ['design', 'baseline', ...entries.map(({ number }) => String(number))],
      ...space.axes.map(({ name }, i) => [name, ...labels.map((values) => values[i])]),
      ...figureRows(run, entries),
    ]),
  ];
}

/** How to order the shortlist's leading design. */
export function orderAdvice({ study, front, stoppedBy }: RunRecord, folder: string): string[] {
  const lead = leadOf(shortlistOf(study, front));
  if (!lead || stoppedBy === 'shard') return [];
  const command = ['optimise', 'order', folder.replace(/^-/, './-'), '--design', String(lead.number)];
  return [`For what a supplier needs: ${shellCommand(command)}`];
}

export function summaryOf(run: RunRecord): string {
  const { study, baseline } = run;
  const notice = idealIronNotice(study);
  return [
    `${study.name}: ${countsSentence(run)}`,
    completeness(run),
    ...shortlistText(run),
    ...(baseline.reason ? ['', `The baseline is ${baseline.status}: ${baseline.reason}`] : []),
    ...(notice ? ['', notice] : []),
  ].join('\n');
}

/** Why a run has no front. */
export function noFrontMessage(run: RunRecord): string {
  const designs = run.nearest.map((design, i) => ({ label: `nearest ${i + 1}`, design }));
  return [
    `${run.studyFile}: no design is feasible. ${countsSentence(run)}`,
    comparison(run.study, designs),
    '',
    ...designs.map(({ label, design }) => `${label}: ${design.reason}`),
    'Relax that limit, or widen the variables.',
  ].join('\n');
}

/** The shortlist as a table of text, with a column for each design, for the terminal and the page. */
import type { RunRecord } from '../run/run-record.js';
import { type Entry, LOSS_COLUMN } from '../run/shortlist/choose.js';
import { changePercent, CHANGES, figureOf, fullFigureNames, type Numbered } from '../run/shortlist/figures.js';
import { COST_COLUMN, LEADING_COLUMNS } from '../study/record.js';
import type { Cell } from '../text/table.js';

export const NONE = '–';

export function changeText(percent: number | undefined): string {
  if (percent === undefined) return NONE;
  const size = Math.abs(percent);
  if (size < 0.05) return '0%';
  // A loss that has all but gone must not read as none.
  const decimals = percent >= 100 ? 0 : percent < -99.9 ? 3 : 1;
  return `${percent < 0 ? '−' : '+'}${size.toFixed(decimals)}%`;
}

/** The figures that the shortlist shows, loss and cost first. */
export function shownFigures(run: RunRecord): string[] {
  const { objectives, constraints } = run.study;
  const goals = [...objectives, ...constraints.map(({ column }) => column)];
  return [...new Set([LOSS_COLUMN, COST_COLUMN, ...LEADING_COLUMNS, ...goals, ...fullFigureNames(run)])];
}

/** Each row has its name, the baseline's figure, and then each entry's. */
export function figureRows(run: RunRecord, entries: readonly Entry[]): Cell[][] {
  const designs: Numbered[] = [{ number: 0, design: run.baseline }, ...entries];
  const rows = shownFigures(run).flatMap((name) => [
    [name, ...designs.map((design) => figureOf(run, design, name) ?? NONE)],
    ...(CHANGES.has(name)
      ? [['  against the baseline', '', ...entries.map((entry) => changeText(changePercent(run, entry, name)))]]
      : []),
  ]);
  if (!entries.some(({ next }) => next)) return rows;
  return [
    ...rows,
    ['next step: to design', '', ...entries.map(({ next }) => String(next?.number ?? NONE))],
    ['  W saved per unit of cost', '', ...entries.map(({ next }) => next?.savedWPerCost ?? NONE)],
  ];
}

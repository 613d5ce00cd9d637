/** What the shortlist says of each design, in the terminal, the report and shortlist.csv alike. */
import { COST_COLUMN, type Evaluation } from '../../study/record.js';
import { FULL_FIGURES, type FullFigures, type RunRecord } from '../run-record.js';
import { LOSS_COLUMN } from './choose.js';

/** A design and its row in pareto.csv. The baseline has 0. */
export interface Numbered {
  readonly number: number;
  readonly design: Evaluation;
}

/** The figures that are compared with the baseline's, each with the name of its change. */
export const CHANGES = new Map([
  [LOSS_COLUMN, 'lossChangePercent'],
  [COST_COLUMN, 'costChangePercent'],
  ['peakSegmentLossW', 'peakSegmentLossChangePercent'],
]);

/** From the run's columns, or else from the design's full evaluation. */
export function figureOf(run: RunRecord, { number, design }: Numbered, name: string): number | undefined {
  return design.values[run.study.columns.indexOf(name)] ?? run.fullFigures?.[number]?.[name as keyof FullFigures];
}

/** The names of the figures that the full evaluation found for any design. */
export function fullFigureNames({ fullFigures = {} }: RunRecord): string[] {
  return FULL_FIGURES.filter((name) => Object.values(fullFigures).some((figures) => name in figures));
}

/** Undefined if the baseline has no such figure, or one of 0. */
export function changePercent(run: RunRecord, entry: Numbered, name: string): number | undefined {
  const from = figureOf(run, { number: 0, design: run.baseline }, name);
  const to = figureOf(run, entry, name);
  return from && to !== undefined ? (100 * (to - from)) / Math.abs(from) : undefined;
}

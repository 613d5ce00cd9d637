/** All that the page asks of the loss model. These run in model-worker.ts, so they take and return plain data. */
import { attempt } from '../../errors.js';
import { evaluateResolved, summarise } from '../../evaluate/evaluate.js';
import type { Result } from '../../evaluate/types.js';
import { resolveDesign } from '../../study/resolve.js';
import type { LoadedDesign } from '../../study/types.js';
import { crossSection } from '../section/cross-section.js';
import type { Tag } from '../section/markup.js';
import { fieldOf } from '../section/section-field.js';
import type { Subject } from '../section/side-panel.js';
import { cutInto, type GridCell } from './grid-cells.js';

/** A job cannot be interrupted, so the grid's cells come a few at a time. */
const SLICE_MS = 50;

/** Undefined if the design cannot be cut or fed so. */
function cellOf(design: LoadedDesign, [across, along]: readonly number[]): GridCell | undefined {
  const summary = attempt(() => summarise(resolveDesign(cutInto(design, across, along))));
  return summary && { totalLossW: summary.totalLossW, huangRatio: summary.huangRatio };
}

export const JOBS = {
  result: (design: LoadedDesign): Result => evaluateResolved(resolveDesign(design)),

  section: ({ subject, fineness }: { subject: Subject; fineness?: number }): Tag =>
    crossSection(subject, fieldOf(subject, fineness)),

  /** The cells of the first few `cuts`. */
  cells({ design, cuts }: { design: LoadedDesign; cuts: readonly number[][] }): (GridCell | undefined)[] {
    const end = performance.now() + SLICE_MS;
    const cells: (GridCell | undefined)[] = [];
    while (cells.length < cuts.length && performance.now() < end) cells.push(cellOf(design, cuts[cells.length]));
    return cells;
  },
};

export type Jobs = typeof JOBS;

export interface Request {
  readonly job: keyof Jobs;
  readonly input: unknown;
}

export type Reply = { readonly output: unknown } | { readonly problems: readonly string[] };

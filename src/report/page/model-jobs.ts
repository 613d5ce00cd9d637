/** All that the page asks of the loss model. These run in model-worker.ts, so they take and return plain data. */
import { attempt } from '../../errors.js';
import { evaluateResolved, summarise } from '../../evaluate/evaluate.js';
import type { PointResult, Result } from '../../evaluate/types.js';
import type { Machine } from '../../machine/types.js';
import { resolveDesign } from '../../study/resolve.js';
import type { LoadedDesign } from '../../study/types.js';
import { demagnetisationMargin } from '../../survival/demagnetisation.js';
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
  if (!summary) return undefined;
  const { totalLossW, peakSegmentLossW, torqueNm, huangRatio } = summary;
  return { totalLossW, peakSegmentLossW, torqueNm, huangRatio };
}

export interface Solved {
  readonly result: Result;
  /** For each operating point, the demagnetisation margin of each piece of its `segmentLossW`, T. */
  readonly marginsT: readonly (readonly number[] | undefined)[];
}

function pieceMargins({ magnet }: Machine, point: PointResult): number[] | undefined {
  const { segmentLeastFluxDensityT, segmentTemperatureC, magnetTemperatureC = magnet.temperatureC } = point;
  const asSolved = { ...magnet, temperatureC: magnetTemperatureC };
  return segmentLeastFluxDensityT?.map((least, piece) =>
    demagnetisationMargin(asSolved, [least], segmentTemperatureC?.slice(piece)),
  );
}

export const JOBS = {
  result(design: LoadedDesign): Solved {
    const result = evaluateResolved(resolveDesign(design));
    return { result, marginsT: result.operatingPoints.map((point) => pieceMargins(result.machine, point)) };
  },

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

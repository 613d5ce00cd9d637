/** The ways of cutting one design's magnets that the grid shows. */
import { range } from '../../math/numbers.js';
import type { Variable } from '../../search/variables.js';
import { withField } from '../../study/overrides.js';
import type { LoadedDesign } from '../../study/types.js';

/** The figures that the table of cuts can show. */
export const CUT_FIGURES = ['totalLossW', 'peakSegmentLossW', 'torqueNm'] as const;
export type CutFigure = (typeof CUT_FIGURES)[number];

export type GridCell = Readonly<Record<CutFigure | 'huangRatio', number>>;

const MOST_COUNTS = 25;
const USUAL_COUNTS = 12;

/** The counts that a variable spans, or some around the design's own. That one is always among them. */
export function countsFor(variable: Variable | undefined, own: number): number[] {
  let counts: number[];
  if (variable?.kind === 'choice') {
    counts = variable.values.filter((value) => typeof value === 'number').slice(0, MOST_COUNTS);
  } else {
    const { min, max } = variable ?? { min: 1, max: Math.max(USUAL_COUNTS, 2 * own) };
    const steps = Math.min(MOST_COUNTS - 1, Math.max(1, Math.ceil(max - min)));
    counts = range(steps + 1).map((i) => Math.round(min + ((max - min) * i) / steps));
  }
  return [...new Set([...counts, own])].sort((a, b) => a - b);
}

export function cutInto(design: LoadedDesign, across: number, along: number): LoadedDesign {
  const cut = withField(design, ['machine', 'magnet', 'circumferentialSegments'], across);
  return withField(cut, ['machine', 'magnet', 'axialSegments'], along);
}

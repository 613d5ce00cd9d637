/** One row of `optimise validate`: a published or independent figure beside ours. */
export interface Finding {
  /** Such as "Wang 2010". */
  readonly source: string;
  /** A few words, with the unit, such as "Table III, piece N1, W/m". */
  readonly quantity: string;
  readonly theirs: number;
  readonly ours: number;
  /** How near ours must be, as a share of theirs; or that theirs is an upper or a lower bound. */
  readonly expected: number | 'below' | 'above';
  /** Why the source cannot be matched from what it prints. Such a row is no miss while it keeps its `gapSize`. */
  readonly gap?: string;
  /** The stated size of the gap: ours over theirs, less 1. */
  readonly gapSize?: number;
}

export type Verdict = 'ok' | 'gap' | 'MISS';

/** A gap may drift by a tenth of its stated size, and by no more than 2% of our figure. */
export function gapTolerance(gapSize: number): number {
  return Math.min(0.1 * Math.abs(gapSize), 0.02 * (1 + gapSize));
}

export function verdictOf({ theirs, ours, expected, gap, gapSize }: Finding): Verdict {
  if (!Number.isFinite(ours)) return 'MISS';
  // A gap that closes has changed as much as one that widens, and its reason no longer holds.
  if (gap !== undefined && gapSize !== undefined)
    return Math.abs(ours / theirs - 1 - gapSize) <= gapTolerance(gapSize) ? 'gap' : 'MISS';
  const near = typeof expected === 'number' && Math.abs(ours - theirs) <= expected * Math.abs(theirs);
  return near || (expected === 'below' && ours < theirs) || (expected === 'above' && ours > theirs) ? 'ok' : 'MISS';
}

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
  /** Why the paper cannot be matched from what it prints. Such a row is shown, and is not a miss. */
  readonly gap?: string;
}

export type Verdict = 'ok' | 'gap' | 'MISS';

export function verdictOf({ theirs, ours, expected, gap }: Finding): Verdict {
  if (!Number.isFinite(ours)) return 'MISS';
  const near = typeof expected === 'number' && Math.abs(ours - theirs) <= expected * Math.abs(theirs);
  if (near || (expected === 'below' && ours < theirs) || (expected === 'above' && ours > theirs)) return 'ok';
  return gap === undefined ? 'MISS' : 'gap';
}

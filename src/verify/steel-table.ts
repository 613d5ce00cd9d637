/** The stack's H(B) as a table that is fine enough for GetDP to interpolate linearly. */
import { bhCurveOf } from '../machine/steels.js';
import type { Iron } from '../machine/types.js';
import { MU0 } from '../math/constants.js';
import { range } from '../math/numbers.js';

const ROWS = 150;

/** Rows of [B, H], on a monotone cubic through the sheet's points (Fritsch and Butland 1984), then with slope μ₀. */
export function steelTable(iron: Iron): [number, number][] {
  const points = bhCurveOf(iron);
  const h = points.map(([strength]) => strength);
  const b = points.map(([strength, density]) => MU0 * strength + iron.stackingFactor * (density - MU0 * strength));
  const spans = points.length - 1;
  const width = (span: number): number => b[span + 1] - b[span];
  const chord = (span: number): number => (h[span + 1] - h[span]) / width(span);
  const slope = (point: number): number => {
    if (point === 0 || point === spans) return chord(Math.min(point, spans - 1));
    const share = (1 + width(point) / (width(point - 1) + width(point))) / 3;
    return 1 / (share / chord(point - 1) + (1 - share) / chord(point));
  };
  const rowsInSpan = Math.ceil(ROWS / spans);
  const rows = range(spans).flatMap((span) =>
    range(rowsInSpan).map((row): [number, number] => {
      const t = row / rowsInSpan;
      const bow = (1 - t) * (slope(span) - chord(span)) - t * (slope(span + 1) - chord(span));
      return [b[span] + t * width(span), h[span] + t * width(span) * (chord(span) + (1 - t) * bow)];
    }),
  );
  return [...rows, [b[spans], h[spans]], [b[spans] + 1, h[spans] + 1 / MU0]];
}

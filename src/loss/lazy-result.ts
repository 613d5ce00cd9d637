import { evaluateResolved, summarise } from './evaluate.js';
import type { Design, PointResult, Result } from './types.js';

const POINT_DETAILS = ['harmonics', 'rotorHarmonics', 'radialSourceLossW', 'tangentialSourceLossW'] as const;

/** A result for a search's goals. It has every field, but computes the costly ones only if a goal reads them. */
export function lazyResult(design: Design): Result {
  const summary = summarise(design);
  let whole: Result | undefined;
  const complete = (): Result => (whole ??= evaluateResolved(design));
  let points: PointResult[] | undefined;
  const withDetails = (figures: object, index: number): PointResult => {
    for (const field of POINT_DETAILS) {
      Object.defineProperty(figures, field, { enumerable: true, get: () => complete().operatingPoints[index][field] });
    }
    return figures as PointResult;
  };
  return {
    ...summary,
    get operatingPoints() {
      return (points ??= summary.operatingPoints.map(withDetails));
    },
    get warnings() {
      return complete().warnings;
    },
  };
}

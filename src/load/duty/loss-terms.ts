/** The terms of which any design's loss is nearly a sum. Points that keep their means keep every design's loss. */
import { RADIANS_PER_DEGREE } from '../../math/constants.js';
import { power, sum } from '../../math/numbers.js';
import type { OperatingPoint } from '../../supply/types.js';
import type { Figures } from './survey.js';

/** Pairs of a term's value and how much its mean matters. */
function termsOf({ speedRpm, inverter, torqueNm }: OperatingPoint, figures: Figures): [number, number][] {
  const { totalLossW, currentPeakA: current, currentAngleDeg, modulationIndex = 0 } = figures;
  const angle = currentAngleDeg * RADIANS_PER_DEGREE;
  const terms: [number, number][] = [
    [1, 30],
    [totalLossW, 10],
  ];
  // Loss is a quadratic form in the magnets' field and the current. It rises as speed², or slower once screened.
  for (const [exponent, care] of [
    [2, 1],
    [1.5, 0.5],
    [1, 0.15],
  ]) {
    const rise = power(speedRpm, exponent);
    terms.push([rise, care], [rise * current ** 2, care]);
    terms.push([rise * current * Math.sin(angle), care / 4], [rise * current * Math.cos(angle), care / 20]);
  }
  // At a given torque, the eddy currents' drag adds to the current when motoring and takes from it when generating.
  const drag = torqueNm === undefined ? 0 : power(current, 3) * Math.cos(angle);
  terms.push(
    [speedRpm ** 2 * drag, 0.15],
    [power(speedRpm, 3) * drag, 0.15],
    [power(speedRpm, 3) * current ** 2, 0.15],
  );
  // The ripple's loss goes as the DC link's square times a polynomial in the modulation index.
  for (const exponent of [1, 2, 3, 4]) {
    const ripple = inverter ? inverter.dcLinkV ** 2 * power(modulationIndex, exponent) : 0;
    terms.push([ripple, 0.5], [ripple / (inverter?.switchingHz ?? 1), 0.5]);
  }
  return terms;
}

/** One vector for each point, and their weighted mean. Each term is scaled by its mean size. */
export function lossTerms(
  points: readonly OperatingPoint[],
  figures: readonly Figures[],
): { vectors: Float64Array[]; mean: Float64Array } {
  const terms = points.map((point, row) => termsOf(point, figures[row]));
  const total = sum(points.map((point) => point.weight));
  const meanOf = (read: (row: number) => number): number =>
    sum(points.map((point, row) => point.weight * read(row))) / total;
  const scales = terms[0].map(([, care], k) => {
    const size = meanOf((row) => Math.abs(terms[row][k][0]));
    return size > 0 ? care / size : 0;
  });
  const vectors = terms.map((row) => Float64Array.from(row, ([value], k) => value * scales[k]));
  return { vectors, mean: Float64Array.from(scales, (_, k) => meanOf((row) => vectors[row][k])) };
}

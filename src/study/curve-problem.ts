/** Whether points can be a steel's magnetisation curve, and if not, what was most likely typed instead. */
import { rounded } from '../errors.js';
import type { BhCurve } from '../machine/types.js';
import { MU0 } from '../math/constants.js';

/** Cobalt iron, the strongest soft material, saturates at 2.4 T. */
const MOST_POLARISATION_T = 2.6;
const MOST_RELATIVE_PERMEABILITY = 1e5;
/** A curve whose slopes differ by no more than this factor is a deliberately linear material. */
const STRAIGHT = 3;
/** A curve that ends this much steeper than its flattest part bends the wrong way. */
const UPTURN = 4;
/** Saturated steel has the slope μ₀. Rounded tables fall a little short of it. */
const LEAST_FINAL_SLOPE = 0.75 * MU0;

/** The cures differ between points in a study and columns in a file. */
export interface CurveWording {
  readonly place: (index: number) => string;
  readonly order: string;
  readonly fieldUnit: string;
  readonly fluxUnit: string;
  readonly polarisation: string;
}

const AS_POINTS: CurveWording = {
  place: (index) => `index ${index}`,
  order: 'Write each point as [H in A/m, B in T].',
  fieldUnit: 'Give H in A/m: 1 kA/m is 1000 A/m, and 1 Oe is 79.58 A/m.',
  fluxUnit: 'Give B in tesla: 1 T is 1000 mT, 10 kG or 10000 gauss.',
  polarisation: 'Give B = J + μ0·H, or name a CSV whose column is headed J (T).',
};

const pointText = ([field, flux]: BhCurve[number]): string => `[${rounded(field, 6)}, ${rounded(flux, 6)}]`;
const slope = (from: BhCurve[number], to: BhCurve[number]): number => (to[1] - from[1]) / (to[0] - from[0]);

function orderProblem(curve: BhCurve, { place }: CurveWording): string | false {
  if (curve.length < 2) return 'needs at least two points. Give [0, 0] and the points above it.';
  if (curve[0][0] !== 0 || curve[0][1] !== 0)
    return `starts at ${pointText(curve[0])}, and must start at [0, 0]. Give the first magnetisation curve, from the origin.`;
  const stall = curve.findIndex(([field, flux], i) => i > 0 && !(field > curve[i - 1][0] && flux > curve[i - 1][1]));
  return (
    stall > 0 &&
    `has ${pointText(curve[stall])} after ${pointText(curve[stall - 1])}, at ${place(stall)}, but H and B must both ` +
      'rise from each point to the next. Correct or remove that point.'
  );
}

function unitProblem(curve: BhCurve, wording: CurveWording): string | false {
  const slopes = curve.slice(1).map((point, i) => slope(curve[i], point));
  const [flattest, steepest] = [Math.min(...slopes), Math.max(...slopes)];
  const last = curve[curve.length - 1];
  if (steepest < LEAST_FINAL_SLOPE)
    return `reaches only ${pointText(last)}, which is less flux than air would carry. ${wording.fieldUnit}`;
  if (steepest <= STRAIGHT * flattest) return false;

  // Steel also grows steeper at first, but only well below saturation.
  const isFoot = last[1] < MOST_POLARISATION_T && last[0] > MOST_POLARISATION_T;
  if (slopes[slopes.length - 1] > UPTURN * flattest && !isFoot)
    return `grows steeper up to ${pointText(last)} and never saturates, so its columns look swapped. ${wording.order}`;

  const polarisation = Math.max(...curve.map(([field, flux]) => flux - MU0 * field));
  if (polarisation > MOST_POLARISATION_T) {
    const unit = polarisation > 3000 ? 'gauss' : polarisation > 30 ? 'mT' : 'kG';
    return `reaches B = ${rounded(last[1], 6)}, but no steel saturates above ${MOST_POLARISATION_T} T, so the unit may be ${unit}. ${wording.fluxUnit}`;
  }
  const permeability = Math.max(...curve.slice(1).map(([field, flux]) => flux / (MU0 * field)));
  if (permeability > MOST_RELATIVE_PERMEABILITY) {
    return (
      `has a relative permeability of ${rounded(permeability, 2)}, beyond any electrical steel's, ` +
      `so the unit of H may be kA/m, A/cm or Oe. ${wording.fieldUnit}`
    );
  }
  // The last fifth of the range is long enough for the rounding of close points not to matter.
  const finalSlope = slope(curve.findLast(([field]) => field <= 0.8 * last[0]) ?? curve[0], last);
  return (
    finalSlope < LEAST_FINAL_SLOPE &&
    `ends with ${rounded(finalSlope / MU0, 2)} times the slope of free space, so it looks like polarisation J. ` +
      wording.polarisation
  );
}

/** The text is to follow the name of the curve's field or file. */
export function curveProblem(curve: BhCurve, wording = AS_POINTS): string | false {
  return orderProblem(curve, wording) || unitProblem(curve, wording);
}

/** A six-pulse bridge as a machine's load: which harmonics it draws, and how long it takes to commutate. */
import { InputError, rounded } from '../errors.js';
import type { Line } from '../field/source.js';
import { abs, type Complex, mul, scale } from '../math/complex.js';
import { RADIANS_PER_DEGREE } from '../math/constants.js';
import { bridgeCurrent } from '../papers/bridge-current.js';
import { connectionRatio, connectionTurn } from './connection.js';
import { harmonicLine } from './harmonics.js';
import type { Lines, Rectifier, Terminals } from './types.js';

/** The overlap that sizes the series when none is given, degrees. */
const SHORT_OVERLAP_DEG = 5;

/** Orders 5, 7, 11, 13, … Sharp edges hold loss up to high orders, so a short overlap takes more of them. */
export function rectifierLines(
  { overlapDeg = SHORT_OVERLAP_DEG }: Pick<Rectifier, 'overlapDeg'>,
  electricalHz: number,
): Line[] {
  const lines: Line[] = [];
  for (let pulse = 6; pulse <= (overlapDeg < 15 ? 900 : 450); pulse += 6) {
    for (const sequence of [-1, 1]) {
      const order = pulse + sequence;
      const peakA = Math.min(1, 2 / (order * overlapDeg * RADIANS_PER_DEGREE)) / order;
      lines.push(harmonicLine({ order, sequence, peakA }, electricalHz));
    }
  }
  return lines;
}

/** The overlap, radians, that the back-EMF needs to move the current through the machine's inductance at orders 5 and 7. */
function naturalOverlap(rectifier: Rectifier, { firstLine, winding }: Lines, terminals: Terminals): number {
  const { dcCurrentA, firingAngleDeg = 0, extraInductanceH = 0 } = rectifier;
  const firingAngle = firingAngleDeg * RADIANS_PER_DEGREE;
  const inductance =
    (terminals.inductance(firstLine).re + terminals.inductance(firstLine + 1).re) / 2 + extraInductanceH;
  const fallPerAmpere = (2 * inductance) / (Math.sqrt(3) * connectionRatio(winding) * abs(terminals.magnetLinkage));
  const mostCurrent = (Math.cos(firingAngle) - Math.cos(Math.min(Math.PI, firingAngle + Math.PI / 3))) / fallPerAmpere;
  if (!(dcCurrentA < mostCurrent)) {
    throw new InputError(
      `rectifier.dcCurrentA is ${dcCurrentA}, but the machine commutates only ${rounded(mostCurrent)} A within 60°. Lower it.`,
    );
  }
  return Math.max(0, Math.acos(Math.cos(firingAngle) - fallPerAmpere * dcCurrentA) - firingAngle);
}

/** The fundamental, and the currents of the lines from `firstLine` on. */
export function rectifierCurrents(
  rectifier: Rectifier,
  supplied: Lines,
  terminals: Terminals,
): { fundamental: Complex; harmonics: Complex[]; overlapDeg: number } {
  const { lines, firstLine, winding } = supplied;
  const overlapDeg = rectifier.overlapDeg ?? naturalOverlap(rectifier, supplied, terminals) / RADIANS_PER_DEGREE;
  const firingAngle = (rectifier.firingAngleDeg ?? 0) * RADIANS_PER_DEGREE;
  const current = ({ order, sequence }: Line): Complex =>
    scale(
      mul(bridgeCurrent(order, firingAngle, overlapDeg * RADIANS_PER_DEGREE), connectionTurn(winding, order, sequence)),
      rectifier.dcCurrentA / connectionRatio(winding),
    );
  return { fundamental: current(lines[0]), harmonics: lines.slice(firstLine).map(current), overlapDeg };
}

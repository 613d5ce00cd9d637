/** Supplies that switch six times a period, and that may set the fundamental themselves: six steps and block currents. */
import type { Line } from '../field/source.js';
import type { Winding } from '../machine/winding.js';
import { abs, arg, type Complex, polar } from '../math/complex.js';
import { RADIANS_PER_DEGREE } from '../math/constants.js';
import { blockFundamental } from './block-current.js';
import { circuitOf, type Feed, feedPoint } from './feed.js';
import { currentUnder, loadAngleFor, SIX_STEP_INDEX, sixStepGain } from './six-step.js';
import type { OperatingPoint, Terminals } from './types.js';

/** The currents of a point under any supply. */
export function feedSupply(
  point: OperatingPoint,
  lines: readonly Line[],
  winding: Winding,
  terminals: Terminals,
): Feed {
  const { sixStep, blockCurrent: block } = point;
  if (block?.dcCurrentA !== undefined) {
    const currentPeakA = blockFundamental(block, block.dcCurrentA, winding);
    return feedPoint({ ...point, currentPeakA }, lines, winding, terminals);
  }
  if (!sixStep) return feedPoint(point, lines, winding, terminals);

  const { dcLinkV, voltageAngleDeg } = sixStep;
  if (dcLinkV === undefined) {
    const feed = feedPoint(point, lines, winding, terminals);
    return { ...feed, modulationIndex: SIX_STEP_INDEX, dcLinkV: feed.voltagePeakV / sixStepGain(winding) };
  }

  const circuit = circuitOf(point, lines, winding, terminals);
  const voltagePeakV = dcLinkV * sixStepGain(winding);
  const currentsAt = (angle: number): Complex[] =>
    circuit.currentsAt(currentUnder(polar(voltagePeakV, angle), circuit.voltageAt));
  const loadAt = (angle: number): { torque: number; current: number } => {
    const currents = currentsAt(angle);
    return { torque: terminals.torque(currents), current: abs(currents[0]) };
  };
  const currents = currentsAt(
    voltageAngleDeg === undefined
      ? loadAngleFor(point.torqueNm as number, sixStep, loadAt)
      : voltageAngleDeg * RADIANS_PER_DEGREE,
  );
  return {
    currents,
    currentPeakA: abs(currents[0]),
    currentAngleDeg: arg(currents[0]) / RADIANS_PER_DEGREE,
    voltagePeakV,
    modulationIndex: SIX_STEP_INDEX,
    dcLinkV,
  };
}

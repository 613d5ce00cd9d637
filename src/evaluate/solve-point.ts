import { largest, sum } from '../math/numbers.js';
import { skinDepth } from '../papers/skin-depth.js';
import { type Feed, feedPoint } from '../supply/feed.js';
import type { OperatingPoint } from '../supply/types.js';
import { type Assembly, electricalHzOf } from './assembly.js';
import { huangFrequency } from './huang-ratio.js';
import { type Excitation, PointField } from './point-field.js';
import type { PointResult } from './types.js';

/** The parts of a point's result that cost more than the search needs. */
export type PointDetail = Pick<
  PointResult,
  'harmonics' | 'rotorHarmonics' | 'radialSourceLossW' | 'tangentialSourceLossW'
>;

export interface PointSolution {
  readonly field: PointField;
  readonly feed: Feed;
  readonly excitation: Excitation;
  /** Counts from the pole whose axis is at the plan's `poleAngle`. */
  readonly hottestPole: number;
  readonly figures: Omit<PointResult, keyof PointDetail>;
}

const CM3_PER_M3 = 1e6;

export function solvePoint(assembly: Assembly, point: OperatingPoint): PointSolution {
  const { machine, rotor } = assembly;
  const field = new PointField(assembly, point);
  const { plan } = field;
  const feed = feedPoint(point, plan.lines, plan.stator.winding, field);
  const excitation = field.excite(feed.currents);
  const { places } = excitation;

  const peakSegmentLossW = largest(places);
  const meanPieceLoss = sum(places) / places.length;
  const magnetLossW = meanPieceLoss * machine.poles * rotor.piecesAcross * rotor.piecesAlong;
  const totalLossW = magnetLossW + excitation.sleeveLoss + excitation.hubLoss;
  if (!Number.isFinite(totalLossW + excitation.torque)) throw new Error('The loss model gave no finite result.');
  const hottestPole = Math.floor(places.indexOf(peakSegmentLossW) / rotor.piecesAcross);
  const segmentLossW: number[] = [];
  for (let piece = 0; piece < rotor.piecesAcross; piece++) {
    // Truncated interference can leave a nearly cold piece a hair below zero.
    segmentLossW.push(Math.max(0, places[hottestPole * rotor.piecesAcross + piece]));
  }
  const huangFrequencyHz = huangFrequency(plan.tones, field.toneLosses, meanPieceLoss);
  const twoDepths = 2 * skinDepth(machine.magnet, huangFrequencyHz);
  const figures = {
    totalLossW,
    magnetLossW,
    sleeveLossW: excitation.sleeveLoss,
    hubLossW: excitation.hubLoss,
    peakSegmentLossW,
    peakLossDensityWPerCm3: peakSegmentLossW / (rotor.pieceWidth * rotor.pieceLength * rotor.thickness * CM3_PER_M3),
    peakOverMean: meanPieceLoss === 0 ? 1 : peakSegmentLossW / meanPieceLoss,
    huangRatio: rotor.pieceWidth / twoDepths,
    huangAxialRatio: rotor.pieceLength / twoDepths,
    huangFrequencyHz,
    torqueNm: excitation.torque,
    speedRpm: point.speedRpm,
    electricalFrequencyHz: electricalHzOf(assembly, point),
    currentPeakA: feed.currentPeakA,
    currentAngleDeg: feed.currentAngleDeg,
    voltagePeakV: feed.voltagePeakV,
    modulationIndex: feed.modulationIndex,
    overlapDeg: feed.overlapDeg,
    toothFluxDensityT: excitation.toothFluxDensity,
    segmentLossW,
  };
  return { field, feed, excitation, hottestPole, figures };
}

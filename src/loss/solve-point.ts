import { largest, sum } from '../math/numbers.js';
import { type Feed, feedPoint } from '../supply/feed.js';
import type { OperatingPoint } from '../supply/types.js';
import { assemblePoint, type Assembly } from './assembly.js';
import { huangFrequency, skinDepth } from './huang-ratio.js';
import { type PieceLosses, pieceLosses } from './piece-loss.js';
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
  readonly pieces: PieceLosses;
  /** Counts from the pole whose axis is at the plan's `poleAngle`. */
  readonly hottestPole: number;
  readonly figures: Omit<PointResult, keyof PointDetail>;
}

const CM3_PER_M3 = 1e6;

export function solvePoint(assembly: Assembly, point: OperatingPoint): PointSolution {
  const { machine, rotor } = assembly;
  const parts = assemblePoint(assembly, point);
  const field = new PointField(assembly, parts);
  const feed = feedPoint(point, parts.plan.lines, parts.plan.stator.winding, field);
  const excitation = field.excite(feed.currents);
  const pieces = pieceLosses(field, excitation, parts.response);

  const peakSegmentLossW = largest(pieces.places);
  const meanPieceLoss = sum(pieces.places) / pieces.places.length;
  const magnetLossW = meanPieceLoss * machine.poles * rotor.piecesAcross * rotor.piecesAlong;
  const totalLossW = magnetLossW + excitation.sleeveLoss + excitation.hubLoss;
  if (!Number.isFinite(totalLossW + excitation.torque)) throw new Error('The loss model gave no finite result.');
  const hottestPole = Math.floor(pieces.places.indexOf(peakSegmentLossW) / rotor.piecesAcross);
  const segmentLossW: number[] = [];
  for (let piece = 0; piece < rotor.piecesAcross; piece++) {
    // Truncated interference can leave a nearly cold piece a hair below zero.
    segmentLossW.push(Math.max(0, pieces.places[hottestPole * rotor.piecesAcross + piece]));
  }
  const huangFrequencyHz = huangFrequency(parts.plan.tones, pieces.tones);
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
    torqueNm: excitation.torque + pieces.torque,
    speedRpm: point.speedRpm,
    electricalFrequencyHz: parts.electricalHz,
    currentPeakA: feed.currentPeakA,
    currentAngleDeg: feed.currentAngleDeg,
    voltagePeakV: feed.voltagePeakV,
    modulationIndex: feed.modulationIndex,
    overlapDeg: feed.overlapDeg,
    toothFluxDensityT: excitation.toothFluxDensity,
    segmentLossW,
  };
  return { field, feed, excitation, pieces, hottestPole, figures };
}

import type { RotorLosses } from '../eddy/rotor-response.js';
import type { Excitation } from '../field/source.js';
import { largest, sum } from '../math/numbers.js';
import { skinDepth } from '../papers/skin-depth.js';
import { type Feed, feedPoint } from '../supply/feed.js';
import type { OperatingPoint } from '../supply/types.js';
import { type Assembly, electricalHzOf } from './assembly.js';
import { huangFrequency } from './huang-ratio.js';
import { PointField } from './point-field.js';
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
  readonly losses: RotorLosses;
  /** The pole and the row that `segmentLossW` describes. Poles count from the north pole at θ = 0. */
  readonly hottestPole: number;
  readonly hottestRow: number;
  readonly figures: Omit<PointResult, keyof PointDetail>;
}

const CM3_PER_M3 = 1e6;

const indexOfLargest = (values: readonly number[]): number => values.indexOf(largest(values));

export function solvePoint(assembly: Assembly, point: OperatingPoint): PointSolution {
  const { machine, rotor, winding } = assembly;
  const field = new PointField(assembly, point);
  const feed = feedPoint(point, field.lines, winding, field);
  const excitation = field.loaded.excite(feed.currents);
  const losses = field.response.losses(excitation);
  const totalLossW = losses.magnets + losses.sleeve + losses.hub;
  const torqueNm = excitation.torque + losses.interferenceTorque;
  if (!Number.isFinite(totalLossW + torqueNm)) throw new Error('The loss model gave no finite result.');

  const poles = losses.pieces;
  const polePeaks = poles.map((rows) => largest(rows.map(largest)));
  const hottestPole = indexOfLargest(polePeaks);
  const peakSegmentLossW = polePeaks[hottestPole];
  const rowMeans = poles[0].map(
    (_, row) => sum(poles.map((rows) => sum(rows[row]))) / (poles.length * rotor.piecesAcross),
  );
  const hottestRow = indexOfLargest(rowMeans);

  const meanPieceLoss = losses.magnets / (machine.poles * rotor.piecesAcross * rotor.piecesAlong);
  const huangFrequencyHz = huangFrequency(field.response.plan.spectrum.frequencies, losses.byHarmonic, losses.magnets);
  const twoDepths = 2 * skinDepth(machine.magnet, huangFrequencyHz);
  const figures = {
    totalLossW,
    magnetLossW: losses.magnets,
    sleeveLossW: losses.sleeve,
    hubLossW: losses.hub,
    peakSegmentLossW,
    peakLossDensityWPerCm3: peakSegmentLossW / (rotor.pieceWidth * rotor.pieceLength * rotor.thickness * CM3_PER_M3),
    peakOverMean: meanPieceLoss === 0 ? 1 : peakSegmentLossW / meanPieceLoss,
    huangRatio: rotor.pieceWidth / twoDepths,
    huangAxialRatio: rotor.pieceLength / twoDepths,
    huangFrequencyHz,
    torqueNm,
    speedRpm: point.speedRpm,
    electricalFrequencyHz: electricalHzOf(assembly, point),
    currentPeakA: feed.currentPeakA,
    currentAngleDeg: feed.currentAngleDeg,
    voltagePeakV: feed.voltagePeakV,
    modulationIndex: feed.modulationIndex,
    overlapDeg: feed.overlapDeg,
    toothFluxDensityT: excitation.toothFluxDensity,
    segmentLossW: poles[hottestPole][hottestRow],
    rowLossW: rowMeans,
    pieceLossW: poles[hottestPole],
  };
  return { field, feed, excitation, losses, hottestPole, hottestRow, figures };
}

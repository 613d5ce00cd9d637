import type { RotorLosses } from '../eddy/rotor-response.js';
import type { Excitation } from '../field/source.js';
import { pieceAreas } from '../machine/blanks.js';
import { isOnePiece } from '../machine/cylinder.js';
import { largest, range, sum } from '../math/numbers.js';
import { skinDepth } from '../papers/skin-depth.js';
import type { Feed } from '../supply/feed.js';
import type { OperatingPoint } from '../supply/types.js';
import { steadyState } from '../survival/steady-state.js';
import { rotorTemperatures } from '../survival/temperature.js';
import { type Assembly, electricalHzOf } from './assembly.js';
import { huangFrequency } from './huang-ratio.js';
import type { PointField } from './point-field.js';
import { settle } from './settle.js';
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

/** A ring is one piece, so it loses what all its poles do. */
function wholeRing(poles: readonly number[][][], count: number): number[][][] {
  return [poles[0].map((_, row) => [(count * sum(poles.map((rows) => rows[row][0]))) / poles.length])];
}

/** Only a loaf's pieces differ in size. */
function volumeOfHottest({ blanks, rotor }: Assembly, rows: readonly number[][], peak: number): number {
  const place = (rows.find((row) => row.includes(peak)) as number[]).indexOf(peak);
  return pieceAreas(blanks)[place] * rotor.pieceLength;
}

function solveAsAssembled(assembly: Assembly, point: OperatingPoint): PointSolution {
  const { machine, rotor, blanks } = assembly;
  const { field, feed } = settle(assembly, point);
  const excitation = field.loaded.excite(feed.currents);
  const losses = field.response.losses(excitation);
  const totalLossW = losses.magnets + losses.sleeve + losses.hub;
  const torqueNm = excitation.torque + losses.interferenceTorque;
  if (!Number.isFinite(totalLossW + torqueNm)) throw new Error('The loss model gave no finite result.');

  const poles = isOnePiece(machine.magnet) ? wholeRing(losses.pieces, machine.poles) : losses.pieces;
  const polePeaks = poles.map((rows) => largest(rows.map(largest)));
  const hottestPole = indexOfLargest(polePeaks);
  const peakSegmentLossW = polePeaks[hottestPole];
  const rowMeans = poles[0].map(
    (_, row) => sum(poles.map((rows) => sum(rows[row]))) / (poles.length * rotor.piecesAcross),
  );
  const hottestRow = indexOfLargest(rowMeans);

  const meanPieceLoss = losses.magnets / (blanks[0].count * rotor.piecesAcross * rotor.piecesAlong);
  const huangFrequencyHz = huangFrequency(field.response.plan.spectrum.frequencies, losses.byHarmonic, losses.magnets);
  const twoDepths = 2 * skinDepth(machine.magnet, huangFrequencyHz);
  const figures = {
    totalLossW,
    magnetLossW: losses.magnets,
    sleeveLossW: losses.sleeve,
    hubLossW: losses.hub,
    peakSegmentLossW,
    peakLossDensityWPerCm3:
      peakSegmentLossW / (volumeOfHottest(assembly, poles[hottestPole], peakSegmentLossW) * CM3_PER_M3),
    peakOverMean: meanPieceLoss === 0 ? 1 : peakSegmentLossW / meanPieceLoss,
    huangRatio: field.response.rotor.conductors.pieceWidth / twoDepths,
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
    ...(feed.dcLinkV !== undefined && { dcLinkV: feed.dcLinkV }),
    toothFluxDensityT: excitation.toothFluxDensity,
    ...(excitation.peakFluxDensities && { peakFluxDensityT: excitation.peakFluxDensities }),
    segmentLossW: poles[hottestPole][hottestRow],
    rowLossW: rowMeans,
    pieceLossW: poles[hottestPole],
  };
  return { field, feed, excitation, losses, hottestPole, hottestRow, figures };
}

/** With `cooling.coupled`, the magnets are at the temperature that their own loss keeps up. */
export function solvePoint(assembly: Assembly, point: OperatingPoint): PointSolution {
  const { machine, rotor } = assembly;
  if (!machine.cooling?.coupled) return solveAsAssembled(assembly, point);
  const idle = {
    speedRpm: point.speedRpm,
    segmentLossW: range(rotor.piecesAcross).fill(0),
    sleeveLossW: 0,
    hubLossW: 0,
  };
  return steadyState(machine.magnet, rotorTemperatures(machine, rotor, idle).magnetTemperatureC, (temperatureC) => {
    const solution = solveAsAssembled(assembly.warmedTo(temperatureC), point);
    return {
      state: { ...solution, figures: { ...solution.figures, magnetTemperatureC: temperatureC } },
      reachedC: rotorTemperatures(machine, rotor, solution.figures).magnetTemperatureC,
    };
  });
}

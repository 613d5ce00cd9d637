/** One design in, one result out. */
import { InputError } from '../errors.js';
import { TooLarge } from '../field/too-large.js';
import { magnetMass } from '../machine/blanks.js';
import { workingRemanence } from '../machine/materials.js';
import type { Magnet } from '../machine/types.js';
import { METRES_PER_MM } from '../math/constants.js';
import { largest, smallest } from '../math/numbers.js';
import { makeRoomForPoints } from '../math/stage.js';
import { Runaway } from '../survival/steady-state.js';
import { assemble, type Assembly } from './assembly.js';
import { pointDetail } from './point-detail.js';
import { type PointSolution, solvePoint } from './solve-point.js';
import { DesignSurvival, type Loading, loadingOf } from './survival.js';
import type { Design, Losses, Result } from './types.js';
import { warningsFor } from './warnings.js';

type Figures = PointSolution['figures'];

/** A result without the parts that cost more than every search needs. Whether the rotor survives is one of them. */
export interface Summary extends Omit<Result, 'operatingPoints' | 'warnings'> {
  readonly operatingPoints: readonly Figures[];
}

/** Calls `use` with each point's solution, and names the point in any problem with its supply. */
function solveEach<T>(design: Design, assembly: Assembly, use: (solution: PointSolution) => T): T[] {
  const problems: string[] = [];
  const results: T[] = [];
  makeRoomForPoints(design.operatingPoints.length);
  design.operatingPoints.forEach((point, index) => {
    try {
      results.push(use(solvePoint(assembly, point)));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const where = `operatingPoints[${index}]${error instanceof Runaway ? ': ' : '.'}`;
      problems.push(...error.problems.map((problem) => (problem.startsWith('machine.') ? problem : where + problem)));
      if (error instanceof TooLarge) throw new InputError(problems);
    }
  });
  if (problems.length > 0) throw new InputError([...new Set(problems)]);
  return results;
}

type Overall = Omit<Summary, 'operatingPoints'>;

function remanenceAt(magnet: Magnet, { magnetTemperatureC }: Figures): number {
  return workingRemanence(magnetTemperatureC === undefined ? magnet : { ...magnet, temperatureC: magnetTemperatureC });
}

function combine(design: Design, { rotor, winding, blanks }: Assembly, points: readonly Figures[]): Overall {
  let [weights, totalLossW, magnetLossW, sleeveLossW, hubLossW, torqueNm] = [0, 0, 0, 0, 0, 0];
  for (const point of design.operatingPoints) weights += point.weight;
  let hottest: Losses = points[0];
  let deepest: Losses = points[0];
  points.forEach((point, i) => {
    const share = design.operatingPoints[i].weight / weights;
    totalLossW += share * point.totalLossW;
    magnetLossW += share * point.magnetLossW;
    sleeveLossW += share * point.sleeveLossW;
    hubLossW += share * point.hubLossW;
    torqueNm = Math.max(torqueNm, Math.abs(point.torqueNm));
    if (point.peakSegmentLossW > hottest.peakSegmentLossW) hottest = point;
    if (point.huangRatio > deepest.huangRatio) deepest = point;
  });
  return {
    machine: design.machine,
    ironModel: design.machine.iron ? 'steel' : 'ideal',
    windingFactor: winding.factor,
    workingRemanenceT: smallest(points.map((point) => remanenceAt(design.machine.magnet, point))),
    pieceWidthMm: Math.max(...blanks.map(({ pieceWidthMm }) => pieceWidthMm)),
    pieceLengthMm: rotor.pieceLength / METRES_PER_MM,
    blanks,
    magnetMassKg: magnetMass(design.machine, rotor, blanks),
    totalLossW,
    magnetLossW,
    sleeveLossW,
    hubLossW,
    peakSegmentLossW: hottest.peakSegmentLossW,
    peakLossDensityWPerCm3: hottest.peakLossDensityWPerCm3,
    peakOverMean: hottest.peakOverMean,
    huangRatio: deepest.huangRatio,
    huangAxialRatio: deepest.huangAxialRatio,
    huangFrequencyHz: deepest.huangFrequencyHz,
    torqueNm,
    currentPeakA: largest(points.map((point) => point.currentPeakA)),
  };
}

interface SummaryParts {
  readonly overall: Overall;
  readonly operatingPoints: Figures[];
  readonly loadings: Loading[];
}

export function summariseApart(design: Design, seriesScale = 1): SummaryParts {
  const assembly = assemble(design.machine, design.model, seriesScale);
  const loadings = solveEach(design, assembly, loadingOf);
  const operatingPoints = loadings.map(({ figures }) => figures);
  return { overall: combine(design, assembly, operatingPoints), operatingPoints, loadings };
}

/** `seriesScale` 2 doubles every series, as a check of convergence. */
export function summarise(design: Design, seriesScale = 1): Summary {
  const { overall, operatingPoints } = summariseApart(design, seriesScale);
  return { ...overall, operatingPoints };
}

/** The whole result, as `optimise evaluate --json` prints it. */
export function evaluateResolved(design: Design, seriesScale = 1): Result {
  const assembly = assemble(design.machine, design.model, seriesScale);
  const solved = solveEach(design, assembly, (solution) => ({
    loading: loadingOf(solution),
    detail: pointDetail(solution),
  }));
  const survival = new DesignSurvival(
    design,
    solved.map(({ loading }) => loading),
  );
  const points = solved.map(({ loading, detail }, index) => ({
    ...loading.figures,
    ...survival.ofPoint(index),
    ...detail,
  }));
  const result = { ...combine(design, assembly, points), ...survival.overall(), operatingPoints: points };
  return { ...result, warnings: warningsFor(design, result, (other) => summarise(other, seriesScale)) };
}

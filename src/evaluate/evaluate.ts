/** One design in, one result out. */
import { InputError } from '../errors.js';
import { magnetMass } from '../machine/blanks.js';
import { workingRemanence } from '../machine/materials.js';
import { METRES_PER_MM } from '../math/constants.js';
import { largest } from '../math/numbers.js';
import { assemble, type Assembly } from './assembly.js';
import { pointDetail } from './point-detail.js';
import { type PointSolution, solvePoint } from './solve-point.js';
import type { Design, Losses, Result } from './types.js';
import { warningsFor } from './warnings.js';

type Figures = PointSolution['figures'];

/** A result without the parts that cost more than the search needs. */
export interface Summary extends Omit<Result, 'operatingPoints' | 'warnings'> {
  readonly operatingPoints: readonly Figures[];
}

/** Calls `use` with each point's solution, and names the point in any problem with its supply. */
function solveEach<T>(design: Design, assembly: Assembly, use: (solution: PointSolution) => T): T[] {
  const problems: string[] = [];
  const results: T[] = [];
  design.operatingPoints.forEach((point, index) => {
    try {
      results.push(use(solvePoint(assembly, point)));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      problems.push(...error.problems.map((problem) => `operatingPoints[${index}].${problem}`));
    }
  });
  if (problems.length > 0) throw new InputError(problems);
  return results;
}

type Overall = Omit<Summary, 'operatingPoints'>;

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
    workingRemanenceT: workingRemanence(design.machine.magnet),
    pieceWidthMm: blanks[0].pieceWidthMm,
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

export function summariseApart(design: Design, seriesScale = 1): { overall: Overall; operatingPoints: Figures[] } {
  const assembly = assemble(design.machine, design.model, seriesScale);
  const operatingPoints = solveEach(design, assembly, (solution) => solution.figures);
  return { overall: combine(design, assembly, operatingPoints), operatingPoints };
}

/** `seriesScale` 2 doubles every series, as a check of convergence. */
export function summarise(design: Design, seriesScale = 1): Summary {
  const { overall, operatingPoints } = summariseApart(design, seriesScale);
  return { ...overall, operatingPoints };
}

/** The whole result, as `optimise evaluate --json` prints it. */
export function evaluateResolved(design: Design, seriesScale = 1): Result {
  const assembly = assemble(design.machine, design.model, seriesScale);
  const points = solveEach(design, assembly, (solution) => ({ ...solution.figures, ...pointDetail(solution) }));
  const result = { ...combine(design, assembly, points), operatingPoints: points };
  return { ...result, warnings: warningsFor(design, result, (other) => summarise(other, seriesScale)) };
}

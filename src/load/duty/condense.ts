/** Stands a few of a long cycle's rows, with new weights, for all of them. The note is to follow the file's name. */
import { attempt } from '../../errors.js';
import { summarise } from '../../evaluate/evaluate.js';
import { isSalient } from '../../evaluate/settle.js';
import type { Design } from '../../evaluate/types.js';
import { rotorGeometry } from '../../machine/geometry.js';
import { TWO_PI } from '../../math/constants.js';
import { largest, range, sum } from '../../math/numbers.js';
import type { OperatingPoint } from '../../supply/types.js';
import { gapHeatTransfer } from '../../survival/gap-air.js';
import { cubature } from './cubature.js';
import { lossTerms } from './loss-terms.js';
import { byLine } from './row-problems.js';
import { bandsOf, type Figures, survey } from './survey.js';
import { trialDesigns } from './trial-designs.js';

/** Without `maxPoints`, the first of these sizes that meets the aim is taken. */
const SIZES = [8, 12, 16];
const AIM = 0.005;
const TOLERABLE = 0.01;
/** Banding may misorder rows that are nearly as bad, so this many are solved at their own speeds. */
const FINALISTS = 6;
/** Places that the lesser extremes leave to the mean loss. */
const LEAST_FREE = 3;

type Measure = (figures: Figures) => number;

interface Surveyed {
  readonly name: string;
  readonly design: Design;
  readonly figures: readonly Figures[];
}

interface Condensed {
  readonly rows: number[];
  readonly weights: number[];
  /** For each design that can run the kept rows, the relative errors in mean loss and in the hottest piece's. */
  readonly checks: { name: string; errors: number[] }[];
  readonly worst: number;
}

const hottest: Measure = (figures) => figures.peakSegmentLossW;
const ranked = (figures: readonly Figures[], measure: Measure): number[] =>
  range(figures.length).sort((a, b) => measure(figures[b]) - measure(figures[a]));

/** What strains the sleeve, heats the rotor and weakens its magnets most. The gap cools a slow rotor least. */
function survivalMeasures({ machine }: Design): Measure[] {
  const rotor = rotorGeometry(machine);
  const rise: Measure = ({ totalLossW, speedRpm }) => totalLossW / gapHeatTransfer(rotor, (TWO_PI * speedRpm) / 60);
  const measures: Measure[] = machine.cooling ? [rise, ({ totalLossW }) => totalLossW] : [];
  if (machine.cooling || machine.retention) measures.push(({ speedRpm }) => speedRpm);
  if (machine.magnet.coercivityKAPerM !== undefined) measures.push(({ currentPeakA }) => currentPeakA);
  return measures;
}

/** Rows that weaken the field all have the highest modulation index. The first to go out of reach are found by these. */
function reachMeasures({ machine, operatingPoints }: Design, figures: readonly Figures[]): Measure[] {
  const findsAngle = ({ torqueNm, currentAngleDeg }: OperatingPoint, row: number): boolean =>
    torqueNm !== undefined &&
    typeof currentAngleDeg !== 'number' &&
    (isSalient(machine) || figures[row].currentAngleDeg % 180 !== 0);
  const current: Measure = ({ currentPeakA }) => currentPeakA;
  if (operatingPoints.some((point, row) => point.inverter && findsAngle(point, row)))
    return [current, ({ torqueNm, speedRpm }) => Math.abs(torqueNm) * speedRpm];
  return operatingPoints.some((point) => point.inverter?.maxCurrentPeakA) ? [current] : [];
}

/** The rows at which limits bind: those that must be kept, and then those that should be. */
function worstRows([baseline, ...trials]: readonly Surveyed[], lines: readonly number[]): [number[], number[]] {
  const { design, figures } = baseline;
  const worst = (measure: Measure): number => {
    const rows = ranked(figures, measure).slice(0, FINALISTS);
    const operatingPoints = rows.map((row) => design.operatingPoints[row]);
    const exact = byLine(
      rows.map((row) => lines[row]),
      () => summarise({ ...design, operatingPoints }),
    );
    return rows[ranked(exact.operatingPoints, measure)[0]];
  };
  const needed = new Set([worst(hottest), worst(({ torqueNm }) => Math.abs(torqueNm))]);
  if (design.operatingPoints.some((point) => point.inverter)) needed.add(worst((row) => row.modulationIndex ?? 0));
  for (const measure of [...survivalMeasures(design), ...reachMeasures(design, figures)]) {
    const [row] = ranked(figures, measure);
    if (largest([...needed].map((kept) => measure(figures[kept]))) < (1 - AIM) * measure(figures[row])) needed.add(row);
  }

  const wanted: number[] = [];
  const want = (all: readonly Figures[], measure: Measure): void => {
    const [row] = ranked(all, measure);
    const held = largest([...needed, ...wanted].map((kept) => measure(all[kept])));
    if (held < (1 - AIM) * measure(all[row])) wanted.push(row);
  };
  for (const trial of trials) want(trial.figures, hottest);
  want(figures, (row) => row.huangRatio);
  return [[...needed], wanted];
}

/** The condensed cycle's relative errors: in mean loss, and in the hottest piece's. */
function errorsOf({ design, figures }: Surveyed, rows: readonly number[], weights: readonly number[]): number[] {
  const all = design.operatingPoints;
  const short = summarise({ ...design, operatingPoints: rows.map((row, i) => ({ ...all[row], weight: weights[i] })) });
  const meanW = sum(all.map(({ weight }, row) => weight * figures[row].totalLossW)) / sum(all.map((p) => p.weight));
  // A kept row has just been solved exactly, so only the others can show a shortfall.
  const hottestW = largest([short.peakSegmentLossW, ...figures.map((f, row) => (rows.includes(row) ? 0 : hottest(f)))]);
  const error = (value: number, full: number): number => (value === full ? 0 : value / full - 1);
  return [error(short.totalLossW, meanW), error(short.peakSegmentLossW, hottestW)];
}

const percent = (share: number): string => `${share < 0 ? '-' : '+'}${Math.abs(100 * share).toFixed(2)}%`;

/** `lines` has the file's line for each of the design's points. `source` is what the note calls one of those. */
export function condense(
  design: Design,
  lines: readonly number[],
  maxPoints: number | undefined,
  source: 'row' | 'bin' = 'row',
): { points: OperatingPoint[]; note: string } {
  const all = design.operatingPoints;
  const bands = bandsOf(all);
  const surveyed: Surveyed[] = [{ name: 'the baseline', design, figures: survey(design, bands, lines) }];
  const trials = trialDesigns(design);
  for (const [name, trial] of trials) {
    const figures = trial && attempt(() => survey(trial, bands, lines));
    if (trial && figures) surveyed.push({ name, design: trial, figures });
  }
  const [needed, wanted] = worstRows(surveyed, lines);
  const { vectors, mean } = lossTerms(all, surveyed[0].figures);

  const condensed = (size: number): Condensed => {
    const kept = [...needed, ...wanted.slice(0, Math.max(size - needed.length - LEAST_FREE, 0))];
    // More points than terms add nothing.
    const rule = cubature(vectors, mean, kept, Math.min(size, mean.length));
    const rows = rule.picks.filter((row, i) => rule.weights[i] > 0 || kept.includes(row)).sort((a, b) => a - b);
    const weights = rows.map((row) => rule.weights[rule.picks.indexOf(row)] / sum(rule.weights));
    const keptLines = rows.map((row) => lines[row]);
    const checks = surveyed.flatMap((one, i) => {
      const step = (): number[] => errorsOf(one, rows, weights);
      // A row that only a trial design cannot run is no fault of the file's.
      const errors = i === 0 ? byLine(keptLines, step) : attempt(step);
      return errors ? [{ name: one.name, errors }] : [];
    });
    return { rows, weights, checks, worst: largest(checks.flatMap(({ errors }) => errors.map(Math.abs))) };
  };
  let best = condensed(maxPoints ?? SIZES[0]);
  for (const size of maxPoints === undefined ? SIZES.slice(1) : []) {
    if (best.worst <= AIM) break;
    const next = condensed(size);
    if (next.worst < best.worst) best = next;
  }

  const { rows, weights, checks, worst } = best;
  const unchecked = trials.map(([name]) => name).filter((name) => !checks.some((check) => check.name === name));
  const against = bands.exact
    ? `every ${source}`
    : `every ${source}, solved in ${bands.groups.length} bands of speed and scaled to its own`;
  const note =
    `was condensed to ${rows.length} points (${source === 'bin' ? 'at or like ' : ''}lines ${rows.map((row) => lines[row]).join(', ')}). ` +
    `Against ${against}, the mean loss is off by ` +
    checks.map(({ name, errors }, i) => `${percent(errors[0])} ${i === 0 ? 'for' : 'with'} ${name}`).join(', ') +
    `; the hottest piece's by at most ${percent(-largest(checks.map(({ errors }) => -errors[1]))).slice(1)}. ` +
    'The weights were fitted to the baseline, and not to the others.' +
    (unchecked.length > 0 ? ` It could not be checked with ${unchecked.join(' or ')}.` : '') +
    (worst > TOLERABLE ? ` That is more than ${100 * TOLERABLE}%: raise operatingPoints.maxPoints.` : '');
  return { points: rows.map((row, i) => ({ ...all[row], weight: weights[i] })), note };
}

/** Measures what binning did to a log, and picks the rows that must outlive it. The note is to follow the file's name. */
import { rounded } from '../../../errors.js';
import type { Design } from '../../../evaluate/types.js';
import { largest, range, sum } from '../../../math/numbers.js';
import { count } from '../../../text/table.js';
import type { DutyRow } from '../row-points.js';
import { bandsOf, type Figures, survey } from '../survey.js';
import type { BinnedLog } from './bins.js';

/** The worst row need not lie in the bin whose mean is worst, so this many bins give up their edges. */
const WORST_BINS = 12;
/** The error is rounded up to a multiple of this, in percent, since it is an estimate. */
const GRAIN = 0.1;

const MEASURES: ((figures: Figures) => number)[] = [
  (figures) => figures.peakSegmentLossW,
  (figures) => figures.currentPeakA,
  (figures) => Math.abs(figures.torqueNm),
];

/** A logger's glitch would pass for the worst row, so the user is shown the extremes. */
function extremesText(rows: readonly DutyRow[]): string {
  const fields = [
    ['speedRpm', 'highest speed', 'rpm'],
    ['torqueNm', 'largest torque', 'N·m'],
    ['currentPeakA', 'largest current', 'A peak'],
    ['currentRmsA', 'largest current', 'A RMS'],
  ] as const;
  const texts = fields.flatMap(([field, name, unit]) => {
    const sizes = rows.map(({ point }) => Math.abs(point[field] ?? 0));
    const most = largest(sizes);
    return most > 0 ? [`Its ${name} is ${rounded(most)} ${unit}, at line ${rows[sizes.indexOf(most)].line}.`] : [];
  });
  return texts.join(' ');
}

/**
 * The error of binning goes as the square of the bins' width. Doubling the width thus changes the mean loss by about
 * three times the error, and that change is given as its bound.
 */
export function checkBinning(design: Design, log: BinnedLog): { rows: DutyRow[]; note: string } {
  const { bins, wider, outermost, rowCount } = log;
  // The outermost rows go first, so that a row that is out of reach is refused before a mean is.
  const rows = [...outermost, ...bins, ...wider];
  const operatingPoints = rows.map(({ point }) => ({ ...point, weight: point.weight ?? 1 }));
  const lines = rows.map(({ line }) => line);
  const figures = survey({ ...design, operatingPoints }, bandsOf(operatingPoints), lines).slice(outermost.length);
  const energy = (part: readonly DutyRow[], from: number): number =>
    sum(part.map(({ point }, i) => (point.weight ?? 1) * figures[from + i].totalLossW));
  const [fine, coarse] = [energy(bins, 0), energy(wider, bins.length)];
  const percent = GRAIN * Math.max(1, Math.ceil((fine > 0 ? 100 * Math.abs(coarse / fine - 1) : 0) / GRAIN));

  const edges = MEASURES.flatMap((measure) =>
    range(bins.length)
      .sort((a, b) => measure(figures[b]) - measure(figures[a]))
      .slice(0, WORST_BINS)
      .flatMap((bin) => bins[bin].edges),
  );
  const note =
    `has ${count(rowCount)} rows, which were gathered into ${bins.length} bin${bins.length === 1 ? '' : 's'}. ` +
    `The error of binning is estimated at less than ${percent.toFixed(1)}% of the mean loss, by comparison with bins twice as wide. ` +
    `The worst rows were kept as they were recorded. ${extremesText(outermost)}`;
  return { rows: [...outermost, ...edges, ...bins], note: note.trim() };
}

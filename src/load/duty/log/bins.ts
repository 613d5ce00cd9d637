/**
 * Gathers any number of operating points into a bounded number of bins. A bin stands for its rows in the mean loss,
 * and remembers those of them that may be the worst of all.
 */
import { RADIANS_PER_DEGREE } from '../../../math/constants.js';
import { largest, range, significant } from '../../../math/numbers.js';
import type { OperatingPointInput } from '../../../supply/types.js';
import { type DutyRow, INVERTER_NUMBERS } from '../row-points.js';

export interface Bin extends DutyRow {
  /** Rows of the log, with no weight, that lie at the bin's edges. */
  readonly edges: readonly DutyRow[];
}

export interface BinnedLog {
  readonly rowCount: number;
  /** Each has the RMS speed and load of its rows, the sum of their weights, and the line of one of them. */
  readonly bins: readonly Bin[];
  /** The same rows in fewer, wider bins. The difference measures the error of binning. */
  readonly wider: readonly DutyRow[];
  /** Rows of the log, with no weight, that no other exceeds in both speed and load, or that are extreme in a field. */
  readonly outermost: readonly DutyRow[];
}

const MOST_BINS = 800;
/** At first, each coordinate's range is cut into this many. The bins then widen until they are few enough. */
const FINEST = 4096;
/** The places of a row's coordinates. The load is a torque or a current, and D and Q are its parts along the axes. */
const [SPEED, LOAD, D, Q, DC_LINK] = range(5);
const COORDINATES = DC_LINK + INVERTER_NUMBERS.length;
const LOADS = ['torqueNm', 'currentPeakA', 'currentRmsA'] as const;

/** Loss rises with both speed and load, in a proportion that depends on the design. Some edge suits each. */
function edgeScores(x: readonly number[]): number[] {
  const [speed, load, d] = x;
  const power = speed * load;
  return [speed, speed * power, power, load, power + speed * d, power - speed * d, d, speed * x[DC_LINK]];
}

interface Sample extends DutyRow {
  /** Rows of different kinds, such as motoring and braking, never share a bin. */
  readonly kind: string;
  readonly x: readonly number[];
}

interface Cell {
  weight: number;
  /** Weighted sums of the squares of speed and load, and of the other coordinates themselves. */
  readonly sums: number[];
  readonly edges: Sample[];
  readonly scores: number[];
}

const loadFieldOf = (point: OperatingPointInput): (typeof LOADS)[number] | undefined =>
  LOADS.find((field) => point[field] !== undefined);

function sampleOf(line: number, point: OperatingPointInput): Sample {
  const { speedRpm, currentAngleDeg, inverter } = point;
  const field = loadFieldOf(point);
  const signed = (field ? point[field] : point.rectifier?.dcCurrentA) ?? 0;
  const load = Math.abs(signed);
  const hasAngle = typeof currentAngleDeg === 'number';
  const angle = hasAngle ? currentAngleDeg * RADIANS_PER_DEGREE : 0;
  const x = [speedRpm, load, load * Math.sin(angle), load * Math.cos(angle)];
  let kind = (field ? LOADS.indexOf(field) : LOADS.length) * 8 + (signed < 0 ? 4 : 0) + (x[Q] < 0 ? 2 : 0) + +hasAngle;
  for (const name of INVERTER_NUMBERS) {
    x.push(inverter?.[name] ?? 0);
    kind = 2 * kind + +(inverter?.[name] === undefined);
  }
  return { line, point, kind: String.fromCharCode(kind) + (inverter?.modulation ?? ''), x };
}

/** Loss goes nearly as the squares of speed and load, so their RMS values keep its mean. */
function meanOf({ weight, sums, edges: [{ line, point }] }: Cell): DutyRow {
  const mean = (k: number): number => significant(k <= LOAD ? Math.sqrt(sums[k] / weight) : sums[k] / weight, 9);
  const changes: Record<string, unknown> = { speedRpm: mean(SPEED), weight };
  const field = loadFieldOf(point);
  if (field) changes[field] = (point[field] as number) < 0 ? -mean(LOAD) : mean(LOAD);
  else if (point.rectifier?.dcCurrentA !== undefined)
    changes.rectifier = { ...point.rectifier, dcCurrentA: Math.sign(point.rectifier.dcCurrentA) * mean(LOAD) };
  if (typeof point.currentAngleDeg === 'number' && sums[LOAD] > 0) {
    const turn = Math.atan2(sums[D], sums[Q]) / RADIANS_PER_DEGREE - point.currentAngleDeg;
    changes.currentAngleDeg = Number((point.currentAngleDeg + turn - 360 * Math.round(turn / 360)).toFixed(6));
  }
  if (point.inverter) {
    const given = INVERTER_NUMBERS.map((name, k) => [name, mean(DC_LINK + k)] as const).filter(
      ([name]) => point.inverter?.[name] !== undefined,
    );
    changes.inverter = { ...point.inverter, ...Object.fromEntries(given) };
  }
  return { line, point: { ...point, ...changes } };
}

function offerEdge({ edges, scores }: Cell, k: number, score: number, sample: Sample): void {
  if (score <= scores[k]) return;
  scores[k] = score;
  edges[k] = sample;
}

const weightless = (samples: readonly Sample[]): DutyRow[] =>
  [...new Set(samples)].map(({ line, point }) => ({ line, point: { ...point, weight: 0 } }));

/** The samples that no other of their kind matches in speed and exceeds in load. */
function undominated(samples: readonly Sample[]): Sample[] {
  const most = new Map<string, number>();
  return samples
    .toSorted((a, b) => b.x[SPEED] - a.x[SPEED] || b.x[LOAD] - a.x[LOAD])
    .filter(({ kind, x }) => x[LOAD] > (most.get(kind) ?? -1) && most.set(kind, x[LOAD]));
}

export class Bins {
  private cells = new Map<string, Cell>();
  /** For each coordinate, a power of two above its size. */
  private readonly spans = range(COORDINATES).map(() => 2 ** -40);
  /** These are powers of two as well, so that bins join without being cut when they widen. */
  private widths = this.spans.map((span) => span / FINEST);
  private readonly least: Sample[] = [];
  private readonly greatest: Sample[] = [];
  private rowCount = 0;

  add(line: number, point: OperatingPointInput, weight: number): void {
    const sample = sampleOf(line, point);
    const { x } = sample;
    this.rowCount++;
    this.cover(sample);
    const scores = edgeScores(x);
    const key = this.keyOf(sample);
    let cell = this.cells.get(key);
    if (!cell)
      this.cells.set(key, (cell = { weight: 0, sums: x.map(() => 0), edges: scores.map(() => sample), scores }));
    cell.weight += weight;
    for (let k = 0; k < COORDINATES; k++) cell.sums[k] += weight * (k <= LOAD ? x[k] * x[k] : x[k]);
    for (let k = 0; k < scores.length; k++) offerEdge(cell, k, scores[k], sample);
    if (this.cells.size <= MOST_BINS) return;
    // The coordinates that are cut finest give way first.
    const divisions = largest(this.spans.map((span, k) => span / this.widths[k]));
    if (divisions > 1) this.cutInto(divisions / 2);
  }

  /** This uses the bins up. */
  finish(): BinnedLog {
    const weighted = (): Cell[] => [...this.cells.values()].filter(({ weight }) => weight > 0);
    const edges = [...this.cells.values()].flatMap((cell) => cell.edges);
    const outermost = weightless([...undominated(edges), ...this.greatest, ...this.least]);
    const bins = weighted().map((cell) => ({ ...meanOf(cell), edges: weightless(cell.edges) }));
    this.regroup(this.widths.map((width) => 2 * width));
    return { rowCount: this.rowCount, bins, wider: weighted().map(meanOf), outermost };
  }

  private cover(sample: Sample): void {
    const { spans, least, greatest } = this;
    const { x } = sample;
    let hasGrown = false;
    for (let k = 0; k < COORDINATES; k++) {
      if (!least[k] || x[k] < least[k].x[k]) least[k] = sample;
      if (!greatest[k] || x[k] > greatest[k].x[k]) greatest[k] = sample;
      for (; Math.abs(x[k]) >= spans[k] && spans[k] < Infinity; hasGrown = true) spans[k] *= 2;
    }
    if (!hasGrown) return;
    spans[LOAD] = spans[D] = spans[Q] = largest([spans[LOAD], spans[D], spans[Q]]);
    this.cutInto(FINEST);
  }

  private keyOf({ kind, x }: Sample): string {
    // A rounding error must not put D on the other side of 0.
    const places = x.map((value, k) => Math.floor(value / this.widths[k] + (k === D ? 1e-9 : 0)));
    return String.fromCharCode(...places) + kind;
  }

  /** Widens the bins, where need be, until no coordinate's span holds more than this many. */
  private cutInto(divisions: number): void {
    this.regroup(this.widths.map((width, k) => Math.max(width, this.spans[k] / divisions)));
  }

  private regroup(widths: number[]): void {
    this.widths = widths;
    const old = this.cells;
    this.cells = new Map();
    for (const cell of old.values()) {
      const key = this.keyOf(cell.edges[0]);
      const joined = this.cells.get(key) ?? cell;
      this.cells.set(key, joined);
      if (joined === cell) continue;
      joined.weight += cell.weight;
      cell.sums.forEach((value, k) => (joined.sums[k] += value));
      cell.edges.forEach((edge, k) => offerEdge(joined, k, cell.scores[k], edge));
    }
  }
}

/** The log with all its points changed alike. */
export function mapRows(log: BinnedLog, change: (rows: readonly DutyRow[]) => DutyRow[]): BinnedLog {
  const bins = log.bins.map((bin) => {
    const [mean, ...edges] = change([bin, ...bin.edges]);
    return { ...mean, edges };
  });
  return { ...log, bins, wider: change(log.wider), outermost: change(log.outermost) };
}

/** Cuts a measured spectrum down to the lines that make loss. */
import { largest, median, power, smallest, sum } from '../../math/numbers.js';

export interface MeasuredLine {
  readonly order: number;
  readonly sequence: number;
  readonly peakA: number;
  readonly phaseDeg: number;
}

/** With up to four sequences, these come to at most 200 harmonics. */
const KEPT_LINES = 160;
const LUMPS_PER_SEQUENCE = 10;
/** The chance that noise alone puts any line above the floor. */
const FALSE_LINE_CHANCE = 0.01;

/**
 * The amplitude that noise stays under, in bins that are mostly noise. Their amplitudes follow Rayleigh's law, and so
 * exceed c times their median with probability 2^(−c²). `allBins` counts those of the whole spectrum.
 */
export function noiseFloor(amplitudes: ArrayLike<number>, allBins: number): number {
  return median(amplitudes) * Math.sqrt(Math.log2(allBins / FALSE_LINE_CHANCE));
}

/** One line with the same Σ I² and Σ I²f², which set the loss behind a screen and in a resistive part. */
function lump(lines: readonly MeasuredLine[]): MeasuredLine {
  if (lines.length === 1) return lines[0];
  const squares = sum(lines.map(({ peakA }) => peakA ** 2));
  const order = Math.sqrt(sum(lines.map((line) => (line.peakA * line.order) ** 2)) / squares);
  return { order, sequence: lines[0].sequence, peakA: Math.sqrt(squares), phaseDeg: 0 };
}

/** The lines that matter most as they are, and the rest lumped by sequence and band. In rising order. */
export function thinLines(lines: readonly MeasuredLine[]): { lines: MeasuredLine[]; lumped: number } {
  // Loss grows with a power of frequency between 0 and 2.
  const weight = ({ peakA, order }: MeasuredLine): number => peakA ** 2 * power(1 + order, 1.5);
  const ranked = lines.toSorted((a, b) => weight(b) - weight(a));
  const rest = ranked.slice(KEPT_LINES);
  const lowest = smallest(rest.map(({ order }) => order));
  const span = Math.log((1.001 * largest(rest.map(({ order }) => order))) / lowest);
  const bands = new Map<string, MeasuredLine[]>();
  for (const line of rest) {
    const key = `${line.sequence} ${Math.floor((LUMPS_PER_SEQUENCE * Math.log(line.order / lowest)) / span)}`;
    const band = bands.get(key) ?? [];
    band.push(line);
    bands.set(key, band);
  }
  const thinned = [...ranked.slice(0, KEPT_LINES), ...[...bands.values()].map(lump)];
  return { lines: thinned.sort((a, b) => a.order - b.order || a.sequence - b.sequence), lumped: rest.length };
}

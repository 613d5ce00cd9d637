/**
 * What the field that leaks in at the stack's ends does to each row of pieces.
 *
 * A row is taken as a flat plate, whose stream function obeys λ²ψ − ψ″ = B along the shaft and vanishes at the cuts.
 * Its loss goes as ∫ conj(B)·ψ. Linear elements give that integral with the leak and without it, and the piece's own
 * loss under the mean wave is scaled by their ratio.
 */
import type { RotorGeometry } from '../machine/geometry.js';
import { range } from '../math/numbers.js';

export interface RowLayout {
  readonly rotor: Pick<RotorGeometry, 'length' | 'pieceLength' | 'piecesAlong'>;
  /** From an end, where the leak is given. */
  readonly distances: Float64Array;
  readonly scale: number;
}

/** For each row: the complex factor on the mean wave, and the complex size of the part that is orthogonal to it. */
export const ROW_STRIDE = 4;

/** How many rows differ, from the stack's middle to its end. */
export function distinctRows(piecesAlong: number): number {
  return Math.ceil(piecesAlong / 2);
}

/** The share of all pieces that lie in a row, counted from the middle, and in its mirror image. */
export function rowShare(piecesAlong: number, row: number): number {
  return (row === 0 && piecesAlong % 2 === 1 ? 1 : 2) / piecesAlong;
}

/** Nodes from `start` to `end`: the given distances between them, or more where those lie far apart. */
function meshRow(start: number, end: number, { distances, scale }: RowLayout): number[] {
  const longest = (end - start) / Math.ceil(3 * scale);
  const inside = distances.filter((distance) => distance > start + longest / 20 && distance < end - longest / 20);
  const corners = [start, ...(start === 0 ? distances.filter((d) => d > 0 && d < end - longest / 20) : inside), end];
  return corners.flatMap((to, i) => {
    if (i === 0) return [to];
    const count = Math.ceil((to - corners[i - 1]) / longest - 1e-9);
    return range(count).map((j) => corners[i - 1] + ((to - corners[i - 1]) * (j + 1)) / count);
  });
}

export interface Plate {
  /** λ², 1/m². */
  readonly eigenvalue: number;
  readonly thickness: number;
}

/**
 * The leak is strongest at the magnets' face, and has a part along the shaft. Both drive currents that the plate lacks.
 * They follow from the leak's cosines through the thickness, given the first one's ∫|a|² and ∫|a′|² along the row.
 */
function unevenLoss(squared: number, slope: number, eigenvalue: number, thickness: number): number {
  if (!(squared > 0)) return 0;
  const along = slope / squared;
  const through = (Math.PI / thickness) ** 2;
  let sum = 0;
  for (let n = 1; n <= 6; n++) sum += 1 / ((along + n * n * through) * (eigenvalue + along + n * n * through));
  return squared * (along + through) ** 2 * sum;
}

export class Rows {
  /** Where each row's nodes begin, from the middle row on. */
  private readonly starts = [0];
  /** For each node, the length of the element before it, and its place among the given distances. */
  private readonly lengths: number[] = [];
  private readonly below: number[] = [];
  private readonly fractions: number[] = [];
  /** The stack's middle halves a row if their number is odd. That row's ψ is free there. */
  private readonly halvesMiddleRow: boolean;

  constructor(layout: RowLayout) {
    const { rotor, distances } = layout;
    const { length, pieceLength, piecesAlong } = rotor;
    const pitch = piecesAlong > 1 ? (length - pieceLength) / (piecesAlong - 1) : 0;
    this.halvesMiddleRow = piecesAlong % 2 === 1;
    for (let fromEnd = distinctRows(piecesAlong) - 1; fromEnd >= 0; fromEnd--) {
      const nodes = meshRow(fromEnd * pitch, Math.min(length / 2, fromEnd * pitch + pieceLength), layout);
      nodes.forEach((node, i) => {
        let below = 0;
        while (below + 2 < distances.length && distances[below + 1] < node) below++;
        this.lengths.push(i === 0 ? 0 : node - nodes[i - 1]);
        this.below.push(4 * below);
        this.fractions.push((node - distances[below]) / (distances[below + 1] - distances[below]));
      });
      this.starts.push(this.lengths.length);
    }
  }

  /** Writes every row's factors to `factors` from `at` on. `leak` is as `SleeveAndHub.leak` gives it. */
  solve(leak: Float64Array, { eigenvalue, thickness }: Plate, factors: Float64Array, at: number): void {
    const { starts, lengths, below, fractions } = this;
    const leakSize = Math.sqrt(leak[0] * leak[0] + leak[1] * leak[1]) || 1;
    for (let row = 0; row + 1 < starts.length; row++, at += ROW_STRIDE) {
      const first = starts[row];
      const last = starts[row + 1] - 1;
      // One forward pass of Gaussian elimination gives all three integrals.
      let [plain, mixedRe, mixedIm, squared] = [0, 0, 0, 0];
      let [diagonal, unitLoad, loadRe, loadIm, previousRe, previousIm] = [0, 0, 0, 0, 0, 0];
      let [oddSquared, oddSlope, lastOddRe, lastOddIm] = [0, 0, 0, 0];
      for (let node = first; node <= last; node++) {
        const from = below[node];
        const re = leak[from] + fractions[node] * (leak[from + 4] - leak[from]);
        const im = leak[from + 1] + fractions[node] * (leak[from + 5] - leak[from + 1]);
        const oddRe = leak[from + 2] + fractions[node] * (leak[from + 6] - leak[from + 2]);
        const oddIm = leak[from + 3] + fractions[node] * (leak[from + 7] - leak[from + 3]);
        if (node > first) {
          const length = lengths[node];
          const change = (oddRe - lastOddRe) ** 2 + (oddIm - lastOddIm) ** 2;
          oddSlope += change / length;
          oddSquared += length * (oddRe * lastOddRe + oddIm * lastOddIm + change / 3);
          const own = 1 / length + (eigenvalue * length) / 3;
          const mutual = (eigenvalue * length) / 6 - 1 / length;
          const perPivot = node === first + 1 ? 0 : 1 / (diagonal + own);
          unitLoad += length / 2;
          loadRe += (length * (2 * previousRe + re)) / 6;
          loadIm += (length * (2 * previousIm + im)) / 6;
          plain += unitLoad * unitLoad * perPivot;
          mixedRe += unitLoad * loadRe * perPivot;
          mixedIm += unitLoad * loadIm * perPivot;
          squared += (loadRe * loadRe + loadIm * loadIm) * perPivot;
          const factor = mutual * perPivot;
          diagonal = own - factor * mutual;
          unitLoad = length / 2 - factor * unitLoad;
          loadRe = (length * (previousRe + 2 * re)) / 6 - factor * loadRe;
          loadIm = (length * (previousIm + 2 * im)) / 6 - factor * loadIm;
        }
        previousRe = re;
        previousIm = im;
        lastOddRe = oddRe;
        lastOddIm = oddIm;
      }
      if (row === 0 && this.halvesMiddleRow) {
        plain += (unitLoad * unitLoad) / diagonal;
        mixedRe += (unitLoad * loadRe) / diagonal;
        mixedIm += (unitLoad * loadIm) / diagonal;
        squared += (loadRe * loadRe + loadIm * loadIm) / diagonal;
      }
      squared += unevenLoss(oddSquared, oddSlope, eigenvalue, thickness);
      const rest = Math.sqrt(Math.max(0, squared * plain - mixedRe * mixedRe - mixedIm * mixedIm)) / plain;
      factors[at] = 1 + mixedRe / plain;
      factors[at + 1] = mixedIm / plain;
      factors[at + 2] = (rest * leak[0]) / leakSize;
      factors[at + 3] = (rest * leak[1]) / leakSize;
    }
  }
}

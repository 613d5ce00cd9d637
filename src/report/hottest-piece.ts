/** Where in its pole the hottest piece lies. A result lists the rows from the stack's middle to one end. */
import type { PointResult } from '../evaluate/types.js';
import { largest } from '../math/numbers.js';

type PieceLosses = PointResult['pieceLossW'];

/** Losses within this share of each other are alike as far as the model knows. */
const ALIKE_SHARE = 1e-3;

export function areAlike(losses: readonly number[]): boolean {
  const least = (1 - ALIKE_SHARE) * largest(losses);
  return losses.every((loss) => loss >= least);
}

/** The index in a result's rows of the row at `place`, which counts from one end of the stack to the other. */
export function rowFromMiddle(place: number, axialSegments: number): number {
  return Math.floor(Math.abs(place - (axialSegments - 1) / 2));
}

export interface HottestPiece {
  /** From the stack's middle. It is absent if the piece is as hot in every row. */
  readonly row?: number;
  /** From the trailing edge. It is absent if all pieces of that row are as hot. */
  readonly across?: number;
}

export function hottestPiece(pieceLossW: PieceLosses): HottestPiece {
  const peaks = pieceLossW.map((losses) => largest(losses));
  const row = peaks.indexOf(largest(peaks));
  const across = pieceLossW[row].indexOf(peaks[row]);
  return {
    ...(!areAlike(pieceLossW.map((losses) => losses[across])) && { row }),
    ...(!areAlike(pieceLossW[row]) && { across }),
  };
}

function placeAcross(across: number, count: number): string {
  if (across === 0) return 'at the trailing edge';
  return across === count - 1 ? 'at the leading edge' : `in place ${across + 1} of ${count} from the trailing edge`;
}

function placeAlong(row: number, count: number): string {
  if (row === count - 1) return 'in the row at each end of the stack';
  return row === 0 ? 'in the middle of the stack' : `in row ${count - row} from each end of the stack`;
}

/** It is empty for a pole of one piece. */
export function hottestPieceSentence(pieceLossW: PieceLosses, axialSegments: number): string {
  const piecesAcross = pieceLossW[0].length;
  if (piecesAcross * axialSegments === 1) return '';
  const { row, across } = hottestPiece(pieceLossW);
  const places = [
    ...(across === undefined ? [] : [placeAcross(across, piecesAcross)]),
    ...(row === undefined ? [] : [placeAlong(row, pieceLossW.length)]),
  ];
  if (places.length === 0) return 'All pieces of the pole lose alike.';
  const rest = row === undefined && axialSegments > 1 ? ' It loses alike in every row.' : '';
  return `The hottest piece lies ${places.join(', ')}.${rest}`;
}

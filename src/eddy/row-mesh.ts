/** The linear elements along each row of pieces, on which kernel/rows.ts integrates the leak at the stack's ends. */
import type { RotorGeometry } from '../machine/geometry.js';
import { range } from '../math/numbers.js';

export interface RowLayout {
  readonly rotor: Pick<RotorGeometry, 'length' | 'pieceLength' | 'piecesAlong'>;
  /** From an end, where the leak is given. */
  readonly distances: Float64Array;
  readonly scale: number;
}

export type RowMesh = {
  readonly rowCount: number;
  /** Where each row's nodes begin, from the middle row on. A row's nodes run towards the middle. */
  readonly rowStarts: Int32Array;
  /** Each node's place among the distances. */
  readonly nodesBelow: Int32Array;
  readonly nodeFractions: Float64Array;
  /** For each node, the length of the element before it, and its inverse. */
  readonly elementLengths: Float64Array;
};

/** How many rows differ, from the stack's middle to its end. */
export function distinctRows(piecesAlong: number): number {
  return Math.ceil(piecesAlong / 2);
}

/** Nodes from `start` to `end`: the given distances between them, and more where those lie far apart. */
function meshRow(start: number, end: number, { distances, scale }: RowLayout): number[] {
  const longest = (end - start) / Math.ceil((start === 0 ? 6 : 3) * scale);
  const margin = longest / 5;
  const inside = distances.filter(
    (distance) => distance > (start === 0 ? 0 : start + margin) && distance < end - margin,
  );
  const corners = [start, ...inside, end];
  return corners.flatMap((to, i) => {
    if (i === 0) return [to];
    const count = Math.ceil((to - corners[i - 1]) / longest - 1e-9);
    return range(count).map((j) => corners[i - 1] + ((to - corners[i - 1]) * (j + 1)) / count);
  });
}

export function meshRows(layout: RowLayout): RowMesh {
  const { rotor, distances } = layout;
  const { length, pieceLength, piecesAlong } = rotor;
  const pitch = piecesAlong > 1 ? (length - pieceLength) / (piecesAlong - 1) : 0;
  const rows = range(distinctRows(piecesAlong))
    .reverse()
    .map((fromEnd) => meshRow(fromEnd * pitch, Math.min(length / 2, fromEnd * pitch + pieceLength), layout));
  const rowStarts = new Int32Array(rows.length + 1);
  rows.forEach((row, i) => (rowStarts[i + 1] = rowStarts[i] + row.length));
  const nodes = rows.flat();
  const nodesBelow = Int32Array.from(nodes, (node) =>
    Math.max(
      0,
      distances.slice(0, -1).findLastIndex((s) => s < node),
    ),
  );
  const nodeFractions = Float64Array.from(nodes, (node, i) => {
    const below = nodesBelow[i];
    return (node - distances[below]) / (distances[below + 1] - distances[below]);
  });
  const lengths = rows.flatMap((row) => row.map((node, i) => node - row[Math.max(0, i - 1)]));
  const elementLengths = Float64Array.from(lengths.flatMap((each) => [each, 1 / each]));
  return { rowCount: rows.length, rowStarts, nodesBelow, nodeFractions, elementLengths };
}

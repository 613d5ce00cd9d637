/** Each piece's loss, temperature and margin at one operating point, with a column for each design. */
import type { PointResult } from '../../evaluate/types.js';
import { largest, range, smallest } from '../../math/numbers.js';
import { figure } from '../../text/table.js';
import { type Child, html, note, table } from './dom.js';

export interface ComparedPieces {
  readonly name: string;
  readonly point: PointResult;
  readonly marginsT?: readonly number[];
}

interface Quantity {
  readonly id: string;
  readonly title: string;
  /** What the study must give for the model to compute it. */
  readonly needs: string;
  valuesOf(design: ComparedPieces): readonly number[] | undefined;
  worstOf(values: readonly number[]): number;
}

const QUANTITIES: readonly Quantity[] = [
  {
    id: 'piece-loss',
    title: 'Loss (W)',
    needs: 'magnets',
    valuesOf: ({ point }) => point.segmentLossW,
    worstOf: largest,
  },
  {
    id: 'piece-temperature',
    title: 'Temperature (°C)',
    needs: "the rotor's cooling",
    valuesOf: ({ point }) => point.segmentTemperatureC,
    worstOf: largest,
  },
  {
    id: 'piece-margin',
    title: 'Demagnetisation margin (T)',
    needs: "the magnets' grade or coercivity",
    valuesOf: ({ marginsT }) => marginsT,
    worstOf: smallest,
  },
];

function quantityTable(designs: readonly ComparedPieces[], { needs, valuesOf, worstOf }: Quantity): HTMLElement {
  const lists = designs.map((design) => valuesOf(design) ?? []);
  const pieces = largest(lists.map(({ length }) => length));
  if (pieces === 0) return note(`It is not computed, because the study does not give ${needs}.`);
  const worst = lists.map((values) => worstOf(values));
  const cell = (values: readonly number[], design: number, piece: number): Child => {
    if (piece >= values.length) return '';
    return values[piece] === worst[design] ? html('b', {}, figure(values[piece])) : figure(values[piece]);
  };
  return table(
    ['Piece', ...designs.map(({ name }) => name)],
    range(pieces).map((piece) => [String(piece + 1), ...lists.map((values, design) => cell(values, design, piece))]),
  );
}

export function pieceTables(designs: readonly ComparedPieces[]): HTMLElement[] {
  const tables = QUANTITIES.map((quantity) =>
    html('div', { id: quantity.id }, html('h4', {}, quantity.title), quantityTable(designs, quantity)),
  );
  return [
    html('div', { class: 'trio' }, ...tables),
    note(
      'Pieces are counted across the hottest pole from its trailing edge, in the row along the stack that loses most. ' +
        "Each design's worst piece is in bold. A piece whose margin is below 0 loses remanence for good.",
    ),
  ];
}

/** One pole's magnets, enlarged and upright, with the watts in each piece. */
import { cutsOf } from '../../machine/blanks.js';
import { type MagnetBody, pieceSpan, pointIn } from '../../machine/magnet-body.js';
import { distance, type Point } from '../../machine/outline.js';
import { poleMagnets } from '../../machine/pole-outline.js';
import type { Machine } from '../../machine/types.js';
import { RADIANS_PER_DEGREE } from '../../math/constants.js';
import { largest, range, significant, smallest } from '../../math/numbers.js';
import { figure } from '../../text/table.js';
import { INK, MUTED, rampColour } from '../colours.js';
import { drawnPole } from './drawn-machine.js';
import { label, pixels, type Tag, tag, textWidth } from './markup.js';
import { Pen, pieceCorners } from './pen.js';

const MOST_HEIGHT = 150;
const LETTER_PX = 12;
/** The room above the magnets, for figures that do not fit in their pieces. */
const HEADROOM = 56;

interface Piece {
  readonly body: MagnetBody;
  readonly span: readonly [number, number];
  readonly lossW: number;
}

const wattsOf = ({ lossW }: Piece): string => figure(significant(lossW, 3));
const placeIn = ({ body, span }: Piece, through: number): Point => pointIn(body, (span[0] + span[1]) / 2, through);

function sizeOf(piece: Piece, pen: Pen): { width: number; height: number } {
  const [start, end] = piece.span.map((across) => pointIn(piece.body, across, 0));
  return {
    width: pen.length(distance(start, end)),
    height: pen.length(distance(placeIn(piece, -1), placeIn(piece, 1))),
  };
}

const holdsItsFigure = (piece: Piece, pen: Pen): boolean =>
  sizeOf(piece, pen).width > textWidth(wattsOf(piece), LETTER_PX) + 6 && sizeOf(piece, pen).height > LETTER_PX + 2;

/** Figures that stand on their pieces' outer side. Of very narrow pieces, evenly spaced ones and the hottest have one. */
function standingFigures(pieces: readonly Piece[], hottest: number, outwards: number, pen: Pen): Tag[] {
  const stride = Math.ceil(LETTER_PX / smallest(pieces.map((piece) => sizeOf(piece, pen).width)));
  return pieces.flatMap((piece, i) => {
    if ((i - hottest) % stride !== 0) return [];
    const [inner, outer] = [-outwards, outwards].map((through) => pen.at(placeIn(piece, through)));
    const angle = Math.atan2(outer[1] - inner[1], outer[0] - inner[0]);
    const foot: Point = [outer[0] + 4 * Math.cos(angle), outer[1] + 4 * Math.sin(angle)];
    return [label(foot, wattsOf(piece), { size: 11, turn: angle / RADIANS_PER_DEGREE, bold: i === hottest })];
  });
}

/** The rotor turns anticlockwise, so an upright pole moves to the left. */
function motion(width: number, y: number): Tag[] {
  const d = `M${width / 2 + 40},${y}h-80m7,-4l-7,4l7,4`;
  return [
    label([0, y], 'Leading edge', { size: 12, colour: MUTED }),
    tag('path', { class: 'rotation', d, fill: 'none', stroke: INK, 'stroke-width': 1.5 }),
    label([width / 2, y + 14], 'Rotation', { size: 12, anchor: 'middle', colour: MUTED }),
    label([width, y], 'Trailing edge', { size: 12, anchor: 'end', colour: MUTED }),
  ];
}

/** From the origin to the right and downwards. `lossesW` lists the pieces from the trailing edge. */
export function enlargedPole(
  machine: Machine,
  lossesW: readonly number[],
  width: number,
): { shapes: Tag[]; height: number } {
  const pole = drawnPole(machine);
  const cuts = cutsOf(machine);
  const pieces = poleMagnets(pole)
    .flatMap((body) => range(cuts.pieces).map((piece) => ({ body, span: pieceSpan(body, cuts, piece) })))
    .map((piece, i) => ({ ...piece, lossW: lossesW[i] }));
  const corners = pieces.flatMap(({ body, span }) => pieceCorners(body, span).map(({ at }) => at));
  const [top, bottom] = [largest, smallest].map((extreme) => extreme(corners.map(([x]) => x)));
  const halfWidth = largest(corners.map(([, y]) => Math.abs(y)));
  const fitted = (room: number): Pen =>
    new Pen(Math.min(room / (2 * halfWidth), MOST_HEIGHT / (top - bottom)), Math.PI / 2);
  const areInside = pieces.every((piece) => holdsItsFigure(piece, fitted(width)));
  const pen = fitted(areInside ? width : width - 2 * HEADROOM);
  const most = largest(lossesW);
  const shareOf = ({ lossW }: Piece): number => (most > 0 ? lossW / most : 0);
  const faces = pieces.map((piece) => {
    const d = pen.shape(pieceCorners(piece.body, piece.span));
    const edge = { stroke: '#fff', 'stroke-width': pixels(Math.min(1.5, sizeOf(piece, pen).width / 6)) };
    const title = tag('title', {}, `${figure(piece.lossW)} W`);
    return tag('path', { class: 'piece-loss', d, fill: rampColour(shareOf(piece)), ...edge }, title);
  });
  const figures = areInside
    ? pieces.map((piece) =>
        label(pen.at(placeIn(piece, 0)), wattsOf(piece), {
          size: LETTER_PX,
          anchor: 'middle',
          bold: true,
          colour: shareOf(piece) > 0.5 ? '#000' : '#fff',
        }),
      )
    : standingFigures(pieces, lossesW.indexOf(most), pole.side, pen);
  const above = areInside ? 0 : HEADROOM;
  const height = above + pen.length(top - bottom);
  const transform = `translate(${width / 2} ${pixels(above + pen.length(top))})`;
  return {
    shapes: [tag('g', { transform }, ...faces, ...figures), ...motion(width, height + 16)],
    height: height + 40,
  };
}

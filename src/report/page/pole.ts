/** One pole unrolled, with each piece coloured by its loss and the hottest outlined. */
import type { PointResult, Result } from '../../evaluate/types.js';
import { largest, range, significant } from '../../math/numbers.js';
import { figure } from '../../text/table.js';
import { ACCENT, rampColour } from '../colours.js';
import { hottestPiece, hottestPieceSentence, rowFromMiddle } from '../hottest-piece.js';
import { type Child, note, svg } from './dom.js';
import { caption, drawing } from './drawing.js';
import { DEEP_BLUES, rampLegend } from './palette.js';

const [WIDTH, HEIGHT, LEFT, TOP] = [340, 270, 26, 74];
const [ACROSS, ALONG] = [WIDTH - LEFT - 8, HEIGHT - TOP - 40];
/** Finer cuts could not be told apart, so several rows then share a strip. An odd number keeps them mirrored. */
const MOST_STRIPS = 99;

/** The result's rows that each strip of the drawing shows, from one end of the stack to the other. */
function rowsOfStrips(axialSegments: number): number[][] {
  const count = Math.min(axialSegments, MOST_STRIPS);
  const strips = range(count).map((): number[] => []);
  for (const place of range(axialSegments))
    strips[Math.floor(((place + 0.5) * count) / axialSegments)].push(rowFromMiddle(place, axialSegments));
  return strips;
}

/** Frames the hottest piece and its mirror image, or the whole column or row that is as hot. */
function outlines({ pieceLossW }: PointResult, strips: readonly number[][]): SVGElement[] {
  const { row, across } = hottestPiece(pieceLossW);
  if (row === undefined && across === undefined) return [];
  const [width, height] = [ACROSS / pieceLossW[0].length, ALONG / strips.length];
  const column = across === undefined ? { x: LEFT, width: ACROSS } : { x: LEFT + across * width, width };
  const spans =
    row === undefined
      ? [{ y: TOP, height: ALONG }]
      : strips.flatMap((rows, strip) => (rows.includes(row) ? [{ y: TOP + strip * height, height }] : []));
  const style = { class: 'hottest', fill: 'none', stroke: ACCENT, 'stroke-width': Math.min(3, width / 2, height / 2) };
  // The white edge shows the frame against any colour.
  const edge = { fill: 'none', stroke: '#fff', 'stroke-width': 2 * style['stroke-width'] };
  return [edge, style].flatMap((stroke) => spans.map((span) => svg('rect', { ...stroke, ...column, ...span })));
}

const upright = (y: number, text: string): SVGElement =>
  caption(14, y, text, 'middle', { transform: `rotate(-90 14 ${y})` });

export function poleDrawing({ machine, pieceWidthMm, pieceLengthMm }: Result, point: PointResult): Child[] {
  const { axialSegments, thicknessMm } = machine.magnet;
  const { pieceLossW } = point;
  const strips = rowsOfStrips(axialSegments);
  const peaks = pieceLossW[0].map((_, across) => largest(pieceLossW.map((losses) => losses[across])));
  const [width, height] = [ACROSS / peaks.length, ALONG / strips.length];
  const barWidth = Math.min(30, width / 2);
  const most = largest(peaks);
  const shareOf = (loss: number): number => (most > 0 ? loss / most : 0);
  const columns = peaks.flatMap((peak, across) => {
    const x = LEFT + across * width;
    const bar = 48 * shareOf(peak);
    const style = { x, width, stroke: '#fff', 'stroke-width': Math.min(1.5, width / 6, height / 6) };
    const fill = rampColour(shareOf(peak), DEEP_BLUES);
    return [
      svg('rect', { ...style, fill, x: x + (width - barWidth) / 2, width: barWidth, y: TOP - 8 - bar, height: bar }),
      ...(width > 58 || across === peaks.indexOf(most)
        ? [caption(Math.min(WIDTH - 26, x + width / 2), TOP - 13 - bar, figure(significant(peak, 3)))]
        : []),
      ...strips.map((rows, strip) => {
        const loss = largest(rows.map((row) => pieceLossW[row][across]));
        const piece = { class: 'piece', fill: rampColour(shareOf(loss), DEEP_BLUES), y: TOP + strip * height, height };
        return svg('rect', { ...style, ...piece }, svg('title', {}, `${figure(loss)} W`));
      }),
    ];
  });
  const sentences = [
    hottestPieceSentence(pieceLossW, axialSegments),
    `This is the hottest pole, not to scale. Its pieces are ${figure(thicknessMm)} mm thick.`,
    machine.buried ? 'The buried blocks are laid side by side.' : '',
    axialSegments > 1 ? 'Each bar shows the hottest piece below it.' : '',
    axialSegments > MOST_STRIPS ? 'Each strip shows the hottest of several rows.' : '',
  ];
  return [
    drawing('Loss in each piece of a pole', WIDTH, HEIGHT, [
      ...columns,
      ...outlines(point, strips),
      upright(TOP - 30, 'W'),
      upright(TOP + ALONG / 2, `Along: ${axialSegments} × ${figure(pieceLengthMm)} mm`),
      caption(LEFT, HEIGHT - 24, 'Trailing edge', 'start'),
      caption(LEFT + ACROSS, HEIGHT - 24, 'Leading edge', 'end'),
      caption(
        LEFT + ACROSS / 2,
        HEIGHT - 6,
        `Across: ${peaks.length} × ${machine.buried && 'blocks' in machine.buried ? 'up to ' : ''}${figure(pieceWidthMm)} mm`,
      ),
    ]),
    rampLegend('Loss in one piece (W)', 0, most, DEEP_BLUES),
    note(sentences.filter(Boolean).join(' ')),
  ];
}

/** One pole unrolled, with each piece coloured by its loss. */
import type { PointResult, Result } from '../../evaluate/types.js';
import { largest, range, significant } from '../../math/numbers.js';
import { figure } from '../../text/table.js';
import { caption, type Child, drawing, note, svg } from './dom.js';
import { rampColour, rampLegend } from './palette.js';

const [WIDTH, HEIGHT, LEFT, TOP] = [420, 420, 34, 78];
const [ACROSS, ALONG] = [WIDTH - LEFT - 8, HEIGHT - TOP - 40];
/** Finer cuts along the stack could not be told apart. */
const MOST_ROWS = 100;

export function poleDrawing({ machine, pieceWidthMm, pieceLengthMm }: Result, { segmentLossW }: PointResult): Child[] {
  const { axialSegments, thicknessMm } = machine.magnet;
  const rows = axialSegments > MOST_ROWS ? 1 : axialSegments;
  const [width, height] = [ACROSS / segmentLossW.length, ALONG / rows];
  const most = largest(segmentLossW);
  const columns = segmentLossW.flatMap((loss, i) => {
    const x = LEFT + i * width;
    const fill = rampColour(most > 0 ? loss / most : 0);
    const bar = most > 0 ? (48 * loss) / most : 0;
    const style = { x, width, fill, stroke: '#fff', 'stroke-width': Math.min(1.5, width / 6, height / 6) };
    return [
      svg('rect', { ...style, x: x + width / 4, width: width / 2, y: TOP - 8 - bar, height: bar }),
      ...(width > 44 || i === segmentLossW.indexOf(most)
        ? [caption(x + width / 2, TOP - 13 - bar, figure(significant(loss, 3)))]
        : []),
      ...range(rows).map((row) =>
        svg('rect', { ...style, class: 'piece', y: TOP + row * height, height }, svg('title', {}, `${figure(loss)} W`)),
      ),
    ];
  });
  return [
    drawing('Loss in each piece of a pole', WIDTH, HEIGHT, [
      ...columns,
      caption(20, TOP - 30, 'W', 'middle', -90),
      caption(20, TOP + ALONG / 2, `Along the stack: ${axialSegments} × ${figure(pieceLengthMm)} mm`, 'middle', -90),
      caption(LEFT, HEIGHT - 24, 'Trailing edge', 'start'),
      caption(LEFT + ACROSS, HEIGHT - 24, 'Leading edge', 'end'),
      caption(LEFT + ACROSS / 2, HEIGHT - 6, `Across the pole: ${segmentLossW.length} × ${figure(pieceWidthMm)} mm`),
    ]),
    rampLegend('Loss in one piece (W)', 0, most, false),
    note(`The hottest pole, not to scale. Its pieces are ${figure(thicknessMm)} mm thick.`),
  ];
}

import { largest, significant, smallest } from '../../math/numbers.js';
import { figure } from '../../text/table.js';
import { caption, type Child, drawing, svg } from './dom.js';
import type { GridCell } from './grid-cells.js';
import { ACCENT, INK, rampColour, rampLegend } from './palette.js';

export interface Grid {
  readonly across: readonly number[];
  readonly along: readonly number[];
  /** Row by row: one row for each count across. */
  readonly cells: (GridCell | undefined)[];
}

const [WIDTH, HEIGHT, LEFT, PLOT_HEIGHT] = [760, 350, 50, 306];

/** `own` is the selected design's counts, across and along. */
export function gridDrawing({ across, along, cells }: Grid, own: readonly number[], limit: number): Child[] {
  const losses = cells.flatMap((cell) => (cell ? [cell.totalLossW] : []));
  const [least, most] = losses.length > 0 ? [smallest(losses), largest(losses)] : [0, 0];
  const log = least > 0 && most / least > 5;
  const share = (loss: number): number =>
    log ? Math.log(loss / least) / Math.log(most / least) : (loss - least) / (most - least || 1);
  const [width, height] = [(WIDTH - LEFT - 2) / along.length, (PLOT_HEIGHT - 2) / across.length];
  const corner = (row: number, column: number): { x: number; y: number } => ({
    x: LEFT + column * width,
    y: PLOT_HEIGHT - (row + 1) * height,
  });
  const shapes: SVGElement[] = [];
  let border = '';
  cells.forEach((cell, i) => {
    if (!cell) return;
    const [row, column] = [Math.floor(i / along.length), i % along.length];
    const { x, y } = corner(row, column);
    const over = cell.huangRatio > limit;
    const level = share(cell.totalLossW);
    const text = `${across[row]} × ${along[column]}: ${figure(cell.totalLossW)} W, w/2δ ${figure(cell.huangRatio)}`;
    shapes.push(
      svg(
        'rect',
        { class: 'cell', x, y, width, height, fill: rampColour(level), 'shape-rendering': 'crispEdges' },
        svg('title', {}, text),
      ),
    );
    const value = figure(significant(cell.totalLossW, cell.totalLossW < 100 ? 2 : 3));
    if (over)
      shapes.push(
        svg('path', { class: 'over', d: `M${x},${y}h7l-7,7z`, fill: '#fff', stroke: INK, 'stroke-width': 0.5 }),
      );
    if (5.5 * value.length < width)
      shapes.push(
        svg(
          'text',
          {
            x: x + width / 2,
            y: y + height / 2 + 3,
            'text-anchor': 'middle',
            class: level < 0.55 ? 'value light' : 'value',
          },
          value,
        ),
      );
    const differs = (other?: GridCell): boolean => other !== undefined && other.huangRatio > limit !== over;
    if (differs(cells[i + along.length])) border += `M${x},${y}h${width}`;
    if (column + 1 < along.length && differs(cells[i + 1])) border += `M${x + width},${y}v${height}`;
  });
  return [
    drawing('Loss over the counts of pieces', WIDTH, HEIGHT, [
      ...shapes,
      svg('path', { d: border, stroke: '#fff', 'stroke-width': 5, 'stroke-linecap': 'square' }),
      svg('path', { class: 'limit', d: border, stroke: INK, 'stroke-width': 2, 'stroke-dasharray': '6 3' }),
      ...['#fff', ACCENT].map((stroke, i) =>
        svg('rect', {
          ...corner(across.indexOf(own[0]), along.indexOf(own[1])),
          width,
          height,
          fill: 'none',
          stroke,
          'stroke-width': 5 - 2 * i,
        }),
      ),
      ...across.map((pieces, row) => caption(LEFT - 7, corner(row, 0).y + height / 2 + 4, String(pieces), 'end')),
      ...along.map((pieces, column) => caption(corner(0, column).x + width / 2, PLOT_HEIGHT + 17, String(pieces))),
      caption(14, PLOT_HEIGHT / 2, 'Circumferential segments (pieces)', 'middle', -90),
      caption((LEFT + WIDTH) / 2, HEIGHT - 6, 'Axial segments (pieces)'),
    ]),
    rampLegend('totalLossW (W)', least, most, log),
  ];
}

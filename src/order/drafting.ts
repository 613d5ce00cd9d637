/** The marks of a technical drawing, in pixels. */
import { distance, type Point } from '../machine/outline.js';
import { INK, MUTED } from '../report/colours.js';
import { type Attributes, label, pixels, tag, type Tag } from '../report/section/markup.js';

const HEAD = { length: 7, halfWidth: 2.4 };
const THIN = { fill: 'none', stroke: MUTED, 'stroke-width': 0.7 };

/** A hundredth of a millimetre is finer than magnets are ground. */
export const measure = (value: number): string => value.toFixed(2);

const pathOf = (points: readonly Point[]): string => `M${points.map((point) => point.map(pixels).join()).join('L')}`;

export function line(points: readonly Point[], attributes: Attributes = {}): Tag {
  return tag('path', { d: pathOf(points), ...THIN, ...attributes });
}

export function centreLine(from: Point, to: Point): Tag {
  return line([from, to], { 'stroke-dasharray': '9 3 2 3' });
}

export function outline(points: readonly Point[], fill: string): Tag {
  return tag('path', { d: `${pathOf(points)}Z`, fill, stroke: INK, 'stroke-width': 1.2, 'stroke-linejoin': 'round' });
}

function arrowhead(from: Point, [x, y]: Point, fill: string, size = 1): Tag {
  const [dx, dy] = [x - from[0], y - from[1]].map((part) => (size * part) / (distance(from, [x, y]) || 1));
  const barb = (side: number): Point => [
    x - HEAD.length * dx - side * HEAD.halfWidth * dy,
    y - HEAD.length * dy + side * HEAD.halfWidth * dx,
  ];
  return tag('path', { d: `${pathOf([barb(1), [x, y], barb(-1)])}Z`, fill });
}

export function arrow(from: Point, to: Point): Tag {
  const shaft = line([from, to], { stroke: INK, 'stroke-width': 1.4 });
  return tag('g', { class: 'magnetisation' }, shaft, arrowhead(from, to, INK, 1.4));
}

/** Dimensions the distance between two points, on a line that is moved from them by `offset`. */
export function dimension(a: Point, b: Point, offset: Point, text: string): Tag {
  const moved = ([x, y]: Point, share = 1): Point => [x + share * offset[0], y + share * offset[1]];
  const [from, to] = [moved(a), moved(b)];
  const reach = distance([0, 0], offset);
  const isBeside = Math.abs(offset[0]) > Math.abs(offset[1]);
  const place = moved([(a[0] + b[0]) / 2, (a[1] + b[1]) / 2], 1 + (isBeside ? 5 : 9) / reach);
  const anchor = !isBeside ? 'middle' : offset[0] > 0 ? 'start' : 'end';
  const size = Math.min(1, distance(a, b) / (2 * HEAD.length));
  return tag(
    'g',
    { class: 'dimension' },
    ...[a, b].map((point) => line([moved(point, 2 / reach), moved(point, 1 + 3 / reach)])),
    line([from, to]),
    arrowhead(from, to, MUTED, size),
    arrowhead(to, from, MUTED, size),
    label(place, text, { size: 12, anchor }),
  );
}

/** Dimension lines, angles and notes. A mark is placed in metres on the machine, and its label in pixels from there. */
import { atAngle, distance, type Point } from '../../src/machine/outline.js';
import { range } from '../../src/math/numbers.js';
import { line, outline } from '../../src/order/drafting.js';
import { INK } from '../../src/report/colours.js';
import { label, pixels, type Tag, tag } from '../../src/report/section/markup.js';

/** `field` is a path under `machine` or an operating point. It is lettered as code, and `words` follow it. */
export interface Name {
  readonly field?: string;
  readonly words?: string;
}

export interface Label extends Name {
  /** From the middle of the mark to the middle of the label, in pixels to the right and down. */
  readonly offset: Point;
}

/** A straight dimension. Its line stands `aside` pixels to the right of the way from `from` to `to`. */
export interface Length extends Label {
  readonly from: Point;
  readonly to: Point;
  readonly aside?: number;
}

/** An angle, drawn anticlockwise on a circle about `vertex`. Its legs start at the radius `legsFrom`. */
export interface Angle extends Label {
  readonly vertex: Point;
  readonly radius: number;
  readonly angles: readonly [from: number, to: number];
  readonly legsFrom?: number;
}

export interface Note extends Label {
  readonly at: Point;
  /** A caption names the region that it lies in, and needs no leader. */
  readonly isCaption?: boolean;
}

export type Mark = Length | Angle | Note;

/** From metres to the pixels of a panel. */
export type Place = (point: Point) => Point;

export interface Box {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

const MARK_COLOUR = '#b03a00';
const LETTER = { size: 13, codeWidth: 7.9, wordWidth: 6.6 };
const HEAD = { length: 8, halfWidth: 2.6 };
const STROKE = { stroke: MARK_COLOUR, 'stroke-width': 1.2 };
const HAIRLINE = { stroke: MARK_COLOUR, 'stroke-width': 0.7 };

export const moved = ([x, y]: Point, [dx, dy]: Point, times = 1): Point => [x + times * dx, y + times * dy];
export const midway = (a: Point, b: Point): Point => [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2];
const heading = (a: Point, b: Point): Point => [(b[0] - a[0]) / distance(a, b), (b[1] - a[1]) / distance(a, b)];
const textOf = ({ field, words }: Name): string => [field, words].filter(Boolean).join(' ');

export function arrowhead(from: Point, tip: Point, colour = MARK_COLOUR, size = 1): Tag {
  const [dx, dy] = heading(from, tip);
  const base = moved(tip, [dx, dy], -size * HEAD.length);
  const [left, right] = [1, -1].map((side) => moved(base, [-dy, dx], side * size * HEAD.halfWidth));
  const { d } = outline([left, tip, right], colour).attributes;
  return tag('path', { d, fill: colour });
}

/** The dimension line itself, or the single point of a note. */
function trace(mark: Mark, place: Place): Point[] {
  if ('at' in mark) return [place(mark.at)];
  if ('vertex' in mark) {
    const [from, to] = mark.angles;
    return range(25).map((i) => place(moved(mark.vertex, atAngle(mark.radius, from + ((to - from) * i) / 24))));
  }
  const [from, to] = [place(mark.from), place(mark.to)];
  const [dx, dy] = heading(from, to);
  return [from, midway(from, to), to].map((point) => moved(point, [-dy, dx], mark.aside ?? 0));
}

const middleOf = (points: readonly Point[]): Point => points[(points.length - 1) / 2];

/** A file does not know its reader's fonts, so `LETTER` allows for the widest of the common ones. */
export function labelBox(mark: Mark, place: Place): Box {
  const [x, y] = moved(middleOf(trace(mark, place)), mark.offset);
  const letter = mark.field ? LETTER.codeWidth : LETTER.wordWidth;
  const [width, height] = [letter * textOf(mark).length + 10, LETTER.size + 7];
  return { left: x - width / 2, top: y - height / 2, width, height };
}

/** Thin lines from the features that are measured to the ends of the dimension line. */
function extensionLines(mark: Mark, place: Place, ends: readonly Point[]): Tag[] {
  const reach = (from: Point, to: Point): Tag => line([from, moved(to, heading(from, to), 4)], HAIRLINE);
  if ('from' in mark && mark.aside) return [mark.from, mark.to].map((point, i) => reach(place(point), ends[i]));
  if (!('vertex' in mark) || mark.legsFrom === undefined) return [];
  const { vertex, legsFrom } = mark;
  return mark.angles.map((angle, i) => reach(place(moved(vertex, atAngle(legsFrom, angle))), ends[i]));
}

/** A dimension that is too short for its arrowheads has them outside, as on a workshop drawing. */
function dimensionLine(points: readonly Point[]): Tag[] {
  const [first, last] = [points[0], points[points.length - 1]];
  if (distance(first, last) > 2.5 * HEAD.length)
    return [line(points, STROKE), arrowhead(points[1], first), arrowhead(points[points.length - 2], last)];
  const [before, after] = [moved(first, heading(last, first), 14), moved(last, heading(first, last), 14)];
  return [line([before, after], STROKE), arrowhead(before, first), arrowhead(after, last)];
}

export function markLines(mark: Mark, place: Place): Tag[] {
  if ('at' in mark && mark.isCaption) return [];
  const points = trace(mark, place);
  const [x, y] = middleOf(points);
  // The label is drawn later, and covers the leader's end.
  const leader = line([[x, y], moved([x, y], mark.offset)], HAIRLINE);
  if ('at' in mark) return [leader, tag('circle', { cx: pixels(x), cy: pixels(y), r: 2.4, fill: MARK_COLOUR })];
  return [leader, ...extensionLines(mark, place, [points[0], points[points.length - 1]]), ...dimensionLine(points)];
}

export function markLabel(mark: Mark, place: Place): Tag {
  const { left, top, width, height } = labelBox(mark, place);
  const frame = { x: pixels(left), y: pixels(top), width: pixels(width), height, rx: 3, fill: '#fff' };
  const isCaption = 'at' in mark && mark.isCaption;
  const lettering = { size: LETTER.size, anchor: 'middle', colour: mark.field ? MARK_COLOUR : INK } as const;
  return tag(
    'g',
    mark.field ? { 'font-family': 'Menlo, Consolas, DejaVu Sans Mono, monospace' } : {},
    ...(isCaption ? [] : [tag('rect', { ...frame, ...HAIRLINE })]),
    label([left + width / 2, top + height / 2], textOf(mark), lettering),
  );
}

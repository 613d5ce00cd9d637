/** From metres about the shaft, with y upwards, to SVG paths in pixels about the shaft, with y downwards. */
import { type MagnetBody, pointIn } from '../../machine/magnet-body.js';
import { atAngle, type Corner, distance, type Point, radiusOf } from '../../machine/outline.js';
import { RADIANS_PER_DEGREE } from '../../math/constants.js';
import { pixels } from './markup.js';

export function turned([x, y]: Point, angle: number): Point {
  const [cos, sin] = atAngle(1, angle);
  return [x * cos - y * sin, x * sin + y * cos];
}

export const mirrored = (corners: readonly Corner[]): Corner[] =>
  corners.map(({ at: [x, y], arc }) => ({ at: [x, -y], arc }));

/** The transform that turns a shape anticlockwise about the shaft. */
export const rotation = (angle: number): string => `rotate(${Number((-angle / RADIANS_PER_DEGREE).toFixed(4))})`;

/** Each curved edge is drawn in two halves, since the whole may span half a turn. */
export function pieceCorners(body: MagnetBody, [from, to]: readonly [number, number]): Corner[] {
  const isCurved = { back: body.kind === 'arc', face: body.kind === 'arc' || body.faceRadius !== undefined };
  const edge = (start: number, end: number, through: number, arc: boolean): Corner[] => [
    { at: pointIn(body, start, through), arc },
    { at: pointIn(body, (start + end) / 2, through), arc },
    { at: pointIn(body, end, through) },
  ];
  return [...edge(from, to, -1, isCurved.back), ...edge(to, from, 1, isCurved.face)];
}

export class Pen {
  /** All that it draws is first turned anticlockwise by `turn`. */
  constructor(
    readonly pixelsPerMetre: number,
    readonly turn = 0,
  ) {}

  at(point: Point): Point {
    const [x, y] = turned(point, this.turn);
    return [pixels(x * this.pixelsPerMetre), pixels(-y * this.pixelsPerMetre)];
  }

  length(metres: number): number {
    return pixels(metres * this.pixelsPerMetre);
  }

  /** The path's step along one edge. */
  edge({ at: from, arc }: Corner, to: Point): string {
    if (!arc) return `L${this.at(to)}`;
    const radius = this.length(radiusOf(to));
    return `A${radius},${radius} 0 0 ${from[0] * to[1] > from[1] * to[0] ? 0 : 1} ${this.at(to)}`;
  }

  shape(corners: readonly Corner[]): string {
    const edges = corners.map((corner, i) => this.edge(corner, corners[(i + 1) % corners.length].at));
    return `M${this.at(corners[0].at)}${edges.join('')}Z`;
  }

  /** An arrow's head at `tip`, as it is reached from `from`. */
  arrowHead(from: Point, tip: Point, size: number): string {
    const [start, end] = [this.at(from), this.at(tip)];
    const share = size / distance(start, end);
    const back: Point = [share * (start[0] - end[0]), share * (start[1] - end[1])];
    const barbs = [-0.5, 0.5].map((angle) => turned(back, angle).map((step, axis) => pixels(end[axis] + step)));
    return `M${barbs[0]}L${end}L${barbs[1]}`;
  }
}

/** The rectangular block that stands for a magnet's outline, and pockets that are made to meet it. */
import { angleOf, type Point } from '../../machine/outline.js';
import type { Seat } from './hole-shapes.js';
import { areaAndCentroid, distance, edgesOf, minus, nearestOnEdge, plus } from './plane.js';
import { type Polygon, principal, turned } from './plane.js';

export interface Block {
  readonly centre: Point;
  /** Of the magnetisation, which runs across the thickness. */
  readonly direction: number;
  readonly width: number;
  readonly thickness: number;
}

/** Drawings are seldom truer than this, and a thinner sliver of steel or air costs mesh for nothing. */
export const DRAWING_ERROR_MM = 0.15;
const SAME_CORNER_MM = 0.02;

/** It has the outline's area and centroid, and lies along its longest edge. `fill` is 1 if the outline is a rectangle. */
export function fittedBlock({ outline, direction: wanted }: Seat): Block & { readonly fill: number } {
  const [from, to] = edgesOf(outline).reduce((a, b) => (distance(...b) > distance(...a) ? b : a));
  const [along, quarter] = [angleOf(minus(to, from)), Math.PI / 2];
  const direction = principal(along + quarter * Math.round((wanted - along) / quarter));
  const [thickness, width] = [0, 1].map((axis) => {
    const places = outline.map((corner) => turned(corner, -direction)[axis]);
    return Math.max(...places) - Math.min(...places);
  });
  const { area, centroid } = areaAndCentroid(outline);
  const fill = area / (thickness * width);
  return { centre: centroid, direction, width: width * Math.sqrt(fill), thickness: thickness * Math.sqrt(fill), fill };
}

function cornersOf({ centre, direction, width, thickness }: Block): Polygon {
  const corner = (through: number, across: number): Point =>
    plus(centre, turned([(through * thickness) / 2, (across * width) / 2], direction));
  return [corner(1, 1), corner(-1, 1), corner(-1, -1), corner(1, -1)];
}

/** Moves the corners that all but touch a block onto it, and drops those that then repeat. */
export function meetingBlocks(pocket: Polygon, blocks: readonly Block[]): Polygon {
  const outlines = blocks.map(cornersOf);
  const moved = pocket.map((point) => {
    const targets = [...outlines.flat(), ...outlines.flatMap(edgesOf).map((edge) => nearestOnEdge(point, edge))];
    return targets.find((target) => distance(target, point) < DRAWING_ERROR_MM) ?? point;
  });
  return edgesOf(moved).flatMap(([corner, next]) => (distance(corner, next) < SAME_CORNER_MM ? [] : [corner]));
}

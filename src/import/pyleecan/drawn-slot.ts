/** pyleecan's SlotUD: a slot that is drawn as a free outline. */
import { InputError } from '../../errors.js';
import { drawnPath } from './drawn-lines.js';
import type { Part, Surface } from './part.js';
import { distanceFromEdges, edgesOf, mirrored } from './plane.js';
import { type Point, radiusOf, type SlotShape, toothBeside } from './slot-shape.js';

/** Drawings are seldom truer than this. */
const SAME_PLACE_MM = 0.1;
/** Of the slot's depth. */
const MOST_ASYMMETRY = 0.1;
/** A slot has tooth tips if it becomes this much wider than its opening. */
const WIDER_THAN_OPENING = 1.5;
/** The opening ends where it has become this much wider. */
const END_OF_OPENING = 1.1;
/** The taper ends where the wall's slope to the slot's axis falls below this. */
const WALL_SLOPE = 0.5;

export function drawnSlot(slot: Part, surface: Surface): SlotShape {
  const refuse = (fault: string): never => {
    throw new InputError(`${slot.path} is a SlotUD that ${fault}. Use the nearest SlotW class instead.`);
  };
  const path = drawnPath(slot);
  const edges = edgesOf(path);
  const asymmetry = Math.max(...path.map((corner) => distanceFromEdges(mirrored(corner), edges)));
  const [wall, otherWall] = [path, path.toReversed()].map((corners) =>
    corners.filter(([, y]) => y * corners[0][1] > 0).map(([x, y]) => ({ x, y: Math.abs(y) })),
  );
  if (wall.length < 2 || otherWall.length < 2) refuse('is closed');
  const depthOf = (point: Point): number => surface.side * (radiusOf(point) - surface.radius);
  if (Math.abs(depthOf(wall[0])) > SAME_PLACE_MM) refuse("does not start at the stator's surface");

  const angleOf = ({ x, y }: Point): number => Math.atan2(y, x);
  const openingAngle = angleOf(wall[0]) + angleOf(otherWall[0]);
  const depth = Math.max(...path.map(([x, y]) => depthOf({ x, y })));
  if (asymmetry > MOST_ASYMMETRY * depth) refuse('is not symmetric');
  const toothWidthAt = (radius: number): number =>
    (toothBeside(wall, surface)(radius) + toothBeside(otherWall, surface)(radius)) / 2;
  const body = { openingAngle, depth, toothWidthAt, asymmetry: asymmetry > SAME_PLACE_MM ? asymmetry : undefined };
  const wide = wall.findIndex((corner) => angleOf(corner) > WIDER_THAN_OPENING * angleOf(wall[0]));
  if (wide < 0 || depthOf(wall[wide]) > depth / 2) return { ...body, tipDepth: 0 };
  const neck = wall.slice(0, wide).findLastIndex(({ y }) => y <= END_OF_OPENING * wall[0].y);
  const isWall = (from: Point, to?: Point): boolean => !to || to.y - from.y < WALL_SLOPE * Math.abs(to.x - from.x);
  const shoulder = wall.findIndex((corner, i) => i >= wide && isWall(corner, wall[i + 1]));
  const tipDepth = Math.max(0, depthOf(wall[neck]));
  return { ...body, tipDepth, taper: Math.max(0, depthOf(wall[shoulder]) - tipDepth) };
}

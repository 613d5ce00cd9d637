/** pyleecan's SlotUD: an outline of lines and arcs, as its DXF import draws it. */
import { InputError } from '../../errors.js';
import { METRES_PER_MM } from '../../math/constants.js';
import type { Part, Surface } from './part.js';
import { type Point, radiusOf, type SlotShape, toothBeside } from './slot-shape.js';

const NUMBER = /[\d.]+(?:e[+-]?\d+)?/.source;
const COMPLEX = new RegExp(`^\\(?(-?${NUMBER})(?:([+-]${NUMBER})j)?\\)?$`);
const SAME_PLACE_MM = 0.01;
/** The tooth tips end where the slot has become this much wider than its opening. */
const WIDER_THAN_OPENING = 1.5;

function pointOf(line: Part, key: string): Point {
  const match = COMPLEX.exec(String(line.raw(key)));
  if (!match) throw new InputError(`${line.pathOf(key)} is not a point. Draw the SlotUD with Segment and Arc1 lines.`);
  return { x: Number(match[1]) / METRES_PER_MM, y: Number(match[2] ?? 0) / METRES_PER_MM };
}

/** An arc that bulges further than this share of the slot's depth cannot be replaced by its chord. */
const MOST_BULGE = 0.1;

function bulge(line: Part): number {
  const radius = Math.abs(line.optional('radius') ?? 0) / METRES_PER_MM;
  const [begin, end] = [pointOf(line, 'begin'), pointOf(line, 'end')];
  const halfChord = Math.hypot(end.x - begin.x, end.y - begin.y) / 2;
  if (line.className === 'Arc3') return halfChord;
  const concentric = [begin, end].every((point) => Math.abs(radiusOf(point) - radius) < SAME_PLACE_MM);
  return concentric ? 0 : radius - Math.sqrt(Math.max(0, radius ** 2 - halfChord ** 2));
}

export function drawnSlot(slot: Part, surface: Surface): SlotShape {
  const refuse = (fault: string): never => {
    throw new InputError(`${slot.path} is a SlotUD that ${fault}. Use the nearest SlotW class instead.`);
  };
  const lines = slot.list('line_list');
  if (lines.length < 3) refuse('has no outline in line_list');
  const corners = [pointOf(lines[0], 'begin'), ...lines.map((line) => pointOf(line, 'end'))];
  const depthOf = (point: Point): number => surface.side * (radiusOf(point) - surface.radius);
  const mirrored = corners.toReversed();
  if (corners.some(({ x, y }, i) => Math.hypot(x - mirrored[i].x, y + mirrored[i].y) > SAME_PLACE_MM))
    refuse('is not symmetric');
  if (Math.abs(depthOf(corners[0])) > SAME_PLACE_MM) refuse("does not start at the stator's surface");
  const depth = Math.max(...corners.map(depthOf));
  if (lines.some((line) => bulge(line) > MOST_BULGE * depth)) refuse('is shaped by large arcs');

  const wall = corners.slice(0, Math.ceil(corners.length / 2)).map(({ x, y }) => ({ x, y: Math.abs(y) }));
  const angleOf = ({ x, y }: Point): number => 2 * Math.atan2(y, x);
  const openingAngle = angleOf(wall[0]);
  const wide = wall.findIndex((corner) => angleOf(corner) > WIDER_THAN_OPENING * openingAngle);
  const tipDepth = wide < 0 ? 0 : (depthOf(wall[wide - 1]) + depthOf(wall[wide])) / 2;
  return { openingAngle, tipDepth, depth, toothWidthAt: toothBeside(wall, surface) };
}

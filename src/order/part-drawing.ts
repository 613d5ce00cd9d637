/** One part's panel: its end view, its side view, and its figures in words. */
import { isOnePiece } from '../machine/cylinder.js';
import { atAngle, distance, type Point } from '../machine/outline.js';
import type { Machine } from '../machine/types.js';
import { TWO_PI } from '../math/constants.js';
import { range } from '../math/numbers.js';
import { INK, MUTED } from '../report/colours.js';
import { label, pixels, tag, type Tag, wrapped } from '../report/section/markup.js';
import { figure } from '../text/table.js';
import { arrow, centreLine, dimension, line, measure, outline } from './drafting.js';
import { directionOf } from './order.js';
import type { Part } from './parts.js';

export const PANEL = { width: 540, height: 306 };
export const FILLS = { north: '#f6cdb8', south: '#c3dcf0', alternating: '#e3e7ec' };
const END_VIEW = { x: 170, y: 152, width: 200, height: 96 };
const SIDE_VIEW = { x: 440, y: 152, width: 130, height: 96 };
const OFFSET = 18;

export function extentOf(points: readonly Point[]): { middle: Point; width: number; height: number } {
  const [[left, right], [low, high]] = [0, 1].map((axis) => {
    const values = points.map((point) => point[axis]);
    return [Math.min(...values), Math.max(...values)];
  });
  return { middle: [(left + right) / 2, (low + high) / 2], width: right - left, height: high - low };
}

/** Arrows run from the south pole to the north pole, through the piece. */
function magnetisationArrows(part: Part, machine: Machine, back: readonly Point[], face: readonly Point[]): Tag[] {
  const last = back.length - 1;
  const turnsPerAngle = (machine.rotor === 'inner' ? 1 : -1) - machine.poles / 2;
  const turnDeg = part.magnetisation === 'halbach' ? turnsPerAngle * (part.section.angleDeg ?? 0) : 0;
  return (part.magnetisation === 'parallel' ? [last / 2] : [last / 6, last / 2, (5 * last) / 6]).map((i) => {
    const lean = ((part.magnetisationAngleDeg + turnDeg * (i / last - 0.5)) * Math.PI) / 180;
    const [from, to] = [back[i], face[i]];
    const thickness = distance(from, to);
    const [dx, dy] =
      part.magnetisation === 'radial'
        ? [(to[0] - from[0]) / thickness, (to[1] - from[1]) / thickness]
        : [Math.sin(lean), -Math.cos(lean)];
    const half = (part.polarity === 'north' ? 1 : -1) * Math.max(9, 0.36 * thickness);
    const at = (reach: number): Point => [(from[0] + to[0]) / 2 + reach * dx, (from[1] + to[1]) / 2 + reach * dy];
    return arrow(at(-half), at(half));
  });
}

function endView(part: Part, machine: Machine): Tag[] {
  const { section } = part;
  const { middle, width, height } = extentOf([...part.back, ...part.face]);
  const scale = Math.min(END_VIEW.width / width, END_VIEW.height / height);
  const place = ([x, y]: Point): Point => [END_VIEW.x + scale * (x - middle[0]), END_VIEW.y - scale * (y - middle[1])];
  const [back, face] = [part.back.map(place), part.face.map(place)];
  const last = back.length - 1;
  const [top, bottom] = [-1, 1].map((side) => END_VIEW.y + (side * scale * height) / 2);
  const across = (edge: readonly Point[], y: number): Tag =>
    dimension(edge[0], edge[last], [0, y - edge[0][1]], measure(distance(edge[0], edge[last]) / scale));
  const edge = (i: number, neighbour: number): Tag => {
    const reach = OFFSET / distance(back[i], back[neighbour]);
    const outwards: Point = [reach * (back[i][0] - back[neighbour][0]), reach * (back[i][1] - back[neighbour][1])];
    return dimension(back[i], face[i], outwards, measure(distance(back[i], face[i]) / scale));
  };
  return [
    outline([...back, ...face.toReversed()], FILLS[part.polarity]),
    centreLine([back[last / 2][0], top - 8], [back[last / 2][0], bottom + 8]),
    ...magnetisationArrows(part, machine, back, face),
    across(back, bottom + OFFSET),
    edge(last, last - 1),
    ...(section.shape === 'arc' ? [across(face, top - OFFSET)] : []),
    ...(section.shape === 'loaf' ? [edge(0, 1)] : []),
  ];
}

/** The letters stand beside the face that looks at the gap. */
function ringView({ section: { innerRadiusMm = NaN, outerRadiusMm = NaN } }: Part, { poles, rotor }: Machine): Tag[] {
  const outer = 58;
  const inner = (outer * innerRadiusMm) / outerRadiusMm;
  const at = (radius: number, pole: number): Point => {
    const [x, y] = atAngle(radius, (TWO_PI * pole) / poles);
    return [END_VIEW.x + x, END_VIEW.y + y];
  };
  const circle = (r: number): Tag =>
    tag('circle', { cx: END_VIEW.x, cy: END_VIEW.y, r: pixels(r), fill: 'none', stroke: INK, 'stroke-width': 1.2 });
  const sectors = range(poles).flatMap((pole) => {
    const rim = (radius: number): Point[] => range(17).map((i) => at(radius, pole - 0.5 + i / 16));
    const fill = pole % 2 === 0 ? FILLS.north : FILLS.south;
    const letter = { size: Math.min(10, 260 / poles), anchor: 'middle' } as const;
    return [
      line([...rim(inner), ...rim(outer).reverse()], { fill, stroke: 'none' }),
      label(at(rotor === 'inner' ? outer + 8 : inner - 8, pole), pole % 2 === 0 ? 'N' : 'S', letter),
    ];
  });
  const diameter = (radius: number, side: number, radiusMm: number): Tag =>
    dimension(at(radius, -poles / 4), at(radius, poles / 4), [side * (outer + 24), 0], `Ø ${measure(2 * radiusMm)}`);
  return [
    ...sectors,
    circle(outer),
    diameter(outer, 1, outerRadiusMm),
    ...(inner > 0
      ? [circle(inner), diameter(inner, -1, innerRadiusMm)]
      : [arrow(at(0.7 * outer, 1), at(0.7 * outer, 0))]),
  ];
}

function sideView(part: Part): Tag[] {
  const { outerRadiusMm = NaN } = part.section;
  const heightMm = isOnePiece(part.section) ? 2 * outerRadiusMm : extentOf([...part.back, ...part.face]).height;
  const scale = Math.min(SIDE_VIEW.width / part.lengthMm, SIDE_VIEW.height / heightMm);
  const corner = (x: number, y: number): Point => [
    SIDE_VIEW.x + (x * scale * part.lengthMm) / 2,
    SIDE_VIEW.y + (y * scale * heightMm) / 2,
  ];
  return [
    outline([corner(-1, -1), corner(1, -1), corner(1, 1), corner(-1, 1)], FILLS[part.polarity]),
    dimension(corner(-1, 1), corner(1, 1), [0, OFFSET], measure(part.lengthMm)),
  ];
}

function sizeText({ section, lengthMm }: Part): string {
  const of = (value = NaN): string => measure(value);
  const radii = `R ${of(section.innerRadiusMm)} to R ${of(section.outerRadiusMm)}`;
  const crown = section.crownOffsetMm ?? 0;
  const offCentre = `, its crown ${of(Math.abs(crown))} to the ${crown > 0 ? 'left' : 'right'} of the centre line`;
  const size = {
    arc: `${radii}, over ${of(section.angleDeg)}°`,
    ring: radii,
    cylinder: `Solid, R ${of(section.outerRadiusMm)}`,
    block: `${of(section.widthMm)} wide, ${of(section.thicknessMm)} thick`,
    loaf: `Face R ${of(section.faceRadiusMm)}${Math.abs(crown) < 0.005 ? '' : offCentre}, ${of(section.thicknessMm)} at the thickest`,
  }[section.shape];
  return `${size}, ${of(lengthMm)} long`;
}

export function partPanel(part: Part, machine: Machine): Tag[] {
  const { width, height } = PANEL;
  const caption = { size: 11, anchor: 'middle', colour: MUTED } as const;
  const isRing = isOnePiece(part.section);
  return [
    tag('rect', { x: 4, y: 4, width: width - 8, height: height - 8, fill: 'none', stroke: '#c9d0d8' }),
    label([16, 24], `Part ${part.name}: ${part.section.shape}, ${part.count} off`, { size: 15, bold: true }),
    label([width - 16, 24], `${figure(1000 * part.massKg)} g each`, { anchor: 'end' }),
    label([16, 46], sizeText(part), { size: 12 }),
    ...(isRing ? ringView(part, machine) : endView(part, machine)),
    ...sideView(part),
    label([END_VIEW.x, 248], isRing ? 'End view' : 'End view: gap face up, leading edge right', caption),
    label([SIDE_VIEW.x, 248], 'Side view', caption),
    ...wrapped(`Magnetised: ${directionOf(part, machine)}`, 12, width - 32).map((text, i) =>
      label([16, 270 + 16 * i], text, { size: 12 }),
    ),
  ];
}

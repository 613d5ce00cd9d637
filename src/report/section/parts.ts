/** The machine's parts at time 0, to scale about the shaft. Each is drawn once, and used again round the machine. */
import { cutsOf } from '../../machine/blanks.js';
import { rotorGeometry } from '../../machine/geometry.js';
import { windingOf } from '../../machine/machine-winding.js';
import {
  magnetisationAt,
  type MagnetBody,
  pieceSpan,
  pointIn,
  thicknessAt,
  widthOf,
} from '../../machine/magnet-body.js';
import { atAngle, type Corner, distance, type Outline, type Point, type Region } from '../../machine/outline.js';
import { poleMagnets, poleOutline } from '../../machine/pole-outline.js';
import type { Machine } from '../../machine/types.js';
import { poleAngleOf } from '../../machine/winding.js';
import { TWO_PI } from '../../math/constants.js';
import { range } from '../../math/numbers.js';
import { INK } from '../colours.js';
import { drawnPole, drawnStator } from './drawn-machine.js';
import { type Attributes, label, pixels, type Tag, tag } from './markup.js';
import { mirrored, type Pen, pieceCorners, rotation, turned } from './pen.js';

export const COLOURS = { steel: '#dde2e8', north: '#7a0177', south: '#0050a0', sleeves: ['#30363d', '#8b949e'] };
/** Cool tints, which differ in lightness too and cannot be taken for a flux density. */
export const PHASE_COLOURS = ['#7fb8e6', '#c4ecd9', '#c9b3dd', '#e6e6e6', '#5fbfae', '#a8a8a8'];
export const phaseName = (phase: number): string => String.fromCharCode(65 + phase);
export const STIPPLE = 'url(#section-stipple)';

const SMALLEST_LETTER_PX = 6;

const defined = (name: string, shapes: readonly Tag[]): Tag =>
  tag('defs', {}, tag('g', { id: `section-${name}` }, ...shapes));

const used = (name: string, angle: number, attributes: Attributes = {}): Tag =>
  tag('use', { href: `#section-${name}`, transform: rotation(angle), ...attributes });

/** Evenly round the shaft, with the first at `start`. */
export function repeated(name: string, shapes: readonly Tag[], count: number, start = 0): Tag[] {
  return [defined(name, shapes), ...range(count).map((i) => used(name, start + (TWO_PI * i) / count))];
}

const isIron = ({ material }: Region): boolean => material === 'steel' || material === 'core';

const bothHalves = ({ corners }: Region, pen: Pen): string => pen.shape(corners) + pen.shape(mirrored(corners));

/** The iron's edges, without those along which its halves and pitches join. */
function ironEdges({ regions, angle }: Outline, pen: Pen): string {
  const liesAt = (point: Point, turn: number): boolean => Math.abs(turned(point, -turn)[1]) < 1e-9;
  const edgesOf = (corners: readonly Corner[]): string[] =>
    corners.map((corner, i) => {
      const to = corners[(i + 1) % corners.length].at;
      const isSeam = [-angle, 0, angle].some((turn) => liesAt(corner.at, turn) && liesAt(to, turn));
      return isSeam ? '' : `M${pen.at(corner.at)}${pen.edge(corner, to)}`;
    });
  return regions
    .filter(isIron)
    .flatMap(({ corners }) => [...edgesOf(corners), ...edgesOf(mirrored(corners))])
    .join('');
}

function ironFaces({ regions }: Outline, pen: Pen): Tag[] {
  return regions.map((region) => {
    const fill = isIron(region) ? COLOURS.steel : '#fff';
    return tag('path', { d: bothHalves(region, pen), fill, stroke: fill, 'stroke-width': 0.3 });
  });
}

/** One of the coil sides in a slot: its outline, its middle, and the size of a square that fits there. */
interface CoilPlace {
  readonly path: string;
  readonly middle: Point;
  readonly room: number;
}

/** Coils round single teeth lie abreast, and others in layers. The corners are those of half the slot's body. */
function coilPlaces(corners: readonly Corner[], count: number, isAbreast: boolean, pen: Pen): CoilPlace[] {
  const [, { at: top }, { at: bottom }] = corners;
  const sideAt = (share: number): Point => [
    top[0] + share * (bottom[0] - top[0]),
    top[1] + share * (bottom[1] - top[1]),
  ];
  const flipped = ([x, y]: Point): Point => [x, -y];
  const depth = distance(top, bottom);
  if (isAbreast && count === 2) {
    const [x, y] = sideAt(0.5);
    const room = Math.min(y, depth);
    return [
      { path: pen.shape(corners), middle: [x, y / 2], room },
      { path: pen.shape(mirrored(corners)), middle: [x, -y / 2], room },
    ];
  }
  return range(count).map((layer) => {
    const [from, middle, to] = [0, 0.5, 1].map((share) => sideAt((layer + share) / count));
    const path = pen.shape([
      { at: flipped(from), arc: true },
      { at: from },
      { at: to, arc: true },
      { at: flipped(to) },
    ]);
    return { path, middle: [Math.hypot(...middle), 0], room: Math.min(2 * middle[1], depth / count) };
  });
}

function coils(machine: Machine, stator: Outline, pen: Pen): { faces: Tag[]; labels: Tag[] } {
  const { sides, coilPitch } = windingOf(machine);
  const { corners } = stator.regions.find(({ material }) => material === 'coil') as Region;
  const places = new Map<number, CoilPlace[]>();
  const faces: Tag[] = [];
  const labels: Tag[] = [];
  for (const slot of range(machine.slots)) {
    // Each coil's first side is listed before its return, so this puts every coil in both layers.
    const held = [0, 1].flatMap((layer) => sides.filter((side, i) => side.slot === slot && i % 2 === layer));
    const inSlot = places.get(held.length) ?? coilPlaces(corners, held.length, coilPitch === 1, pen);
    places.set(held.length, inSlot);
    const angle = (TWO_PI * slot) / machine.slots;
    held.forEach(({ phase, direction }, i) => {
      faces.push(used(`coil-${held.length}-${i}`, angle, { class: 'coil', fill: PHASE_COLOURS[phase] }));
      const size = Math.min(13, 0.7 * pen.length(inSlot[i].room));
      const name = phaseName(phase) + (direction > 0 ? '+' : '−');
      if (size >= SMALLEST_LETTER_PX)
        labels.push(label(pen.at(turned(inSlot[i].middle, angle)), name, { size, anchor: 'middle', bold: true }));
    });
  }
  const shapes = [...places].flatMap(([count, inSlot]) =>
    inSlot.map(({ path }, i) => defined(`coil-${count}-${i}`, [tag('path', { d: path, stroke: '#fff' })])),
  );
  return { faces: [...shapes, ...faces], labels };
}

/** Arrows along the remanence, spread across a magnet. `polarity` is −1 for a south pole. */
function remanenceArrows(body: MagnetBody, polarity: number, pen: Pen): string {
  const count = Math.max(1, Math.min(3, Math.floor(pen.length(widthOf(body)) / 24)));
  // Places are even in ln r, which would crowd a solid cylinder's arrows round its axis.
  const through = body.kind === 'arc' && body.back < 0.02 * body.face ? 0.8 : 0;
  const arrowAt = (across: number): string => {
    const [x, y] = pointIn(body, across, through);
    const [dx, dy] = magnetisationAt(body, [x, y]);
    const half = Math.min(0.36 * thicknessAt(body, across), 12 / pen.pixelsPerMetre);
    const [tail, tip] = [-polarity * half, polarity * half].map((step): Point => [x + step * dx, y + step * dy]);
    return pen.length(half) < 1
      ? ''
      : `M${pen.at(tail)}L${pen.at(tip)}${pen.arrowHead(tail, tip, 0.8 * pen.length(half))}`;
  };
  return range(count)
    .map((i) => arrowAt((2 * i + 1) / count - 1))
    .join('');
}

function magnets(machine: Machine, poleAngle: number, pen: Pen): Tag[] {
  const bodies = poleMagnets(drawnPole(machine));
  const cuts = cutsOf(machine);
  const pieces = bodies.flatMap((body) => {
    const width = Math.min(1.2, pen.length(widthOf(body)) / cuts.pieces / 6);
    return range(cuts.pieces).map((piece) => {
      const d = pen.shape(pieceCorners(body, pieceSpan(body, cuts, piece)));
      return tag('path', { class: 'piece', d, 'stroke-width': pixels(width) });
    });
  });
  const poles = (['north', 'south'] as const).flatMap((name, i) => {
    const d = bodies.map((body) => remanenceArrows(body, 1 - 2 * i, pen)).join('');
    const shapes = [used('pieces', 0), tag('path', { d, 'stroke-width': 1.8, 'stroke-linejoin': 'round' })];
    const start = poleAngle + (i * TWO_PI) / machine.poles;
    return tag(
      'g',
      { class: name, fill: 'none', stroke: COLOURS[name] },
      ...repeated(name, shapes, machine.poles / 2, start),
    );
  });
  return [defined('pieces', pieces), ...poles];
}

export function sleeveRings(machine: Machine, pen: Pen): Tag[] {
  return rotorGeometry(machine).sleeve.map(({ from, to }, i) =>
    tag('circle', {
      class: 'sleeve',
      r: pen.length((from + to) / 2),
      fill: 'none',
      stroke: COLOURS.sleeves[i % 2],
      'stroke-width': pen.length(Math.abs(to - from)),
    }),
  );
}

/** The layers of the drawing that do not depend on the field, from the lowest up. */
export interface Parts {
  /** Hidden by the flux density, where that is drawn. */
  readonly iron: Tag;
  readonly conductors: Tag;
  readonly outlines: Tag;
}

export function outsideRadius(machine: Machine): number {
  return Math.max(drawnStator(machine).farRadius, poleOutline(drawnPole(machine)).farRadius);
}

export function partsOf(machine: Machine, pen: Pen): Parts {
  const { slots, poles, hub } = machine;
  const [stator, pole] = [drawnStator(machine), poleOutline(drawnPole(machine))];
  const poleAngle = poleAngleOf(windingOf(machine));
  const { faces, labels } = coils(machine, stator, pen);
  const edges = (outline: Outline): Tag[] => [
    tag('path', { d: ironEdges(outline, pen), fill: 'none', stroke: INK, 'stroke-width': 0.8 }),
  ];
  const hubFaces = pole.regions
    .filter(({ material }) => material === 'core')
    .map((region) => tag('path', { d: bothHalves(region, pen), fill: STIPPLE }));
  const stipple = tag(
    'pattern',
    { id: 'section-stipple', width: 5, height: 5, patternUnits: 'userSpaceOnUse' },
    tag('circle', { cx: 2.5, cy: 2.5, r: 0.6, fill: INK }),
  );
  return {
    iron: tag(
      'g',
      {},
      ...repeated('slot', ironFaces(stator, pen), slots),
      ...repeated('pole', ironFaces(pole, pen), poles, poleAngle),
    ),
    conductors: tag(
      'g',
      {},
      ...faces,
      ...sleeveRings(machine, pen),
      ...(hub ? [tag('defs', {}, stipple), ...repeated('hub', hubFaces, poles, poleAngle)] : []),
    ),
    outlines: tag(
      'g',
      {},
      tag('g', { class: 'stator' }, ...repeated('slot-edges', edges(stator), slots)),
      tag('g', { class: 'core' }, ...repeated('pole-edges', edges(pole), poles, poleAngle)),
      ...magnets(machine, poleAngle, pen),
      ...labels,
    ),
  };
}

/** An arrow about the shaft between two angles, in the sense in which the rotor turns. */
export function rotationArrow(radius: number, from: number, to: number, pen: Pen): Tag {
  const [start, beforeEnd, end] = [from, to - (to - from) / 10, to].map((angle) => atAngle(radius, angle));
  const d = `M${pen.at(start)}${pen.edge({ at: start, arc: true }, end)}${pen.arrowHead(beforeEnd, end, 8)}`;
  return tag('path', { class: 'rotation', d, fill: 'none', stroke: INK, 'stroke-width': 1.5 });
}

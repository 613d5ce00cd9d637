/**
 * pyleecan's holes as polygons, with x along the hole's axis. Dimensions follow each class's `_comp_point_coordinate`.
 */
import { angleOf, atAngle, type Point } from '../../machine/outline.js';
import { drawnPath } from './drawn-lines.js';
import { chordAngle, chordDistance, type Part, type Surface } from './part.js';
import { arc, concentricArc, crossing, distance, exitFromCircle, minus, mirrored } from './plane.js';
import { plus, type Polygon, principal, turned } from './plane.js';

export interface Seat {
  readonly outline: Polygon;
  /** Of the magnetisation, from x towards y. */
  readonly direction: number;
}

export interface HoleShape {
  /** They may cover the seats. */
  readonly pockets: readonly Polygon[];
  /** The places for magnet_0, magnet_1 and so on. */
  readonly seats: readonly Seat[];
}

type Reader = (hole: Part, rotor: Surface) => HoleShape;

/** One straight arm of a hole, measured `along` its gap-side face from its origin, and `below` that face. */
interface Arm {
  readonly at: (along: number, below: number) => Point;
  readonly seat: (from: number, width: number, thickness: number) => Seat;
  readonly angle: number;
}

function arm(origin: Point, angle: number): Arm {
  const at = (along: number, below: number): Point => plus(origin, turned([along, below], angle));
  const seat = (from: number, width: number, thickness: number): Seat => ({
    outline: [at(from, 0), at(from + width, 0), at(from + width, thickness), at(from, thickness)],
    direction: angle - Math.PI / 2,
  });
  return { at, seat, angle };
}

/** An arm at right angles to the pole's axis. */
const flatArm = (x: number): Arm => arm([x, 0], Math.PI / 2);
const opposite = ({ outline, direction }: Seat): Seat => ({ outline: outline.map(mirrored), direction: -direction });
const withMirror = (half: Polygon): Polygon[] => [half, half.map(mirrored)];
const vShape = (half: Polygon, seat: Seat): HoleShape => ({ pockets: withMirror(half), seats: [opposite(seat), seat] });

/** The point at this radius on the side of the web between two poles. */
const onWeb = (radius: number, web: number, { pitch }: Surface): Point =>
  atAngle(radius, (pitch - chordAngle(radius, web)) / 2);

const holeM50: Reader = (hole, rotor) => {
  const [bridge, thickness, rib] = [rotor.radius - hole.mm('H1'), hole.mm('H3'), hole.mm('W1')];
  const [start, width, step] = [hole.mm('W2'), hole.mm('W4'), thickness - hole.mm('H2')];
  const inner: Point = [rotor.radius - hole.mm('H0'), rib / 2];
  const outer: Point = [chordDistance(bridge, hole.mm('W0')), hole.mm('W0') / 2];
  const { at, seat, angle } = arm(inner, angleOf(minus(outer, inner)));
  const [web, lift] = [onWeb(bridge, hole.mm('W3'), rotor), atAngle(hole.mm('H4'), rotor.pitch / 2)];
  const half = [
    inner,
    outer,
    ...concentricArc(plus(outer, lift), plus(web, lift)),
    crossing(web, rotor.pitch / 2, at(0, step), angle),
    ...[at(start + width, step), at(start + width, thickness), at(start, thickness), at(start, step)],
    crossing(inner, 0, at(0, step), angle),
  ];
  return vShape(half, seat(start, width, thickness));
};

const holeM51: Reader = (hole, { radius }) => {
  const [top, bridge, thickness] = [radius - hole.mm('H0'), radius - hole.mm('H1'), hole.mm('H2')];
  const [knee, outer]: Point[] = [[top, hole.mm('W0') / 2], atAngle(bridge, hole.number('W1') / 2)];
  const { at, seat, angle } = arm(knee, angleOf(minus(outer, knee)));
  const floor: Point = [top - thickness, 0];
  const half: Polygon = [
    [top, 0],
    knee,
    ...concentricArc(outer, exitFromCircle(at(0, thickness), angle, bridge)),
    crossing(floor, Math.PI / 2, at(0, thickness), angle),
    floor,
  ];
  const seats = [
    opposite(seat(hole.mm('W6'), hole.mm('W7'), thickness)),
    flatArm(top).seat(knee[1] - hole.mm('W2') - hole.mm('W3'), hole.mm('W3'), thickness),
    seat(hole.mm('W4'), hole.mm('W5'), thickness),
  ];
  return { pockets: withMirror(half), seats };
};

const holeM52: Reader = (hole, rotor) => {
  const [width, thickness] = [hole.mm('W0'), hole.mm('H1')];
  const web = onWeb(rotor.radius - hole.mm('H0'), hole.mm('W3'), rotor);
  const { at, seat, angle } = flatArm(web[0]);
  const step = at(width / 2, thickness - hole.mm('H2'));
  const pocket = [at(width / 2, 0), web, crossing(web, rotor.pitch / 2, step, angle), step];
  return { pockets: withMirror(pocket), seats: [seat(-width / 2, width, thickness)] };
};

const holeM53: Reader = (hole, { radius }) => {
  const [bridge, thickness, start, width] = [radius - hole.mm('H1'), hole.mm('H2'), hole.mm('W2'), hole.mm('W3')];
  const [angle, step] = [hole.number('W4'), thickness - hole.mm('H3')];
  const foot: Point = [radius - hole.mm('H0'), hole.mm('W1') / 2];
  const { at, seat } = arm(plus(foot, [step * Math.sin(angle), 0]), angle);
  const half = [
    foot,
    at(0, 0),
    ...concentricArc(exitFromCircle(at(0, 0), angle, bridge), exitFromCircle(at(0, step), angle, bridge)),
    ...[at(start + width, step), at(start + width, thickness), at(start, thickness), at(start, step), at(0, step)],
  ];
  return vShape(half, seat(start, width, thickness));
};

const holeM57: Reader = (hole, rotor) => {
  const [angle, thickness, width] = [hole.number('W0') / 2, hole.mm('H2'), hole.mm('W4')];
  const web = onWeb(rotor.radius - hole.mm('H1'), hole.mm('W3'), rotor);
  const inner = crossing([0, hole.mm('W1') / 2], 0, web, angle);
  const { at, seat } = arm(inner, angle);
  const heel = crossing(web, rotor.pitch / 2, at(0, thickness), angle);
  const [end] = turned(minus(heel, inner), -angle);
  const half = [inner, web, heel, crossing(inner, 0, heel, angle)];
  return vShape(half, seat(end - hole.mm('W2') - width, width, thickness));
};

const holeM58: Reader = (hole, { radius }) => {
  const [halfWidth, thickness, round] = [hole.mm('W0') / 2, hole.mm('H2'), hole.mm('R0')];
  const { at, seat } = flatArm(radius - hole.mm('H0'));
  const centre = atAngle(radius - hole.mm('H1') - round, hole.number('W3') / 2);
  const tangent = (from: Point, sense: number): number =>
    angleOf(minus(from, centre)) + sense * Math.acos(round / distance(from, centre));
  const [first, last] = [tangent(at(halfWidth, 0), 1), tangent(at(halfWidth, thickness), -1)];
  const end = arc(centre, plus(centre, atAngle(round, first)), Math.PI + principal(last - first - Math.PI));
  const half = [at(0, 0), at(halfWidth, 0), ...end, at(halfWidth, thickness), at(0, thickness)];
  const width = hole.mm('W1');
  return { pockets: withMirror(half), seats: [seat(halfWidth - hole.mm('W2') - width, width, thickness)] };
};

const holeM60: Reader = (hole, { radius }) => {
  const [angle, thickness, width] = [hole.number('W0') / 2, hole.mm('H0'), hole.mm('W1')];
  const [straight, halfRib] = [hole.mm('W2') - thickness, hole.mm('W3') / 2];
  // The outermost point of the round end lies H1 under the surface.
  const [x, y] = arm([0, halfRib], angle).at(straight + thickness / 2, thickness / 2);
  const { at, seat } = arm([chordDistance(radius - hole.mm('H1'), 2 * y) - x, halfRib], angle);
  const half = [
    ...arc(at(straight, thickness / 2), at(straight, 0), Math.PI),
    ...arc(at(0, thickness / 2), at(0, thickness), Math.PI),
  ];
  return vShape(half, seat((straight - width) / 2, width, thickness));
};

const holeM61: Reader = (hole, { radius, pitch }) => {
  const [thickness, bridge, halfRib] = [hole.mm('H1'), radius - hole.mm('H2'), hole.mm('W0') / 2];
  const floor = flatArm(radius - hole.mm('H0') + thickness);
  const besideWeb = (aside: number): Point => turned([0, -hole.mm('W3') / 2 - aside], pitch / 2);
  const knee = crossing(floor.at(0, 0), floor.angle, besideWeb(thickness), pitch / 2);
  const heel = crossing(floor.at(0, thickness), floor.angle, besideWeb(0), pitch / 2);
  const [tip, toe] = [knee, heel].map((from) => exitFromCircle(from, pitch / 2, bridge));
  const half = [floor.at(halfRib, thickness), floor.at(halfRib, 0), knee, ...concentricArc(tip, toe), heel];
  const low = floor.seat(halfRib, hole.mm('W1'), thickness);
  const side = arm(knee, pitch / 2).seat((distance(knee, tip) - hole.mm('W2')) / 2, hole.mm('W2'), thickness);
  return { pockets: withMirror(half), seats: [opposite(side), opposite(low), low, side] };
};

const holeM63: Reader = (hole, { radius }) => {
  const [width, bridge] = [hole.mm('W0'), radius - hole.mm('H1')];
  const top = hole.raw('top_flat') === true ? bridge : chordDistance(bridge, width);
  const seat = flatArm(top).seat(-width / 2, width, hole.mm('H0'));
  // Without a flat top, the magnet's face follows the rotor's surface.
  const [first, second, ...back] = seat.outline;
  const outline = top === bridge ? seat.outline : [...concentricArc(first, second), ...back];
  return { pockets: [], seats: [{ ...seat, outline }] };
};

function drawnHole(hole: Part): HoleShape {
  const surfaces = hole.list('surf_list');
  const isSeat = (surface: Part): boolean => surface.text('label')?.includes('HoleMag') ?? false;
  return {
    pockets: surfaces.filter((surface) => !isSeat(surface)).map(drawnPath),
    seats: surfaces.filter(isSeat).map((surface) => ({ outline: drawnPath(surface), direction: 0 })),
  };
}

const duct = (outline: Polygon): HoleShape => ({ pockets: [outline], seats: [] });

const HOLES: Readonly<Record<string, Reader>> = {
  HoleM50: holeM50,
  HoleM51: holeM51,
  HoleM52: holeM52,
  HoleM53: holeM53,
  HoleM57: holeM57,
  HoleM58: holeM58,
  HoleM60: holeM60,
  HoleM61: holeM61,
  HoleM63: holeM63,
  HoleUD: drawnHole,
  VentilationCirc: (hole) => duct(arc([hole.mm('H0'), 0], [hole.mm('H0') + hole.mm('D0') / 2, 0], 2 * Math.PI)),
  VentilationPolar: (hole) => {
    const [inner, angle] = [hole.mm('H0'), hole.number('W1')];
    const side = (radius: number, sweep: number): Point[] => arc([0, 0], atAngle(radius, -sweep / 2), sweep);
    return duct([...side(inner, angle), ...side(inner + hole.mm('D0'), -angle)]);
  },
  VentilationTrap: (hole) => {
    const [inner, outer]: Point[] = [
      [hole.mm('H0'), hole.mm('W1') / 2],
      [hole.mm('H0') + hole.mm('D0'), hole.mm('W2') / 2],
    ];
    return duct([inner, outer, mirrored(outer), mirrored(inner)]);
  },
};

export function holeShape(hole: Part, rotor: Surface): HoleShape {
  return hole.lookUp(HOLES)(hole, rotor);
}

/** A SlotM16 is a block that lies under an opening in the rotor's surface. */
export function sunkBlock(slot: Part, { radius, side }: Surface): HoleShape {
  const [opening, width, thickness] = [slot.mm('W0'), slot.mm('W1'), slot.mm('H1')];
  const [top, clear] = [chordDistance(radius, opening) + side * slot.mm('H0'), radius - side * thickness];
  const corners: Point[] = [
    [top, opening / 2],
    [clear, opening / 2],
  ];
  return {
    pockets: [[...corners, ...corners.map(mirrored).reverse()]],
    seats: [flatArm(Math.max(top, top + side * thickness)).seat(-width / 2, width, thickness)],
  };
}

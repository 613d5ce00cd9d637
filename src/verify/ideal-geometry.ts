/** One sector of the machine for Gmsh. Ideal iron is left out: its surface is the problem's natural boundary. */
import { pieceAngle, slotGeometry } from '../machine/geometry.js';
import { TWO_PI } from '../math/constants.js';
import { power, range } from '../math/numbers.js';
import { drawRotorRim, gapRadius, rim } from './band.js';
import { REGION } from './regions.js';
import { GROWTH, HUB_REACH, type SetUp, skinElementSize } from './set-up.js';
import { reversed, Sketch, WIDEST_ARC } from './sketch.js';

/** The field is singular at a tooth tip's corner: elements there are smaller, and shrink as the fineness squared. */
const CORNER_SHARE = 0.25;

/** A ring of the rotor. `near` is the radius of its side that is nearer to the stator. */
interface Ring {
  readonly near: number;
  readonly far: number;
  readonly elements: number;
  readonly growth: number;
  readonly region: (pole: number, place: number | undefined) => number;
}

/** A span of a pole, in angles from its axis, and the piece that lies in it. */
interface Column {
  readonly from: number;
  readonly to: number;
  readonly place?: number;
}

const gapLayerElements = (setUp: SetUp): number =>
  Math.ceil(Math.abs(gapRadius(setUp, 1) - gapRadius(setUp, 0)) / setUp.elementSize);

function drawSlot(sketch: Sketch, setUp: SetUp, slot: number): void {
  const { machine, elementSize, meshFineness, sector } = setUp;
  const { bore, shoulder, bottom, openingAngle, bodyAngle } = slotGeometry(machine);
  const pitch = TWO_PI / machine.slots;
  const pair = (radius: number, span: number, size: number): number[] =>
    [-0.5, 0.5].map((side) => sketch.point(radius, slot * pitch + side * span, size));
  const openingSize = (openingAngle * bore) / 2 / meshFineness;
  const mouth = pair(bore, openingAngle, (CORNER_SHARE * Math.min(elementSize, openingSize)) / meshFineness);
  // Without tips, the slot is as narrow as its opening all the way down.
  const hasTips = shoulder !== bore && bodyAngle > openingAngle;
  const width = hasTips ? bodyAngle : openingAngle;
  const throat = pair(shoulder, openingAngle, (2 * openingSize) / meshFineness);
  const top = pair(shoulder, width, (width * shoulder) / meshFineness);
  const floor = pair(bottom, width, (width * bottom) / meshFineness);
  const along = (points: readonly number[]): number[] => points.slice(1).map((to, i) => sketch.arc(points[i], to));
  const within = (outer: readonly number[], inner: readonly number[]): number[] => [outer[0], ...inner, outer[1]];
  const box = (region: number, near: readonly number[], far: readonly number[]): void => {
    const sides = [sketch.line(near[near.length - 1], far[1]), sketch.line(far[0], near[0])];
    sketch.face(region, [[...along(near), sides[0], ...reversed(along(far)), sides[1]]]);
  };
  if (shoulder !== bore) box(REGION.statorAir, mouth, throat);
  box(REGION.slot(slot), hasTips ? within(top, throat) : top, floor);

  const teeth = pair(bore, pitch, elementSize);
  const band = rim(sketch, setUp, gapRadius(setUp, 1), (slot - 0.5) * pitch, pitch);
  const edges = pair(gapRadius(setUp, 1), pitch, elementSize).map((point, side) =>
    sketch.line(teeth[side], point, gapLayerElements(setUp)),
  );
  sketch.face(REGION.statorAir, [[...along(within(teeth, mouth)), edges[1], ...reversed(band), -edges[0]]]);
  sketch.name('Curve', REGION.statorRim, ...band);
  if (slot === 0) sketch.name('Point', REGION.gauge, floor[0]);
  if (slot === 0) sketch.name('Curve', REGION.firstCut, edges[0]);
  if (slot === machine.slots / sector.copies - 1) sketch.name('Curve', REGION.lastCut, edges[1]);
}

/** From the gap to the core. Elements start at a share of the skin depth, and grow with depth. */
function rotorRings(setUp: SetUp): Ring[] {
  const { machine, rotor, meshFineness } = setUp;
  const growth = 1 + GROWTH / meshFineness;
  const ring = (near: number, far: number, diffusion: number, region: Ring['region']): Ring => {
    const first = skinElementSize(setUp, diffusion);
    const elements = Math.ceil(Math.log1p((Math.abs(far - near) / first) * (growth - 1)) / Math.log(growth));
    return { near, far, elements, growth, region };
  };
  const { magnet, hub } = machine;
  const rings = [
    ...rotor.sleeve
      .map(({ from, to, conductivity }, i) => ring(to, from, conductivity, () => REGION.sleeve(i)))
      .reverse(),
    ring(rotor.magnetFace, rotor.core, magnet.relativePermeability / magnet.resistivityOhmM, (pole, place) =>
      place === undefined ? REGION.rotorAir : REGION.piece(pole, place),
    ),
  ];
  if (!hub) return rings;
  const far = rotor.core / power(HUB_REACH, rotor.side);
  return [...rings, ring(rotor.core, far, hub.conductivitySPerM * hub.relativePermeability, () => REGION.hub)];
}

function poleColumns({ machine, rotor }: SetUp): Column[] {
  const columns: Column[] = [];
  let from = -Math.PI / machine.poles;
  const reach = (to: number, place?: number): void => {
    if (to - from < 1e-6) return;
    const parts = Math.ceil((to - from) / WIDEST_ARC);
    const span = (to - from) / parts;
    columns.push(...range(parts).map((i) => ({ from: from + i * span, to: from + (i + 1) * span, place })));
    from = to;
  };
  for (const place of range(rotor.piecesAcross)) {
    reach(pieceAngle(rotor, place) - rotor.pieceArc / 2);
    reach(pieceAngle(rotor, place) + rotor.pieceArc / 2, place);
  }
  reach(Math.PI / machine.poles);
  return columns.with(-1, { ...columns[columns.length - 1], to: Math.PI / machine.poles });
}

function drawPole(sketch: Sketch, setUp: SetUp, pole: number): void {
  const { machine, rotor, elementSize, meshFineness, sector } = setUp;
  const pitch = TWO_PI / machine.poles;
  const axis = setUp.poleAngle + pole * pitch;
  const at = (radius: number, angle: number): number => sketch.point(radius, axis + angle, elementSize);
  const arc = (radius: number, { from, to, place }: Column): number => {
    const fewest = place === undefined ? 1 : 4 * meshFineness;
    const elements = Math.ceil(Math.max(fewest, ((to - from) * rotor.bore) / elementSize));
    return sketch.arc(at(radius, from), at(radius, to), elements);
  };
  const spoke = ({ near, far, elements, growth }: Omit<Ring, 'region'>, angle: number): number =>
    sketch.line(at(near, angle), at(far, angle), elements, growth);
  const rings = rotorRings(setUp);
  const columns = poleColumns(setUp);
  for (const ring of rings) {
    for (const column of columns) {
      const loop = [arc(ring.near, column), spoke(ring, column.to), -arc(ring.far, column), -spoke(ring, column.from)];
      sketch.grid(ring.region(pole, column.place), loop);
    }
  }
  const air = { near: gapRadius(setUp, 2), far: rotor.surface, elements: gapLayerElements(setUp), growth: 1 };
  const band = rim(sketch, setUp, air.near, axis - pitch / 2, pitch);
  const surface = reversed(columns.map((column) => arc(rotor.surface, column)));
  sketch.face(REGION.rotorAir, [[...band, spoke(air, pitch / 2), ...surface, -spoke(air, -pitch / 2)]]);
  const cut = (angle: number): number[] => [air, ...rings].map((ring) => spoke(ring, angle));
  if (pole === 0) sketch.name('Curve', REGION.firstCut, ...cut(-pitch / 2));
  if (pole === machine.poles / sector.copies - 1) sketch.name('Curve', REGION.lastCut, ...cut(pitch / 2));
}

export function idealGeometry(setUp: SetUp): string {
  const { slots, poles } = setUp.machine;
  const { copies } = setUp.sector;
  const sketch = new Sketch();
  for (const slot of range(slots / copies)) drawSlot(sketch, setUp, slot);
  for (const pole of range(poles / copies)) drawPole(sketch, setUp, pole);
  drawRotorRim(sketch, setUp);
  return sketch.text();
}

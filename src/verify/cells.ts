/** One slot pitch and one pole of a machine with steel: their shapes, and the size of the elements at each point. */
import { type MagnetBody, pointIn, widthOf } from '../machine/magnet-body.js';
import { type Corner, distance, type Outline, type Point, radiusOf, sector } from '../machine/outline.js';
import { poleDimensions, poleMagnets, poleOutline } from '../machine/pole-outline.js';
import { statorOutline } from '../machine/stator-outline.js';
import type { Iron } from '../machine/types.js';
import { METRES_PER_MM } from '../math/constants.js';
import { range, smallest } from '../math/numbers.js';
import { gapRadius } from './band.js';
import { SAME_POINT, type Shape } from './faces.js';
import { mirrored, piecesOf } from './pieces.js';
import { REGION } from './regions.js';
import { GROWTH, HUB_REACH, type SetUp, skinElementSize } from './set-up.js';

export interface Part extends Shape {
  /** Its region in the slot or pole of this number. */
  region(cell: number): number;
}

export interface Cell {
  /** Half the pitch. The cell's axis is the x axis. */
  readonly angle: number;
  readonly rimRadius: number;
  /** The face of a laminated yoke, through which no flux leaves. */
  readonly farRadius?: number;
  readonly parts: readonly Part[];
  sizeAt(point: Point): number;
}

interface Feature {
  readonly at: Point;
  readonly size: number;
}

/** Elements across a tooth, a yoke, a magnet's thickness or a piece's width, and across a sharp corner's feature. */
const ELEMENTS_ACROSS = 3;
const ELEMENTS_IN_CORNER = 2.5;
/** Near the shaft, an element spans no more than this angle. */
const WIDEST_ELEMENT = 0.3;

const part = (name: string, region: number, corners: readonly Corner[]): Part => ({
  name,
  corners,
  region: () => region,
});
const bothHalves = (half: Part): Part[] => [half, { ...half, corners: mirrored(half.corners) }];

/** Sizes grow with the distance from the gap and from each feature. They are alike on both halves of the cell. */
function sizeField(setUp: SetUp, outline: Outline, most: number, others: readonly Feature[] = []): Cell['sizeAt'] {
  const { elementSize, meshFineness, rotor } = setUp;
  const corners = outline.sharpCorners.map(({ at, size }) => ({ at, size: size / ELEMENTS_IN_CORNER / meshFineness }));
  const features = [...corners, ...others];
  const growth = GROWTH / meshFineness;
  return ([x, y]) => {
    const radius = radiusOf([x, y]);
    const fromGap = Math.max(0, rotor.side * (radius - rotor.bore), rotor.side * (rotor.magnetFace - radius));
    return Math.min(
      Math.min(most, WIDEST_ELEMENT * radius) / meshFineness,
      elementSize + growth * fromGap,
      smallest(features.map(({ at, size }) => size + growth * distance([x, Math.abs(y)], [at[0], Math.abs(at[1])]))),
    );
  };
}

export function slotCell(setUp: SetUp, { statorYokeMm }: Iron): Cell {
  const { machine } = setUp;
  const outline = statorOutline({ ...machine, statorYokeMm });
  const { angle, farRadius } = outline;
  const rimRadius = gapRadius(setUp, 1);
  const solids = outline.regions.map(({ material, corners }) =>
    material === 'coil' ? { name: 'coil', corners, region: REGION.slot } : part('steel', REGION.statorSteel, corners),
  );
  const narrowest = Math.min(machine.slot.toothWidthMm, statorYokeMm) * METRES_PER_MM;
  return {
    angle,
    rimRadius,
    farRadius,
    parts: [part('air', REGION.statorAir, sector(rimRadius, farRadius, -angle, angle)), ...solids.flatMap(bothHalves)],
    sizeAt: sizeField(setUp, outline, narrowest / ELEMENTS_ACROSS),
  };
}

/** Each layer is split into rings as thin as its skin depth needs. */
function sleeveParts(setUp: SetUp, angle: number): Part[] {
  return setUp.rotor.sleeve.flatMap(({ from, to, conductivity }, layer) => {
    const rings = Math.ceil(Math.abs(to - from) / skinElementSize(setUp, conductivity));
    const radius = (ring: number): number => from + ((to - from) * ring) / rings;
    return range(rings).map((ring) =>
      part(`sleeve ${layer} ${ring}`, REGION.sleeve(layer), sector(radius(ring), radius(ring + 1), 0, angle)),
    );
  });
}

/** The hub, under ever deeper copies of its surface, which make thin elements in its skin. */
function hubParts(setUp: SetUp, diffusion: number, core: readonly Corner[], farRadius: number): Part[] {
  const { rotor, elementSize, meshFineness } = setUp;
  const depths = [0];
  for (let step = skinElementSize(setUp, diffusion); step < elementSize; step *= 1 + GROWTH / meshFineness) {
    depths.push(depths[depths.length - 1] + step);
  }
  return depths
    .filter((depth) => depth < rotor.core / 2)
    .map((depth, layer) => {
      const sunk = core.map(({ at, arc }): Corner => {
        const scale = Math.abs(radiusOf(at) - farRadius) < SAME_POINT ? 1 : 1 - (rotor.side * depth) / rotor.core;
        return { at: [scale * at[0], scale * at[1]], arc };
      });
      return part(`hub ${layer}`, REGION.hub, sunk);
    });
}

/** Points on the magnets' faces and backs, near enough to each other to keep all of a magnet's elements small. */
function magnetFeatures(setUp: SetUp, bodies: readonly MagnetBody[]): Feature[] {
  const { machine, rotor, meshFineness } = setUp;
  const { relativePermeability, resistivityOhmM } = machine.magnet;
  const size = Math.min(
    Math.min(rotor.thickness, rotor.pieceWidth) / ELEMENTS_ACROSS / meshFineness,
    skinElementSize(setUp, relativePermeability / resistivityOhmM, Infinity),
  );
  return bodies.flatMap((body) => {
    const spans = Math.ceil(widthOf(body) / size);
    return range(spans + 1).flatMap((i) =>
      [-1, 0, 1].map((through) => ({ at: pointIn(body, (2 * i) / spans - 1, through), size })),
    );
  });
}

export function poleCell(setUp: SetUp, iron: Iron): Cell {
  const { machine, rotor } = setUp;
  const { hub } = machine;
  const isLaminated = !hub && machine.magnet.shape !== 'cylinder';
  const rotorYokeMm = isLaminated ? iron.rotorYokeMm : (HUB_REACH * rotor.core) / METRES_PER_MM;
  const pole = { ...poleDimensions(machine, rotor), rotorYokeMm };
  const [outline, bodies] = [poleOutline(pole), poleMagnets(pole)];
  const { angle } = outline;
  const rimRadius = gapRadius(setUp, 2);
  const solids = outline.regions.flatMap(({ material, corners, magnet = 0 }): Part[] => {
    if (material === 'steel' || (material === 'core' && isLaminated))
      return bothHalves(part('steel', REGION.rotorSteel, corners));
    if (material === 'core' && hub)
      return hubParts(setUp, hub.conductivitySPerM * hub.relativePermeability, corners, outline.farRadius).flatMap(
        bothHalves,
      );
    // What the pieces leave of a magnet is glue.
    const air = bothHalves(part('air', REGION.rotorAir, corners));
    if (material !== 'magnet') return air;
    const pieces = piecesOf(machine, bodies, magnet, corners).map((piece) => ({
      name: `piece ${piece.pole} ${piece.place}`,
      corners: piece.corners,
      region: (cell: number) => REGION.piece(cell + piece.pole, piece.place),
    }));
    return [...air, ...pieces];
  });
  const yoke = isLaminated ? rotorYokeMm * METRES_PER_MM : Infinity;
  return {
    angle,
    rimRadius,
    farRadius: isLaminated ? outline.farRadius : undefined,
    parts: [
      part('air', REGION.rotorAir, sector(rimRadius, outline.farRadius, -angle, angle)),
      ...solids,
      ...sleeveParts(setUp, angle).flatMap(bothHalves),
    ],
    sizeAt: sizeField(setUp, outline, yoke / ELEMENTS_ACROSS, magnetFeatures(setUp, bodies)),
  };
}

/** The field that the drawing shows: one sector's, at time 0, on triangles small enough to be taken as linear. */
import { messageOf } from '../../errors.js';
import { shapeGradients, type Shares, shapeValues, type Triangle } from '../../field/elements/cell-mesh.js';
import { problemOf } from '../../field/elements/problem.js';
import type { CellCopy, Part } from '../../field/elements/sector-mesh.js';
import { sectorMeshes, snapshotsOf } from '../../field/elements/snapshots.js';
import { rotorGeometry } from '../../machine/geometry.js';
import { type Point, radiusOf, type Region } from '../../machine/outline.js';
import type { Machine } from '../../machine/types.js';
import { type Complex, polar } from '../../math/complex.js';
import { RADIANS_PER_DEGREE } from '../../math/constants.js';
import { range, sum } from '../../math/numbers.js';
import type { Facet } from './contours.js';
import { hasParallelTeeth, ironOf } from './drawn-machine.js';
import { turned } from './pen.js';
import type { Subject } from './side-panel.js';

export interface SectionField {
  /** It repeats this many times round the machine, but for its sign. */
  readonly sectors: number;
  /** The vector potential A everywhere, Wb/m. Its contours are the flux lines. */
  readonly potential: readonly Facet[];
  /** The magnitude of B in magnets, hub and the steel's sheets, T. */
  readonly fluxDensity: readonly Facet[];
}

/** Why there is no field to draw. */
export interface NoField {
  readonly reason: string;
}

const CORNERS: readonly Shares[] = range(3).map((corner) => range(3).map((i) => Number(i === corner)));
const NODES: readonly Shares[] = [
  ...CORNERS,
  ...CORNERS.map((shares, i) => shares.map((share, j) => (share + CORNERS[(i + 1) % 3][j]) / 2)),
];

/** A triangle cut into `divisions`² like itself. */
function subdivided(divisions: number): Shares[][] {
  const at = (i: number, j: number): Shares => [(divisions - i - j) / divisions, i / divisions, j / divisions];
  return range(divisions).flatMap((i) =>
    range(divisions - i).flatMap((j) => [
      [at(i, j), at(i + 1, j), at(i, j + 1)],
      ...(i + j < divisions - 1 ? [[at(i + 1, j), at(i + 1, j + 1), at(i, j + 1)]] : []),
    ]),
  );
}

/** Half a slot or pole in its place, with the potential at its nodes. */
interface SolvedCell {
  readonly triangles: readonly Triangle[];
  readonly points: readonly Point[];
  readonly potentials: readonly number[];
}

/** The nodes on the band move to mid-gap, so that the flux lines of stator and rotor meet. */
function solvedCell(part: Part, copy: CellCopy, turn: number, midGap: number, solution: Float64Array): SolvedCell {
  const { cell, bandRadius } = part;
  const onBand = new Set(cell.bandEdges.flatMap(({ nodes }) => nodes));
  const points = cell.points.map(([x, y], node) => {
    const stretch = onBand.has(node) ? midGap / bandRadius : 1;
    return turned([stretch * x, stretch * copy.hand * y], turn + 2 * cell.angle * copy.index);
  });
  const potentials = Array.from(copy.unknowns, (unknown, node) =>
    unknown < 0 ? 0 : copy.signs[node] * solution[2 * unknown],
  );
  return { triangles: cell.triangles, points, potentials };
}

function potentialFacets({ triangles, points, potentials }: SolvedCell, divisions: number): Facet[] {
  const parts = subdivided(divisions).map((corners) => ({ corners, weights: corners.map(shapeValues) }));
  return triangles.flatMap(({ nodes }) => {
    const [a, b, c] = nodes.map((node) => points[node]);
    const pointAt = ([p, q, r]: Shares): Point => [p * a[0] + q * b[0] + r * c[0], p * a[1] + q * b[1] + r * c[1]];
    return parts.map(({ corners, weights }) => ({
      corners: corners.map(pointAt),
      values: weights.map((ofNodes) => sum(ofNodes.map((weight, i) => weight * potentials[nodes[i]]))),
    }));
  });
}

const QUARTERS = [
  [0, 3, 5],
  [3, 1, 4],
  [5, 4, 2],
  [3, 4, 5],
];

/** B jumps a little from one element to the next, so each node takes the mean over those of one material. */
function fluxDensityFacets(cell: SolvedCell, material: Region['material'], fill: number): Facet[] {
  const { points, potentials } = cell;
  const triangles = cell.triangles.filter(({ region }) => region.material === material);
  const [totals, counts] = [new Float64Array(points.length), new Float64Array(points.length)];
  for (const triangle of triangles) {
    triangle.nodes.forEach((node, place) => {
      const slopes = shapeGradients(triangle, NODES[place]);
      const along = (axis: number): number => sum(slopes.map((of, i) => of[axis] * potentials[triangle.nodes[i]]));
      totals[node] += radiusOf([along(0), along(1)]) / fill;
      counts[node]++;
    });
  }
  return triangles.flatMap(({ nodes }) =>
    QUARTERS.map((places) => ({
      corners: places.map((place) => points[nodes[place]]),
      values: places.map((place) => totals[nodes[place]] / counts[nodes[place]]),
    })),
  );
}

/** In a larger mesh the elements are already as small as the eye can follow. */
const MANY_TRIANGLES = 8000;

function solve(machine: Machine, current: Complex, fineness: number): SectionField {
  const iron = ironOf(machine);
  const problem = problemOf({ ...machine, iron }, rotorGeometry(machine), current, fineness);
  const { stator, rotor, triangleCount } = sectorMeshes(problem.mesh);
  const [{ potential }] = snapshotsOf(problem, 1);
  const midGap = (stator.bandRadius + rotor.bandRadius) / 2;
  const cells = [
    ...stator.copies.map((copy) => solvedCell(stator, copy, 0, midGap, potential)),
    ...rotor.copies.map((copy) => solvedCell(rotor, copy, problem.poleAngle, midGap, potential)),
  ];
  return {
    sectors: problem.mesh.symmetry.sectors,
    potential: cells.flatMap((cell) => potentialFacets(cell, triangleCount > MANY_TRIANGLES ? 2 : 4)),
    fluxDensity: cells.flatMap((cell) => [
      ...fluxDensityFacets(cell, 'steel', iron.stackingFactor),
      ...fluxDensityFacets(cell, 'core', machine.hub ? 1 : iron.stackingFactor),
      ...fluxDensityFacets(cell, 'magnet', 1),
    ]),
  };
}

/** Under the fundamental `current`. A machine with ideal iron was never checked for meshing, and its result stands without a field. */
export function sectionField(machine: Machine, current: Complex, fineness = 1): SectionField | NoField {
  if (machine.iron) return solve(machine, current, fineness);
  if (!hasParallelTeeth(machine))
    return { reason: 'Its finite elements need parallel-sided teeth and openings, which do not fit in this stator.' };
  try {
    return solve(machine, current, fineness);
  } catch (error) {
    const isTooLarge = messageOf(error).includes('unknowns');
    return { reason: isTooLarge ? 'Its mesh would be too large.' : `Its mesh failed: ${messageOf(error)}` };
  }
}

export function fieldOf({ machine, points, index }: Subject, fineness?: number): SectionField | NoField {
  const { currentPeakA, currentAngleDeg } = points[index];
  return sectionField(machine, polar(currentPeakA, currentAngleDeg * RADIANS_PER_DEGREE), fineness);
}

/**
 * Quadratic triangles over half a slot pitch or half a pole, from the yoke's far face to the band in mid-gap.
 * A triangle's nodes are its corners, and then the middles of the edges from each corner to the next.
 */
import { angleOf, distance, type Outline, type Point, radiusOf, type Region, sector } from '../../machine/outline.js';
import { dissect, type ElementTree } from '../../math/dissection.js';
import { range } from '../../math/numbers.js';
import { centreOf, SAME_POINT, type SizeAt, triangulate } from './triangulate.js';

export interface Triangle {
  readonly nodes: readonly number[];
  readonly region: Region;
  readonly area: number;
  /** The gradient of each corner's barycentric coordinate. */
  readonly slopes: readonly Point[];
}

/** One quadratic edge on the band's circle: its start, end and middle, and the angles of the first two. */
export interface BandEdge {
  readonly nodes: readonly number[];
  readonly from: number;
  readonly to: number;
}

export interface CellMesh {
  readonly angle: number;
  readonly points: readonly Point[];
  readonly triangles: readonly Triangle[];
  /** For each node: whether it lies on the cell's axis, on its other radial side, and on the yoke's far face. */
  readonly isOnAxis: readonly boolean[];
  readonly isOnBorder: readonly boolean[];
  readonly isHeld: readonly boolean[];
  /** By rising angle. */
  readonly bandEdges: readonly BandEdge[];
  readonly tree: ElementTree;
}

export interface Grading {
  readonly bandRadius: number;
  /** The radii of the air gap, and the size of the elements in it. */
  readonly gap: readonly [number, number];
  readonly gapSize: number;
  readonly largestSize: number;
  /** 2 halves every size. */
  readonly fineness: number;
}

/** How fast sizes grow with the distance from the gap, and from a sharp corner. */
const GAP_GROWTH = 0.4;
const CORNER_GROWTH = 0.6;
const CORNER_DIVISIONS = 3.5;
/** The most by which a chord may fall short of its arc, over its distance from the gap's far side. */
const SAG = 0.005;
const TRIANGLES_IN_A_LEAF = 7;

function sizing({ sharpCorners }: Outline, { gap, gapSize, largestSize, fineness }: Grading): SizeAt {
  const [middle, halfGap] = [(gap[0] + gap[1]) / 2, Math.abs(gap[0] - gap[1]) / 2];
  return (point, isOnArc) => {
    const radius = radiusOf(point);
    const depth = Math.max(0, Math.abs(radius - middle) - halfGap);
    let size = Math.min(largestSize, gapSize + GAP_GROWTH * depth);
    for (const corner of sharpCorners)
      size = Math.min(size, corner.size / CORNER_DIVISIONS + CORNER_GROWTH * distance(point, corner.at));
    return (isOnArc ? Math.min(size, Math.sqrt(8 * radius * SAG * (depth + 2 * halfGap))) : size) / fineness;
  };
}

function measure([a, b, c]: readonly Point[]): Pick<Triangle, 'area' | 'slopes'> {
  const twice = (b[0] - a[0]) * (c[1] - a[1]) - (c[0] - a[0]) * (b[1] - a[1]);
  const slope = (p: Point, q: Point): Point => [(p[1] - q[1]) / twice, (q[0] - p[0]) / twice];
  return { area: Math.abs(twice) / 2, slopes: [slope(b, c), slope(c, a), slope(a, b)] };
}

export function meshCell(outline: Outline, grading: Grading): CellMesh {
  const { angle, farRadius } = outline;
  const regions: Region[] = [
    { material: 'air', corners: sector(grading.bandRadius, farRadius, 0, angle) },
    ...outline.regions,
  ];
  const linear = triangulate(regions, sizing(outline, grading));
  const points = [...linear.points];
  const liesOn = (radius: number): boolean[] => points.map((point) => Math.abs(radiusOf(point) - radius) < SAME_POINT);
  const [isHeld, isOnBand] = [liesOn(farRadius), liesOn(grading.bandRadius)];
  const middles = new Map<number, number>();
  const bandEdges: BandEdge[] = [];
  const middleOf = (a: number, b: number): number => {
    const key = Math.min(a, b) * linear.points.length + Math.max(a, b);
    if (middles.has(key)) return middles.get(key) as number;
    const middle = points.push(centreOf([points[a], points[b]])) - 1;
    middles.set(key, middle);
    isHeld.push(isHeld[a] && isHeld[b]);
    const [start, end] = angleOf(points[a]) < angleOf(points[b]) ? [a, b] : [b, a];
    if (isOnBand[a] && isOnBand[b])
      bandEdges.push({ nodes: [start, end, middle], from: angleOf(points[start]), to: angleOf(points[end]) });
    return middle;
  };
  const triangles = linear.triangles.map(({ corners, region }) => ({
    nodes: [...corners, ...corners.map((corner, i) => middleOf(corner, corners[(i + 1) % 3]))],
    region: regions[region],
    ...measure(corners.map((corner) => points[corner])),
  }));
  const patches = triangles.map(({ nodes }, index) => {
    const centre = centreOf(nodes.map((node) => points[node]));
    const [around, out] = [angleOf(centre), Math.log(radiusOf(centre))];
    return { unknowns: nodes, places: [around, out, around + out, around - out], tree: { elements: [index] } };
  });
  const liesAt = (turn: number): boolean[] =>
    points.map(([x, y]) => Math.abs(y * Math.cos(turn) - x * Math.sin(turn)) < SAME_POINT);
  return {
    angle,
    points,
    triangles,
    isOnAxis: liesAt(0),
    isOnBorder: liesAt(angle),
    isHeld,
    bandEdges: bandEdges.sort((a, b) => a.from - b.from),
    tree: dissect(patches, points.length, TRIANGLES_IN_A_LEAF),
  };
}

/** A place in a triangle, as the barycentric coordinate of each corner. */
export type Shares = readonly number[];

/** This rule integrates a quadratic exactly, with a third of the area at each point. */
export const QUADRATURE: readonly Shares[] = range(3).map((point) =>
  range(3).map((i) => (i === point ? 2 / 3 : 1 / 6)),
);

export function shapeValues(shares: Shares): number[] {
  return [
    ...shares.map((share) => share * (2 * share - 1)),
    ...shares.map((share, i) => 4 * share * shares[(i + 1) % 3]),
  ];
}

export function shapeGradients({ slopes }: Triangle, shares: Shares): Point[] {
  const ofCorners = slopes.map(([x, y], i): Point => [(4 * shares[i] - 1) * x, (4 * shares[i] - 1) * y]);
  const ofEdges = slopes.map(([x, y], i): Point => {
    const next = (i + 1) % 3;
    return [4 * (shares[next] * x + shares[i] * slopes[next][0]), 4 * (shares[next] * y + shares[i] * slopes[next][1])];
  });
  return [...ofCorners, ...ofEdges];
}

/** The triangle that holds a point or, since chords stand for arcs, lies nearest to it. */
export function locate({ points, triangles }: CellMesh, [x, y]: Point): { triangle: Triangle; shares: Shares } {
  const shareOf = ({ nodes, slopes }: Triangle, i: number): number =>
    1 + slopes[i][0] * (x - points[nodes[i]][0]) + slopes[i][1] * (y - points[nodes[i]][1]);
  let [triangle, best] = [triangles[0], -Infinity];
  for (let i = 0; i < triangles.length && best < 0; i++) {
    const least = Math.min(shareOf(triangles[i], 0), shareOf(triangles[i], 1), shareOf(triangles[i], 2));
    if (least > best) [triangle, best] = [triangles[i], least];
  }
  return { triangle, shares: range(3).map((i) => shareOf(triangle, i)) };
}

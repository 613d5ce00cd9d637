/** Turns shapes that cover one another into faces that only touch, which is how Gmsh takes a geometry. */
import { alongEdge, angleOf, type Corner, distance, type Point, radiusOf } from '../machine/outline.js';
import { TWO_PI } from '../math/constants.js';
import { modulo, range, sum } from '../math/numbers.js';

/** Neighbours with the same name become one face. A shape lies within a quarter turn of the x axis. */
export interface Shape {
  readonly name: string;
  readonly corners: readonly Corner[];
}

export interface Edge {
  readonly from: Point;
  readonly to: Point;
  /** Whether it follows a circle about the shaft. */
  readonly arc: boolean;
}

export interface Face<S> {
  readonly shape: S;
  /** Its boundary, and then its holes. The face lies to the left of each edge. */
  readonly loops: Edge[][];
}

/** Points nearer than this are one point, m. */
export const SAME_POINT = 1e-8;

export const pointAlong = ({ from, to, arc }: Edge, share: number): Point => alongEdge({ at: from, arc }, to, share);

export const lengthOf = ({ from, to, arc }: Edge): number =>
  arc ? radiusOf(to) * Math.abs(angleOf(to) - angleOf(from)) : distance(from, to);

export const edgesOf = (corners: readonly Corner[]): Edge[] =>
  corners.map(({ at, arc = false }, i) => ({ from: at, to: corners[(i + 1) % corners.length].at, arc }));

export const backwards = ({ from, to, arc }: Edge): Edge => ({ from: to, to: from, arc });

const minus = (a: Point, b: Point): Point => [a[0] - b[0], a[1] - b[1]];
const cross = (a: Point, b: Point): number => a[0] * b[1] - a[1] * b[0];

/** Counts the edges that a ray crosses on its way from the point outwards. */
function encloses(loop: readonly Edge[], point: Point): boolean {
  const angle = angleOf(point);
  const crossed = loop.filter(({ from, to, arc }) => {
    if (angleOf(from) > angle === angleOf(to) > angle) return false;
    return arc ? radiusOf(to) > radiusOf(point) : cross(from, to) / cross(point, minus(to, from)) > 1;
  });
  return crossed.length % 2 === 1;
}

function justLeftOf(edge: Edge): Point {
  const [x, y] = pointAlong(edge, 0.5);
  const [dx, dy] = minus(edge.to, edge.from);
  const scale = (2 * SAME_POINT) / Math.hypot(dx, dy);
  return [x - scale * dy, y + scale * dx];
}

/** Positive for a loop that runs anticlockwise. */
const areaOf = (loop: readonly Edge[]): number =>
  sum(loop.map(({ from, to, arc }) => (arc ? radiusOf(to) ** 2 * (angleOf(to) - angleOf(from)) : cross(from, to)))) / 2;

function crossings(edges: readonly Edge[]): Point[] {
  const lines = edges.filter(({ arc }) => !arc);
  return lines.flatMap((first, i) =>
    lines.slice(0, i).flatMap((second) => {
      const [u, v, w] = [minus(first.to, first.from), minus(second.to, second.from), minus(second.from, first.from)];
      if (Math.abs(cross(u, v)) <= 1e-6 * radiusOf(u) * radiusOf(v)) return [];
      const shares = [cross(w, v) / cross(u, v), cross(w, u) / cross(u, v)];
      return shares.every((share) => share > 0 && share < 1) ? [pointAlong(first, shares[0])] : [];
    }),
  );
}

function shareAlong({ from, to, arc }: Edge, point: Point): number {
  if (arc) return (angleOf(point) - angleOf(from)) / (angleOf(to) - angleOf(from));
  const [run, offset] = [minus(to, from), minus(point, from)];
  return (run[0] * offset[0] + run[1] * offset[1]) / radiusOf(run) ** 2;
}

/** Each edge once, ending wherever it meets another. Equal points become the same object. */
function splitAtJunctions(edges: readonly Edge[]): Edge[] {
  const points: Point[] = [];
  const join = (point: Point): Point =>
    points.find((other) => distance(point, other) < SAME_POINT) ?? points[points.push(point) - 1];
  const joined = edges
    .map(({ from, to, arc }) => ({ from: join(from), to: join(to), arc }))
    .filter(({ from, to }) => from !== to);
  crossings(joined).forEach(join);
  const parts = new Map<string, Edge>();
  for (const edge of joined) {
    const inner = points
      .map((point) => ({ point, share: shareAlong(edge, point) }))
      .filter(({ point, share }) => share > 0 && share < 1 && point !== edge.from && point !== edge.to)
      .filter(({ point, share }) => distance(point, pointAlong(edge, share)) < SAME_POINT)
      .sort((a, b) => a.share - b.share);
    const stops = [edge.from, ...inner.map(({ point }) => point), edge.to];
    for (const i of range(stops.length - 1)) {
      const ends = [points.indexOf(stops[i]), points.indexOf(stops[i + 1])].sort((a, b) => a - b);
      parts.set(`${ends} ${edge.arc}`, { from: stops[i], to: stops[i + 1], arc: edge.arc });
    }
  }
  return [...parts.values()];
}

/** Taken a little way along, so that an arc differs from its tangent. */
const headingOf = (edge: Edge): number => angleOf(minus(pointAlong(edge, 1e-3), edge.from));

/** Walks round each face by always taking the sharpest left turn. A loop closes when it comes to a point again. */
function loopsOf(edges: readonly Edge[]): Edge[][] {
  const unused = new Set(edges);
  const loops: Edge[][] = [];
  const path: Edge[] = [];
  while (unused.size > 0) {
    const last = path.at(-1);
    const turn = (edge: Edge): number => (last ? modulo(headingOf(backwards(last)) - headingOf(edge), TWO_PI) : 0);
    const [next] = [...unused].filter(({ from }) => !last || from === last.to).sort((a, b) => turn(a) - turn(b));
    if (!next) throw new Error('An outline of the cross-section does not close.');
    unused.delete(next);
    path.push(next);
    const start = path.findIndex(({ from }) => from === next.to);
    if (start >= 0) loops.push(path.splice(start));
  }
  return loops;
}

/** A later shape covers an earlier one. */
export function facesOf<S extends Shape>(shapes: readonly S[]): Face<S>[] {
  const outlines = shapes.map(({ corners }) => edgesOf(corners));
  const leftOf = (edge: Edge): S | undefined =>
    shapes[outlines.findLastIndex((outline) => encloses(outline, justLeftOf(edge)))];
  const borders = splitAtJunctions(outlines.flat())
    .flatMap((edge) => [edge, backwards(edge)])
    .map((edge) => ({ edge, left: leftOf(edge)?.name, right: leftOf(backwards(edge))?.name }))
    .filter(({ left, right }) => left !== right);
  return [...new Map(shapes.map((shape) => [shape.name, shape])).values()].flatMap((shape) => {
    const loops = loopsOf(borders.filter(({ left }) => left === shape.name).map(({ edge }) => edge));
    const boundaries = loops.filter((loop) => areaOf(loop) > 0).sort((a, b) => areaOf(a) - areaOf(b));
    const holes = loops.filter((loop) => areaOf(loop) < 0);
    const around = (hole: Edge[]): Edge[] | undefined => boundaries.find((loop) => encloses(loop, justLeftOf(hole[0])));
    return boundaries.map((loop) => ({ shape, loops: [loop, ...holes.filter((hole) => around(hole) === loop)] }));
  });
}

/** One sector of a machine with steel for Gmsh, from the outlines of a slot and a pole. */
import { angleOf, type Point, radiusOf } from '../machine/outline.js';
import type { Iron } from '../machine/types.js';
import { power, range } from '../math/numbers.js';
import { drawRotorRim, rim } from './band.js';
import { type Cell, poleCell, slotCell } from './cells.js';
import { backwards, type Edge, facesOf, lengthOf, pointAlong, SAME_POINT } from './faces.js';
import { REGION } from './regions.js';
import type { SetUp } from './set-up.js';
import { reversed, Sketch, WIDEST_ARC } from './sketch.js';

/** An edge is halved while the size wanted at its middle differs by more than this from what its ends would give. */
const SIZE_MISMATCH = 0.2;

/** Parts of an edge along which the elements' size may change evenly. */
function stretchesOf(edge: Edge, cell: Cell): Edge[] {
  const middle = pointAlong(edge, 0.5);
  const [wanted, given] = [cell.sizeAt(middle), (cell.sizeAt(edge.from) + cell.sizeAt(edge.to)) / 2];
  const isTooWide = edge.arc && lengthOf(edge) > WIDEST_ARC * radiusOf(middle);
  const isUneven = lengthOf(edge) > 3 * Math.min(wanted, given) && Math.abs(given / wanted - 1) > SIZE_MISMATCH;
  if (!isTooWide && !isUneven) return [edge];
  return [...stretchesOf({ ...edge, to: middle }, cell), ...stretchesOf({ ...edge, from: middle }, cell)];
}

/** The elements of a stretch form a geometric series from the size at one end to that at the other. */
function drawStretch(sketch: Sketch, stretch: Edge, cell: Cell, axis: number): number {
  const ends = [stretch.from, stretch.to];
  const [from, to] = ends.map((end) => sketch.point(radiusOf(end), axis + angleOf(end)));
  const [first, last] = ends.map(cell.sizeAt);
  const meanSize = Math.abs(last / first - 1) < 1e-6 ? first : (last - first) / Math.log(last / first);
  const elements = Math.ceil(lengthOf(stretch) / meanSize - 1e-6);
  return sketch[stretch.arc ? 'arc' : 'line'](from, to, elements, power(last / first, 1 / elements));
}

/** Draws `count` cells side by side, and returns the curves of their side of the band. */
function drawCells(sketch: Sketch, setUp: SetUp, cell: Cell, count: number, firstAxis: number): number[] {
  const faces = facesOf(cell.parts);
  const rims: number[] = [];
  for (const index of range(count)) {
    const axis = firstAxis + 2 * cell.angle * index;
    const draw = (edge: Edge): number[] => {
      const { from, to, arc } = edge;
      // Lines run outwards, so that the sector's two cuts get the same nodes.
      if (arc ? angleOf(from) > angleOf(to) : radiusOf(from) > radiusOf(to)) return reversed(draw(backwards(edge)));
      const follows = (radius = NaN): boolean => arc && Math.abs(radiusOf(to) - radius) < SAME_POINT;
      const borders = (side: number): boolean =>
        [from, to].every((end: Point) => Math.abs(angleOf(end) - side * cell.angle) * radiusOf(end) < SAME_POINT);
      const curves = follows(cell.rimRadius)
        ? rim(sketch, setUp, cell.rimRadius, axis - cell.angle, 2 * cell.angle)
        : stretchesOf(edge, cell).map((stretch) => drawStretch(sketch, stretch, cell, axis));
      if (follows(cell.rimRadius)) rims.push(...curves);
      if (follows(cell.farRadius)) sketch.name('Curve', REGION.farFaces, ...curves);
      if (index === 0 && borders(-1)) sketch.name('Curve', REGION.firstCut, ...curves);
      if (index === count - 1 && borders(1)) sketch.name('Curve', REGION.lastCut, ...curves);
      return curves;
    };
    for (const { shape, loops } of faces) {
      sketch.face(
        shape.region(index),
        loops.map((loop) => loop.flatMap(draw)),
      );
    }
  }
  return rims;
}

export function steelGeometry(setUp: SetUp, iron: Iron): string {
  const { machine, sector, poleAngle } = setUp;
  const sketch = new Sketch();
  const statorRim = drawCells(sketch, setUp, slotCell(setUp, iron), machine.slots / sector.copies, 0);
  sketch.name('Curve', REGION.statorRim, ...statorRim);
  drawCells(sketch, setUp, poleCell(setUp, iron), machine.poles / sector.copies, poleAngle);
  drawRotorRim(sketch, setUp);
  return sketch.text();
}

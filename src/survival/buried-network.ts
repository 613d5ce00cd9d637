/**
 * The thermal network of one pole of buried magnets, for a metre of stack. Steel and pockets are linear triangles. Each
 * piece is a row of strips, which reach the steel through a bond line on both faces. Their ends give off no heat.
 */
import { triangulate } from '../field/elements/triangulate.js';
import { type MagnetBody, pieceSpan, pointIn, thicknessAt, widthOf } from '../machine/magnet-body.js';
import { angleOf, atAngle, distance, type Point, radiusOf } from '../machine/outline.js';
import { poleMagnets, poleOutline } from '../machine/pole-outline.js';
import { logThickness } from '../math/log-radius.js';
import { range, smallest } from '../math/numbers.js';
import { AIR_CONDUCTIVITY } from './gap-air.js';
import {
  CORE_CONDUCTIVITY,
  type HeatedPart,
  type HeatedPiece,
  type PoleNetwork,
  type ThermalSection,
} from './pole-network.js';
import type { Link } from './thermal-network.js';

const ON_A_LINE = 1e-7;
/** Triangles are about this share of the thinnest magnet in size at the surface, and grow by this share of their depth. */
const [SIZE, GROWTH] = [0.45, 0.1];

class BuriedAssembler implements PoleNetwork {
  readonly links: Link[] = [];
  readonly toSurroundings: number[] = [];
  readonly pieces: HeatedPiece[] = [];
  readonly sleeve: HeatedPart = { nodes: [], areas: [] };
  readonly core: HeatedPart = { nodes: [], areas: [] };
  /** The triangles' corners, in both halves of the pole. */
  private readonly places: { readonly at: Point; readonly node: number }[] = [];
  private readonly size: number;

  constructor(private readonly section: ThermalSection) {
    const bodies = poleMagnets(section.pole);
    this.size = SIZE * smallest(bodies.map((body) => thicknessAt(body, 0)));
    this.addSteel();
    for (const body of bodies) this.addMagnet(body);
  }

  private addNode(): number {
    return this.toSurroundings.push(0) - 1;
  }

  private link(from: number, to: number, conductance: number): void {
    this.links.push({ from, to, conductance });
  }

  private addSteel(): void {
    const { pole, coreConductance } = this.section;
    const { angle, farRadius, regions } = poleOutline(pole);
    const { points, triangles } = triangulate(
      regions,
      (point) => this.size + GROWTH * Math.abs(radiusOf(point) - pole.magnetFace),
    );
    const solid = triangles.filter(({ region }) => regions[region].material !== 'magnet');
    // Near numbers for near nodes keep the factor small. The halves share their nodes on the axis and on the border.
    const used = [...new Set(solid.flatMap(({ corners }) => corners))].sort(
      (a, b) => angleOf(points[a]) - angleOf(points[b]),
    );
    const nodes: number[][] = [];
    for (const point of used) {
      const [x, y] = points[point];
      const own = this.addNode();
      nodes[point] = [
        own,
        Math.min(y, Math.abs(y * Math.cos(angle) - x * Math.sin(angle))) < ON_A_LINE ? own : this.addNode(),
      ];
      this.places.push({ at: [x, y], node: own }, { at: [x, -y], node: nodes[point][1] });
    }
    const outer = new Map<number, number>();
    for (const { corners, region } of solid) {
      const conductivity = regions[region].material === 'air' ? AIR_CONDUCTIVITY : CORE_CONDUCTIVITY;
      corners.forEach((apex, i) => {
        const ends = [corners[(i + 1) % 3], corners[(i + 2) % 3]];
        const [[ax, ay], [bx, by]] = ends.map((end) => [
          points[end][0] - points[apex][0],
          points[end][1] - points[apex][1],
        ]);
        const cotangent = (ax * bx + ay * by) / Math.abs(ax * by - ay * bx);
        for (const half of [0, 1])
          this.link(nodes[ends[0]][half], nodes[ends[1]][half], (conductivity * cotangent) / 2);
        const halfAngle = Math.abs(angleOf(points[ends[0]]) - angleOf(points[ends[1]])) / 2;
        const liesAt = (radius: number): boolean =>
          ends.every((end) => Math.abs(radiusOf(points[end]) - radius) < ON_A_LINE);
        const touching = ends.flatMap((end) => nodes[end]);
        if (liesAt(pole.magnetFace)) for (const node of touching) outer.set(node, (outer.get(node) ?? 0) + halfAngle);
        if (liesAt(farRadius))
          for (const node of touching) this.toSurroundings[node] += (coreConductance * halfAngle) / (2 * angle);
        if (liesAt(farRadius))
          for (const node of touching) if (!this.core.nodes.includes(node)) this.core.nodes.push(node);
      });
    }
    this.core.areas.push(...this.core.nodes.map(() => 1));
    for (const [node, share] of outer) this.addWayToGap(node, share);
  }

  /** Through each layer of the sleeve, for the angle of the surface that belongs to a node. */
  private addWayToGap(start: number, angle: number): void {
    const { sleeve, gapHeatTransfer, pole } = this.section;
    let [end, beyond] = [start, 0];
    for (const { from, to, thermalConductivity, isHeated } of sleeve) {
      const [node, half] = [this.addNode(), logThickness(from, to) / (2 * angle * thermalConductivity)];
      this.link(end, node, 1 / (beyond + half));
      [end, beyond] = [node, half];
      if (!isHeated) continue;
      this.sleeve.nodes.push(node);
      this.sleeve.areas.push((angle * Math.abs(to * to - from * from)) / 2);
    }
    this.toSurroundings[end] = 1 / (beyond + 1 / (gapHeatTransfer * angle * (sleeve.at(-1)?.to ?? pole.magnetFace)));
  }

  /** All poles are alike, so a spoke's far face meets this pole's own trailing side. */
  private nearestNode(point: Point): number {
    const pitch = Math.PI / this.section.pole.polePairs;
    const within = angleOf(point) > pitch / 2 ? atAngle(radiusOf(point), angleOf(point) - pitch) : point;
    return this.places.reduce((best, each) => (distance(each.at, within) < distance(best.at, within) ? each : best))
      .node;
  }

  private addMagnet(body: MagnetBody): void {
    const { cuts, bondLine, glueConductivity, magnetConductivity } = this.section;
    const thickness = thicknessAt(body, 0);
    const film = (depth: number): number => (depth > 0 ? depth / glueConductivity : 0);
    let before: number | undefined;
    for (const [from, to] of range(cuts.pieces).map((piece) => pieceSpan(body, cuts, piece))) {
      const strips = Math.ceil(((to - from) * widthOf(body)) / this.size);
      const width = ((to - from) * widthOf(body)) / (2 * strips);
      const resistance = thickness / (magnetConductivity * width);
      const nodes = range(strips).map((strip) => {
        const node = this.addNode();
        for (const face of [-1, 1]) {
          const steel = this.nearestNode(pointIn(body, from + ((to - from) * (strip + 0.5)) / strips, face));
          this.link(node, steel, 1 / (resistance / 2 + film(bondLine) / width));
        }
        if (before !== undefined)
          this.link(before, node, thickness / (width / magnetConductivity + film(strip === 0 ? cuts.glue : 0)));
        return (before = node);
      });
      this.pieces.push({ nodes, areas: nodes.map(() => width * thickness), resistances: nodes.map(() => resistance) });
    }
  }
}

export function buriedNetwork(section: ThermalSection): PoleNetwork {
  return new BuriedAssembler(section);
}

/**
 * The thermal network of one pole's cross-section, for a metre of stack. Each strip has a few cells of core, of magnet
 * and of sleeve. The last strip touches the first, since all poles are alike. The surroundings are the air in the gap.
 */
import type { Cuts } from '../machine/magnet-body.js';
import type { PoleDimensions } from '../machine/pole-outline.js';
import { METRES_PER_MM } from '../math/constants.js';
import { logThickness } from '../math/log-radius.js';
import { range } from '../math/numbers.js';
import { AIR_CONDUCTIVITY } from './gap-air.js';
import { type MagnetStrip, poleStrips, type Strip } from './pole-strips.js';
import type { Link, ThermalNetwork } from './thermal-network.js';

/** A round figure for steel, W/(m·K). The core only evens out the pieces' temperatures, so it matters little. */
export const CORE_CONDUCTIVITY = 30;
/** The core's cells from the deepest to the surface, where the last one's node lies. Both are shares of its depth. */
const CORE_CELLS = [
  { nodeDepth: 0.65, thickness: 0.575 },
  { nodeDepth: 0.2, thickness: 0.325 },
  { nodeDepth: 0, thickness: 0.1 },
];
/** Differences within a pole have died away at this depth, in pole pitches. */
const CORE_REACH = 0.3;

export interface ThermalLayer {
  readonly from: number;
  readonly to: number;
  readonly thermalConductivity: number;
  /** Whether the sleeve's loss lies in this layer. */
  readonly isHeated: boolean;
}

/** All that shapes a pole's network, in SI units. */
export interface ThermalSection {
  readonly pole: PoleDimensions;
  readonly cuts: Cuts;
  readonly bondLine: number;
  readonly magnetConductivity: number;
  readonly glueConductivity: number;
  /** From the magnets towards the gap. */
  readonly sleeve: readonly ThermalLayer[];
  readonly gapHeatTransfer: number;
  /** From one pole's core to the coolant, W/K for a metre of stack. */
  readonly coreConductance: number;
}

/** Where the loss of one part lies. */
export interface HeatedPart {
  readonly nodes: number[];
  /** The nodes share the loss in proportion to these. */
  readonly areas: number[];
}

export interface HeatedPiece extends HeatedPart {
  /**
   * The resistance through each cell. A cell's heat is spread, so its mean is cooler than its node by a sixth of this
   * resistance times that heat.
   */
  readonly resistances: number[];
}

/** What the solution needs to know of a pole, whatever its shape. */
export interface PoleNetwork extends ThermalNetwork {
  readonly pieces: readonly HeatedPiece[];
  readonly sleeve: HeatedPart;
  /** Its surface, which takes the hub's loss and is the only way to the coolant. */
  readonly core: HeatedPart;
}

/** The resistance of a line of glue or air. One of no depth has none, and needs no conductivity. */
const film = (depth: number, conductivity: number, width: number): number =>
  depth > 0 ? depth / (conductivity * width) : 0;

function coreDepthOf({ side, polePairs, magnetFace, thickness, rotorYokeMm }: PoleDimensions): number {
  const back = magnetFace - side * thickness;
  const far = Math.max(0, back - side * rotorYokeMm * METRES_PER_MM);
  return Math.min(logThickness(back, far), (CORE_REACH * Math.PI) / polePairs);
}

class PoleAssembler implements PoleNetwork {
  readonly links: Link[] = [];
  readonly toSurroundings: number[] = [];
  readonly pieces: HeatedPiece[];
  readonly sleeve: HeatedPart = { nodes: [], areas: [] };
  readonly core: HeatedPart = { nodes: [], areas: [] };
  /** Of each sleeve layer and of the core, ln(r₁/r₂). */
  private readonly depths: number[];
  private readonly coreDepth: number;

  constructor(private readonly section: ThermalSection) {
    this.depths = section.sleeve.map(({ from, to }) => logThickness(from, to));
    this.coreDepth = coreDepthOf(section.pole);
    this.pieces = range(section.cuts.pieces).map(() => ({ nodes: [], areas: [], resistances: [] }));
    const strips = poleStrips(section.pole, section.cuts);
    const firstNodes = strips.map((strip) => this.addStrip(strip));
    strips.forEach((strip, i) => {
      const before = (i + strips.length - 1) % strips.length;
      this.joinStrips(strips[before], firstNodes[before], strip, firstNodes[i]);
    });
  }

  private link(from: number, to: number, resistance: number): void {
    this.links.push({ from, to, conductance: 1 / resistance });
  }

  /** Returns the node on the surface. */
  private addCore(angle: number): number {
    const { coreConductance, pole } = this.section;
    let node = -1;
    CORE_CELLS.forEach(({ nodeDepth }, cell) => {
      node = this.toSurroundings.push(0) - 1;
      if (cell === 0) return;
      const distance = (CORE_CELLS[cell - 1].nodeDepth - nodeDepth) * this.coreDepth;
      this.link(node - 1, node, distance / (angle * CORE_CONDUCTIVITY));
    });
    this.toSurroundings[node] = (coreConductance * angle * pole.polePairs) / Math.PI;
    this.core.nodes.push(node);
    this.core.areas.push(angle);
    return node;
  }

  /** Adds the strip's cells in a chain from the core to the gap, and returns the first one's node. */
  private addStrip({ angle, magnet }: Strip): number {
    const { sleeve, gapHeatTransfer, bondLine, glueConductivity, magnetConductivity } = this.section;
    const first = this.toSurroundings.length;
    const coreSurface = this.addCore(angle);
    // The chain ends at the node `end`, and `beyond` is the resistance from there to the next cell.
    let end = magnet ? coreSurface : undefined;
    let beyond = 0;
    const addCell = (resistance: number): number => {
      const node = this.toSurroundings.push(0) - 1;
      if (end !== undefined) this.link(end, node, beyond + resistance / 2);
      beyond = resistance / 2;
      return (end = node);
    };

    if (magnet) {
      const { cellAreas, slenderness, backWidth, airBehind } = magnet;
      const piece = this.pieces[magnet.piece];
      const resistance = slenderness / (cellAreas.length * magnetConductivity);
      beyond = film(bondLine, glueConductivity, backWidth) + film(airBehind, AIR_CONDUCTIVITY, backWidth);
      for (const area of cellAreas) {
        piece.nodes.push(addCell(resistance));
        piece.areas.push(area);
        piece.resistances.push(resistance);
      }
      if (sleeve.length > 0) beyond += film(magnet.airInFront, AIR_CONDUCTIVITY, magnet.faceWidth);
    }
    sleeve.forEach(({ from, to, thermalConductivity, isHeated }, layer) => {
      const node = addCell(this.depths[layer] / (angle * thermalConductivity));
      if (!isHeated) return;
      this.sleeve.nodes.push(node);
      this.sleeve.areas.push((angle * Math.abs(to * to - from * from)) / 2);
    });
    if (end !== undefined) {
      const width = sleeve.length > 0 ? angle * sleeve[sleeve.length - 1].to : (magnet as MagnetStrip).faceWidth;
      this.toSurroundings[end] = 1 / (beyond + 1 / (gapHeatTransfer * width));
    }
    return first;
  }

  /** Links each cell of a strip to the one beside it in the strip before. */
  private joinStrips(before: Strip, firstBefore: number, strip: Strip, first: number): void {
    const { sleeve, glueConductivity, magnetConductivity } = this.section;
    const [cellsBefore, cells] = [before.magnet?.cellAreas.length ?? 0, strip.magnet?.cellAreas.length ?? 0];
    const distance = (before.angle + strip.angle) / 2;
    CORE_CELLS.forEach(({ thickness }, cell) =>
      this.link(firstBefore + cell, first + cell, distance / (CORE_CONDUCTIVITY * thickness * this.coreDepth)),
    );
    const [aboveBefore, above] = [firstBefore + CORE_CELLS.length, first + CORE_CELLS.length];
    if (before.magnet && strip.magnet) {
      const { slenderness, thickness, glueBefore } = strip.magnet;
      const magnets = (1 / before.magnet.slenderness + 1 / slenderness) / (2 * magnetConductivity);
      const resistance = cells * (magnets + film(glueBefore, glueConductivity, thickness));
      for (let cell = 0; cell < cells; cell++) this.link(aboveBefore + cell, above + cell, resistance);
    }
    sleeve.forEach(({ thermalConductivity }, layer) => {
      const resistance = distance / (thermalConductivity * this.depths[layer]);
      this.link(aboveBefore + cellsBefore + layer, above + cells + layer, resistance);
    });
  }
}

export function poleNetwork(section: ThermalSection): PoleNetwork {
  return new PoleAssembler(section);
}

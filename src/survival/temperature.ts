/** The steady temperature of each piece, from the rotor's losses. Every row and every pole is taken to lose alike. */
import { cutsOf } from '../machine/blanks.js';
import { type RotorGeometry, sleeveLayers } from '../machine/geometry.js';
import { poleDimensions } from '../machine/pole-outline.js';
import type { Cooling, Machine } from '../machine/types.js';
import { METRES_PER_MM, TWO_PI } from '../math/constants.js';
import { sum } from '../math/numbers.js';
import { stage } from '../math/stage.js';
import { gapHeatTransfer, windageLoss } from './gap-air.js';
import {
  type HeatedPart,
  type HeatedPiece,
  poleNetwork,
  type ThermalLayer,
  type ThermalSection,
} from './pole-network.js';
import { FactorisedNetwork } from './thermal-network.js';

/** What heats the rotor at one operating point. */
export interface HeatSources {
  readonly speedRpm: number;
  /** Watts in one piece, for each place across a pole. */
  readonly segmentLossW: readonly number[];
  /** Of the whole rotor, W. */
  readonly sleeveLossW: number;
  readonly hubLossW: number;
}

export interface RotorTemperatures {
  /** Each piece's mean, for each place across a pole. */
  readonly segmentTemperatureC: number[];
  /** The mean over the magnets' volume. */
  readonly magnetTemperatureC: number;
  readonly gapWPerM2K: number;
  readonly windageLossW: number;
  /** Where the rotor's heat goes, W. */
  readonly toGapW: number;
  readonly toCoolantW: number;
}

const factorisedPoles = stage(
  (section: ThermalSection) => {
    const { links, toSurroundings, pieces, sleeve, core } = poleNetwork(section);
    return { network: new FactorisedNetwork({ links, toSurroundings }), toSurroundings, pieces, sleeve, core };
  },
  { budget: 60_000, weigh: ({ toSurroundings }) => toSurroundings.length },
);

/** A layer that resists more than this, in m²·K/W, is divided into two cells. */
const THICK_LAYER = 5e-4;

function cellsOf(layer: ThermalLayer): ThermalLayer[] {
  const { from, to, thermalConductivity } = layer;
  if (from === to) return [];
  if (Math.abs(to - from) < THICK_LAYER * thermalConductivity) return [layer];
  const middle = (from + to) / 2;
  return [
    { ...layer, to: middle },
    { ...layer, from: middle },
  ];
}

function thermalLayers(machine: Machine, rotor: RotorGeometry): ThermalLayer[] {
  const given = sleeveLayers(machine);
  const heated = rotor.sleeve.findIndex(({ from, to, conductivity }) => from !== to && conductivity > 0);
  return rotor.sleeve
    .map(({ from, to }, layer) => ({
      from,
      to,
      thermalConductivity: given[layer].thermalConductivityWPerMK as number,
      isHeated: layer === heated,
    }))
    .flatMap(cellsOf);
}

function sectionOf(machine: Machine, rotor: RotorGeometry, gapWPerM2K: number): ThermalSection {
  const { magnet, poles } = machine;
  const { coreKPerW = Infinity } = machine.cooling as Cooling;
  return {
    pole: poleDimensions(machine, rotor),
    cuts: cutsOf(machine),
    bondLine: (magnet.bondLineMm as number) * METRES_PER_MM,
    magnetConductivity: magnet.thermalConductivityWPerMK as number,
    glueConductivity: magnet.glueConductivityWPerMK ?? 0,
    sleeve: thermalLayers(machine, rotor),
    gapHeatTransfer: gapWPerM2K,
    coreConductance: 1 / (coreKPerW * poles * rotor.length),
  };
}

function spread(watts: number, { nodes, areas }: HeatedPart, heat: number[]): void {
  const density = watts / sum(areas);
  nodes.forEach((node, i) => (heat[node] += density * areas[i]));
}

function meanRise({ nodes, areas, resistances }: HeatedPiece, heat: number[], rises: number[]): number {
  let total = 0;
  nodes.forEach((node, i) => (total += areas[i] * (rises[node] - (heat[node] * resistances[i]) / 6)));
  return total / sum(areas);
}

/** The machine must have `cooling`. */
export function rotorTemperatures(machine: Machine, rotor: RotorGeometry, sources: HeatSources): RotorTemperatures {
  const cooling = machine.cooling as Cooling;
  const speed = (TWO_PI * sources.speedRpm) / 60;
  const gapWPerM2K = cooling.gapWPerM2K ?? gapHeatTransfer(rotor, speed);
  const windageLossW = windageLoss(rotor, speed);
  // Windage arises in mid-gap, so half of it acts across the gap's resistance.
  const airC = cooling.statorTemperatureC + windageLossW / (2 * gapWPerM2K * TWO_PI * rotor.surface * rotor.length);
  const coolantRise = (cooling.coolantTemperatureC ?? airC) - airC;

  const { network, toSurroundings, pieces, sleeve, core } = factorisedPoles(sectionOf(machine, rotor, gapWPerM2K));
  const poleMetres = machine.poles * rotor.length;
  const copies = rotor.piecesAlong * (machine.magnet.shape === 'ring' ? 1 : machine.poles);
  const heat = toSurroundings.map(() => 0);
  pieces.forEach((piece, place) => spread((copies * sources.segmentLossW[place]) / poleMetres, piece, heat));
  spread(sources.sleeveLossW / poleMetres, sleeve, heat);
  spread(sources.hubLossW / poleMetres, core, heat);
  for (const node of core.nodes) heat[node] += toSurroundings[node] * coolantRise;
  const rises = network.rises(heat);

  const segmentTemperatureC = pieces.map((piece) => airC + meanRise(piece, heat, rises));
  if (!Number.isFinite(sum(segmentTemperatureC))) throw new Error('The thermal model gave no finite result.');
  const areas = pieces.map((piece) => sum(piece.areas));
  let [toGap, toCoolant] = [0, 0];
  rises.forEach((rise, node) => (toGap += toSurroundings[node] * rise));
  for (const node of core.nodes) {
    toGap -= toSurroundings[node] * rises[node];
    toCoolant += toSurroundings[node] * (rises[node] - coolantRise);
  }
  return {
    segmentTemperatureC,
    magnetTemperatureC: sum(segmentTemperatureC.map((temperature, place) => temperature * areas[place])) / sum(areas),
    gapWPerM2K,
    windageLossW,
    toGapW: poleMetres * toGap,
    toCoolantW: poleMetres * toCoolant,
  };
}

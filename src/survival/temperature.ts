/** The steady temperature of each piece, from the rotor's losses. Every row and every pole is taken to lose alike. */
import { isOnePiece } from '../machine/cylinder.js';
import { cutsOf } from '../machine/blanks.js';
import { type RotorGeometry, sleeveLayers } from '../machine/geometry.js';
import { poleDimensions } from '../machine/pole-outline.js';
import type { Cooling, Machine } from '../machine/types.js';
import { METRES_PER_MM, TWO_PI } from '../math/constants.js';
import { sum } from '../math/numbers.js';
import { stage } from '../math/stage.js';
import { buriedNetwork } from './buried-network.js';
import { gapHeatTransfer, windageLoss } from './gap-air.js';
import { poleNetwork, type ThermalLayer, type ThermalSection } from './pole-network.js';
import { poleResponse, type Response } from './pole-response.js';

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

const poleResponses = stage(
  (section: ThermalSection) => poleResponse((section.pole.buried ? buriedNetwork : poleNetwork)(section)),
  {
    budget: 8 * 2 ** 20,
    weigh: ({ toPieces: { length } }) => 1500 + (length + 3) * (8 * length + 100),
  },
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

/** The machine must have `cooling`. */
export function rotorTemperatures(machine: Machine, rotor: RotorGeometry, sources: HeatSources): RotorTemperatures {
  const cooling = machine.cooling as Cooling;
  const speed = (TWO_PI * sources.speedRpm) / 60;
  const gapWPerM2K = cooling.gapWPerM2K ?? gapHeatTransfer(rotor, speed);
  const windageLossW = windageLoss(rotor, speed);
  // Windage arises in mid-gap, so half of it acts across the gap's resistance.
  const airC = cooling.statorTemperatureC + windageLossW / (2 * gapWPerM2K * TWO_PI * rotor.surface * rotor.length);
  const coolantRise = (cooling.coolantTemperatureC ?? airC) - airC;

  const response = poleResponses(sectionOf(machine, rotor, gapWPerM2K));
  const poleMetres = machine.poles * rotor.length;
  const copies = rotor.piecesAlong * (isOnePiece(machine.magnet) ? 1 : machine.poles);
  const segmentTemperatureC = response.pieceAreas.map(() => airC);
  let [toGapW, toCoolantW] = [0, 0];
  const superpose = ({ rises, toGap, toCoolant }: Response, strength: number): void => {
    for (let place = 0; place < rises.length; place++) segmentTemperatureC[place] += strength * rises[place];
    toGapW += poleMetres * strength * toGap;
    toCoolantW += poleMetres * strength * toCoolant;
  };
  response.toPieces.forEach((toPiece, place) =>
    superpose(toPiece, (copies * sources.segmentLossW[place]) / poleMetres),
  );
  superpose(response.toSleeve, sources.sleeveLossW / poleMetres);
  superpose(response.toHub, sources.hubLossW / poleMetres);
  superpose(response.toCoolantRise, coolantRise);

  const weighted = sum(segmentTemperatureC.map((temperature, place) => temperature * response.pieceAreas[place]));
  if (!Number.isFinite(weighted)) throw new Error('The thermal model gave no finite result.');
  const magnetTemperatureC = weighted / sum(response.pieceAreas);
  return { segmentTemperatureC, magnetTemperatureC, gapWPerM2K, windageLossW, toGapW, toCoolantW };
}

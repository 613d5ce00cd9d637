/** A pole's network is linear, so it is solved once for each source alone. Watts are those of one pole and a metre of stack. */
import { sum } from '../math/numbers.js';
import type { HeatedPart, HeatedPiece, PoleNetwork } from './pole-network.js';
import { FactorisedNetwork } from './thermal-network.js';

/** What one unit of a source does. */
export interface Response {
  /** Of each piece's mean above the air in the gap, K. */
  readonly rises: readonly number[];
  readonly toGap: number;
  readonly toCoolant: number;
}

export interface PoleResponse {
  /** To one watt in each piece, in the sleeve and in the hub. */
  readonly toPieces: readonly Response[];
  readonly toSleeve: Response;
  readonly toHub: Response;
  /** To a coolant that is one kelvin warmer than the air in the gap. */
  readonly toCoolantRise: Response;
  readonly pieceAreas: readonly number[];
}

function meanRise({ nodes, areas, resistances }: HeatedPiece, heat: Float64Array, rises: Float64Array): number {
  let [total, area] = [0, 0];
  for (let i = 0; i < nodes.length; i++) {
    total += areas[i] * (rises[nodes[i]] - (heat[nodes[i]] * resistances[i]) / 6);
    area += areas[i];
  }
  return total / area;
}

export function poleResponse(pole: PoleNetwork): PoleResponse {
  const { toSurroundings, pieces, sleeve, core } = pole;
  const network = new FactorisedNetwork(pole);
  const heat = new Float64Array(toSurroundings.length);

  function respond({ nodes, areas }: HeatedPart, coolantRise = 0): Response {
    heat.fill(0);
    const area = sum(areas);
    nodes.forEach((node, i) => (heat[node] = areas[i] / area));
    for (const node of core.nodes) heat[node] += toSurroundings[node] * coolantRise;
    const rises = network.rises(heat);
    let [toGap, toCoolant] = [0, 0];
    for (let node = 0; node < rises.length; node++) toGap += toSurroundings[node] * rises[node];
    for (const node of core.nodes) {
      toGap -= toSurroundings[node] * rises[node];
      toCoolant += toSurroundings[node] * (rises[node] - coolantRise);
    }
    return { rises: pieces.map((piece) => meanRise(piece, heat, rises)), toGap, toCoolant };
  }

  return {
    toPieces: pieces.map((piece) => respond(piece)),
    toSleeve: respond(sleeve),
    toHub: respond(core),
    toCoolantRise: respond({ nodes: [], areas: [] }, 1),
    pieceAreas: pieces.map((piece) => sum(piece.areas)),
  };
}

/** Which regions of the sector conduct, and which of them are one body. */
import { isOnePiece } from '../machine/cylinder.js';
import { angleOf } from '../machine/outline.js';
import { type MagnetBody, pointIn } from '../machine/magnet-body.js';
import { poleDimensions, poleMagnets } from '../machine/pole-outline.js';
import { range } from '../math/numbers.js';
import { REGION } from './regions.js';
import type { SetUp } from './set-up.js';

export interface Piece {
  readonly region: number;
  readonly pole: number;
  readonly place: number;
  readonly body: MagnetBody;
  /** Where a piece is part of another region's conductor: that region, and the ratio of their voltages. */
  readonly joins?: { readonly region: number; readonly sign: number };
}

/** A spoke lies on the border between poles, so the sector's cut leaves half of its last one before the first pole. */
export function piecesIn({ machine, rotor, sector }: SetUp): Piece[] {
  const bodies = poleMagnets(poleDimensions(machine, rotor));
  const poles = machine.poles / sector.copies;
  return range(rotor.piecesAcross).flatMap((place) => {
    const body = bodies[Math.floor(place / machine.magnet.circumferentialSegments)];
    const piece = (pole: number, joins?: Piece['joins']): Piece => ({
      region: REGION.piece(pole, place),
      pole,
      place,
      body,
      joins,
    });
    const ring = isOnePiece(machine.magnet) ? { region: REGION.piece(0, place), sign: 1 } : undefined;
    const isSpoke = Math.abs(angleOf(pointIn(body, 0, 0)) - Math.PI / machine.poles) < 1e-9;
    return [
      ...range(poles).map((pole) => piece(pole, pole > 0 ? ring : undefined)),
      ...(isSpoke ? [piece(-1, { region: REGION.piece(poles - 1, place), sign: sector.sign })] : []),
    ];
  });
}

/** The conductors whose losses are summed together, by name: each place across a pole, the sleeve and the hub. */
export function lossParts(setUp: SetUp): Map<string, number[]> {
  const { machine, rotor } = setUp;
  const parts = new Map<string, number[]>();
  for (const { place, region } of piecesIn(setUp)) {
    parts.set(placeName(place), [...(parts.get(placeName(place)) ?? []), region]);
  }
  const layers = rotor.sleeve.flatMap(({ conductivity }, i) => (conductivity > 0 ? [REGION.sleeve(i)] : []));
  if (layers.length > 0) parts.set('sleeve', layers);
  if (machine.hub && machine.hub.conductivitySPerM > 0) parts.set('hub', [REGION.hub]);
  return parts;
}

export const placeName = (place: number): string => `piece${place + 1}`;

/** The regions that need a voltage to keep their net current at 0. A ring's cancels between sectors of opposite sign. */
export function floatingRegions(setUp: SetUp): number[] {
  if (setUp.sector.sign > 0) return [...lossParts(setUp).values()].flat();
  return isOnePiece(setUp.machine.magnet) ? [] : piecesIn(setUp).map(({ region }) => region);
}

/** The magnets as they are bought: each is one blank, which is sawn into pieces. */
import { METRES_PER_MM } from '../math/constants.js';
import { range, sum } from '../math/numbers.js';
import type { RotorGeometry } from './geometry.js';
import { type Cuts, meanThickness, pieceSpan, thicknessAt, widthOf } from './magnet-body.js';
import { poleDimensions, poleMagnets } from './pole-outline.js';
import type { Machine } from './types.js';

export interface Blank {
  /** How many the rotor has. */
  readonly count: number;
  /** Of one piece, at an arc's mean radius. Of a ring or a cylinder, the circumference there. */
  readonly pieceWidthMm: number;
  /** The mean of each piece across the blank, trailing edge first. Only a loaf's differ. */
  readonly pieceThicknessesMm: readonly number[];
  /** The mean, and the mean depth of the cuts that run along the shaft. */
  readonly thicknessMm: number;
  readonly cutDepthMm: number;
}

export function cutsOf({ magnet }: Machine): Cuts {
  return { pieces: magnet.circumferentialSegments, glue: magnet.glueLineMm * METRES_PER_MM };
}

/** One for each magnet of a pole, trailing edge first. */
export function blanksOf(machine: Machine, rotor: RotorGeometry): Blank[] {
  const { poles, magnet } = machine;
  const cuts = cutsOf(machine);
  if (magnet.shape === 'cylinder') {
    const { thicknessMm } = magnet;
    const pieceWidthMm = Math.PI * thicknessMm;
    return [{ count: 1, pieceWidthMm, pieceThicknessesMm: [thicknessMm], thicknessMm, cutDepthMm: thicknessMm }];
  }
  if (magnet.shape === undefined || magnet.shape === 'arc' || magnet.shape === 'ring') {
    const { thicknessMm } = magnet;
    const joined = magnet.shape === 'ring' ? poles : 1;
    const pieceWidthMm = (joined * rotor.pieceWidth) / METRES_PER_MM;
    const pieceThicknessesMm = range(cuts.pieces).map(() => thicknessMm);
    return [{ count: poles / joined, pieceWidthMm, pieceThicknessesMm, thicknessMm, cutDepthMm: thicknessMm }];
  }
  return poleMagnets(poleDimensions(machine, rotor)).map((body) => {
    const spans = range(cuts.pieces).map((piece) => pieceSpan(body, cuts, piece));
    const pieceThicknessesMm = spans.map((span) => meanThickness(body, span) / METRES_PER_MM);
    const depths = spans.slice(1).map(([from]) => thicknessAt(body, from) / METRES_PER_MM);
    return {
      count: poles,
      pieceWidthMm: ((spans[0][1] - spans[0][0]) * widthOf(body)) / 2 / METRES_PER_MM,
      pieceThicknessesMm,
      thicknessMm: sum(pieceThicknessesMm) / cuts.pieces,
      cutDepthMm: sum(depths) / Math.max(1, depths.length),
    };
  });
}

/** The cross-section of each piece across a pole, trailing edge first, m². */
export function pieceAreas(blanks: readonly Blank[]): number[] {
  const areas: number[] = [];
  for (const { pieceWidthMm, pieceThicknessesMm } of blanks)
    for (const thicknessMm of pieceThicknessesMm)
      areas.push(pieceWidthMm * thicknessMm * METRES_PER_MM * METRES_PER_MM);
  return areas;
}

/** Of the whole rotor's pieces, kg. */
export function magnetMass({ magnet }: Machine, rotor: RotorGeometry, blanks: readonly Blank[]): number {
  return magnet.densityKgPerM3 * blanks[0].count * sum(pieceAreas(blanks)) * rotor.pieceLength * rotor.piecesAlong;
}

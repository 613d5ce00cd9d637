/** Users' millimetres become SI here. Angles are mechanical radians. */
import { METRES_PER_MM, TWO_PI } from '../math/constants.js';
import type { Layer } from '../papers/anglada-transfer.js';
import { CYLINDER_CORE_SHARE } from './cylinder.js';
import { buriedLayout, poleBlocks } from './buried.js';
import type { Machine, Magnet, SleeveLayer } from './types.js';

export interface SlotGeometry {
  readonly slots: number;
  readonly bore: number;
  /** Radius where the tooth tips end and the slot body begins. */
  readonly shoulder: number;
  readonly bottom: number;
  readonly openingAngle: number;
  readonly bodyAngle: number;
}

export interface RotorGeometry {
  /** +1 if the radius grows towards the stator (an inner rotor), else −1. */
  readonly side: 1 | -1;
  readonly polePairs: number;
  readonly length: number;
  readonly bore: number;
  /** Radius of the rotor's surface in the gap. */
  readonly surface: number;
  /** The circle through the magnets' nearest point to the stator. */
  readonly magnetFace: number;
  /** The mean radius of the magnets' back. */
  readonly core: number;
  /** From the magnets towards the gap. */
  readonly sleeve: readonly Layer[];
  /** Of a flat magnet, this and the pieces' angles are those of an arc that is as wide at its mean radius. */
  readonly poleArc: number;
  /** In all of a pole's magnets. Where those differ, the sizes below are the widest one's. */
  readonly piecesAcross: number;
  readonly piecesAlong: number;
  readonly pieceArc: number;
  /** Angle between the centres of neighbouring pieces. */
  readonly piecePitch: number;
  /** At the magnets' mean radius. */
  readonly pieceWidth: number;
  readonly pieceLength: number;
  readonly thickness: number;
}

export function sleeveLayers({ sleeve }: Pick<Machine, 'sleeve'>): readonly SleeveLayer[] {
  if (sleeve === undefined) return [];
  return 'thicknessMm' in sleeve ? [sleeve] : sleeve;
}

export function slotGeometry({ slots, slot, rotor, statorRadiusMm }: Machine): SlotGeometry {
  const atDepth = (depthMm: number): number =>
    (statorRadiusMm + (rotor === 'inner' ? depthMm : -depthMm)) * METRES_PER_MM;
  const middle = atDepth((slot.openingDepthMm + slot.depthMm) / 2);
  return {
    slots,
    bore: atDepth(0),
    shoulder: atDepth(slot.openingDepthMm),
    bottom: atDepth(slot.depthMm),
    openingAngle: slot.openingMm / statorRadiusMm,
    bodyAngle: TWO_PI / slots - (slot.toothWidthMm * METRES_PER_MM) / middle,
  };
}

export function isFlat({ shape }: Pick<Magnet, 'shape'>): boolean {
  return shape === 'block' || shape === 'loaf';
}

/** How far the flat back of a block or loaf lies from the shaft. An inner block touches the gap with its corners. */
export function backOfFlat(
  { side, magnetFace, thickness }: Pick<RotorGeometry, 'side' | 'magnetFace' | 'thickness'>,
  { shape, widthMm = NaN }: Pick<Magnet, 'shape' | 'widthMm'>,
): number {
  const halfWidth = side === 1 && shape === 'block' ? (widthMm * METRES_PER_MM) / 2 : 0;
  return Math.sqrt(magnetFace * magnetFace - halfWidth * halfWidth) - side * thickness;
}

export function rotorGeometry(machine: Machine): RotorGeometry {
  const { magnet } = machine;
  const side = machine.rotor === 'inner' ? 1 : -1;
  const bore = machine.statorRadiusMm * METRES_PER_MM;
  const surface = bore - side * machine.airGapMm * METRES_PER_MM;
  let magnetFace = surface;
  const sleeve: Layer[] = [];
  for (const layer of sleeveLayers(machine).toReversed()) {
    const to = magnetFace;
    magnetFace -= side * layer.thicknessMm * METRES_PER_MM;
    sleeve.unshift({ from: magnetFace, to, conductivity: layer.conductivitySPerM, relativePermeability: 1 });
  }
  const thickness =
    magnet.shape === 'cylinder' ? (1 - CYLINDER_CORE_SHARE) * magnetFace : magnet.thicknessMm * METRES_PER_MM;
  const meanRadius = magnetFace - (side * thickness) / 2;
  const glue = magnet.glueLineMm * METRES_PER_MM;
  const length = machine.stackLengthMm * METRES_PER_MM;
  const { buried } = machine;
  const pole = { side, polePairs: machine.poles / 2, magnetFace, thickness, magnet, buried } as const;
  const blocks = buried && poleBlocks(buriedLayout(pole));
  const width = blocks ? Math.max(...blocks.map((block) => block.width)) : (magnet.widthMm ?? NaN) * METRES_PER_MM;
  const poleArc = isFlat(magnet) ? width / meanRadius : (TWO_PI / machine.poles) * (magnet.arcFraction as number);
  const piecePitch = (poleArc + glue / meanRadius) / magnet.circumferentialSegments;
  const pieceArc = piecePitch - glue / meanRadius;
  return {
    side,
    polePairs: machine.poles / 2,
    length,
    bore,
    surface,
    magnetFace,
    core:
      isFlat(magnet) && !buried
        ? Math.hypot(backOfFlat({ side, magnetFace, thickness }, magnet), width / Math.sqrt(12))
        : magnetFace - side * thickness,
    sleeve,
    poleArc,
    piecesAcross: magnet.circumferentialSegments * (blocks?.length ?? 1),
    piecesAlong: magnet.axialSegments,
    pieceArc,
    piecePitch,
    pieceWidth: pieceArc * meanRadius,
    pieceLength: (length + glue) / magnet.axialSegments - glue,
    thickness,
  };
}

/** Angle of a piece's centre from its pole's axis. Piece 0 is at the trailing edge. */
export function pieceAngle(rotor: RotorGeometry, piece: number): number {
  return (piece - (rotor.piecesAcross - 1) / 2) * rotor.piecePitch;
}

/** The mean of cos(order·θ) over the centres of one pole's pieces. */
export function meanOverPieces(rotor: RotorGeometry, order: number): number {
  let total = 0;
  for (let piece = 0; piece < rotor.piecesAcross; piece++) total += Math.cos(order * pieceAngle(rotor, piece));
  return total / rotor.piecesAcross;
}

/** Share of the stack's length that is magnet, not glue. */
export function axialFill(rotor: RotorGeometry): number {
  return (rotor.pieceLength * rotor.piecesAlong) / rotor.length;
}

/**
 * A rotor's magnets as the parts that a supplier makes. Lengths are in millimetres. A piece is seen from its end, with
 * the face that looks at the air gap on top and its leading edge on the right. Its polarity is that face's.
 */
import { blanksOf, cutsOf } from '../machine/blanks.js';
import { isOnePiece } from '../machine/cylinder.js';
import { rotorGeometry } from '../machine/geometry.js';
import {
  type MagnetBody,
  magnetisationAt,
  meanThickness,
  pieceSpan,
  pointIn,
  thicknessAt,
  widthOf,
} from '../machine/magnet-body.js';
import { distance, type Point } from '../machine/outline.js';
import { poleDimensions, poleMagnets } from '../machine/pole-outline.js';
import type { Machine, Magnetisation, MagnetShape } from '../machine/types.js';
import { METRES_PER_MM } from '../math/constants.js';
import { range, sum } from '../math/numbers.js';

/** A piece's cross-section. Each shape has only the dimensions that define it. */
export interface Section {
  readonly shape: MagnetShape;
  /** Of a loaf's piece, the largest. */
  readonly thicknessMm: number;
  readonly widthMm?: number;
  readonly innerRadiusMm?: number;
  readonly outerRadiusMm?: number;
  readonly angleDeg?: number;
  readonly outerChordMm?: number;
  readonly innerChordMm?: number;
  readonly trailingEdgeMm?: number;
  readonly leadingEdgeMm?: number;
  readonly faceRadiusMm?: number;
  /** How far the piece's centre line lies from the crown of the loaf, towards the leading edge. */
  readonly crownOffsetMm?: number;
}

export interface Piece {
  readonly section: Section;
  readonly magnetisation: Magnetisation;
  /** From the piece's centre line to its magnetic axis, positive if the axis leans to the leading edge at the gap. */
  readonly magnetisationAngleDeg: number;
  readonly areaMm2: number;
  /** The corners of the back and of the face, from the trailing edge, about the middle of the back. y rises to the gap. */
  readonly back: readonly Point[];
  readonly face: readonly Point[];
  /** In the rotor's frame, about the shaft, with the pole's axis along x. */
  readonly outlineInPole: readonly Point[];
  readonly middleInPole: Point;
}

export interface Part extends Piece {
  /** The number of its kind of piece, and its polarity, such as `2N`. */
  readonly name: string;
  readonly polarity: 'north' | 'south' | 'alternating';
  /** Where it lies across a pole, from 1 at the trailing edge. */
  readonly places: readonly number[];
  readonly count: number;
  readonly lengthMm: number;
  readonly massKg: number;
}

type Span = readonly [from: number, to: number];

const OUTLINE_STEPS = 24;
const mm = (metres: number): number => metres / METRES_PER_MM;
const degrees = (radians: number): number => (radians * 180) / Math.PI;
const dot = (a: Point, b: Point): number => a[0] * b[0] + a[1] * b[1];
const minus = (a: Point, b: Point): Point => [a[0] - b[0], a[1] - b[1]];
const inMm = ([x, y]: Point): Point => [mm(x), mm(y)];

function directionOf(from: Point, to: Point): Point {
  const length = distance(from, to);
  return [(to[0] - from[0]) / length, (to[1] - from[1]) / length];
}

function sectionOf(body: MagnetBody, [from, to]: Span, isRing: boolean): Section {
  const thicknessMm = mm(thicknessAt(body, Math.min(to, Math.max(from, 0))));
  if (body.kind === 'arc') {
    const [innerRadiusMm, outerRadiusMm] = [mm(Math.min(body.back, body.face)), mm(Math.max(body.back, body.face))];
    if (isRing) return { shape: 'ring', thicknessMm, innerRadiusMm, outerRadiusMm };
    const angle = (to - from) * body.halfArc;
    const [innerChordMm, outerChordMm] = [innerRadiusMm, outerRadiusMm].map((r) => 2 * r * Math.sin(angle / 2));
    const angleDeg = degrees(angle);
    return { shape: 'arc', thicknessMm, innerRadiusMm, outerRadiusMm, angleDeg, outerChordMm, innerChordMm };
  }
  const widthMm = mm(((to - from) * body.width) / 2);
  if (body.faceRadius === undefined) return { shape: 'block', thicknessMm, widthMm };
  return {
    shape: 'loaf',
    thicknessMm,
    widthMm,
    trailingEdgeMm: mm(thicknessAt(body, from)),
    leadingEdgeMm: mm(thicknessAt(body, to)),
    faceRadiusMm: mm(body.faceRadius),
    crownOffsetMm: mm(((from + to) * body.width) / 4),
  };
}

function pieceOf(body: MagnetBody, span: Span, isRing: boolean): Piece {
  const [from, to] = span;
  const middle = (from + to) / 2;
  const origin = pointIn(body, middle, -1);
  const up = directionOf(origin, pointIn(body, middle, 1));
  // The chord of the middle half, since the ends of a two-pole arc may all but meet.
  const right = directionOf(pointIn(body, (from + middle) / 2, -1), pointIn(body, (middle + to) / 2, -1));
  const local = (point: Point): Point => inMm([dot(minus(point, origin), right), dot(minus(point, origin), up)]);
  const [back, face] = [-1, 1].map((through) =>
    range(OUTLINE_STEPS + 1).map((i) => pointIn(body, from + ((to - from) * i) / OUTLINE_STEPS, through)),
  );
  const remanence = magnetisationAt(body, pointIn(body, middle, 0));
  return {
    section: sectionOf(body, span, isRing),
    magnetisation: body.kind === 'arc' ? body.magnetisation : 'parallel',
    magnetisationAngleDeg: degrees(Math.atan(dot(remanence, right) / dot(remanence, up))),
    areaMm2: mm(((to - from) * widthOf(body)) / 2) * mm(meanThickness(body, span)),
    back: back.map(local),
    face: face.map(local),
    outlineInPole: [...back, ...face.toReversed()].map(inMm),
    middleInPole: inMm(pointIn(body, middle, 0)),
  };
}

/** To a tenth of a micrometre, or of a thousandth of a degree. */
export const tidy = (value: number): number => Math.round(value * 1e4) / 1e4 + 0;

/** One pole of a solid cylinder is a half disc, with the diameter as its back. */
function halfDisc(radiusMm: number): Piece {
  const angles = range(OUTLINE_STEPS + 1).map((i) => Math.PI * (i / OUTLINE_STEPS - 0.5));
  const face = angles.map((angle): Point => [radiusMm * Math.sin(angle), radiusMm * Math.cos(angle)]);
  return {
    section: { shape: 'cylinder', thicknessMm: radiusMm, innerRadiusMm: 0, outerRadiusMm: radiusMm },
    magnetisation: 'parallel',
    magnetisationAngleDeg: 0,
    areaMm2: (Math.PI * radiusMm ** 2) / 2,
    back: face.map(([x]) => [x, 0]),
    face,
    outlineInPole: face.map(([x, y]) => [y, x]),
    middleInPole: [radiusMm / 2, 0],
  };
}

/** The pieces across one pole, trailing edge first, each with the number of its blanks in the rotor. */
export function piecesOfPole(machine: Machine): { piece: Piece; blanks: number }[] {
  if (machine.magnet.shape === 'cylinder') return [{ piece: halfDisc(machine.magnet.thicknessMm), blanks: 1 }];
  const rotor = rotorGeometry(machine);
  const blanks = blanksOf(machine, rotor);
  return poleMagnets(poleDimensions(machine, rotor)).flatMap((body, i) => {
    const cuts = { ...cutsOf(machine), pieces: blanks[i].pieceThicknessesMm.length };
    return range(cuts.pieces).map((place) => ({
      piece: pieceOf(body, pieceSpan(body, cuts, place), machine.magnet.shape === 'ring'),
      blanks: blanks[i].count,
    }));
  });
}

/** Places whose pieces are alike share a part. North and south pieces never do. */
export function partsOf(machine: Machine): Part[] {
  const { pieceLength, piecesAlong } = rotorGeometry(machine);
  const pieces = piecesOfPole(machine);
  const kinds = new Map<string, number[]>();
  pieces.forEach(({ piece: { section, magnetisation, magnetisationAngleDeg } }, place) => {
    const key = JSON.stringify([section, magnetisation, magnetisationAngleDeg], (_, value: unknown) =>
      typeof value === 'number' ? tidy(value) : value,
    );
    kinds.set(key, [...(kinds.get(key) ?? []), place]);
  });
  return [...kinds.values()].flatMap((places, kind): Part[] => {
    const { piece } = pieces[places[0]];
    const count = piecesAlong * sum(places.map((place) => pieces[place].blanks));
    const massKg = machine.magnet.densityKgPerM3 * piece.areaMm2 * METRES_PER_MM ** 2 * pieceLength;
    const common = { ...piece, places: places.map((place) => place + 1), lengthMm: mm(pieceLength) };
    if (isOnePiece(piece.section))
      return [{ ...common, name: `${kind + 1}`, polarity: 'alternating', count, massKg: machine.poles * massKg }];
    return [
      { ...common, name: `${kind + 1}N`, polarity: 'north', count: count / 2, massKg },
      { ...common, name: `${kind + 1}S`, polarity: 'south', count: count / 2, massKg },
    ];
  });
}

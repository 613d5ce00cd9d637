/** One pole of a surface-magnet rotor, divided into strips that each run from the core to the gap. Lengths are in metres. */
import { type Cuts, type MagnetBody, pieceSpan, pointIn, thicknessAt, widthOf } from '../machine/magnet-body.js';
import { angleOf, radiusOf } from '../machine/outline.js';
import { type PoleDimensions, poleMagnets } from '../machine/pole-outline.js';
import { power, range } from '../math/numbers.js';

/** Strips narrow towards a magnet's edges, where the sleeve brings heat in. Every piece has one at least. */
const STRIPS_IN_MAGNET = 18;
const STRIPS_BETWEEN_POLES = 8;
/** Cells through a magnet are about this share of its width thick. */
const CELL_THICKNESS = 1 / 16;
const [FEWEST_CELLS, MOST_CELLS] = [3, 6];
/** Cells are even in ln r, so a cylinder needs many for the outer ones to be thin. */
const CELLS_IN_CYLINDER = 32;
/** Poles that are nearer than this angle touch. */
const TOUCHING = 1e-9;
const ROUNDING = 1e-6;

/** The part of a piece that lies in one strip. */
export interface MagnetStrip {
  readonly piece: number;
  /** Its thickness over its width. An arc's is ln(r₁/r₂)/Δθ, which makes it conduct as a rectangle does. */
  readonly slenderness: number;
  readonly thickness: number;
  /** The cross-sections of its cells, from the back to the face. All have the same slenderness. */
  readonly cellAreas: readonly number[];
  /** The glue between it and the strip before. */
  readonly glueBefore: number;
  /** These include half of a glue line beside the strip. */
  readonly backWidth: number;
  readonly faceWidth: number;
  /** The air between a flat magnet and a round core or sleeve. */
  readonly airBehind: number;
  readonly airInFront: number;
}

export interface Strip {
  /** The angle that it covers at the magnets' face. */
  readonly angle: number;
  /** Absent between poles. */
  readonly magnet?: MagnetStrip;
}

type Span = readonly [from: number, to: number];

/** Divides a part of −1 to 1 as `density` steps of a cosine divide the whole. */
function graded([from, to]: Span, density: number): Span[] {
  const [start, end] = [from, to].map((place) => Math.asin(Math.max(-1, Math.min(1, place))));
  const count = Math.max(1, Math.ceil((density * (end - start)) / Math.PI - ROUNDING));
  const edge = (i: number): number => Math.sin(start + ((end - start) * i) / count);
  return range(count).map((i) => [edge(i), edge(i + 1)]);
}

type Shape = Pick<MagnetStrip, 'slenderness' | 'thickness' | 'cellAreas'>;

function shapeOf(body: MagnetBody, [from, to]: Span, cells: number): Shape {
  const thickness = thicknessAt(body, (from + to) / 2);
  if (body.kind === 'flat') {
    const width = ((to - from) * body.width) / 2;
    const cellAreas = range(cells).map(() => (width * thickness) / cells);
    return { slenderness: thickness / width, thickness, cellAreas };
  }
  const angle = (to - from) * body.halfArc;
  const depth = Math.log(body.face / body.back);
  const growth = Math.exp((2 * depth) / cells);
  const firstArea = (angle / 2) * body.back ** 2 * Math.abs(growth - 1);
  const cellAreas = range(cells).map((cell) => firstArea * power(growth, cell));
  return { slenderness: Math.abs(depth) / angle, thickness, cellAreas };
}

type Faces = Pick<MagnetStrip, 'backWidth' | 'faceWidth' | 'airBehind' | 'airInFront'>;

function facesOf({ side, magnetFace }: PoleDimensions, body: MagnetBody, [from, to]: Span): Faces & { angle: number } {
  if (body.kind === 'arc') {
    const angle = (to - from) * body.halfArc;
    return { angle, backWidth: angle * body.back, faceWidth: angle * body.face, airBehind: 0, airInFront: 0 };
  }
  const middle = (from + to) / 2;
  const angle = angleOf(pointIn(body, to, 1)) - angleOf(pointIn(body, from, 1));
  const backWidth = ((to - from) * body.width) / 2;
  return {
    angle,
    backWidth,
    faceWidth: body.faceRadius === undefined ? backWidth : angle * body.faceRadius,
    airBehind: side === 1 ? 0 : radiusOf(pointIn(body, 1, -1)) - radiusOf(pointIn(body, middle, -1)),
    airInFront: Math.abs(magnetFace - radiusOf(pointIn(body, middle, 1))),
  };
}

/** From the magnet's trailing edge to that of the next pole. */
export function poleStrips(pole: PoleDimensions, cuts: Cuts): Strip[] {
  const [body] = poleMagnets(pole);
  const halfGlue = cuts.glue / widthOf(body);
  const wanted = Math.round(pole.thickness / (CELL_THICKNESS * widthOf(body)));
  const cells =
    pole.magnet.shape === 'cylinder' ? CELLS_IN_CYLINDER : Math.max(FEWEST_CELLS, Math.min(MOST_CELLS, wanted));
  const strips: Strip[] = [];
  let between = Math.PI / pole.polePairs;
  for (let piece = 0; piece < cuts.pieces; piece++) {
    graded(pieceSpan(body, cuts, piece), STRIPS_IN_MAGNET).forEach(([from, to], i, { length }) => {
      const [glued, gluedAfter] = [i === 0 && piece > 0, i === length - 1 && piece < cuts.pieces - 1];
      const withGlue: Span = [glued ? from - halfGlue : from, gluedAfter ? to + halfGlue : to];
      const { angle, backWidth, faceWidth, airBehind, airInFront } = facesOf(pole, body, withGlue);
      const { slenderness, thickness, cellAreas } = shapeOf(body, [from, to], cells);
      const glueBefore = glued ? cuts.glue : 0;
      strips.push({
        angle,
        magnet: { piece, slenderness, thickness, cellAreas, glueBefore, backWidth, faceWidth, airBehind, airInFront },
      });
      between -= angle;
    });
  }
  if (between < TOUCHING) return strips;
  const spaces = graded([-1, 1], STRIPS_BETWEEN_POLES).map(([from, to]) => ({ angle: (between * (to - from)) / 2 }));
  return [...strips, ...spaces];
}

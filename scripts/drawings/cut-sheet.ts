/** One pole's magnet cut into pieces, seen from its end and from the air gap. */
import { cutsOf } from '../../src/machine/blanks.js';
import { rotorGeometry } from '../../src/machine/geometry.js';
import { type ArcBody, pieceSpan, pointIn, widthOf } from '../../src/machine/magnet-body.js';
import { atAngle, type Point } from '../../src/machine/outline.js';
import type { Machine } from '../../src/machine/types.js';
import { METRES_PER_MM } from '../../src/math/constants.js';
import { range } from '../../src/math/numbers.js';
import { outline } from '../../src/order/drafting.js';
import { tag } from '../../src/report/section/markup.js';
import { rotationArrow } from '../../src/report/section/parts.js';
import type { Mark, Place } from './marks.js';
import { exampleMachine, FULL_WIDTH, MAGNET_TINTS, magnetsOf, sectionPanel } from './section-panel.js';
import type { Panel, Sheet } from './sheet.js';

const GLUE_COLOUR = '#d9a400';

function endView(machine: Machine): Panel {
  const body = magnetsOf(machine)[0] as ArcBody;
  const spans = range(3).map((piece) => pieceSpan(body, cutsOf(machine), piece));
  const mean = (body.back + body.face) / 2;
  const atMean = (across: number): Point => atAngle(mean, across * body.halfArc);
  const marks: Mark[] = [
    { field: 'magnet.circumferentialSegments', words: '= 3', at: pointIn(body, 0.1, 0.6), offset: [-110, -78] },
    { field: 'magnet.glueLineMm', from: atMean(spans[0][1]), to: atMean(spans[1][0]), offset: [120, -105] },
    { field: 'magnet.bondLineMm', at: pointIn(body, 0.1, -1), offset: [0, 36] },
    { words: 'leading edge', at: pointIn(body, 1, 0), offset: [-100, 70] },
    { words: 'trailing edge', at: pointIn(body, -1, 0), offset: [100, 70] },
    { words: 'rotation', at: [0.0272, 0], offset: [0, 0], isCaption: true },
  ];
  const title = 'Cuts across the pole, seen from the end of the rotor';
  const view = { title, size: [FULL_WIDTH, 290], pixelsPerMm: 15, centreMm: [35.5, 0] } as const;
  return sectionPanel(machine, view, marks, (pen) => {
    const [from, to] = [-1, 1].map((across) => pointIn(body, across, -1));
    const d = `M${pen.at(from)}${pen.edge({ at: from, arc: true }, to)}`;
    const bondLine = tag('path', { d, fill: 'none', stroke: GLUE_COLOUR, 'stroke-width': 4 });
    return [bondLine, rotationArrow(0.0285, -0.14, 0.14, pen)];
  });
}

/** The magnet is unrolled at its mean radius. x runs along the shaft, and y across the pole. */
function faceView(machine: Machine): Panel {
  const [body] = magnetsOf(machine);
  const { length, pieceLength, piecesAlong, piecesAcross } = rotorGeometry(machine);
  const cuts = cutsOf(machine);
  const half = widthOf(body) / 2;
  const scale = 7 / METRES_PER_MM;
  const place: Place = ([x, y]) => [FULL_WIDTH / 2 + scale * (x - length / 2), 135 - scale * y];
  const rectangle = (start: number, end: number, [from, to]: readonly [number, number]): Point[] => [
    place([start, from * half]),
    place([end, from * half]),
    place([end, to * half]),
    place([start, to * half]),
  ];
  const startOf = (row: number): number => row * (pieceLength + cuts.glue);
  const pieces = range(piecesAlong).flatMap((row) =>
    range(piecesAcross).map((piece) =>
      rectangle(startOf(row), startOf(row) + pieceLength, pieceSpan(body, cuts, piece)),
    ),
  );
  const shapes = [
    outline(rectangle(0, length, [-1, 1]), GLUE_COLOUR),
    ...pieces.map((corners) => outline(corners, MAGNET_TINTS.north)),
  ];
  const marks: Mark[] = [
    { field: 'stackLengthMm', from: [0, -half], to: [length, -half], aside: 24, offset: [0, 18] },
    { field: 'magnet.axialSegments', words: '= 4', at: [pieceLength / 2, 0.7 * half], offset: [0, -55] },
    {
      field: 'magnet.glueLineMm',
      from: [startOf(3) - cuts.glue, half],
      to: [startOf(3), half],
      aside: -12,
      offset: [0, -24],
    },
    { words: 'one piece', at: [length - pieceLength / 2, 0], offset: [130, 0] },
  ];
  const title = 'Cuts along the stack, seen from the air gap';
  return { title, size: [FULL_WIDTH, 275], machine, shapes, place, marks };
}

export function cuts(): Sheet {
  const pieces = { circumferentialSegments: 3, axialSegments: 4, glueLineMm: 0.8 };
  const machine = exampleMachine({ magnet: { thicknessMm: 6, arcFraction: 0.75, magnetisation: 'radial', ...pieces } });
  return { title: 'A magnet cut across the pole and along the stack', rows: [[endView(machine)], [faceView(machine)]] };
}

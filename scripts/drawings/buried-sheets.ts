/** Blocks inside the rotor's steel: the flat and V poles, and a pole that is given block by block. */
import { rotorGeometry } from '../../src/machine/geometry.js';
import { pointIn } from '../../src/machine/magnet-body.js';
import { angleOf, atAngle, type Point, radiusOf } from '../../src/machine/outline.js';
import { poleOutline } from '../../src/machine/pole-outline.js';
import type { Buried, Machine } from '../../src/machine/types.js';
import { centreLine } from '../../src/order/drafting.js';
import { drawnPole } from '../../src/report/section/drawn-machine.js';
import { type Mark, midway, moved } from './marks.js';
import { exampleMachine, FULL_WIDTH, magnetsOf, radial, sectionPanel } from './section-panel.js';
import type { Panel, Sheet } from './sheet.js';

function buriedMachine(buried: Buried, widthMm: number): Machine {
  return exampleMachine({
    slots: 48,
    statorRadiusMm: 81,
    airGapMm: 1,
    slot: { openingMm: 2, openingDepthMm: 1, depthMm: 25, toothWidthMm: 6.5 },
    magnet: { shape: 'block', widthMm, thicknessMm: 5 },
    iron: { material: 'M19', statorYokeMm: 18, rotorYokeMm: 26 },
    buried,
  });
}

function twoBlocks(title: string, angleDeg: number): Panel {
  const machine = buriedMachine({ angleDeg, bridgeMm: 2, ribMm: 3 }, 19);
  const [trailing, leading] = magnetsOf(machine);
  const { magnetFace } = rotorGeometry(machine);
  const [inner, outer] = [pointIn(leading, -1, 1), pointIn(leading, 1, 1)];
  const slope = angleOf(moved(outer, inner, -1));
  const vertex: Point = [inner[0] - inner[1] / Math.tan(slope), 0];
  const marks: Mark[] = [
    { field: 'buried.angleDeg', vertex, radius: 0.0045, angles: [-slope, slope], offset: [0, -26] },
    radial('buried.bridgeMm', [radiusOf(outer), magnetFace], angleOf(outer), [-70, -48]),
    { field: 'buried.ribMm', from: inner, to: pointIn(trailing, 1, 1), aside: 72, offset: [0, 26] },
    {
      field: 'magnet.widthMm',
      from: pointIn(leading, 1, -1),
      to: pointIn(leading, -1, -1),
      aside: 16,
      offset: [-40, 34],
    },
    {
      field: 'magnet.thicknessMm',
      from: pointIn(trailing, -0.33, -1),
      to: pointIn(trailing, -0.33, 1),
      offset: [20, 75],
    },
    radial('iron.rotorYokeMm', [poleOutline(drawnPole(machine)).farRadius, magnetFace], -Math.PI / 8, [-115, 50]),
  ];
  return sectionPanel(machine, { title, size: [FULL_WIDTH, 370], pixelsPerMm: 10, centreMm: [66.5, 0] }, marks);
}

export function flatAndV(): Sheet {
  const rows = [[twoBlocks('A V pole: angleDeg is 130', 130)], [twoBlocks('A flat pole: angleDeg is 180', 180)]];
  return { title: 'The dimensions of buried V and flat poles', rows };
}

/** The U of docs/buried.md. */
const U_POLE: Buried = {
  blocks: [
    { centreMm: [64, 0], directionDeg: 0, widthMm: 16, thicknessMm: 4 },
    { centreMm: [68.5, 15.5], directionDeg: -45, widthMm: 12, thicknessMm: 4 },
  ],
  pockets: [
    [
      [74.16, 18.33],
      [71.33, 21.16],
      [74.6, 24.4],
      [76.4, 19.6],
    ],
  ],
};

export function anyBlocks(): Sheet {
  const machine = buriedMachine(U_POLE, 16);
  const [, middle, steep] = magnetsOf(machine);
  const centre = pointIn(steep, 0, 0);
  const direction = angleOf(moved(pointIn(steep, 0, 1), centre, -1));
  const pocket = poleOutline(drawnPole(machine)).regions.filter(({ material }) => material === 'air')[0].corners;
  const marks: Mark[] = [
    { field: 'buried.blocks.1.centreMm', at: centre, offset: [-100, 85] },
    {
      field: 'buried.blocks.1.directionDeg',
      vertex: centre,
      radius: 0.007,
      angles: [direction, 0],
      legsFrom: 0,
      offset: [175, 10],
    },
    {
      field: 'buried.blocks.0.widthMm',
      from: pointIn(middle, 1, -1),
      to: pointIn(middle, -1, -1),
      aside: 16,
      offset: [0, 22],
    },
    {
      field: 'buried.blocks.0.thicknessMm',
      from: pointIn(middle, -1, -1),
      to: pointIn(middle, -1, 1),
      aside: 14,
      offset: [150, 48],
    },
    { field: 'buried.pockets.0', at: midway(pocket[0].at, pocket[2].at), offset: [-55, -75] },
    { words: "x, along the pole's axis", at: [0.0795, 0], offset: [110, -45] },
    { words: 'border between poles', at: atAngle(0.056, Math.PI / 8), offset: [-75, 15] },
  ];
  const title = 'A U pole: the left half is given, with y running to the left, and the right half is its mirror image';
  const view = { title, size: [FULL_WIDTH, 400], pixelsPerMm: 10.5, centreMm: [66, 0] } as const;
  const panel = sectionPanel(machine, view, marks, (pen) =>
    [0, Math.PI / machine.poles].map((angle) => centreLine(pen.at([0, 0]), pen.at(atAngle(0.09, angle)))),
  );
  return { title: 'A buried pole that is given as blocks and pockets', rows: [[panel]] };
}

/** Magnets on the rotor's surface: their shapes, their magnetisation, and the sleeve and hub round them. */
import { rotorGeometry } from '../../src/machine/geometry.js';
import { type ArcBody, pointIn } from '../../src/machine/magnet-body.js';
import { angleOf, atAngle, type Point, radiusOf } from '../../src/machine/outline.js';
import { poleOutline } from '../../src/machine/pole-outline.js';
import type { Machine, Magnetisation } from '../../src/machine/types.js';
import { drawnPole } from '../../src/report/section/drawn-machine.js';
import type { Length, Mark } from './marks.js';
import {
  airGap,
  exampleMachine,
  FULL_WIDTH,
  guideCircle,
  HALF_WIDTH,
  magnetsOf,
  radial,
  sectionPanel,
  type View,
} from './section-panel.js';
import type { Panel, Sheet } from './sheet.js';

const poleView = (title: string, radiusMm = 32): View => ({
  title,
  size: [HALF_WIDTH, 250],
  pixelsPerMm: 8.5,
  centreMm: [radiusMm, 0],
});

function thickness(machine: Machine, across: number, offset: Point): Length {
  const [body] = magnetsOf(machine);
  return { field: 'magnet.thicknessMm', from: pointIn(body, across, -1), to: pointIn(body, across, 1), offset };
}

function width(machine: Machine, aside: number, offset: Point): Length {
  const [body] = magnetsOf(machine);
  return { field: 'magnet.widthMm', from: pointIn(body, 1, -1), to: pointIn(body, -1, -1), aside, offset };
}

function arc(): Panel {
  const machine = exampleMachine();
  const { back, halfArc } = magnetsOf(machine)[0] as ArcBody;
  const halfPitch = Math.PI / machine.poles;
  const about = { vertex: [0, 0], legsFrom: back } as const;
  return sectionPanel(machine, poleView("shape: 'arc'"), [
    thickness(machine, 0.33, [-70, -68]),
    {
      ...about,
      field: 'magnet.arcFraction',
      words: '× pole pitch',
      radius: 0.0315,
      angles: [-halfArc, halfArc],
      offset: [0, 28],
    },
    { ...about, words: 'pole pitch', radius: 0.0245, angles: [-halfPitch, halfPitch], offset: [0, 36] },
  ]);
}

function ring(): Panel {
  const machine = exampleMachine({ magnet: { shape: 'ring', thicknessMm: 6, magnetisation: 'radial' } });
  return sectionPanel(machine, poleView("shape: 'ring'"), [
    thickness(machine, 0.33, [-50, -68]),
    { words: 'one conductor across all poles', at: atAngle(0.037, -Math.PI / 8), offset: [-70, 70] },
  ]);
}

/** Its air gap counts from the corners of its face, and the yoke from the corners of its back. */
function block(): Panel {
  const machine = exampleMachine({ magnet: { shape: 'block', thicknessMm: 6, widthMm: 20 } });
  const [body] = magnetsOf(machine);
  const [face, back] = [pointIn(body, -1, 1), pointIn(body, -1, -1)];
  const yoke = [poleOutline(drawnPole(machine)).farRadius, radiusOf(back)] as const;
  const marks = [
    thickness(machine, 0.33, [-60, -78]),
    width(machine, 18, [-16, 20]),
    airGap(machine, angleOf(face), [55, -35]),
    radial('iron.rotorYokeMm', yoke, -Math.PI / 8, [-105, 45]),
  ];
  return sectionPanel(machine, poleView("shape: 'block'"), marks, (pen) => [guideCircle(yoke[1], pen)]);
}

function loaf(): Panel {
  const machine = exampleMachine({ magnet: { shape: 'loaf', thicknessMm: 6, widthMm: 22 } });
  const atCentre = { ...thickness(machine, 0, [-55, -68]), aside: -32 };
  return sectionPanel(machine, poleView("shape: 'loaf'"), [atCentre, width(machine, 18, [0, 20])]);
}

function inset(): Panel {
  const machine = exampleMachine({
    magnet: { thicknessMm: 6, arcFraction: 0.65, magnetisation: 'radial' },
    inset: { heightMm: 4, clearanceMm: 1.5 },
  });
  const { face, back, halfArc } = magnetsOf(machine)[0] as ArcBody;
  const [{ at: corner }] = poleOutline(drawnPole(machine)).sharpCorners;
  const angles = [halfArc, angleOf(corner)] as const;
  return sectionPanel(machine, poleView("shape: 'arc', with an inset"), [
    radial('inset.heightMm', [back, radiusOf(corner)], -Math.PI / 8, [5, 70]),
    { field: 'inset.clearanceMm', vertex: [0, 0], radius: face, angles, legsFrom: back, offset: [70, -50] },
  ]);
}

function cylinder(): Panel {
  const machine = exampleMachine({
    slots: 6,
    poles: 2,
    statorRadiusMm: 14,
    slot: { openingMm: 3, openingDepthMm: 1.5, depthMm: 14, toothWidthMm: 7 },
    magnet: { shape: 'cylinder' },
    sleeve: { material: 'carbon-fibre', thicknessMm: 1.5 },
  });
  const { bore, sleeve } = rotorGeometry(machine);
  return sectionPanel(machine, { ...poleView("shape: 'cylinder'", 0), pixelsPerMm: 7 }, [
    radial('statorRadiusMm', [0, bore], 1.3, [-75, 62]),
    radial('sleeve.thicknessMm', [sleeve[0].from, sleeve[0].to], -2.2, [25, 62]),
    airGap(machine, -1.1, [55, -50]),
  ]);
}

export function shapes(): Sheet {
  const rows = [
    [arc(), ring()],
    [block(), loaf()],
    [inset(), cylinder()],
  ];
  return { title: "The shapes of magnets on the rotor's surface", rows };
}

export function magnetisation(): Sheet {
  const panel = (pattern: Magnetisation): Panel => {
    const machine = exampleMachine({
      poles: 4,
      magnet: { thicknessMm: 11, arcFraction: pattern === 'halbach' ? 1 : 0.85, magnetisation: pattern },
    });
    const note: Mark = { field: 'magnet.magnetisation', at: [0.031, 0.008], offset: [29, 72] };
    return sectionPanel(machine, { title: `'${pattern}'`, size: [249, 150], pixelsPerMm: 3.6, centreMm: [27, 0] }, [
      note,
    ]);
  };
  return { title: 'The patterns of magnetisation', rows: [(['radial', 'parallel', 'halbach'] as const).map(panel)] };
}

export function sleeveAndHub(): Sheet {
  const machine = exampleMachine({
    sleeve: [
      { material: 'copper', thicknessMm: 0.8 },
      { material: 'carbon-fibre', thicknessMm: 2 },
    ],
    hub: { conductivitySPerM: 5e6, relativePermeability: 500 },
  });
  const { sleeve, magnetFace, core } = rotorGeometry(machine);
  const marks: Mark[] = [
    airGap(machine, 0.2, [-110, -55]),
    radial('sleeve.1.thicknessMm', [sleeve[1].from, sleeve[1].to], -0.25, [130, -62]),
    radial('sleeve.0.thicknessMm', [sleeve[0].from, sleeve[0].to], -Math.PI / 8, [30, 135]),
    thickness(machine, 0.33, [70, 90]),
    { field: 'hub', at: atAngle(0.8 * core, -0.1), offset: [70, 0] },
    { field: 'retention.interferenceMm', at: atAngle(magnetFace, 0.27), offset: [-95, 150] },
  ];
  const title = 'A sleeve of two layers, and a solid hub';
  const view = { title, size: [FULL_WIDTH, 380], pixelsPerMm: 16, centreMm: [33.5, 0] } as const;
  return { title, rows: [[sectionPanel(machine, view, marks)]] };
}

/** The whole machine with an inner and an outer rotor, and one slot. */
import { rotorGeometry, slotGeometry } from '../../src/machine/geometry.js';
import { atAngle, type Point, radiusOf } from '../../src/machine/outline.js';
import { poleOutline } from '../../src/machine/pole-outline.js';
import { statorRadius, toothSide } from '../../src/machine/stator-outline.js';
import type { Machine } from '../../src/machine/types.js';
import { drawnPole, drawnStator } from '../../src/report/section/drawn-machine.js';
import { rotationArrow } from '../../src/report/section/parts.js';
import { turned } from '../../src/report/section/pen.js';
import type { Mark } from './marks.js';
import { airGap, exampleMachine, FULL_WIDTH, guideCircle, nearestSlot, radial, sectionPanel } from './section-panel.js';
import type { Sheet } from './sheet.js';

type Radii = readonly [number, number];

function radiiOf(machine: Machine): Record<'bore' | 'magnet' | 'slot' | 'statorYoke' | 'rotorYoke', Radii> {
  const { core, magnetFace } = rotorGeometry(machine);
  const { bore, bottom } = slotGeometry(machine);
  return {
    bore: [0, bore],
    magnet: [core, magnetFace],
    slot: [bore, bottom],
    statorYoke: [bottom, drawnStator(machine).farRadius],
    rotorYoke: [poleOutline(drawnPole(machine)).farRadius, core],
  };
}

export function innerRotor(): Sheet {
  const machine = exampleMachine();
  const radii = radiiOf(machine);
  const marks: Mark[] = [
    radial('statorRadiusMm', radii.bore, -Math.PI / 8, [40, 112]),
    airGap(machine, 0.1, [-45, -62]),
    radial('magnet.thicknessMm', radii.magnet, Math.PI / 4 + 0.1, [-150, -15]),
    radial('iron.rotorYokeMm', radii.rotorYoke, 1.2, [20, 60]),
    radial('iron.statorYokeMm', radii.statorYoke, nearestSlot(machine, 0.6), [-100, -35]),
    { field: 'slots', words: '= 12', at: atAngle(0.054, nearestSlot(machine, -0.6) - 0.05), offset: [130, -65] },
    { field: 'poles', words: '= 8', at: atAngle(0.037, -Math.PI / 4 - 0.1), offset: [170, 40] },
    { words: 'rotation', at: [0.0735, 0], offset: [110, 4], isCaption: true },
  ];
  const view = { title: "rotor: 'inner'", size: [FULL_WIDTH, 440], pixelsPerMm: 5, centreMm: [34, 0] } as const;
  const panel = sectionPanel(machine, view, marks, (pen) => [rotationArrow(0.073, -0.2, 0.1, pen)]);
  return { title: 'The main dimensions of a machine with an inner rotor', rows: [[panel]] };
}

export function outerRotor(): Sheet {
  const machine = exampleMachine({
    rotor: 'outer',
    statorRadiusMm: 52,
    slot: { openingMm: 4, openingDepthMm: 2.5, depthMm: 20, toothWidthMm: 10 },
    iron: { material: 'M19', statorYokeMm: 10, rotorYokeMm: 8 },
  });
  const radii = radiiOf(machine);
  const marks: Mark[] = [
    radial('statorRadiusMm', radii.bore, nearestSlot(machine, -0.6) - Math.PI / 12, [-20, 105]),
    airGap(machine, -Math.PI / 4 + 0.1, [150, -20]),
    radial('magnet.thicknessMm', radii.magnet, Math.PI / 4 + 0.1, [-68, -125]),
    radial('iron.rotorYokeMm', radii.rotorYoke, 0.4, [-120, -48]),
    radial('iron.statorYokeMm', radii.statorYoke, nearestSlot(machine, 1.1), [105, 15]),
  ];
  const view = { title: "rotor: 'outer'", size: [FULL_WIDTH, 410], pixelsPerMm: 5, centreMm: [32, 0] } as const;
  return {
    title: 'The main dimensions of a machine with an outer rotor',
    rows: [[sectionPanel(machine, view, marks)]],
  };
}

export function slot(): Sheet {
  const machine = exampleMachine({
    slot: { openingMm: 4, openingDepthMm: 2.5, taperMm: 2.5, depthMm: 18, toothWidthMm: 11 },
  });
  const [lip, throat, shoulder] = drawnStator(machine).regions[0].corners.map(({ at }) => at);
  const [bore, tips, body] = [lip, throat, shoulder].map(radiusOf);
  const pitch = (2 * Math.PI) / machine.slots;
  const flipped = ([x, y]: Point): Point => [x, -y];
  const side = toothSide(machine, 11);
  const marks: Mark[] = [
    { field: 'slot.openingMm', from: lip, to: flipped(lip), aside: 50, offset: [0, 22] },
    radial('slot.openingDepthMm', [bore, tips], -pitch / 2 + 0.06, [150, 75]),
    radial('slot.taperMm', [tips, body], pitch / 2 - 0.04, [-130, 85]),
    radial('slot.depthMm', [bore, statorRadius(machine, machine.slot.depthMm)], 0, [64, -40]),
    { field: 'slot.toothWidthMm', from: turned(flipped(side), pitch), to: side, offset: [-14, -48] },
  ];
  const title = 'One slot, between two teeth';
  const view = { title, size: [FULL_WIDTH, 400], pixelsPerMm: 13, centreMm: [48.5, 0], up: 'slot' } as const;
  const panel = sectionPanel(machine, view, marks, (pen) =>
    [bore, tips, body].map((radius) => guideCircle(radius, pen)),
  );
  return { title: 'The dimensions of a stator slot', rows: [[panel]] };
}

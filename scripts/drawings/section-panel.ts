/** A window on the cross-section that the report draws, with a north pole's axis or a slot's pointing up. */
import { rotorGeometry } from '../../src/machine/geometry.js';
import { windingOf } from '../../src/machine/machine-winding.js';
import type { MagnetBody } from '../../src/machine/magnet-body.js';
import { atAngle, type Point } from '../../src/machine/outline.js';
import { poleMagnets } from '../../src/machine/pole-outline.js';
import type { Machine, MachineInput } from '../../src/machine/types.js';
import { poleAngleOf } from '../../src/machine/winding.js';
import { METRES_PER_MM, TWO_PI } from '../../src/math/constants.js';
import { drawnPole } from '../../src/report/section/drawn-machine.js';
import { type Tag, tag } from '../../src/report/section/markup.js';
import { COLOURS, partsOf } from '../../src/report/section/parts.js';
import { Pen } from '../../src/report/section/pen.js';
import { resolveDesign } from '../../src/study/resolve.js';
import type { LoadedDesign } from '../../src/study/types.js';
import { type Length, type Mark, moved } from './marks.js';
import type { Panel } from './sheet.js';

export const FULL_WIDTH = 772;
export const HALF_WIDTH = 380;
export const MAGNET_TINTS: Readonly<Record<string, string>> = { north: '#f6dff3', south: '#dcebfb' };
const SLEEVE_TINTS = ['#f0d9a8', '#b9c2cc'];

/** The gap and the slots are larger than a designer would make them, so that their dimensions can be seen. */
const EXAMPLE: MachineInput = {
  slots: 12,
  poles: 8,
  statorRadiusMm: 42,
  airGapMm: 2,
  stackLengthMm: 60,
  slot: { openingMm: 4, openingDepthMm: 2.5, depthMm: 18, toothWidthMm: 11 },
  winding: { turnsPerCoil: 10 },
  magnet: { material: 'N42SH', thicknessMm: 6, arcFraction: 0.75, magnetisation: 'radial' },
  iron: { material: 'M19', statorYokeMm: 8, rotorYokeMm: 12 },
};

/** The example with these parts replaced. It passes the checks that a user's study must pass. */
export function exampleMachine(parts: Partial<MachineInput> = {}): Machine {
  const machine = { ...EXAMPLE, ...parts, magnet: { material: 'N42SH', ...(parts.magnet ?? EXAMPLE.magnet) } };
  return resolveDesign({ machine, operatingPoints: [{ speedRpm: 1000, currentPeakA: 0 }] } as LoadedDesign).machine;
}

export const magnetsOf = (machine: Machine): MagnetBody[] => poleMagnets(drawnPole(machine));

/** The angle from the north pole's axis of the slot that lies nearest to `angle`. */
export function nearestSlot(machine: Machine, angle: number): number {
  const [pitch, pole] = [TWO_PI / machine.slots, poleAngleOf(windingOf(machine))];
  return pitch * Math.round((angle + pole) / pitch) - pole;
}

export function radial(
  field: string,
  [first, second]: readonly [number, number],
  angle: number,
  offset: Point,
): Length {
  return { field, from: atAngle(first, angle), to: atAngle(second, angle), offset };
}

export function airGap(machine: Machine, angle: number, offset: Point): Length {
  const { surface, bore } = rotorGeometry(machine);
  return radial('airGapMm', [surface, bore], angle, offset);
}

/** Pale magnets and sleeves let the dimension lines show. The phases' letters would run into them, and are dropped. */
function restyled(node: Tag): Tag {
  const fill = MAGNET_TINTS[node.attributes.class];
  const stroke =
    node.attributes.class === 'sleeve' && SLEEVE_TINTS[COLOURS.sleeves.indexOf(`${node.attributes.stroke}`)];
  const children = node.children.filter((child): child is Tag => typeof child !== 'string' && child.name !== 'text');
  return tag(
    node.name,
    { ...node.attributes, ...(fill && { fill }), ...(stroke && { stroke }) },
    ...children.map(restyled),
  );
}

export interface View extends Pick<Panel, 'title' | 'size'> {
  readonly pixelsPerMm: number;
  /** The point at the window's centre. x runs along the axis that points up, and y to the left. */
  readonly centreMm: Point;
  readonly up?: 'pole' | 'slot';
}

/** `guides` are drawn over the machine with a pen that has the marks' axes. */
export function sectionPanel(machine: Machine, view: View, marks: Mark[], guides?: (pen: Pen) => Tag[]): Panel {
  const { title, size, pixelsPerMm, centreMm, up = 'pole' } = view;
  const pen = new Pen(pixelsPerMm / METRES_PER_MM, Math.PI / 2);
  const axis = up === 'pole' ? poleAngleOf(windingOf(machine)) : 0;
  const { iron, conductors, outlines } = partsOf(machine, new Pen(pen.pixelsPerMetre, pen.turn - axis));
  const shaft = moved([size[0] / 2, size[1] / 2], pen.at(moved([0, 0], centreMm, METRES_PER_MM)), -1);
  const layers = [iron, conductors, outlines].map(restyled);
  const shapes = [tag('g', { transform: `translate(${shaft.join(' ')})` }, ...layers, ...(guides?.(pen) ?? []))];
  return { title, size, machine, shapes, marks, place: (point) => moved(shaft, pen.at(point)) };
}

/** A dashed circle about the shaft, from which a dimension counts. */
export const guideCircle = (radius: number, pen: Pen): Tag =>
  tag('circle', { r: pen.length(radius), fill: 'none', stroke: '#566270', 'stroke-dasharray': '4 3' });

/** The phasor diagram of `currentAngleDeg`. x is the q axis and points up, and angles lead anticlockwise. */
import { atAngle, distance, type Point } from '../../src/machine/outline.js';
import { RADIANS_PER_DEGREE } from '../../src/math/constants.js';
import { line, outline } from '../../src/order/drafting.js';
import { INK, MUTED } from '../../src/report/colours.js';
import { type Tag, tag } from '../../src/report/section/markup.js';
import { COLOURS } from '../../src/report/section/parts.js';
import { arrowhead, type Mark, moved, type Place } from './marks.js';
import { FULL_WIDTH } from './section-panel.js';
import type { Sheet } from './sheet.js';

/** What a current does in each quarter of the diagram, by the angle at the quarter's middle. */
export const QUADRANTS = [
  { angleDeg: 45, torque: 'motoring', field: 'weakened' },
  { angleDeg: 135, torque: 'generating', field: 'weakened' },
  { angleDeg: -135, torque: 'generating', field: 'strengthened' },
  { angleDeg: -45, torque: 'motoring', field: 'strengthened' },
] as const;

const CURRENT_ANGLE = 35 * RADIANS_PER_DEGREE;
const HEIGHT = 440;

const place: Place = ([x, y]) => [FULL_WIDTH / 2 - 180 * y, HEIGHT / 2 - 180 * x];
const caption = (words: string, at: Point, offset: Point): Mark => ({ words, at, offset, isCaption: true });

function arrow(from: Point, to: Point, colour: string, width: number): Tag[] {
  const [start, tip] = [place(from), place(to)];
  const neck = moved(tip, moved(start, tip, -1), 6 / distance(start, tip));
  return [line([start, neck], { stroke: colour, 'stroke-width': width }), arrowhead(start, tip, colour, 1 + width / 4)];
}

export function currentAngle(): Sheet {
  const current = atAngle(0.95, CURRENT_ANGLE);
  const negativeD = [place([1.3, 0]), place([1.3, 2.2]), place([-1.3, 2.2]), place([-1.3, 0])];
  const shapes = [
    tag('path', { d: outline(negativeD, INK).attributes.d, fill: '#f0f4f8' }),
    ...arrow([-1, 0], [1.05, 0], MUTED, 1),
    ...arrow([0, 1.3], [0, -1.3], MUTED, 1),
    ...arrow([0, 0], [0.85, 0], COLOURS.south, 3),
    ...arrow([0, 0], [0, -0.7], COLOURS.north, 3),
    ...arrow([0, 0], current, INK, 3),
  ];
  const marks: Mark[] = [
    { field: 'currentAngleDeg', vertex: [0, 0], radius: 0.45, angles: [0, CURRENT_ANGLE], offset: [105, 0] },
    caption('current', current, [-10, -14]),
    caption('back-EMF', [0.75, 0], [44, 0]),
    caption("magnets' flux", [0, -0.4], [0, 18]),
    caption('q axis, 0°', [1.05, 0], [0, -14]),
    caption('180°', [-1, 0], [0, 16]),
    caption('d axis, −90°', [0, -1.3], [50, 0]),
    caption('negative d axis, 90°', [0, 1.3], [-70, 0]),
    ...QUADRANTS.map(({ angleDeg, torque, field }) => {
      const [q, negative] = atAngle(1, angleDeg * RADIANS_PER_DEGREE);
      return caption(`${torque}, field ${field}`, [0.65 * Math.sign(q), 1.42 * Math.sign(negative)], [0, 0]);
    }),
  ];
  const title = 'The current angle is the lead of the current over the back-EMF';
  return { title, rows: [[{ title, size: [FULL_WIDTH, HEIGHT], shapes, place, marks }]] };
}

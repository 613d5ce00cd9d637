/** The lines and arcs of a free outline, as pyleecan's DXF import draws them. */
import { InputError } from '../../errors.js';
import { angleOf, type Point } from '../../machine/outline.js';
import { METRES_PER_MM, TWO_PI } from '../../math/constants.js';
import type { Part } from './part.js';
import { arc, distance, minus, plus, turned } from './plane.js';

const NUMBER = /[\d.]+(?:e[+-]?\d+)?/.source;
/** Python writes 1.5, 2j or (1.5+2j). */
const COMPLEX = new RegExp(`^\\(?(?:(-?${NUMBER})(?=[+)-]|$))?(?:([+-]?${NUMBER})j)?\\)?$`);

export function pointOf(line: Part, key: string): Point {
  const [, x, y] = COMPLEX.exec(String(line.raw(key))) ?? [];
  const point = [Number(x ?? 0) / METRES_PER_MM, Number(y ?? 0) / METRES_PER_MM] as const;
  if ((x ?? y) !== undefined && point.every(Number.isFinite)) return point;
  throw new InputError(`${line.pathOf(key)} is not a point. Draw the outline again in pyleecan.`);
}

/** An Arc1's centre lies to the left of its chord if its radius is positive. An Arc3 is a half circle. */
function arcOnChord(line: Part, radius: number): Point[] {
  const [begin, end] = [pointOf(line, 'begin'), pointOf(line, 'end')];
  const halfChord = distance(begin, end) / 2;
  const aside = Math.sign(radius) * Math.sqrt(Math.max(0, radius ** 2 - halfChord ** 2));
  const centre = plus(begin, turned([halfChord, aside], angleOf(minus(end, begin))));
  const sweep = (angleOf(minus(end, centre)) - angleOf(minus(begin, centre)) + TWO_PI) % TWO_PI;
  const anticlockwise = line.raw('is_trigo_direction') ?? radius >= 0;
  return arc(centre, begin, anticlockwise ? sweep : sweep - TWO_PI);
}

const LINES: Readonly<Record<string, (line: Part) => Point[]>> = {
  Segment: (line) => [pointOf(line, 'begin'), pointOf(line, 'end')],
  Arc1: (line) => arcOnChord(line, (line.optional('radius') ?? 0) / METRES_PER_MM),
  Arc2: (line) => arc(pointOf(line, 'center'), pointOf(line, 'begin'), line.optional('angle') ?? 0),
  Arc3: (line) => arcOnChord(line, 0),
};

/** The points along a part's `line_list`, from its first to its last. */
export function drawnPath(part: Part): Point[] {
  const lines = part.list('line_list');
  if (lines.length < 2) throw new InputError(`${part.pathOf('line_list')} has no outline. Draw it again in pyleecan.`);
  return lines.flatMap((line, i) =>
    line
      .lookUp(LINES)(line)
      .slice(i === 0 ? 0 : 1),
  );
}

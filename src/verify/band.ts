/** The gap is three layers of air: one on the stator, the moving band, and one on the rotor. */
import { TWO_PI } from '../math/constants.js';
import { range } from '../math/numbers.js';
import { REGION } from './regions.js';
import { bandElements, type SetUp } from './set-up.js';
import { type Sketch, WIDEST_ARC } from './sketch.js';

/** 0 is the stator's surface, 1 and 2 are the band's sides, and 3 is the rotor's surface. */
export const gapRadius = ({ rotor }: SetUp, third: number): number =>
  rotor.bore + ((rotor.surface - rotor.bore) * third) / 3;

/** The band's side over one slot or pole, as two arcs if it has the elements for them: none may span half a turn. */
export function rim(sketch: Sketch, setUp: SetUp, radius: number, from: number, span: number): number[] {
  const elements = Math.round((bandElements(setUp) * span) / TWO_PI);
  const ends = span > WIDEST_ARC ? [0, elements >> 1, elements] : [0, elements];
  const points = ends.map((end) => sketch.point(radius, from + (span * end) / elements, setUp.elementSize));
  return points.slice(1).map((point, i) => sketch.arc(points[i], point, ends[i + 1] - ends[i]));
}

export function drawRotorRim(sketch: Sketch, setUp: SetUp): void {
  const { poles } = setUp.machine;
  const pitch = TWO_PI / poles;
  for (const pole of range(poles)) {
    const arcs = rim(sketch, setUp, gapRadius(setUp, 2), setUp.poleAngle + (pole - 0.5) * pitch, pitch);
    sketch.name('Curve', REGION.rotorRim(Math.floor((pole * setUp.sector.copies) / poles)), ...arcs);
  }
}

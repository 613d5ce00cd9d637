/**
 * A layer of Motor-CAD's interior U rotor. Its inner section crosses the pole's axis, with its back at the layer's
 * inner diameter. Its outer section runs from there to the bridge, where its back meets the web.
 */
import { InputError } from '../../errors.js';
import { LIMITS } from '../../study/schema.js';
import { alongAt, alongToCircle, angleOf, arc, DEGREE, type Point, pointOn, polar, type Strip } from './half-pole.js';
import { blockOn, bridgeRadius, type Layer, type LayerBlock, lengthWithin, seatIn, webAngle } from './layer.js';
import type { Section } from './mot-file.js';
import type { RotorFace } from './surface-rotors.js';

/** A straight section of the hole, and the stretch of it that has its full thickness. */
interface Stretch {
  readonly strip: Strip;
  readonly thickness: number;
  readonly from: number;
  readonly to: number;
}

const across = ({ strip, thickness }: Stretch, along: number): Point[] => [
  pointOn(strip, along),
  pointOn(strip, along, thickness),
];

/** A magnet starts at its section's inner end, moved on by its offset. */
function magnetIn(dimensions: Section, layer: number, part: 'Inner' | 'Outer', stretch: Stretch): LayerBlock[] {
  if (stretch.thickness === 0) return [];
  const key = (name: string): string => `${name}_Array[${layer}]`;
  const start = stretch.from + dimensions.number(key(`UMagnet_Offset_${part}`), 0);
  const length = lengthWithin(dimensions, key(`UMagnet_Length_${part}`), stretch.to - start);
  if (length === 0) return [];
  const inner = dimensions.firstOf(key(`UMagnet${part}_ClearanceI`), key(`UMagnet_Clearance_${part}`));
  const seat = seatIn(dimensions, stretch.thickness, inner, key(`UMagnet${part}_ClearanceO`));
  const segments = dimensions.count(key(`UShape_MagnetSegments_${part}`), LIMITS.across, 1);
  return [blockOn(stretch.strip, start, length, seat, segments)];
}

export function uLayer(dimensions: Section, face: RotorFace, layer: number): Layer {
  const key = (name: string): string => `UShape_${name}_Array[${layer}]`;
  const radius = bridgeRadius(dimensions, key('BridgeThickness'), face);
  const backX = dimensions.positive(key('InnerDiameter')) / 2;
  const [innerThickness, outerThickness] = ['Inner', 'Outer'].map((part) => dimensions.size(key(`Thickness_${part}`)));
  const web = webAngle(dimensions, key('WebThickness'), face, radius);
  const angle = Math.PI / face.poles - dimensions.number(key('OuterAngleOffset'), 0) * DEGREE;
  const leg: Strip = { origin: pointOn({ origin: polar(radius, web), angle }, 0, -outerThickness), angle };
  const floor: Strip = { origin: [backX + innerThickness, 0], angle: Math.PI / 2 };

  // The bend runs from the corner between the sections' faces to the corner between their backs.
  const [faceAlong, backAlong] = [alongAt(leg, 0, 0, floor.origin[0]), alongAt(leg, outerThickness, 0, backX)];
  const [faceBend, backBend] = [pointOn(leg, faceAlong), pointOn(leg, backAlong, outerThickness)];
  const faceEnd = alongToCircle(leg, 0, radius);
  if (!(faceBend[1] > 0 && backBend[1] > 0 && faceAlong < faceEnd && backAlong < 0)) {
    throw new InputError(
      `${dimensions.place(key('InnerDiameter'))} is ${2 * backX}, and the layer's two sections do not meet inside ` +
        `the pole. Correct it, ${key('WebThickness')} or ${key('OuterAngleOffset')}.`,
    );
  }
  const [innerPost, outerPost] = ['Inner', 'Outer'].map((part) => dimensions.size(key(`Post_${part}`)));
  const offset = (part: string): number => dimensions.size(`UShape_Post_${part}_Offset[${layer}]`);
  const innerEnd = Math.min(faceBend[1], backBend[1]) - (innerPost > 0 ? offset('Inner') : 0);
  const outerStart = Math.max(faceAlong, backAlong) + (outerPost > 0 ? offset('Outer') : 0);
  const centre = dimensions.size(key('CentrePost')) / 2;
  const inner = { strip: floor, thickness: innerThickness, from: centre, to: innerEnd - innerPost };
  const outer = { strip: leg, thickness: outerThickness, from: outerStart + outerPost, to: Math.min(0, faceEnd) };

  // Each hole lies between two edges. An edge lists its corners from the gap-side face to the back.
  const bend = [faceBend, backBend];
  const between = (first: Point[], second: Point[]): Point[] => [...first, ...second.toReversed()];
  const pockets: Point[][] = [];
  if (innerThickness > 0 && inner.from < inner.to) {
    pockets.push(between(across(inner, inner.from), innerPost > 0 ? across(inner, inner.to) : bend));
    if (innerPost > 0) pockets.push(between(across(inner, innerEnd), bend));
  }
  if (outerThickness > 0) {
    const tip = arc(radius, angleOf(pointOn(leg, faceEnd)), web);
    pockets.push(between(outerPost > 0 ? across(outer, outer.from) : bend, tip));
    if (outerPost > 0) pockets.push(between(bend, across(outer, outerStart)));
  }
  return {
    blocks: [...magnetIn(dimensions, layer, 'Inner', inner), ...magnetIn(dimensions, layer, 'Outer', outer)],
    pockets,
  };
}

/** The layers of Motor-CAD's interior V and flat rotors. */
import { InputError } from '../../errors.js';
import { range } from '../../math/numbers.js';
import { LIMITS } from '../../study/schema.js';
import { alongAt, arc, DEGREE, type Point, pointOn, polar, type Strip } from './half-pole.js';
import { blockOn, bridgeRadius, type Layer, lengthWithin, type Seat, seatIn, webAngle } from './layer.js';
import type { Section } from './mot-file.js';
import type { RotorFace } from './surface-rotors.js';

/** A rounded end of a hole is drawn with this many straight sides. */
const END_SIDES = 4;

function halfAngleOf(dimensions: Section, layer: number): number {
  const fits = (angle: number): boolean => angle > 0 && angle < 360;
  return (dimensions.checked(`PoleVAngle_Array[${layer}]`, undefined, fits, 'between 0 and 360') * DEGREE) / 2;
}

function seatOf(dimensions: Section, layer: number, thickness: number): Seat {
  const inner = dimensions.firstOf(`VShape_Magnet_ClearanceInner[${layer}]`, `VShapeMagnetClearance_Array[${layer}]`);
  return seatIn(dimensions, thickness, inner, `VShape_Magnet_ClearanceOuter[${layer}]`);
}

const segmentsOf = (dimensions: Section, layer: number): number =>
  dimensions.count(`VShapeMagnetSegments_Array[${layer}]`, LIMITS.across, 1);

/** The corners of a hole along the web: on the bridge's circle, and `length` further in. */
function webSide({ poles }: RotorFace, corner: Point, length: number): Point[] {
  return length > 0 ? [pointOn({ origin: corner, angle: Math.PI / poles }, -length)] : [];
}

/**
 * V (web): the hole's gap-side face meets the bridge's circle at the pole arc. The hole follows that circle to the web,
 * runs down the web, and returns to the magnet's back corner.
 */
export function webLayer(dimensions: Section, face: RotorFace, layer: number, notes: string[]): Layer {
  const key = (name: string): string => `${name}_Array[${layer}]`;
  const thickness = dimensions.positive(key('MagnetThickness'));
  const radius = bridgeRadius(dimensions, key('BridgeThickness'), face);
  const poleAngle = (dimensions.positive(key('PoleArc')) * DEGREE) / face.poles;
  const web = webAngle(dimensions, key('WebThickness'), face, radius);
  const faceEnd = Math.min(poleAngle, web);
  const strip = { origin: polar(radius, faceEnd), angle: halfAngleOf(dimensions, layer) };
  const post = dimensions.size(key('VShapeMagnetPost')) / 2;
  const innerEnd = Math.max(post, dimensions.size(key('MagnetSeparation')) / 2);
  const start = Math.max(...[0, thickness].map((behind) => alongAt(strip, behind, 1, innerEnd)));
  const width = lengthWithin(dimensions, key('MagnetBarWidth'), -start);

  if (poleAngle > web) notes.push(`ASSUMED: ${key('PoleArc')} ends at the web, into which it would reach.`);
  const pocket = [
    pointOn(strip, alongAt(strip, 0, 1, post)),
    ...arc(radius, faceEnd, web),
    ...webSide(face, polar(radius, web), dimensions.size(key('WebLength'))),
    pointOn(strip, start + width, thickness),
    pointOn(strip, alongAt(strip, thickness, 1, post), thickness),
  ];
  const block = blockOn(strip, start, width, seatOf(dimensions, layer, thickness), segmentsOf(dimensions, layer));
  return { blocks: width > 0 ? [block] : [], pockets: [pocket] };
}

/** V (simple): a straight hole with rounded ends, which lies between the post and the bridge. */
export function simpleLayer(dimensions: Section, face: RotorFace, layer: number, notes: string[]): Layer {
  const key = (name: string): string => `${name}_Array[${layer}]`;
  const thickness = dimensions.positive(key('MagnetThickness'));
  const length = dimensions.positive(key('VSimpleWidth'));
  const radius = bridgeRadius(dimensions, key('BridgeThickness'), face);
  const angle = halfAngleOf(dimensions, layer);
  const [innerReach, outerReach] = ['Inner', 'Outer'].map((end) => dimensions.size(key(`VSimpleEndRegion_${end}`)));
  const turns = range(END_SIDES + 1).map((side) => (Math.PI * side) / END_SIDES);
  const outline = (strip: Strip): Point[] => [
    ...turns.map((turn) =>
      pointOn(strip, length + outerReach * Math.sin(turn), (thickness * (1 - Math.cos(turn))) / 2),
    ),
    ...turns.map((turn) => pointOn(strip, -innerReach * Math.sin(turn), (thickness * (1 + Math.cos(turn))) / 2)),
  ];
  const unplaced = outline({ origin: [0, 0], angle });
  const y = dimensions.size(key('VSimpleMagnetPost')) / 2 - Math.min(...unplaced.map((corner) => corner[1]));
  const x = Math.min(...unplaced.map((corner) => Math.sqrt(radius ** 2 - (corner[1] + y) ** 2) - corner[0]));
  if (!(x > 0))
    throw new InputError(`${dimensions.place(key('VSimpleWidth'))} is ${length}, too long for the rotor. Shorten it.`);
  if (dimensions.number(key('VSimpleOffsetT'), 0) !== 0) notes.push(`${key('VSimpleOffsetT')} is left out.`);

  const strip: Strip = { origin: [x, y], angle };
  const shift = dimensions.number(key('VSimpleMagShift'), 0);
  const width = lengthWithin(dimensions, key('MagnetBarWidth'), length - 2 * Math.abs(shift));
  const seat = seatOf(dimensions, layer, thickness);
  const block = blockOn(strip, (length - width) / 2 + shift, width, seat, segmentsOf(dimensions, layer));
  return { blocks: width > 0 ? [block] : [], pockets: [outline(strip)] };
}

/** One block across the pole's axis. Its hole's face meets the bridge's circle at the web, or else at the pole arc. */
export function flatLayer(dimensions: Section, face: RotorFace, hasWeb: boolean, notes: string[]): Layer {
  const thickness = dimensions.positive('Magnet_Thickness');
  const radius = bridgeRadius(dimensions, 'Bridge_Thickness', face);
  const corner = polar(
    radius,
    hasWeb
      ? webAngle(dimensions, 'Web_Thickness', face, radius)
      : (dimensions.positive('Pole_Arc') * DEGREE) / face.poles,
  );
  const strip: Strip = { origin: [corner[0], 0], angle: Math.PI / 2 };
  // A web runs parallel to the border between poles, so the hole narrows towards its back.
  const backHalfWidth = corner[1] - thickness * Math.tan(Math.PI / face.poles);
  const width = lengthWithin(dimensions, 'Magnet_Width', 2 * corner[1]);
  for (const key of ['Magnet_Width_Reduction', 'MagnetClearance', ...(hasWeb ? ['WebAngle', 'Web_Length'] : [])])
    if (dimensions.number(key, 0) !== 0) notes.push(`${key} is ${dimensions.number(key)}, and is left out.`);
  const segments = dimensions.count('FlatMagnetSegments', LIMITS.across, 1);
  if (segments > 1) notes.push('ASSUMED: Magnet_Width is the width of all the FlatMagnetSegments together.');
  const back = pointOn(strip, Math.max(width / 2, backHalfWidth), thickness);
  return {
    blocks: width > 0 ? [blockOn(strip, -width / 2, width, { from: 0, to: thickness }, segments)] : [],
    pockets: [[strip.origin, corner, back, pointOn(strip, 0, thickness)]],
  };
}

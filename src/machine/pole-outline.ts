/** Half a north pole of the rotor, and the whole pole's magnets. */
import { METRES_PER_MM } from '../math/constants.js';
import { buriedMisfit } from './buried-fit.js';
import { buriedOutline, LEAST_BORE } from './buried-outline.js';
import { bodyOf, buriedLayout, isV, poleBlocks } from './buried.js';
import { backOfFlat, isFlat, type RotorGeometry } from './geometry.js';
import { type ArcBody, type FlatBody, type MagnetBody, pointIn, thicknessAt, twistOf } from './magnet-body.js';
import { angleOf, atAngle, type Corner, type Outline, radiusOf, type Region, sector } from './outline.js';
import type { Buried, Inset, Machine, Magnet } from './types.js';

/** All that shapes a pole. Cuts and materials do not. */
export interface PoleDimensions extends Pick<RotorGeometry, 'side' | 'polePairs' | 'magnetFace' | 'thickness'> {
  readonly magnet: Pick<Magnet, 'shape' | 'arcFraction' | 'magnetisation' | 'widthMm'>;
  readonly inset: Inset | undefined;
  readonly buried: Buried | undefined;
  readonly rotorYokeMm: number;
}

/** Without `iron`, the yoke is only drawn. */
export function poleDimensions(
  { magnet, inset, buried, iron }: Machine,
  rotor: Pick<RotorGeometry, 'side' | 'polePairs' | 'magnetFace' | 'thickness'>,
): PoleDimensions {
  const { side, polePairs, magnetFace, thickness } = rotor;
  const { shape, arcFraction, magnetisation, widthMm } = magnet;
  const rotorYokeMm = iron?.rotorYokeMm ?? (0.8 * magnetFace) / polePairs / METRES_PER_MM;
  return {
    side,
    polePairs,
    magnetFace,
    thickness,
    magnet: { shape, arcFraction, magnetisation, widthMm },
    inset,
    buried,
    rotorYokeMm,
  };
}

/** From the trailing edge to the leading one. */
export function poleMagnets(pole: PoleDimensions): MagnetBody[] {
  if (pole.buried) return poleBlocks(buriedLayout(pole)).map(bodyOf);
  const { side, polePairs, magnetFace, thickness, magnet } = pole;
  if (!isFlat(magnet)) {
    const halfArc = ((magnet.arcFraction as number) * Math.PI) / (2 * polePairs);
    const magnetisation = magnet.magnetisation as ArcBody['magnetisation'];
    const twist = twistOf(magnetisation, side, polePairs);
    return [{ kind: 'arc', back: magnetFace - side * thickness, face: magnetFace, halfArc, magnetisation, twist }];
  }
  return [
    {
      kind: 'flat',
      backMiddle: [backOfFlat(pole, magnet), 0],
      across: [0, 1],
      through: [side, 0],
      magnetisation: [1, 0],
      width: (magnet.widthMm as number) * METRES_PER_MM,
      thickness,
      faceRadius: magnet.shape === 'loaf' ? magnetFace : undefined,
    },
  ];
}

type Parts = Pick<Outline, 'regions' | 'sharpCorners'>;

function arcParts({ side, thickness, inset }: PoleDimensions, body: ArcBody, angle: number): Parts {
  const regions: Region[] = [{ material: 'magnet', magnet: 0, corners: sector(body.back, body.face, 0, body.halfArc) }];
  // The air between poles is outlined too, so that a narrow gap is meshed alike on both sides.
  const between: Region[] = [{ material: 'air', corners: sector(body.back, body.face, body.halfArc, angle) }];
  if (!inset) return { regions: body.halfArc < angle - 1e-9 ? [...regions, ...between] : regions, sharpCorners: [] };
  const top = body.back + side * inset.heightMm * METRES_PER_MM;
  const from = body.halfArc + (inset.clearanceMm * METRES_PER_MM) / body.face;
  regions.push({ material: 'steel', corners: sector(body.back, top, from, angle) });
  return { regions, sharpCorners: [{ at: atAngle(top, from), size: thickness / 2 }] };
}

/** On an inner rotor the magnet covers a flat of the core. On an outer one a lens of air lies behind it. */
function flatParts(body: FlatBody): Parts {
  const corners: Corner[] = [
    { at: pointIn(body, 0, -1) },
    { at: pointIn(body, 1, -1) },
    { at: pointIn(body, 1, 1), arc: body.faceRadius !== undefined },
    { at: pointIn(body, 0, 1) },
  ];
  return { regions: [{ material: 'magnet', magnet: 0, corners }], sharpCorners: [] };
}

export function poleOutline(pole: PoleDimensions): Outline {
  if (pole.buried) return buriedOutline(pole);
  const [body] = poleMagnets(pole);
  const angle = Math.PI / (2 * pole.polePairs);
  const backCorner = pointIn(body, 1, -1);
  const core = radiusOf(backCorner);
  const farRadius = Math.max(LEAST_BORE * core, core - pole.side * pole.rotorYokeMm * METRES_PER_MM);
  const yoke = sector(farRadius, core, 0, angle);
  if (body.kind === 'flat' && pole.side === 1) yoke.splice(3, 1, { at: backCorner }, { at: body.backMiddle });
  const { regions, sharpCorners } = body.kind === 'arc' ? arcParts(pole, body, angle) : flatParts(body);
  return { angle, farRadius, regions: [{ material: 'core', corners: yoke }, ...regions], sharpCorners };
}

/** Whether the magnets and any inset fit with room to spare, so that the field changes smoothly with their thickness. */
export function isSoundPole(pole: PoleDimensions): boolean {
  if (pole.buried) return isV(pole.buried) && !buriedMisfit({ ...pole, thickness: 1.05 * pole.thickness });
  const { side, polePairs, magnetFace, thickness, inset } = pole;
  if (side === 1 && thickness > 0.9 * magnetFace) return false;
  if (inset && inset.heightMm * METRES_PER_MM > 0.9 * thickness) return false;
  const [body] = poleMagnets(pole);
  if (body.kind === 'arc') return true;
  const fits = [-1, 1].every((through) => angleOf(pointIn(body, 1, through)) < (0.995 * Math.PI) / (2 * polePairs));
  return fits && thicknessAt(body, 1) > 0.15 * thickness;
}

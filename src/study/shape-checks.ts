/** Which fields each shape of magnet takes, and whether the magnets and insets fit on the rotor. */
import { rounded } from '../errors.js';
import { isOnePiece } from '../machine/cylinder.js';
import { isV } from '../machine/buried.js';
import { backOfFlat, isFlat, rotorGeometry, type RotorGeometry } from '../machine/geometry.js';
import type { Machine } from '../machine/types.js';
import { METRES_PER_MM } from '../math/constants.js';
import { type Check, looksLikeMetres, needsIron } from './check.js';

/** Of the radius of the magnets' face. */
const LEAST_CORE_SHARE = 0.02;
/** Of a loaf's thickness at its centre. */
const LEAST_EDGE_SHARE = 0.02;
/** Steel that is any thinner is a sliver that cannot be meshed. */
const LEAST_STEEL_MM = 0.01;

function shapeProblem({ magnet, iron, rotor }: Machine): string | false {
  if (magnet.shape === 'loaf' && rotor === 'outer')
    return 'machine.magnet.shape is "loaf", which is for inner rotors. Use "block" or "arc" on an outer rotor.';
  if (isFlat(magnet)) return !iron && needsIron(`machine.magnet.shape is "${magnet.shape}"`);
  return (
    magnet.widthMm !== undefined &&
    `machine.magnet.widthMm is for a block or a loaf, but the shape is "${magnet.shape ?? 'arc'}". ` +
      'Remove it, or set machine.magnet.shape to "block".'
  );
}

function arcFractionProblem({ magnet }: Machine): string | false {
  const { shape, arcFraction } = magnet;
  if (isFlat(magnet))
    return (
      arcFraction !== undefined && `machine.magnet.arcFraction is not for a ${shape}, which has widthMm. Remove it.`
    );
  if (arcFraction === undefined) return 'machine.magnet.arcFraction is missing. Add it: it must be a finite number.';
  return (
    isOnePiece(magnet) &&
    arcFraction !== 1 &&
    `machine.magnet.arcFraction is ${arcFraction}, but a ${shape} has no gaps. Set it to 1, or use the shape "arc".`
  );
}

function magnetisationProblem({ magnet }: Machine): string | false {
  if (isFlat(magnet) === (magnet.magnetisation === undefined)) return false;
  return isFlat(magnet)
    ? `machine.magnet.magnetisation is not for a ${magnet.shape}, which is magnetised across its thickness. Remove it.`
    : 'machine.magnet.magnetisation is missing. Add it: it must be one of "radial", "parallel", "halbach".';
}

function widthProblem({ magnet, buried }: Machine): string | false {
  if (!isFlat(magnet) || (buried && !isV(buried))) return false;
  if (magnet.widthMm === undefined)
    return `machine.magnet.widthMm is missing. Add it: a ${magnet.shape} needs its width.`;
  return looksLikeMetres('magnet.widthMm', magnet.widthMm, 0.2);
}

/** Why a block or loaf of this width does not fit. Neighbours first touch with the corners nearest the shaft. */
function misfit(rotor: RotorGeometry, shape: Machine['magnet']['shape'], widthMm: number): string | false {
  const { side, magnetFace, thickness, polePairs } = rotor;
  const halfWidth = (widthMm * METRES_PER_MM) / 2;
  if (halfWidth >= magnetFace && side === 1) return 'is wider than the rotor, so that its corners reach the stator';
  const back = backOfFlat(rotor, { shape, widthMm });
  if (back < LEAST_CORE_SHARE * magnetFace) return 'leaves no rotor core';
  if (halfWidth >= Math.min(back, magnetFace) * Math.tan(Math.PI / (2 * polePairs)))
    return 'makes neighbouring magnets overlap';
  return (
    shape === 'loaf' &&
    Math.sqrt(magnetFace ** 2 - halfWidth ** 2) - back < LEAST_EDGE_SHARE * thickness &&
    'leaves the loaf no thickness at its edges'
  );
}

function fitProblem(machine: Machine): string | false {
  if (!isFlat(machine.magnet) || machine.buried) return false;
  const { shape, widthMm = NaN, thicknessMm } = machine.magnet;
  const rotor = rotorGeometry(machine);
  const reason = misfit(rotor, shape, widthMm);
  if (!reason) return false;
  // Bisection, in hundredths of a millimetre.
  let [fits, fails] = [0, Math.ceil(100 * widthMm)];
  while (fails - fits > 1) {
    const middle = Math.floor((fits + fails) / 2);
    if (misfit(rotor, shape, middle / 100)) fails = middle;
    else fits = middle;
  }
  return (
    `machine.magnet.widthMm is ${widthMm}, which ${reason}. ` +
    `Narrow it: at a thickness of ${thicknessMm} mm, the widest ${shape} that fits is ${fits / 100} mm.`
  );
}

/** The yoke counts from the circle through the magnets' back corners, so an inner rotor's flats cut into it. */
function flatsProblem(machine: Machine): string | false {
  const { magnet, iron } = machine;
  if (!iron || !isFlat(magnet) || machine.rotor === 'outer' || machine.buried) return false;
  const backMm = backOfFlat(rotorGeometry(machine), magnet) / METRES_PER_MM;
  const cutMm = Math.hypot(backMm, (magnet.widthMm as number) / 2) - backMm;
  return (
    iron.rotorYokeMm < cutMm + LEAST_STEEL_MM &&
    `machine.iron.rotorYokeMm is ${iron.rotorYokeMm}, but the flats under the magnets cut ${rounded(cutMm)} mm into ` +
      "the yoke, which counts from the magnets' back corners. Make it deeper."
  );
}

function insetProblem({ inset, iron, magnet }: Machine): string | false {
  if (!inset) return false;
  if ((magnet.shape ?? 'arc') !== 'arc')
    return `machine.inset is steel between arc magnets, but machine.magnet.shape is "${magnet.shape}". Remove it, or use arcs.`;
  return !iron && needsIron('machine.inset is steel between the magnets');
}

function insetHeightProblem({ inset, magnet }: Machine): string | false {
  if (!inset) return false;
  return inset.heightMm > magnet.thicknessMm
    ? `machine.inset.heightMm is ${inset.heightMm}, which rises above the face of magnets ${magnet.thicknessMm} mm thick. Lower it.`
    : looksLikeMetres('inset.heightMm', inset.heightMm, 0.02);
}

function insetRoomProblem(machine: Machine): string | false {
  const { inset, magnet } = machine;
  if (!inset) return false;
  const { magnetFace, poleArc, polePairs } = rotorGeometry(machine);
  const gapMm = ((Math.PI / polePairs - poleArc) * magnetFace) / METRES_PER_MM;
  if (gapMm - 2 * inset.clearanceMm >= LEAST_STEEL_MM) return false;
  return gapMm < LEAST_STEEL_MM
    ? `machine.inset has no room between the magnets, since machine.magnet.arcFraction is ${magnet.arcFraction}. Lower that, or remove the inset.`
    : `machine.inset.clearanceMm is ${inset.clearanceMm} on each side, but the magnets are only ${rounded(gapMm)} mm ` +
        'apart. Lower it, or machine.magnet.arcFraction.';
}

const ROTOR = ['poles', 'rotor', 'statorRadiusMm', 'airGapMm', 'sleeve', 'magnet.shape', 'magnet.thicknessMm'];

/** A check of one of the magnet's fields, given its shape. */
const forShape = (field: string, problem: Check['problem']): Check => ({
  needs: ['magnet.shape', `magnet.${field}`],
  blames: `magnet.${field}`,
  problem,
});

export const SHAPE_CHECKS: readonly Check[] = [
  { needs: ['magnet.shape', 'magnet.widthMm'], blames: 'magnet.shape', problem: shapeProblem },
  forShape('arcFraction', arcFractionProblem),
  forShape('magnetisation', magnetisationProblem),
  forShape('widthMm', widthProblem),
  forShape(
    'circumferentialSegments',
    ({ magnet }) =>
      isOnePiece(magnet) &&
      magnet.circumferentialSegments > 1 &&
      `machine.magnet.circumferentialSegments is ${magnet.circumferentialSegments}, but a ${magnet.shape} is one piece round the ` +
        'rotor. Set it to 1, or use the shape "arc" with arcFraction 1.',
  ),
  { needs: [...ROTOR, 'magnet.widthMm'], blames: 'magnet.widthMm', problem: fitProblem },
  { needs: [...ROTOR, 'magnet.widthMm', 'iron.rotorYokeMm'], problem: flatsProblem },
  { needs: ['inset', 'magnet.shape'], blames: 'inset', problem: insetProblem },
  { needs: ['inset.heightMm', 'magnet.thicknessMm'], problem: insetHeightProblem },
  { needs: [...ROTOR, 'magnet.arcFraction', 'inset.clearanceMm'], problem: insetRoomProblem },
];

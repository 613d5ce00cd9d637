/** What `machine.buried` needs, and which dimension is at fault if its blocks or pockets do not fit. */
import { rounded } from '../errors.js';
import { buriedMisfit, type Misfit } from '../machine/buried-fit.js';
import { buriedLayout, isV } from '../machine/buried.js';
import { rotorGeometry } from '../machine/geometry.js';
import { crossesItself, overlay } from '../machine/overlay.js';
import { buriedFarRadius } from '../machine/buried-outline.js';
import { type PoleDimensions, poleDimensions } from '../machine/pole-outline.js';
import type { BuriedLayout, BuriedV, Machine } from '../machine/types.js';
import { METRES_PER_MM, RADIANS_PER_DEGREE } from '../math/constants.js';
import { stage } from '../math/stage.js';
import { type Check, looksLikeMetres, needsIron } from './check.js';

const V_FIELDS = ['angleDeg', 'bridgeMm', 'ribMm'] as const;
/** A block on the axis or the border may be turned this far from its line of symmetry, degrees. */
const MOST_TILT_DEG = 0.01;

function formProblem({ buried, iron, magnet, hub, rotor }: Machine): string | false {
  if (!buried) return false;
  if (!iron) return needsIron('machine.buried lays the magnets in steel');
  if (magnet.shape !== 'block')
    return `machine.buried holds blocks, but machine.magnet.shape is "${magnet.shape ?? 'arc'}". Set it to "block".`;
  if (hub)
    return 'machine.hub is a solid core under surface magnets, and machine.buried needs laminations. Remove the hub.';
  const given = V_FIELDS.filter((field) => (buried as BuriedV)[field] !== undefined);
  if (!isV(buried)) {
    if (given.length > 0)
      return `machine.buried gives blocks and ${given[0]}. Keep either blocks and pockets, or angleDeg, bridgeMm and ribMm.`;
    const unsized = magnet.widthMm === undefined ? buried.blocks.findIndex(({ widthMm }) => widthMm === undefined) : -1;
    return unsized >= 0 && `machine.buried.blocks[${unsized}].widthMm is missing. Add it, or machine.magnet.widthMm.`;
  }
  if ('pockets' in buried && buried.pockets !== undefined)
    return 'machine.buried.pockets needs blocks. A flat or V pole brings its own pockets.';
  const missing = V_FIELDS.find((field) => !given.includes(field));
  if (missing)
    return `machine.buried.${missing} is missing. Add it: a flat or V pole needs angleDeg, bridgeMm and ribMm.`;
  if (rotor === 'outer')
    return 'machine.buried.angleDeg is for inner rotors. Describe an outer one by machine.buried.blocks.';
  return looksLikeMetres('buried.bridgeMm', buried.bridgeMm, 0.05);
}

function explainV({ reaches, by }: Misfit, { magnet, iron }: Machine, { angleDeg, bridgeMm, ribMm }: BuriedV): string {
  const byMm = rounded(by / METRES_PER_MM, 3);
  if (reaches === 'yoke')
    return `machine.iron.rotorYokeMm is ${iron?.rotorYokeMm}, but counts from the rotor's surface, and the blocks lie ${byMm} mm deeper. Make it deeper, or raise machine.buried.angleDeg.`;
  if (reaches === 'bridge' || (reaches === 'surface' && !Number.isNaN(by)))
    return `machine.buried.angleDeg is ${angleDeg}, which is so sharp that a block's back corner reaches into its bridge of ${bridgeMm} mm. Raise it.`;
  const fault = Number.isNaN(by) ? 'is wider than the rotor' : `puts a block ${byMm} mm into the next pole`;
  return `machine.magnet.widthMm is ${magnet.widthMm}, which with machine.buried.ribMm ${ribMm} and bridgeMm ${bridgeMm} ${fault}. Lower one of them, or the magnets' thickness.`;
}

function explainBlock({ block, reaches, by, other }: Misfit, { iron }: Machine): string {
  const faults = {
    surface: "past the rotor's surface",
    bridge: 'into its bridge',
    yoke: `past the yoke, whose rotorYokeMm of ${iron?.rotorYokeMm} counts from the rotor's surface`,
    axis: "over the pole's axis, into its own mirror image",
    border: 'into the next pole',
    block: `into blocks[${other}]`,
  };
  return `machine.buried.blocks[${block}] reaches ${rounded(by / METRES_PER_MM, 3)} mm ${faults[reaches]}. Move its centreMm, or lower its widthMm or thicknessMm.`;
}

const drawingProblems = stage(
  (pole: PoleDimensions): string[] => {
    const { blocks, pockets } = buriedLayout(pole);
    const angle = Math.PI / (2 * pole.polePairs);
    const tilted = blocks.flatMap(({ lies, direction }, i) => {
      const wanted = lies === 'on axis' ? 0 : angle - Math.PI / 2;
      if (lies === 'within' || Math.abs(Math.sin(direction - wanted)) <= MOST_TILT_DEG * RADIANS_PER_DEGREE) return [];
      const given = (pole.buried as BuriedLayout).blocks[i].directionDeg;
      return `machine.buried.blocks[${i}].directionDeg is ${given}, but a block that lies ${lies} is its own mirror image. Use ${rounded(wanted / RADIANS_PER_DEGREE, 6)}, or move its centreMm.`;
    });
    const misdrawn = pockets.flatMap((corners, i) => {
      if (crossesItself(corners.map(({ at }) => at)))
        return `machine.buried.pockets[${i}] crosses itself. List its corners in their order round it.`;
      const [inside] = overlay([corners], { angle, radii: [buriedFarRadius(pole), pole.magnetFace] });
      return inside.length > 0
        ? []
        : `machine.buried.pockets[${i}] has no area in half a pole. Give millimetres from the shaft's axis, with x along the pole's axis and y from 0 up.`;
    });
    return [...tilted, ...misdrawn];
  },
  { budget: 16 },
);

function fitProblem(machine: Machine): string | readonly string[] | false {
  const { buried } = machine;
  if (!buried) return false;
  const pole = poleDimensions(machine, rotorGeometry(machine));
  const misfit = buriedMisfit(pole);
  if (isV(buried)) return misfit !== undefined && explainV(misfit, machine, buried);
  return [...(misfit ? [explainBlock(misfit, machine)] : []), ...drawingProblems(pole)];
}

const ROTOR = [
  'poles',
  'rotor',
  'statorRadiusMm',
  'airGapMm',
  'sleeve',
  'magnet.thicknessMm',
  'magnet.widthMm',
  'iron.rotorYokeMm',
];

export const BURIED_CHECKS: readonly Check[] = [
  { needs: ['buried', 'magnet.shape', 'magnet.widthMm', 'rotor'], blames: 'buried', problem: formProblem },
  { needs: [...ROTOR, 'buried', 'magnet.shape'], blames: 'buried', problem: fitProblem },
];

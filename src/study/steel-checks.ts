/** What `machine.iron` must be, and what it asks of the slots. */
import { rounded } from '../errors.js';
import type { BhCurve, Machine } from '../machine/types.js';
import { type Check, looksLikeMetres, needsIron } from './check.js';
import { curveProblem } from './curve-problem.js';

const LEAST_YOKE_MM = 0.2;
/** Anything narrower is a sliver that cannot be meshed. */
const LEAST_WIDTH_MM = 0.01;

/** All designs of a search share their curves. */
const curveProblems = new WeakMap<BhCurve, string | false>();

function steelProblem({ iron }: Machine): string | false {
  if (!iron) return false;
  const { material, bhCurve } = iron;
  if (bhCurve === undefined)
    return !material && "machine.iron names no steel. Add a material, such as 'M19', or a bhCurve.";
  if (material) return 'machine.iron gives material and bhCurve. Keep exactly one.';
  if (typeof bhCurve === 'string') return 'machine.iron.bhCurve is a path, which cannot be read here. Give the points.';
  if (!curveProblems.has(bhCurve)) curveProblems.set(bhCurve, curveProblem(bhCurve));
  const problem = curveProblems.get(bhCurve) ?? false;
  return problem && `machine.iron.bhCurve ${problem}`;
}

/** The widest parallel-sided tooth or opening that fits in a slot pitch at a depth into the stator. */
function chordAt({ slots, rotor, statorRadiusMm }: Machine, depthMm: number): number {
  return 2 * (statorRadiusMm + (rotor === 'inner' ? depthMm : -depthMm)) * Math.sin(Math.PI / slots);
}

function taperProblem({ slot, iron }: Machine): string | false {
  const { taperMm = 0, depthMm, openingDepthMm } = slot;
  if (taperMm === 0) return false;
  if (!iron) return needsIron(`machine.slot.taperMm is ${taperMm}`);
  return (
    taperMm > depthMm - openingDepthMm - LEAST_WIDTH_MM &&
    `machine.slot.taperMm is ${taperMm}, which leaves no slot body: the slot is only ` +
      `${rounded(depthMm - openingDepthMm)} mm deep beyond its opening. Shorten it.`
  );
}

/** A slot is narrowest at its smallest radius. */
function toothProblem(machine: Machine): string | false {
  if (!machine.iron) return false;
  const { toothWidthMm, openingDepthMm, taperMm = 0, depthMm } = machine.slot;
  const isInner = machine.rotor === 'inner';
  const room = chordAt(machine, isInner ? openingDepthMm + taperMm : depthMm);
  return (
    toothWidthMm > room - LEAST_WIDTH_MM &&
    `machine.slot.toothWidthMm is ${toothWidthMm}, but with iron the teeth are parallel-sided, and meet at the slot's ` +
      `${isInner ? 'shoulder' : 'bottom'} once they are ${rounded(room)} mm wide. Narrow it.`
  );
}

function openingProblem(machine: Machine): string | false {
  if (!machine.iron) return false;
  const { openingMm, openingDepthMm } = machine.slot;
  const room = chordAt(machine, machine.rotor === 'inner' ? 0 : openingDepthMm);
  return (
    openingMm > room - LEAST_WIDTH_MM &&
    `machine.slot.openingMm is ${openingMm}, but with iron the openings are parallel-sided, and leave no tooth tip ` +
      `once they are ${rounded(room)} mm wide. Narrow it.`
  );
}

function statorYokeProblem({ iron, rotor, statorRadiusMm, slot }: Machine): string | false {
  if (!iron || rotor === 'inner') return false;
  const room = statorRadiusMm - slot.depthMm;
  return (
    iron.statorYokeMm > room - LEAST_WIDTH_MM &&
    `machine.iron.statorYokeMm is ${iron.statorYokeMm}, and must be less than the radius of the slots' bottom, ` +
      `${rounded(room)} mm. Make it thinner.`
  );
}

const STATOR = ['slots', 'rotor', 'statorRadiusMm', 'slot.depthMm', 'slot.openingDepthMm'];

export const STEEL_CHECKS: readonly Check[] = [
  { needs: ['iron.material', 'iron.bhCurve'], problem: steelProblem },
  ...(['statorYokeMm', 'rotorYokeMm'] as const).map((field) => ({
    needs: [`iron.${field}`],
    blames: `iron.${field}`,
    problem: ({ iron }: Machine) => iron !== undefined && looksLikeMetres(`iron.${field}`, iron[field], LEAST_YOKE_MM),
  })),
  { needs: ['slot.taperMm', 'slot.depthMm', 'slot.openingDepthMm'], blames: 'slot.taperMm', problem: taperProblem },
  { needs: [...STATOR, 'slot.taperMm', 'slot.toothWidthMm'], problem: toothProblem },
  { needs: [...STATOR, 'slot.openingMm'], blames: 'slot.openingMm', problem: openingProblem },
  { needs: [...STATOR, 'iron.statorYokeMm'], problem: statorYokeProblem },
];

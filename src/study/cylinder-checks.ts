/** What a solid cylinder needs of the machine, and the thickness that every other shape needs. */
import { rounded } from '../errors.js';
import { cylinderRadiusMm } from '../machine/cylinder.js';
import type { Machine } from '../machine/types.js';
import type { Check } from './check.js';

/** A thickness that is stated may be the radius, rounded to this many millimetres. */
const RADIUS_TOLERANCE_MM = 1e-6;

function thicknessProblem(machine: Machine): string | false {
  const { shape, thicknessMm } = machine.magnet;
  if (shape !== 'cylinder') return false;
  const radiusMm = cylinderRadiusMm(machine);
  if (radiusMm <= 0) {
    return (
      `machine.statorRadiusMm is ${machine.statorRadiusMm}, of which the air gap and sleeve leave nothing for the ` +
      'cylinder. Make one of them thinner.'
    );
  }
  return (
    Math.abs(thicknessMm - radiusMm) > RADIUS_TOLERANCE_MM &&
    `machine.magnet.thicknessMm is ${thicknessMm}, but a cylinder fills the radius of ${rounded(radiusMm)} mm that ` +
      'the air gap and sleeve leave. Remove it, or use the shape "ring".'
  );
}

function rotorProblems({ magnet, poles, rotor, hub, cooling }: Machine): string[] {
  if (magnet.shape !== 'cylinder') return [];
  return [
    poles !== 2 && `machine.poles is ${poles}, but a cylinder has 2. Set it to 2, or use the shape "ring".`,
    rotor !== 'inner' && 'machine.rotor is "outer", but a cylinder turns inside its stator. Use the shape "ring".',
    magnet.magnetisation !== 'parallel' &&
      `machine.magnet.magnetisation is "${magnet.magnetisation}", but a cylinder is magnetised across a diameter. Remove it.`,
    hub !== undefined && 'machine.hub has no room inside a solid cylinder. Remove it, or use the shape "ring".',
    cooling?.coreKPerW !== undefined &&
      'machine.cooling.coreKPerW cools a core, which a solid cylinder does not have. Remove it and coolantTemperatureC.',
  ].filter((problem) => problem !== false);
}

export const CYLINDER_CHECKS: readonly Check[] = [
  {
    needs: ['magnet.shape', 'magnet.thicknessMm'],
    blames: 'magnet.thicknessMm',
    problem: ({ magnet }) =>
      magnet.thicknessMm === undefined && 'machine.magnet.thicknessMm is missing. Add it: it must be a finite number.',
  },
  {
    needs: ['magnet.shape', 'magnet.thicknessMm', 'statorRadiusMm', 'airGapMm', 'sleeve'],
    blames: 'magnet.thicknessMm',
    problem: thicknessProblem,
  },
  {
    needs: ['magnet.shape', 'magnet.magnetisation', 'poles', 'rotor', 'cooling'],
    blames: 'magnet.shape',
    problem: rotorProblems,
  },
];

/**
 * A solid cylinder that is magnetised across a diameter. It is solved as a two-pole parallel ring round a thin core,
 * which has the magnet's permeability but neither remanence nor conductivity. The field errs by the core's share of
 * the area, and the loss by no more than a few times that.
 */
import { sum } from '../math/numbers.js';
import type { Hub, Machine, MachineInput, Magnet } from './types.js';

/** The core's radius over the cylinder's. */
export const CYLINDER_CORE_SHARE = 0.01;

/** Whether all poles are one conductor. */
export function isOnePiece({ shape }: Pick<Magnet, 'shape'>): boolean {
  return shape === 'ring' || shape === 'cylinder';
}

/** What the air gap and the sleeve leave of the bore. */
export function cylinderRadiusMm({ statorRadiusMm, airGapMm, sleeve }: MachineInput): number {
  return statorRadiusMm - airGapMm - sum([sleeve ?? []].flat().map((layer) => layer?.thicknessMm));
}

/** The solid core that the field sees under the magnets. Without one, the core is laminated. */
export function solidCoreOf({ magnet, hub }: Pick<Machine, 'magnet' | 'hub'>): Hub | undefined {
  return magnet.shape === 'cylinder'
    ? { conductivitySPerM: 0, relativePermeability: magnet.relativePermeability }
    : hub;
}

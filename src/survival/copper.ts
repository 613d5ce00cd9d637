/** The resistance of one phase to direct current. Skin and proximity effects in the conductors are left out. */
import { windingOf } from '../machine/machine-winding.js';
import { statorRadius } from '../machine/stator-outline.js';
import type { Machine } from '../machine/types.js';
import { METRES_PER_MM, TWO_PI } from '../math/constants.js';
import type { OperatingPoint } from '../supply/types.js';

/** Annealed copper at 20 °C (IEC 60028). */
const COPPER = { resistivity: 1.7241e-8, risePerK: 0.00393, temperatureC: 20 };
/** Usual for round wire that is wound at random. */
export const ASSUMED_FILL_FACTOR = 0.4;

export interface PhaseResistance {
  readonly ohms: number;
  /** Whether it comes from the slot's area and a fill factor, and was not given. */
  readonly isEstimated: boolean;
}

function warmed(ohms: number, temperatureC = COPPER.temperatureC): number {
  return ohms * (1 + COPPER.risePerK * (temperatureC - COPPER.temperatureC));
}

/** At 20 °C. Each end turn is half a circle from the middle of one coil side to that of the other. */
function resistanceFromSlot(machine: Machine): number {
  const { slot, slots, poles, winding } = machine;
  const { turnsPerCoil, parallelPaths, layers, phases, fillFactor = ASSUMED_FILL_FACTOR } = winding;
  // A slot table does not say which sides join, so its coils are taken to span about one pole.
  const { sides, coilPitch = Math.max(1, Math.round(slots / poles)) } = windingOf(machine);
  const topMm = slot.openingDepthMm + (slot.taperMm ?? 0);
  const slotPitch = (TWO_PI * statorRadius(machine, (topMm + slot.depthMm) / 2)) / slots;
  const slotWidth = slotPitch - slot.toothWidthMm * METRES_PER_MM;
  const slotArea = slotWidth * (slot.depthMm - topMm) * METRES_PER_MM;
  const conductorArea = (fillFactor * slotArea) / (layers * turnsPerCoil);
  // Two coils round neighbouring teeth lie side by side in their slot, each against its own tooth.
  const span = coilPitch * slotPitch - (coilPitch === 1 && layers === 2 ? slotWidth / 2 : 0);
  const conductorLength = machine.stackLengthMm * METRES_PER_MM + (Math.PI / 2) * span;
  const conductors = (sides.length / phases) * turnsPerCoil;
  return (COPPER.resistivity * conductors * conductorLength) / (conductorArea * parallelPaths ** 2);
}

/**
 * The winding's own resistance if it is given. If the winding gives no fill factor either, the point's inverter may state
 * it. Otherwise it is estimated, at the winding's temperature, or else the stator's, or else 20 °C.
 */
export function phaseResistance(
  machine: Machine,
  point?: Pick<OperatingPoint, 'inverter' | 'sixStep'>,
): PhaseResistance {
  const { resistanceOhm, fillFactor, temperatureC } = machine.winding;
  if (resistanceOhm !== undefined) return { ohms: warmed(resistanceOhm, temperatureC), isEstimated: false };
  const ofInverter = (point?.inverter ?? point?.sixStep)?.resistanceOhm ?? 0;
  if (fillFactor === undefined && ofInverter > 0) return { ohms: ofInverter, isEstimated: false };
  const ohms = warmed(resistanceFromSlot(machine), temperatureC ?? machine.cooling?.statorTemperatureC);
  return { ohms, isEstimated: true };
}

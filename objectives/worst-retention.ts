/** What the goals on retention share. Each figure is the worse of the cold and the hot rotor, at overspeed. */
import type { Machine, Result } from 'eddyfront';

export const missingRetention = ({ retention }: Machine): string[] => (retention ? [] : ['machine.retention']);

/** One for each layer, MPa. Without `retention` it is NaN, so that the design fails and never passes unseen. */
export function worstHoopStresses({ sleeveHoopStressMPa = [NaN], coldSleeveHoopStressMPa = [NaN] }: Result): number[] {
  return sleeveHoopStressMPa.map((hot, layer) => Math.max(hot, coldSleeveHoopStressMPa[layer]));
}

export function worstContactPressure({ contactPressureMPa = NaN, coldContactPressureMPa = NaN }: Result): number {
  return Math.min(contactPressureMPa, coldContactPressureMPa);
}

export function worstLiftOff({ liftOffRpm = NaN, coldLiftOffRpm = NaN }: Result): number {
  return Math.min(liftOffRpm, coldLiftOffRpm);
}

import { type Machine, type Result, retentionAt, type RetentionResult } from 'eddyfront';

export const missingRetention = ({ retention }: Machine): string[] => (retention ? [] : ['machine.retention']);

/** The rotor, cold and hot, at the overspeed of its fastest operating point. The goals on retention all read this. */
export function retentionCase({ machine, operatingPoints }: Result): RetentionResult {
  return retentionAt(machine, Math.max(...operatingPoints.map((point) => point.speedRpm)));
}

/** The larger of the cold and the hot hoop stress in each layer, MPa. */
export function worstHoopStresses(result: Result): number[] {
  const { sleeveHoopStressMPa, coldSleeveHoopStressMPa } = retentionCase(result);
  return sleeveHoopStressMPa.map((hot, layer) => Math.max(hot, coldSleeveHoopStressMPa[layer]));
}

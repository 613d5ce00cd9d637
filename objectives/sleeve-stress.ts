import { type Constraint, constraint, type Objective, objective, type Result } from 'eddyfront';
import { missingRetention as missingFields, worstHoopStresses } from './worst-retention.js';

const stressOf = (result: Result): number => Math.max(...worstHoopStresses(result));

/** The largest hoop stress in any layer of the sleeve, cold or hot, at overspeed, MPa. */
export const sleeveStress = (): Objective => objective('worstHoopStressMPa', stressOf, { missingFields });

/** No layer may pass this stress, MPa. If the material varies, use `maximumSleeveUtilisation`. */
export const maximumSleeveStress = (limitMPa: number): Constraint =>
  constraint('worstHoopStressMPa', stressOf, { max: limitMPa, missingFields });

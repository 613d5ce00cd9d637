import { type Constraint, constraint, InputError, type Objective, objective } from 'eddyfront';
import { missingRetention as missingFields, worstContactPressure } from './worst-retention.js';

/** Maximises the pressure of the magnets on the core at overspeed, the lower of cold and hot. Its column is negated. */
export const contactPressure = (): Objective =>
  objective('negatedContactPressureMPa', (result) => -worstContactPressure(result), { missingFields });

/** The magnets must press on the core at least this hard at overspeed, cold and hot, MPa. */
export function minimumContactPressure(pressureMPa: number): Constraint {
  if (pressureMPa <= 0) {
    throw new InputError(
      `minimumContactPressure is given ${pressureMPa}, which magnets that have lifted off also meet. Give more than 0 MPa.`,
    );
  }
  return constraint('worstContactPressureMPa', worstContactPressure, { min: pressureMPa, missingFields });
}

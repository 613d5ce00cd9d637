import { type Constraint, constraint, InputError, type Objective, objective, type Result } from 'eddyfront';
import { missingRetention as missingFields, retentionCase } from './retention-case.js';

function pressureOf(result: Result): number {
  const { contactPressureMPa, coldContactPressureMPa } = retentionCase(result);
  return Math.min(contactPressureMPa, coldContactPressureMPa);
}

/** Maximises the pressure of the magnets on the core at overspeed, the lower of cold and hot. Its column is negated. */
export const contactPressure = (): Objective =>
  objective('negatedContactPressureMPa', (result) => -pressureOf(result), { missingFields });

/** The magnets must press on the core at least this hard at overspeed, cold and hot, MPa. */
export function minimumContactPressure(pressureMPa: number): Constraint {
  if (pressureMPa <= 0) {
    throw new InputError(
      `minimumContactPressure is given ${pressureMPa}, which magnets that have lifted off also meet. Give more than 0 MPa.`,
    );
  }
  return constraint('worstContactPressureMPa', pressureOf, { min: pressureMPa, missingFields });
}

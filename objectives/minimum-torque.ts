import { type Constraint, constraint } from 'eddyfront';

/** The strongest operating point must give this torque, N·m. Without such a limit, magnets thin to their bound. */
export const minimumTorque = (torqueNm: number): Constraint =>
  constraint('torqueNm', (result) => result.torqueNm, { min: torqueNm });

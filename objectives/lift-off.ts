import { type Constraint, constraint, type Objective, objective } from 'eddyfront';
import { missingRetention as missingFields, worstLiftOff } from './worst-retention.js';

/** Maximises the speed at which the magnets leave the core, the lower of cold and hot. Its column is negated. */
export const liftOffSpeed = (): Objective =>
  objective('negatedLiftOffRpm', (result) => -worstLiftOff(result), { missingFields });

/** The magnets must stay on the core up to this speed, cold and hot. `retention.overspeed` is not applied to it. */
export const minimumLiftOffSpeed = (speedRpm: number): Constraint =>
  constraint('worstLiftOffRpm', worstLiftOff, { min: speedRpm, missingFields });

import { type Constraint, constraint, type Objective, objective, type Result } from 'eddyfront';
import { missingRetention as missingFields, retentionCase } from './retention-case.js';

function speedOf(result: Result): number {
  const { liftOffRpm, coldLiftOffRpm } = retentionCase(result);
  return Math.min(liftOffRpm, coldLiftOffRpm);
}

/** Maximises the speed at which the magnets leave the core, the lower of cold and hot. Its column is negated. */
export const liftOffSpeed = (): Objective =>
  objective('negatedLiftOffRpm', (result) => -speedOf(result), { missingFields });

/** The magnets must stay on the core up to this speed, cold and hot. `retention.overspeed` is not applied to it. */
export const minimumLiftOffSpeed = (speedRpm: number): Constraint =>
  constraint('worstLiftOffRpm', speedOf, { min: speedRpm, missingFields });

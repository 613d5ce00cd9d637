import { type Constraint, constraint, type Objective, objective, type Result } from 'eddyfront';

const lossOf = (result: Result): number => result.copperLossW as number;

/** The winding's loss at the worst operating point, W. At a given torque, it is the price of thin magnets. */
export const copperLoss = (): Objective => objective('copperLossW', lossOf);

/** The winding may lose no more than this at any operating point, W. */
export const maximumCopperLoss = (limitW: number): Constraint => constraint('copperLossW', lossOf, { max: limitW });

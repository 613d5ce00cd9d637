import { type Constraint, constraint, type Machine, type Objective, objective, type Result } from 'eddyfront';

const missingFields = ({ magnet }: Machine): string[] =>
  magnet.coercivityKAPerM === undefined ? ['machine.magnet.coercivityKAPerM'] : [];
const marginOf = (result: Result): number => result.demagnetisationMarginT as number;

/** Maximises the least margin to the knee, T. Objectives are minimised, so its column holds the margin negated. */
export const demagnetisationMargin = (): Objective =>
  objective('negatedDemagnetisationMarginT', (result) => -marginOf(result), { missingFields });

/** Every piece must stay this far above its knee, under load and under any fault current, T. */
export const minimumDemagnetisationMargin = (marginT = 0): Constraint =>
  constraint('demagnetisationMarginT', marginOf, { min: marginT, missingFields });

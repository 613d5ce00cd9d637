import { type Constraint, constraint, type Objective, objective, type Result } from 'eddyfront';

const currentOf = (result: Result): number => result.currentPeakA;

/** The amplitude of the phase current's fundamental at the worst operating point, A. It varies if points give `torqueNm`. */
export const peakCurrent = (): Objective => objective('currentPeakA', currentOf);

/** No operating point may draw a larger amplitude than this, A. */
export const maximumCurrent = (limitA: number): Constraint => constraint('currentPeakA', currentOf, { max: limitA });

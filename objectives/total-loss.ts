import { type Objective, objective } from 'eddyfront';

/** Eddy-current loss of the whole rotor (magnets, sleeve and hub), averaged over the duty cycle. */
export const totalLoss = (): Objective => objective('totalLossW', (result) => result.totalLossW);

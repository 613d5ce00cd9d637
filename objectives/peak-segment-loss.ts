import { type Objective, objective } from 'eddyfront';

/** Loss in the hottest single piece at the worst operating point: the piece that demagnetises first (Wang 2010). */
export const peakSegmentLoss = (): Objective => objective('peakSegmentLossW', (result) => result.peakSegmentLossW);

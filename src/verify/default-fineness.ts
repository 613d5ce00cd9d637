/**
 * The loss that the slot openings cause in the magnets' own field comes from the tooth tips' corners, and converges
 * slowest. Fineness 1 overestimates it by up to 40%, and fineness 2 by about 6%.
 */
import { ourFigures } from './comparison.js';
import type { PlainDesign } from './plain-design.js';
import type { Figures } from './readings.js';
import { plannedSteps } from './solve.js';

const NOTABLE_SHARE = 0.2;
const FINE = 2;
/** A finer solution takes ten times as long or more, so only a short one is refined unasked. */
const MOST_STEPS_TO_REFINE = 100;

const totalLoss = ({ magnetLossW, sleeveLossW, hubLossW }: Figures): number => magnetLossW + sleeveLossW + hubLossW;

export function defaultFineness(design: PlainDesign, ours: Figures): { fineness: number; note?: string } {
  const [{ speedRpm }] = design.operatingPoints;
  const idle = ourFigures({ ...design, operatingPoints: [{ speedRpm, currentPeakA: 0, weight: 1 }] });
  if (totalLoss(idle) <= NOTABLE_SHARE * totalLoss(ours)) return { fineness: 1 };
  const reason = 'The slot openings cause much of this loss';
  return plannedSteps(design, 1) <= MOST_STEPS_TO_REFINE
    ? { fineness: FINE, note: `${reason}, so GetDP runs at --fineness ${FINE}.` }
    : { fineness: 1, note: `${reason}, and GetDP may overestimate that part. --fineness ${FINE} resolves it, slowly.` };
}

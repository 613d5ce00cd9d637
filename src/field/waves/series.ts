import { type RotorGeometry, type SlotGeometry } from '../../machine/geometry.js';
import { logThickness } from '../../math/log-radius.js';
import { power } from '../../math/numbers.js';

/** Where each series ends. All follow from the geometry, so that a user never sets them. */
export interface Series {
  /** Functions across a slot opening. */
  readonly openingSize: number;
  readonly waves: WaveSeries;
}

export interface WaveSeries {
  /** Highest order that reaches the rotor's surface. */
  readonly surfaceOrder: number;
  /** Highest order that reaches the magnets. */
  readonly magnetOrder: number;
  /** The share of the estimated loss that the waves left out may hold together. */
  readonly waveShare: number;
  /** A weaker wave is still kept if its interference can move this share of the estimated loss. */
  readonly interferenceShare: number;
  /** The share of the estimated loss that one pair of waves must be able to move, for their interference to count. */
  readonly pairShare: number;
}

/** A wave of order k falls by exp(−k·gap) across the gap. Those that fall by more than exp(−REACH) are left out. */
const REACH = 3;

/** `scale` 2 doubles every series, as a check of convergence. */
export function seriesFor(slot: SlotGeometry, rotor: RotorGeometry, hasHub: boolean, scale: number): Series {
  const gap = logThickness(rotor.surface, rotor.bore);
  // However wide the gap, the first slot harmonics are the loss, so the fall is counted from them. An opening that is
  // narrow against the gap has a flat spectrum, which leaves all of the fall to the gap.
  const orderAcross = (width: number): number =>
    Math.ceil(scale * ((REACH + 1.5 / (1 + slot.openingAngle / width) ** 2) / width + slot.slots + rotor.polePairs));
  const magnetOrder = orderAcross(logThickness(rotor.magnetFace, rotor.bore));
  const openingOverGap = slot.openingAngle / gap;
  // The estimates assume an iron core. The more harmonics cross the gap, the more small terms add up.
  const crossing = Math.max(1, magnetOrder / (scale * 35 * rotor.polePairs)) * Math.max(1, openingOverGap / 6);
  const care = (hasHub ? 10 : 1) * crossing * power(scale, 4);
  // Over a hub, a wave's two entries nearly cancel. Over a whole pole, waves are nearly orthogonal.
  const pairCare = care * (hasHub ? 4 : 1);
  const whole = rotor.piecesAcross === 1;
  return {
    openingSize: Math.ceil(scale * Math.max(4, 1.5 + 1.2 * Math.sqrt(openingOverGap) + 0.12 * openingOverGap)),
    waves: {
      surfaceOrder: orderAcross(gap),
      magnetOrder,
      waveShare: 1e-3 / care,
      interferenceShare: (whole ? 2e-3 : 5e-4) / pairCare,
      pairShare: (whole ? 3e-4 : 1e-4) / pairCare,
    },
  };
}

import { checkOptions, type Constraint, constraint, type Losses, skinDepth } from 'eddyfront';

export interface HuangOptions {
  /** Upper limit of w/2δ. Default 2 (Huang 2010, eq. 20). */
  readonly limit?: number;
  /** The rotor frequency for δ, Hz. Default: the one at or below which 90% of the magnet loss lies. */
  readonly frequencyHz?: number;
  /** `'smaller'` applies the limit to the smaller of the piece's width and length. Default `'width'`. */
  readonly side?: 'width' | 'smaller';
  /** Passes over operating points whose magnet loss is below this share of the worst point's. Default 0. */
  readonly leastShare?: number;
}

/** Keeps pieces narrow against the skin depth δ, out of the range where cutting them raises the loss. */
export function huangAnomaly(options: HuangOptions = {}): Constraint {
  const checked = checkOptions('huangAnomaly', options, {
    limit: 'positive',
    frequencyHz: 'positive',
    side: ['width', 'smaller'],
    leastShare: 'not negative',
  });
  const { limit = 2, frequencyHz, side = 'width', leastShare = 0 } = checked;
  const ratioOf = ({ huangRatio, huangAxialRatio }: Losses): number =>
    side === 'width' ? huangRatio : Math.min(huangRatio, huangAxialRatio);
  return constraint(
    'huangRatio',
    (result) => {
      if (frequencyHz !== undefined) {
        const sizeMm = Math.min(result.pieceWidthMm, side === 'width' ? Infinity : result.pieceLengthMm);
        return sizeMm / (2000 * skinDepth(result.machine.magnet, frequencyHz));
      }
      if (leastShare === 0) return ratioOf(result);
      const least = Math.min(1, leastShare) * Math.max(...result.operatingPoints.map((point) => point.magnetLossW));
      return Math.max(...result.operatingPoints.filter((point) => point.magnetLossW >= least).map(ratioOf));
    },
    { max: limit },
  );
}

import { checkOptions, type Constraint, constraint, skinDepth } from 'eddyfront';

export interface HuangOptions {
  /** Upper limit of w/2δ. Default 2 (Huang 2010, eq. 20). */
  readonly limit?: number;
  /** The rotor frequency for δ, Hz. Default: the one at or below which 90% of the magnet loss lies. */
  readonly frequencyHz?: number;
  /** `'smaller'` applies the limit to the smaller of the piece's width and length. Default `'width'`. */
  readonly side?: 'width' | 'smaller';
}

/** Keeps pieces narrow against the skin depth δ, out of the range where cutting them raises the loss. */
export function huangAnomaly(options: HuangOptions = {}): Constraint {
  checkOptions('huangAnomaly', options, { limit: 'positive', frequencyHz: 'positive', side: ['width', 'smaller'] });
  const { limit = 2, frequencyHz, side = 'width' } = options;
  return constraint(
    'huangRatio',
    ({ machine, pieceWidthMm, pieceLengthMm, huangRatio, huangAxialRatio }) => {
      if (frequencyHz === undefined) return side === 'width' ? huangRatio : Math.min(huangRatio, huangAxialRatio);
      const sizeMm = side === 'width' ? pieceWidthMm : Math.min(pieceWidthMm, pieceLengthMm);
      return sizeMm / (2000 * skinDepth(machine.magnet, frequencyHz));
    },
    { max: limit },
  );
}

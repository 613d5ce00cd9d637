import { checkOptions, type Objective, objective } from 'eddyfront';

/** In any one currency. The defaults are illustrative: set your supplier's. */
export interface Prices {
  /** Handling, coating and gluing of one piece. Default 0.05. */
  readonly perPiece?: number;
  /** Sawing, for each cm² of cut. Default 0.02. */
  readonly perCutCm2?: number;
  /** Magnet material, for each kg, the kerf included. Default 80. */
  readonly perKg?: number;
  /** Width that each cut turns to dust, mm. Default 0.3. */
  readonly kerfMm?: number;
}

/** The price of one rotor's magnets: pieces, cut area, and mass with the kerf. */
export function segmentationCost(prices: Prices = {}): Objective {
  const amount = 'not negative';
  checkOptions('segmentationCost', prices, { perPiece: amount, perCutCm2: amount, perKg: amount, kerfMm: amount });
  const { perPiece = 0.05, perCutCm2 = 0.02, perKg = 80, kerfMm = 0.3 } = prices;
  return objective('segmentationCost', ({ machine, blanks, pieceLengthMm }) => {
    const { circumferentialSegments: across, axialSegments: along, densityKgPerM3 } = machine.magnet;
    // Each magnet is sawn from one blank.
    const blankLengthMm = along * pieceLengthMm + (along - 1) * kerfMm;
    let cost = 0;
    for (const { count, pieceWidthMm, thicknessMm, cutDepthMm } of blanks) {
      const blankWidthMm = across * pieceWidthMm + (across - 1) * kerfMm;
      const cutsMm = (across - 1) * blankLengthMm * (cutDepthMm / thicknessMm) + (along - 1) * across * pieceWidthMm;
      const massKg = blankWidthMm * blankLengthMm * thicknessMm * densityKgPerM3 * 1e-9;
      cost += count * (perPiece * across * along + perCutCm2 * ((thicknessMm * cutsMm) / 100) + perKg * massKg);
    }
    return cost;
  });
}

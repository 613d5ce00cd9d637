import { defineStudy, integer, real } from 'eddyfront';
import { huangAnomaly, segmentationCost, totalLoss } from 'eddyfront/objectives';

/**
 * The 70 × 250 mm poles of Huang 2010, whose loss rises with the first cuts and falls only with many. To see it:
 *
 *     optimise evaluate studies/huang-anomaly.ts --set magnet.circumferentialSegments=4
 *
 * The paper gives the poles' number, size and arc, the frequency, and the skin depth of 6.2 mm. The rest is assumed.
 */
export default defineStudy({
  name: 'huang-anomaly',
  machine: {
    // The paper has 72 slots but studies the working wave alone. Many narrow slots leave little else.
    slots: 180,
    poles: 12,
    statorRadiusMm: 204, // makes a pole 70 mm wide at its face
    airGapMm: 4,
    stackLengthMm: 250,
    slot: { openingMm: 0.8, openingDepthMm: 3, depthMm: 30, toothWidthMm: 3.5 },
    winding: { phases: 3, layers: 2, coilPitch: 12, turnsPerCoil: 1 },
    magnet: {
      thicknessMm: 15,
      arcFraction: 2 / 3,
      magnetisation: 'radial',
      remanenceT: 0, // unmagnetised, as in the paper's section IV
      relativePermeability: 1.04,
      resistivityOhmM: 0.85e-6, // gives the paper's skin depth
      circumferentialSegments: 1,
      axialSegments: 1,
    },
  },
  // One wave passes the rotor at 5400 Hz, as in the paper's Figs. 5 and 6. Its amplitude is assumed.
  operatingPoints: [
    { speedRpm: 300, currentPeakA: 0, harmonics: [{ frequencyHz: 5370, sequence: 'negative', peakA: 2 }] },
  ],
  // 20 × 40 × 5 = 4,000 designs. With no torque to keep up, thickness trades loss against price alone.
  variables: {
    'magnet.circumferentialSegments': integer(1, 20),
    'magnet.axialSegments': integer(1, 40),
    'magnet.thicknessMm': real(10, 20, { step: 2.5 }),
  },
  // The prices are illustrative: set your supplier's.
  objectives: [totalLoss(), segmentationCost({ perPiece: 0.05, perCutCm2: 0.02, perKg: 80 })],
  // Without this limit the front gains whole poles, which lose less than any with a few cuts.
  constraints: [huangAnomaly({ limit: 2, side: 'smaller' })],
  algorithm: { populationSize: 60, generations: 40, seed: 1 },
});

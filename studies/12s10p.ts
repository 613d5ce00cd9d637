import { defineStudy, integer, real } from 'eddyfront';
import { huangAnomaly, minimumTorque, peakSegmentLoss, segmentationCost, totalLoss } from 'eddyfront/objectives';

/** The 12-slot, 10-pole machine of Wang 2010. Values are from its Table II, unless marked as assumed. */
export default defineStudy({
  name: '12s10p',
  machine: {
    slots: 12,
    poles: 10,
    statorRadiusMm: 39,
    airGapMm: 1.5,
    stackLengthMm: 100,
    slot: { openingMm: 1.5, openingDepthMm: 2, depthMm: 18, toothWidthMm: 11 }, // assumed, but for the opening
    // The paper's six phases, one coil each, make the same field as these three.
    winding: { phases: 3, layers: 1, coilPitch: 1, turnsPerCoil: 17 },
    magnet: {
      thicknessMm: 9.07,
      arcFraction: 1,
      resistivityOhmM: 0.9e-6, // The table's 900 µΩm is a misprint.
      remanenceT: 1.05, // assumed: Sm2Co17
      relativePermeability: 1.05, // assumed
      densityKgPerM3: 8300, // assumed
      magnetisation: 'radial', // assumed
      circumferentialSegments: 4,
      axialSegments: 1,
    },
  },
  // The paper's rated point, on sinusoidal current.
  operatingPoints: [{ speedRpm: 5000, currentPeakA: 75.5 }],
  // The ranges are assumed: 12 × 20 × 25 = 6,000 designs.
  variables: {
    'magnet.circumferentialSegments': integer(1, 12),
    'magnet.axialSegments': integer(1, 20),
    'magnet.thicknessMm': real(4, 10, { step: 0.25 }),
  },
  // The prices are illustrative: set your supplier's.
  objectives: [totalLoss(), peakSegmentLoss(), segmentationCost({ perPiece: 0.05, perCutCm2: 0.02, perKg: 120 })],
  // Assumed: the torque may fall 5% below the baseline's 26.4 N·m.
  constraints: [huangAnomaly({ limit: 2 }), minimumTorque(25)],
  algorithm: { populationSize: 60, generations: 50, seed: 1 },
});

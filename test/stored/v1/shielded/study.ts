import { defineStudy, integer, real } from 'eddyfront';
import { huangAnomaly, peakSegmentLoss, segmentationCost, totalLoss } from 'eddyfront/objectives';

export default defineStudy({
  name: 'shielded',
  machine: {
    slots: 18,
    poles: 8,
    statorRadiusMm: 33.5,
    airGapMm: 0.7,
    stackLengthMm: 60,
    slot: { openingMm: 2.03, openingDepthMm: 2.375, depthMm: 29.15, toothWidthMm: 8.5 },
    winding: { turnsPerCoil: 6 },
    magnet: { material: 'N42UH', thicknessMm: 3, arcFraction: 0.95, magnetisation: 'parallel' },
    sleeve: { thicknessMm: 0.3, conductivitySPerM: 8e6 },
  },
  operatingPoints: [
    { speedRpm: 4500, currentPeakA: 55, harmonics: [{ frequencyHz: 32_000, sequence: 'negative', peakA: 2 }] },
  ],
  variables: {
    'magnet.circumferentialSegments': integer(1, 6),
    'magnet.axialSegments': integer(1, 8),
    'sleeve.conductivitySPerM': real(3e4, 3e7, { log: true, levels: 4 }),
  },
  objectives: [totalLoss(), peakSegmentLoss(), segmentationCost()],
  constraints: [huangAnomaly()],
  algorithm: { populationSize: 8, generations: 6, seed: 3 },
});

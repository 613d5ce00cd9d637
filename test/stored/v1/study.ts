import { choice, defineStudy, integer, real } from 'eddyfront';
import { minimumTorque, segmentationCost, totalLoss } from 'eddyfront/objectives';

export default defineStudy({
  name: 'stored',
  machine: {
    slots: 12,
    poles: 10,
    statorRadiusMm: 39,
    airGapMm: 1,
    stackLengthMm: 80,
    slot: { openingMm: 2, openingDepthMm: 2, depthMm: 18, toothWidthMm: 12 },
    winding: { turnsPerCoil: 12 },
    magnet: { material: 'N42UH', thicknessMm: 4, arcFraction: 0.9, magnetisation: 'radial' },
    sleeve: { material: 'carbon-fibre', thicknessMm: 0.5 },
  },
  operatingPoints: [{ speedRpm: 4000, currentPeakA: 30 }],
  variables: {
    'sleeve.material': choice(['glass-fibre', 'inconel-718']),
    'magnet.axialSegments': integer(1, 5),
    'magnet.thicknessMm': real(3, 5, { step: 1 }),
  },
  objectives: [totalLoss(), segmentationCost()],
  constraints: [minimumTorque(12.5)],
  algorithm: { populationSize: 5, generations: 2 },
});

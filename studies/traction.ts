import { defineStudy, integer } from 'eddyfront';
import { peakSegmentLoss, segmentationCost, totalLoss } from 'eddyfront/objectives';

/**
 * A 48-slot, 8-pole traction motor with a V of two buried blocks in each pole. It has about the size of the 2004 Toyota
 * Prius's, but is not a copy of it. How should each block be cut?
 */
export default defineStudy({
  name: 'traction',
  machine: {
    slots: 48,
    poles: 8,
    statorRadiusMm: 80.95,
    airGapMm: 0.75,
    stackLengthMm: 83.8,
    slot: { openingMm: 1.93, openingDepthMm: 1, depthMm: 34.3, toothWidthMm: 7.5 },
    winding: { phases: 3, layers: 1, coilPitch: 6, turnsPerCoil: 9 },
    magnet: {
      shape: 'block',
      widthMm: 18.9,
      thicknessMm: 6, // on the ladder of solved thicknesses, so each point needs one field and not three
      remanenceT: 1.24,
      relativePermeability: 1.05,
      resistivityOhmM: 1.4e-6,
      circumferentialSegments: 1,
      axialSegments: 1,
    },
    buried: { angleDeg: 145, bridgeMm: 1.5, ribMm: 2 },
    iron: { material: 'M19', statorYokeMm: 19.4, rotorYokeMm: 25 },
  },
  // The file gives speed and torque. Each row takes the least current for its torque, and weakens the field if it must.
  // The rows and their weights are illustrative: put your vehicle's in their place.
  operatingPoints: {
    file: 'traction-duty.csv',
    inverter: { dcLinkV: 500, switchingHz: 10_000, maxCurrentPeakA: 250, resistanceOhm: 0.07 },
  },
  variables: {
    'magnet.circumferentialSegments': integer(1, 6), // across each block
    'magnet.axialSegments': integer(1, 24),
  },
  // The prices are illustrative: set your supplier's.
  objectives: [totalLoss(), peakSegmentLoss(), segmentationCost({ perPiece: 0.05, perCutCm2: 0.02, perKg: 80 })],
});

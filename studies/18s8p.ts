import { choice, defineStudy, integer, real, sleeveMaterials } from 'eddyfront';
import { huangAnomaly, minimumTorque, peakSegmentLoss, segmentationCost, totalLoss } from 'eddyfront/objectives';

// Assumed: the paper feeds sinusoidal current, and names no drive.
const inverter = { dcLinkV: 320, switchingHz: 16_000, modulation: 'space-vector' } as const;

// Sleeves that are sold, from an insulator to copper.
const sleeves = [
  'glass-fibre',
  'carbon-fibre',
  'ti-6al-4v',
  'inconel-718',
  'stainless-304',
  'aluminium',
  'copper',
] as const;
const conductivities = sleeves.map((name) => sleeveMaterials[name].conductivitySPerM);

/** The 5 kW, 18-slot, 8-pole machine of Nair 2017. Values are from its Table 1, unless marked as assumed. */
export default defineStudy({
  name: '18s8p',
  machine: {
    slots: 18,
    poles: 8,
    // The paper gives a rotor radius of 32.5 mm and no gap. Assumed: 1 mm, of which the sleeve takes 0.3.
    statorRadiusMm: 33.5,
    airGapMm: 0.7,
    stackLengthMm: 118,
    slot: { openingMm: 2.03, openingDepthMm: 2.375, depthMm: 29.15, toothWidthMm: 8.5 },
    // Assumed: the pitch of 2, for the paper's overlapping two-layer winding.
    winding: { phases: 3, layers: 2, coilPitch: 2, turnsPerCoil: 6 },
    magnet: {
      thicknessMm: 3,
      arcFraction: 175 / 180,
      remanenceT: 1.1,
      resistivityOhmM: 1.8e-6,
      magnetisation: 'parallel', // assumed
      relativePermeability: 1.05, // assumed
      circumferentialSegments: 1,
      axialSegments: 1,
      glueLineMm: 0.1, // assumed
    },
    sleeve: { thicknessMm: 0.3, conductivitySPerM: 3e4 }, // assumed: carbon fibre
    iron: { material: 'M19', statorYokeMm: 7.94, rotorYokeMm: 9.5 }, // assumed: the grade
  },
  // The paper's rated and peak-load points. The weights are assumed.
  operatingPoints: [
    { speedRpm: 2100, currentRmsA: 39, inverter, weight: 0.7 },
    { speedRpm: 4500, currentPeakA: 55, inverter, weight: 0.3 },
  ],
  variables: {
    'magnet.circumferentialSegments': integer(1, 12),
    'magnet.axialSegments': integer(1, 24),
    'magnet.thicknessMm': real(2, 5, { step: 0.5 }), // stock thicknesses
    'sleeve.conductivitySPerM': choice(conductivities, { labels: sleeves }),
  },
  // The prices are illustrative: set your supplier's.
  objectives: [totalLoss(), peakSegmentLoss(), segmentationCost({ perPiece: 0.05, perCutCm2: 0.02, perKg: 80 })],
  constraints: [huangAnomaly({ limit: 2 }), minimumTorque(20)],
  algorithm: { populationSize: 100, generations: 100, seed: 1 },
});

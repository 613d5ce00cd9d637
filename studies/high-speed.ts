import { choice, defineStudy, integer, real } from 'eddyfront';
import { huangAnomaly, minimumTorque, peakSegmentLoss, segmentationCost, totalLoss } from 'eddyfront/objectives';

// The paper's sleeve. Its thickness holds the magnets at speed, and no stress is modelled, so it is not a variable.
const carbonFibre = { name: 'carbon fibre', thicknessMm: 2.95, conductivitySPerM: 2.2e4 };
// Assumed: the alternatives. The paper's case 1 is an insulating sleeve of the same thickness.
const glassFibre = { name: 'glass fibre', thicknessMm: 2.95, conductivitySPerM: 0 };
const shielded = (thicknessMm: number) => [
  { name: `${thicknessMm} mm copper`, thicknessMm, conductivitySPerM: 5.8e7 },
  carbonFibre,
];

/** The 50 kW, 65,000 rpm machine of Anglada 2018. Values are from its Table 1, unless marked as assumed. */
export default defineStudy({
  name: 'high-speed',
  machine: {
    slots: 12,
    poles: 4,
    statorRadiusMm: 31.15,
    airGapMm: 0.8,
    stackLengthMm: 109,
    // Assumed: all but the opening. The stator's outer radius is 54 mm.
    slot: { openingMm: 3, openingDepthMm: 1.5, depthMm: 12, toothWidthMm: 9 },
    // Assumed: that the paper's 7 turns are those of one full-pitch coil, in a single layer.
    winding: { phases: 3, layers: 1, coilPitch: 3, turnsPerCoil: 7 },
    magnet: {
      thicknessMm: 7.4, // from the radii, 20 and 27.4 mm; the table also prints 7.37
      remanenceT: 1.05,
      relativePermeability: 1.07,
      resistivityOhmM: 1 / 0.77e6,
      arcFraction: 1, // assumed
      magnetisation: 'parallel', // assumed: it gives the fundamental of Table 2
      circumferentialSegments: 1,
      axialSegments: 1,
    },
    sleeve: [carbonFibre],
    hub: { conductivitySPerM: 6.7e6, relativePermeability: 750 },
  },
  // The rated point, on sinusoidal current as in the paper. Assumed: that its 60 A are rms, on the q-axis.
  operatingPoints: [{ speedRpm: 65_000, currentRmsA: 60 }],
  // 12 × 20 × 15 × 5 = 18,000 designs: few enough for `optimise sweep` to find the exact front.
  variables: {
    'magnet.circumferentialSegments': integer(1, 12),
    'magnet.axialSegments': integer(1, 20),
    'magnet.thicknessMm': real(3.4, 9, { step: 0.4 }),
    sleeve: choice([[glassFibre], [carbonFibre], shielded(0.1), shielded(0.25), shielded(0.5)]),
  },
  // The prices are illustrative: set your supplier's.
  objectives: [totalLoss(), peakSegmentLoss(), segmentationCost({ perPiece: 0.05, perCutCm2: 0.02, perKg: 80 })],
  // 50 kW at 65,000 rpm takes 7.35 N·m.
  constraints: [huangAnomaly({ limit: 2 }), minimumTorque(7.35)],
  algorithm: { populationSize: 60, generations: 50, seed: 1 },
});

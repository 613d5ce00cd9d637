import { choice, defineStudy, integer, real } from 'eddyfront';
import {
  maximumSleeveUtilisation,
  maximumTemperature,
  minimumContactPressure,
  minimumDemagnetisationMargin,
  segmentationCost,
  totalLoss,
  copperLoss,
} from 'eddyfront/objectives';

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
      material: 'Sm2Co17', // assumed, for the properties that the paper does not give
      temperatureC: 150, // assumed
      remanenceT: 1.05,
      relativePermeability: 1.07,
      resistivityOhmM: 1 / 0.77e6,
      arcFraction: 1, // assumed
      magnetisation: 'parallel', // assumed: it gives the fundamental of Table 2
      circumferentialSegments: 1,
      axialSegments: 1,
      glueLineMm: 0.1, // assumed, as are the next two
      bondLineMm: 0.1,
      glueConductivityWPerMK: 0.3,
    },
    // The paper's sleeve. Assumed: all that the named material supplies.
    sleeve: { material: 'carbon-fibre', thicknessMm: 2.95, conductivitySPerM: 2.2e4 },
    hub: { conductivitySPerM: 6.7e6, relativePermeability: 750 },
    // Assumed: a closed gap inside a hot stator, and a little heat that leaves through the shaft.
    cooling: { statorTemperatureC: 115, coreKPerW: 2, coolantTemperatureC: 80 },
    // Assumed: the fit, and a spin test at 10% over the rated speed with the rotor at its temperature limit.
    retention: { interferenceMm: 0.175, temperatureC: 150, overspeed: 1.1 },
  },
  // 50 kW at 65,000 rpm, on sinusoidal current as in the paper. Assumed: the fault current.
  operatingPoints: [{ speedRpm: 65_000, torqueNm: 7.35, faultCurrentPeakA: 400 }],
  // 4 × 16 × 4 × 4 × 7 × 6 = 43,008 designs: few enough for `optimise sweep` to find the exact front.
  variables: {
    'magnet.circumferentialSegments': integer(1, 4),
    'magnet.axialSegments': integer(1, 16),
    'magnet.material': choice(['N42SH', 'N42UH', 'N38EH', 'Sm2Co17']),
    'sleeve.material': choice(['glass-fibre', 'carbon-fibre', 'ti-6al-4v', 'inconel-718']),
    'sleeve.thicknessMm': real(2, 5, { step: 0.5 }),
    'retention.interferenceMm': real(0.1, 0.35, { step: 0.05 }),
  },
  // The prices are illustrative, and the same for every grade: set your supplier's. A thick sleeve costs copper loss.
  objectives: [totalLoss(), copperLoss(), segmentationCost({ perPiece: 0.05, perCutCm2: 0.02, perKg: 80 })],
  constraints: [
    maximumTemperature(150),
    minimumDemagnetisationMargin(0.1),
    maximumSleeveUtilisation(0.65),
    minimumContactPressure(5),
  ],
  algorithm: { populationSize: 60, generations: 80, seed: 1 },
});

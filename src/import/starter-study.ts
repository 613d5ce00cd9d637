import type { SteelName } from '../machine/steels.js';
import type { MagnetShape } from '../machine/types.js';
import { quoted } from './study-text.js';

/** The starter has eight poles, which a cylinder cannot have. */
export type StarterShape = Exclude<MagnetShape, 'cylinder'>;

export interface StarterOptions {
  readonly shape?: StarterShape;
  readonly steel?: SteelName;
}

/** Each shape's own fields, and a torque that its thinnest magnets do not reach. */
const SHAPES: Readonly<Record<StarterShape, { fields: readonly string[]; torqueNm: number }>> = {
  arc: {
    fields: [
      "// For flat blocks, replace the next two lines by shape: 'block', widthMm: 21, and lower minimumTorque.",
      'arcFraction: 0.85,',
      "magnetisation: 'parallel',",
    ],
    torqueNm: 8.4,
  },
  ring: { fields: ["shape: 'ring', // one piece round the rotor", "magnetisation: 'radial',"], torqueNm: 8.6 },
  block: { fields: ["shape: 'block', // or 'loaf', whose face follows the gap", 'widthMm: 21,'], torqueNm: 6.5 },
  loaf: { fields: ["shape: 'loaf', // or 'block', whose face is flat", 'widthMm: 21,'], torqueNm: 8 },
};

/** The study that `optimise init` writes. */
export function starterStudy(name: string, { shape = 'arc', steel = 'M19' }: StarterOptions = {}): string {
  const { fields, torqueNm } = SHAPES[shape];
  const cutsAcross = shape === 'ring' ? '' : "\n    'magnet.circumferentialSegments': integer(1, 6),";
  // A ring is not cut across, so none of its designs could meet Huang's limit on the width of a piece.
  const [huangImport, huangLimit] = shape === 'ring' ? ['', ''] : ['huangAnomaly, ', 'huangAnomaly({ limit: 2 }), '];
  return `import { choice, defineStudy, integer, real } from 'eddyfront';
import { ${huangImport}minimumTorque, peakSegmentLoss, segmentationCost, totalLoss } from 'eddyfront/objectives';

export default defineStudy({
  name: ${quoted(name)},
  // An example: put your own machine here. It is the baseline that results are compared with.
  machine: {
    slots: 12,
    poles: 8, // poles, not pole pairs
    statorRadiusMm: 35, // of the surface that faces the gap
    airGapMm: 0.7, // the clearance; the sleeve adds to it
    stackLengthMm: 60,
    slot: { openingMm: 3, openingDepthMm: 2, depthMm: 20, toothWidthMm: 11 },
    winding: { phases: 3, layers: 2, turnsPerCoil: 20 },
    magnet: {
      material: 'N42UH', // or give remanenceT, relativePermeability and resistivityOhmM
      temperatureC: 100, // lowers the remanence from its value at 20 °C
      thicknessMm: 3.5,
      ${fields.join('\n      ')}
    },
    // For your supplier's steel, replace the material by its data sheet: bhCurve: 'steel.csv', stackingFactor: 0.95
    // Arcs and rings also run without this line. The iron is then ideal, which is faster but knows no saturation.
    iron: { material: ${quoted(steel)}, statorYokeMm: 7, rotorYokeMm: 10 },
    sleeve: { thicknessMm: 0.5, material: 'inconel-718' },
  },
  // To count a drive's ripple, add to a point: inverter: { dcLinkV: 560, switchingHz: 10_000 }
  operatingPoints: [{ speedRpm: 6000, currentRmsA: 15 }],
  // What the search may change, by the field's path.
  variables: {${cutsAcross}
    'magnet.axialSegments': integer(1, 12),
    'magnet.thicknessMm': real(2.5, 5, { step: 0.5 }),
    // A sleeve's strength is not checked: list only those that hold the magnets at this thickness.
    'sleeve.material': choice(['carbon-fibre', 'ti-6al-4v', 'inconel-718', 'stainless-304']),
  },
  // All are minimised. The prices are illustrative: set your supplier's.
  objectives: [totalLoss(), peakSegmentLoss(), segmentationCost({ perPiece: 0.05, perCutCm2: 0.02, perKg: 80 })],
  // Without a least torque, in N·m, the magnets would thin to their bound.
  constraints: [${huangLimit}minimumTorque(${torqueNm})],
  algorithm: { populationSize: 40, generations: 20, seed: 1 },
});
`;
}

/**
 * The results that Motor-CAD stored in a public model of a 400 W motor with 12 slots and 10 poles:
 * "400W_10P12S _v1.mot" in github.com/duwogus7650-ctrl/mini-motorcad.
 */
import { summarise } from '../evaluate/evaluate.js';
import type { MachineInput } from '../machine/types.js';
import { TWO_PI } from '../math/constants.js';
import { resolveDesign } from '../study/resolve.js';
import type { Finding } from './finding.js';

const source = 'Motor-CAD, 12s10p surface magnets';
const POINT = { speedRpm: 3000, currentRmsA: 8.22 };
const MAGNET_LOSS_W = 1.163;
const SHAFT_TORQUE_NM = 1.239;
/** The file's losses in the stator's yoke and teeth, the rotor's yoke and the bearings, which also brake the shaft. */
const OTHER_LOSS_W = 2.417 + 4.056 + 0.093 + 0.002;
const GAP_TORQUE_NM = SHAFT_TORQUE_NM + (MAGNET_LOSS_W + OTHER_LOSS_W) / ((TWO_PI * POINT.speedRpm) / 60);
/** The magnets are this much thinner at their edges. */
const REDUCTION_MM = 0.5;

/** The machine as `optimise import` writes it, but with our own 0.2 mm steel in place of the file's curve. */
export const MOTOR_CAD_MACHINE = {
  slots: 12,
  poles: 10,
  statorRadiusMm: 27.3,
  airGapMm: 0.5,
  stackLengthMm: 28,
  slot: { openingMm: 3, openingDepthMm: 0.8, depthMm: 9.4, toothWidthMm: 5.6, taperMm: 0.127106 },
  winding: { phases: 3, layers: 2, turnsPerCoil: 14, coilPitch: 1 },
  magnet: {
    thicknessMm: 2.9,
    arcFraction: 0.835046,
    magnetisation: 'parallel',
    remanenceT: 1.32,
    remanencePercentPerK: -0.12,
    temperatureC: 80,
    relativePermeability: 1.05,
    resistivityOhmM: 1.8e-6,
  },
  iron: { material: 'NO20', statorYokeMm: 4.45, rotorYokeMm: 2.9, stackingFactor: 0.96 },
} as const satisfies MachineInput;

/**
 * Nearer to what Motor-CAD solved: solid steel in a stack shortened by the stacking factor, and the magnets' face
 * lowered by its mean reduction. The mean of a shallow arc's sag is a third of that at its edges.
 */
function asSolved(): MachineInput {
  const { airGapMm, stackLengthMm, magnet, iron } = MOTOR_CAD_MACHINE;
  return {
    ...MOTOR_CAD_MACHINE,
    airGapMm: airGapMm + REDUCTION_MM / 3,
    stackLengthMm: stackLengthMm * iron.stackingFactor,
    magnet: { ...magnet, thicknessMm: magnet.thicknessMm - REDUCTION_MM / 3 },
    iron: { ...iron, stackingFactor: 1 },
  };
}

export function motorCadFindings(): Finding[] {
  const [imported, solved] = [MOTOR_CAD_MACHINE, asSolved()].map((machine) =>
    summarise(resolveDesign({ machine, operatingPoints: [POINT] })),
  );
  const torque = { source, theirs: GAP_TORQUE_NM, expected: 0.05 };
  const loss = {
    source,
    theirs: MAGNET_LOSS_W,
    expected: 0.1,
    gap:
      "The file's magnets thin by 0.5 mm towards their edges, which we cannot draw, and Motor-CAD shortens the stack " +
      'by the stacking factor. The last row lowers the whole face by the mean of that and shortens the stack. ' +
      'The cause of what remains is unknown.',
  };
  return [
    { ...torque, quantity: 'Shaft torque plus stored drag, as imported, N·m', ours: imported.torqueNm },
    { ...torque, quantity: 'The same, thinned and shortened, N·m', ours: solved.torqueNm },
    { ...loss, quantity: 'Magnet loss, as imported, W', ours: imported.magnetLossW, gapSize: 1.2 },
    { ...loss, quantity: 'The same, thinned and shortened, W', ours: solved.magnetLossW, gapSize: 0.69 },
  ];
}

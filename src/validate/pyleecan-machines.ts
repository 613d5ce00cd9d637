/**
 * Two machines of pyleecan's Data/Machine folder against the figures that its validation tests quote. The dimensions
 * are those that `optimise import` finds in the files, and each steel is our named one of the same grade.
 */
import { summarise } from '../evaluate/evaluate.js';
import type { MachineInput } from '../machine/types.js';
import { TWO_PI } from '../math/constants.js';
import { resolveDesign } from '../study/resolve.js';
import type { Finding } from './finding.js';

/** SPMSM_18s16p_loss.json, the motor of FEMM's SPMLoss example. */
export const FEMM_MOTOR: MachineInput = {
  slots: 18,
  poles: 16,
  statorRadiusMm: 23.114,
  airGapMm: 0.424,
  stackLengthMm: 7.62,
  slot: { openingMm: 3.7399, openingDepthMm: 0, depthMm: 5.0292, toothWidthMm: 4.3182 },
  winding: { layers: 2, coilPitch: 1, turnsPerCoil: 23 },
  magnet: {
    shape: 'loaf',
    widthMm: 7.417,
    thicknessMm: 1.905,
    remanenceT: 1.3,
    relativePermeability: 1.0277,
    resistivityOhmM: 1.8e-6,
  },
  iron: { material: 'M19', stackingFactor: 0.95, statorYokeMm: 2.0328, rotorYokeMm: 3.0173 },
};

/** Toyota_Prius.json, the traction motor of 2004. */
export const PRIUS: MachineInput = {
  slots: 48,
  poles: 8,
  statorRadiusMm: 80.95,
  airGapMm: 0.75,
  stackLengthMm: 83.82,
  slot: { openingMm: 1.93, openingDepthMm: 1, depthMm: 34.294, toothWidthMm: 6.2048 },
  winding: { layers: 1, coilPitch: 6, turnsPerCoil: 9 },
  magnet: {
    shape: 'block',
    widthMm: 18.9,
    thicknessMm: 6.5,
    remanenceT: 1.24,
    relativePermeability: 1.05,
    resistivityOhmM: 1.6e-6,
  },
  buried: {
    blocks: [{ centreMm: [68.9757, 9.9898], directionDeg: -17.4633 }],
    // prettier-ignore
    pockets: [[
      [69.24, 0], [75.8465, 21], [75.0999, 23.5307], [70.2441, 21.5193], [69.6653, 19.6794], [68.7114, 19.9795],
      [63.0396, 1.9506], [63.9935, 1.6505], [63.4743, 0],
    ]],
  },
  iron: { material: 'M400-50A', stackingFactor: 0.95, statorYokeMm: 19.376, rotorYokeMm: 24.88 },
};

/** FEMM solves a static field in two dimensions, and finds the loss from it afterwards. */
const STATIC_2D = { reactionField: false, endEffects: false };
const TOLERANCE = 0.05;

/** pyleecan's test_FEMM_Loss_SPMSM_18s16p.py quotes the figures. */
function femmFindings(): Finding[] {
  const point = { speedRpm: 4000, currentRmsA: Math.SQRT2 };
  const ours = summarise(resolveDesign({ machine: FEMM_MOTOR, operatingPoints: [point], model: STATIC_2D }));
  const row = { source: "FEMM's SPMLoss example, as pyleecan quotes it", expected: TOLERANCE };
  return [
    {
      ...row,
      quantity: 'shaft power at 4000 rpm, W',
      theirs: 62.3,
      ours: (ours.torqueNm * TWO_PI * point.speedRpm) / 60,
    },
    {
      ...row,
      quantity: 'magnet loss at 4000 rpm, W',
      theirs: 1.38,
      ours: ours.magnetLossW,
      gapSize: -0.093,
      gap: "The cause is unknown. A mesh twice as fine moves ours by 0.4%. The dimensions are pyleecan's redrawing of FEMM's model.",
    },
  ];
}

/** pyleecan's test_EEC_PMSM.py quotes the torque by current angle, which it counts from the d-axis. */
function priusFindings(): Finding[] {
  const operatingPoints = [50, 0].map((currentAngleDeg) => ({ speedRpm: 2000, currentPeakA: 250, currentAngleDeg }));
  const [best, onAxis] = summarise(
    resolveDesign({ machine: PRIUS, operatingPoints, model: STATIC_2D }),
  ).operatingPoints;
  const row = { source: '2004 Prius: Yang 2013, as pyleecan quotes it', expected: TOLERANCE };
  return [
    { ...row, quantity: 'greatest torque at 250 A (50° lead), N·m', theirs: 353, ours: best.torqueNm },
    {
      ...row,
      quantity: 'torque at 250 A on the q-axis, N·m',
      theirs: 192,
      ours: onAxis.torqueNm,
      gapSize: 0.106,
      gap: "The cause is unknown. The magnets' remanence and the steel are pyleecan's choice, and we take the magnets at 20 °C.",
    },
  ];
}

export function pyleecanFindings(): Finding[] {
  return [...femmFindings(), ...priusFindings()];
}

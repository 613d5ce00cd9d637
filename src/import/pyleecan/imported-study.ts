/** A study around an imported machine. The file says nothing of how it runs, so that is scaled from its size. */
import { attempt, InputError, rounded } from '../../errors.js';
import { evaluate } from '../../library/design.js';
import { rotorGeometry, slotGeometry } from '../../machine/geometry.js';
import { windingOf } from '../../machine/machine-winding.js';
import type { Machine, MachineInput } from '../../machine/types.js';
import { METRES_PER_MM, TWO_PI } from '../../math/constants.js';
import { power, range } from '../../math/numbers.js';
import { resolveDesign } from '../../study/resolve.js';
import { fieldText, quoted, wrapped } from '../study-text.js';
import type { ImportedMachine } from './machine.js';
import { tidy } from './part.js';

/** Typical of an air-cooled machine without a sleeve. */
const SURFACE_SPEED_M_PER_S = 20;
const MOST_ELECTRICAL_HZ = 400;
const CURRENT_DENSITY_A_PER_M2 = 5e6;
const COPPER_FILL = 0.4;
const MOST_LOADING_A_PER_M = 30e3;
const TORQUE_SHARE = 0.95;
const SMALLEST_PIECE_MM = 2.5;

function checked(machine: MachineInput): Machine {
  try {
    return resolveDesign({ machine, operatingPoints: [{ speedRpm: 0, currentPeakA: 0 }] }).machine;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(error.problems.map((problem) => `as imported, ${problem}`));
  }
}

function assumedPoint(machine: Machine): { speedRpm: number; currentRmsA: number } {
  const { slots, bore, shoulder, bottom, bodyAngle } = slotGeometry(machine);
  const perSecond = Math.min(SURFACE_SPEED_M_PER_S / (TWO_PI * bore), MOST_ELECTRICAL_HZ / (machine.poles / 2));
  const slotArea = (bodyAngle * Math.abs(bottom ** 2 - shoulder ** 2)) / 2;
  const ampereTurns = Math.min(
    slots * slotArea * COPPER_FILL * CURRENT_DENSITY_A_PER_M2,
    TWO_PI * bore * MOST_LOADING_A_PER_M,
  );
  const { turnsPerCoil, parallelPaths } = machine.winding;
  const conductors = windingOf(machine).sides.length * turnsPerCoil;
  return { speedRpm: tidy(60 * perSecond, 2), currentRmsA: tidy((parallelPaths * ampereTurns) / conductors, 2) };
}

function variableLines(machine: Machine): string {
  const { poleArc, magnetFace, side } = rotorGeometry(machine);
  const { thicknessMm, axialSegments, shape = 'arc', widthMm } = machine.magnet;
  const faceMm = magnetFace / METRES_PER_MM;
  const pieces = (lengthMm: number, most: number): number =>
    Math.max(2, Math.min(most, Math.floor(lengthMm / SMALLEST_PIECE_MM)));
  const decade = power(10, Math.floor(Math.log10(thicknessMm / 10)));
  const step = tidy(decade * ([5, 2].find((digit) => digit * decade <= thicknessMm / 10) ?? 1));
  const thickest = Math.max(thicknessMm, Math.min(1.5 * thicknessMm, side > 0 ? 0.9 * faceMm : Infinity));
  const [least, most] = [0.6 * thicknessMm, thickest].map((bound) => tidy(step * Math.floor(tidy(bound / step))));
  // A block or a loaf fits its rotor only over a range of thickness.
  const fits = (thickness: number): boolean =>
    widthMm === undefined ||
    attempt(() => checked({ ...machine, magnet: { ...machine.magnet, thicknessMm: thickness } })) !== undefined;
  const thicknesses = range(Math.round((most - least) / step) + 1)
    .map((i) => tidy(least + i * step))
    .filter(fits);
  const across = pieces(widthMm ?? poleArc * faceMm, 12);
  // A ring or a cylinder is one piece round the rotor. Pockets and insets are drawn for one thickness.
  const isRound = shape === 'ring' || shape === 'cylinder';
  const isFixed =
    thicknesses.length < 2 || shape === 'cylinder' || machine.buried !== undefined || machine.inset !== undefined;
  return [
    ...(isRound ? [] : [`    'magnet.circumferentialSegments': integer(1, ${across}),`]),
    `    'magnet.axialSegments': integer(1, ${Math.max(axialSegments, pieces(machine.stackLengthMm, 24))}),`,
    ...(isFixed
      ? []
      : [`    'magnet.thicknessMm': real(${thicknesses[0]}, ${thicknesses.at(-1)}, { step: ${step} }),`]),
  ].join('\n');
}

/** The study's source, and every approximation and assumption in it. */
export function importedStudy(
  imported: ImportedMachine,
  name: string,
  source: string,
): { text: string; notes: string[] } {
  const machine = checked(imported.machine);
  const point = assumedPoint(machine);
  const { torqueNm, warnings } = evaluate({ machine: imported.machine, operatingPoints: [point] });
  const notes = [
    ...imported.notes,
    `ASSUMED: ${point.speedRpm} rpm and ${point.currentRmsA} A rms on the q-axis, scaled from the machine's size, since ` +
      'the file has no operating point. Every loss depends on them: give your own.',
    "ASSUMED: sinusoidal current. A drive's ripple can add much loss: give the point an inverter.",
    `ASSUMED: the variables' ranges, the prices, and a least torque of ${100 * TORQUE_SHARE}% of the baseline's ` +
      `${rounded(torqueNm, 3)} N·m.`,
    ...warnings,
  ];
  const text = `import { defineStudy, integer, real } from 'eddyfront';
import { huangAnomaly, minimumTorque, peakSegmentLoss, segmentationCost, totalLoss } from 'eddyfront/objectives';

// Imported from pyleecan's ${quoted(source)}. Check these before relying on a result:
${notes.map((note) => wrapped(note, '// - ', '//   ')).join('\n')}
export default defineStudy({
  name: ${quoted(name)},
${fieldText('machine', imported.machine, '  ')}
${fieldText('operatingPoints', [point], '  ')} // assumed
  variables: {
${variableLines(machine)}
  },
  objectives: [totalLoss(), peakSegmentLoss(), segmentationCost({ perPiece: 0.05, perCutCm2: 0.02, perKg: 80 })],
  // The torque belongs to the assumed current: change them together.
  constraints: [huangAnomaly({ limit: 2 }), minimumTorque(${tidy(TORQUE_SHARE * torqueNm, 3)})],
  algorithm: { populationSize: 60, generations: 40, seed: 1 },
});
`;
  return { text, notes };
}

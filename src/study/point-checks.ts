/** What an operating point's fields must be to each other, and to the winding. */
import { rounded } from '../errors.js';
import type { Machine } from '../machine/types.js';
import { sequencesOf } from '../machine/winding.js';
import { sequenceNumber } from '../supply/harmonics.js';
import type { OperatingPointInput } from '../supply/types.js';
import { steppedCurrentFields, steppedProblems } from './stepped-checks.js';

/** The fields that each say, on their own, what current flows. */
export const CURRENT_FIELDS = ['currentPeakA', 'currentRmsA', 'torqueNm', 'rectifier', 'currentWaveform'] as const;

/** With fewer pulses in a period, real drives lock the carrier to the rotor, which is not modelled. */
const LEAST_PULSE_RATIO = 6;

/** Each problem is to follow the point's own path. `machine` is undefined if it has problems of its own. */
export function pointProblems(point: OperatingPointInput, machine: Machine | undefined): string[] {
  const problems = [...steppedProblems(point, machine)];
  const given = [...CURRENT_FIELDS.filter((field) => point[field] !== undefined), ...steppedCurrentFields(point)];
  if (given.length === 0) problems.push(` gives no current. Add one of ${CURRENT_FIELDS.join(', ')}.`);
  if (given.length > 1) problems.push(` gives ${given.join(' and ')}. Keep exactly one of them.`);
  const { inverter, rectifier } = point;
  for (const supply of given.filter((field) => field === 'rectifier' || field === 'currentWaveform')) {
    if (inverter)
      problems.push(` gives both inverter and ${supply}, which already holds the whole current. Remove one.`);
    const cure = supply === 'rectifier' ? '' : ', or move it inside: currentWaveform: { file, currentAngleDeg }';
    if (point.currentAngleDeg !== undefined)
      problems.push(`.currentAngleDeg follows from ${supply}. Remove it${cure}.`);
  }
  if (point.currentAngleDeg === 'least-current' && (point.currentPeakA ?? point.currentRmsA) !== undefined)
    problems.push('.currentAngleDeg is "least-current", which needs torqueNm. Give a torque, or an angle in degrees.');
  if (rectifier && point.speedRpm === 0)
    problems.push('.speedRpm is 0, but a rectifier needs a turning machine. Raise it.');
  if (rectifier && (rectifier.firingAngleDeg ?? 0) + (rectifier.overlapDeg ?? 0) > 180) {
    problems.push(
      '.rectifier has a firingAngleDeg and overlapDeg of more than 180° together, so commutation fails. Lower one.',
    );
  }
  point.harmonics?.forEach(({ order, frequencyHz, sequence }, i) => {
    if ((order === undefined) === (frequencyHz === undefined))
      problems.push(`.harmonics[${i}] needs exactly one of order and frequencyHz.`);
    if (machine && !sequencesOf(machine.winding).includes(Math.abs(sequenceNumber(sequence)))) {
      problems.push(
        `.harmonics[${i}].sequence is ${sequence}, which ${machine.winding.phases} phases do not have. Use "positive" or "negative".`,
      );
    }
  });
  if (!machine) return problems;
  const { coercivityKAPerM, material } = machine.magnet;
  if (point.faultCurrentPeakA !== undefined && coercivityKAPerM === undefined && material === undefined) {
    problems.push(
      '.faultCurrentPeakA needs machine.magnet.coercivityKAPerM. Add it, or name a machine.magnet.material.',
    );
  }
  if (rectifier && machine.winding.phases !== 3)
    problems.push('.rectifier is a six-pulse bridge, and needs machine.winding.phases 3.');
  const leastHz = (LEAST_PULSE_RATIO * point.speedRpm * machine.poles) / 120;
  if (inverter && inverter.switchingHz < Math.max(leastHz, 100)) {
    problems.push(
      `.inverter.switchingHz is ${inverter.switchingHz}, and must be at least ${rounded(Math.max(leastHz, 100))}: ` +
        `${LEAST_PULSE_RATIO} times the electrical frequency, and 100. It is in hertz.`,
    );
  }
  return problems;
}

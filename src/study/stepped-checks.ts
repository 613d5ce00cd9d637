/** What six-step voltage and block currents need of their operating point. */
import type { Machine } from '../machine/types.js';
import type { OperatingPointInput, SixStep } from '../supply/types.js';

const SUPPLIES = ['sixStep', 'blockCurrent', 'inverter', 'rectifier', 'currentWaveform'] as const;

/** The fields of these supplies that say, on their own, what current flows. */
export function steppedCurrentFields({ sixStep, blockCurrent }: OperatingPointInput): string[] {
  return [
    ...(sixStep?.voltageAngleDeg === undefined ? [] : ['sixStep.voltageAngleDeg']),
    ...(blockCurrent?.dcCurrentA === undefined ? [] : ['blockCurrent.dcCurrentA']),
  ];
}

function* sixStepProblems(point: OperatingPointInput, { dcLinkV, voltageAngleDeg }: SixStep): Generator<string> {
  if (point.speedRpm === 0) yield '.speedRpm is 0, but sixStep needs a turning machine. Raise it.';
  if (dcLinkV === undefined) {
    if (voltageAngleDeg !== undefined) yield '.sixStep.voltageAngleDeg needs sixStep.dcLinkV. Add it.';
    return;
  }
  for (const field of ['currentPeakA', 'currentRmsA', 'currentAngleDeg'] as const) {
    if (point[field] === undefined) continue;
    yield (
      `.${field} follows from sixStep.dcLinkV, which fixes the voltage. Give torqueNm or sixStep.voltageAngleDeg ` +
      'instead, or remove dcLinkV to have it found.'
    );
  }
}

/** Each problem is to follow the point's own path. */
export function* steppedProblems(point: OperatingPointInput, machine: Machine | undefined): Generator<string> {
  if (!point.sixStep && !point.blockCurrent) return;
  const supplies = SUPPLIES.filter((field) => point[field] !== undefined);
  if (supplies.length > 1) yield ` gives ${supplies.join(' and ')}, which are different supplies. Keep one of them.`;
  if (machine && machine.winding.phases !== 3)
    yield `.${supplies[0]} is a three-phase bridge, and needs machine.winding.phases 3.`;
  if (point.currentAngleDeg === 'least-current' && point.blockCurrent?.dcCurrentA !== undefined)
    yield '.currentAngleDeg is "least-current", which needs torqueNm. Give a torque, or an angle in degrees.';
  if (point.sixStep) yield* sixStepProblems(point, point.sixStep);
}

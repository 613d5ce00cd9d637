/** Ways in which a rotor would be damaged. They are reported whether or not a goal limits them. */
import { rounded } from '../errors.js';
import { sleeveLayers } from '../machine/geometry.js';
import { largest } from '../math/numbers.js';
import type { Result } from './types.js';

type Solved = Omit<Result, 'warnings'>;

function* demagnetisation({ demagnetisationMarginT: margin, operatingPoints, machine }: Solved): Generator<string> {
  if (margin === undefined || margin >= 0) return;
  const index = operatingPoints.findIndex((point) => point.demagnetisationMarginT === margin);
  const { peakTemperatureC } = operatingPoints[index];
  const state =
    peakTemperatureC === undefined
      ? `the magnets at ${machine.magnet.temperatureC ?? 20} °C`
      : `the hottest piece at ${rounded(peakTemperatureC, 3)} °C`;
  const isAtRiskWhenCold = (machine.magnet.coercivityPercentPerK ?? 0) > 0;
  yield (
    `The magnets demagnetise: the margin to the knee is ${rounded(margin, 3)} T at operatingPoints[${index}], with ${state}. ` +
    `They would lose remanence for good. Use a grade of higher coercivity, thicker magnets${isAtRiskWhenCold ? '' : ', better cooling'} or less current.`
  );
}

function* liftOff({ machine: { retention }, operatingPoints, liftOffRpm, coldLiftOffRpm }: Solved): Generator<string> {
  if (!retention || liftOffRpm === undefined || coldLiftOffRpm === undefined) return;
  const overspeedRpm = retention.overspeed * largest(operatingPoints.map((point) => point.speedRpm));
  const [speed, temperatureC] =
    coldLiftOffRpm < liftOffRpm ? [coldLiftOffRpm, 20] : [liftOffRpm, retention.temperatureC];
  if (speed > 0 && speed >= overspeedRpm) return;
  const what =
    speed === 0
      ? `The sleeve is loose at ${temperatureC} °C, so the magnets lift off the core as soon as the rotor turns.`
      : `The magnets lift off the core at ${rounded(speed)} rpm and ${temperatureC} °C, below the overspeed of ${rounded(overspeedRpm)} rpm.`;
  yield `${what} Raise machine.retention.interferenceMm, or use a thicker sleeve.`;
}

function* overstress({ machine, sleeveHoopStressMPa: hot, coldSleeveHoopStressMPa: cold }: Solved): Generator<string> {
  if (!hot || !cold) return;
  const layers = sleeveLayers(machine);
  for (const [i, { strengthMPa = Infinity, material }] of layers.entries()) {
    const [stress, temperatureC] = cold[i] > hot[i] ? [cold[i], 20] : [hot[i], machine.retention?.temperatureC];
    if (stress <= strengthMPa) continue;
    yield (
      `The hoop stress in machine.sleeve${layers.length > 1 ? `[${i}]` : ''} reaches ${rounded(stress)} MPa at the overspeed and ${temperatureC} °C, ` +
      `past ${material ? `the strength of ${material}` : 'its strength'}, ${strengthMPa} MPa. Use a stronger material, or less interference.`
    );
  }
}

/** It reads no other warning, so a search's lazy result gives these without solving the design again. */
export function survivalWarnings(result: Solved): string[] {
  return [...demagnetisation(result), ...liftOff(result), ...overstress(result)];
}

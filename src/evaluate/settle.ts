/** Finds the field and the currents that agree with each other at one operating point. */
import { InputError } from '../errors.js';
import type { Bias } from '../field/source.js';
import { workingRemanence } from '../machine/materials.js';
import type { Machine } from '../machine/types.js';
import { ladderOf } from '../supply/bias-walk.js';
import { betterBias, firstBias, NO_BIAS } from '../supply/bias.js';
import type { Feed } from '../supply/feed.js';
import { BeyondInverter, checkCurrent } from '../supply/inverter.js';
import { feedSupply } from '../supply/stepped-feed.js';
import { controlTorque } from '../supply/torque-control.js';
import type { OperatingPoint } from '../supply/types.js';
import type { Assembly } from './assembly.js';
import { linesOf, PointField } from './point-field.js';

interface Settled {
  readonly field: PointField;
  readonly feed: Feed;
}

/** Whether the rotor's steel gives it reluctance torque. */
export const isSalient = (machine: Machine): boolean => (machine.buried ?? machine.inset) !== undefined;

/** A field that saturates is solved again if the supply's current turns out to lie far from its bias. */
function asStated(assembly: Assembly, point: OperatingPoint): Settled {
  const { winding, machine } = assembly;
  const { saturation } = assembly.field;
  const lines = linesOf(assembly, point);
  let bias = saturation ? firstBias(point, lines, winding, saturation) : NO_BIAS;
  if (saturation && point.ladderCoarseness && isSalient(machine) && !point.rectifier)
    bias = ladderOf(saturation, point.ladderCoarseness).nearest(bias.current);
  for (let attempt = 1; ; attempt++) {
    const field = new PointField(assembly, lines, point.speedRpm, bias);
    const feed = feedSupply(point, lines, winding, field);
    const better = saturation && betterBias(point, { bias, feed, lines, attempt }, saturation);
    if (!better) return { field, feed };
    bias = better;
  }
}

function forTorque(assembly: Assembly, point: OperatingPoint, torqueNm: number): Settled {
  const { winding, machine } = assembly;
  if (!isSalient(machine) && workingRemanence(machine.magnet) === 0)
    throw new InputError('torqueNm needs magnets with remanence, or a salient rotor. Give a current instead.');
  const lines = linesOf(assembly, point);
  return controlTorque({
    point: { ...point, torqueNm },
    lines,
    winding,
    saturation: assembly.field.saturation,
    fieldAbout: (bias: Bias) => new PointField(assembly, lines, point.speedRpm, bias),
  });
}

function withinCurrentLimit({ inverter }: OperatingPoint, settled: Settled): Settled {
  if (inverter) checkCurrent(inverter, settled.feed.currentPeakA);
  return settled;
}

export function settle(assembly: Assembly, point: OperatingPoint): Settled {
  const { torqueNm, currentAngleDeg } = point;
  // With a fixed DC link, six steps leave only the voltage's angle to find.
  if (point.sixStep?.dcLinkV !== undefined) return asStated(assembly, point);
  if (torqueNm !== undefined && (currentAngleDeg === 'least-current' || isSalient(assembly.machine)))
    return withinCurrentLimit(point, forTorque(assembly, point, torqueNm));
  try {
    return withinCurrentLimit(point, asStated(assembly, point));
  } catch (error) {
    // A round rotor leaves the q axis only when its inverter makes it.
    if (!(error instanceof BeyondInverter) || torqueNm === undefined || currentAngleDeg !== undefined) throw error;
    return forTorque(assembly, point, torqueNm);
  }
}

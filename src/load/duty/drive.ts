/** A row's speed and current, brought into the model's forward rotation. Problems are to follow the file's name. */
import { InputError } from '../../errors.js';
import { RADIANS_PER_DEGREE } from '../../math/constants.js';
import type { OperatingPointInput } from '../../supply/types.js';

/** One row's numbers, signed as they were saved. */
export interface Drive {
  readonly speedRpm: number;
  readonly current?: number;
  readonly torqueNm?: number;
  readonly currentAngleDeg?: number;
  readonly id?: number;
  readonly iq?: number;
}

export interface Convention {
  readonly currentField: 'currentPeakA' | 'currentRmsA';
  /** Whether the column of current has negative values, and so carries the torque's sign. */
  readonly signed: boolean;
}

const motors = (angleDeg: number): boolean => Math.cos(angleDeg * RADIANS_PER_DEGREE) > 1e-9;

/** Reverse rotation is the mirror image of forward rotation, in which torque changes its sign too. */
export function forwardPoint(drive: Drive, { currentField, signed }: Convention, line: number): OperatingPointInput {
  const { current, id, iq, currentAngleDeg: angle } = drive;
  const speedRpm = Math.abs(drive.speedRpm);
  const forward = (value: number): number => (drive.speedRpm < 0 ? 0 - value : value);
  if (id !== undefined && iq !== undefined) {
    const currentAngleDeg = Math.atan2(0 - id, forward(iq) + 0) / RADIANS_PER_DEGREE;
    return { speedRpm, [currentField]: Math.hypot(id, iq), currentAngleDeg };
  }
  const torqueNm = drive.torqueNm === undefined ? undefined : forward(drive.torqueNm);
  if (current !== undefined && current < 0 && angle && torqueNm === undefined) {
    throw new InputError(
      `line ${line} has a negative current at ${angle}°, which may weaken or strengthen the field. ` +
        'Give its size, and an angle near 180 to generate.',
    );
  }
  const generates = (torqueNm ?? (signed ? forward(current ?? 0) : 0)) < 0;
  // 180° − γ weakens the field as much as γ does, with the opposite torque.
  const currentAngleDeg = generates && motors(angle ?? 0) ? 180 - (angle ?? 0) : angle;
  const angled = currentAngleDeg === undefined ? {} : { currentAngleDeg };
  if (current !== undefined) return { speedRpm, [currentField]: Math.abs(current), ...angled };
  if (torqueNm === undefined) return { speedRpm, ...angled };
  return { speedRpm, torqueNm, ...(angle === undefined ? {} : angled) };
}

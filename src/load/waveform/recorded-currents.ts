/** A recording as a point's fundamental and harmonics. Every problem's and note's text is to follow the file's name. */
import { rounded } from '../../errors.js';
import type { RecordedCurrents } from '../../supply/types.js';
import { analyseWaveform, type WaveformCurrents, type WaveformPoint } from './analyse.js';
import { readWaveform } from './read-waveform.js';

/** Drives seldom strengthen the field. An angle that does so by more than this hints at another time 0. */
const STRENGTHENING_DEG = 15;

export function recordedCurrents(path: string, recorded: RecordedCurrents, point: WaveformPoint): WaveformCurrents {
  const { waveform, isTriggered, notes } = readWaveform(path, recorded, point);
  const currents = analyseWaveform(waveform, point, recorded.currentAngleDeg);
  const angleDeg = currents.currentAngleDeg;
  const strengthens = angleDeg < -STRENGTHENING_DEG && angleDeg > STRENGTHENING_DEG - 180;
  if (recorded.currentAngleDeg === undefined && (isTriggered || strengthens)) {
    const doubt = isTriggered ? "A recording's time 0 is usually its trigger." : 'That angle strengthens the field.';
    notes.push(
      `implies a current angle of ${rounded(Math.round(10 * angleDeg) / 10)}°, because time 0 is taken as the peak of phase A's back-EMF. ` +
        `${doubt} Give the true angle as currentWaveform: { file, currentAngleDeg }.`,
    );
  }
  return { ...currents, notes: [...currents.notes, ...notes] };
}

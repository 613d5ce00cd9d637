/** The point of Motor-CAD's electromagnetic calculation. Its currents are the lines', and ours are a phase's. */
import type { WindingInput } from '../../machine/types.js';
import type { OperatingPointInput } from '../../supply/types.js';
import type { MotFile } from './mot-file.js';

export function operatingPointOf(file: MotFile, winding: WindingInput, notes: string[]): OperatingPointInput {
  const [magnetics, general] = [file.section('Magnetics'), file.section('Miscellaneous')];
  const speedRpm = general.positive(general.firstOf('ShaftSpeed', 'Shaft_Speed'));
  // Six phases are two sets of three.
  const ring = winding.phases === 5 ? 5 : 3;
  const lineOverPhase = winding.connection === 'delta' ? 2 * Math.sin(Math.PI / ring) : 1;
  if (winding.connection === 'delta')
    notes.push("The winding is a delta. The file gives the line's current, and the study the phase's.");
  // CurrentDefinition is 0 for a peak value. Motor-CAD works out the rms value from any other definition.
  const isPeak = magnetics.number('CurrentDefinition', 0) === 0;
  const key = isPeak ? 'PeakCurrent' : 'RMSCurrent';
  const current = magnetics.checked(key, undefined, (amperes) => amperes >= 0, 'at least 0') / lineOverPhase;
  for (const drive of ['BPMDriveMode', 'DriveType_BPM']) {
    const code = magnetics.number(drive, 0);
    if (code !== 0) notes.push(`${drive} is ${code}, not an ideal sine drive. Its waveform is left out.`);
  }
  const bus = magnetics.optional('DCBusVoltage');
  notes.push(
    "ASSUMED: sinusoidal current. A drive's ripple can add much loss: give the point an inverter" +
      (bus ? `, with the file's DCBusVoltage of ${bus} V.` : '.'),
  );
  return {
    speedRpm,
    ...(isPeak ? { currentPeakA: current } : { currentRmsA: current }),
    currentAngleDeg: magnetics.number('PhaseAdvance', 0),
  };
}

/** Turns sampled phase currents into a fundamental and harmonics. Problems and notes are to follow the record's name. */
import { InputError, rounded } from '../../errors.js';
import { abs, arg, type Complex, conj, mul, polar, total } from '../../math/complex.js';
import { RADIANS_PER_DEGREE, TWO_PI } from '../../math/constants.js';
import { largest, range, sum } from '../../math/numbers.js';
import { sequenceName } from '../../supply/harmonics.js';
import type { Harmonic } from '../../supply/types.js';
import { fitPeriods, type Periods, type Plane } from './periods.js';
import { type MeasuredLine, noiseFloor, thinLines } from './thin-spectrum.js';

export interface Waveform {
  /** Rising. Time 0 is the peak of phase A's back-EMF, unless the current angle is given. */
  readonly timeS: Float64Array;
  /** One list of samples for each phase. */
  readonly currentsA: readonly Float64Array[];
}

export interface WaveformPoint {
  readonly speedRpm: number;
  readonly polePairs: number;
  /** Electrical angle by which each phase's back-EMF lags phase A's. */
  readonly phaseLags: readonly number[];
}

export interface WaveformCurrents {
  readonly currentPeakA: number;
  readonly currentAngleDeg: number;
  /** By `order`, so that they follow a change of speed. */
  readonly harmonics: Harmonic[];
  readonly notes: string[];
}

/** Shares of the largest current: what resampling and rounding leave, what is worth a note, what hints at a fault. */
const SHARE = { resolution: 2e-5, noted: 1e-3, suspect: 0.2 };
/** Noise need not be white, so it has a floor for each band. A band is far wider than a cluster of PWM sidebands. */
const NOISE_BAND = { orders: 256, leastBins: 1024 };
const MOST_CURRENT_A = 1e6;

/** Five phases have a second plane. So have two three-phase sets, if they lie 30° apart. */
function sequencesOf(lags: readonly number[]): number[] {
  if (lags.length === 5) return [1, 2];
  return lags.length === 6 && abs(total(lags.map((lag) => polar(1, 6 * lag)))) < 1e-6 ? [1, 5] : [1];
}

function planeOf({ timeS, currentsA }: Waveform, lags: readonly number[], sequence: number): Plane {
  const re = new Float64Array(timeS.length);
  const im = new Float64Array(timeS.length);
  currentsA.forEach((current, m) => {
    const axis = polar(2 / lags.length, sequence * lags[m]);
    current.forEach((value, i) => {
      re[i] += value * axis.re;
      im[i] += value * axis.im;
    });
  });
  return { re, im, sequence };
}

/** The RMS of the part of a phase's current that lies in none of the planes. */
function rmsOutside({ timeS, currentsA }: Waveform, planes: readonly Plane[]): number {
  const meanSquare = (values: Float64Array): number => sum(values.map((value) => value ** 2)) / timeS.length;
  const inside = sum(planes.map(({ re, im }) => meanSquare(re) + meanSquare(im))) / 2;
  return Math.sqrt(Math.max(sum(currentsA.map(meanSquare)) / currentsA.length - inside, 0));
}

/** The bins that stand clear of the noise, and Σ amplitude² of the others. */
function clearBins(
  amplitude: (bin: number) => Complex,
  { count, stretch }: Periods,
  leastA: number,
): { bins: number[]; noisePower: number } {
  const width = Math.min(Math.max(NOISE_BAND.orders * count, NOISE_BAND.leastBins), stretch.nyquist);
  const bands = Math.max(Math.floor(stretch.highest / width), 1);
  const bins: number[] = [];
  let noisePower = 0;
  for (const band of range(bands)) {
    const [from, to] = [band, band + 1].map((edge) => Math.round((edge * stretch.highest) / bands));
    const inBand = range(to - from).flatMap((i) => [from + i + 1, -from - i - 1]);
    const peaks = inBand.map((bin) => abs(amplitude(bin)));
    const floor = Math.max(noiseFloor(peaks, 2 * stretch.highest), leastA);
    peaks.forEach((peakA, i) => (peakA > floor ? bins.push(inBand[i]) : (noisePower += peakA ** 2)));
  }
  return { bins, noisePower };
}

/** With `currentAngleDeg`, the record is shifted in time so that its fundamental has that angle. */
export function analyseWaveform(
  waveform: Waveform,
  { speedRpm, polePairs, phaseLags }: WaveformPoint,
  currentAngleDeg?: number,
): WaveformCurrents {
  const { timeS, currentsA } = waveform;
  if (speedRpm === 0)
    throw new InputError('needs a turning machine, but speedRpm is 0. Raise it, or give harmonics by frequencyHz.');
  const largestA = largest(currentsA.map((current) => largest(current.map(Math.abs))));
  if (largestA > MOST_CURRENT_A) {
    throw new InputError(
      `holds a current of ${rounded(largestA)} A, beyond the limit of ${MOST_CURRENT_A} A. If that marks an overload, record again with a wider range.`,
    );
  }
  const electricalHz = (speedRpm * polePairs) / 60;
  const planes = sequencesOf(phaseLags).map((sequence) => planeOf(waveform, phaseLags, sequence));
  const periods = fitPeriods(timeS, planes, electricalHz, polePairs);
  const { count, frequencyHz, stretch } = periods;
  const spectra = periods.spectra.map((spectrum) => stretch.withoutJump(spectrum));

  const startTurns =
    currentAngleDeg === undefined ? undefined : arg(spectra[0].amplitude(count)) / TWO_PI - currentAngleDeg / 360;
  const lineAt = (plane: number, bin: number): MeasuredLine => {
    const turnsAtStart = startTurns === undefined ? (bin / count) * frequencyHz * timeS[0] : (bin / count) * startTurns;
    const atZero = mul(spectra[plane].amplitude(bin), polar(1, -TWO_PI * (turnsAtStart % 1)));
    return {
      order: Math.abs(bin) / count,
      sequence: Math.sign(bin) * planes[plane].sequence,
      peakA: abs(atZero),
      phaseDeg: arg(bin > 0 ? atZero : conj(atZero)) / RADIANS_PER_DEGREE,
    };
  };
  const fundamental = lineAt(0, count);
  const clear = spectra.map(({ amplitude }) => clearBins(amplitude, periods, SHARE.resolution * largestA));
  const { lines, lumped } = thinLines(
    clear.flatMap(({ bins }, plane) =>
      bins.filter((bin) => plane > 0 || bin !== count).map((bin) => lineAt(plane, bin)),
    ),
  );

  const amperes = (value: number): string => `${rounded(value, 2)} A`;
  const offsetA = Math.hypot(...spectra.map(({ amplitude }) => abs(amplitude(0))));
  const noiseA = Math.sqrt(sum(clear.map(({ noisePower }) => noisePower)) / 2);
  const outside =
    planes.length === 1 && phaseLags.length === 6 ? 'zero sequence and imbalance of the sets' : 'zero sequence';
  const dropped = Object.entries({
    [`RMS of ${outside}`]: rmsOutside(waveform, planes),
    'of offset': offsetA,
    'RMS of noise': noiseA,
  })
    .filter(([, value]) => value > SHARE.noted * largestA)
    .map(([what, value]) => `${amperes(value)} ${what}`);
  const notes = [
    `gives ${rounded(fundamental.peakA)} A peak at ${rounded(Math.round(10 * fundamental.phaseDeg) / 10)}° and ${lines.length} harmonics, ` +
      `from ${count} whole period${count > 1 ? 's' : ''}.` +
      (lumped > 0 ? ` Its ${lumped} weakest lines were lumped, keeping their power.` : '') +
      (dropped.length > 0 ? ` Dropped: ${dropped.join(', ')}.` : ''),
  ];
  if (frequencyHz !== electricalHz) {
    notes.push(
      `runs at ${rounded(frequencyHz, 6)} Hz, and was scaled to the ${rounded(electricalHz, 6)} Hz of speedRpm.` +
        (startTurns === undefined ? ' Its current angle is sound only if time 0 lies in or near the record.' : ''),
    );
  }
  const backwardA = lineAt(0, -count).peakA;
  if (backwardA > SHARE.suspect * largestA)
    notes.push(
      `is unbalanced, with ${amperes(backwardA)} of negative sequence. Check each probe's scale and direction.`,
    );
  if (spectra[0].jump > SHARE.suspect * largestA)
    notes.push(
      `ends ${amperes(spectra[0].jump)} from where it starts. If it holds a transient, keep only the steady part.`,
    );
  return {
    currentPeakA: fundamental.peakA,
    currentAngleDeg: currentAngleDeg ?? fundamental.phaseDeg,
    harmonics: lines.map((line) => ({ ...line, sequence: sequenceName(line.sequence) })),
    notes,
  };
}

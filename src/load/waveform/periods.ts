/** Fits whole electrical periods to a record of currents. Every problem's text is to follow the record's name. */
import { InputError, rounded } from '../../errors.js';
import { abs, type Complex, div, sub } from '../../math/complex.js';
import { largest } from '../../math/numbers.js';
import { type Signal, Stretch } from './record-spectrum.js';

/** The space vector of one sequence. The opposite sequence turns backwards in it. */
export interface Plane extends Signal {
  readonly sequence: number;
}

export interface Periods {
  readonly count: number;
  readonly frequencyHz: number;
  readonly stretch: Stretch;
  /** One for each plane. */
  readonly spectra: readonly ((bin: number) => Complex)[];
}

const LEAST_SAMPLES_PER_PERIOD = 8;
/** In periods. */
const LONGEST_STEP = 0.25;
const SPEED_TOLERANCE = 0.02;
/** A fundamental that slips by more turns than this over the record is followed at its own frequency. */
const NOTICEABLE_SLIP = 0.003;
/** Near no load, ripple above this order may outgrow the fundamental, by up to this ratio. */
const RIPPLE = { leastOrder: 4.5, mostRatio: 20 };

function wholePeriods(timeS: Float64Array, planes: readonly Plane[], frequencyHz: number): Periods {
  const steps = timeS.subarray(1).map((time, i) => time - timeS[i]);
  const spanS = timeS[steps.length] - timeS[0];
  const meanStep = steps.length > 0 ? spanS / steps.length : 0;
  // The last sample stands for one more step, and rounded times may fall a little short of that.
  const lastStep = Math.max(meanStep, steps.at(-1) ?? 0);
  const count = Math.floor((spanS + 1.1 * lastStep) * frequencyHz);
  const period = `a period at this speedRpm is ${rounded(1 / frequencyHz)} s`;
  if (count < 1) {
    throw new InputError(
      `lasts ${rounded(spanS + meanStep)} s, but ${period}. Record at least one period, or correct speedRpm or the unit of time.`,
    );
  }
  const inside = timeS.filter((time) => (time - timeS[0]) * frequencyHz < count).length;
  if (inside < LEAST_SAMPLES_PER_PERIOD * count || largest(steps.subarray(0, inside)) * frequencyHz > LONGEST_STEP) {
    throw new InputError(
      `has time steps of up to ${rounded(largest(steps))} s, but ${period}, and needs ${LEAST_SAMPLES_PER_PERIOD} samples with no long gap. ` +
        'If time is not in seconds, head it as in "Time (ms)". Otherwise correct speedRpm, or sample faster.',
    );
  }
  const stretch = new Stretch(timeS, count / frequencyHz, planes[0].re);
  return { count, frequencyHz, stretch, spectra: planes.map((plane) => stretch.transform(plane)) };
}

/**
 * How far a tone lies from its strongest bin. A tone δ away gives the bin d further on δ/(δ − d) times as much. A line
 * of its own in one neighbour would pass for that, so the smaller answer counts. Bin 0 holds the offset.
 */
function slipFrom(amplitude: (bin: number) => Complex, bin: number): number {
  const slips = [1, -1]
    .filter((side) => bin + side !== 0)
    .map((side) => side * div(amplitude(bin + side), sub(amplitude(bin + side), amplitude(bin))).re);
  return slips.reduce((a, b) => (Math.abs(a) < Math.abs(b) ? a : b));
}

/** The frequency of the record's fundamental, as a multiple of the one that was assumed. */
function fundamentalOrder({ count, frequencyHz, stretch, spectra }: Periods, polePairs: number): number {
  let top = { plane: 0, bin: count, peakA: 0 };
  spectra.forEach((amplitude, plane) => {
    for (let bin = -stretch.highest; bin <= stretch.highest; bin++) {
      const peakA = bin === 0 ? 0 : abs(amplitude(bin));
      if (peakA > top.peakA) top = { plane, bin, peakA };
    }
  });
  if (top.peakA <= 1e-9 * abs(spectra[0](0))) {
    if (abs(spectra[0](0)) === 0) return 1;
    throw new InputError('holds constant currents. Check that its columns are the phase currents.');
  }
  const [forward, backward] = [abs(spectra[0](count)), abs(spectra[0](-count))];
  const isRipple = Math.abs(top.bin) > RIPPLE.leastOrder * count;
  if (isRipple && Math.max(forward, backward) * RIPPLE.mostRatio > top.peakA) {
    // The skirt of a line far above would be as high in the bins around.
    const around = abs(spectra[0](2 * count)) + abs(spectra[0](-2 * count));
    if (Math.max(forward, backward) > 2 * around) top = { ...top, plane: 0, bin: forward > backward ? count : -count };
  }

  const order = (top.bin + slipFrom(spectra[top.plane], top.bin)) / count;
  if (!(Math.abs(Math.abs(order) - 1) <= SPEED_TOLERANCE)) {
    const foundHz = Math.abs(order) * frequencyHz;
    throw new InputError(
      `has its fundamental near ${rounded(foundHz, 3)} Hz, as at ${rounded((60 * foundHz) / polePairs, 3)} rpm, but speedRpm ` +
        `and machine.poles give ${rounded(frequencyHz)} Hz. Correct speedRpm, machine.poles or the unit of time.`,
    );
  }
  if (order < 0 || top.plane > 0) {
    throw new InputError(
      `has its phases in ${top.plane > 0 ? 'the wrong' : 'reversed'} order: phase B must lag phase A, and so on. ` +
        'Two of them may be swapped. List their headings in the right order, as currentWaveform: { file, columns }.',
    );
  }
  return order;
}

/** Whole periods of the point's frequency, or of the record's own if the two differ slightly. */
export function fitPeriods(
  timeS: Float64Array,
  planes: readonly Plane[],
  electricalHz: number,
  polePairs: number,
): Periods {
  const nominal = wholePeriods(timeS, planes, electricalHz);
  const order = fundamentalOrder(nominal, polePairs);
  // One period cannot tell a slip from a second harmonic.
  const slips = nominal.count > 1 && Math.abs(order - 1) * nominal.count > NOTICEABLE_SLIP;
  return slips ? wholePeriods(timeS, planes, order * electricalHz) : nominal;
}

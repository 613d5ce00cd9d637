/** The Fourier series of a sampled complex signal over one stretch of time. */
import FFT from 'fft.js';
import { abs, type Complex, complex, div, mul, scale, sub } from '../../math/complex.js';
import { median, range, sinc } from '../../math/numbers.js';

export interface Signal {
  readonly re: Float64Array;
  readonly im: Float64Array;
}

/** Samples this close to an even grid, as a share of the step, differ from it only by the rounding of their times. */
const EVEN_WITHIN = 0.05;
/** Points of the even grid. Images of the straight lines fold back on it, and fall with the square of its fineness. */
const GRID = { least: 2 ** 16, most: 2 ** 21, perSample: 8 };
/** Straight lines between corners hold harmonics beyond half the sampling rate. */
const CORNER_BANDWIDTH = 4;

/** Lagrange's polynomial through the samples with these indices. */
function polynomialAt(x: number, places: Float64Array, values: Float64Array, indices: readonly number[]): number {
  let result = 0;
  for (const i of indices) {
    let term = values[i];
    for (const j of indices) if (j !== i) term *= (x - places[j]) / (places[i] - places[j]);
    result += term;
  }
  return result;
}

/** Whether a cubic predicts a sample from its neighbours far better than a line. At switching corners it does not. */
function isSmooth(places: Float64Array, values: Float64Array): boolean {
  let cubic = 0;
  let straight = 0;
  for (let i = 2; i < places.length - 2; i++) {
    cubic += (polynomialAt(places[i], places, values, [i - 2, i - 1, i + 1, i + 2]) - values[i]) ** 2;
    straight += (polynomialAt(places[i], places, values, [i - 1, i + 1]) - values[i]) ** 2;
  }
  return cubic < straight / 4;
}

/** Bin k turns k times in the stretch, which starts at the first sample. Negative bins turn backwards. */
export class Stretch {
  /** The bin at half the mean sampling rate. */
  readonly nyquist: number;
  /** The highest bin that the samples determine. */
  readonly highest: number;
  readonly sampleCount: number;
  /** The samples' places from 0, and then 1, where the first sample comes round again. */
  private readonly places: Float64Array;
  /** 0 if the steps are uneven. */
  private readonly evenStep: number;
  private readonly isCubic: boolean;
  private readonly fft: FFT;

  /** `guide` is a typical signal, which decides how uneven samples are joined. */
  constructor(timeS: Float64Array, durationS: number, guide: Float64Array) {
    const given = timeS.map((time) => (time - timeS[0]) / durationS);
    const step = given[given.length - 1] / (given.length - 1);
    const isEven = given.every((place, i) => Math.abs(place - i * step) <= EVEN_WITHIN * step);
    const inside = (isEven ? given.map((_, i) => i * step) : given).filter((place) => place < 1 - 0.01 * step);
    this.sampleCount = inside.length;
    this.places = new Float64Array(inside.length + 1).fill(1);
    this.places.set(inside);
    this.evenStep = isEven ? step : 0;
    this.isCubic = !isEven && isSmooth(inside, guide);
    const wanted = 2 ** Math.ceil(Math.log2(GRID.perSample * inside.length * (isEven ? 1 : CORNER_BANDWIDTH)));
    this.fft = new FFT(Math.min(Math.max(wanted, GRID.least), GRID.most));
    this.nyquist = (inside.length - 1) >> 1;
    this.highest = Math.min(this.nyquist * (isEven || this.isCubic ? 1 : CORNER_BANDWIDTH), this.fft.size / 4);
  }

  private resample(samples: Float64Array, grid: Float64Array, offset: number): void {
    const { places, sampleCount: count } = this;
    const values = places.map((_, i) => samples[i % count]);
    for (let n = 0, i = 0; n < this.fft.size; n++) {
      const x = n / this.fft.size;
      while (places[i + 1] <= x) i++;
      const from = Math.min(Math.max(i - 1, 0), count - 3);
      grid[2 * n + offset] = this.isCubic
        ? polynomialAt(x, places, values, [from, from + 1, from + 2, from + 3])
        : values[i] + ((values[i + 1] - values[i]) * (x - places[i])) / (places[i + 1] - places[i]);
    }
  }

  /** The signal's amplitude in each bin. */
  transform({ re, im }: Signal): (bin: number) => Complex {
    const { size } = this.fft;
    const grid = new Float64Array(2 * size);
    const sums = new Float64Array(2 * size);
    this.resample(re, grid, 0);
    this.resample(im, grid, 1);
    this.fft.transform(sums, grid);
    return (bin) => {
      const at = 2 * (bin < 0 ? bin + size : bin);
      // Joining even samples by straight lines weakens each frequency by exactly this much.
      const droop = sinc(Math.PI * bin * this.evenStep) ** 2;
      return scale(complex(sums[at], sums[at + 1]), 1 / (size * droop));
    };
  }

  /**
   * Ripple that does not repeat leaves a jump where the stretch wraps round. Its 1/k tail would add the same loss in
   * every bin, so it is taken out. The jump is the median, over the bins, of the ratio to a unit sawtooth, which a few
   * true lines cannot move. Well below the ripple there is no such tail, so the correction starts at the bin that
   * leaves the sparsest spectrum.
   */
  withoutJump(amplitude: (bin: number) => Complex): { amplitude: (bin: number) => Complex; jump: number } {
    const sawtooth = this.transform({ re: this.places, im: new Float64Array(this.places.length) });
    const probes = Math.min(this.nyquist, this.highest, 2000);
    const stride = Math.min(this.nyquist, this.highest) / probes;
    const bins = range(probes).map((i) => Math.round((i + 1) * stride));
    const ratios = bins.flatMap((bin) => [bin, -bin]).map((bin) => div(amplitude(bin), sawtooth(bin)));
    const jump = complex(median(ratios.map((ratio) => ratio.re)), median(ratios.map((ratio) => ratio.im)));
    const corrected = (bin: number): Complex => sub(amplitude(bin), mul(jump, sawtooth(bin)));

    let best = { from: this.highest + 1, gain: 0 };
    for (let bin = this.highest, gain = 0; bin > 0; bin--) {
      gain += abs(amplitude(bin)) + abs(amplitude(-bin)) - abs(corrected(bin)) - abs(corrected(-bin));
      if (gain > best.gain) best = { from: bin, gain };
    }
    return { amplitude: (bin) => (Math.abs(bin) < best.from ? amplitude(bin) : corrected(bin)), jump: abs(jump) };
  }
}

/** The amplitudes of a field's waves under given currents, with the slots' echoes of the rotor's eddy currents. */
import { add, type Complex, complex, conj, mul, scale, sub } from '../../math/complex.js';
import { addTo } from './linearised.js';
import type { LineFeed, PatternWaves } from './pattern-waves.js';
import { addEchoes, echoesOf } from './slot-scattering.js';

/** Complex, for each wave. */
export interface Amplitudes {
  readonly amplitudes: Float64Array;
  /** j times each amplitude's change as the rotor turns at constant current. */
  readonly slopes: Float64Array;
}

export class WaveAmplitudes {
  /** For each wave, what the eddy currents add to its impedance. */
  readonly changes: Float64Array;
  private readonly echoes: readonly (Float64Array | undefined)[];

  /** `remanence` is the change from the one that was solved. */
  constructor(
    private readonly waves: PatternWaves,
    impedances: Float64Array,
    private readonly remanence: number,
  ) {
    const changes = (this.changes = impedances.slice());
    for (let wave = 0; wave < waves.idleImpedances.length; wave++) changes[2 * wave] -= waves.idleImpedances[wave];
    this.echoes = waves.input.plan.blocks.map((block, i) => echoesOf(block, waves.couplings[i], changes));
  }

  private scatter(amplitudes: Float64Array): void {
    const { blocks } = this.waves.input.plan;
    this.echoes.forEach((echoes, i) => echoes && addEchoes(blocks[i], echoes, amplitudes));
  }

  /** Of the fundamental's own field. */
  main(): Float64Array {
    const amplitudes = new Float64Array(this.changes.length);
    for (const { wave, amplitude, perTesla } of this.waves.mainFeeds)
      addTo(amplitudes, wave, add(amplitude, scale(perTesla, this.remanence)));
    this.scatter(amplitudes);
    return amplitudes;
  }

  /** For each line: Σ conj(incident)·change·amplitude over its waves, under a unit of its drive. */
  reactions(): Complex[] {
    const { changes } = this;
    const { blocks } = this.waves.input.plan;
    const amplitudes = new Float64Array(changes.length);
    const write = (feeds: readonly LineFeed[], factor: number): void => {
      for (const { wave, amplitude } of feeds) {
        amplitudes[2 * wave] = factor * (amplitudes[2 * wave] + amplitude.re);
        amplitudes[2 * wave + 1] = factor * (amplitudes[2 * wave + 1] + amplitude.im);
      }
    };
    return this.waves.byLine.map(({ feeds, blocks: touched }) => {
      write(feeds, 1);
      for (const block of touched) if (this.echoes[block]) addEchoes(blocks[block], this.echoes[block], amplitudes);
      let re = 0;
      let im = 0;
      for (const { wave, reversed, amplitude } of feeds) {
        const inPhase = amplitude.re * amplitudes[2 * wave] + amplitude.im * amplitudes[2 * wave + 1];
        const inQuadrature = amplitude.re * amplitudes[2 * wave + 1] - amplitude.im * amplitudes[2 * wave];
        re += changes[2 * wave] * inPhase - changes[2 * wave + 1] * inQuadrature;
        im += (reversed ? -1 : 1) * (changes[2 * wave + 1] * inPhase + changes[2 * wave] * inQuadrature);
      }
      write(feeds, 0);
      for (const block of touched)
        for (const wave of blocks[block].waves) amplitudes[2 * wave] = amplitudes[2 * wave + 1] = 0;
      return complex(re, im);
    });
  }

  /** `bias` is the drive that was solved, and `drives` holds each line's beyond it. */
  under(bias: Complex, drives: readonly Complex[]): Amplitudes {
    const { waves, polePairs } = this.waves.input.plan.spectrum;
    const amplitudes = new Float64Array(this.changes.length);
    // The echoes turn with the rotor too. What scatters like an amplitude is the change beyond that of a plain wave.
    const surplus = new Float64Array(this.changes.length);
    const turning = mul(bias, complex(0, polePairs));
    for (const { wave, cycles, amplitude, perTesla, perDrive, perMirroredDrive } of this.waves.mainFeeds) {
      const own = add(amplitude, scale(perTesla, this.remanence));
      addTo(amplitudes, wave, own);
      const ofCurrent = add(mul(perDrive, turning), mul(perMirroredDrive, conj(turning)));
      addTo(surplus, wave, sub(mul(own, complex(0, cycles + waves[wave].order)), ofCurrent));
    }
    for (const { wave, line, reversed, amplitude, order } of this.waves.lineFeeds) {
      const driveIm = reversed ? -drives[line].im : drives[line].im;
      const re = amplitude.re * drives[line].re - amplitude.im * driveIm;
      const im = amplitude.re * driveIm + amplitude.im * drives[line].re;
      amplitudes[2 * wave] += re;
      amplitudes[2 * wave + 1] += im;
      surplus[2 * wave] += (order - waves[wave].order) * im;
      surplus[2 * wave + 1] -= (order - waves[wave].order) * re;
    }
    this.scatter(amplitudes);
    this.scatter(surplus);
    for (let wave = 0, at = 0; wave < waves.length; wave++, at += 2) {
      const re = surplus[at];
      surplus[at] = waves[wave].order * amplitudes[at] - surplus[at + 1];
      surplus[at + 1] = waves[wave].order * amplitudes[at + 1] + re;
    }
    return { amplitudes, slopes: surplus };
  }
}

/**
 * The amplitudes of a field's waves under given currents, with the slots' echoes of the rotor's eddy currents.
 * kernel/amplitudes.ts solves them, and holds one solution at a time.
 */
import type { Complex } from '../../math/complex.js';
import { type Address, type Inputs, Kernel } from '../../math/wasm.js';
import type { Excitation } from '../source.js';
import bytes from './kernel-bytes.js';
import { entry } from './linearised.js';

interface Functions {
  solveEchoes(): Address;
  drives(): Address;
  exciteWaves(turningRe: number, turningIm: number): Address;
}

export interface ExcitedWaves extends Pick<Excitation, 'amplitudes' | 'torquesPerWatt'> {
  /** The eddy currents' torque, in units of π·length/μ₀. */
  readonly drag: number;
}

const kernel = new Kernel<Functions>(bytes);
/** The changes of impedance whose solution the kernel holds. */
let held: Float64Array | undefined;

export class WaveAmplitudes {
  private readonly reactions: Float64Array;

  /**
   * `changes` holds what the eddy currents add to each wave's impedance, and `remanenceChange` is from the solved
   * remanence. `arrays` are those of feed-arrays.ts.
   */
  constructor(
    private readonly arrays: Inputs,
    private readonly changes: Float64Array,
    private readonly remanenceChange: number,
  ) {
    this.reactions = kernel.view(this.solve(), 2 * Number(arrays.lineCount) + 2).slice();
  }

  private solve(): Address {
    kernel.reset();
    kernel.set(this.arrays);
    kernel.set({ changes: this.changes, remanenceChange: this.remanenceChange });
    held = this.changes;
    return kernel.call.solveEchoes();
  }

  /** Σ conj(incident)·change·amplitude over a line's waves, under a unit of its drive. */
  lineReaction(line: number): Complex {
    return entry(this.reactions, line);
  }

  /** The same for the fundamental's own field, as the fundamental's winding links it. */
  mainReaction(): Complex {
    return entry(this.reactions, this.reactions.length / 2 - 1);
  }

  /** `turning` is the solved drive's change as the rotor turns a radian, and `drives` holds each line's beyond that drive. */
  under(turning: Complex, drives: readonly Complex[]): ExcitedWaves {
    if (held !== this.changes) this.solve();
    const { call, reals } = kernel;
    for (let line = 0, at = call.drives() / 8; line < drives.length; line++, at += 2) {
      reals[at] = drives[line].re;
      reals[at + 1] = drives[line].im;
    }
    const count = this.changes.length / 2;
    const values = kernel.view(call.exciteWaves(turning.re, turning.im), 2 + 3 * count).slice();
    return {
      drag: values[0],
      amplitudes: values.subarray(2, 2 + 2 * count),
      torquesPerWatt: values.subarray(2 + 2 * count),
    };
  }
}

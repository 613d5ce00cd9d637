/**
 * The slots' field against a rotor of known impedances (the subdomain model of Nair 2017, section 2).
 * kernel/ solves it, and holds one solution at a time.
 */
import { abs, add, type Complex, complex, mul, scale, total, ZERO } from '../../math/complex.js';
import { MU0 } from '../../math/constants.js';
import { logThickness } from '../../math/log-radius.js';
import { type Address, Kernel } from '../../math/wasm.js';
import type { Excitation, GapWave, LoadedField } from '../source.js';
import bytes from './kernel-bytes.js';
import { forwardOrder, type WavePlan } from './wave-plan.js';

/** What the slots need to know of the machine, beyond the plan. */
export interface SlotSurroundings {
  readonly length: number;
  readonly bore: number;
  readonly toothWidth: number;
  /** Series turns in a coil side. */
  readonly turns: number;
  /**
   * Four numbers for each size of order: tanh and sech of the order times the gap's thickness in u, and the admittances
   * from the rotor's surface, outwards as the eddy-current code took it and inwards when idle.
   */
  readonly airGaps: Float64Array;
  /** The amplitude of A = a·sin(order·θ) that the magnets set up on a smooth bore. */
  magnetPotential(order: number): number;
}

/** See kernel/index.ts. */
interface Functions {
  solve(): Address;
  currents(): Address;
  excite(fundamental: number): Address;
  waveValues(): Address;
}

const kernel = new Kernel<Functions>(bytes);
/** The inputs of the solution that the kernel holds. */
let held: object | undefined;

export class SlotField implements LoadedField {
  readonly magnetLinkage: Complex;
  readonly saliency = ZERO;
  private readonly linkages: Float64Array;
  private readonly inputs: { airGaps: Float64Array; impedances: Float64Array; smoothPotentials: Float64Array };
  /** Turns a slot's mean potential into a phase's flux linkage. */
  private readonly perPhase: number;

  constructor(
    private readonly plan: WavePlan,
    private readonly machine: SlotSurroundings,
    impedances: Float64Array,
  ) {
    const { blocks, poleAngle, stator, spectrum } = plan;
    const smoothPotentials = new Float64Array(2 * blocks.length);
    blocks.forEach(({ magnetOrder }, block) => {
      if (magnetOrder === 0) return;
      const peak = machine.magnetPotential(magnetOrder);
      smoothPotentials[2 * block] = -peak * Math.sin(magnetOrder * poleAngle);
      smoothPotentials[2 * block + 1] = peak * Math.cos(magnetOrder * poleAngle);
    });
    this.inputs = { airGaps: machine.airGaps, impedances: impedances.slice(), smoothPotentials };
    this.linkages = kernel.view(this.solve(), 2 * spectrum.lines.length + 2).slice();
    this.perPhase = (machine.length * machine.turns * stator.winding.slots) / stator.winding.phases;
    this.magnetLinkage = this.linkage(spectrum.lines.length, this.perPhase);
  }

  private solve(): Address {
    kernel.reset();
    kernel.set(this.plan.arrays);
    kernel.set(this.inputs);
    held = this.inputs;
    return kernel.call.solve();
  }

  private linkage(index: number, factor: number): Complex {
    return complex(factor * this.linkages[2 * index], factor * this.linkages[2 * index + 1]);
  }

  inductance(line: number): Complex {
    return this.linkage(line, this.perPhase * MU0 * this.machine.turns);
  }

  excite(currents: readonly Complex[]): Excitation {
    if (held !== this.inputs) this.solve();
    const { spectrum, stator } = this.plan;
    const { length, turns, toothWidth } = this.machine;
    const { call, reals } = kernel;
    for (let line = 0, at = call.currents() / 8; line < currents.length; line++, at += 2) {
      reals[at] = MU0 * turns * currents[line].re;
      reals[at + 1] = MU0 * turns * currents[line].im;
    }
    const count = spectrum.waves.length;
    const values = kernel.view(call.excite(spectrum.polePairs), 2 + 3 * count).slice();
    const toothFlux = 2 * values[1] * Math.abs(Math.sin((Math.PI * spectrum.polePairs) / stator.winding.slots));
    return {
      amplitudes: values.subarray(2, 2 + 2 * count),
      torque: (Math.PI * length * values[0]) / MU0,
      torquesPerWatt: values.subarray(2 + 2 * count),
      toothFluxDensity: toothFlux / toothWidth,
    };
  }

  /** Inside a conducting sleeve, that sleeve's own currents are left out. */
  gapWaves(currents: readonly Complex[], radius: number): GapWave[] {
    this.solve();
    let at = kernel.call.waveValues() / 8;
    const next = (): Complex => complex(kernel.reals[at++], kernel.reals[at++]);
    const { smoothPotentials } = this.inputs;
    return this.plan.blocks.flatMap(({ feeds, waves, magnetOrder }, block) => {
      const current = total(feeds.map(({ line, amplitude }) => mul(amplitude, currents[line])));
      const smooth = complex(smoothPotentials[2 * block], smoothPotentials[2 * block + 1]);
      return waves.map((wave) => {
        const [impedance, , ofCurrent, ofMagnets] = [next(), next(), next(), next()];
        const field = add(ofMagnets, mul(ofCurrent, scale(current, MU0 * this.machine.turns)));
        const atBore = add(mul(impedance, field), wave.order === magnetOrder ? smooth : ZERO);
        const phase = wave.order * logThickness(radius, this.machine.bore);
        const potential = abs(add(scale(atBore, Math.cosh(phase)), scale(field, -Math.sinh(phase) / wave.order)));
        return { order: forwardOrder(wave), angularFrequency: Math.abs(wave.slip), potential };
      });
    });
  }
}

/** The slots' field against a rotor of known impedances (the subdomain model of Nair 2017, section 2). */
import { abs, abs2, add, type Complex, complex, conj, mul, scale, ZERO } from '../../math/complex.js';
import { sweep, symmetricAt } from '../../math/complex-matrix.js';
import { MU0, TWO_PI } from '../../math/constants.js';
import { logThickness } from '../../math/log-radius.js';
import type { Excitation, GapWave, LoadedField } from '../source.js';
import type { Block } from './choose-waves.js';
import { forwardOrder, type WavePlan } from './wave-plan.js';

/** What the slots need to know of the machine, beyond the plan. */
export interface SlotSurroundings {
  readonly length: number;
  readonly bore: number;
  readonly toothWidth: number;
  /** Series turns in a coil side. */
  readonly turns: number;
  /** For a positive order, the values that `AirGap` describes. */
  airGap(order: number): AirGap;
  /** The amplitude of A = a·sin(order·θ) that the magnets set up on a smooth bore. */
  magnetPotential(order: number): number;
}

export interface AirGap {
  /** Of the order times the gap's thickness in u. */
  readonly tanh: number;
  readonly sech: number;
  /** The admittances from the rotor's surface: outwards as the eddy-current code took it, and inwards when idle. */
  readonly outwards: number;
  readonly idle: number;
}

/** Complex numbers kept for each wave: A/H at the bore, its amplitude per H, and H per slot current and of the magnets. */
const [IMPEDANCE, AMPLITUDE, OF_CURRENT, OF_MAGNETS, STRIDE] = [0, 2, 4, 6, 8];

export class SlotField implements LoadedField {
  readonly magnetLinkage: Complex;
  private readonly inductances: Complex[];
  private readonly waveValues: Float64Array;
  /** For each block, the magnets' potential on a smooth bore, and a slot's mean potential from each source. */
  private readonly blockValues: { smooth: Complex; ofCurrent: Complex; ofMagnets: Complex }[] = [];

  constructor(
    private readonly plan: WavePlan,
    private readonly machine: SlotSurroundings,
    impedances: Float64Array,
  ) {
    const { winding, size } = plan.stator;
    this.waveValues = new Float64Array(STRIDE * plan.waves.length);
    this.moveToBore(impedances);
    const perPhase = (machine.length * machine.turns * winding.slots) / winding.phases;
    const system = new Float64Array((size + 1) * (size + 2));
    this.inductances = plan.spectrum.lines.map(() => ZERO);
    let [magnetLinkage, first] = [ZERO, 0];
    for (const block of plan.blocks) {
      const { ofCurrent, ofMagnets } = this.solveBlock(block, first, system);
      first += block.waves.length;
      for (const { line, amplitude } of block.feeds) {
        const factor = perPhase * MU0 * machine.turns * abs2(amplitude);
        this.inductances[line] = add(this.inductances[line], scale(ofCurrent, factor));
        if (line === 0) magnetLinkage = add(magnetLinkage, scale(mul(ofMagnets, conj(amplitude)), perPhase));
      }
    }
    this.magnetLinkage = magnetLinkage;
  }

  /** Carries each wave's admittance from the rotor's surface across the gap, in the stator's frame. */
  private moveToBore(impedances: Float64Array): void {
    const { waves, incident, turns } = this.plan;
    const values = this.waveValues;
    for (let i = 0, at = 0; i < waves.length; i++, at += STRIDE) {
      const order = Math.abs(waves[i].order);
      const { tanh, sech, outwards, idle } = this.machine.airGap(order);
      let re = idle;
      let im = 0;
      if (incident[i] >= 0) {
        const from = 2 * incident[i];
        const perNorm = 1 / (impedances[from] * impedances[from] + impedances[from + 1] * impedances[from + 1]);
        re = impedances[from] * perNorm - outwards;
        im = (waves[i].slip < 0 ? perNorm : -perNorm) * impedances[from + 1];
      }
      const perNorm = 1 / ((order * tanh + re) * (order * tanh + re) + im * im);
      const inverseRe = (order * tanh + re) * perNorm;
      const inverseIm = -im * perNorm;
      values[at + IMPEDANCE] = tanh / order + sech * sech * inverseRe;
      values[at + IMPEDANCE + 1] = sech * sech * inverseIm;
      const sheetRe = sech * ((re + outwards) * inverseRe - im * inverseIm);
      const sheetIm = sech * ((re + outwards) * inverseIm + im * inverseRe);
      values[at + AMPLITUDE] = sheetRe * turns[2 * i] - sheetIm * turns[2 * i + 1];
      values[at + AMPLITUDE + 1] = sheetRe * turns[2 * i + 1] + sheetIm * turns[2 * i];
    }
  }

  /** The symmetric system has the magnets' source as its row 0, the slot's current as row 1, and then the unknowns. */
  private solveBlock(block: Block, first: number, system: Float64Array): { ofCurrent: Complex; ofMagnets: Complex } {
    const { stator, openings, poleAngle } = this.plan;
    const { size } = stator;
    const values = this.waveValues;
    const density = stator.winding.slots / TWO_PI;
    const free = stator.freeMatrix(block.orderClass);
    let [smooth, source] = [ZERO, free];
    if (block.magnetOrder !== 0) {
      const [angle, peak] = [block.magnetOrder * poleAngle, this.machine.magnetPotential(block.magnetOrder)];
      smooth = complex(-peak * Math.sin(angle), peak * Math.cos(angle));
      source = stator.spectrum(block.magnetOrder);
    }
    for (let m = 0, to = 2; m < size; m++) {
      system[to++] = smooth.re * source[m];
      system[to++] = smooth.im * source[m];
      for (let n = 0; n <= m; n++) {
        system[to++] = free[m * size + n];
        system[to++] = 0;
      }
    }
    const end = first + block.waves.length;
    for (let i = first; i < end; i++) {
      const re = density * (values[STRIDE * i + IMPEDANCE] - 1 / Math.abs(block.waves[i - first].order));
      const im = density * values[STRIDE * i + IMPEDANCE + 1];
      for (let m = 0, to = 4; m < size; m++, to += 2) {
        for (let n = 0; n <= m; n++) {
          const product = openings[i * size + m] * openings[i * size + n];
          system[to++] += re * product;
          system[to++] += im * product;
        }
      }
    }
    for (let pivot = size; pivot > 1; pivot--) sweep(system, size + 1, pivot);
    for (let i = first; i < end; i++) {
      let [currentRe, currentIm, magnetsRe, magnetsIm] = [openings[i * size], 0, 0, 0];
      for (let m = 1; m < size; m++) {
        const [weight, row] = [openings[i * size + m], symmetricAt(m + 1, 0)];
        magnetsRe -= weight * system[row];
        magnetsIm -= weight * system[row + 1];
        currentRe -= weight * system[row + 2];
        currentIm -= weight * system[row + 3];
      }
      values[STRIDE * i + OF_CURRENT] = density * currentRe;
      values[STRIDE * i + OF_CURRENT + 1] = density * currentIm;
      values[STRIDE * i + OF_MAGNETS] = density * magnetsRe;
      values[STRIDE * i + OF_MAGNETS + 1] = density * magnetsIm;
    }
    const result = { smooth, ofMagnets: complex(system[2], system[3]), ofCurrent: complex(system[4], system[5]) };
    this.blockValues.push(result);
    return result;
  }

  inductance(line: number): Complex {
    return this.inductances[line];
  }

  private slotCurrent({ feeds }: Block, currents: readonly Complex[]): Complex {
    let total = ZERO;
    for (const { line, amplitude } of feeds) total = add(total, mul(amplitude, currents[line]));
    return scale(total, MU0 * this.machine.turns);
  }

  excite(currents: readonly Complex[]): Excitation {
    const { blocks, incident, spectrum, stator } = this.plan;
    const values = this.waveValues;
    const amplitudes = new Float64Array(2 * spectrum.waves.length);
    const torquePerWatt = new Float64Array(spectrum.waves.length);
    let stress = 0;
    let slotPotential = 0;
    for (let b = 0, i = 0; b < blocks.length; b++) {
      const { magnetOrder, waves } = blocks[b];
      const { smooth, ofCurrent, ofMagnets } = this.blockValues[b];
      const current = this.slotCurrent(blocks[b], currents);
      if (magnetOrder === spectrum.polePairs) slotPotential = abs(add(ofMagnets, mul(ofCurrent, current)));
      for (let w = 0; w < waves.length; w++, i++) {
        const { order, slip } = waves[w];
        const at = STRIDE * i;
        const magnetsRe = values[at + OF_MAGNETS];
        const magnetsIm = values[at + OF_MAGNETS + 1];
        const re = magnetsRe + values[at + OF_CURRENT] * current.re - values[at + OF_CURRENT + 1] * current.im;
        const im = magnetsIm + values[at + OF_CURRENT] * current.im + values[at + OF_CURRENT + 1] * current.re;
        const power = re * re + im * im;
        // Maxwell's stress is order·Im(H·conj A).
        stress -= order * power * values[at + IMPEDANCE + 1];
        if (order === magnetOrder) stress += order * (im * smooth.re - re * smooth.im);
        const to = incident[i];
        if (to < 0 || power === 0) continue;
        amplitudes[2 * to] = re * values[at + AMPLITUDE] - im * values[at + AMPLITUDE + 1];
        amplitudes[2 * to + 1] = Math.sign(slip) * (re * values[at + AMPLITUDE + 1] + im * values[at + AMPLITUDE]);
        // The magnets pay for their part of a wave's loss by drag. The currents' part slips as in an induction machine.
        torquePerWatt[to] = (order - (magnetOrder * (magnetsRe * re + magnetsIm * im)) / power) / slip;
      }
    }
    const toothFlux = 2 * slotPotential * Math.abs(Math.sin((Math.PI * spectrum.polePairs) / stator.winding.slots));
    const torque = (Math.PI * this.machine.length * stress) / MU0;
    return { amplitudes, torque, torquePerWatt, toothFluxDensity: toothFlux / this.machine.toothWidth };
  }

  /** Inside a conducting sleeve, that sleeve's own currents are left out. */
  gapWaves(currents: readonly Complex[], radius: number): GapWave[] {
    let at = -STRIDE;
    const value = (part: number): Complex => complex(this.waveValues[at + part], this.waveValues[at + part + 1]);
    return this.plan.blocks.flatMap((block, b) =>
      block.waves.map((wave) => {
        at += STRIDE;
        const field = add(value(OF_MAGNETS), mul(value(OF_CURRENT), this.slotCurrent(block, currents)));
        const ofMagnets = wave.order === block.magnetOrder ? this.blockValues[b].smooth : ZERO;
        const atBore = add(mul(value(IMPEDANCE), field), ofMagnets);
        const phase = wave.order * logThickness(radius, this.machine.bore);
        const potential = abs(add(scale(atBore, Math.cosh(phase)), scale(field, -Math.sinh(phase) / wave.order)));
        return { order: forwardOrder(wave), angularFrequency: Math.abs(wave.slip), potential };
      }),
    );
  }
}

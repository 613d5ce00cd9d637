/** The rotor's eddy currents at one operating point. They are linear in the waves, so they are solved once for any. */
import type { Excitation } from '../field/source.js';
import { range } from '../math/numbers.js';
import type { ConductingRotor } from './conducting-rotor.js';
import { holdSolution, kernel } from './kernel.js';
import type { EddyPlan } from './plan.js';
import { distinctRows } from './row-mesh.js';

/** Watts of the whole rotor. */
export interface RotorLosses {
  readonly magnets: number;
  readonly sleeve: number;
  readonly hub: number;
  /** The magnets' loss at each rotor harmonic. */
  readonly byHarmonic: Float64Array;
  /** The torque of the loss that arises between waves, which no single wave's impedance holds. */
  readonly interferenceTorque: number;
  /** Watts in one piece: for each distinct pole, a list across it for each distinct row, from the stack's middle. */
  readonly pieces: readonly number[][][];
}

export class RotorResponse {
  constructor(
    readonly rotor: ConductingRotor,
    readonly plan: EddyPlan,
  ) {}

  /** For each wave, the complex A on the rotor's surface per unit of its amplitude. It holds until the next solution. */
  impedances(): Float64Array {
    return kernel.view(holdSolution(this.rotor, this.plan), 2 * this.plan.arrays.waveCount);
  }

  private read(list: 'ownLosses' | 'gains' | 'rowFactors', length: number): Float64Array {
    holdSolution(this.rotor, this.plan);
    return kernel.view(kernel.call[list](), length).slice();
  }

  /** What each wave would lose in the magnets, were it alone at its frequency. */
  ownLosses({ amplitudes }: Excitation): Float64Array {
    const perSquare = this.read('ownLosses', this.plan.arrays.waveCount);
    return perSquare.map((loss, wave) => loss * (amplitudes[2 * wave] ** 2 + amplitudes[2 * wave + 1] ** 2));
  }

  /** The factor on each wave's amplitude that carries the magnets' loss in its band to its own frequency. */
  magnetGains(): Float64Array {
    return this.read('gains', 2 * this.plan.arrays.waveCount).filter((_, i) => i % 2 === 0);
  }

  /** For each band wave and row, two complex numbers: the factor on its mean field, and the rest of its leak. */
  rowFactors(): Float64Array {
    const rows = distinctRows(this.rotor.conductors.rotor.piecesAlong);
    return this.read('rowFactors', 4 * rows * this.plan.arrays.bandWaveOrders.length);
  }

  private sum({ amplitudes, torquesPerWatt }: Excitation): Float64Array {
    holdSolution(this.rotor, this.plan);
    const { call, reals } = kernel;
    reals.set(amplitudes, call.amplitudes() / 8);
    reals.set(torquesPerWatt, call.torquesPerWatt() / 8);
    return kernel.view(call.sumLosses(), 4 + this.plan.arrays.harmonicCount);
  }

  interferenceTorque(excitation: Excitation): number {
    return this.sum(excitation)[3];
  }

  private piecesOf(pole: number): number[][] {
    const { piecesAcross, piecesAlong } = this.rotor.conductors.rotor;
    let at = kernel.call.pieceLosses(pole) / 8;
    const { reals } = kernel;
    return range(distinctRows(piecesAlong)).map(() => {
      const row: number[] = [];
      // The interference that is left out can leave a nearly cold piece a hair below zero.
      while (row.length < piecesAcross) row.push(Math.max(0, reals[at++]));
      return row;
    });
  }

  losses(excitation: Excitation): RotorLosses {
    const totals = this.sum(excitation);
    return {
      magnets: totals[0],
      sleeve: this.rotor.sleeveConducts ? Math.max(0, totals[1] - totals[2]) : 0,
      hub: totals[2],
      interferenceTorque: totals[3],
      byHarmonic: totals.slice(4),
      pieces: range(this.plan.distinctPoles).map((pole) => this.piecesOf(pole)),
    };
  }
}

/**
 * The stator, condensed once for all rotors that it may face.
 *
 * The slots repeat, so a wave exp(j(ωt − kθ)) couples only to orders of its own class, k mod slots. Within a class
 * the opening functions' amplitudes y obey (slots/2π·Σ Z_k·f·fᵀ + S)·y = source, where Z_k = A/(∂A/∂u) is the rotor's
 * impedance at the bore. A short wave never reaches the rotor and has Z_k = 1/|k|. The sum with that value for all
 * waves is kept here, so that a design need only correct the few waves that do reach it.
 */
import type { SlotGeometry } from '../../machine/geometry.js';
import type { Winding } from '../../machine/winding.js';
import { abs, type Complex, complex } from '../../math/complex.js';
import { TWO_PI } from '../../math/constants.js';
import { modulo, range } from '../../math/numbers.js';
import { stage, tables } from '../../math/stage.js';
import { addOuterProduct, addTail, openingSpectrum, slotImpedance, tailStart } from './opening.js';

/** The part of the slot currents that varies round the stator as exp(−j·class·θ). */
export interface ClassCurrent {
  readonly orderClass: number;
  /** Ampere-conductors in a slot, per ampere of phase current and per series turn of a coil. */
  readonly amplitude: Complex;
}

export class Stator {
  private readonly slotMatrix: Float64Array;
  private readonly freeMatrices = new Map<number, Float64Array>();
  private readonly spectra = new Map<number, Float64Array>();
  private readonly currents = new Map<number, readonly ClassCurrent[]>();

  /** `size` is the number of opening functions. */
  constructor(
    readonly slot: SlotGeometry,
    readonly winding: Winding,
    readonly size: number,
  ) {
    this.slotMatrix = slotImpedance(slot, size);
  }

  /** The opening functions' transforms at a signed order. */
  spectrum(order: number): Float64Array {
    let values = this.spectra.get(order);
    if (!values) {
      this.spectra.set(order, (values = new Float64Array(this.size)));
      openingSpectrum((order * this.slot.openingAngle) / 2, values);
    }
    return values;
  }

  /** A class's system matrix with no rotor in reach. */
  freeMatrix(orderClass: number): Float64Array {
    let matrix = this.freeMatrices.get(orderClass);
    if (!matrix) this.freeMatrices.set(orderClass, (matrix = this.sumClass(orderClass)));
    return matrix;
  }

  private sumClass(orderClass: number): Float64Array {
    const { slots, openingAngle } = this.slot;
    const { size } = this;
    const opposite = slots - orderClass;
    if (opposite < orderClass) {
      return this.freeMatrix(opposite).map((entry, i) => ((Math.floor(i / size) + (i % size)) % 2 ? -entry : entry));
    }
    const matrix = this.slotMatrix.slice();
    const values = new Float64Array(size);
    const periods = Math.ceil((2 * tailStart(size)) / (openingAngle * slots));
    for (let order = orderClass - periods * slots; order <= orderClass + periods * slots; order += slots) {
      if (order === 0) continue;
      openingSpectrum((order * openingAngle) / 2, values);
      addOuterProduct(matrix, values, slots / TWO_PI / Math.abs(order));
    }
    addTail(matrix, size, ((periods + 0.5) * slots * openingAngle) / 2, 1 / Math.PI);
    return matrix;
  }

  /** The classes that one ampere excites when each phase lags by `sequence` times its back-EMF's lag. */
  classCurrents(sequence: number): readonly ClassCurrent[] {
    const known = this.currents.get(sequence);
    if (known) return known;
    const { slots, sides, phaseLags } = this.winding;
    const currents = range(slots)
      .map((orderClass) => {
        let re = 0;
        let im = 0;
        for (const { slot, phase, direction } of sides) {
          const angle = (TWO_PI * modulo(orderClass * slot, slots)) / slots - sequence * phaseLags[phase];
          re += direction * Math.cos(angle);
          im += direction * Math.sin(angle);
        }
        return { orderClass, amplitude: complex(re / slots, im / slots) };
      })
      .filter(({ amplitude }) => abs(amplitude) > 1e-9);
    this.currents.set(sequence, currents);
    return currents;
  }
}

export const stators = stage(
  ({ slot, winding, size }: { slot: SlotGeometry; winding: Winding; size: number }) => new Stator(slot, winding, size),
  tables(16, 32),
);

/** The slots' answer to a wave while nothing on the rotor conducts. stator.ts has the system that is solved here. */
import { poleAngleOf } from '../../machine/winding.js';
import { TWO_PI } from '../../math/constants.js';
import { cholesky, solveLower } from '../../math/dense.js';
import { logThickness } from '../../math/log-radius.js';
import { modulo } from '../../math/numbers.js';
import { addOuterProduct } from './opening.js';
import type { Ring } from './ring.js';
import type { Stator } from './stator.js';

/** An opening's first function is its net current, which is given. The others are solved for. */
interface ClassSystem {
  readonly factor: Float64Array;
  readonly ofCurrent: Float64Array;
}

function dot(one: Float64Array, other: Float64Array): number {
  let total = 0;
  for (let i = 0; i < one.length; i++) total += one[i] * other[i];
  return total;
}

/** Waves are in the stator's frame, and sheets are on the bore. */
export class IdleSlots {
  readonly poleAngle: number;
  private readonly systems: (ClassSystem | undefined)[] = [];
  private readonly vectors = new Map<number, Float64Array>();
  private readonly transfers: (number | undefined)[] = [];

  /** Orders beyond `highestOrder` do not reach the rotor. */
  constructor(
    readonly stator: Stator,
    private readonly ring: Ring,
    private readonly highestOrder: number,
  ) {
    this.poleAngle = poleAngleOf(stator.winding);
  }

  private phaseOf(size: number): number {
    return size * logThickness(this.ring.input.surface, this.stator.slot.bore);
  }

  /** A on the rotor's surface per unit of a sheet on a smooth bore, and the other way round. */
  transfer(order: number): number {
    const size = Math.abs(order);
    return (this.transfers[size] ??=
      1 / (this.ring.inwards(size) * Math.cosh(this.phaseOf(size)) + size * Math.sinh(this.phaseOf(size))));
  }

  private boreImpedance(size: number): number {
    const [inwards, tanh] = [this.ring.inwards(size), Math.tanh(this.phaseOf(size))];
    return (1 + (inwards * tanh) / size) / (inwards + size * tanh);
  }

  private findSystem(orderClass: number): ClassSystem {
    const { stator, highestOrder } = this;
    const { size, slot } = stator;
    const matrix = stator.freeMatrix(orderClass).slice();
    for (
      let order = modulo(orderClass + highestOrder, slot.slots) - highestOrder;
      order <= highestOrder;
      order += slot.slots
    ) {
      const change = order === 0 ? 0 : this.boreImpedance(Math.abs(order)) - 1 / Math.abs(order);
      addOuterProduct(matrix, stator.spectrum(order), (slot.slots / TWO_PI) * change);
    }
    const factor = cholesky(
      matrix.filter((_, at) => at >= size && at % size > 0),
      size - 1,
    );
    const ofCurrent = matrix.slice(1, size);
    solveLower(factor, size - 1, ofCurrent);
    return { factor, ofCurrent };
  }

  private systemOf(order: number): ClassSystem {
    const orderClass = modulo(order, this.stator.slot.slots);
    return (this.systems[orderClass] ??= this.findSystem(orderClass));
  }

  private vectorOf(order: number): Float64Array {
    const known = this.vectors.get(order);
    if (known) return known;
    const vector = this.stator.spectrum(order).slice(1);
    solveLower(this.systemOf(order).factor, vector.length, vector);
    this.vectors.set(order, vector);
    return vector;
  }

  /** The sheet of one order that the openings make of a wave of its class, which would have A = 1 on a smooth bore. */
  scattered(order: number, incident: number): number {
    return (-this.stator.slot.slots / TWO_PI) * dot(this.vectorOf(order), this.vectorOf(incident));
  }

  /** The sheet of one order per unit of the slots' current of its class. */
  driven(order: number): number {
    return (
      (this.stator.slot.slots / TWO_PI) *
      (this.stator.spectrum(order)[0] - dot(this.vectorOf(order), this.systemOf(order).ofCurrent))
    );
  }
}

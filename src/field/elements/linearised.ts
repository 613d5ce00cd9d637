/** A reading of the fundamental field, with its slopes along the tangent. */
import { add, type Complex, complex, conj, mul, scale } from '../../math/complex.js';

/** Four complex numbers: the value, and its change with the drive, with the drive's conjugate, and with the remanence. */
export type Linearised = Float64Array;

export const VALUE = 0;
export const PER_DRIVE = 1;
export const PER_MIRRORED_DRIVE = 2;
export const PER_TESLA = 3;

/** How far the true field lies from the one that was solved. */
export interface Offset {
  readonly drive: Complex;
  readonly remanence: number;
}

export function entry(values: Float64Array, index: number): Complex {
  return complex(values[2 * index], values[2 * index + 1]);
}

export function addTo(values: Float64Array, index: number, term: Complex): void {
  values[2 * index] += term.re;
  values[2 * index + 1] += term.im;
}

export function valueAt(reading: Linearised, { drive, remanence }: Offset): Complex {
  const ofDrive = add(mul(entry(reading, PER_DRIVE), drive), mul(entry(reading, PER_MIRRORED_DRIVE), conj(drive)));
  return add(add(entry(reading, VALUE), ofDrive), scale(entry(reading, PER_TESLA), remanence));
}

/**
 * A ring magnet is one conductor, so its modes are waves too: exp(−j·order·θ) times a polynomial through it. Each is
 * normalised over one pole. Only the constant is left out, so the net current is zero over all poles and no sooner.
 */
import { cholesky, solveLower, symmetricEigensystem } from '../../math/dense.js';
import { modulo, range } from '../../math/numbers.js';
import { megabytes, stage } from '../../math/stage.js';
import { radialForms } from '../piece-modes.js';
import type { FieldPart, ModeCoupling, Modes } from '../source.js';
import { radialSolutions } from './radial-solutions.js';
import type { Ring } from './ring.js';

export interface RingSeries {
  readonly core: number;
  readonly magnetFace: number;
  readonly polePairs: number;
  /** The field repeats this many times round the machine, so its orders lie as far apart. */
  readonly sectors: number;
  readonly highestOrder: number;
  readonly radialSize: number;
}

export interface RingModes extends Modes {
  readonly series: RingSeries;
  readonly orders: Int32Array;
  /** Each mode's Legendre coefficients, from the core at −1 to the face at +1. */
  readonly shapes: Float64Array;
}

function findModes(series: RingSeries): RingModes {
  const { polePairs, sectors, highestOrder, radialSize } = series;
  const { slopes, plain, area } = radialForms(series, radialSize);
  const areaFactor = cholesky(area, radialSize);
  const found = range(highestOrder + 1)
    .filter((size) => modulo(size - polePairs, sectors) === 0)
    .flatMap((size) => {
      const stiffness = slopes.map((value, i) => value + size * size * plain[i]);
      const { values, vectors } = symmetricEigensystem(stiffness, areaFactor, radialSize);
      const modes = Array.from(values, (value, n) => ({
        value,
        n,
        shape: vectors.subarray(n * radialSize, (n + 1) * radialSize),
      }));
      if (size === 0) return modes.slice(1).map((mode) => ({ ...mode, order: 0 }));
      return [size, -size].flatMap((order) => modes.map((mode) => ({ ...mode, order })));
    });
  const shapes = new Float64Array(found.length * radialSize);
  found.forEach(({ shape }, mode) => shapes.set(shape, mode * radialSize));
  return {
    series,
    count: found.length,
    eigenvalues: Float64Array.from(found, ({ value }) => value),
    radialNumbers: Int32Array.from(found, ({ n }) => n),
    lumped: new Int32Array(found.length),
    copies: 1,
    areReal: false,
    places: new Int32Array(found.length),
    orders: Int32Array.from(found, ({ order }) => order),
    shapes,
  };
}

export const ringModes = stage(findModes, megabytes(8));

export class WholeRingCoupling implements ModeCoupling {
  private readonly radial;
  private readonly sources: (Float64Array | undefined)[] = [];

  constructor(
    ring: Ring,
    readonly modes: RingModes,
  ) {
    this.radial = radialSolutions({ ring, size: modes.series.radialSize });
  }

  /** A matrix over the polynomials through the thickness, times one mode's. */
  weigh(form: 'area' | 'plain', mode: number): Float64Array {
    const { radialSize: size } = this.modes.series;
    const weights = new Float64Array(size);
    for (let i = 0; i < size; i++)
      for (let j = 0; j < size; j++)
        weights[i] += this.radial.forms[form][i * size + j] * this.modes.shapes[mode * size + j];
    return weights;
  }

  pattern(order: number, _shape: number, part: FieldPart): Float64Array {
    const { count, orders, shapes, eigenvalues, series } = this.modes;
    const size = Math.abs(order);
    const bySide = part === 'whole' ? this.radial.areaMoments(size) : this.radial.integrate(size, 0);
    const pattern = new Float64Array(2 * bySide.length * count);
    for (let mode = orders.indexOf(order); orders[mode] === order; mode++) {
      const weight = Math.sqrt(Math.PI / series.polePairs) * (part === 'whole' ? 1 : (size * size) / eigenvalues[mode]);
      bySide.forEach((moments, side) =>
        moments.forEach(
          (moment, n) => (pattern[2 * (side * count + mode)] += weight * moment * shapes[mode * series.radialSize + n]),
        ),
      );
    }
    return pattern;
  }

  /** A mode's current, scaled so that the dot product of two of one order is their mutual energy. */
  private source(mode: number): Float64Array {
    const source = this.weigh('area', mode);
    solveLower(this.radial.energyFactor(Math.abs(this.modes.orders[mode])), source.length, source);
    return source;
  }

  inductance(_orderClass: number, chosen: Int32Array, matrix: Float64Array): void {
    const { orders } = this.modes;
    const sources = Array.from(chosen, (mode) => (this.sources[mode] ??= this.source(mode)));
    matrix.fill(0);
    for (let a = 0; a < chosen.length; a++)
      for (let b = 0; b < chosen.length; b++)
        if (orders[chosen[a]] === orders[chosen[b]])
          matrix[2 * (a * chosen.length + b)] = sources[a].reduce(
            (total, value, n) => total + value * sources[b][n],
            0,
          );
  }
}

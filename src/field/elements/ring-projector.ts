/** A field's overlaps with the modes of a ring magnet, which are waves round the whole rotor. */
import { modulo } from '../../math/numbers.js';
import { gaussLegendre, legendrePolynomials } from '../../math/quadrature.js';
import type { FieldPart } from '../source.js';
import type { RingModes, WholeRingCoupling } from '../waves/whole-ring.js';
import type { BasisSize } from './magnet-basis.js';
import type { Projector } from './magnet-modes.js';

export class RingProjector implements Projector {
  readonly modes: RingModes;
  private readonly coefficients: Float64Array;
  private readonly known = new Map<number, Float64Array>();
  private readonly weights: Record<FieldPart, (Float64Array | undefined)[]> = { whole: [], radial: [] };

  constructor(
    private readonly coupling: WholeRingCoupling,
    private readonly size: BasisSize,
  ) {
    this.modes = coupling.modes;
    this.coefficients = new Float64Array(2 * size.across * size.through);
  }

  field(): Float64Array {
    return this.coefficients;
  }

  /** The integral over a pole of each polynomial times the conjugate of a mode's wave. */
  private moments(order: number): Float64Array {
    let moments = this.known.get(order);
    if (moments) return moments;
    const { across } = this.size;
    const halfArc = Math.PI / (2 * this.modes.series.polePairs);
    const { nodes, weights } = gaussLegendre(Math.ceil((across + Math.abs(order) * halfArc) / 2) + 8);
    this.known.set(order, (moments = new Float64Array(2 * across)));
    for (let q = 0; q < nodes.length; q++) {
      const [phase, weight] = [order * halfArc * nodes[q], weights[q] * Math.sqrt(halfArc / 2)];
      const polynomials = legendrePolynomials(nodes[q], across);
      for (let i = 0; i < across; i++) {
        moments[2 * i] += weight * polynomials[i] * Math.cos(phase);
        moments[2 * i + 1] += weight * polynomials[i] * Math.sin(phase);
      }
    }
    return moments;
  }

  private weightsOf(mode: number, part: FieldPart): Float64Array {
    const { orders, eigenvalues } = this.modes;
    if (part === 'whole') return this.coupling.weigh('area', mode);
    return this.coupling.weigh('plain', mode).map((weight) => (weight * orders[mode] ** 2) / eigenvalues[mode]);
  }

  project(order: number, part: FieldPart): Float64Array {
    const { count, orders, series } = this.modes;
    const { coefficients } = this;
    const overlaps = new Float64Array(2 * count);
    for (let mode = 0; mode < count; mode++) {
      if (modulo(orders[mode] - order, 2 * series.polePairs) !== 0) continue;
      const moments = this.moments(orders[mode]);
      (this.weights[part][mode] ??= this.weightsOf(mode, part)).forEach((weight, n) => {
        for (let i = 0, at = n * moments.length; i < moments.length; i += 2, at += 2) {
          overlaps[2 * mode] += weight * (moments[i] * coefficients[at] - moments[i + 1] * coefficients[at + 1]);
          overlaps[2 * mode + 1] += weight * (moments[i] * coefficients[at + 1] + moments[i + 1] * coefficients[at]);
        }
      });
    }
    return overlaps;
  }
}

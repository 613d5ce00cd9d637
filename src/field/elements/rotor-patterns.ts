/**
 * The field on the rotor as a Fourier series in its angle. Each term is a pattern that stands still on the rotor.
 * A field that varies as exp(jωt) in the stator has patterns that vary as exp(j(ωt − order·angle)), and from pole to
 * pole as a wave of that order does. The poles' histories over one window join into one pole's whole period.
 */
import { atAngle } from '../../machine/outline.js';
import { type Complex, mul, polar } from '../../math/complex.js';
import { gcd, modulo, range } from '../../math/numbers.js';
import type { MagnetBasis } from './magnet-basis.js';
import { type Sampler, samplerAt } from './sampling.js';
import type { SectorMesh } from './sector-mesh.js';

export interface Pattern {
  /** In the stator's frame. */
  readonly order: number;
  /** The complex A on the rotor's surface, for each of `surfaceOrders`. */
  readonly surface: Float64Array;
  /** The complex coefficients of A in the first pole's magnets. */
  readonly magnets: Float64Array;
}

/** The orders that a pattern holds on the rotor's surface. They rise in steps of the pole count. */
export function surfaceOrders(order: number, poles: number, highest: number): number[] {
  const orders: number[] = [];
  for (let each = modulo(order + highest, poles) - highest; each <= highest; each += poles) orders.push(each);
  return orders;
}

/** Evenly spaced over a pole, four to the shortest wave. */
export function anglesOverPole(polePairs: number, highestOrder: number): number[] {
  const count = Math.ceil((2 * highestOrder) / polePairs);
  return range(count).map((i) => (Math.PI / polePairs) * ((i + 0.5) / count - 0.5));
}

/** The mean of complex values times exp(j·order·angle), over evenly spaced angles. */
export function fourierCoefficient(values: Float64Array, order: number, first: number, step: number): Complex {
  const count = values.length / 2;
  const [turnRe, turnIm] = [Math.cos(order * step), Math.sin(order * step)];
  let re = 0;
  let im = 0;
  for (let at = values.length - 2; at >= 0; at -= 2) {
    const turned = re * turnRe - im * turnIm;
    im = re * turnIm + im * turnRe + values[at + 1];
    re = turned + values[at];
  }
  return mul({ re, im }, polar(1 / count, order * first));
}

/** Where the rotor's field is read: in the magnets, and then on its surface. */
export class RotorProbe {
  readonly sampler: Sampler;
  readonly angles: readonly number[];

  constructor(
    readonly mesh: SectorMesh,
    readonly basis: MagnetBasis,
    readonly highestOrder: number,
  ) {
    const { surface, symmetry } = mesh.input;
    this.angles = anglesOverPole(symmetry.polePairs, highestOrder);
    this.sampler = samplerAt(mesh.rotor, [...basis.points, ...this.angles.map((angle) => atAngle(surface, angle))]);
  }
}

/** Gathers the patterns of one field from its snapshots. */
export class PatternSums {
  private readonly sums: Float64Array[];
  private count = 0;

  constructor(
    private readonly probe: RotorProbe,
    private readonly orders: readonly number[],
  ) {
    this.sums = orders.map(() => new Float64Array(2 * probe.sampler.readings.length));
  }

  /** `factor` turns the snapshot into the field's phasor. */
  add(field: Float64Array, angle: number, factor: Complex): void {
    const { polePairs, ripple } = this.probe.mesh.input.symmetry;
    const values = this.probe.sampler.read(field);
    const distinctPoles = (2 * polePairs) / gcd(ripple, 2 * polePairs);
    for (let pole = 0; pole < distinctPoles; pole++, this.count++) {
      this.sums.forEach((sum, i) => {
        const { re, im } = mul(factor, polar(1, this.orders[i] * (angle + (pole * Math.PI) / polePairs)));
        for (let to = 0, at = pole * sum.length; to < sum.length; to += 2, at += 2) {
          sum[to] += re * values[at] - im * values[at + 1];
          sum[to + 1] += re * values[at + 1] + im * values[at];
        }
      });
    }
  }

  patterns(): Pattern[] {
    const { basis, angles, highestOrder, mesh } = this.probe;
    const poles = 2 * mesh.input.symmetry.polePairs;
    return this.orders.map((order, i) => {
      const means = this.sums[i].map((sum) => sum / this.count);
      const onSurface = means.subarray(2 * basis.points.length);
      const surface = surfaceOrders(order, poles, highestOrder).flatMap((each) => {
        const { re, im } = fourierCoefficient(onSurface, each, angles[0], angles[1] - angles[0]);
        return [re, im];
      });
      return { order, surface: Float64Array.from(surface), magnets: basis.coefficients(means) };
    });
  }
}

/**
 * A field over one pole's magnets, as coefficients of Legendre polynomials across and through each magnet. They do not
 * depend on the cuts. Coefficients run across fastest, then from magnet to magnet, and then through the thickness.
 */
import { type MagnetBody, pointIn } from '../../machine/magnet-body.js';
import type { Point } from '../../machine/outline.js';
import { range } from '../../math/numbers.js';
import { gaussLegendre, legendrePolynomials } from '../../math/quadrature.js';

export interface BasisSize {
  readonly across: number;
  readonly through: number;
}

/** Row n turns values at the Gauss points into the coefficient of P_n. */
function analysis(size: number, points: number): Float64Array {
  const { nodes, weights } = gaussLegendre(points);
  const rows = new Float64Array(size * points);
  nodes.forEach((node, q) =>
    legendrePolynomials(node, size).forEach((value, n) => (rows[n * points + q] = (n + 0.5) * weights[q] * value)),
  );
  return rows;
}

export class MagnetBasis {
  /** Where a field must be read. They run in the same order as the coefficients. */
  readonly points: readonly Point[];
  private readonly grid: BasisSize;
  private readonly acrossRows: Float64Array;
  private readonly throughRows: Float64Array;

  constructor(
    readonly bodies: readonly MagnetBody[],
    readonly size: BasisSize,
  ) {
    const grid = (this.grid = { across: size.across + 4, through: size.through + 1 });
    this.points = [...gaussLegendre(grid.through).nodes].flatMap((through) =>
      bodies.flatMap((body) => [...gaussLegendre(grid.across).nodes].map((across) => pointIn(body, across, through))),
    );
    this.acrossRows = analysis(size.across, grid.across);
    this.throughRows = analysis(size.through, grid.through);
  }

  /** From complex values at the points. A smaller `size` leaves out the higher polynomials. */
  coefficients(values: Float64Array, size = this.size): Float64Array {
    const { grid, acrossRows, throughRows } = this;
    const magnets = this.bodies.length;
    const layerLength = 2 * magnets * grid.across;
    const layer = new Float64Array(layerLength);
    const result = new Float64Array(2 * size.through * magnets * size.across);
    for (let n = 0, to = 0; n < size.through; n++) {
      layer.fill(0);
      for (let q = 0; q < grid.through; q++) {
        const weight = throughRows[n * grid.through + q];
        for (let at = 0; at < layerLength; at++) layer[at] += weight * values[q * layerLength + at];
      }
      for (let magnet = 0; magnet < magnets; magnet++) {
        for (let i = 0; i < size.across; i++, to += 2) {
          let re = 0;
          let im = 0;
          for (let q = 0, at = 2 * magnet * grid.across; q < grid.across; q++, at += 2) {
            re += acrossRows[i * grid.across + q] * layer[at];
            im += acrossRows[i * grid.across + q] * layer[at + 1];
          }
          result[to] = re;
          result[to + 1] = im;
        }
      }
    }
    return result;
  }

  /** The weight of each point in one coefficient. As currents, they are the load that belongs to that coefficient. */
  weights(index: number, size: BasisSize): number[] {
    const { grid, acrossRows, throughRows } = this;
    const magnets = this.bodies.length;
    const [i, magnet, n] = [
      index % size.across,
      Math.floor(index / size.across) % magnets,
      Math.floor(index / (size.across * magnets)),
    ];
    return range(this.points.length).map((point) => {
      if (Math.floor(point / grid.across) % magnets !== magnet) return 0;
      const layer = Math.floor(point / (grid.across * magnets));
      return throughRows[n * grid.through + layer] * acrossRows[i * grid.across + (point % grid.across)];
    });
  }
}

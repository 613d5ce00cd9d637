import { cholesky } from '../../math/dense.js';
import { Pages } from '../../math/pages.js';
import { gaussLegendre, legendrePolynomials } from '../../math/quadrature.js';
import { stage, tables } from '../../math/stage.js';
import { radialForms } from '../piece-modes.js';
import type { Ring } from './ring.js';

/** A point of the quadrature, with each polynomial's value there times its weight. */
interface WeightedNode {
  readonly node: number;
  readonly values: readonly number[];
}

/** What the ring's thickness alone decides, shared by every way of cutting it. */
export class RadialSolutions {
  private readonly moments = new Map<number, Float64Array[]>();
  private readonly factors = new Map<number, Float64Array>();
  private readonly nodesByPower: (WeightedNode[] | undefined)[] = [];
  private readonly pages = new Pages();
  readonly forms;

  constructor(
    private readonly ring: Ring,
    private readonly size: number,
  ) {
    this.forms = radialForms(ring.input, size);
  }

  private weighNodes(power: number): WeightedNode[] {
    const { core, magnetFace } = this.ring.input;
    const { nodes, weights } = gaussLegendre(2 * this.size + 1);
    return Array.from(nodes, (node, q) => {
      const radiusToPower = Math.exp((power / 2) * (Math.log(core * magnetFace) + node * Math.log(magnetFace / core)));
      const weight = ((weights[q] * this.ring.depth) / 2) * radiusToPower;
      return { node, values: Array.from(legendrePolynomials(node, this.size), (value) => weight * value) };
    });
  }

  /** ∫ profile·P_n·r^power du, for the face's profile and, over a conducting hub, the back's. */
  integrate(order: number, power: number): Float64Array[] {
    const { ring, size } = this;
    const nodes = (this.nodesByPower[power] ??= this.weighNodes(power));
    return (ring.input.hubConducts ? [1, -1] : [1]).map((direction) => {
      const moments = this.pages.reserve(size);
      for (const { node, values } of nodes) {
        const profile = ring.profile(order, (ring.depth * (1 + direction * node)) / 2);
        for (let n = 0; n < size; n++) moments[n] += profile * values[n];
      }
      return moments;
    });
  }

  areaMoments(order: number): Float64Array[] {
    let known = this.moments.get(order);
    if (!known) this.moments.set(order, (known = this.integrate(order, 2)));
    return known;
  }

  /** The Cholesky factor of the ring's energy under one order. The inverse of that energy is its Green function. */
  energyFactor(order: number): Float64Array {
    let known = this.factors.get(order);
    if (known) return known;
    const { ring, size, forms } = this;
    // No mode carries a net current, so at order 0 any admittance on the face serves: it only fixes A's constant.
    const face = order === 0 ? 1 : ring.outwards(order);
    const back = order / ring.input.corePermeability;
    known = this.pages.reserve(size * size);
    for (let i = 0; i < size; i++) {
      for (let j = 0, at = i * size; j <= i; j++, at++) {
        const inside = (forms.slopes[at] + order * order * forms.plain[at]) / ring.input.permeability;
        known[at] = inside + face + ((i + j) % 2 === 0 ? back : -back);
      }
    }
    this.factors.set(order, cholesky(known, size, known));
    return known;
  }
}

export const radialSolutions = stage(
  ({ ring, size }: { ring: Ring; size: number }) => new RadialSolutions(ring, size),
  tables(64, 64),
);

import { cholesky } from '../../math/dense.js';
import { gaussLegendre, legendrePolynomials } from '../../math/quadrature.js';
import { stage } from '../../math/stage.js';
import { radialForms } from '../piece-modes.js';
import type { Ring } from './ring.js';

/** What the ring's thickness alone decides, shared by every way of cutting it. */
export class RadialSolutions {
  private readonly moments = new Map<number, Float64Array[]>();
  private readonly factors = new Map<number, Float64Array>();
  readonly forms;

  constructor(
    private readonly ring: Ring,
    private readonly size: number,
  ) {
    this.forms = radialForms(ring.input, size);
  }

  /** ∫ profile·P_n·r^power du, for the face's profile and, over a conducting hub, the back's. */
  integrate(order: number, power: number): Float64Array[] {
    const { ring, size } = this;
    const { core, magnetFace, hubConducts } = ring.input;
    const { nodes, weights } = gaussLegendre(2 * size + 1);
    return (hubConducts ? [1, -1] : [1]).map((direction) => {
      const moments = new Float64Array(size);
      nodes.forEach((node, q) => {
        const radiusToPower = Math.exp(
          (power / 2) * (Math.log(core * magnetFace) + node * Math.log(magnetFace / core)),
        );
        const profile = ring.profile(order, (ring.depth * (1 + direction * node)) / 2);
        const weight = ((weights[q] * ring.depth) / 2) * radiusToPower * profile;
        legendrePolynomials(node, size).forEach((value, n) => (moments[n] += weight * value));
      });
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
    const energy = forms.slopes.map((slopes, at) => {
      const sign = (Math.floor(at / size) + (at % size)) % 2 === 0 ? 1 : -1;
      return (slopes + order * order * forms.plain[at]) / ring.input.permeability + face + sign * back;
    });
    this.factors.set(order, (known = cholesky(energy, size)));
    return known;
  }
}

export const radialSolutions = stage(
  ({ ring, size }: { ring: Ring; size: number }) => new RadialSolutions(ring, size),
  {
    budget: 64,
  },
);

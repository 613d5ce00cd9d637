/**
 * Sums over the cosines cos(2πmz/L) that the ends of a sleeve or hub add to a wave of order k.
 *
 * Each cosine meets the layers as a plain wave of the order κ = √(k² + (2πmr/L)²) would. The layers' answer is smooth in
 * ln κ, so it is found at a few nodes and interpolated. Every sum over m then becomes a short sum over those nodes,
 * whose weights depend on the geometry alone.
 */
import { TWO_PI } from '../math/constants.js';
import { range, sinc } from '../math/numbers.js';

export interface StackGeometry {
  readonly length: number;
  readonly radius: number;
  /** From the magnets to the stator. Nothing near an end varies over much less. */
  readonly clearance: number;
  /** 2 doubles every series. */
  readonly scale: number;
}

/** The weights of the nodes from `firstNode` on. */
export interface NodeWeights {
  readonly firstNode: number;
  /** For Σ 2(k/κ)²·f(κ), applied to f/κ at the nodes. */
  readonly total: Float64Array;
  /** For Σ 2·cos(2πms/L)·f(κ), applied to f·κ at the nodes: a row over the distances s for each node. */
  readonly profile: Float64Array;
  /** The same with each term's share (k/κ)² that turns round the rotor. */
  readonly around: Float64Array;
  /** The same for its integral over s, with each term's other share, that turns along the shaft. */
  readonly integral: Float64Array;
}

const NODE_STEP = Math.log(1.6);
const DISTANCES = 20;

/** Lagrange's cubic through the nodes 0, 1, 2 and 3. */
function cubicWeights(x: number): number[] {
  const [a, b, c] = [x - 1, x - 2, x - 3];
  return [(-a * b * c) / 6, (x * b * c) / 2, (-x * a * c) / 2, (x * a * b) / 6];
}

export class EndHarmonics {
  /** From an end to the stack's middle, closest together at the end. */
  readonly distances: Float64Array;
  /** The first cosine's wavenumber, as an order. */
  private readonly step: number;
  private readonly nodeStep: number;
  /** A row over the distances for each cosine. */
  private readonly cosines: Float64Array[];
  private readonly sines: Float64Array[];
  private readonly known: (NodeWeights | undefined)[] = [];

  constructor({ length, radius, clearance, scale }: StackGeometry) {
    this.step = (TWO_PI * radius) / length;
    this.nodeStep = NODE_STEP / scale;
    const count = Math.ceil(scale * Math.min(2000, 16 + length / clearance));
    const last = Math.ceil(scale * DISTANCES) - 1;
    const growth = Math.log1p(length / 2 / clearance);
    this.distances = Float64Array.from(range(last + 1), (i) => clearance * Math.expm1((growth * i) / last));
    // Lanczos's taper over the upper half keeps the series' end from rippling along the stack.
    const taper = (m: number): number => 2 * sinc(Math.PI * Math.max(0, (2 * m) / (count + 1) - 1));
    const rows = (term: (wavenumber: number, distance: number) => number): Float64Array[] =>
      range(count).map((i) => this.distances.map((s) => taper(i + 1) * term((TWO_PI * (i + 1)) / length, s)));
    this.cosines = rows((q, s) => Math.cos(q * s));
    this.sines = rows((q, s) => Math.sin(q * s) / q);
  }

  orderAt(node: number): number {
    return this.step * Math.exp(this.nodeStep * node);
  }

  weights(order: number): NodeWeights {
    return (this.known[order] ??= this.findWeights(order));
  }

  private findWeights(order: number): NodeWeights {
    const { step, cosines } = this;
    const size = this.distances.length;
    const place = (m: number): number => Math.log(Math.hypot(order, m * step) / step) / this.nodeStep;
    const firstNode = Math.max(0, Math.floor(place(1)) - 1);
    const nodes = Math.max(4, Math.ceil(place(cosines.length)) + 1 - firstNode);
    const [total, profile, around, integral] = [1, size, size, size].map((each) => new Float64Array(nodes * each));
    cosines.forEach((cosine, i) => {
      const kappa = Math.hypot(order, (i + 1) * step);
      const x = place(i + 1) - firstNode;
      const start = Math.min(nodes - 4, Math.max(0, Math.floor(x) - 1));
      // The cosines that are left out count with the last one's answer.
      const rest = i + 1 < cosines.length ? 0 : (order / step) * Math.atan(order / (step * (i + 1.5)));
      cubicWeights(x - start).forEach((weight, j) => {
        total[start + j] += 2 * ((order / kappa) ** 2 + rest) * kappa * weight;
        for (let s = 0; s < size; s++) {
 profile[(start + j) * size + s] += (weight / kappa) * cosine[s];
 around[(start + j) * size + s] += (weight / kappa) * (order / kappa) ** 2 * cosine[s];
 integral[(start + j) * size + s] += (weight / kappa) * (1 - (order / kappa) ** 2) * this.sines[i][s];
}
      });
    });
    return { firstNode, total, profile, around, integral };
  }
}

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
  private readonly knownWeights: (NodeWeights | undefined)[] = [];
  private readonly knownProfiles: (Float64Array | undefined)[] = [];
  private nodes = new Float64Array(0);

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

  /** The place of the m-th cosine of an order among the nodes. */
  private place(order: number, m: number): number {
    return Math.log(Math.hypot(order, m * this.step) / this.step) / this.nodeStep;
  }

  private spanOf(order: number): { firstNode: number; nodes: number } {
    const firstNode = Math.max(0, Math.floor(this.place(order, 1)) - 1);
    return { firstNode, nodes: Math.max(4, Math.ceil(this.place(order, this.cosines.length)) + 1 - firstNode) };
  }

  /** The nodes that the orders up to this one need, as orders. */
  nodesFor(highestOrder: number): Float64Array {
    const { firstNode, nodes } = this.spanOf(highestOrder);
    if (firstNode + nodes > this.nodes.length)
      this.nodes = Float64Array.from(range(firstNode + nodes), (node) => this.step * Math.exp(this.nodeStep * node));
    return this.nodes;
  }

  /** Calls `add` with each cosine's index and κ, for each node that it is interpolated from. */
  private interpolate(order: number, add: (cosine: number, kappa: number, node: number, weight: number) => void): void {
    const { firstNode, nodes } = this.spanOf(order);
    for (let i = 0; i < this.cosines.length; i++) {
      const kappa = Math.hypot(order, (i + 1) * this.step);
      const x = this.place(order, i + 1) - firstNode;
      const start = Math.min(nodes - 4, Math.max(0, Math.floor(x) - 1));
      cubicWeights(x - start).forEach((weight, j) => add(i, kappa, start + j, weight));
    }
  }

  weights(order: number): NodeWeights {
    return (this.knownWeights[order] ??= this.findWeights(order));
  }

  private findWeights(order: number): NodeWeights {
    const { firstNode, nodes } = this.spanOf(order);
    const total = new Float64Array(nodes);
    const count = this.cosines.length;
    // The cosines that are left out count with the last one's answer.
    const rest = (order / this.step) * Math.atan(order / (this.step * (count + 0.5)));
    this.interpolate(order, (i, kappa, node, weight) => {
      total[node] += 2 * ((order / kappa) ** 2 + (i + 1 < count ? 0 : rest)) * kappa * weight;
    });
    return { firstNode, total };
  }

  /**
   * Three weights for each distance s and node, to be applied to f·κ. The first gives Σ 2·cos(2πms/L)·f(κ). The second
   * keeps of each term the share (k/κ)² that turns round the rotor. The third gives the integral over s of the rest.
   */
  profiles(order: number): Float64Array {
    return (this.knownProfiles[order] ??= this.findProfiles(order));
  }

  private findProfiles(order: number): Float64Array {
    const size = this.distances.length;
    const { nodes } = this.spanOf(order);
    const profiles = new Float64Array(3 * size * nodes);
    this.interpolate(order, (i, kappa, node, weight) => {
      const [cosine, sine, around] = [this.cosines[i], this.sines[i], (order / kappa) ** 2];
      for (let s = 0, at = 3 * node; s < size; s++, at += 3 * nodes) {
        profiles[at] += (weight / kappa) * cosine[s];
        profiles[at + 1] += (weight / kappa) * around * cosine[s];
        profiles[at + 2] += (weight / kappa) * (1 - around) * sine[s];
      }
    });
    return profiles;
  }
}

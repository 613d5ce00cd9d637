/**
 * How sleeve and hub answer each order at one frequency, in a stack with ends.
 *
 * No current leaves a layer's end. The cosines along the shaft that cancel it there load the layer's φ. For a thin
 * layer that makes its conductivity σ·η, with a complex η that becomes Russell and Norsworthy's factor at low
 * frequency. The same cosines have a field of their own, which leaks into the magnets near the ends.
 */
import { Complexes, from, newComplexes, newIntegers, Integers, twice } from '../../math/kernel/arrays';
import { abs2, add, Complex, complex, im, root, scale, sub } from '../../math/kernel/complex';
import { symmetricAt, triangle } from '../../math/kernel/matrices';
import * as host from './host';
import * as input from './inputs';
import { LayerSystem } from './layer-system';
import { Order, sides, WholeOrder } from './orders';

/** The circles on which a current sheet may lie, and A may be read: the surface, then the magnets' sides. */
export const SURFACE = 0;
export const FACE = 1;

export class OrderResponse {
  frequency: f64 = -1;
  /** A on one circle per unit of sheet on another: a symmetric matrix. Its −Im is the form of all the layers' loss. */
  impedance: Complexes = newComplexes(6);
  /** The hub's loss is the sum of the squares of two rows, each applied to the three sheets. */
  hubRows: Complexes = newComplexes(6);

  /** `charges` holds each layer's φ per unit of sheet, for each circle in turn. */
  constructor(
    public order: WholeOrder,
    public charges: Complexes,
  ) {}

  /** A on one of the magnets' sides, under a unit sheet on the surface. */
  drive(side: i32): Complex {
    return this.impedance[triangle(FACE + side)];
  }
}

export class SleeveAndHub {
  system: LayerSystem = new LayerSystem();
  private frequency: f64 = 0;
  private responses: StaticArray<OrderResponse | null> = new StaticArray<OrderResponse | null>(input.highestOrder + 1);
  private nodeOrders: StaticArray<Order | null> = new StaticArray<Order | null>(input.endNodeCount);
  private nodeIsSolved: Integers = newIntegers(input.endNodeCount);
  private nodes: Complexes = newComplexes(0);
  private ends: Complexes = newComplexes(0);
  private nodeStride: i32 = 0;
  private scratch: Complexes = newComplexes(1);

  constructor() {
    this.ends = newComplexes(triangle(this.system.charges));
    this.nodeStride = this.ends.length + 2 * this.system.charges;
    this.nodes = newComplexes(this.nodeStride * input.endNodeCount);
  }

  tune(frequency: f64): void {
    this.frequency = this.system.conducts ? frequency : 0;
    this.nodeIsSolved.fill(0);
  }

  /** At a node of the ends: the mean and then the first cosine of A through the magnets for each φ, times κ. */
  leakAt(node: i32): Complexes {
    return from(this.nodes, node * this.nodeStride + this.ends.length);
  }

  private solveNode(node: i32): void {
    const system = this.system;
    if (!this.nodeOrders[node]) this.nodeOrders[node] = new Order(input.endNodes[node]);
    const order = this.nodeOrders[node] as Order;
    let hubSheet = complex(0);
    if (system.back >= 0) {
      const diffusion =
        this.frequency * input.MU0 * input.hubPermeability * input.hubConductivity * input.core * input.core;
      hubSheet = scale(
        sub(root(complex(order.size * order.size, diffusion)), complex(order.size)),
        1 / input.hubPermeability,
      );
    }
    system.assemble(order.size, this.frequency, order.admittances, hubSheet);
    system.sweepFrom(system.charges);
    const admittance = from(this.nodes, node * this.nodeStride);
    const leak = this.leakAt(node);
    for (let i = 0, at = 0; i < system.charges; i++) {
      // The ends of hub and sleeve hardly link, and without that link each has a loss of its own.
      for (let j = 0; j <= i; j++, at++)
        admittance[at] = scale(system.matrix[at], i == system.hubCharge && j < i ? 0 : 1 / order.size);
      const face = system.response(system.face, i);
      const back = system.response(system.back, i);
      leak[i] = scale(add(face, back), order.size * order.depthMean);
      leak[system.charges + i] = scale(sub(face, back), order.size * order.firstCosine);
    }
    this.nodeIsSolved[node] = 1;
  }

  /** Sums into `ends` the admittance by which the ends load the φs. */
  private sumEnds(order: WholeOrder, hubSheet: Complex): void {
    const weights = order.endTotals();
    const first = order.firstEndNode;
    for (let node = first; node < first + order.endNodes; node++) if (!this.nodeIsSolved[node]) this.solveNode(node);
    for (let at = 0; at < this.ends.length; at++) {
      let sum = complex(0);
      for (let n = 0; n < order.endNodes; n++)
        sum = add(sum, f64x2.mul(this.nodes[(first + n) * this.nodeStride + at], twice(weights, n)));
      this.ends[at] = sum;
    }
    if (this.system.hubCharge < 0) return;
    // A solid hub's skin goes on over its end faces, which gives the current a second way to turn.
    const skin = Math.sqrt(abs2(hubSheet)) * input.hubPermeability;
    const endFaces = ((order.size * input.length) / (2 * input.core)) * (skin / (skin + order.size));
    const last = this.ends.length - 1;
    this.ends[last] = add(scale(this.ends[last], input.endRadius / input.core), scale(hubSheet, endFaces));
  }

  private circle(index: i32): i32 {
    return index == SURFACE ? this.system.surface : index == FACE ? this.system.face : this.system.back;
  }

  private readImpedance(into: Complexes): void {
    for (let i = 0, at = 0; i <= sides(); i++)
      for (let j = 0; j <= i; j++) into[at++] = this.system.response(this.circle(i), this.circle(j));
  }

  private solve(response: OrderResponse): void {
    const system = this.system;
    const order = response.order;
    if (system.back >= 0) host.hubAdmittance(i32(order.size), this.frequency, this.scratch);
    const hubSheet = this.scratch[0];
    if (system.charges > 0) this.sumEnds(order, hubSheet);
    system.assemble(order.size, this.frequency, order.admittances, hubSheet);
    for (let at = 0; at < this.ends.length; at++) system.matrix[at] = add(system.matrix[at], this.ends[at]);
    system.sweepFrom(0);
    this.readImpedance(response.impedance);
    for (let i = 0; i <= sides(); i++) {
      const circle = this.circle(i);
      for (let j = 0; j < system.charges; j++) response.charges[i * system.charges + j] = system.response(j, circle);
      if (system.back < 0) continue;
      const charge = system.response(system.hubCharge, circle);
      const atEnds = system.hubCharge < 0 ? 0 : max(0, im(this.ends[symmetricAt(system.hubCharge, system.hubCharge)]));
      response.hubRows[i] = scale(sub(system.response(system.back, circle), charge), Math.sqrt(im(hubSheet)));
      response.hubRows[3 + i] = scale(charge, Math.sqrt(atEnds));
    }
    response.frequency = this.frequency;
  }

  private begin(size: i32): OrderResponse {
    const order = new WholeOrder(size);
    this.system.assemble(size, 0, order.admittances, complex(0));
    this.system.sweepFrom(this.system.charges);
    this.readImpedance(order.idle);
    return new OrderResponse(order, newComplexes(3 * this.system.charges));
  }

  /** It holds until the next `tune`. */
  at(signedOrder: i32): OrderResponse {
    const size = abs(signedOrder);
    if (!this.responses[size]) this.responses[size] = this.begin(size);
    const response = this.responses[size] as OrderResponse;
    if (response.frequency != this.frequency) this.solve(response);
    return response;
  }
}

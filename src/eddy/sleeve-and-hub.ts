/**
 * How sleeve and hub answer each order at one frequency, in a stack with ends.
 *
 * No current leaves a layer's end. The cosines along the shaft that cancel it there load the layer's φ. For a thin
 * layer that makes its conductivity σ·η, with a complex η that becomes Russell and Norsworthy's factor at low
 * frequency. The same cosines have a field of their own, which leaks into the magnets near the ends.
 */
import type { FieldSource } from '../field/source.js';
import { abs, add, type Complex, complex, div, mul, scale, sqrt, sub, ZERO } from '../math/complex.js';
import { symmetricAt } from '../math/complex-matrix.js';
import { MU0 } from '../math/constants.js';
import { logThickness } from '../math/log-radius.js';
import { coreAdmittance } from '../papers/anglada-transfer.js';
import type { Conductors } from './conductors.js';
import type { EndHarmonics } from './end-harmonics.js';
import type { LayerSystem } from './layer-system.js';

/** The circles on which a current sheet may lie, and A may be read. */
export const [SURFACE, FACE, BACK] = [0, 1, 2];

export interface OrderResponse {
  /** A on one circle per unit of sheet on another: a symmetric matrix. Its −Im is the form of all the layers' loss. */
  readonly impedance: readonly number[];
  /** The hub's loss is the sum of the squares of two complex rows, each applied to the three sheets. */
  readonly hubRows: readonly number[] | undefined;
  /** Each layer's φ per unit of sheet, for each circle in turn. */
  readonly charges: readonly number[];
}

/** What all frequencies share. */
export interface Layers {
  readonly conductors: Conductors;
  readonly source: FieldSource;
  readonly system: LayerSystem;
  readonly ends: EndHarmonics;
  /** The radius at which `ends` turns a wavenumber into an order. */
  readonly radius: number;
}

export class SleeveAndHub {
  private readonly responses: (OrderResponse | undefined)[] = [];
  /** At each node of `ends`: the φs' admittance matrix over κ, then the mean and first cosine of A through the magnets for each φ, times κ. */
  private readonly nodes: (number[] | undefined)[] = [];
  private readonly depth: number;

  constructor(
    private readonly layers: Layers,
    private readonly frequency: number,
  ) {
    this.depth = logThickness(layers.conductors.rotor.core, layers.conductors.rotor.magnetFace);
  }

  /** A's mean through the magnets, per unit of its sum over their face and, over a conducting hub, their back. */
  private depthMean(order: number): number {
    const phase = order * this.depth;
    return Math.tanh(this.layers.system.back < 0 ? phase : phase / 2) / phase;
  }

  /** A's first cosine through the magnets, per unit of its value on their face less that on their back. */
  private firstCosine(order: number): number {
    const phase = order * this.depth;
    const slope = this.layers.system.back < 0 ? Math.tanh(phase) : 1 / Math.tanh(phase / 2);
    return (Math.SQRT2 * phase * slope) / (phase * phase + Math.PI * Math.PI);
  }

  private hubSheet(order: number, isPlanar: boolean): Complex {
    const { hub, rotor } = this.layers.conductors;
    if (!hub || this.layers.system.back < 0) return ZERO;
    const { conductivitySPerM: conductivity, relativePermeability } = hub;
    const diffusion = this.frequency * MU0 * relativePermeability * conductivity * rotor.core ** 2;
    const whole = isPlanar
      ? scale(sqrt(complex(order * order, diffusion)), 1 / relativePermeability)
      : coreAdmittance(order, this.frequency, { radius: rotor.core, conductivity, relativePermeability }, rotor.side);
    return complex(whole.re - order / relativePermeability, whole.im);
  }

  private solveNode(node: number): number[] {
    const { system, source, ends } = this.layers;
    const { matrix, charges, face, back, hubCharge } = system;
    const order = ends.orderAt(node);
    system.assemble(order, this.frequency, source.admittances(order), this.hubSheet(order, true));
    system.sweepFrom(charges);
    const values: number[] = [];
    for (let i = 0; i < charges; i++) {
      // The ends of hub and sleeve hardly link, and without that link each has a loss of its own.
      for (let j = 0; j <= i; j++) {
        const weight = i === hubCharge && j < i ? 0 : 1 / order;
        values.push(weight * matrix[symmetricAt(i, j)], weight * matrix[symmetricAt(i, j) + 1]);
      }
    }
    for (const sign of [1, -1]) {
      const weight = -order * (sign > 0 ? this.depthMean(order) : this.firstCosine(order));
      for (let i = 0; i < 2 * charges; i++) {
        const atBack = back < 0 ? 0 : sign * matrix[symmetricAt(back, 0) + i];
        values.push(weight * (matrix[symmetricAt(face, 0) + i] + atBack));
      }
    }
    return values;
  }

  /** The admittance by which the ends load the φs, as a symmetric matrix. */
  private endAdmittance(order: number, hubSheet: Complex): number[] {
    const { system, ends, conductors, radius } = this.layers;
    const { firstNode, total } = ends.weights(order);
    for (let n = firstNode; n < firstNode + total.length; n++) this.nodes[n] ??= this.solveNode(n);
    const admittance: number[] = [];
    for (let at = 0; at < system.charges * (system.charges + 1); at++) {
      let sum = 0;
      for (let n = 0; n < total.length; n++) sum += total[n] * (this.nodes[firstNode + n] as number[])[at];
      admittance.push(sum);
    }
    if (conductors.hub && system.hubCharge >= 0) {
      // A solid hub's skin goes on over its end faces, which gives the current a second way to turn.
      const { core, length } = conductors.rotor;
      const skin = abs(hubSheet) * conductors.hub.relativePermeability;
      const endFaces = ((order * length) / (2 * core)) * (skin / (skin + order));
      const at = symmetricAt(system.hubCharge, system.hubCharge);
      admittance[at] = (admittance[at] * radius) / core + endFaces * hubSheet.re;
      admittance[at + 1] = (admittance[at + 1] * radius) / core + endFaces * hubSheet.im;
    }
    return admittance;
  }

  /** For a positive order. */
  at(order: number): OrderResponse {
    return (this.responses[order] ??= this.solveOrder(order));
  }

  private solveOrder(order: number): OrderResponse {
    const { system, source } = this.layers;
    const { matrix, surface, face, back, hubCharge } = system;
    const hubSheet = this.hubSheet(order, false);
    const ends = system.charges > 0 && this.frequency > 0 ? this.endAdmittance(order, hubSheet) : [];
    system.assemble(order, this.frequency, source.admittances(order), hubSheet);
    for (let at = 0; at < ends.length; at++) matrix[at] += ends[at];
    system.sweepFrom(this.frequency > 0 ? 0 : system.charges);

    const circles = back < 0 ? [surface, face] : [surface, face, back];
    const impedance: number[] = [];
    for (let i = 0; i < circles.length; i++) {
      for (let j = 0; j <= i; j++) {
        const at = symmetricAt(circles[i], circles[j]);
        impedance.push(-matrix[at], -matrix[at + 1]);
      }
    }
    const charges: number[] = [];
    for (const circle of circles) for (let at = 0; at < 2 * system.charges; at++) charges.push(-matrix[symmetricAt(circle, 0) + at]);
    if (back < 0) return { impedance, hubRows: undefined, charges };

    const row = (unknown: number): number[] =>
      circles.flatMap((circle) => [0, 1].map((part) => (unknown < 0 ? 0 : matrix[symmetricAt(unknown, circle) + part])));
    const charge = row(hubCharge);
    const inSkin = Math.sqrt(hubSheet.im);
    const atEnds = Math.sqrt(Math.max(0, ends.length > 0 && hubCharge >= 0 ? ends[ends.length - 1] : 0));
    const hubRows = [...row(back).map((value, i) => inSkin * (value - charge[i])), ...charge.map((v) => atEnds * v)];
    return { impedance, hubRows, charges };
  }

  /**
   * Fills `profile` with the field that leaks in under these sheets, over the wave's mean along the stack. At each of the
   * ends' distances it holds two complex numbers. The first is the part that has the wave's own shape. `evenShare` of
   * that shape's loss comes from its mean through the magnets, and the rest from its first cosine through them.
   * The second is the integral along the shaft of the part that has a new shape, with its flux along the shaft.
   */
  leak(order: number, sheets: readonly number[], evenShare: number, profile: Float64Array): void {
    const { system, ends } = this.layers;
    const { impedance, charges } = this.at(order);
    const entry = (circle: number): Complex =>
      complex(impedance[symmetricAt(circle, SURFACE)], impedance[symmetricAt(circle, SURFACE) + 1]);
    const [face, back] = [entry(FACE), system.back < 0 ? ZERO : entry(BACK)];
    const perMean = div(complex(1 / this.depthMean(order)), add(face, back));
    const perCosine = div(complex((1 - evenShare) / this.firstCosine(order)), sub(face, back));
    const count = 2 * system.charges;
    const driven: Complex[] = [];
    for (let i = 0; i < count; i += 2) {
      let charge = ZERO;
      for (let sheet = 0, from = i; sheet < sheets.length; sheet += 2, from += count)
        charge = add(charge, mul(complex(charges[from], charges[from + 1]), complex(sheets[sheet], sheets[sheet + 1])));
      driven.push(charge);
    }
    const { firstNode, total, profile: plain, around, integral } = ends.weights(order);
    const rootShare = Math.sqrt(evenShare);
    profile.fill(0);
    for (let n = 0, at = 0; n < total.length; n++) {
      const node = this.nodes[firstNode + n] as number[];
      let [meanRe, meanIm, cosineRe, cosineIm] = [0, 0, 0, 0];
      for (let i = 0, from = node.length - 2 * count; i < driven.length; i++, from += 2) {
        const { re, im } = driven[i];
        meanRe += node[from] * re - node[from + 1] * im;
        meanIm += node[from] * im + node[from + 1] * re;
        cosineRe += node[from + count] * re - node[from + count + 1] * im;
        cosineIm += node[from + count] * im + node[from + count + 1] * re;
      }
      const evenRe = evenShare * (meanRe * perMean.re - meanIm * perMean.im);
      const evenIm = evenShare * (meanRe * perMean.im + meanIm * perMean.re);
      const aroundRe = cosineRe * perCosine.re - cosineIm * perCosine.im;
      const aroundIm = cosineRe * perCosine.im + cosineIm * perCosine.re;
      const alongRe = rootShare * (cosineRe * perMean.re - cosineIm * perMean.im);
      const alongIm = rootShare * (cosineRe * perMean.im + cosineIm * perMean.re);
      for (let to = 0; to < profile.length; to += 4, at++) {
        profile[to] += evenRe * plain[at] + aroundRe * around[at];
        profile[to + 1] += evenIm * plain[at] + aroundIm * around[at];
        profile[to + 2] += alongRe * integral[at];
        profile[to + 3] += alongIm * integral[at];
      }
    }
  }
}

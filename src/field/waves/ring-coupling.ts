/** How the waves in the ring of magnets couple to the pieces' modes, and those modes to each other. */
import { cholesky, solveLower } from '../../math/dense.js';
import { modulo } from '../../math/numbers.js';
import { gaussLegendre, legendrePolynomials } from '../../math/quadrature.js';
import { stage } from '../../math/stage.js';
import { type PieceModes, radialForms, widthOverlap } from '../piece-modes.js';
import type { ModeCoupling } from '../source.js';
import type { Ring } from './ring.js';

/** What the ring's thickness alone decides, shared by every way of cutting it. */
class RadialSolutions {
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

const radialSolutions = stage(({ ring, size }: { ring: Ring; size: number }) => new RadialSolutions(ring, size), {
  budget: 64,
});

interface OrderClass {
  readonly orders: readonly number[];
  readonly turns: Float64Array;
}

export class RingCoupling implements ModeCoupling {
  private readonly radial: RadialSolutions;
  private readonly knownOverlaps: (Float64Array | undefined)[] = [];
  private readonly knownSources = new Map<number, Float64Array>();
  private readonly knownClasses: (OrderClass | undefined)[] = [];
  /** Plain arrays, since short typed ones are slow to make. */
  private readonly knownPairs = new Map<number, number[]>();
  /** Inductances are summed over orders up to this. Their terms fall as 1/order⁴ past the modes' own rates. */
  private readonly lastOrder: number;

  constructor(
    private readonly ring: Ring,
    private readonly modes: PieceModes,
  ) {
    this.radial = radialSolutions({ ring, size: modes.radialSize });
    this.lastOrder = Math.ceil(2 * Math.max(...modes.widths.map(({ rate, lumped }) => (lumped ? 0 : rate))));
  }

  private project(order: number, bySide: readonly Float64Array[]): Float64Array {
    const { count, widths, widthOf, shapes, radialSize, section } = this.modes;
    const across = widths.map((width) => widthOverlap(width, section.pieceArc, order));
    const overlaps = new Float64Array(bySide.length * count);
    bySide.forEach((moments, side) => {
      for (let mode = 0; mode < count; mode++) {
        let through = 0;
        for (let n = 0; n < radialSize; n++) through += shapes[mode * radialSize + n] * moments[n];
        overlaps[side * count + mode] = through * across[widthOf[mode]];
      }
    });
    return overlaps;
  }

  overlaps(order: number): Float64Array {
    return (this.knownOverlaps[order] ??= this.project(order, this.radial.areaMoments(order)));
  }

  /** λ²·⟨A, ψ⟩ is ∫ ∇A·∇ψ, whose part along θ holds the radial flux density. */
  radialOverlaps(order: number): Float64Array {
    const { count, widths, widthOf, eigenvalues } = this.modes;
    return this.project(order, this.radial.integrate(order, 0)).map(
      (value, i) => (value * widths[widthOf[i % count]].rate ** 2) / eigenvalues[i % count],
    );
  }

  /** The orders of a class, and for each of them the cosine and sine of its phase over 0, 1, 2, … pieces. */
  private classOf(orderClass: number): OrderClass {
    let known = this.knownClasses[orderClass];
    if (known) return known;
    const { piecesAcross, piecePitch } = this.modes.section;
    const poles = 2 * this.ring.input.polePairs;
    const orders: number[] = [];
    const last = this.lastOrder;
    for (let order = modulo(orderClass + last, poles) - last; order <= last; order += poles) orders.push(order);
    known = { orders, turns: new Float64Array(2 * piecesAcross * orders.length) };
    for (let k = 0, at = 0; k < orders.length; k++) {
      const [cos, sin] = [Math.cos(orders[k] * piecePitch), Math.sin(orders[k] * piecePitch)];
      for (let piece = 0, re = 1, im = 0; piece < piecesAcross; piece++, at += 2) {
        known.turns[at] = re;
        known.turns[at + 1] = im;
        re = re * cos + im * sin;
        im = im * cos - known.turns[at] * sin;
      }
    }
    return (this.knownClasses[orderClass] = known);
  }

  /** A mode's current at each order of a class, scaled so that the dot product of two is their mutual energy. */
  private source(orderClass: number, mode: number): Float64Array {
    const { count, radialSize: size, shapes, widths, widthOf, section } = this.modes;
    let known = this.knownSources.get(orderClass * count + mode);
    if (known) return known;
    const { area } = this.radial.forms;
    const load = new Float64Array(size);
    for (let i = 0; i < size; i++)
      for (let j = 0; j < size; j++) load[i] += area[i * size + j] * shapes[mode * size + j];
    const { orders } = this.classOf(orderClass);
    known = new Float64Array(orders.length * size);
    for (let k = 0; k < orders.length; k++) {
      const across = widthOverlap(widths[widthOf[mode]], section.pieceArc, orders[k]);
      for (let i = 0; i < size; i++) known[k * size + i] = across * load[i];
      solveLower(this.radial.energyFactor(Math.abs(orders[k])), size, known, k * size);
    }
    this.knownSources.set(orderClass * count + mode, known);
    return known;
  }

  /** The inductance of mode a to mode b in the piece that lies 0, 1, 2, … places behind it. */
  private byDistance(orderClass: number, a: number, b: number): number[] {
    const { count, firstOdd, radialSize: size, section } = this.modes;
    const key = (orderClass * count + a) * count + b;
    let known = this.knownPairs.get(key);
    if (known) return known;
    const length = 2 * section.piecesAcross;
    const parity = Number(b >= firstOdd) - Number(a >= firstOdd);
    if (a > b) {
      // Swapping the modes changes only the sign of the factor j between an even and an odd one.
      known = this.byDistance(orderClass, b, a);
      if (parity !== 0) known = known.map((value) => -value);
    } else {
      known = [];
      while (known.length < length) known.push(0);
      const first = this.source(orderClass, a);
      const second = this.source(orderClass, b);
      const { orders, turns } = this.classOf(orderClass);
      for (let k = 0; k < orders.length; k++) {
        let energy = 0;
        for (let i = k * size; i < (k + 1) * size; i++) energy += first[i] * second[i];
        for (let at = 0; at < length; at++) known[at] += energy * turns[k * length + at];
      }
      const weight = this.ring.input.polePairs / Math.PI;
      for (let at = 0; at < length; at += 2) {
        const re = weight * known[at];
        const im = weight * known[at + 1];
        known[at] = parity === 0 ? re : -im;
        known[at + 1] = parity === 0 ? im : re;
      }
    }
    this.knownPairs.set(key, known);
    return known;
  }

  inductance(orderClass: number, chosen: Int32Array, matrix: Float64Array): void {
    const pieces = this.modes.section.piecesAcross;
    const size = chosen.length * pieces;
    for (let a = 0; a < chosen.length; a++) {
      for (let b = 0; b < chosen.length; b++) {
        const values = this.byDistance(orderClass, chosen[a], chosen[b]);
        for (let ahead = 0; ahead < pieces; ahead++) {
          for (let behind = 0; behind <= ahead; behind++) {
            const i = a * pieces + ahead;
            const j = b * pieces + behind;
            const from = 2 * (ahead - behind);
            matrix[2 * (i * size + j)] = matrix[2 * (j * size + i)] = values[from];
            matrix[2 * (j * size + i) + 1] = -values[from + 1];
            matrix[2 * (i * size + j) + 1] = values[from + 1];
          }
        }
      }
    }
  }
}

/** How the waves in the ring of magnets couple to the pieces' modes, and those modes to each other. */
import { type Complex, polar } from '../../math/complex.js';
import { solveLower } from '../../math/dense.js';
import { modulo } from '../../math/numbers.js';
import { Pages } from '../../math/pages.js';
import { type PieceModes, widthOverlap } from '../piece-modes.js';
import type { EqualArcs, FieldPart, ModeCoupling } from '../source.js';
import { type RadialSolutions, radialSolutions } from './radial-solutions.js';
import type { Ring } from './ring.js';

interface OrderClass {
  readonly orders: readonly number[];
  readonly turns: Float64Array;
  readonly atEdges: readonly Complex[];
  readonly energyFactors: readonly Float64Array[];
}

export class RingCoupling implements ModeCoupling {
  readonly equalArcs: EqualArcs;
  private readonly radial: RadialSolutions;
  private readonly knownOverlaps: (Float64Array | undefined)[] = [];
  private readonly knownSources = new Map<number, Float64Array>();
  private readonly knownClasses: (OrderClass | undefined)[] = [];
  /** Plain arrays, since short typed ones are slow to make. */
  private readonly knownPairs = new Map<number, number[]>();
  private readonly pages = new Pages(512);
  /** Inductances are summed over orders up to this. Their terms fall as 1/order⁴ past the modes' own rates. */
  private readonly lastOrder: number;

  constructor(
    private readonly ring: Ring,
    readonly modes: PieceModes,
    refined: EqualArcs['refined'],
  ) {
    this.equalArcs = { modes, overlaps: (order) => this.overlaps(order), refined };
    this.radial = radialSolutions({ ring, size: modes.radialSize });
    this.lastOrder = Math.ceil(2 * Math.max(...modes.widths.map(({ rate, lumped }) => (lumped ? 0 : rate))));
  }

  private atEdge(order: number): Complex {
    return polar(1, (order * this.modes.section.pieceArc) / 2);
  }

  private project(order: number, bySide: readonly Float64Array[]): Float64Array {
    const { count, widths, widthOf, shapes, radialSize, section } = this.modes;
    const atEdge = this.atEdge(order);
    const across = widths.map((width) => widthOverlap(width, section.pieceArc, order, atEdge));
    const overlaps = this.pages.reserve(bySide.length * count);
    bySide.forEach((moments, side) => {
      for (let mode = 0; mode < count; mode++) {
        let through = 0;
        for (let n = 0; n < radialSize; n++) through += shapes[mode * radialSize + n] * moments[n];
        overlaps[side * count + mode] = through * across[widthOf[mode]];
      }
    });
    return overlaps;
  }

  private overlaps(order: number): Float64Array {
    return (this.knownOverlaps[order] ??= this.project(order, this.radial.areaMoments(order)));
  }

  /** λ²·⟨A, ψ⟩ is ∫ ∇A·∇ψ, whose part along θ holds the radial flux density. */
  private radialOverlaps(order: number): Float64Array {
    const { count, widths, widthOf, eigenvalues } = this.modes;
    return this.project(order, this.radial.integrate(order, 0)).map(
      (value, i) => (value * widths[widthOf[i % count]].rate ** 2) / eigenvalues[i % count],
    );
  }

  pattern(order: number, _shape: number, part: FieldPart): Float64Array {
    const { count, firstOdd, copies, section } = this.modes;
    const overlaps = part === 'whole' ? this.overlaps(Math.abs(order)) : this.radialOverlaps(Math.abs(order));
    const pattern = new Float64Array(2 * overlaps.length * copies);
    for (let piece = 0; piece < copies; piece++) {
      const angle = -order * (piece - (copies - 1) / 2) * section.piecePitch;
      const [cos, sin, sign] = [Math.cos(angle), Math.sin(angle), Math.sign(order)];
      for (let i = 0, at = 2 * piece; i < overlaps.length; i++, at += 2 * copies) {
        const isEven = i % count < firstOdd;
        pattern[at] = overlaps[i] * (isEven ? cos : sign * sin);
        pattern[at + 1] = overlaps[i] * (isEven ? sin : -sign * cos);
      }
    }
    return pattern;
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
    known = {
      orders,
      turns: this.pages.reserve(2 * piecesAcross * orders.length),
      atEdges: orders.map((order) => this.atEdge(order)),
      energyFactors: orders.map((order) => this.radial.energyFactor(Math.abs(order))),
    };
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
    const { orders, atEdges, energyFactors } = this.classOf(orderClass);
    known = this.pages.reserve(orders.length * size);
    for (let k = 0; k < orders.length; k++) {
      const across = widthOverlap(widths[widthOf[mode]], section.pieceArc, orders[k], atEdges[k]);
      for (let i = 0; i < size; i++) known[k * size + i] = across * load[i];
      solveLower(energyFactors[k], size, known, k * size);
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

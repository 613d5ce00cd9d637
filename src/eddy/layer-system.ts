/**
 * Sleeve and hub under one wave, as a small symmetric system for A on the circles between layers.
 *
 * In a stack with ends, charge gathers at the ends of each conducting layer, and its axial field opposes the induced
 * one: J = −jωσ(A − φ). That φ is one more unknown for each such layer. The unknowns stand in this order: the φs, the
 * magnets' face, their back if the hub conducts, the rotor's surface if there is a sleeve, and the circles between.
 */
import type { Admittances } from '../field/source.js';
import type { Complex } from '../math/complex.js';
import { sweep, symmetricAt } from '../math/complex-matrix.js';
import { MU0 } from '../math/constants.js';
import { cothRemainder } from '../math/coth.js';
import { logThickness } from '../math/log-radius.js';
import type { Conductors } from './conductors.js';

/** A shell so thin that its radius counts as constant. */
interface Shell {
  readonly from: number;
  readonly to: number;
  /** The unknown of its layer's φ, or −1. */
  readonly charge: number;
  readonly thickness: number;
  /** μ₀σr². */
  readonly diffusivity: number;
}

/** In ln r. */
const THICKEST_SHELL = 0.025;
const MOST_SHELLS_IN_A_LAYER = 8;

export class LayerSystem {
  /** How many φs there are. */
  readonly charges: number;
  /** Places among the unknowns, or −1. */
  readonly hubCharge: number;
  readonly face: number;
  readonly back: number;
  readonly surface: number;
  /** The unknowns that `assemble` leaves. */
  readonly size: number;
  readonly matrix: Float64Array;
  readonly conducts: boolean;
  private readonly shells: Shell[] = [];
  private readonly fullSize: number;

  constructor({ rotor, hub, endEffects }: Conductors, scale: number) {
    const layers = rotor.sleeve.filter(({ from, to }) => from !== to);
    const hubConducts = hub !== undefined && hub.conductivitySPerM > 0;
    const conducting = layers.filter(({ conductivity }) => conductivity > 0);
    this.conducts = hubConducts || conducting.length > 0;
    this.face = this.charges = endEffects ? conducting.length + Number(hubConducts) : 0;
    this.hubCharge = endEffects && hubConducts ? conducting.length : -1;
    let next = this.face + 1;
    this.back = hubConducts ? next++ : -1;
    this.surface = layers.length > 0 ? next++ : this.face;
    this.size = next;
    let from = this.face;
    for (const layer of layers) {
      const whole = logThickness(layer.from, layer.to);
      const count = Math.min(MOST_SHELLS_IN_A_LAYER, Math.ceil((scale * whole) / THICKEST_SHELL));
      for (let i = 0; i < count; i++) {
        const to = layer === layers.at(-1) && i === count - 1 ? this.surface : next++;
        const radius = layer.from * (layer.to / layer.from) ** ((i + 0.5) / count);
        const charge = endEffects ? conducting.indexOf(layer) : -1;
        const diffusivity = MU0 * layer.conductivity * radius * radius;
        this.shells.push({ from, to, charge, thickness: whole / count, diffusivity });
        from = to;
      }
    }
    this.fullSize = next;
    this.matrix = new Float64Array(next * (next + 1));
  }

  add(i: number, j: number, re: number, im: number): void {
    const at = symmetricAt(i, j);
    this.matrix[at] += re;
    this.matrix[at + 1] += im;
  }

  /** The exact solution of A″ = k²A + jx(A − φ) across one shell, in terms of y = ½·thickness·√(k² + jx). */
  private addShell({ from, to, charge, thickness, diffusivity }: Shell, order: number, frequency: number): void {
    const x = frequency * diffusivity;
    const squareRe = (order * order * thickness * thickness) / 4;
    const squareIm = (x * thickness * thickness) / 4;
    const { re, im } = cothRemainder(squareRe, squareIm);
    // y·coth y, and its inverse.
    const cothRe = 1 + squareRe * re - squareIm * im;
    const cothIm = squareRe * im + squareIm * re;
    const tanhRe = cothRe / (cothRe * cothRe + cothIm * cothIm);
    const tanhIm = -cothIm / (cothRe * cothRe + cothIm * cothIm);
    const evenRe = squareRe * tanhRe - squareIm * tanhIm;
    const evenIm = squareRe * tanhIm + squareIm * tanhRe;
    this.add(from, from, (evenRe + cothRe) / thickness, (evenIm + cothIm) / thickness);
    this.add(to, to, (evenRe + cothRe) / thickness, (evenIm + cothIm) / thickness);
    this.add(from, to, (evenRe - cothRe) / thickness, (evenIm - cothIm) / thickness);
    if (charge < 0) return;
    const sheet = x * thickness;
    this.add(from, charge, (sheet * tanhIm) / 2, (-sheet * tanhRe) / 2);
    this.add(to, charge, (sheet * tanhIm) / 2, (-sheet * tanhRe) / 2);
    const inner = sheet * squareIm;
    this.add(charge, charge, inner * (re * tanhRe - im * tanhIm), sheet + inner * (re * tanhIm + im * tanhRe));
  }

  /** Fills `matrix`, and eliminates the circles inside the sleeve. `hubSheet` is what its currents add to the hub's admittance. */
  assemble(order: number, frequency: number, around: Admittances, hubSheet: Complex): void {
    const { face, back, surface, hubCharge, matrix } = this;
    for (let i = 0; i < matrix.length; i++) matrix[i] = 0;
    this.add(face, face, around.face, 0);
    this.add(surface, surface, around.gap, 0);
    for (const shell of this.shells) this.addShell(shell, order, frequency);
    if (back >= 0) {
      this.add(face, back, around.mutual, 0);
      this.add(back, back, around.back + hubSheet.re, hubSheet.im);
    }
    if (hubCharge >= 0) {
      this.add(back, hubCharge, -hubSheet.re, -hubSheet.im);
      this.add(hubCharge, hubCharge, hubSheet.re, hubSheet.im);
    }
    for (let last = this.fullSize - 1; last >= this.size; last--) sweep(matrix, last + 1, last);
  }

  /** Sweeps the unknowns from `first` on. */
  sweepFrom(first: number): void {
    for (let pivot = this.size - 1; pivot >= first; pivot--) sweep(this.matrix, this.size, pivot);
  }
}

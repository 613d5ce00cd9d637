/**
 * Sleeve and hub under one wave, as a small symmetric system for A on the circles between layers.
 *
 * In a stack with ends, charge gathers at the ends of each conducting layer, and its axial field opposes the induced
 * one: J = −jωσ(A − φ). That φ is one more unknown for each such layer. The unknowns stand in this order: the φs, the
 * magnets' face, their back if the hub conducts, the rotor's surface if there is a sleeve, and the circles between.
 */
import { Complexes, newComplexes, Reals } from '../../math/kernel/arrays';
import { add, Complex, complex, cothRemainder, inverse, mul, neg, scale, sub, timesJ } from '../../math/kernel/complex';
import { sweep, symmetricAt, triangle } from '../../math/kernel/matrices';
import * as input from './inputs';

/** A shell so thin that its radius counts as constant. */
class Shell {
  constructor(
    public inner: i32,
    public outer: i32,
    /** The unknown of its layer's φ, or −1. */
    public charge: i32,
    public thickness: f64,
    /** μ₀σr². */
    public diffusivity: f64,
  ) {}
}

/** In ln r. */
const THICKEST_SHELL = 0.025;
const MOST_SHELLS_IN_A_LAYER = 8;

/** The places of the four numbers that `host.admittances` writes. */
const GAP = 0;
const FACE = 1;
const MUTUAL = 2;
const BACK = 3;

export class LayerSystem {
  /** How many φs there are. */
  charges: i32 = 0;
  /** Places among the unknowns, or −1. */
  hubCharge: i32 = -1;
  face: i32 = 0;
  back: i32 = -1;
  surface: i32 = 0;
  /** The unknowns that `assemble` leaves. */
  size: i32 = 0;
  conducts: bool = false;
  matrix: Complexes = newComplexes(0);
  private shells: Shell[] = [];
  private fullSize: i32 = 0;

  constructor() {
    for (let layer = 0; layer < input.sleeveLayers; layer++) if (input.sleeve[3 * layer + 2] > 0) this.charges++;
    if (input.hubConductivity > 0) this.hubCharge = this.charges++;
    this.conducts = this.charges > 0;
    if (!input.endEffects) {
      this.charges = 0;
      this.hubCharge = -1;
    }
    this.face = this.charges;
    this.size = this.face + 1;
    if (input.hubConductivity > 0) this.back = this.size++;
    this.surface = input.sleeveLayers > 0 ? this.size++ : this.face;
    this.fullSize = this.size;
    this.cutIntoShells();
    this.matrix = newComplexes(triangle(this.fullSize));
  }

  private cutIntoShells(): void {
    for (let layer = 0, inner = this.face, charges = 0; layer < input.sleeveLayers; layer++) {
      const start = input.sleeve[3 * layer];
      const growth = Math.log(input.sleeve[3 * layer + 1] / start);
      const conductivity = input.sleeve[3 * layer + 2];
      const charge = input.endEffects && conductivity > 0 ? charges++ : -1;
      const count = min(MOST_SHELLS_IN_A_LAYER, i32(Math.ceil((input.seriesScale * abs(growth)) / THICKEST_SHELL)));
      for (let i = 0; i < count; i++) {
        const outer = layer == input.sleeveLayers - 1 && i == count - 1 ? this.surface : this.fullSize++;
        const square = start * start * Math.exp((growth * (2 * i + 1)) / count);
        this.shells.push(new Shell(inner, outer, charge, abs(growth) / count, input.MU0 * conductivity * square));
        inner = outer;
      }
    }
  }

  private add(i: i32, j: i32, value: Complex): void {
    const at = symmetricAt(i, j);
    this.matrix[at] = add(this.matrix[at], value);
  }

  /** The exact solution of A″ = k²A + jx(A − φ) across one shell, in terms of y = ½·thickness·√(k² + jx). */
  private addShell(shell: Shell, order: f64, frequency: f64): void {
    const x = frequency * shell.diffusivity;
    const quarter = (shell.thickness * shell.thickness) / 4;
    const square = complex(order * order * quarter, x * quarter);
    const remainder = cothRemainder(square);
    const timesCoth = add(complex(1), mul(square, remainder));
    const tanhOver = inverse(timesCoth);
    const timesTanh = mul(square, tanhOver);
    const own = scale(add(timesTanh, timesCoth), 1 / shell.thickness);
    this.add(shell.inner, shell.inner, own);
    this.add(shell.outer, shell.outer, own);
    this.add(shell.inner, shell.outer, scale(sub(timesTanh, timesCoth), 1 / shell.thickness));
    if (shell.charge < 0) return;
    const sheet = x * shell.thickness;
    const link = scale(timesJ(tanhOver), -sheet / 2);
    this.add(shell.inner, shell.charge, link);
    this.add(shell.outer, shell.charge, link);
    this.add(shell.charge, shell.charge, add(complex(0, sheet), scale(mul(remainder, tanhOver), sheet * x * quarter)));
  }

  /** Fills `matrix`, and eliminates the circles inside the sleeve. `hubSheet` is what its currents add to the hub's admittance. */
  assemble(order: f64, frequency: f64, around: Reals, hubSheet: Complex): void {
    for (let i = triangle(this.fullSize) - 1; i >= 0; i--) this.matrix[i] = complex(0);
    this.add(this.face, this.face, complex(around[FACE]));
    this.add(this.surface, this.surface, complex(around[GAP]));
    for (let i = 0; i < this.shells.length; i++) this.addShell(this.shells[i], order, frequency);
    if (this.back >= 0) {
      this.add(this.face, this.back, complex(around[MUTUAL]));
      this.add(this.back, this.back, add(complex(around[BACK]), hubSheet));
    }
    if (this.hubCharge >= 0) {
      this.add(this.back, this.hubCharge, neg(hubSheet));
      this.add(this.hubCharge, this.hubCharge, hubSheet);
    }
    for (let last = this.fullSize - 1; last >= this.size; last--) sweep(this.matrix, last + 1, last);
  }

  /** Sweeps the unknowns from `first` on. */
  sweepFrom(first: i32): void {
    for (let pivot = this.size - 1; pivot >= first; pivot--) sweep(this.matrix, this.size, pivot);
  }

  /** After the sweep, an unknown's value per unit of load on another. */
  response(i: i32, j: i32): Complex {
    return i < 0 ? complex(0) : neg(this.matrix[symmetricAt(i, j)]);
  }
}

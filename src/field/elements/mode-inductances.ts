/**
 * The mutual inductance of the pieces' modes in saturated steel. The finite elements give it for the smooth part of each
 * mode. The rest is too short to reach beyond its own piece, and has the inductance of a wave in a flat slab.
 */
import { meanThickness, widthOf } from '../../machine/magnet-body.js';
import { range } from '../../math/numbers.js';
import type { MagnetModes } from './magnet-modes.js';
import type { MagnetGreen } from './self-fields.js';

export interface Slab {
  readonly permeability: number;
  /** From the magnets to the stator. */
  readonly clearance: number;
}

/** A wave's inductance in a slab on ideal iron, over that with ideal iron on both faces. */
function slabCoupling(wavenumber: number, thickness: number, { permeability, clearance }: Slab): number {
  const tanh = Math.tanh(wavenumber * thickness);
  const face = permeability * Math.tanh(wavenumber * clearance);
  return 1 - (face * tanh) / (wavenumber * thickness * (face + tanh));
}

/** The Green function for each class of orders, as a Hermitian matrix. */
export class ClassGreen {
  private readonly known: (Float64Array | undefined)[] = [];
  readonly length: number;

  constructor(
    readonly green: MagnetGreen,
    private readonly polePairs: number,
  ) {
    this.length = Math.round(Math.sqrt(green.byPole[0].length));
  }

  matrix(orderClass: number): Float64Array {
    const { length } = this;
    if (this.known[orderClass]) return this.known[orderClass];
    const matrix = new Float64Array(2 * length * length);
    this.green.byPole.forEach((byLoad, distance) => {
      const angle = (orderClass * distance * Math.PI) / this.polePairs;
      const [cos, sin] = [Math.cos(angle) / 2, Math.sin(angle) / 2];
      for (let i = 0, at = 0; i < length; i++) {
        for (let j = 0; j < length; j++, at += 2) {
          matrix[at] += cos * (byLoad[j * length + i] + byLoad[i * length + j]);
          matrix[at + 1] += sin * (byLoad[j * length + i] - byLoad[i * length + j]);
        }
      }
    });
    return (this.known[orderClass] = matrix);
  }
}

export class ModeInductances {
  /** For each mode, its copies' overlaps with the smooth polynomials. */
  private readonly overlaps: (Float64Array[] | undefined)[] = [];

  constructor(
    private readonly magnets: MagnetModes,
    private readonly green: ClassGreen,
    private readonly slab: Slab,
  ) {}

  private overlapsOf(mode: number): Float64Array[] {
    return (this.overlaps[mode] ??= range(this.magnets.modes.copies).map((copy) =>
      this.magnets.lowOverlaps(mode, copy, this.green.green.size),
    ));
  }

  /** The self-inductance of what the smooth polynomials leave of a mode. */
  private remainder(mode: number, overlaps: Float64Array): number {
    const { bodies } = this.magnets.basis;
    const { eigenvalues, radialNumbers } = this.magnets.modes;
    const { across } = this.green.green.size;
    const body =
      bodies[Math.floor(overlaps.findIndex((overlap) => overlap !== 0) / across) % bodies.length] ?? bodies[0];
    const [width, thickness] = [widthOf(body), meanThickness(body, [-1, 1])];
    const smooth = overlaps.reduce(
      (total, overlap, at) =>
        total + overlap * overlap * (2 * (at % across) + 1) * (2 * Math.floor(at / (across * bodies.length)) + 1),
      0,
    );
    const isEven = radialNumbers[mode] === 0;
    const square = Math.max(
      eigenvalues[mode],
      isEven ? ((2 * across) / width) ** 2 : ((3 * Math.PI) / thickness) ** 2 / 2,
    );
    const coupling = isEven ? slabCoupling(Math.sqrt(square), thickness, this.slab) : 1;
    return (Math.max(0, 1 - smooth / (width * thickness)) * this.slab.permeability * coupling) / square;
  }

  write(orderClass: number, chosen: Int32Array, matrix: Float64Array): void {
    const { copies } = this.magnets.modes;
    const { length } = this.green;
    const green = this.green.matrix(orderClass);
    const sources = [...chosen].flatMap((mode) => this.overlapsOf(mode));
    const size = sources.length;
    const field = new Float64Array(2 * length);
    sources.forEach((source, j) => {
      for (let a = 0; a < length; a++) {
        let re = 0;
        let im = 0;
        for (let b = 0, at = 2 * a * length; b < length; b++, at += 2) {
          re += green[at] * source[b];
          im += green[at + 1] * source[b];
        }
        field[2 * a] = re;
        field[2 * a + 1] = im;
      }
      for (let i = 0; i <= j; i++) {
        let re = i === j ? this.remainder(chosen[Math.floor(j / copies)], source) : 0;
        let im = 0;
        for (let a = 0; a < length; a++) {
          re += sources[i][a] * field[2 * a];
          im += sources[i][a] * field[2 * a + 1];
        }
        matrix[2 * (i * size + j)] = matrix[2 * (j * size + i)] = re;
        matrix[2 * (j * size + i) + 1] = -im;
        matrix[2 * (i * size + j) + 1] = im;
      }
    });
  }
}

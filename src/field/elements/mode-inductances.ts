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
    readonly polePairs: number,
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

/** One copy of a mode, within one class. */
interface Circuit {
  readonly source: Source;
  /** The complex smooth field of its current. */
  readonly field: number[];
  /** Its complex inductance to each circuit that was met before it, and then to itself. */
  readonly row: number[];
}

/** The circuits that one class has met so far, and where each mode's first copy lies among them. */
interface KnownCircuits {
  readonly circuits: Circuit[];
  readonly firstPlaces: (number | undefined)[];
}

interface Source {
  readonly mode: number;
  /** Its overlaps with the smooth polynomials, and the self-inductance of what they leave of it. */
  readonly overlaps: Float64Array;
  readonly remainder: number;
}

export class ModeInductances {
  private readonly sources: (Source[] | undefined)[] = [];
  private readonly byClass: (KnownCircuits | undefined)[] = [];

  constructor(
    private readonly magnets: MagnetModes,
    private readonly green: ClassGreen,
    private readonly slab: Slab,
  ) {}

  private findSources(mode: number): Source[] {
    const { eigenvalues, radialNumbers, copies } = this.magnets.modes;
    const { size } = this.green.green;
    const body = this.magnets.bodyOf(mode);
    const [width, thickness] = [widthOf(body), meanThickness(body, [-1, 1])];
    // What is left is shorter than the last smooth polynomial, across the magnet or through it.
    const isEven = radialNumbers[mode] === 0;
    const square = Math.max(eigenvalues[mode], (isEven ? (2 * size.across) / width : (2 * Math.PI) / thickness) ** 2);
    const coupling = isEven ? slabCoupling(Math.sqrt(square), thickness, this.slab) : 1;
    return range(copies).map((copy) => {
      const overlaps = this.magnets.lowOverlaps(mode, copy, size);
      let smooth = 0;
      for (let at = 0; at < overlaps.length; at++)
        smooth +=
          overlaps[at] ** 2 *
          (2 * (at % size.across) + 1) *
          (2 * Math.floor((at * size.through) / overlaps.length) + 1);
      return {
        mode,
        overlaps,
        remainder: (Math.max(0, 1 - smooth / (width * thickness)) * this.slab.permeability * coupling) / square,
      };
    });
  }

  private addCircuit(circuits: Circuit[], green: Float64Array, source: Source): void {
    const { overlaps } = source;
    const { length } = overlaps;
    const added: Circuit = { source, field: [], row: [] };
    for (let a = 0, at = 0; a < length; a++) {
      let re = 0;
      let im = 0;
      for (let b = 0; b < length; b++, at += 2) {
        re += green[at] * overlaps[b];
        im += green[at + 1] * overlaps[b];
      }
      added.field.push(re, im);
    }
    circuits.push(added);
    for (const other of circuits) {
      // The higher mode's field is always the one that is read, so the bits do not depend on which was met first.
      const isHigher = source.mode >= other.source.mode;
      const { field } = isHigher ? added : other;
      const reading = isHigher ? other.source.overlaps : overlaps;
      let re = other === added ? source.remainder : 0;
      let im = 0;
      for (let a = 0; a < length; a++) {
        re += reading[a] * field[2 * a];
        im += reading[a] * field[2 * a + 1];
      }
      added.row.push(re, other === added ? 0 : isHigher ? im : -im);
    }
  }

  write(orderClass: number, chosen: Int32Array, matrix: Float64Array): void {
    const { copies } = this.magnets.modes;
    // Opposite classes have conjugate matrices.
    const sign = orderClass > this.green.polePairs ? -1 : 1;
    const lowClass = sign < 0 ? 2 * this.green.polePairs - orderClass : orderClass;
    const { circuits, firstPlaces } = (this.byClass[lowClass] ??= { circuits: [], firstPlaces: [] });
    const places: number[] = [];
    for (const mode of chosen) {
      if (firstPlaces[mode] === undefined) {
        firstPlaces[mode] = circuits.length;
        for (const source of (this.sources[mode] ??= this.findSources(mode)))
          this.addCircuit(circuits, this.green.matrix(lowClass), source);
      }
      for (let copy = 0; copy < copies; copy++) places.push(firstPlaces[mode] + copy);
    }
    for (let i = 0, at = 0; i < places.length; i++) {
      for (let j = 0; j < places.length; j++, at += 2) {
        const isEarlier = places[i] <= places[j];
        const { row } = circuits[isEarlier ? places[j] : places[i]];
        const from = 2 * (isEarlier ? places[i] : places[j]);
        matrix[at] = row[from];
        matrix[at + 1] = (isEarlier ? sign : -sign) * row[from + 1];
      }
    }
  }
}

/** The modes of all of a pole's pieces, and a field's overlaps with them. kernel/projection.ts finds those. */
import { type Cuts, type MagnetBody, pieceSpan, thicknessAt, widthOf } from '../../machine/magnet-body.js';
import { range } from '../../math/numbers.js';
import { megabytes, stage } from '../../math/stage.js';
import { type Address, type Inputs, Kernel } from '../../math/wasm.js';
import type { FieldPart, Modes } from '../source.js';
import bytes from './kernel-bytes.js';
import type { BasisSize, MagnetBasis } from './magnet-basis.js';
import { type SectionMode, sectionModes } from './section-modes.js';
import { restrict, widthModes } from './width-modes.js';

/** Turns a field's Legendre coefficients into its overlaps with modes. */
export interface Projector {
  readonly modes: Modes;
  /** Where the field is to be written. It holds until the next projector is asked. */
  field(): Float64Array;
  /** For a field that changes from pole to pole as a wave of this order does. The overlaps hold until the next call. */
  project(order: number, part: FieldPart): Float64Array;
}

interface Functions {
  project(field: Address, modeWeights: Address, inPiece: Address, overlaps: Address): void;
}

const kernel = new Kernel<Functions>(bytes);
let held:
  | {
      modes: MagnetModes;
      at: Record<'field' | 'inPiece' | 'overlaps', Address>;
      weights: Partial<Record<FieldPart, Address>>;
    }
  | undefined;

const restrictions = stage(restrict, megabytes(8));

/** A piece has this many modes across it beyond its share of the magnet's polynomials. */
const SPARE_WIDTHS = 4;

function joined(arrays: readonly Float64Array[]): Float64Array {
  const all = new Float64Array(arrays.reduce((length, array) => length + array.length, 0));
  arrays.reduce((at, array) => (all.set(array, at), at + array.length), 0);
  return all;
}

function areAlike(bodies: readonly MagnetBody[]): boolean {
  const [first] = bodies;
  return bodies.every((body) => widthOf(body) === widthOf(first) && thicknessAt(body, 1) === thicknessAt(first, 0));
}

export class MagnetModes implements Projector {
  readonly modes: Modes;
  /** For each kind of piece, its modes. Pieces that are alike are of one kind. */
  private readonly kinds: SectionMode[][];
  private readonly inputs: Inputs &
    Readonly<Record<'pieceCount' | 'widthSize', number>> & { readonly restrictions: Float64Array };
  private readonly weights: Partial<Record<FieldPart, Float64Array>> = {};

  constructor(
    readonly basis: MagnetBasis,
    private readonly cuts: Cuts,
  ) {
    const { bodies, size } = basis;
    const widths = widthModes(
      Math.min(size.across, Math.ceil((size.across - SPARE_WIDTHS) / cuts.pieces) + SPARE_WIDTHS),
    );
    const spans = bodies.map((body) => range(cuts.pieces).map((piece) => pieceSpan(body, cuts, piece)));
    const sections = bodies.flatMap((body, i) =>
      spans[i].map((span) => ({ body, span, widths, through: size.through })),
    );
    const copies = areAlike(bodies) ? sections.length : 1;
    this.kinds = sections.slice(0, sections.length / copies).map(sectionModes);
    const all = this.kinds.flat();
    const [ofKind] = this.kinds;
    const weightCount = ofKind.length * ofKind[0].weights.whole.length;
    this.modes = {
      count: all.length,
      eigenvalues: Float64Array.from(all, ({ eigenvalue }) => eigenvalue),
      radialNumbers: Int32Array.from(all, ({ radialNumber }) => radialNumber),
      lumped: new Int32Array(all.length),
      copies,
      places: Int32Array.from(all, (_, mode) => Math.floor(mode / ofKind.length)),
    };
    const records = sections.flatMap((_, piece) => [
      Math.floor(piece / cuts.pieces) * size.across,
      ...(copies > 1 ? [0, piece] : [piece * weightCount, piece * ofKind.length]),
    ]);
    this.inputs = {
      pieceCount: sections.length,
      acrossSize: size.across,
      throughSize: size.through,
      layerLength: bodies.length * size.across,
      widthSize: widths.size,
      modesInPiece: ofKind.length,
      modeStride: copies,
      pieceRecords: Int32Array.from(records),
      restrictions: restrictions({ modes: widths, spans: spans.flat(), across: size.across }),
      modeRanges: Int32Array.from(ofKind.flatMap(({ first, weights }) => [first, weights.whole.length])),
    };
  }

  private hold(): NonNullable<typeof held> {
    if (held?.modes === this) return held;
    kernel.reset();
    kernel.set(this.inputs);
    const { size, bodies } = this.basis;
    const reserve = (count: number): Address => kernel.call.reserve(16 * count);
    const at = {
      field: reserve(size.through * bodies.length * size.across),
      inPiece: reserve(this.inputs.widthSize * size.through),
      overlaps: reserve(this.modes.count * this.modes.copies),
    };
    return (held = { modes: this, at, weights: {} });
  }

  field(): Float64Array {
    const { size, bodies } = this.basis;
    return kernel.view(this.hold().at.field, 2 * size.through * bodies.length * size.across);
  }

  project(_order: number, part: FieldPart): Float64Array {
    const { at, weights } = this.hold();
    weights[part] ??= kernel.copyIn(
      (this.weights[part] ??= joined(this.kinds.flat().map((mode) => mode.weights[part]))),
    );
    kernel.call.project(at.field, weights[part], at.inPiece, at.overlaps);
    return kernel.view(at.overlaps, 2 * this.modes.count * this.modes.copies);
  }

  /** The overlaps of one copy of a mode with the polynomials of a smaller basis. */
  lowOverlaps(mode: number, copy: number, low: BasisSize): Float64Array {
    const { size, bodies } = this.basis;
    const { restrictions: rows, widthSize } = this.inputs;
    const piece = this.modes.places[mode] + copy;
    const { first, weights } = this.kinds[this.modes.places[mode]][mode % this.kinds[0].length];
    const overlaps = new Float64Array(low.through * bodies.length * low.across);
    weights.whole.forEach((weight, at) => {
      const [width, n] = [Math.floor((first + at) / size.through), (first + at) % size.through];
      const [from, to] = [
        (piece * widthSize + width) * size.across,
        (n * bodies.length + Math.floor(piece / this.cuts.pieces)) * low.across,
      ];
      for (let i = 0; n < low.through && i < low.across; i++) overlaps[to + i] += weight * rows[from + i];
    });
    return overlaps;
  }
}

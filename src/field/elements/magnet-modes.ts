/** The modes of all of a pole's pieces, and a field's overlaps with them. kernel/projection.ts finds those. */
import { type Cuts, type MagnetBody, pieceSpan, thicknessAt, widthOf } from '../../machine/magnet-body.js';
import { joined, range, sum } from '../../math/numbers.js';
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

function areAlike(bodies: readonly MagnetBody[]): boolean {
  const [first] = bodies;
  return bodies.every((body) => widthOf(body) === widthOf(first) && thicknessAt(body, 1) === thicknessAt(first, 0));
}

export class MagnetModes implements Projector {
  readonly modes: Modes;
  /** The modes of each piece up to a magnet's middle. The others have their mirror images. */
  private readonly halves: SectionMode[][];
  private readonly inputs: Inputs & { readonly widthSize: number; readonly restrictions: Float64Array };
  private readonly weights: Partial<Record<FieldPart, Float64Array>> = {};

  constructor(
    readonly basis: MagnetBasis,
    private readonly cuts: Cuts,
  ) {
    const { bodies, size } = basis;
    const widths = widthModes(
      Math.min(size.across, Math.ceil((size.across - SPARE_WIDTHS) / cuts.pieces) + SPARE_WIDTHS),
    );
    const sections = bodies.flatMap((body, magnet) =>
      range(Math.ceil(cuts.pieces / 2)).map((piece) => ({
        body,
        span: pieceSpan(body, cuts, piece),
        widths,
        through: size.through,
        magnet,
        places: [piece, cuts.pieces - 1 - piece].map((each) => magnet * cuts.pieces + each),
      })),
    );
    const pieces = bodies.length * cuts.pieces;
    const isOneKind = areAlike(bodies);
    const first = sectionModes(sections[0]);
    this.halves = sections.map((section, i) => (isOneKind || i === 0 ? first : sectionModes(section)));
    const all = isOneKind ? first : range(pieces).flatMap((place) => this.halves[this.halfOf(place).index]);
    const copies = isOneKind ? pieces : 1;
    this.modes = {
      count: all.length,
      eigenvalues: Float64Array.from(all, ({ eigenvalue }) => eigenvalue),
      radialNumbers: Int32Array.from(all, ({ radialNumber }) => radialNumber),
      lumped: new Int32Array(all.length),
      copies,
      places: Int32Array.from(all, (_, mode) => Math.floor(mode / first.length)),
      areReal: true,
    };
    const records = sections.flatMap(({ magnet, places }, i) => [
      magnet * size.across,
      isOneKind ? 0 : i * first.length * first[0].weights.whole.length,
      ...places.map((place) => (isOneKind ? place : place * first.length)),
    ]);
    this.inputs = {
      pieceCount: sections.length,
      acrossSize: size.across,
      throughSize: size.through,
      layerLength: bodies.length * size.across,
      widthSize: widths.size,
      modesInPiece: first.length,
      modeStride: copies,
      pieceRecords: Int32Array.from(records),
      restrictions: restrictions({ modes: widths, spans: sections.map(({ span }) => span), across: size.across }),
      modeRanges: Int32Array.from(first.flatMap((mode) => [mode.first, mode.weights.whole.length])),
    };
  }

  /** The real products and sums in one projection. */
  get operations(): number {
    const { across, through } = this.basis.size;
    const weights = sum(this.halves[0].map((mode) => mode.weights.whole.length));
    return this.halves.length * (4 * this.inputs.widthSize * across * through + 8 * weights);
  }

  private halfOf(place: number): { magnet: number; index: number; isMirrored: boolean } {
    const { pieces } = this.cuts;
    const [magnet, piece] = [Math.floor(place / pieces), place % pieces];
    const index = magnet * Math.ceil(pieces / 2) + Math.min(piece, pieces - 1 - piece);
    return { magnet, index, isMirrored: 2 * piece >= pieces };
  }

  private hold(): NonNullable<typeof held> {
    if (held?.modes === this) return held;
    kernel.reset();
    kernel.set(this.inputs);
    const { size, bodies } = this.basis;
    const reserve = (count: number): Address => kernel.call.reserve(16 * count);
    const at = {
      field: reserve(size.through * bodies.length * size.across),
      inPiece: reserve(2 * this.inputs.widthSize * size.through),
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
      (this.weights[part] ??= joined([...new Set(this.halves)].flat().map((mode) => mode.weights[part]))),
    );
    kernel.call.project(at.field, weights[part], at.inPiece, at.overlaps);
    return kernel.view(at.overlaps, 2 * this.modes.count * this.modes.copies);
  }

  /** The overlaps of one copy of a mode with the polynomials of a smaller basis. */
  lowOverlaps(mode: number, copy: number, low: BasisSize): Float64Array {
    const { size, bodies } = this.basis;
    const { restrictions: rows, widthSize } = this.inputs;
    const { magnet, index, isMirrored } = this.halfOf(this.modes.places[mode] + copy);
    const { first, weights } = this.halves[index][mode % this.halves[0].length];
    const overlaps = new Float64Array(low.through * bodies.length * low.across);
    for (let at = 0; at < weights.whole.length; at++) {
      const n = (first + at) % size.through;
      const from = (index * widthSize + Math.floor((first + at) / size.through)) * size.across;
      const to = (n * bodies.length + magnet) * low.across;
      for (let i = 0; n < low.through && i < low.across; i++)
        overlaps[to + i] += (isMirrored && i % 2 === 1 ? -1 : 1) * weights.whole[at] * rows[from + i];
    }
    return overlaps;
  }

  bodyOf(mode: number): MagnetBody {
    return this.basis.bodies[this.halfOf(this.modes.places[mode]).magnet];
  }
}

/** The modes of one piece's cross-section, which src/kernel/section.ts finds. */
import type { Series } from '../field/waves/series.js';
import { type RotorGeometry } from '../machine/geometry.js';
import { logThickness } from '../math/log-radius.js';
import { gaussLegendre } from '../math/quadrature.js';
import { type Address, Kernel } from './kernel.js';
import type { Profile } from './mode-sums.js';

type Sizes = Pick<Series, 'radialSize' | 'widthSize'>;

/** A function across a piece whose arc is 1: `size` times the cosine or the sine of π·number·θ. */
interface WidthMode {
  readonly number: number;
  readonly odd: boolean;
  readonly size: number;
  /** ±1, so that its overlap with a wave has one closed form. */
  readonly sign: number;
}

/** The tail's bins each double the mode number, this many times before the last takes all the rest. */
const TAIL_BINS = 3;

/**
 * Modes past the last wave's order all have the same shape of overlap, falling as 1/n², so a bin of them acts as one
 * mode with their summed weight.
 */
function widthModes(count: number, binnedTail: boolean): WidthMode[] {
  const mode = (number: number, parity: number, weight: number, sign = 1): WidthMode => ({
    number,
    odd: parity === 1,
    size: Math.sqrt(weight * (number === 0 ? 1 : 2)),
    sign,
  });
  const modes: WidthMode[] = [];
  for (let n = 0; n <= count; n++) modes.push(mode(n, n % 2, 1, (n + 1) & 2 ? -1 : 1));
  for (const first of binnedTail ? [count + 1, count + 2] : []) {
    for (let bin = 0, n = first; bin <= TAIL_BINS; bin++) {
      // Each bin keeps its modes' sums of n⁻² and n⁻⁴: the loss in very short and in very long pieces.
      let [second, fourth] = bin === TAIL_BINS ? [1 / (2 * (n - 1)), 1 / (6 * (n - 1) ** 3)] : [0, 0];
      for (const end = bin === TAIL_BINS ? n : 2 * n; n < end; n += 2) {
        second += 1 / (n * n);
        fourth += 1 / (n * n * n * n);
      }
      modes.push(mode(Math.sqrt(second / fourth), first % 2, (second * second) / fourth));
    }
  }
  modes.sort((a, b) => a.number - b.number);
  // The kernel takes them two at a time.
  return modes.length % 2 === 0 ? modes : [...modes, { ...modes[modes.length - 1], size: 0 }];
}

/** A kernel's section. It holds one set of modes at a time, since sweeps and searches seldom return to an earlier one. */
export class Section {
  readonly address: Address;
  /** Changes whenever the modes do. */
  version = 0;
  private built = { core: NaN, magnetFace: NaN, pieceArc: NaN, radialSize: 0, widthSize: 0 };
  private readonly rules = new Map<number, Address>();
  private readonly widths = new Map<number, Address>();

  constructor(
    private readonly kernel: Kernel,
    private readonly binnedTail = true,
  ) {
    this.address = kernel.call.newSection();
  }

  build({ core, magnetFace, pieceArc, side }: RotorGeometry, { radialSize, widthSize }: Sizes): void {
    const { built, kernel, rules, widths } = this;
    const sameShape = core === built.core && magnetFace === built.magnetFace && pieceArc === built.pieceArc;
    if (sameShape && radialSize === built.radialSize && widthSize === built.widthSize) return;
    this.built = { core, magnetFace, pieceArc, radialSize, widthSize };
    this.version++;
    if (!rules.has(radialSize)) {
      const { nodes, weights } = gaussLegendre(2 * radialSize + 1);
      rules.set(radialSize, kernel.copyIn([...nodes, ...weights]));
    }
    if (!widths.has(widthSize)) {
      const modes = widthModes(widthSize, this.binnedTail);
      widths.set(
        widthSize,
        kernel.copyIn(modes.flatMap(({ number, sign, size, odd }) => [number, sign * size, Number(odd)])),
      );
    }
    const [rule, across] = [rules.get(radialSize) as Address, widths.get(widthSize) as Address];
    kernel.call.buildSection(
      this.address,
      core,
      side,
      logThickness(core, magnetFace),
      pieceArc,
      radialSize,
      rule,
      across,
    );
  }
}

export interface Mode {
  /** λ², 1/m². */
  readonly eigenvalue: number;
  /** Across the piece it is cos(rate·θ), or the sine if it is odd. */
  readonly rate: number;
  readonly odd: boolean;
  /** Its Legendre coefficients through the thickness. */
  readonly shape: readonly number[];
}

export interface Modes {
  readonly modes: readonly Mode[];
  /** c = ⟨A, ψ⟩ for each mode, without the odd modes' common factor −j. */
  project(profile: Profile): number[];
}

/** The modes one by one, with no binned tail, for values at a point. */
export function listModes(rotor: RotorGeometry, sizes: Sizes): Modes {
  const kernel = new Kernel();
  const section = new Section(kernel, false);
  section.build(rotor, sizes);
  const across = widthModes(sizes.widthSize, false);
  const stride = 4 * Math.ceil((sizes.radialSize * across.length) / 4);
  const eigenvalues = kernel.copyOut(kernel.call.eigenvaluesOf(section.address), stride);
  const shapes = kernel.copyOut(kernel.call.shapesOf(section.address), stride * sizes.radialSize);
  const modes = Array.from({ length: sizes.radialSize * across.length }, (_, index) => {
    const { number, odd, size } = across[index % across.length];
    const shape = Array.from(
      { length: sizes.radialSize },
      (_, j) => (size * shapes[j * stride + index]) / Math.sqrt(rotor.pieceArc),
    );
    return { index, eigenvalue: eigenvalues[index], rate: (number * Math.PI) / rotor.pieceArc, odd, shape };
  }).filter(({ shape }) => shape.some((coefficient) => coefficient !== 0));
  const row = kernel.call.newReals(stride);
  return {
    modes,
    project({ order, entry }) {
      kernel.call.project(section.address, Math.abs(order), entry, row);
      return modes.map(({ index, odd }) => (odd && order < 0 ? -1 : 1) * kernel.numbers[row / 8 + index]);
    },
  };
}

/** Every wave that the magnets and a current's lines could send out. It needs the lines' orders, but not their frequencies. */
import { abs2, type Complex } from '../../math/complex.js';
import { logThickness } from '../../math/log-radius.js';
import { modulo, power } from '../../math/numbers.js';
import type { Line } from '../source.js';
import { HarmonicKeys } from '../wave-sorting.js';
import type { WaveSeries } from './series.js';
import type { Stator } from './stator.js';

/** What the choice of waves knows of the rotor. */
export interface Gap {
  readonly polePairs: number;
  readonly bore: number;
  readonly surface: number;
  readonly magnetFace: number;
  readonly hasSleeve: boolean;
}

export type LineKind = Pick<Line, 'order' | 'sequence' | 'carrier' | 'needsImpedance'>;

export interface CandidateInput {
  readonly stator: Stator;
  readonly gap: Gap;
  readonly series: WaveSeries;
  readonly lines: readonly LineKind[];
}

/** In place of a line: the magnets' own field. */
export const MAGNETS = -1;

/** The waves of one stator frequency and one class of orders. */
export interface CandidateBlock {
  readonly orderClass: number;
  readonly carrier: number;
  /** The line that gives it its frequency, or `MAGNETS`. */
  readonly line: number;
  /** The order of the magnets' harmonic that feeds it, or 0. */
  magnetOrder: number;
  readonly feeds: { readonly line: number; readonly amplitude: Complex }[];
  /** Where its waves lie among all the candidates. */
  readonly first: number;
  readonly end: number;
}

/** What one line, or the magnets, sends into one block: the square of each wave's field at the bore. */
export interface Emission {
  readonly line: number;
  readonly first: number;
  readonly powers: readonly number[];
}

/** Waves are weighed against those of their own origin, since the origins' strengths vary from design to design. */
type Origin = 'magnets' | 'fundamental' | 'harmonics' | 'inverter';

/** A wave is kept for the phase impedance's sake if it holds this many times `waveShare` of its line's field. */
const IMPEDANCE_SHARE = 3;

/** Its lists hold one entry for each wave, A = Re a·exp(j(ω_s·t − order·θ)) in the stator's frame. */
export class WaveCandidates {
  readonly orders: number[] = [];
  /** Equal for waves that the rotor sees at one frequency, and that therefore interfere. */
  readonly harmonicKeys: number[] = [];
  /** Whether it turns with the rotor. */
  readonly isLocked: boolean[] = [];
  /** Whether the phase impedance needs it. */
  readonly isEssential: boolean[] = [];
  readonly blocks = new Map<string, CandidateBlock>();
  readonly harmonics = new HarmonicKeys();
  readonly emissions: Record<Origin, Emission[]> = { magnets: [], fundamental: [], harmonics: [], inverter: [] };
  private readonly magnetGap: number;
  /** For each size of order: envelopes of the squared spectra of an opening's even and odd field, and what the winding links. */
  private readonly even: number[] = [];
  private readonly odd: number[] = [];
  private readonly linking: number[] = [];

  constructor(private readonly input: CandidateInput) {
    const { stator, gap, series, lines } = input;
    const { polePairs } = stator.winding;
    this.magnetGap = logThickness(gap.magnetFace, gap.bore);
    for (let size = 0; size <= Math.max(series.surfaceOrder, series.magnetOrder); size++) {
      const square = ((size * stator.slot.openingAngle) / 2) ** 2;
      this.even.push(1 / Math.cbrt(1 + square) ** 2);
      this.odd.push((this.even[size] * square) / (1 + square));
      this.linking.push(Math.exp(-2 * size * this.magnetGap) / (size * Math.tanh(4 * size * this.magnetGap)));
    }
    lines.forEach((_, index) => this.addLine(index));
    for (let order = polePairs; order <= series.magnetOrder; order += 2 * polePairs) this.addMagnetHarmonic(order);
  }

  private blockOf(
    line: number,
    { order, carrier }: Pick<Line, 'order' | 'carrier'>,
    orderClass: number,
  ): CandidateBlock {
    const key = `${carrier} ${Math.round(order * 1e6)} ${orderClass}`;
    const known = this.blocks.get(key);
    if (known) return known;
    const { slots, polePairs } = this.input.stator.winding;
    const highest = this.input.series.surfaceOrder;
    const first = this.orders.length;
    for (let wave = modulo(orderClass + highest, slots) - highest; wave <= highest; wave += slots) {
      if (wave === 0) continue;
      const cycles = order * polePairs - wave;
      this.orders.push(wave);
      this.harmonicKeys.push(this.harmonics.of(carrier, cycles));
      this.isLocked.push(Math.abs(cycles) < 1e-9);
      this.isEssential.push(false);
    }
    const block = { orderClass, carrier, line, magnetOrder: 0, feeds: [], first, end: this.orders.length };
    this.blocks.set(key, block);
    return block;
  }

  private emission(line: number, { first, end }: CandidateBlock, strength: number, envelope: number[]): Emission {
    const powers: number[] = [];
    for (let wave = first; wave < end; wave++) powers.push(strength * envelope[Math.abs(this.orders[wave])]);
    return { line, first, powers };
  }

  private addLine(index: number): void {
    const line = this.input.lines[index];
    const origin = index === 0 ? 'fundamental' : line.carrier === 0 ? 'harmonics' : 'inverter';
    const emissions = this.input.stator.classCurrents(line.sequence).map(({ orderClass, amplitude }) => {
      const block = this.blockOf(index, line, orderClass);
      block.feeds.push({ line: index, amplitude });
      return this.emission(index, block, abs2(amplitude), this.even);
    });
    this.emissions[origin].push(...emissions);
    if (origin !== 'harmonics' || line.needsImpedance) this.markEssential(emissions);
  }

  private markEssential(emissions: readonly Emission[]): void {
    const { orders, linking, isEssential } = this;
    let total = 0;
    for (const { first, powers } of emissions)
      for (let i = 0; i < powers.length; i++) total += powers[i] * linking[Math.abs(orders[first + i])];
    const least = IMPEDANCE_SHARE * this.input.series.waveShare * total;
    for (const { first, powers } of emissions)
      for (let i = 0; i < powers.length; i++)
        isEssential[first + i] ||= powers[i] * linking[Math.abs(orders[first + i])] > least;
  }

  private addMagnetHarmonic(order: number): void {
    const { slots, polePairs } = this.input.stator.winding;
    const block = this.blockOf(MAGNETS, { order: order / polePairs, carrier: 0 }, order % slots);
    block.magnetOrder = order;
    const source = (this.odd[order] * Math.exp(-2 * order * this.magnetGap)) / power(order, 4);
    this.emissions.magnets.push(this.emission(MAGNETS, block, source, this.odd));
  }
}

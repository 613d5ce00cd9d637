/** All that an operating point's solution needs and a rotor's design does not change, laid out for the hot loops. */
import type { Stator } from '../field/stator.js';
import type { RotorGeometry } from '../machine/geometry.js';
import { phasePhasor } from '../machine/winding.js';
import { arg } from '../math/complex.js';
import { newId } from '../math/memo.js';
import { gcd } from '../math/numbers.js';
import type { Line } from '../supply/types.js';
import { type Product, ProductList, type Profile } from './products.js';
import type { Series } from './series.js';
import { type Block, chooseWaves, type Wave } from './waves.js';

/** The waves that the rotor sees at one frequency. They are summed as phasors (Wang 2010, eq. 12). */
export interface Tone {
  readonly frequency: number;
  /** Indices of its waves that reach the magnets. */
  readonly waves: number[];
}

export interface Plan {
  readonly id: number;
  readonly stator: Stator;
  readonly lines: readonly Line[];
  readonly blocks: readonly Block[];
  /** All blocks' waves in one list, and where each block's begin. */
  readonly waves: readonly Wave[];
  readonly blockStart: Int32Array;
  /** By rising frequency. */
  readonly tones: readonly Tone[];
  /** Each wave's tone, or −1 if it does nothing in the magnets. */
  readonly waveTone: Int32Array;
  /** Ways by which a wave enters the magnets: the face, and over a hub also the back. */
  readonly entries: number;
  readonly profiles: readonly Profile[];
  readonly products: readonly Product[];
  /** For each wave, the first of its own products: real and imaginary part, for each pair of its entries. */
  readonly waveProduct: Int32Array;
  /** The terms of the magnet loss, four numbers each: two drives (wave·entries + entry), a product and a beat. */
  readonly terms: Int32Array;
  readonly toneStart: Int32Array;
  /** Differences of order between interfering waves. A beat makes the loss vary as cos(beat·θ) along the rotor. */
  readonly beats: readonly number[];
  /** How many poles differ in their loss: 1, unless the current has even or fractional harmonics. */
  readonly distinctPoles: number;
  /** Angle of a north pole's axis from the first slot, at the peak of phase A's back-EMF. */
  readonly poleAngle: number;
}

/** The order that a wave has once its rotor frequency is made positive: a wave at −ω is the conjugate one at +ω. */
export function forwardOrder(wave: Wave): number {
  return wave.slip < 0 ? -wave.order : wave.order;
}

function sortIntoTones(waves: readonly Wave[], highestOrder: number): Tone[] {
  const tones = new Map<string, Tone>();
  waves.forEach(({ order, toneKey, slip }, index) => {
    if (slip === 0 || Math.abs(order) > highestOrder) return;
    const tone = tones.get(toneKey) ?? { frequency: Math.abs(slip), waves: [] };
    tones.set(toneKey, tone);
    tone.waves.push(index);
  });
  return [...tones.values()].sort((a, b) => a.frequency - b.frequency);
}

export function makePlan(
  stator: Stator,
  rotor: RotorGeometry,
  series: Series,
  point: { readonly speed: number; readonly lines: readonly Line[] },
  entries: number,
): Plan {
  const blocks = chooseWaves(stator, rotor, series, point.speed, point.lines);
  const waves = blocks.flatMap((block) => block.waves);
  const blockStart = new Int32Array(blocks.length + 1);
  blocks.forEach((block, i) => (blockStart[i + 1] = blockStart[i] + block.waves.length));
  const tones = sortIntoTones(waves, series.magnetOrder);
  const driveProfile = (drive: number): Profile => ({
    order: forwardOrder(waves[Math.floor(drive / entries)]),
    entry: drive % entries,
  });

  const list = new ProductList();
  const waveTone = new Int32Array(waves.length).fill(-1);
  const waveProduct = new Int32Array(waves.length);
  tones.forEach((tone, toneIndex) => {
    for (const wave of tone.waves) {
      waveTone[wave] = toneIndex;
      for (let a = wave * entries; a < (wave + 1) * entries; a++) {
        for (let b = a; b < (wave + 1) * entries; b++) {
          const real = list.need(driveProfile(a), driveProfile(b), false, tone.frequency);
          list.need(driveProfile(a), driveProfile(b), true, tone.frequency);
          if (b === wave * entries) waveProduct[wave] = real;
        }
      }
    }
  });

  const terms: number[] = [];
  const toneStart = new Int32Array(tones.length + 1);
  const beats = new Map<number, number>();
  tones.forEach((tone, toneIndex) => {
    const addTerm = (a: number, b: number): void => {
      const [first, second] = [driveProfile(a), driveProfile(b)];
      if (first.order < second.order) return addTerm(b, a);
      const beat = first.order - second.order;
      if (!beats.has(beat)) beats.set(beat, beats.size);
      terms.push(a, b, list.need(first, second, false, tone.frequency), beats.get(beat) as number);
    };
    const byShare = tone.waves.toSorted((a, b) => waves[b].magnetShare - waves[a].magnetShare);
    byShare.forEach((strong, rank) => {
      for (let other = rank; other < byShare.length; other++) {
        const weak = byShare[other];
        if (weak !== strong && waves[strong].magnetShare * waves[weak].magnetShare < series.pairShare ** 2) break;
        for (let a = strong * entries; a < (strong + 1) * entries; a++) {
          for (let b = weak === strong ? a : weak * entries; b < (weak + 1) * entries; b++) addTerm(a, b);
        }
      }
    });
    toneStart[toneIndex + 1] = terms.length;
  });

  const poles = 2 * rotor.polePairs;
  return {
    id: newId(),
    stator,
    lines: point.lines,
    blocks,
    waves,
    blockStart,
    tones,
    waveTone,
    entries,
    profiles: list.profiles,
    products: list.products,
    waveProduct,
    terms: Int32Array.from(terms),
    toneStart,
    beats: [...beats.keys()],
    distinctPoles: poles / [...beats.keys()].reduce(gcd, poles),
    poleAngle: (Math.PI - arg(phasePhasor(stator.winding, 0, rotor.polePairs))) / rotor.polePairs,
  };
}

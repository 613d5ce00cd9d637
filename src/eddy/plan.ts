/** All that an operating point's solution needs and a rotor's design does not change. */
import { InputError } from '../errors.js';
import type { Line } from '../field/source.js';
import { type Block, chooseWaves, type Gap, type Wave } from '../field/waves/choose-waves.js';
import type { WaveSeries } from '../field/waves/series.js';
import type { Stator } from '../field/waves/stator.js';
import { phasePhasor } from '../machine/winding.js';
import { arg } from '../math/complex.js';
import { gcd } from '../math/numbers.js';
import { BACK, FACE, type Product, ProductList, type Profile, RETURN } from './mode-sums.js';

/** The waves that the rotor sees at one frequency. They are summed as phasors (Wang 2010, eq. 12). */
export interface Tone {
  readonly frequency: number;
  /** Indices of its waves that reach the magnets. */
  readonly waves: number[];
}

/** One way in which one wave drives the pieces. */
export interface Drive {
  readonly profile: Profile;
  /** It varies from piece to piece as exp(−j·order·θ). */
  readonly order: number;
}

export interface Plan {
  readonly stator: Stator;
  readonly lines: readonly Line[];
  readonly blocks: readonly Block[];
  /** All blocks' waves in one list. */
  readonly waves: readonly Wave[];
  /** By rising frequency. */
  readonly tones: readonly Tone[];
  /** Each wave's tone, or −1 if it does nothing in the magnets. */
  readonly waveTone: Int32Array;
  /** All waves' drives in one list, and where each wave's begin. */
  readonly drives: readonly Drive[];
  readonly driveStart: Int32Array;
  readonly profiles: readonly Profile[];
  readonly products: readonly Product[];
  /** Products among each wave's own drives, as a lower triangle, and where each wave's begin. */
  readonly ownProducts: Int32Array;
  readonly waveProduct: Int32Array;
  /** The terms of the magnet loss, four numbers each: two drives, a product and a beat. */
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
  const tones = new Map<number, Tone>();
  waves.forEach(({ order, toneKey, slip }, index) => {
    if (slip === 0 || Math.abs(order) > highestOrder) return;
    const tone = tones.get(toneKey) ?? { frequency: Math.abs(slip), waves: [] };
    tones.set(toneKey, tone);
    tone.waves.push(index);
  });
  return [...tones.values()].sort((a, b) => a.frequency - b.frequency);
}

function drivesOf(wave: Wave, rotor: Gap, series: WaveSeries, hasHub: boolean): Drive[] {
  const order = forwardOrder(wave);
  const drives = (hasHub ? [FACE, BACK] : [FACE]).map((entry) => ({ profile: { order, entry }, order }));
  const sameInAllPoles = order % (2 * rotor.polePairs) === 0;
  if (!sameInAllPoles || wave.magnetShare < series.waveShare) return drives;
  return [...drives, { profile: { order: Math.sign(order), entry: RETURN }, order: 0 }];
}

export function makePlan(
  stator: Stator,
  rotor: Gap,
  series: WaveSeries,
  point: { readonly speed: number; readonly lines: readonly Line[] },
  hasHub: boolean,
): Plan {
  const blocks = chooseWaves(stator, rotor, series, point.speed, point.lines);
  const waves = blocks.flatMap((block) => block.waves);
  const tones = sortIntoTones(waves, series.magnetOrder);
  const waveTone = new Int32Array(waves.length).fill(-1);
  tones.forEach((tone, index) => tone.waves.forEach((wave) => (waveTone[wave] = index)));

  const drives: Drive[] = [];
  const driveStart = new Int32Array(waves.length + 1);
  const list = new ProductList();
  const ownProducts: number[] = [];
  const waveProduct = new Int32Array(waves.length);
  waves.forEach((wave, index) => {
    const tone = tones[waveTone[index]] as Tone | undefined;
    const own = tone ? drivesOf(wave, rotor, series, hasHub) : [];
    driveStart[index + 1] = drives.push(...own);
    waveProduct[index] = ownProducts.length;
    own.forEach(({ profile }, a) => {
      for (let b = 0; b <= a; b++) ownProducts.push(list.need(profile, own[b].profile, true, waveTone[index]));
    });
  });

  const terms: number[] = [];
  const toneStart = new Int32Array(tones.length + 1);
  const beats = new Map<number, number>();
  tones.forEach((tone, toneIndex) => {
    const addTerm = (a: number, b: number): void => {
      const beat = drives[a].order - drives[b].order;
      if (beat < 0) return addTerm(b, a);
      if (!beats.has(beat)) beats.set(beat, beats.size);
      const product = list.need(drives[a].profile, drives[b].profile, false, toneIndex);
      terms.push(a, b, product, beats.get(beat) as number);
    };
    const byShare = tone.waves.toSorted((a, b) => waves[b].magnetShare - waves[a].magnetShare);
    byShare.forEach((strong, rank) => {
      if (terms.length > 4 * series.mostTerms) {
        throw new InputError(
          `speedRpm and the currents give this machine more pairs of waves than the limit of ${series.mostTerms}. ` +
            'Check machine.airGapMm, which is very small against the pole, or give fewer harmonics.',
        );
      }
      for (let other = rank; other < byShare.length; other++) {
        const weak = byShare[other];
        if (weak !== strong && waves[strong].magnetShare * waves[weak].magnetShare < series.pairShare ** 2) break;
        for (let a = driveStart[strong]; a < driveStart[strong + 1]; a++) {
          for (let b = weak === strong ? a : driveStart[weak]; b < driveStart[weak + 1]; b++) addTerm(a, b);
        }
      }
    });
    toneStart[toneIndex + 1] = terms.length;
  });

  const poles = 2 * rotor.polePairs;
  return {
    stator,
    lines: point.lines,
    blocks,
    waves,
    tones,
    waveTone,
    drives,
    driveStart,
    ownProducts: Int32Array.from(ownProducts),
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

/**
 * Which waves an operating point needs. The choice rests on estimates that hold for any thickness, cut and
 * conductivity, so that one choice serves a whole study and results vary smoothly across it.
 */
import { logThickness } from '../../math/log-radius.js';
import { power, range } from '../../math/numbers.js';
import { stage } from '../../math/stage.js';
import type { Line } from '../source.js';
import { cutOff } from '../wave-sorting.js';
import type { WaveSeries } from './series.js';
import type { Stator } from './stator.js';
import {
  type CandidateBlock,
  type CandidateInput,
  type Emission,
  type Gap,
  MAGNETS,
  WaveCandidates,
} from './wave-candidates.js';

/** A = Re a·exp(j(ω_s·t − order·θ)) in the stator's frame. */
export interface Wave {
  readonly order: number;
  /** Equal for waves that the rotor sees at one frequency, and that therefore interfere. */
  readonly harmonicKey: number;
  /** Its signed angular frequency on the rotor. */
  readonly slip: number;
  /** Its estimated share of the magnet loss, and of any loss. */
  readonly magnetShare: number;
  readonly share: number;
}

/** The waves of one stator frequency and one class of orders: one small linear system. */
export interface Block extends Readonly<Pick<CandidateBlock, 'orderClass' | 'carrier' | 'magnetOrder' | 'feeds'>> {
  readonly waves: readonly Wave[];
}

interface Regime {
  readonly inMagnets: boolean;
  readonly growsWithFrequency: boolean;
  /** For each size of order, the loss per unit of a wave's squared field at the bore. */
  readonly reach: Float64Array;
}

const REGIMES = [
  { inMagnets: true, growsWithFrequency: true, orderPower: 1 }, // small pieces
  { inMagnets: true, growsWithFrequency: true, orderPower: 3 }, // large pieces
  { inMagnets: true, growsWithFrequency: false, orderPower: 2 }, // skin effect, or behind a screen
  { inMagnets: false, growsWithFrequency: true, orderPower: 2 }, // a resistive sleeve
  { inMagnets: false, growsWithFrequency: false, orderPower: 0 }, // a screen
];

function regimesOf({ gap, series }: CandidateInput): Regime[] {
  return REGIMES.filter(({ inMagnets }) => inMagnets || gap.hasSleeve).map(({ orderPower, ...regime }) => {
    const decay = 2 * logThickness(regime.inMagnets ? gap.magnetFace : gap.surface, gap.bore);
    const reach = range(series.surfaceOrder + 1).map((size) => Math.exp(-decay * size) / power(size, orderPower));
    return { ...regime, reach: new Float64Array(reach) };
  });
}

/** An inverter's orders change with the speed, so only currents that are locked to the rotor meet the same list again. */
const knownCandidates = stage(
  (input: CandidateInput) => ({ candidates: new WaveCandidates(input), regimes: regimesOf(input) }),
  { budget: 20_000, weigh: ({ candidates }) => candidates.orders.length + 100 },
);

/** Each candidate's slip, and the largest shares that it has in any regime of loss. */
class Weighing {
  readonly slips: Float64Array;
  readonly shares: Float64Array;
  readonly magnetShares: Float64Array;
  private readonly losses: Float64Array;

  constructor(
    private readonly candidates: WaveCandidates,
    private readonly lines: readonly Line[],
    speed: number,
  ) {
    const { orders, isLocked, blocks, emissions } = candidates;
    [this.slips, this.shares, this.magnetShares] = range(3).map(() => new Float64Array(orders.length));
    const countIn = (ofOrigin: Emission[]): number => ofOrigin.reduce((count, { powers }) => count + powers.length, 0);
    this.losses = new Float64Array(Math.max(...Object.values(emissions).map(countIn)));
    for (const { line, magnetOrder, first, end } of blocks.values()) {
      const frequency = line === MAGNETS ? magnetOrder * speed : lines[line].angularFrequency;
      for (let wave = first; wave < end; wave++)
        this.slips[wave] = isLocked[wave] ? 0 : frequency - orders[wave] * speed;
    }
  }

  weigh(emissions: readonly Emission[], { inMagnets, growsWithFrequency, reach }: Regime): void {
    const { slips, shares, magnetShares, losses } = this;
    const { orders } = this.candidates;
    let [total, at] = [0, 0];
    for (const { line, first, powers } of emissions) {
      const strength = line === MAGNETS ? 1 : this.lines[line].roughPeak ** 2;
      for (let i = 0, wave = first; i < powers.length; i++, wave++) {
        const rate = growsWithFrequency ? slips[wave] * slips[wave] : slips[wave] === 0 ? 0 : 1;
        total += losses[at++] = powers[i] * strength * rate * reach[Math.abs(orders[wave])];
      }
    }
    if (!(total > 0)) return;
    at = 0;
    for (const { first, powers } of emissions) {
      for (let wave = first; wave < first + powers.length; wave++) {
        const share = losses[at++] / total;
        if (share > shares[wave]) shares[wave] = share;
        if (inMagnets && share > magnetShares[wave]) magnetShares[wave] = share;
      }
    }
  }
}

/** The blocks that the magnets and the current's lines feed, each with the waves that matter. `speed` is in rad/s. */
export function chooseWaves(
  stator: Stator,
  gap: Gap,
  series: WaveSeries,
  speed: number,
  lines: readonly Line[],
): Block[] {
  const kinds = lines.map(({ order, sequence, carrier, needsImpedance }) => ({
    order,
    sequence,
    carrier,
    needsImpedance,
  }));
  const { candidates, regimes } = knownCandidates({ stator, gap, series, lines: kinds });
  const weighing = new Weighing(candidates, lines, speed);
  for (const ofOrigin of Object.values(candidates.emissions))
    for (const regime of regimes) weighing.weigh(ofOrigin, regime);

  const { orders, harmonicKeys, isEssential } = candidates;
  const { slips, shares, magnetShares } = weighing;
  const least = cutOff(shares, series.waveShare);
  const strongest = new Float64Array(candidates.harmonics.count);
  for (let wave = 0; wave < orders.length; wave++)
    if (magnetShares[wave] > strongest[harmonicKeys[wave]]) strongest[harmonicKeys[wave]] = magnetShares[wave];
  const interference = series.interferenceShare ** 2;
  const needed: Block[] = [];
  for (const { orderClass, carrier, magnetOrder, feeds, first, end } of candidates.blocks.values()) {
    const waves: Wave[] = [];
    let isNeeded = false;
    for (let wave = first; wave < end; wave++) {
      const order = orders[wave];
      const harmonicKey = harmonicKeys[wave];
      const magnetShare = magnetShares[wave];
      // A weak wave moves one piece's loss in proportion to its amplitude, by interfering with a strong one.
      const matters = shares[wave] >= least || magnetShare * strongest[harmonicKey] > interference || isEssential[wave];
      isNeeded ||= matters;
      // The wave that turns with the magnets loses nothing, but carries the torque.
      if (matters || order === magnetOrder)
        waves.push({ order, harmonicKey, slip: slips[wave], magnetShare, share: shares[wave] });
    }
    if (isNeeded) needed.push({ orderClass, carrier, magnetOrder, feeds, waves });
  }
  return needed;
}

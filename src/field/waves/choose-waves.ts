/**
 * Which waves an operating point needs. The choice rests on estimates that hold for any thickness, cut and
 * conductivity, so that one choice serves a whole study and results vary smoothly across it.
 */
import { abs2, type Complex } from '../../math/complex.js';
import { logThickness } from '../../math/log-radius.js';
import { modulo } from '../../math/numbers.js';
import type { Line } from '../source.js';
import { cutOff, HarmonicKeys } from '../wave-sorting.js';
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

/** A = Re a·exp(j(ω_s·t − order·θ)) in the stator's frame. */
export interface Wave {
  readonly order: number;
  /** Equal for waves that the rotor sees at one frequency, and that therefore interfere. */
  readonly harmonicKey: number;
  /** Its signed angular frequency on the rotor. */
  readonly slip: number;
  /** Its estimated share of the magnet loss, and of any loss. */
  magnetShare: number;
  share: number;
  /** Whether the phase impedance needs it. */
  essential: boolean;
}

/** The waves of one stator frequency and one class of orders: one small linear system. */
export interface Block {
  readonly orderClass: number;
  readonly carrier: number;
  /** The order of the magnets' harmonic that feeds it, or 0. */
  magnetOrder: number;
  readonly feeds: { readonly line: number; readonly amplitude: Complex }[];
  waves: Wave[];
}

/** Waves are weighed against those of their own origin, since the origins' strengths vary from design to design. */
type Origin = 'magnets' | 'fundamental' | 'harmonics' | 'inverter';

interface Emission {
  readonly wave: Wave;
  /** The square of its field at the bore. */
  readonly power: number;
}

/** A wave is kept for the phase impedance's sake if it holds this many times `waveShare` of its line's field. */
const IMPEDANCE_SHARE = 3;

function emptyBlock(
  stator: Stator,
  series: WaveSeries,
  speed: number,
  line: Line,
  orderClass: number,
  harmonics: HarmonicKeys,
): Block {
  const { slots, polePairs } = stator.winding;
  const waves: Wave[] = [];
  const lowest = modulo(orderClass + series.surfaceOrder, slots) - series.surfaceOrder;
  for (let order = lowest; order <= series.surfaceOrder; order += slots) {
    const cycles = line.order * polePairs - order;
    const slip = Math.abs(cycles) < 1e-9 ? 0 : line.angularFrequency - order * speed;
    if (order !== 0)
      waves.push({
        order,
        harmonicKey: harmonics.of(line.carrier, cycles),
        slip,
        magnetShare: 0,
        share: 0,
        essential: false,
      });
  }
  return { orderClass, carrier: line.carrier, magnetOrder: 0, feeds: [], waves };
}

/** Remembers a function of an order's size, since thousands of waves share a few dozen orders. */
function byOrder({ surfaceOrder }: WaveSeries, compute: (size: number) => number): (order: number) => number {
  const known = new Float64Array(surfaceOrder + 1);
  return (order) => (known[Math.abs(order)] ||= compute(Math.abs(order)));
}

/** Raises each wave's shares to the largest that it has in any regime of loss. */
function weigh(emissions: readonly Emission[], rotor: Gap, series: WaveSeries): void {
  const toMagnets = 2 * logThickness(rotor.magnetFace, rotor.bore);
  const toSurface = 2 * logThickness(rotor.surface, rotor.bore);
  const regimes = [
    { inMagnets: true, frequency: 2, order: 1 }, // small pieces
    { inMagnets: true, frequency: 2, order: 3 }, // large pieces
    { inMagnets: true, frequency: 0, order: 2 }, // skin effect, or behind a screen
    { inMagnets: false, frequency: 2, order: 2 }, // a resistive sleeve
    { inMagnets: false, frequency: 0, order: 0 }, // a screen
  ].filter((regime) => regime.inMagnets || rotor.hasSleeve);
  const losses = new Float64Array(emissions.length);
  for (const regime of regimes) {
    const decay = regime.inMagnets ? toMagnets : toSurface;
    const reach = byOrder(series, (order) => Math.exp(-decay * order) / order ** regime.order);
    let total = 0;
    for (let i = 0; i < emissions.length; i++) {
      const { wave, power } = emissions[i];
      const rate = regime.frequency === 2 ? wave.slip * wave.slip : Math.sign(Math.abs(wave.slip));
      total += losses[i] = power * rate * reach(wave.order);
    }
    for (let i = 0; i < emissions.length && total > 0; i++) {
      const { wave } = emissions[i];
      wave.share = Math.max(wave.share, losses[i] / total);
      if (regime.inMagnets) wave.magnetShare = Math.max(wave.magnetShare, losses[i] / total);
    }
  }
}

/** The blocks that the magnets and the current's lines feed, each with the waves that matter. `speed` is in rad/s. */
export function chooseWaves(
  stator: Stator,
  rotor: Gap,
  series: WaveSeries,
  speed: number,
  lines: readonly Line[],
): Block[] {
  const blocks = new Map<string, Block>();
  const harmonics = new HarmonicKeys();
  const blockOf = (line: Line, orderClass: number): Block => {
    const key = `${line.carrier} ${Math.round(line.order * 1e6)} ${orderClass}`;
    const block = blocks.get(key) ?? emptyBlock(stator, series, speed, line, orderClass, harmonics);
    blocks.set(key, block);
    return block;
  };
  // Envelopes of the squared spectra of an opening's even and odd field.
  const halfPhase2 = (order: number): number => ((order * stator.slot.openingAngle) / 2) ** 2;
  const even = byOrder(series, (order) => 1 / Math.cbrt(1 + halfPhase2(order)) ** 2);
  const odd = byOrder(series, (order) => (even(order) * halfPhase2(order)) / (1 + halfPhase2(order)));
  const magnetGap = logThickness(rotor.magnetFace, rotor.bore);
  const linking = byOrder(
    series,
    (order) => Math.exp(-2 * order * magnetGap) / (order * Math.tanh(4 * order * magnetGap)),
  );
  const emissions: Record<Origin, Emission[]> = { magnets: [], fundamental: [], harmonics: [], inverter: [] };

  lines.forEach((line, index) => {
    const origin = index === 0 ? 'fundamental' : line.carrier === 0 ? 'harmonics' : 'inverter';
    const linkages: { wave: Wave; linkage: number }[] = [];
    let totalLinkage = 0;
    for (const { orderClass, amplitude } of stator.classCurrents(line.sequence)) {
      const block = blockOf(line, orderClass);
      block.feeds.push({ line: index, amplitude });
      for (const wave of block.waves) {
        const power = abs2(amplitude) * even(wave.order);
        emissions[origin].push({ wave, power: power * line.roughPeak ** 2 });
        const linkage = power * linking(wave.order);
        linkages.push({ wave, linkage });
        totalLinkage += linkage;
      }
    }
    if (origin === 'harmonics' && !line.needsImpedance) return;
    const least = IMPEDANCE_SHARE * series.waveShare * totalLinkage;
    for (const { wave, linkage } of linkages) if (linkage > least) wave.essential = true;
  });

  const { slots, polePairs } = stator.winding;
  for (let order = polePairs; order <= series.magnetOrder; order += 2 * polePairs) {
    const harmonic = {
      order: order / polePairs,
      angularFrequency: order * speed,
      sequence: 0,
      carrier: 0,
      roughPeak: 0,
    };
    const block = blockOf(harmonic, order % slots);
    block.magnetOrder = order;
    const source = (odd(order) * Math.exp(-2 * order * magnetGap)) / order ** 4;
    for (const wave of block.waves) emissions.magnets.push({ wave, power: source * odd(wave.order) });
  }

  for (const ofOrigin of Object.values(emissions)) weigh(ofOrigin, rotor, series);
  const candidates = [...blocks.values()].flatMap((block) => block.waves);
  const least = cutOff(
    candidates.map((wave) => wave.share),
    series.waveShare,
  );
  const strongest = new Float64Array(harmonics.count);
  for (const { harmonicKey, magnetShare } of candidates)
    strongest[harmonicKey] = Math.max(magnetShare, strongest[harmonicKey]);
  // A weak wave moves one piece's loss in proportion to its amplitude, by interfering with a strong one.
  const interferes = (wave: Wave): boolean =>
    wave.magnetShare * strongest[wave.harmonicKey] > series.interferenceShare ** 2;
  const matters = (wave: Wave): boolean => wave.share >= least || interferes(wave) || wave.essential;
  const needed = [...blocks.values()].filter((block) => block.waves.some(matters));
  // The wave that turns with the magnets loses nothing, but carries the torque.
  for (const block of needed)
    block.waves = block.waves.filter((wave) => matters(wave) || wave.order === block.magnetOrder);
  return needed;
}

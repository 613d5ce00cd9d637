/** The rotor's eddy currents at one operating point. They are linear in the waves, so they are solved once for any. */
import type { Excitation } from '../field/source.js';
import { MU0 } from '../math/constants.js';
import type { ConductingRotor } from './conducting-rotor.js';
import { IDLE, IN_HUB, IN_LAYERS, IN_MAGNETS, LossForms, MAGNET_LAG } from './loss-forms.js';
import { PAIR_STRIDE, PASSED, REACTIVE, WAVE_STRIDE } from './loss-forms.js';
import type { EddyPlan } from './plan.js';
import { ROW_STRIDE } from './rows.js';

/** Watts of the whole rotor. */
export interface RotorLosses {
  readonly magnets: number;
  readonly sleeve: number;
  readonly hub: number;
  /** The magnets' loss at each rotor harmonic. */
  readonly byHarmonic: Float64Array;
  /** The torque of the loss that arises between waves, which no single wave's impedance holds. */
  readonly interferenceTorque: number;
  /** For each pair of the plan, the complex factor on its entries of the magnets' forms. */
  readonly pairWeights: Float64Array;
}

/** How the loss in a circuit of one time constant changes with frequency. `lag` is its ωτ before the change. */
function lossGrowth(detuning: number, lag: number): number {
  return (detuning * detuning * (1 + lag * lag)) / (1 + detuning * detuning * lag * lag);
}

export class RotorResponse {
  readonly forms: LossForms;
  /** For each wave, the complex A on the rotor's surface per unit of its amplitude. */
  readonly impedances: Float64Array;
  /** The factors on each wave's amplitude that carry its band's loss to its own frequency. */
  readonly magnetGains: Float64Array;
  private readonly layerGains: Float64Array;

  constructor(
    readonly rotor: ConductingRotor,
    readonly plan: EddyPlan,
  ) {
    const { ofWaves, ofPairs } = (this.forms = new LossForms(rotor, plan));
    const { waves, frequencies } = plan.spectrum;
    const { reactionField, rotor: geometry } = rotor.conductors;
    this.impedances = new Float64Array(2 * waves.length);
    this.magnetGains = new Float64Array(waves.length);
    this.layerGains = new Float64Array(waves.length);
    for (let wave = 0; wave < waves.length; wave++) {
      const [at, pair] = [WAVE_STRIDE * plan.bandWaveOf[wave], PAIR_STRIDE * plan.ownPairOf[wave]];
      const detuning = plan.detuning[wave];
      const perWatt = MU0 / (Math.PI * geometry.length * frequencies[waves[wave].harmonic]);
      const inMagnets = reactionField ? ofPairs[pair + IN_MAGNETS] : 0;
      const resistive = (inMagnets + ofPairs[pair + IN_LAYERS]) * perWatt * detuning;
      const growth = lossGrowth(detuning, resistive === 0 ? 0 : ofWaves[at + REACTIVE] / resistive);
      const screenRe = detuning + (1 - detuning) * ofWaves[at + PASSED];
      const screenIm = (1 - detuning) * ofWaves[at + PASSED + 1];
      const magnetGrowth = lossGrowth(detuning, ofWaves[at + MAGNET_LAG]) / (screenRe * screenRe + screenIm * screenIm);
      this.magnetGains[wave] = Math.sqrt(magnetGrowth);
      this.layerGains[wave] = Math.sqrt(growth);
      this.impedances[2 * wave] = ofWaves[at + IDLE] + growth * ofWaves[at + REACTIVE];
      this.impedances[2 * wave + 1] = -perWatt * (magnetGrowth * inMagnets + growth * ofPairs[pair + IN_LAYERS]);
    }
  }

  /** What a wave would lose in the magnets, were it alone at its frequency. */
  ownLoss({ amplitudes }: Excitation, wave: number): number {
    const power = (amplitudes[2 * wave] ** 2 + amplitudes[2 * wave + 1] ** 2) * this.magnetGains[wave] ** 2;
    return power * this.forms.ofPairs[PAIR_STRIDE * this.plan.ownPairOf[wave] + IN_MAGNETS];
  }

  losses({ amplitudes, torquePerWatt }: Excitation): RotorLosses {
    const { magnetGains, layerGains } = this;
    const { ofPairs } = this.forms;
    const { spectrum, ownPairOf, interferences, pairs } = this.plan;
    const { reactionField } = this.rotor.conductors;
    const byHarmonic = new Float64Array(spectrum.frequencies.length);
    const pairWeights = new Float64Array(2 * pairs.length);
    let [magnets, layers, hub, interferenceTorque] = [0, 0, 0, 0];
    // First each wave with itself, and then each two that interfere.
    for (let term = -ownPairOf.length; 3 * term < interferences.length; term++) {
      const a = term < 0 ? term + ownPairOf.length : interferences[3 * term];
      const b = term < 0 ? a : interferences[3 * term + 1];
      const pair = term < 0 ? ownPairOf[a] : interferences[3 * term + 2];
      const count = term < 0 ? 1 : 2;
      const re = count * (amplitudes[2 * a] * amplitudes[2 * b] + amplitudes[2 * a + 1] * amplitudes[2 * b + 1]);
      const im = count * (amplitudes[2 * a] * amplitudes[2 * b + 1] - amplitudes[2 * a + 1] * amplitudes[2 * b]);
      const magnetGain = magnetGains[a] * magnetGains[b];
      const layerGain = layerGains[a] * layerGains[b];
      const at = PAIR_STRIDE * pair;
      const inMagnets = magnetGain * (re * ofPairs[at + IN_MAGNETS] - im * ofPairs[at + IN_MAGNETS + 1]);
      const inLayers = layerGain * (re * ofPairs[at + IN_LAYERS] - im * ofPairs[at + IN_LAYERS + 1]);
      pairWeights[2 * pair] += magnetGain * re;
      pairWeights[2 * pair + 1] += magnetGain * im;
      byHarmonic[spectrum.waves[a].harmonic] += inMagnets;
      magnets += inMagnets;
      layers += inLayers;
      hub += layerGain * (re * ofPairs[at + IN_HUB] - im * ofPairs[at + IN_HUB + 1]);
      if (term >= 0 && reactionField)
        interferenceTorque += ((inMagnets + inLayers) * (torquePerWatt[a] + torquePerWatt[b])) / 2;
    }
    const sleeveConducts = this.rotor.conductors.rotor.sleeve.some(({ conductivity }) => conductivity > 0);
    const sleeve = sleeveConducts ? Math.max(0, layers - hub) : 0;
    return { magnets, sleeve, hub, byHarmonic, interferenceTorque, pairWeights };
  }

  /** Watts in one piece: for each distinct pole, a list across it for each row that is told apart, middle row first. */
  pieceLosses({ pairWeights }: RotorLosses): number[][][] {
    const { piecesAcross, polePairs } = this.rotor.conductors.rotor;
    const { ofPieces, ofRows, rowCount } = this.forms;
    return Array.from({ length: this.plan.distinctPoles }, (_, pole) => {
      const losses = new Float64Array(rowCount * piecesAcross);
      for (const { index, first, second } of this.plan.pairs) {
        let [weightRe, weightIm] = [pairWeights[2 * index], pairWeights[2 * index + 1]];
        if (pole > 0) {
          const angle = ((first.order - second.order) * pole * Math.PI) / polePairs;
          const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
          [weightRe, weightIm] = [weightRe * cos - weightIm * sin, weightRe * sin + weightIm * cos];
        }
        let a = ROW_STRIDE * rowCount * first.index;
        let b = ROW_STRIDE * rowCount * second.index;
        for (let to = 0; to < losses.length;) {
          let [rowRe, rowIm] = [0, 0];
          for (const end = a + ROW_STRIDE; a < end; a += 2, b += 2) {
            rowRe += ofRows[a] * ofRows[b] + ofRows[a + 1] * ofRows[b + 1];
            rowIm += ofRows[a] * ofRows[b + 1] - ofRows[a + 1] * ofRows[b];
          }
          const re = weightRe * rowRe - weightIm * rowIm;
          const im = weightRe * rowIm + weightIm * rowRe;
          for (let from = 2 * piecesAcross * index, end = to + piecesAcross; to < end; to++, from += 2)
            losses[to] += re * ofPieces[from] - im * ofPieces[from + 1];
        }
      }
      const rows: number[][] = [];
      for (let at = 0; at < losses.length; at++) {
        if (at % piecesAcross === 0) rows.push([]);
        // The interference that is left out can leave a nearly cold piece a hair below zero.
        rows[rows.length - 1].push(Math.max(0, losses[at]));
      }
      return rows;
    });
  }
}

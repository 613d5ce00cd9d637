/** From the bands' answers to those of the spectrum's own waves, and to the loss under given amplitudes. */
import { Complexes, from, newComplexes, newReals, Reals } from '../../math/kernel/arrays';
import { abs2, add, complex, conj, conjMul, dot, mul, polar, re, scale } from '../../math/kernel/complex';
import * as input from './inputs';
import { IN_HUB, IN_LAYERS, IN_MAGNETS, LossForms, PAIR_STRIDE } from './loss-forms';

/** How the loss in a circuit of one time constant changes with frequency. `lag` is its ωτ before the change. */
function lossGrowth(detuning: f64, lag: f64): f64 {
  return (detuning * detuning * (1 + lag * lag)) / (1 + detuning * detuning * lag * lag);
}

export class SpectrumLosses {
  /** For each wave, A on the rotor's surface per unit of its amplitude. */
  impedances: Complexes = newComplexes(input.waveCount);
  /** What the host writes before `sum`. */
  amplitudes: Complexes = newComplexes(input.waveCount);
  torquesPerWatt: Reals = newReals(input.waveCount);
  /** The watts in magnets, all layers and hub; the torque of interference; and the magnets' watts at each harmonic. */
  totals: Reals = newReals(4 + input.harmonicCount);
  /** For each wave, what it would lose in the magnets per unit of its amplitude squared. */
  ownLosses: Reals = newReals(input.waveCount);
  /** The factors on each wave's amplitude that carry its band's loss to its own frequency: in magnets and in layers. */
  gains: Complexes = newComplexes(input.waveCount);
  /** For each pair, the factor on its entries of the magnets' forms. */
  private weights: Complexes;

  /** The plan's first terms are the waves, each with itself. */
  constructor(public forms: LossForms) {
    this.weights = newComplexes(forms.pairs);
    for (let wave = 0; wave < input.waveCount; wave++) {
      const pair = input.terms[3 * wave + 2];
      const bandWave = input.pairWaves[2 * pair];
      const detuning = input.detunings[wave];
      const perWatt = input.MU0 / (Math.PI * input.length * input.waveFrequencies[wave]);
      const inMagnets = re(forms.ofPairs[PAIR_STRIDE * pair + IN_MAGNETS]);
      const reacting = input.reactionField ? inMagnets : 0;
      const inLayers = re(forms.ofPairs[PAIR_STRIDE * pair + IN_LAYERS]);
      const resistive = (reacting + inLayers) * perWatt * detuning;
      const growth = lossGrowth(detuning, resistive == 0 ? 0 : forms.reactive[bandWave] / resistive);
      const screening = abs2(add(complex(detuning), scale(forms.passed[bandWave], 1 - detuning)));
      const magnetGrowth = lossGrowth(detuning, forms.magnetLags[bandWave]) / screening;
      this.gains[wave] = f64x2.sqrt(complex(magnetGrowth, growth));
      this.ownLosses[wave] = magnetGrowth * inMagnets;
      const reactive = forms.idle[bandWave] + growth * forms.reactive[bandWave];
      this.impedances[wave] = complex(reactive, -perWatt * (magnetGrowth * reacting + growth * inLayers));
    }
  }

  sum(): void {
    const totals = this.totals;
    totals.fill(0);
    memory.fill(changetype<usize>(this.weights), 0, this.forms.pairs << 4);
    for (let term = 0; term < input.termCount; term++) {
      const a = input.terms[3 * term];
      const b = input.terms[3 * term + 1];
      const pair = input.terms[3 * term + 2];
      const product = scale(conjMul(this.amplitudes[a], this.amplitudes[b]), a == b ? 1 : 2);
      const gains = f64x2.mul(this.gains[a], this.gains[b]);
      const ofMagnets = scale(product, f64x2.extract_lane(gains, 0));
      const ofLayers = conj(scale(product, f64x2.extract_lane(gains, 1)));
      const whole = from(this.forms.ofPairs, PAIR_STRIDE * pair);
      const inMagnets = dot(conj(ofMagnets), whole[IN_MAGNETS]);
      const inLayers = dot(ofLayers, whole[IN_LAYERS]);
      this.weights[pair] = add(this.weights[pair], ofMagnets);
      totals[0] += inMagnets;
      totals[1] += inLayers;
      totals[2] += dot(ofLayers, whole[IN_HUB]);
      if (a != b && input.reactionField)
        totals[3] += ((inMagnets + inLayers) * (this.torquesPerWatt[a] + this.torquesPerWatt[b])) / 2;
      totals[4 + input.waveHarmonics[a]] += inMagnets;
    }
  }

  /** After `sum`, the watts in each piece of a pole: across it for each row in turn, from the stack's middle. */
  pieceLosses(pole: i32): Reals {
    const forms = this.forms;
    const across = input.piecesAcross;
    // Each entry sums a dot product's two halves apart.
    const halves = newComplexes(input.rowCount * across);
    const inAllRows = newComplexes(across);
    for (let pair = 0; pair < forms.pairs; pair++) {
      const first = input.pairWaves[2 * pair];
      const second = input.pairWaves[2 * pair + 1];
      const pieces = from(forms.ofPieces, across * pair);
      const beat = input.bandWaveOrders[first] - input.bandWaveOrders[second];
      const weight =
        pole == 0 ? this.weights[pair] : mul(this.weights[pair], polar((2 * Math.PI * beat * pole) / input.poles));
      const leaks = forms.leaks[first] || forms.leaks[second];
      const rows = leaks ? input.rowCount : 1;
      for (let row = 0; row < rows; row++) {
        const factor = conj(leaks ? mul(weight, forms.rowFactor(first, second, row)) : weight);
        const into = leaks ? from(halves, row * across) : inAllRows;
        for (let piece = 0; piece < across; piece++) into[piece] = add(into[piece], f64x2.mul(factor, pieces[piece]));
      }
    }
    const losses = newReals(input.rowCount * across);
    for (let row = 0, at = 0; row < input.rowCount; row++)
      for (let piece = 0; piece < across; piece++, at++)
        losses[at] = dot(add(halves[at], inAllRows[piece]), complex(1, 1));
    return losses;
  }
}

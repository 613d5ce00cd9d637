/** The eddy currents of one group of waves, each of unit amplitude, and the loss that each pair of them has in common. */
import { axialFill } from '../machine/geometry.js';
import { type Complex, complex } from '../math/complex.js';
import { symmetricAt } from '../math/complex-matrix.js';
import { weightedProduct } from '../math/dense.js';
import { modulo } from '../math/numbers.js';
import type { BandWave, WaveGroup } from './plan.js';
import { FACE, type OrderResponse, SURFACE } from './sleeve-and-hub.js';
import { CoupledModes, type StrongModes, type TunedRotor } from './strong-modes.js';

/** What one wave of unit amplitude drives. */
export interface WaveCurrents {
  readonly order: number;
  readonly layers: OrderResponse;
  /** Its overlaps through the magnets' face and back. None if it does not reach them. */
  readonly overlaps: readonly Float64Array[];
  readonly coupled: CoupledModes | undefined;
  readonly strongCurrents: Float64Array | undefined;
  /** The complex current sheets of its own order: itself on the surface, then the magnets' on their face and back. */
  readonly sheets: number[];
  /** The same for each order that the strong modes scatter into. Its own order's place stays empty. */
  readonly scatteredSheets: (number[] | undefined)[];
  /** Watts in the sleeve for each piece, from the short waves that the pieces' ends send out. */
  shortWaveLoss: number;
}

export class GroupResponse {
  private readonly byIndex = new Map<number, WaveCurrents>();

  constructor(
    private readonly rotor: TunedRotor,
    group: WaveGroup,
    readonly strong: StrongModes,
  ) {
    const geometry = rotor.conductors.rotor;
    const byClass: (CoupledModes | undefined)[] = [];
    for (const wave of group.waves) {
      const orderClass = modulo(wave.order, 2 * geometry.polePairs);
      const isCoupled = wave.reachesMagnets && this.strong.chosen.length > 0;
      const coupled = isCoupled ? (byClass[orderClass] ??= new CoupledModes(rotor, this.strong, orderClass)) : undefined;
      this.byIndex.set(wave.index, this.solveWave(wave, coupled));
    }
  }

  currentsOf(wave: BandWave): WaveCurrents {
    return this.byIndex.get(wave.index) as WaveCurrents;
  }

  private solveWave({ order, reachesMagnets }: BandWave, coupled: CoupledModes | undefined): WaveCurrents {
    const { coupling, layers, conductors } = this.rotor;
    const overlaps = reachesMagnets ? coupling.overlaps(Math.abs(order)) : [];
    const strongCurrents = coupled?.currents(order);
    const wave: WaveCurrents = {
      order,
      layers: layers.at(Math.abs(order)),
      overlaps,
      coupled,
      strongCurrents,
      sheets: [1, 0],
      scatteredSheets: [],
      shortWaveLoss: 0,
    };
    if (!conductors.reactionField) return wave;
    if (coupled && strongCurrents) {
      coupled.appendSheets(strongCurrents, order, false, wave.sheets);
      for (const other of coupled.scattered) {
        const sheets = other === order ? undefined : [0, 0];
        if (sheets) coupled.appendSheets(strongCurrents, other, true, sheets);
        wave.scatteredSheets.push(sheets);
      }
      const pieces = conductors.rotor.piecesAcross;
      for (let i = 0; i < strongCurrents.length; i++) {
        const resistance = this.rotor.circuits.sleeveResistance[this.strong.chosen[Math.floor(i / (2 * pieces))]];
        wave.shortWaveLoss += (resistance * strongCurrents[i] * strongCurrents[i]) / pieces;
      }
    } else for (let side = 0; side < overlaps.length; side++) wave.sheets.push(0, 0);
    this.addWeakReaction(wave);
    return wave;
  }

  /** A weak mode acts back only on the wave that drives it. */
  private addWeakReaction(wave: WaveCurrents): void {
    const { circuits, conductors, modes } = this.rotor;
    const { admittance, sleeveResistance } = circuits;
    const { rotor } = conductors;
    const { overlaps, sheets } = wave;
    const { impedance } = wave.layers;
    const perRadian = (axialFill(rotor) * rotor.polePairs * rotor.piecesAcross) / Math.PI;
    for (let a = 0; a < overlaps.length; a++) {
      for (let b = 0; b < overlaps.length; b++) {
        const [first, second] = [overlaps[a], overlaps[b]];
        let [re, im, inSleeve] = [0, 0, 0];
        for (let i = -this.strong.chosen.length; i < modes.count; i++) {
          // The strong modes come first, to take out what the sum over all modes then adds.
          const mode = i < 0 ? this.strong.chosen[-1 - i] : i;
          const product = (i < 0 ? -first[mode] : first[mode]) * second[mode];
          const [ofRe, ofIm] = [admittance[2 * mode], admittance[2 * mode + 1]];
          re += product * ofRe;
          im += product * ofIm;
          inSleeve += product * sleeveResistance[mode] * (ofRe * ofRe + ofIm * ofIm);
        }
        const [to, from] = [symmetricAt(FACE + a, SURFACE), symmetricAt(FACE + b, SURFACE)];
        sheets[2 * (FACE + a)] -= perRadian * (re * impedance[from] - im * impedance[from + 1]);
        sheets[2 * (FACE + a) + 1] -= perRadian * (re * impedance[from + 1] + im * impedance[from]);
        wave.shortWaveLoss += inSleeve * (impedance[to] * impedance[from] + impedance[to + 1] * impedance[from + 1]);
      }
    }
  }

  /** The loss that two waves have in common in the weak modes of a piece centred on θ = 0. */
  weakLoss(first: WaveCurrents, second: WaveCurrents): Complex {
    const { heat } = this.rotor.circuits;
    const { firstOdd, count } = this.rotor.modes;
    const parity = Math.sign(first.order * second.order);
    const [left, right] = [first.layers.impedance, second.layers.impedance];
    let [re, im] = [0, 0];
    for (let a = 0; a < first.overlaps.length; a++) {
      for (let b = 0; b < second.overlaps.length; b++) {
        const [ofFirst, ofSecond] = [first.overlaps[a], second.overlaps[b]];
        let sum = weightedProduct(heat, ofFirst, ofSecond, 0, firstOdd);
        sum += parity * weightedProduct(heat, ofFirst, ofSecond, firstOdd, count);
        for (const mode of this.strong.chosen)
          sum -= (mode < firstOdd ? 1 : parity) * heat[mode] * ofFirst[mode] * ofSecond[mode];
        const [i, j] = [symmetricAt(FACE + a, SURFACE), symmetricAt(FACE + b, SURFACE)];
        re += sum * (left[i] * right[j] + left[i + 1] * right[j + 1]);
        im += sum * (left[i] * right[j + 1] - left[i + 1] * right[j]);
      }
    }
    return complex(re, im);
  }

  /** Writes the complex loss that two waves have in common in each piece of the first pole, from `at` on. */
  pieceLosses(first: WaveCurrents, second: WaveCurrents, losses: Float64Array, at: number): void {
    const { piecesAcross, piecePitch } = this.rotor.conductors.rotor;
    const weak = this.weakLoss(first, second);
    const half = ((first.order - second.order) * piecePitch) / 2;
    const [stepRe, stepIm] = [Math.cos(2 * half), Math.sin(2 * half)];
    const [startRe, startIm] = [Math.cos(half * (piecesAcross - 1)), -Math.sin(half * (piecesAcross - 1))];
    let re = weak.re * startRe - weak.im * startIm;
    let im = weak.re * startIm + weak.im * startRe;
    for (let to = at; to < at + 2 * piecesAcross; to += 2) {
      losses[to] = re;
      losses[to + 1] = im;
      const turned = re * stepRe - im * stepIm;
      im = re * stepIm + im * stepRe;
      re = turned;
    }
    const [left, right] = [first.strongCurrents, second.strongCurrents];
    if (!left || !right) return;
    let i = 0;
    for (const mode of this.strong.chosen) {
      const resistance = this.rotor.circuits.resistance[mode];
      for (let to = at; to < at + 2 * piecesAcross; to += 2, i += 2) {
        losses[to] += resistance * (left[i] * right[i] + left[i + 1] * right[i + 1]);
        losses[to + 1] += resistance * (left[i] * right[i + 1] - left[i + 1] * right[i]);
      }
    }
  }

  /** Adds the complex loss that two waves of one class have in common: in all layers at `at`, and in the hub after it. */
  layerLosses(first: WaveCurrents, second: WaveCurrents, losses: Float64Array, at: number): void {
    if (first === second) addLayerLoss(first.layers, first.sheets, first.sheets, losses, at);
    const { coupled } = first;
    if (!coupled || coupled !== second.coupled) return;
    for (let i = 0; i < coupled.scattered.length; i++) {
      const [left, right] = [first.scatteredSheets[i], second.scatteredSheets[i]];
      if (!left && !right) continue;
      const layers = this.rotor.layers.at(Math.abs(coupled.scattered[i]));
      addLayerLoss(layers, left ?? first.sheets, right ?? second.sheets, losses, at);
    }
  }
}

function addLayerLoss(layers: OrderResponse, left: number[], right: number[], losses: Float64Array, at: number): void {
  const { impedance, hubRows } = layers;
  for (let i = 0; i < left.length; i += 2) {
    for (let j = 0; j < right.length; j += 2) {
      const weight = -impedance[symmetricAt(i >> 1, j >> 1) + 1];
      losses[at] += weight * (left[i] * right[j] + left[i + 1] * right[j + 1]);
      losses[at + 1] += weight * (left[i] * right[j + 1] - left[i + 1] * right[j]);
    }
  }
  for (let row = 0; hubRows && row < hubRows.length; row += hubRows.length / 2) {
    const [a, b] = [applyRow(hubRows, row, left), applyRow(hubRows, row, right)];
    losses[at + 2] += a.re * b.re + a.im * b.im;
    losses[at + 3] += a.re * b.im - a.im * b.re;
  }
}

function applyRow(rows: readonly number[], start: number, sheets: readonly number[]): Complex {
  let [re, im] = [0, 0];
  for (let i = 0; i < sheets.length; i += 2) {
    re += rows[start + i] * sheets[i] - rows[start + i + 1] * sheets[i + 1];
    im += rows[start + i] * sheets[i + 1] + rows[start + i + 1] * sheets[i];
  }
  return complex(re, im);
}

/** Solves every band of a plan. The loss is then a quadratic form in the waves' amplitudes, whose entries are kept here. */
import { complex, div } from '../math/complex.js';
import { symmetricAt } from '../math/complex-matrix.js';
import { MU0 } from '../math/constants.js';
import type { ConductingRotor } from './conducting-rotor.js';
import { GroupResponse, type WaveCurrents } from './group-response.js';
import type { BandWave, EddyPlan, WavePair } from './plan.js';
import { distinctRows, ROW_STRIDE, rowShare } from './rows.js';
import { BACK, FACE, SURFACE } from './sleeve-and-hub.js';
import { chooseStrongModes, type TunedRotor } from './strong-modes.js';

/** For each pair, the complex watts of the whole rotor. */
export const [IN_MAGNETS, IN_LAYERS, IN_HUB, PAIR_STRIDE] = [0, 2, 4, 6];

/**
 * For each band wave: A on the surface when idle, the real part that the eddy currents add to it, the magnets'
 * reactance over their resistance, and the complex share of the wave that passes the sleeve.
 */
export const [IDLE, REACTIVE, MAGNET_LAG, PASSED, WAVE_STRIDE] = [0, 1, 2, 3, 5];

/** The share of a wave's loss that lies in the modes which keep their sign through the magnets. */
function evenShare({ modes, circuits }: TunedRotor, { overlaps, layers }: WaveCurrents): number {
  const { impedance } = layers;
  const [face, back] = [symmetricAt(FACE, SURFACE), symmetricAt(BACK, SURFACE)];
  const ofBack = overlaps.length > 1 ? div(complex(impedance[back], impedance[back + 1]), complex(impedance[face], impedance[face + 1])).re : 0;
  const [first, last] = [overlaps[0], overlaps[overlaps.length - 1]];
  let [even, all] = [0, 0];
  for (let mode = 0; mode < modes.count; mode++) {
    const overlap = first[mode] + ofBack * last[mode];
    const loss = circuits.heat[mode] * overlap * overlap;
    all += loss;
    if (modes.radialNumber[mode] === 0) even += loss;
  }
  return even / all;
}

export class LossForms {
  /** How many rows are told apart. */
  readonly rowCount: number;
  readonly ofWaves: Float64Array;
  readonly ofPairs: Float64Array;
  /** For each pair, the complex watts in each piece of the first pole, under the mean field along the stack. */
  readonly ofPieces: Float64Array;
  /** For each band wave, the factors of each row. */
  readonly ofRows: Float64Array;
  private readonly leak: Float64Array;

  constructor(
    private readonly rotor: ConductingRotor,
    plan: EddyPlan,
  ) {
    const { piecesAcross, piecesAlong } = rotor.conductors.rotor;
    this.rowCount = rotor.rows ? distinctRows(piecesAlong) : 1;
    this.ofWaves = new Float64Array(WAVE_STRIDE * plan.bandWaves.length);
    this.ofPairs = new Float64Array(PAIR_STRIDE * plan.pairs.length);
    this.ofPieces = new Float64Array(2 * piecesAcross * plan.pairs.length);
    this.ofRows = new Float64Array(ROW_STRIDE * this.rowCount * plan.bandWaves.length);
    this.leak = new Float64Array(4 * rotor.layers.ends.distances.length);
    for (const { frequency, groups } of plan.bands) {
      const tuned = rotor.tunedTo(frequency);
      const rowsByOrder: (number | undefined)[] = [];
      for (const group of groups) {
        const response = new GroupResponse(tuned, group, chooseStrongModes(tuned, group));
        for (const wave of group.waves) {
          this.keepWave(tuned, wave, response.currentsOf(wave));
          this.keepRows(tuned, wave, response.currentsOf(wave), rowsByOrder);
        }
        for (const pair of group.pairs) this.keepPair(response, pair, frequency);
      }
    }
  }

  private keepWave(tuned: TunedRotor, { index }: BandWave, { order, layers, sheets }: WaveCurrents): void {
    const { impedance } = layers;
    const idle = tuned.idleLayers.at(Math.abs(order)).impedance;
    let [re, inPhase, inQuadrature] = [0, 0, 0];
    for (let i = 2 * FACE; i < sheets.length; i += 2) {
      const entry = symmetricAt(i >> 1, SURFACE);
      re += impedance[entry] * sheets[i] - impedance[entry + 1] * sheets[i + 1];
      inQuadrature += impedance[entry] * sheets[i + 1] - impedance[entry + 1] * sheets[i];
      inPhase += impedance[entry] * sheets[i] + impedance[entry + 1] * sheets[i + 1];
    }
    const [at, toFace] = [WAVE_STRIDE * index, symmetricAt(FACE, SURFACE)];
    this.ofWaves[at + IDLE] = idle[0];
    this.ofWaves[at + REACTIVE] = impedance[0] - idle[0] + re;
    this.ofWaves[at + MAGNET_LAG] = inQuadrature === 0 ? 0 : inPhase / inQuadrature;
    this.ofWaves[at + PASSED] = impedance[toFace] / idle[toFace];
    this.ofWaves[at + PASSED + 1] = impedance[toFace + 1] / idle[toFace];
  }

  /** `solved` holds where this band's factors for each size of order already lie. */
  private keepRows(tuned: TunedRotor, wave: BandWave, currents: WaveCurrents, solved: (number | undefined)[]): void {
    const { rows, conductors } = this.rotor;
    const size = ROW_STRIDE * this.rowCount;
    const [at, order] = [size * wave.index, Math.abs(wave.order)];
    const known = solved[order];
    if (!rows || !wave.reachesMagnets) {
      for (let to = at; to < at + size; to += ROW_STRIDE) this.ofRows[to] = 1;
    } else if (known === undefined) {
      const { pieceWidth, thickness, core, magnetFace } = conductors.rotor;
      // The currents turn within the piece's width, the wave's length or the skin depth, whichever is least.
      const diffusion = conductors.reactionField ? tuned.circuits.rate : 0;
      const eigenvalue = Math.hypot((Math.PI / pieceWidth) ** 2, order ** 2 / (core * magnetFace), diffusion);
      tuned.layers.leak(order, currents.sheets, evenShare(tuned, currents), this.leak);
      rows.solve(this.leak, { eigenvalue, thickness }, this.ofRows, (solved[order] = at));
    } else this.ofRows.copyWithin(at, known, known + size);
  }

  private keepPair(response: GroupResponse, { index, first, second }: WavePair, frequency: number): void {
    const { polePairs, piecesAcross, piecesAlong, length } = this.rotor.conductors.rotor;
    const { ofPairs, ofPieces, ofRows, rowCount } = this;
    const [left, right] = [response.currentsOf(first), response.currentsOf(second)];
    const pieces = 2 * piecesAcross * index;
    response.pieceLosses(left, right, ofPieces, pieces);
    // Waves of different classes move loss from pole to pole, and add none.
    if ((first.order - second.order) % (2 * polePairs) !== 0) return;

    let [poleRe, poleIm, rowsRe, rowsIm] = [0, 0, 0, 0];
    for (let at = pieces; at < pieces + 2 * piecesAcross; at += 2) {
      poleRe += ofPieces[at];
      poleIm += ofPieces[at + 1];
    }
    for (let row = 0; row < rowCount; row++) {
      const [a, b] = [ROW_STRIDE * (rowCount * first.index + row), ROW_STRIDE * (rowCount * second.index + row)];
      const count = 2 * polePairs * piecesAlong * (rowCount === 1 ? 1 : rowShare(piecesAlong, row));
      for (let i = 0; i < ROW_STRIDE; i += 2) {
        rowsRe += count * (ofRows[a + i] * ofRows[b + i] + ofRows[a + i + 1] * ofRows[b + i + 1]);
        rowsIm += count * (ofRows[a + i] * ofRows[b + i + 1] - ofRows[a + i + 1] * ofRows[b + i]);
      }
    }
    const at = PAIR_STRIDE * index;
    ofPairs[at + IN_MAGNETS] = poleRe * rowsRe - poleIm * rowsIm;
    ofPairs[at + IN_MAGNETS + 1] = poleRe * rowsIm + poleIm * rowsRe;
    if (!this.rotor.layers.system.conducts) return;
    response.layerLosses(left, right, ofPairs, at + IN_LAYERS);
    for (let i = IN_LAYERS; i < PAIR_STRIDE; i++) ofPairs[at + i] *= (Math.PI * length * frequency) / MU0;
    if (first === second) ofPairs[at + IN_LAYERS] += 2 * polePairs * piecesAcross * piecesAlong * left.shortWaveLoss;
  }
}

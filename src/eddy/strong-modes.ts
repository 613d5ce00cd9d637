/**
 * The modes whose own field matters are solved together, through their mutual inductance over all of a pole's pieces.
 * A wide piece scatters a wave into the other orders of its class. Those reach sleeve and hub, lose power there, and
 * come back.
 */
import type { PieceModes } from '../field/piece-modes.js';
import type { ModeCoupling } from '../field/source.js';
import { axialFill, pieceAngle } from '../machine/geometry.js';
import { factorise, solveFactorised, symmetricAt } from '../math/complex-matrix.js';
import { TWO_PI } from '../math/constants.js';
import { weightedProduct } from '../math/dense.js';
import { modulo } from '../math/numbers.js';
import type { Conductors } from './conductors.js';
import type { ModeCircuits } from './mode-circuits.js';
import type { WaveGroup } from './plan.js';
import { FACE, type SleeveAndHub, SURFACE } from './sleeve-and-hub.js';

/** A rotor at one frequency. */
export interface TunedRotor {
  readonly conductors: Conductors;
  readonly modes: PieceModes;
  readonly coupling: ModeCoupling;
  readonly circuits: ModeCircuits;
  readonly layers: SleeveAndHub;
  /** The same layers while they do not conduct. */
  readonly idleLayers: SleeveAndHub;
  readonly layersConduct: boolean;
  readonly scale: number;
}

export interface StrongModes {
  readonly chosen: readonly number[];
  /** From 0 to 1. A mode's coupling fades in, so that no loss jumps where it turns from weak to strong. */
  readonly strengths: readonly number[];
}

/** A mode is coupled once its own field could move this share of the loss, and fully at twice that. */
const LEAST_IMPORTANCE = 1.5e-3;
const MOST_UNKNOWNS = 48;

/** Each mode's estimated share of the loss. */
function modeShares({ coupling, circuits }: TunedRotor, { waves }: WaveGroup, shares: Float64Array): void {
  const { heat } = circuits;
  shares.fill(0);
  for (const { order, share, reachesMagnets } of waves) {
    if (!reachesMagnets) continue;
    for (const overlaps of coupling.overlaps(Math.abs(order))) {
      const weight = share / weightedProduct(heat, overlaps, overlaps, 0, shares.length);
      for (let mode = 0; mode < shares.length; mode++) shares[mode] += weight * heat[mode] * overlaps[mode] * overlaps[mode];
    }
  }
}

export function chooseStrongModes(rotor: TunedRotor, group: WaveGroup): StrongModes {
  const { modes, circuits, scale } = rotor;
  const { closure, reactance, scratch: shares } = circuits;
  modeShares(rotor, group, shares);
  let least = LEAST_IMPORTANCE / scale ** 3;
  const candidates: { mode: number; importance: number }[] = [];
  for (let mode = 0; mode < modes.count; mode++) {
    if (shares[mode] <= least || modes.widths[modes.widthOf[mode]].lumped) continue;
    // Reactance over resistance moves a mode's own loss in the second order, and its neighbours' in the first.
    const ratio = reactance[mode] / closure[2 * mode];
    const importance = (shares[mode] * ratio * (0.25 + ratio)) / (0.25 + ratio * (0.25 + ratio));
    if (importance > least) candidates.push({ mode, importance });
  }
  candidates.sort((a, b) => b.importance - a.importance);
  const most = Math.floor((scale * MOST_UNKNOWNS) / modes.section.piecesAcross);
  if (candidates.length > most) least = candidates.splice(most)[0].importance;
  return {
    chosen: candidates.map(({ mode }) => mode),
    strengths: candidates.map(({ importance }) => Math.min(1, importance / least - 1)),
  };
}

/** The strong modes' circuit for one class of orders. A vector runs through the pieces for each mode in turn. */
export class CoupledModes {
  readonly size: number;
  /** The orders whose exchange with sleeve and hub is followed. */
  readonly scattered: number[] = [];
  private readonly factors: Float64Array;
  private readonly patterns = new Map<number, number[][]>();

  constructor(
    private readonly rotor: TunedRotor,
    private readonly strong: StrongModes,
    orderClass: number,
  ) {
    const { polePairs, piecesAcross, piecePitch } = rotor.conductors.rotor;
    const size = (this.size = strong.chosen.length * piecesAcross);
    if (rotor.layersConduct) {
      const last = Math.ceil(rotor.scale * (9 * polePairs + (1.5 * TWO_PI) / piecePitch));
      for (let order = modulo(orderClass + last, 2 * polePairs) - last; order <= last; order += 2 * polePairs)
        if (order !== 0) this.scattered.push(order);
    }
    const matrix = (this.factors = rotor.coupling.inductance(orderClass, strong.chosen));
    for (const order of this.scattered) this.addLayers(order);
    const { closure, reactance, rate } = rotor.circuits;
    const factor = rate * axialFill(rotor.conductors.rotor);
    for (let i = 0; i < size; i++) {
      const strength = strong.strengths[Math.floor(i / piecesAcross)];
      for (let b = 0, at = 2 * i * size; b < strong.chosen.length; b++) {
        const weight = factor * strength * strong.strengths[b];
        for (let piece = 0; piece < piecesAcross; piece++, at += 2) {
          const re = matrix[at];
          matrix[at] = -weight * matrix[at + 1];
          matrix[at + 1] = weight * re;
        }
      }
      const mode = strong.chosen[Math.floor(i / piecesAcross)];
      matrix[2 * i * (size + 1)] += closure[2 * mode];
      matrix[2 * i * (size + 1) + 1] += closure[2 * mode + 1] + (1 - strength * strength) * reactance[mode];
    }
    factorise(matrix, size);
  }

  /** The overlaps of a wave with A = 1 on the magnets' face, and then on their back, as complex vectors. */
  private patternsOf(order: number): number[][] {
    let known = this.patterns.get(order);
    if (known) return known;
    const { conductors, coupling, modes } = this.rotor;
    const { rotor } = conductors;
    const [start, step] = [order * pieceAngle(rotor, 0), order * rotor.piecePitch];
    const [startRe, startIm, stepRe, stepIm] = [Math.cos(start), -Math.sin(start), Math.cos(step), -Math.sin(step)];
    known = coupling.overlaps(Math.abs(order)).map((overlaps) => {
      const pattern: number[] = [];
      for (const mode of this.strong.chosen) {
        const isOdd = mode >= modes.firstOdd;
        let re = overlaps[mode] * (isOdd ? Math.sign(order) * startIm : startRe);
        let im = overlaps[mode] * (isOdd ? -Math.sign(order) * startRe : startIm);
        for (let piece = 0; piece < rotor.piecesAcross; piece++) {
          pattern.push(re, im);
          const turned = re * stepRe - im * stepIm;
          im = re * stepIm + im * stepRe;
          re = turned;
        }
      }
      return pattern;
    });
    this.patterns.set(order, known);
    return known;
  }

  /** Adds to the inductance what the currents of sleeve and hub send back of one order. */
  private addLayers(order: number): void {
    const { layers, idleLayers, conductors } = this.rotor;
    const [loaded, idle] = [layers.at(Math.abs(order)).impedance, idleLayers.at(Math.abs(order)).impedance];
    const patterns = this.patternsOf(order);
    const matrix = this.factors;
    const perRadian = conductors.rotor.polePairs / Math.PI;
    for (let a = 0; a < patterns.length; a++) {
      for (let b = 0; b < patterns.length; b++) {
        const entry = symmetricAt(FACE + a, FACE + b);
        const [changeRe, changeIm] = [perRadian * (loaded[entry] - idle[entry]), perRadian * loaded[entry + 1]];
        const [left, right] = [patterns[a], patterns[b]];
        for (let i = 0, at = 0; i < left.length; i += 2) {
          const re = left[i] * changeRe - left[i + 1] * changeIm;
          const im = left[i] * changeIm + left[i + 1] * changeRe;
          for (let j = 0; j < right.length; j += 2, at += 2) {
            matrix[at] += re * right[j] + im * right[j + 1];
            matrix[at + 1] += im * right[j] - re * right[j + 1];
          }
        }
      }
    }
  }

  /** The currents under a wave of unit amplitude. */
  currents(order: number): Float64Array {
    const { layers, circuits } = this.rotor;
    const { impedance } = layers.at(Math.abs(order));
    const currents = new Float64Array(2 * this.size);
    this.patternsOf(order).forEach((pattern, side) => {
      const entry = symmetricAt(FACE + side, SURFACE);
      const [re, im] = [circuits.rate * impedance[entry + 1], -circuits.rate * impedance[entry]];
      for (let i = 0; i < pattern.length; i += 2) {
        currents[i] += re * pattern[i] - im * pattern[i + 1];
        currents[i + 1] += re * pattern[i + 1] + im * pattern[i];
      }
    });
    solveFactorised(this.factors, this.size, currents);
    return currents;
  }

  /**
   * Appends to `sheets` the current sheets on the magnets' face and back that have these currents' field of one order.
   * What a mode scatters fades with its strength. What it sends back in the incident order does not.
   */
  appendSheets(currents: Float64Array, order: number, isScattered: boolean, sheets: number[]): void {
    const { rotor } = this.rotor.conductors;
    const perRadian = (axialFill(rotor) * rotor.polePairs) / Math.PI;
    for (const pattern of this.patternsOf(order)) {
      let [re, im, i] = [0, 0, 0];
      for (const strength of this.strong.strengths) {
        const weight = isScattered ? perRadian * strength : perRadian;
        for (const end = i + 2 * rotor.piecesAcross; i < end; i += 2) {
          re += weight * (pattern[i] * currents[i] + pattern[i + 1] * currents[i + 1]);
          im += weight * (pattern[i] * currents[i + 1] - pattern[i + 1] * currents[i]);
        }
      }
      sheets.push(re, im);
    }
  }
}

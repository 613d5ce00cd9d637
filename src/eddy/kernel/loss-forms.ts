/** Solves every band of a plan. The loss is then a quadratic form in the waves' amplitudes, whose entries are kept here. */
import {
  Complexes,
  from,
  Integers,
  newComplexes,
  newIntegers,
  newReals,
  Reals,
  setPair,
} from '../../math/kernel/arrays';
import { abs2, add, Complex, complex, conjMul, im, mul, re, scale, sub } from '../../math/kernel/complex';
import * as host from './host';
import * as input from './inputs';
import { sides } from './orders';
import { Pattern } from './patterns';
import { Rows } from './rows';
import { FACE } from './sleeve-and-hub';
import { CoupledModes, slack } from './strong-modes';
import { TunedRotor, WaveCurrents } from './wave-currents';

/** For each pair, the watts of the whole rotor. */
export const IN_MAGNETS = 0;
export const IN_LAYERS = 1;
export const IN_HUB = 2;
export const PAIR_STRIDE = 3;

/** A wave's leak at the ends is left out while its share of the loss, times the layers' effect on it, is below this. */
const LEAST_LEAK = 3e-4;

export class LossForms {
  /** For each band wave: A on the surface when idle, and the real part that the eddy currents add to it. */
  idle: Reals;
  reactive: Reals;
  /** The magnets' reactance over their resistance, and the share of the wave that passes the sleeve. */
  magnetLags: Reals;
  passed: Complexes;
  /** Whether its rows differ, and two factors for each row. */
  leaks: Integers;
  ofRows: Complexes;
  ofPairs: Complexes;
  /** For each pair, the watts in each piece of the first pole, under the mean field along the stack. */
  ofPieces: Complexes;
  private currents: StaticArray<WaveCurrents>;
  private shares: Reals = newReals(input.modeCount + 1);

  /** With `reports`, the host is told of every band wave's currents. */
  constructor(
    private rotor: TunedRotor,
    private rows: Rows,
    public waves: i32,
    public pairs: i32,
    private reports: bool,
  ) {
    this.idle = newReals(waves);
    this.reactive = newReals(waves);
    this.magnetLags = newReals(waves);
    this.passed = newComplexes(waves);
    this.leaks = newIntegers(waves);
    this.ofRows = newComplexes(2 * input.rowCount * waves);
    this.ofPairs = newComplexes(PAIR_STRIDE * pairs);
    this.ofPieces = newComplexes(input.piecesAcross * pairs);
    this.currents = new StaticArray<WaveCurrents>(waves);
  }

  solveBand(band: i32): void {
    const circuits = this.rotor.circuits;
    const strong = this.rotor.strong;
    const frequency = input.bandFrequencies[band];
    circuits.tune(frequency);
    this.rotor.layers.tune(frequency);
    for (let group = input.bandStarts[band]; group < input.bandStarts[band + 1]; group++) {
      const first = input.groupWaveStarts[group];
      const end = input.groupWaveStarts[group + 1];
      if (input.reactionField) this.chooseStrongModes(first, end);
      for (let i = 0; i < strong.count; i++) circuits.setAside(strong.chosen[i]);
      this.solveWaves(first, end);
      for (let i = 0; i < strong.count; i++) circuits.standAlone(strong.chosen[i]);
      for (let wave = first; wave < end; wave++) this.keepWave(wave);
      for (let i = 0; i < strong.count; i++) circuits.setAside(strong.chosen[i]);
      for (let pair = input.groupPairStarts[group]; pair < input.groupPairStarts[group + 1]; pair++)
        this.keepPair(pair, frequency);
      for (let i = 0; i < strong.count; i++) circuits.standAlone(strong.chosen[i]);
    }
  }

  private patternOf(wave: i32): Pattern {
    const order = input.bandWaveOrders[wave];
    return this.rotor.patterns.at(this.rotor.layers.at(order).order, order, input.bandWaveShapes[wave]);
  }

  private chooseStrongModes(first: i32, end: i32): void {
    for (let mode = 0; mode < input.modeCount; mode += 2) setPair(this.shares, mode, complex(0));
    for (let wave = first; wave < end; wave++) {
      if (!input.reachesMagnets[wave]) continue;
      this.patternOf(wave).addModeShares(this.rotor.circuits.heat, input.bandWaveShares[wave], this.shares);
    }
    this.rotor.strong.choose(this.rotor.circuits, this.shares);
  }

  /** The waves of one class follow each other. */
  private solveWaves(first: i32, end: i32): void {
    const rotor = this.rotor;
    let coupled: CoupledModes | null = null;
    for (let wave = first; wave < end; wave++) {
      const order = input.bandWaveOrders[wave];
      const currents = new WaveCurrents(rotor, order, rotor.layers.at(order));
      this.currents[wave] = currents;
      if (!input.reachesMagnets[wave]) continue;
      currents.pattern = this.patternOf(wave);
      if (rotor.strong.count > 0) {
        const orderClass = ((order % input.poles) + input.poles) % input.poles;
        if (!coupled || coupled.orderClass != orderClass)
          coupled = new CoupledModes(rotor.circuits, rotor.layers, rotor.strong, rotor.patterns, orderClass);
        currents.solveStrongModes(coupled as CoupledModes);
      }
      if (input.reactionField) currents.addWeakReaction();
      if (this.reports)
        host.report(wave, currents.listCurrents(), currents.layers.impedance, rotor.circuits.resistance);
    }
  }

  private keepWave(wave: i32): void {
    const currents = this.currents[wave];
    const layers = currents.layers;
    if (this.rotor.layers.system.conducts) currents.listSheets();
    const idle = layers.order.idle;
    let returned = complex(0);
    let drawn = complex(0);
    for (let side = 0; side < sides(); side++) {
      returned = add(returned, mul(layers.drive(side), currents.sheets[FACE + side]));
      drawn = add(drawn, conjMul(layers.drive(side), currents.sheets[FACE + side]));
    }
    const passed = scale(layers.drive(0), 1 / re(idle[1]));
    this.idle[wave] = re(idle[0]);
    this.reactive[wave] = re(add(sub(layers.impedance[0], idle[0]), returned));
    this.magnetLags[wave] = im(drawn) == 0 ? 0 : re(drawn) / im(drawn);
    this.passed[wave] = passed;

    const factors = from(this.ofRows, 2 * input.rowCount * wave);
    let screening = Math.sqrt(abs2(sub(complex(1), passed)) / abs2(passed));
    if (sides() > 1) screening += Math.sqrt(abs2(sub(layers.drive(1), idle[3])) / abs2(layers.drive(0)));
    const mayLeak = input.reachesMagnets[wave] != 0 && this.rotor.layers.system.charges > 0;
    // The leak fades in, so that no loss jumps where it begins to count.
    const weight = (input.bandWaveShares[wave] * screening) / (LEAST_LEAK * slack());
    const presence = mayLeak && weight > 1 ? min(1, weight - 1) : 0;
    if (presence > 0) this.keepRows(wave, factors);
    for (let row = 0; row < input.rowCount; row++) {
      factors[2 * row] = add(complex(1), scale(sub(factors[2 * row], complex(1)), presence));
      factors[2 * row + 1] = scale(factors[2 * row + 1], presence);
    }
  }

  private keepRows(wave: i32, factors: Complexes): void {
    const circuits = this.rotor.circuits;
    const currents = this.currents[wave];
    // The currents turn within the piece's width, the wave's length or the skin depth, whichever is least.
    const ofWidth = (Math.PI * Math.PI) / (input.pieceWidth * input.pieceWidth);
    const ofWave = (f64(currents.order) * currents.order) / (input.core * input.magnetFace);
    const ofSkin = input.reactionField ? circuits.rate : 0;
    const evenShare =
      currents.pattern.ownProduct(circuits.evenHeat, currents.layers) /
      currents.pattern.ownProduct(circuits.heat, currents.layers);
    this.rows.findLeak(currents.layers, currents.sheets, evenShare);
    this.rows.solve(Math.sqrt(ofWidth * ofWidth + ofWave * ofWave + ofSkin * ofSkin), factors);
    this.leaks[wave] = 1;
  }

  /** The factor on the loss that two band waves have in common in one row. */
  rowFactor(first: i32, second: i32, row: i32): Complex {
    const left = from(this.ofRows, 2 * (input.rowCount * first + row));
    const right = from(this.ofRows, 2 * (input.rowCount * second + row));
    return add(conjMul(left[0], right[0]), conjMul(left[1], right[1]));
  }

  private keepPair(pair: i32, frequency: f64): void {
    const first = input.pairWaves[2 * pair];
    const second = input.pairWaves[2 * pair + 1];
    const left = this.currents[first];
    const right = this.currents[second];
    const pieces = from(this.ofPieces, input.piecesAcross * pair);
    if (input.reachesMagnets[first]) left.pieceLosses(right, pieces);
    // Waves of different classes move loss from pole to pole, and add none.
    if ((left.order - right.order) % input.poles != 0) return;

    let overPole = complex(0);
    for (let piece = 0; piece < input.piecesAcross; piece++) overPole = add(overPole, pieces[piece]);
    let overRows = complex(input.piecesAlong);
    if (this.leaks[first] || this.leaks[second]) {
      overRows = scale(this.rowFactor(first, second, 0), 2 - (input.piecesAlong % 2));
      for (let row = 1; row < input.rowCount; row++)
        overRows = add(overRows, scale(this.rowFactor(first, second, row), 2));
    }
    const whole = from(this.ofPairs, PAIR_STRIDE * pair);
    whole[IN_MAGNETS] = scale(mul(overPole, overRows), input.poles);
    if (!this.rotor.layers.system.conducts) return;
    left.layerLosses(right, from(whole, IN_LAYERS));
    const watts = (Math.PI * input.length * frequency) / input.MU0;
    const shortWaves = first == second ? left.shortWaveLoss * input.poles * input.copies * input.piecesAlong : 0;
    whole[IN_LAYERS] = add(scale(whole[IN_LAYERS], watts), complex(shortWaves));
    whole[IN_HUB] = scale(whole[IN_HUB], watts);
  }
}

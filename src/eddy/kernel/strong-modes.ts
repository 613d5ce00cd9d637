/**
 * The modes whose own field matters are solved together, through their mutual inductance over all of a pole's pieces.
 * A wide piece scatters a wave into the other orders of its class. Those reach sleeve and hub, lose power there, and
 * come back.
 */
import { Complexes, from, Integers, newComplexes, newIntegers, newReals, Reals } from '../../math/kernel/arrays';
import { abs2, add, complex, mul, re, scale, sub, timesJ } from '../../math/kernel/complex';
import { addConjugate, factorise, solveFactorised, symmetricAt } from '../../math/kernel/matrices';
import { innerProduct } from '../../math/kernel/products';
import * as host from './host';
import * as input from './inputs';
import { ModeCircuits } from './mode-circuits';
import { sides } from './orders';
import { Pattern, Patterns } from './patterns';
import { FACE, SleeveAndHub } from './sleeve-and-hub';

/** A mode is coupled once its own field could move this share of the loss for each piece across, and fully at twice that. */
const LEAST_IMPORTANCE = 1.75e-4;
const MOST_UNKNOWNS = 256;
/** Skin depths across a piece. */
const DEEP_SKIN = 14;
/** An order that the modes scatter into is followed once its echo could move this share of the loss. */
const LEAST_ECHO = 1.4e-5;

/** The factor on every share of the loss that may be left out. */
export function slack(): f64 {
  return input.tolerance / (input.seriesScale * input.seriesScale * input.seriesScale);
}

/** The current sheet round the rotor, per radian, of a unit current in one piece of each pole. */
export function sheetPerCurrent(): f64 {
  return (input.poles * input.pieceLength * input.piecesAlong) / (2 * Math.PI * input.length);
}

/** The highest order whose exchange with sleeve and hub is followed. */
export function highestScattered(): i32 {
  return i32(Math.ceil(input.seriesScale * (4 * input.poles + (2.5 * Math.PI) / input.piecePitch)));
}

export class StrongModes {
  count: i32 = 0;
  /** By falling importance. */
  chosen: Integers = newIntegers(input.modeCount + 1);
  /** From 0 to 1. A mode's coupling fades in, so that no loss jumps where it turns from weak to strong. */
  strengths: Reals = newReals(input.modeCount + 1);
  /** How much of the loss a change in each one's reactance could move. */
  weights: Reals = newReals(input.modeCount);

  /** `shares` holds each mode's estimated share of the loss. */
  choose(circuits: ModeCircuits, shares: Reals): void {
    // In a piece many skin depths wide, the loss spreads over many modes, whose small errors add up.
    const depth = (circuits.rate * input.pieceWidth * input.pieceWidth) / (2 * DEEP_SKIN * DEEP_SKIN);
    let least = (LEAST_IMPORTANCE * slack() * input.copies) / (1 + depth * depth * depth);
    const importances = this.strengths;
    this.count = 0;
    for (let mode = 0; mode < input.modeCount; mode++) {
      if (shares[mode] <= least || input.lumped[mode]) continue;
      // Reactance over resistance moves a mode's own loss in the second order, and its neighbours' in the first.
      const ratio = circuits.reactance[mode] / re(circuits.closure[mode]);
      const importance = (shares[mode] * ratio * (0.25 + ratio)) / (0.25 + ratio * (0.25 + ratio));
      if (importance <= least) continue;
      let place = this.count++;
      for (; place > 0 && importances[place - 1] < importance; place--) {
        importances[place] = importances[place - 1];
        this.chosen[place] = this.chosen[place - 1];
      }
      importances[place] = importance;
      this.chosen[place] = mode;
    }
    const most = i32((input.seriesScale * MOST_UNKNOWNS) / input.copies);
    if (this.count > most) least = importances[(this.count = most)];
    for (let i = 0; i < this.count; i++) {
      const mode = this.chosen[i];
      this.strengths[i] = min(1, importances[i] / least - 1);
      this.weights[i] = (this.strengths[i] * shares[mode]) / re(circuits.closure[mode]);
    }
  }
}

/** The strong modes' circuit for one class of orders. A vector runs through the copies of each mode in turn. */
export class CoupledModes {
  size: i32;
  /** How many orders' exchange with sleeve and hub is followed, and which. */
  scattered: i32 = 0;
  orders: Integers;
  private factors: Complexes;
  /** For each of those orders and each side, the overlaps times the modes' strengths. */
  private patterns: Complexes;

  constructor(
    private circuits: ModeCircuits,
    private layers: SleeveAndHub,
    private strong: StrongModes,
    private plainWaves: Patterns,
    public orderClass: i32,
  ) {
    const size = strong.count * input.copies;
    const room = layers.system.conducts ? (2 * highestScattered()) / input.poles + 1 : 0;
    this.size = size;
    this.orders = newIntegers(room);
    this.factors = newComplexes(size * size);
    this.patterns = newComplexes(room * sides() * size);
    this.assemble();
  }

  private assemble(): void {
    const strong = this.strong;
    const circuits = this.circuits;
    const pieces = input.copies;
    host.inductance(this.orderClass, strong.chosen, strong.count, this.factors);
    const fill = (input.pieceLength * input.piecesAlong) / input.length;
    for (let i = 0; i < this.size; i++) {
      const row = from(this.factors, i * this.size);
      const mode = strong.chosen[i / pieces];
      const strength = strong.strengths[i / pieces];
      for (let b = 0, j = 0; b < strong.count; b++) {
        const weight = circuits.rate * fill * strength * strong.strengths[b];
        for (const end = j + pieces; j < end; j++) row[j] = scale(timesJ(row[j]), weight);
      }
      row[i] = add(
        add(row[i], circuits.closure[mode]),
        complex(0, (1 - strength * strength) * circuits.reactance[mode]),
      );
    }
    const last = this.layers.system.conducts ? highestScattered() : 0;
    // Order 0 has no field outside the magnets.
    for (let order = ((this.orderClass + last) % input.poles) - last; order <= last; order += input.poles)
      if (order != 0) this.addLayers(order, this.presence(order));
    factorise(this.factors, this.size);
  }

  /** From 0 to 1: an order fades in as what the layers send back of it becomes a noticeable share of the loss. */
  private presence(signedOrder: i32): f64 {
    const response = this.layers.at(signedOrder);
    const pattern = this.plainWaves.at(response.order, signedOrder, 0);
    let effect: f64 = 0;
    for (let side = 0; side < sides(); side++) {
      const entry = symmetricAt(FACE + side, FACE + side);
      let reach: f64 = 0;
      for (let i = 0; i < this.strong.count; i++)
        reach += this.strong.weights[i] * pattern.modePower(side, this.strong.chosen[i]);
      effect += reach * Math.sqrt(abs2(sub(response.impedance[entry], response.order.idle[entry])));
    }
    return min(1, (effect * this.circuits.rate * sheetPerCurrent()) / (LEAST_ECHO * slack()) - 1);
  }

  /** The overlaps of a wave with A = 1 on each of the magnets' sides in turn. */
  findPatterns(pattern: Pattern, into: Complexes): void {
    for (let side = 0; side < sides(); side++)
      for (let i = 0; i < this.strong.count; i++)
        pattern.writeMode(side, this.strong.chosen[i], from(into, side * this.size + i * input.copies));
  }

  /** Adds to the circuit what the currents of sleeve and hub send back of one order. */
  private addLayers(signedOrder: i32, presence: f64): void {
    if (!(presence > 0)) return;
    const size = this.size;
    const response = this.layers.at(signedOrder);
    const patterns = this.scatteredPatterns(this.scattered);
    this.orders[this.scattered++] = signedOrder;
    this.findPatterns(this.plainWaves.at(response.order, signedOrder, 0), patterns);
    for (let side = 0, at = 0; side < sides(); side++)
      for (let i = 0; i < this.strong.count; i++)
        for (const end = at + input.copies; at < end; at++)
          patterns[at] = scale(patterns[at], presence * this.strong.strengths[i]);
    for (let a = 0; a < sides(); a++) {
      for (let b = 0; b < sides(); b++) {
        const entry = symmetricAt(FACE + a, FACE + b);
        const change = sub(response.impedance[entry], response.order.idle[entry]);
        const weight = scale(timesJ(change), this.circuits.rate * sheetPerCurrent());
        for (let i = 0; i < size; i++)
          addConjugate(
            from(this.factors, i * size),
            mul(weight, patterns[a * size + i]),
            from(patterns, b * size),
            size,
          );
      }
    }
  }

  /** The currents under a wave of unit amplitude, given its patterns. */
  solve(signedOrder: i32, patterns: Complexes): Complexes {
    const currents = newComplexes(this.size);
    for (let side = 0; side < sides(); side++) {
      const drive = scale(timesJ(this.layers.at(signedOrder).drive(side)), -this.circuits.rate);
      for (let i = 0; i < this.size; i++) currents[i] = add(currents[i], mul(drive, patterns[side * this.size + i]));
    }
    solveFactorised(this.factors, this.size, currents);
    return currents;
  }

  /** Writes the current sheets on the magnets' sides that have these currents' field of the patterns' order. */
  findSheets(currents: Complexes, patterns: Complexes, sheets: Complexes): void {
    for (let side = 0; side < sides(); side++)
      sheets[FACE + side] = scale(
        innerProduct(from(patterns, side * this.size), currents, this.size),
        sheetPerCurrent(),
      );
  }

  scatteredPatterns(index: i32): Complexes {
    return from(this.patterns, index * sides() * this.size);
  }
}

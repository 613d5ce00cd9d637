/**
 * The modes whose own field matters are solved together, through their mutual inductance over all of a pole's pieces.
 * A wide piece scatters a wave into the other orders of its class. Those reach sleeve and hub, lose power there, and
 * come back.
 */
import { Complexes, from, Integers, newComplexes, newIntegers, newReals, Reals } from '../../math/kernel/arrays';
import { add, complex, conj, conjMul, mul, re, scale, sub, timesJ } from '../../math/kernel/complex';
import { factorise, solveFactorised, symmetricAt } from '../../math/kernel/matrices';
import * as host from './host';
import * as input from './inputs';
import { ModeCircuits } from './mode-circuits';
import { sides } from './orders';
import { modeOverlaps } from './patterns';
import { FACE, SleeveAndHub } from './sleeve-and-hub';

/** A mode is coupled once its own field could move this share of the loss for each piece across, and fully at twice that. */
const LEAST_IMPORTANCE = 1.75e-4;
const MOST_UNKNOWNS = 48;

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

  /** `shares` holds each mode's estimated share of the loss. */
  choose(circuits: ModeCircuits, shares: Reals): void {
    const fineness = input.seriesScale * input.seriesScale * input.seriesScale;
    let least = (LEAST_IMPORTANCE * input.tolerance * input.piecesAcross) / fineness;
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
    const most = i32((input.seriesScale * MOST_UNKNOWNS) / input.piecesAcross);
    if (this.count > most) least = importances[(this.count = most)];
    for (let i = 0; i < this.count; i++) this.strengths[i] = min(1, importances[i] / least - 1);
  }
}

/** The strong modes' circuit for one class of orders. A vector runs through the pieces for each mode in turn. */
export class CoupledModes {
  size: i32 = 0;
  /** The orders that are followed are `lowest` and each `poles` above it. Order 0 has no field outside the magnets. */
  lowest: i32 = 0;
  scattered: i32 = 0;
  private factors: Complexes;
  /** For each of those orders and each side, the overlaps times the modes' strengths. */
  private patterns: Complexes;

  constructor(
    private circuits: ModeCircuits,
    private layers: SleeveAndHub,
    private strong: StrongModes,
    public orderClass: i32,
  ) {
    const size = strong.count * input.piecesAcross;
    const last = highestScattered();
    const lowest = ((orderClass + last) % input.poles) - last;
    const scattered = layers.system.conducts ? (last - lowest) / input.poles + 1 : 0;
    this.factors = newComplexes(size * size);
    this.patterns = newComplexes(scattered * sides() * size);
    this.size = size;
    this.lowest = lowest;
    this.scattered = scattered;
    this.assemble();
  }

  private assemble(): void {
    const strong = this.strong;
    const circuits = this.circuits;
    const pieces = input.piecesAcross;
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
    for (let i = 0; i < this.scattered; i++) if (this.orderAt(i) != 0) this.addLayers(i);
    factorise(this.factors, this.size);
  }

  orderAt(index: i32): i32 {
    return this.lowest + index * input.poles;
  }

  /** The overlaps of a wave with A = 1 on each of the magnets' sides in turn. */
  findPatterns(signedOrder: i32, into: Complexes): void {
    const order = this.layers.at(signedOrder).order;
    for (let side = 0; side < sides(); side++)
      for (let i = 0; i < this.strong.count; i++)
        modeOverlaps(
          order,
          signedOrder,
          side,
          this.strong.chosen[i],
          from(into, side * this.size + i * input.piecesAcross),
        );
  }

  /** Adds to the circuit what the currents of sleeve and hub send back of one order. */
  private addLayers(index: i32): void {
    const size = this.size;
    const response = this.layers.at(this.orderAt(index));
    const patterns = from(this.patterns, index * sides() * size);
    this.findPatterns(this.orderAt(index), patterns);
    for (let side = 0, at = 0; side < sides(); side++)
      for (let i = 0; i < this.strong.count; i++)
        for (const end = at + input.piecesAcross; at < end; at++)
          patterns[at] = scale(patterns[at], this.strong.strengths[i]);
    for (let a = 0; a < sides(); a++) {
      for (let b = 0; b < sides(); b++) {
        const entry = symmetricAt(FACE + a, FACE + b);
        const change = sub(response.impedance[entry], response.order.idle[entry]);
        const weight = scale(timesJ(change), this.circuits.rate * sheetPerCurrent());
        const right = from(patterns, b * size);
        for (let j = 0; j < size; j++) {
          const factor = mul(weight, conj(right[j]));
          let column = from(this.factors, j);
          const left = from(patterns, a * size);
          for (let i = 0; i < size; i++, column = from(column, size)) column[0] = add(column[0], mul(factor, left[i]));
        }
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
    for (let side = 0; side < sides(); side++) {
      const pattern = from(patterns, side * this.size);
      let sum = complex(0);
      for (let i = 0; i < this.size; i++) sum = add(sum, conjMul(pattern[i], currents[i]));
      sheets[FACE + side] = scale(sum, sheetPerCurrent());
    }
  }

  scatteredPatterns(index: i32): Complexes {
    return from(this.patterns, index * sides() * this.size);
  }
}

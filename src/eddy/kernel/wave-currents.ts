/** What one wave of unit amplitude drives, and the loss that two such waves have in common. */
import { Complexes, from, newComplexes } from '../../math/kernel/arrays';
import { abs2, add, complex, conjMul, im, mul, scale, sub, timesJ } from '../../math/kernel/complex';
import { symmetricAt } from '../../math/kernel/matrices';
import { innerProduct } from '../../math/kernel/products';
import * as input from './inputs';
import { ModeCircuits } from './mode-circuits';
import { sides } from './orders';
import { Pattern, Patterns } from './patterns';
import { FACE, OrderResponse, SleeveAndHub, SURFACE } from './sleeve-and-hub';
import { CoupledModes, sheetPerCurrent, StrongModes } from './strong-modes';

/** The rotor at one frequency, with the strong modes of the group of waves in hand. */
export class TunedRotor {
  circuits: ModeCircuits = new ModeCircuits();
  layers: SleeveAndHub = new SleeveAndHub();
  strong: StrongModes = new StrongModes();
  patterns: Patterns = new Patterns();
  listed: Complexes = newComplexes(input.modeCount * input.copies);
}

const CIRCLES = 3;

export class WaveCurrents {
  /** The current sheets of its own order: itself on the surface, then the magnets' on their sides. */
  sheets: Complexes = newComplexes(CIRCLES);
  /** Watts in the sleeve for each copy of the modes, from the short waves that the pieces' ends send out. */
  shortWaveLoss: f64 = 0;
  /** Only a wave that reaches the magnets has one. */
  pattern: Pattern = changetype<Pattern>(0);
  private coupled: CoupledModes | null = null;
  private strongCurrents: Complexes = changetype<Complexes>(0);
  /** The sheets of each order that it has; the same times the layers' form of loss; and the two amplitudes of the hub's. */
  private allSheets: Complexes = changetype<Complexes>(0);
  private weightedSheets: Complexes = changetype<Complexes>(0);
  private hubAmplitudes: Complexes = changetype<Complexes>(0);

  constructor(
    private rotor: TunedRotor,
    public order: i32,
    public layers: OrderResponse,
  ) {
    this.sheets[SURFACE] = complex(1);
  }

  solveStrongModes(coupled: CoupledModes): void {
    const patterns = newComplexes(sides() * coupled.size);
    coupled.findPatterns(this.pattern, patterns);
    const currents = coupled.solve(this.order, patterns);
    coupled.findSheets(currents, patterns, this.sheets);
    for (let i = 0, at = 0; i < this.rotor.strong.count; i++) {
      const resistance = this.rotor.circuits.sleeveResistance[this.rotor.strong.chosen[i]] / input.copies;
      for (const end = at + input.copies; at < end; at++) this.shortWaveLoss += resistance * abs2(currents[at]);
    }
    this.coupled = coupled;
    this.strongCurrents = currents;
  }

  /** A weak mode acts back only on the wave that drives it. */
  addWeakReaction(): void {
    const circuits = this.rotor.circuits;
    for (let a = 0; a < sides(); a++) {
      for (let b = 0; b < sides(); b++) {
        const admittance = add(
          this.pattern.sideProduct(circuits.inPhase, a, b),
          timesJ(this.pattern.sideProduct(circuits.inQuadrature, a, b)),
        );
        const sheet = scale(mul(admittance, this.layers.drive(b)), sheetPerCurrent() * input.copies);
        this.sheets[FACE + a] = sub(this.sheets[FACE + a], sheet);
      }
    }
    if (input.endEffects && this.rotor.layers.system.conducts)
      this.shortWaveLoss += this.pattern.ownProduct(circuits.sleeveHeat, this.layers);
  }

  /** The current of every copy of each mode in turn. */
  listCurrents(): Complexes {
    const pieces = input.copies;
    const circuits = this.rotor.circuits;
    const currents = this.rotor.listed.fill(complex(0));
    const overlaps = newComplexes(pieces);
    for (let mode = 0; mode < input.modeCount; mode++) {
      const ofMode = from(currents, mode * pieces);
      for (let side = 0; side < sides(); side++) {
        this.pattern.writeMode(side, mode, overlaps);
        const factor = mul(complex(circuits.inPhase[mode], circuits.inQuadrature[mode]), this.layers.drive(side));
        for (let piece = 0; piece < pieces; piece++) ofMode[piece] = sub(ofMode[piece], mul(factor, overlaps[piece]));
      }
    }
    for (let i = 0; i < this.rotor.strong.count * pieces; i++)
      currents[this.rotor.strong.chosen[i / pieces] * pieces + (i % pieces)] = this.strongCurrents[i];
    return currents;
  }

  /** Adds the watts that this wave and another have in common in each piece of the first pole. */
  pieceLosses(other: WaveCurrents, losses: Complexes): void {
    const strong = this.rotor.strong;
    for (let a = 0; a < sides(); a++) {
      for (let b = 0; b < sides(); b++) {
        const drives = conjMul(this.layers.drive(a), other.layers.drive(b));
        this.pattern.addPieceProducts(this.rotor.circuits.heat, a, other.pattern, b, drives, losses);
      }
    }
    for (let i = 0, at = 0; i < strong.count; i++) {
      const resistance = this.rotor.circuits.resistance[strong.chosen[i]];
      const into = from(losses, input.modePlaces[strong.chosen[i]]);
      for (let copy = 0; copy < input.copies; copy++, at++)
        into[copy] = add(into[copy], scale(conjMul(this.strongCurrents[at], other.strongCurrents[at]), resistance));
    }
  }

  /** Once its reaction is known, lists the sheets of all its orders, and what they lose. */
  listSheets(): void {
    const coupled = this.coupled;
    const scattered = coupled ? coupled.scattered : 0;
    const circles = sides() + 1;
    this.allSheets = newComplexes(circles * (scattered + 1));
    this.weightedSheets = newComplexes(circles * (scattered + 1));
    this.hubAmplitudes = newComplexes(sides() > 1 ? 2 * (scattered + 1) : 0);
    let ownPlace = scattered;
    for (let i = 0; i < scattered; i++) {
      const order = (coupled as CoupledModes).orders[i];
      if (order == this.order) ownPlace = i;
      else {
        (coupled as CoupledModes).findSheets(
          this.strongCurrents,
          (coupled as CoupledModes).scatteredPatterns(i),
          from(this.allSheets, circles * i),
        );
        this.weigh(i, this.rotor.layers.at(order));
      }
    }
    for (let circle = 0; circle < circles; circle++) this.allSheets[circles * ownPlace + circle] = this.sheets[circle];
    this.weigh(ownPlace, this.layers);
  }

  private weigh(place: i32, layers: OrderResponse): void {
    const circles = sides() + 1;
    const sheets = from(this.allSheets, circles * place);
    for (let i = 0; i < circles; i++) {
      let sum = complex(0);
      for (let j = 0; j < circles; j++) sum = sub(sum, scale(sheets[j], im(layers.impedance[symmetricAt(i, j)])));
      this.weightedSheets[circles * place + i] = sum;
    }
    for (let row = 0; sides() > 1 && row < 2; row++) {
      let sum = complex(0);
      for (let j = 0; j < circles; j++) sum = add(sum, mul(layers.hubRows[CIRCLES * row + j], sheets[j]));
      this.hubAmplitudes[2 * place + row] = sum;
    }
  }

  /** Writes the loss that it has in common with another wave of its class: in all layers, and then in the hub alone. */
  layerLosses(other: WaveCurrents, losses: Complexes): void {
    const coupled = this.coupled;
    // The last place holds each wave's own order, unless that is among the scattered ones.
    const places = (coupled ? coupled.scattered : 0) + i32(other.order == this.order);
    losses[0] = innerProduct(this.allSheets, other.weightedSheets, (sides() + 1) * places);
    if (sides() > 1) losses[1] = innerProduct(this.hubAmplitudes, other.hubAmplitudes, 2 * places);
  }
}

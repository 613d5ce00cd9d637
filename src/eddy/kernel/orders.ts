/** What holds for one size of order at every frequency. The host is asked for each part when it is first needed. */
import { Complexes, newComplexes, newReals, Reals } from '../../math/kernel/arrays';
import { Complex, complex, conj, polar } from '../../math/kernel/complex';
import * as host from './host';
import * as input from './inputs';

/** On how many circles the magnets meet a conductor's field: their face, and over a conducting hub their back too. */
export function sides(): i32 {
  return 1 + i32(input.hubConductivity > 0);
}

export class Order {
  admittances: Reals = newReals(4);
  /** A's mean through the magnets per unit of its sum over their sides, and its first cosine per unit of their difference. */
  depthMean: f64 = 0;
  firstCosine: f64 = 0;

  constructor(public size: f64) {
    host.admittances(size, this.admittances);
    const phase = size * abs(Math.log(input.magnetFace / input.core));
    const tanh = Math.tanh(phase / sides());
    this.depthMean = tanh / phase;
    this.firstCosine = (Math.SQRT2 * phase * (sides() == 1 ? tanh : 1 / tanh)) / (phase * phase + Math.PI * Math.PI);
  }
}

export class WholeOrder extends Order {
  /** The layers' impedances while they do not conduct. */
  idle: Complexes = newComplexes(6);
  firstEndNode: i32 = 0;
  endNodes: i32 = 0;
  /** exp(−jkθ) at the first piece's centre, and from each piece to the next. */
  private start: Complex = complex(0);
  private step: Complex = complex(0);
  private knownOverlaps: Reals | null = null;
  private knownTotals: Reals | null = null;
  private knownProfiles: Reals | null = null;

  constructor(size: i32) {
    super(size);
    this.start = polar((size * input.piecePitch * (input.piecesAcross - 1)) / 2);
    this.step = polar(-size * input.piecePitch);
  }

  firstTurn(signedOrder: i32): Complex {
    return signedOrder < 0 ? conj(this.start) : this.start;
  }

  nextTurn(signedOrder: i32): Complex {
    return signedOrder < 0 ? conj(this.step) : this.step;
  }

  /** Among equal arcs, all modes' overlaps for each side in turn. */
  overlaps(): Reals {
    if (!this.knownOverlaps) {
      this.knownOverlaps = newReals(sides() * input.modeCount + 1);
      host.overlaps(i32(this.size), this.knownOverlaps as Reals);
    }
    return this.knownOverlaps as Reals;
  }

  endTotals(): Reals {
    if (!this.knownTotals) {
      this.knownTotals = newReals(input.endNodeCount);
      this.firstEndNode = host.firstEndNode(i32(this.size));
      this.endNodes = host.endTotals(i32(this.size), this.knownTotals as Reals);
    }
    return this.knownTotals as Reals;
  }

  endProfiles(): Reals {
    if (!this.knownProfiles) {
      this.knownProfiles = newReals(3 * this.endNodes * input.endDistances);
      host.endProfiles(i32(this.size), this.knownProfiles as Reals);
    }
    return this.knownProfiles as Reals;
  }
}

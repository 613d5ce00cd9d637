/**
 * Each mode of a piece as a circuit: (1/η + jωμ₀σ·ℓ)·i = −jωμ₀σ·c, for its current i averaged along the piece.
 *
 * ℓ = μr·G/λ² is the mode's inductance on its own. η stands for the way round the piece's ends:
 * 1/η = 1 + 1/(λ²S), with S = Σ 2/(λ² + q² + jωμσG) over q = 2πm/l. With G = 1 this is the classical
 * F = λ²(1 − tanh z/z)/γ², and without reaction it is Nair's triple series with its axial sum closed.
 * G is below 1 because a short wave's flux crosses the air gap, and complex because the sleeve damps it.
 */
import { Complexes, newComplexes, newReals, Reals } from '../../math/kernel/arrays';
import {
  abs2,
  add,
  Complex,
  complex,
  cothRemainder,
  div,
  im,
  inverse,
  re,
  scale,
  sub,
  timesJ,
} from '../../math/kernel/complex';
import * as input from './inputs';

/** A flat slab of magnet whose current is even through its thickness, and varies at one wavenumber along it. */
class Slab {
  /** 1 − G is a ratio of two complex numbers, whose imaginary parts grow with the frequency. */
  private top: Complex = complex(0);
  private bottom: Complex = complex(0);

  constructor(wavenumber: f64) {
    const tanh = Math.tanh((wavenumber * input.thickness) / 2);
    const even = (wavenumber * tanh) / input.magnetPermeability;
    const odd = wavenumber / (tanh * input.magnetPermeability);
    const core = wavenumber / input.hubPermeability;
    // The sleeve counts as a sheet on the face, as far as the wave reaches into it.
    let sheet: f64 = 0;
    let reach: f64 = 1;
    for (let at = 0; at < 3 * input.sleeveLayers; at += 3) {
      const absorbed = -reach * Math.expm1(-2 * wavenumber * abs(input.sleeve[at + 1] - input.sleeve[at]));
      sheet += (input.MU0 * input.sleeve[at + 2] * absorbed) / (2 * wavenumber);
      reach -= absorbed;
    }
    const face = complex(wavenumber * Math.tanh(wavenumber * abs(input.bore - input.magnetFace)), sheet);
    this.top = scale(add(scale(face, odd + 2 * core), complex(core * odd)), tanh / (wavenumber * input.thickness));
    this.bottom = add(scale(face, (odd + even) / 2 + core), complex(odd * even + (core * (odd + even)) / 2));
  }

  /** G: its inductance over that with ideal iron on both faces. */
  coupling(frequency: f64): Complex {
    const growth = complex(1, frequency);
    return sub(complex(1), div(f64x2.mul(this.top, growth), f64x2.mul(this.bottom, growth)));
  }
}

/** The slabs that stand for a mode's mean along the piece, for its first cosine, and for all further ones. */
class ModeSlabs {
  constructor(
    public mean: Slab,
    public first: Slab,
    public rest: Slab,
  ) {}
}

/** Its arrays hold one entry for each mode, at the frequency last given to `tune`. */
export class ModeCircuits {
  /** ωμ₀σ. */
  rate: f64 = 0;
  /** 1/η. */
  closure: Complexes = newComplexes(input.modeCount);
  /** ωμ₀σ·ℓ. */
  reactance: Reals = newReals(input.modeCount);
  /** Watts in the piece per |i|², and in the sleeve above it from the short waves that its ends send out. */
  resistance: Reals = newReals(input.modeCount);
  sleeveResistance: Reals = newReals(input.modeCount);
  /** For a mode on its own: the two parts of −i/c, and the same watts per |c|². All are 0 while it is set aside. */
  inPhase: Reals = newReals(input.modeCount);
  inQuadrature: Reals = newReals(input.modeCount);
  heat: Reals = newReals(input.modeCount);
  sleeveHeat: Reals = newReals(input.modeCount);
  /** `heat` of the modes that keep their sign through the thickness, and 0 for the others. */
  evenHeat: Reals = newReals(input.modeCount);
  private slabs: StaticArray<ModeSlabs | null> = new StaticArray<ModeSlabs | null>(input.modeCount);

  constructor() {
    const step = (2 * Math.PI) / input.pieceLength;
    for (let mode = 0; mode < input.modeCount && input.reactionField && !input.isBuried; mode++) {
      // A mode that changes sign through the thickness sends next to no flux out of the magnet. Nor does one between steel.
      if (input.radialNumbers[mode] > 0 || input.lumped[mode]) continue;
      const square = input.eigenvalues[mode];
      const first = new Slab(Math.sqrt(square + step * step));
      this.slabs[mode] = new ModeSlabs(
        new Slab(Math.sqrt(square)),
        first,
        new Slab(Math.sqrt(2 * square + 6 * step * step)),
      );
    }
  }

  tune(frequency: f64): void {
    this.rate = frequency * input.MU0 * input.magnetConductivity;
    const diffusion = input.reactionField ? this.rate * input.magnetPermeability : 0;
    const ohms = input.pieceLength / (2 * input.magnetConductivity * input.MU0 * input.MU0);
    const halfSquared = (input.pieceLength * input.pieceLength) / 4;
    const firstSquared = complex((Math.PI * Math.PI) / halfSquared);
    for (let mode = 0; mode < input.modeCount; mode++) {
      const eigenvalue = input.eigenvalues[mode];
      const slabs = this.slabs[mode];
      let closure = complex(1);
      let inSleeve: f64 = 0;
      if (input.endEffects) {
        const rest = slabs ? slabs.rest.coupling(frequency) : complex(1);
        const square = add(complex(eigenvalue), scale(timesJ(rest), diffusion));
        let sum = scale(cothRemainder(scale(square, halfSquared)), halfSquared);
        if (slabs) {
          // The first cosine has a G of its own, so its term is exchanged.
          sum = sub(sum, scale(inverse(add(square, firstSquared)), 2));
          const first = slabs.first.coupling(frequency);
          const term = inverse(add(add(complex(eigenvalue), firstSquared), scale(timesJ(first), diffusion)));
          inSleeve = (im(sum) * im(rest)) / re(rest) - 2 * diffusion * im(first) * abs2(term);
          sum = add(sum, scale(term, 2));
        }
        const perNorm = 1 / (eigenvalue * abs2(sum));
        closure = complex(1 + re(sum) * perNorm, -im(sum) * perNorm);
        inSleeve *= perNorm;
      }
      this.closure[mode] = closure;
      this.reactance[mode] = (diffusion * (slabs ? re(slabs.mean.coupling(frequency)) : 1)) / eigenvalue;
      this.resistance[mode] = ohms * (re(closure) - inSleeve);
      this.sleeveResistance[mode] = ohms * inSleeve;
      this.standAlone(mode);
      this.evenHeat[mode] = input.radialNumbers[mode] == 0 ? this.heat[mode] : 0;
    }
  }

  standAlone(mode: i32): void {
    const impedance = add(this.closure[mode], complex(0, this.reactance[mode]));
    const perNorm = this.rate / abs2(impedance);
    this.inPhase[mode] = im(impedance) * perNorm;
    this.inQuadrature[mode] = re(impedance) * perNorm;
    this.heat[mode] = this.resistance[mode] * this.rate * perNorm;
    this.sleeveHeat[mode] = this.sleeveResistance[mode] * this.rate * perNorm;
  }

  /** Takes a strong mode out of the sums over the weak ones. */
  setAside(mode: i32): void {
    this.inPhase[mode] = this.inQuadrature[mode] = this.heat[mode] = this.sleeveHeat[mode] = 0;
  }
}

/**
 * Each mode of a piece as a circuit: (1/η + jωμ₀σ·ℓ)·i = −jωμ₀σ·c, for its current i averaged along the piece.
 *
 * ℓ = μr·G/λ² is the mode's inductance on its own. η stands for the way round the piece's ends:
 * 1/η = 1 + 1/(λ²S), with S = Σ 2/(λ² + q² + jωμσG) over q = 2πm/l. With G = 1 this is the classical
 * F = λ²(1 − tanh z/z)/γ², and without reaction it is Nair's triple series with its axial sum closed.
 * G is below 1 because a short wave's flux crosses the air gap, and complex because the sleeve damps it.
 */
import type { PieceModes } from '../field/piece-modes.js';
import { type Complex, complex } from '../math/complex.js';
import { MU0, TWO_PI } from '../math/constants.js';
import { cothRemainder } from '../math/coth.js';
import type { Conductors } from './conductors.js';

/** A flat slab of magnet whose current is even through its thickness, and varies at one wavenumber κ along it. */
class Slab {
  private readonly even: number;
  private readonly odd: number;
  private readonly weight: number;
  private readonly gap: number;
  /** μ₀σ·t of the sleeve, as far as the wave reaches into it. */
  private readonly sleeve: number = 0;
  private readonly core: number;

  constructor({ rotor, magnetPermeability, hub }: Conductors, wavenumber: number) {
    const tanh = Math.tanh((wavenumber * rotor.thickness) / 2);
    this.even = (wavenumber * tanh) / magnetPermeability;
    this.odd = wavenumber / (tanh * magnetPermeability);
    this.weight = tanh / (wavenumber * rotor.thickness);
    this.gap = wavenumber * Math.tanh(wavenumber * Math.abs(rotor.bore - rotor.magnetFace));
    this.core = hub ? wavenumber / hub.relativePermeability : 0;
    let reach = 1;
    for (const { from, to, conductivity } of rotor.sleeve) {
      const absorbed = -reach * Math.expm1(-2 * wavenumber * Math.abs(to - from));
      this.sleeve += (MU0 * conductivity * absorbed) / (2 * wavenumber);
      reach -= absorbed;
    }
  }

  /** G: its inductance over that with ideal iron on both faces. */
  coupling(frequency: number): Complex {
    const { even, odd, gap, core } = this;
    const sleeve = frequency * this.sleeve;
    const [topSlope, bottomSlope] = [odd + 2 * core, (odd + even) / 2 + core];
    const top = gap * topSlope + core * odd;
    const bottom = odd * even + (core * (odd + even)) / 2 + gap * bottomSlope;
    const perNorm = this.weight / (bottom * bottom + sleeve * sleeve * bottomSlope * bottomSlope);
    return complex(
      1 - (top * bottom + sleeve * sleeve * topSlope * bottomSlope) * perNorm,
      -sleeve * (topSlope * bottom - top * bottomSlope) * perNorm,
    );
  }
}

/** The slabs that stand for a mode's mean along the piece, for its first cosine, and for all further ones. */
interface ModeSlabs {
  readonly mean: Slab;
  readonly first: Slab;
  readonly rest: Slab;
}

/** Its arrays hold one entry for each mode, at the frequency last given to `tune`. Currents are μ₀ times themselves. */
export class ModeCircuits {
  /** 1/η, complex. */
  readonly closure: Float64Array;
  /** ωμ₀σ·ℓ. */
  readonly reactance: Float64Array;
  /** −i/c of a mode on its own, complex. */
  readonly admittance: Float64Array;
  /** Watts in the piece per |i|², and in the sleeve above it from the short waves that its ends send out. */
  readonly resistance: Float64Array;
  readonly sleeveResistance: Float64Array;
  /** Watts in the piece per |c|², for a mode on its own. */
  readonly heat: Float64Array;
  /** Room for a caller's own numbers. */
  readonly scratch: Float64Array;
  /** ωμ₀σ. */
  rate = 0;
  private readonly slabs: (ModeSlabs | undefined)[];

  constructor(
    private readonly conductors: Conductors,
    private readonly modes: PieceModes,
  ) {
    const { count, eigenvalues, radialNumber, widths, widthOf } = modes;
    const all = new Float64Array(9 * count);
    const part = (from: number, to: number): Float64Array => all.subarray(from * count, to * count);
    [this.closure, this.admittance, this.reactance] = [part(0, 2), part(2, 4), part(4, 5)];
    [this.resistance, this.sleeveResistance, this.heat] = [part(5, 6), part(6, 7), part(7, 8)];
    this.scratch = part(8, 9);
    const step = TWO_PI / conductors.rotor.pieceLength;
    this.slabs = [];
    for (let mode = 0; mode < count; mode++) {
      // A mode that changes sign through the thickness sends next to no flux out of the magnet.
      const leaks = conductors.reactionField && radialNumber[mode] === 0 && !widths[widthOf[mode]].lumped;
      const slab = (square: number): Slab => new Slab(conductors, Math.sqrt(eigenvalues[mode] + square));
      const rest = 6 * step * step + eigenvalues[mode];
      this.slabs.push(leaks ? { mean: slab(0), first: slab(step * step), rest: slab(rest) } : undefined);
    }
  }

  tune(frequency: number): void {
    const { rotor, magnetConductivity, magnetPermeability, reactionField, endEffects } = this.conductors;
    const { count, eigenvalues } = this.modes;
    const rate = (this.rate = frequency * MU0 * magnetConductivity);
    const diffusion = reactionField ? rate * magnetPermeability : 0;
    const ohms = rotor.pieceLength / (2 * magnetConductivity * MU0 * MU0);
    const halfSquared = (rotor.pieceLength * rotor.pieceLength) / 4;
    const firstSquared = (Math.PI * Math.PI) / halfSquared;
    for (let mode = 0; mode < count; mode++) {
      const eigenvalue = eigenvalues[mode];
      const slabs = this.slabs[mode];
      let [re, im, inSleeve] = [1, 0, 0];
      if (endEffects) {
        const rest = slabs ? slabs.rest.coupling(frequency) : complex(1);
        const [restRe, restIm] = [eigenvalue - diffusion * rest.im, diffusion * rest.re];
        const remainder = cothRemainder(restRe * halfSquared, restIm * halfSquared);
        let [sumRe, sumIm] = [halfSquared * remainder.re, halfSquared * remainder.im];
        if (slabs) {
          // The first cosine has a G of its own, so its term is exchanged.
          const perOld = 2 / ((restRe + firstSquared) ** 2 + restIm * restIm);
          sumRe -= (restRe + firstSquared) * perOld;
          sumIm += restIm * perOld;
          const first = slabs.first.coupling(frequency);
          const [firstRe, firstIm] = [eigenvalue + firstSquared - diffusion * first.im, diffusion * first.re];
          const perNew = 2 / (firstRe * firstRe + firstIm * firstIm);
          inSleeve = (sumIm * rest.im) / rest.re - diffusion * first.im * perNew;
          sumRe += firstRe * perNew;
          sumIm -= firstIm * perNew;
        }
        const perNorm = 1 / (eigenvalue * (sumRe * sumRe + sumIm * sumIm));
        re += sumRe * perNorm;
        im -= sumIm * perNorm;
        inSleeve *= perNorm;
      }
      const reactance = (diffusion * (slabs ? slabs.mean.coupling(frequency).re : 1)) / eigenvalue;
      const perNorm = rate / (re * re + (im + reactance) * (im + reactance));
      this.closure[2 * mode] = re;
      this.closure[2 * mode + 1] = im;
      this.reactance[mode] = reactance;
      this.admittance[2 * mode] = (im + reactance) * perNorm;
      this.admittance[2 * mode + 1] = re * perNorm;
      this.resistance[mode] = ohms * (re - inSleeve);
      this.sleeveResistance[mode] = ohms * inSleeve;
      this.heat[mode] = ohms * (re - inSleeve) * rate * perNorm;
    }
  }
}

/**
 * How the rotor answers each wave: the magnets' reaction (after Huang 2010), carried through sleeve and gap.
 *
 * A field b that drives the pieces raises eddy currents whose own field, in the same wave, is −d·b, with
 * d = jωμ₀σ·N/(2π·Y₀)·Σ c²·F. Here N counts the pieces round the rotor, and Y₀ is the idle magnet ring's admittance.
 * F holds the share G of that field already, so on the face A = (1 − G·d)·b and H = Y₀·(1 + (1 − G)·d)·b.
 */
import { axialFill, meanOverPieces } from '../machine/geometry.js';
import { abs2, add, type Complex, complex, div, mul, ONE, polar, scale, sub, ZERO } from '../math/complex.js';
import { MU0, TWO_PI } from '../math/constants.js';
import type { Assembly, PointAssembly } from './assembly.js';
import { forwardOrder } from './plan.js';
import { interpolate, STENCIL, writeStencil } from './response.js';
import { scatterFactor } from './scatter.js';
import { TRANSFER } from './surroundings.js';

/** All per unit of the wave's field H at the bore. Complex numbers take two places. */
export interface RotorWaves {
  /** A/H at the bore, at the wave's signed frequency. */
  readonly impedances: Float64Array;
  /** The field b that drives the pieces, for each entry, at the positive frequency. */
  readonly drives: Float64Array;
  /** Loss over π·length/μ₀, per unit of |H|². */
  readonly sleeveLosses: Float64Array;
  readonly hubLosses: Float64Array;
  /** For each tone, where to read the response. */
  readonly stencils: Float64Array;
  readonly scatterFactors: Float64Array;
}

interface OverHub {
  readonly potential: Complex;
  readonly field: Complex;
  readonly backDrive: Complex;
  readonly hubLoss: number;
}

/**
 * Over a hub the field also enters by the magnets' back, so b and d gain a second component. `reaction` lists d for
 * face–face, face–back and back–back; `leak` is the share of a wave that crosses the idle ring. The face's b is 1.
 */
function overHub(reaction: readonly Complex[], scatter: number, leak: number, ring: number, hub: Complex): OverHub {
  const [faceFace, faceBack, backBack] = reaction;
  const state = (
    face: Complex,
    back: Complex,
  ): { field: Complex; potential: Complex; backPotential: Complex; rest: Complex } => {
    const ownFace = add(mul(faceFace, face), mul(faceBack, back));
    const ownBack = add(mul(faceBack, face), mul(backBack, back));
    const fedFace = add(face, scale(ownFace, 1 - scatter));
    const backPotential = sub(add(scale(fedFace, leak), back), ownBack);
    return {
      field: scale(fedFace, ring),
      potential: sub(add(fedFace, scale(back, leak)), ownFace),
      backPotential,
      rest: add(scale(back, ring), mul(hub, backPotential)),
    };
  };
  const backDrive = scale(div(state(ONE, ZERO).rest, state(ZERO, ONE).rest), -1);
  const { potential, field, backPotential } = state(ONE, backDrive);
  return { potential, field, backDrive, hubLoss: hub.im * abs2(backPotential) };
}

export function solveRotorWaves(assembly: Assembly, { plan, response, transfers, hub }: PointAssembly): RotorWaves {
  const { rotor, section, closingLength, diffusivity } = assembly;
  const { relativePermeability, resistivityOhmM } = assembly.machine.magnet;
  const { waves, tones } = plan;
  const stencils = new Float64Array(tones.length * STENCIL);
  const scatterFactors = new Float64Array(tones.length);
  tones.forEach(({ frequency }, tone) => {
    scatterFactors[tone] = scatterFactor(rotor, closingLength, relativePermeability, diffusivity, frequency);
    writeStencil(response, frequency * diffusivity * scatterFactors[tone], stencils, tone * STENCIL);
  });

  const pieces = 2 * rotor.polePairs * rotor.piecesAcross * axialFill(rotor);
  const coupling = diffusivity === 0 ? 0 : (MU0 * pieces) / (TWO_PI * resistivityOhmM);
  const sleeveConducts = rotor.sleeve.some((layer) => layer.conductivity > 0);
  const impedances = new Float64Array(2 * waves.length);
  const drives = new Float64Array(2 * plan.drives.length);
  const sleeveLosses = new Float64Array(waves.length);
  const hubLosses = new Float64Array(waves.length);
  for (let wave = 0; wave < waves.length; wave++) {
    const { order, slip } = waves[wave];
    const frequency = Math.abs(slip);
    const ring = (order * Math.tanh(order * section.depth)) / relativePermeability;
    const tone = plan.waveTone[wave];
    const scatter = tone < 0 ? 1 : scatterFactors[tone];
    const count = plan.driveStart[wave + 1] - plan.driveStart[wave];
    const reaction = (a: number, b: number): Complex => {
      if (tone < 0) return ZERO;
      const product = plan.ownProducts[plan.waveProduct[wave] + (a * (a + 1)) / 2 + b];
      const at = tone * STENCIL;
      const factor = (coupling * frequency) / ring;
      return complex(
        -factor * interpolate(response, product + 1, stencils, at) * stencils[at + 5],
        factor * interpolate(response, product, stencils, at),
      );
    };
    const entries = hub ? 2 : 1;
    const returns = count > entries;
    const inStep = returns ? meanOverPieces(rotor, order) : 0;
    const gain = (scatter * ring * relativePermeability) / section.depth;
    const returned = (entry: number): Complex =>
      returns
        ? div(scale(reaction(entries, entry), gain * inStep), sub(ONE, scale(reaction(entries, entries), gain)))
        : ZERO;
    const own = (a: number, b: number): Complex =>
      returns ? add(reaction(a, b), scale(mul(reaction(entries, a), returned(b)), inStep)) : reaction(a, b);
    const d = own(0, 0);
    const { potential, field, backDrive, hubLoss } = hub
      ? overHub([d, own(1, 0), own(1, 1)], scatter, 1 / Math.cosh(order * section.depth), ring, hub[wave])
      : {
          potential: sub(ONE, scale(d, scatter)),
          field: scale(add(ONE, scale(d, 1 - scatter)), ring),
          backDrive: ZERO,
          hubLoss: 0,
        };
    const entry = (i: number): Complex =>
      complex(transfers[wave * TRANSFER + 2 * i], transfers[wave * TRANSFER + 2 * i + 1]);
    const boreField = add(mul(entry(2), potential), mul(entry(3), field));
    const impedance = div(add(mul(entry(0), potential), mul(entry(1), field)), boreField);
    const drive = div(entry(4), boreField);
    impedances[2 * wave] = impedance.re;
    impedances[2 * wave + 1] = slip < 0 ? -impedance.im : impedance.im;
    const shares = hub ? [ONE, backDrive] : [ONE];
    if (returns) {
      const back = hub ? mul(returned(1), backDrive) : ZERO;
      shares.push(mul(add(returned(0), back), polar(1, -forwardOrder(waves[wave]) * plan.poleAngle)));
    }
    shares.slice(0, count).forEach((share, i) => {
      const { re, im } = mul(drive, share);
      drives[2 * (plan.driveStart[wave] + i)] = re;
      drives[2 * (plan.driveStart[wave] + i) + 1] = im;
    });
    // The sleeve keeps the power that enters at the bore and does not reach the magnets. Rounding must not leave it negative.
    const passed = (field.im * potential.re - field.re * potential.im) * abs2(drive);
    sleeveLosses[wave] = sleeveConducts ? frequency * Math.max(0, -impedance.im - passed) : 0;
    hubLosses[wave] = frequency * hubLoss * abs2(drive);
  }
  return { impedances, drives, sleeveLosses, hubLosses, stencils, scatterFactors };
}

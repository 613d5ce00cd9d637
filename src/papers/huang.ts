/** Huang 2010: the loss in a rectangular piece in a uniform field, without and with skin effect. All units are SI. */
import { MU0, TWO_PI } from '../math/constants.js';
import { power, range, sum } from '../math/numbers.js';
import { between, checkFields, FINITE, NOT_NEGATIVE, POSITIVE, wholeUpTo } from './field-rules.js';
import { skinDepth } from './skin-depth.js';

export interface HuangBlock {
  /** Across the pole, m. */
  readonly width: number;
  /** Along the shaft, m. */
  readonly length: number;
  /** h: along the field, m. */
  readonly thickness: number;
  /** ρ, Ω·m. */
  readonly resistivity: number;
}

/** One pole, of width W and length L, under two waves that pass it in opposite directions at one frequency. */
export interface HuangPole extends HuangBlock {
  /** N_θ. */
  readonly circumferentialSegments: number;
  /** N_Z. */
  readonly axialSegments: number;
  /** The magnets' share of the pole pitch: 2/3 in the paper. */
  readonly arcFraction: number;
  /** On the rotor, Hz: six times the fundamental for the 5th and 7th current harmonics. */
  readonly frequency: number;
  /** B₊: peak flux density of the wave that overtakes the rotor, T. */
  readonly forwardFluxDensity: number;
  /** B₋: that of the opposite wave, T. Default 0. */
  readonly backwardFluxDensity?: number;
  /** φ₊ − φ₋ of eq. 11 at the pole's centre, rad. Default 0. */
  readonly phaseDifference?: number;
}

/** A conductor with an alternating field along its faces. */
export interface HuangSkin {
  /** ρ, Ω·m. */
  readonly resistivity: number;
  readonly relativePermeability: number;
  /** Hz. */
  readonly frequency: number;
  /** B_s = μ·H_tan: peak flux density at the faces, T. */
  readonly surfaceFluxDensity: number;
}

const BLOCK_RULES = { width: POSITIVE, length: POSITIVE, thickness: POSITIVE, resistivity: POSITIVE };
const POLE_RULES = {
  ...BLOCK_RULES,
  circumferentialSegments: wholeUpTo(10_000),
  axialSegments: wholeUpTo(10_000),
  arcFraction: between(0.001, 1),
  frequency: NOT_NEGATIVE,
  forwardFluxDensity: NOT_NEGATIVE,
  backwardFluxDensity: NOT_NEGATIVE,
  phaseDifference: FINITE,
};
const SKIN_RULES = {
  resistivity: POSITIVE,
  relativePermeability: POSITIVE,
  frequency: POSITIVE,
  surfaceFluxDensity: NOT_NEGATIVE,
};

/**
 * Eq. 8: one piece's loss, W, at an instant when dB/dt is `fluxDensityRate`, T/s. Its rms value gives the mean loss.
 * There is no skin effect. The currents are confined to rectangular paths, which understates the loss: a long
 * strip gets 3/4 of the exact value (eq. 1), and a square 8/9.
 */
export function huangPieceLoss(piece: HuangBlock & { readonly fluxDensityRate: number }): number {
  checkFields('huangPieceLoss: ', piece, { ...BLOCK_RULES, fluxDensityRate: FINITE });
  const { width, length, thickness, resistivity, fluxDensityRate } = piece;
  const volume = width * length * thickness;
  return ((volume / (16 * resistivity)) * width ** 2 * fluxDensityRate ** 2) / (1 + (width / length) ** 2);
}

/**
 * Eq. 13: one pole's mean loss, W. Each piece sees the field at its centre, which the paper allows for more than
 * two pieces across the pole, and must be narrower than twice the skin depth.
 */
export function huangPoleLoss(pole: HuangPole): number {
  const { backwardFluxDensity: backward = 0, phaseDifference = 0 } = { ...pole };
  checkFields('huangPoleLoss: ', { ...pole, backwardFluxDensity: backward, phaseDifference }, POLE_RULES);
  const { circumferentialSegments: across, axialSegments: along, thickness, resistivity } = pole;
  const { forwardFluxDensity: forward } = pole;
  const centres = range(across).map((k) => pole.arcFraction * Math.PI * ((k + 0.5) / across - 0.5)); // p·α_k
  const f = sum(centres.map((centre) => Math.cos(phaseDifference / 2 - centre) ** 2));
  const meanSquare = (2 * forward * backward * f) / across + (backward - forward) ** 2 / 2;
  const fluxDensityRate = TWO_PI * pole.frequency * Math.sqrt(meanSquare);
  const piece = { width: pole.width / across, length: pole.length / along, thickness, resistivity, fluxDensityRate };
  return across * along * huangPieceLoss(piece);
}

const depthOf = ({ resistivity, relativePermeability, frequency }: HuangSkin): number =>
  skinDepth({ resistivityOhmM: resistivity, relativePermeability }, frequency);

/**
 * Eq. 14: the loss for each area of side face, W/m², in a piece many skin depths wide. A piece has 2·(l + w)·h of
 * such face, so every cut adds loss (eq. 15): the anomaly of segmentation.
 */
export function huangSurfaceLoss(skin: HuangSkin): number {
  checkFields('huangSurfaceLoss: ', skin, SKIN_RULES);
  const fieldStrength = skin.surfaceFluxDensity / (MU0 * skin.relativePermeability);
  return (fieldStrength ** 2 * skin.resistivity) / (2 * depthOf(skin));
}

/** (sinh x − sin x)/(cosh x + cos x), free of cancellation at small x and of overflow at large x. */
function skinFactor(x: number): number {
  if (x < 0.02) return power(x, 3) / 6;
  return x > 40 ? 1 : (Math.sinh(x) - Math.sin(x)) / (Math.cosh(x) + Math.cos(x));
}

/** Eq. 16: the loss density, W/m³, at any frequency, in a strip much longer than its `width`, m. */
export function huangStripLoss(strip: HuangSkin & { readonly width: number }): number {
  checkFields('huangStripLoss: ', strip, { ...SKIN_RULES, width: POSITIVE });
  const { width, ...skin } = strip;
  return ((2 * huangSurfaceLoss(skin)) / width) * skinFactor(width / depthOf(skin));
}

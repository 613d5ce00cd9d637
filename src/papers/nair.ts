/**
 * Nair 2017: eddy currents in a rectangular magnet as a 3-D Fourier series, with no curvature and no reaction field.
 * x runs across the piece, y through it from the rotor core, and z along the shaft, each from 0. SI units.
 *
 * Two slips in the print are mended: the cosine sums start at index 0, and in eqs. 29 to 32 the square covers the
 * whole fraction.
 */
import { InputError } from '../errors.js';
import { TWO_PI } from '../math/constants.js';
import { range, sum } from '../math/numbers.js';
import { gaussLegendre } from '../math/quadrature.js';
import { between, checkFields, FINITE, NOT_NEGATIVE, POSITIVE, wholeUpTo } from './field-rules.js';

export interface NairBox {
  /** L_x, m. */
  readonly width: number;
  /** L_y, m. */
  readonly thickness: number;
  /** L_z, m. */
  readonly length: number;
  /** Ω·m. */
  readonly resistivity: number;
}

/** S = −∂B/∂t at one instant, T/s (eq. 7): S_x is tangential and S_y radial. It does not vary along the shaft. */
export type NairSource = (x: number, y: number) => { readonly tangential: number; readonly radial: number };

/** A travelling wave whose radial flux density on the gap's side is B·cos(2πft − kx + phase), over ideal iron. */
export interface NairWave {
  /** B, T. */
  readonly fluxDensity: number;
  /** k, rad/m: positive if the wave travels towards greater x. */
  readonly wavenumber: number;
  /** f as the rotor sees it, Hz. */
  readonly frequency: number;
  /** Radians. Default 0. */
  readonly phase?: number;
}

export interface NairOptions {
  /** The highest m and n, and the number of odd k. Default 40, which suits up to about five wavelengths a piece. */
  readonly terms?: number;
}

/** Watts in one piece. The last three sum to the first. */
export interface NairLoss {
  readonly total: number;
  /** From the radial source alone: p₁ + p₃. */
  readonly radial: number;
  /** From the tangential source alone: p₂ + p₄. */
  readonly tangential: number;
  /** p₅. Never negative if ∇·B = 0. */
  readonly interaction: number;
}

/** A point in the box in metres, or a current density in A/m². */
export interface NairVector {
  readonly x: number;
  readonly y: number;
  readonly z: number;
}

/** One (m, n) of eqs. 19 and 20, before the axial factor 4/kπ that a source uniform along z has for odd k. */
interface Term {
  /** mπ/L_x and nπ/L_y. */
  readonly rateX: number;
  readonly rateY: number;
  readonly a: number;
  readonly b: number;
}

const DEFAULT_TERMS = 40;

function checkBox(box: NairBox, terms: number): void {
  checkFields('box.', box, { width: POSITIVE, thickness: POSITIVE, length: POSITIVE, resistivity: POSITIVE });
  checkFields('', { terms }, { terms: wholeUpTo(400) });
}

function dot(u: readonly number[], v: readonly number[]): number {
  let total = 0;
  for (let i = 0; i < u.length; i++) total += u[i] * v[i];
  return total;
}

function expand({ width, thickness }: NairBox, source: NairSource, terms: number): Term[] {
  if (typeof source !== 'function') throw new InputError('source must be a function of x and y.');
  const { nodes, weights } = gaussLegendre(2 * terms + 8);
  const shares = Array.from(nodes, (node) => (node + 1) / 2);
  const samples = shares.map((x) => shares.map((y) => source(x * width, y * thickness)));
  for (const row of samples) {
    const bad = row.findIndex((value) => !(Number.isFinite(value?.tangential) && Number.isFinite(value?.radial)));
    if (bad >= 0) checkFields('source(x, y).', row[bad], { tangential: FINITE, radial: FINITE });
  }
  const basis = (shape: (angle: number) => number): number[][] =>
    range(terms + 1).map((i) =>
      shares.map((share, j) => (i === 0 ? 0.5 : 1) * weights[j] * shape(i * Math.PI * share)),
    );
  const [cosines, sines] = [basis(Math.cos), basis(Math.sin)];
  const tangential = samples.map((row) => row.map((value) => value.tangential));
  const radial = samples.map((row) => row.map((value) => value.radial));
  return range(terms + 1).flatMap((n) => {
    const tangentialByX = tangential.map((row) => dot(row, sines[n]));
    const radialByX = radial.map((row) => dot(row, cosines[n]));
    return range(terms + 1).map((m) => ({
      rateX: (m * Math.PI) / width,
      rateY: (n * Math.PI) / thickness,
      a: dot(tangentialByX, cosines[m]),
      b: dot(radialByX, sines[m]),
    }));
  });
}

/**
 * The loss in one piece at one instant (eqs. 21 and 29 to 33).
 *
 * @example nairBoxLoss(box, () => ({ tangential: 0, radial: 100 })).total // a uniform field changing at 100 T/s
 */
export function nairBoxLoss(box: NairBox, source: NairSource, { terms = DEFAULT_TERMS }: NairOptions = {}): NairLoss {
  checkBox(box, terms);
  const factor = (box.width * box.thickness * box.length) / (8 * box.resistivity);
  let [radial, tangential, interaction] = [0, 0, 0];
  for (const { rateX, rateY, a, b } of expand(box, source, terms)) {
    // A cosine of index 0 has twice the mean square of the others.
    const weight = rateX * rateY === 0 ? 2 * factor : factor;
    for (let k = 1; k < 2 * terms; k += 2) {
      const rateZ = (k * Math.PI) / box.length;
      const common = weight * (4 / (k * Math.PI) / (rateX ** 2 + rateY ** 2 + rateZ ** 2)) ** 2;
      radial += common * b * b * (rateZ ** 2 + rateX ** 2);
      tangential += common * a * a * (rateZ ** 2 + rateY ** 2);
      interaction -= 2 * common * a * b * rateX * rateY;
    }
  }
  return { total: radial + tangential + interaction, radial, tangential, interaction };
}

/** The current density at each of some points at one instant (eqs. 15 to 17 and 25 to 28). */
export function nairCurrentDensity(
  box: NairBox,
  source: NairSource,
  points: readonly NairVector[],
  { terms = DEFAULT_TERMS }: NairOptions = {},
): NairVector[] {
  checkBox(box, terms);
  if (!Array.isArray(points as unknown)) throw new InputError('points must be a list.');
  const inside = { x: between(0, box.width), y: between(0, box.thickness), z: between(0, box.length) };
  points.forEach((point, i) => checkFields(`points[${i}].`, point, inside));
  const series = expand(box, source, terms);
  return points.map(({ x, y, z }) => {
    const density = { x: 0, y: 0, z: 0 };
    for (const { rateX, rateY, a, b } of series) {
      const [cosX, sinX, cosY, sinY] = [rateX * x, rateY * y].flatMap((angle) => [Math.cos(angle), Math.sin(angle)]);
      for (let k = 1; k < 2 * terms; k += 2) {
        const rateZ = (k * Math.PI) / box.length;
        const common = 4 / (k * Math.PI * box.resistivity * (rateX ** 2 + rateY ** 2 + rateZ ** 2));
        const turning = common * rateZ * Math.cos(rateZ * z);
        density.x -= turning * b * sinX * cosY;
        density.y += turning * a * cosX * sinY;
        density.z += common * (b * rateX - a * rateY) * cosX * cosY * Math.sin(rateZ * z);
      }
    }
    return density;
  });
}

function checkWaves(waves: readonly NairWave[]): void {
  if (!Array.isArray(waves as unknown)) throw new InputError('waves must be a list.');
  const rules = { fluxDensity: NOT_NEGATIVE, wavenumber: FINITE, frequency: NOT_NEGATIVE, phase: FINITE };
  waves.forEach((wave, i) => checkFields(`waves[${i}].`, { ...wave, phase: wave?.phase ?? 0 }, rules));
}

/** The source that travelling waves give at a time in seconds: eqs. 5 and 6 for a flat magnet. */
export function nairWaveSource(box: NairBox, waves: readonly NairWave[], time: number): NairSource {
  checkFields('box.', box, { thickness: POSITIVE });
  checkWaves(waves);
  checkFields('', { time }, { time: FINITE });
  return (x, y) => {
    let [tangential, radial] = [0, 0];
    for (const { fluxDensity, wavenumber, frequency, phase = 0 } of waves) {
      // cosh(ky) and sinh(ky) over cosh(kL_y), in a form that short waves do not overflow.
      const rate = Math.abs(wavenumber);
      const direct = Math.exp(rate * (y - box.thickness)) / (1 + Math.exp(-2 * rate * box.thickness));
      const image = direct * Math.exp(-2 * rate * y);
      const angle = TWO_PI * frequency * time - wavenumber * x + phase;
      const size = TWO_PI * frequency * fluxDensity;
      radial += size * (direct + image) * Math.sin(angle);
      tangential -= size * Math.sign(wavenumber) * (direct - image) * Math.cos(angle);
    }
    return { tangential, radial };
  };
}

/** One piece's mean loss under travelling waves. Waves of one frequency interact, and others add (section 6.2). */
export function nairWaveLoss(box: NairBox, waves: readonly NairWave[], options: NairOptions = {}): NairLoss {
  checkBox(box, options.terms ?? DEFAULT_TERMS);
  checkWaves(waves);
  const frequencies = new Set(waves.map(({ frequency }) => frequency).filter((frequency) => frequency > 0));
  // A squared sinusoid's mean is that of two instants a quarter of a period apart.
  const instants = [...frequencies].flatMap((frequency) => {
    const together = waves.filter((wave) => wave.frequency === frequency);
    return [0, 0.25 / frequency].map((time) => nairBoxLoss(box, nairWaveSource(box, together, time), options));
  });
  const mean = (part: keyof NairLoss): number => sum(instants.map((loss) => loss[part])) / 2;
  return {
    total: mean('total'),
    radial: mean('radial'),
    tangential: mean('tangential'),
    interaction: mean('interaction'),
  };
}

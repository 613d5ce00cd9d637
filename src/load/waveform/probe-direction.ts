/** Finds a current probe that was clipped on the wrong way round, from the phases' fundamentals. */
import { abs, abs2, add, type Complex, conj, mul, polar, scale, sub, total, ZERO } from '../../math/complex.js';
import { TWO_PI } from '../../math/constants.js';
import { largest, range } from '../../math/numbers.js';

/** Over more periods, a small error in the speed would cancel the fundamental. */
const MOST_PERIODS = 4;
/** The share of a current's power that its fundamental must have to be judged. */
const LEAST_SHARE = 0.25;
/** How far a phase of a balanced set may lie from the set's mean, as a share of that mean. */
const BALANCED_WITHIN = 0.3;

/** Undefined if the record is too short, or has little at this frequency. */
function fundamentalOf(timeS: Float64Array, current: Float64Array, frequencyHz: number): Complex | undefined {
  const turns = timeS.map((t) => (t - timeS[0]) * frequencyHz);
  const periods = Math.min(Math.floor(turns[turns.length - 1] + 0.13), MOST_PERIODS);
  let [phasor, mean, meanSquare] = [ZERO, 0, 0];
  for (let i = 0; i < turns.length && turns[i] < periods; i++) {
    const step = Math.min(turns[i + 1] ?? periods, periods) - turns[i];
    if (step > 0.25) return undefined;
    const part = (current[i] * step) / periods;
    phasor = add(phasor, polar(2 * part, -TWO_PI * turns[i]));
    mean += part;
    meanSquare += part * current[i];
  }
  const variance = meanSquare - mean * mean;
  return variance > 1e-9 * meanSquare && abs2(phasor) / 2 > LEAST_SHARE * variance ? phasor : undefined;
}

/** The fewest phasors to reverse so that the set is balanced. Undefined if no choice makes it so. */
function reversals(phasors: readonly Complex[], lags: readonly number[]): number[] | undefined {
  const aligned = phasors.map((phasor, m) => mul(phasor, polar(1 / abs(phasor), lags[m])));
  const opposes = aligned.map((phasor) => mul(phasor, conj(aligned[0])).re < 0);
  const mended = aligned.map((phasor, m) => scale(phasor, opposes[m] ? -1 : 1));
  const mean = scale(total(mended), 1 / mended.length);
  if (largest(mended.map((phasor) => abs(sub(phasor, mean)))) > BALANCED_WITHIN * abs(mean)) return undefined;
  const isMinority = 2 * opposes.filter(Boolean).length <= opposes.length;
  return range(opposes.length).filter((m) => opposes[m] === isMinority);
}

export interface Reversal {
  /** Indices into the measured currents. */
  readonly probes: readonly number[];
  /** Whether the phases are also in the wrong order. */
  readonly isSwapped: boolean;
}

/** `lags` are those of the measured phases. Undefined if no probe is seen to be reversed. */
export function reversedProbes(
  { timeS, currentsA }: { timeS: Float64Array; currentsA: readonly Float64Array[] },
  lags: readonly number[],
  frequencyHz: number,
): Reversal | undefined {
  const phasors = currentsA.flatMap((current) => fundamentalOf(timeS, current, frequencyHz) ?? []);
  if (phasors.length < currentsA.length) return undefined;
  const forward = reversals(phasors, lags);
  const probes = forward ?? reversals(phasors.map(conj), lags) ?? [];
  return probes.length > 0 ? { probes, isSwapped: !forward } : undefined;
}

/** How far a point's harmonics take its current from the fundamental, as the rotor sees it. */
import type { CurrentLocus } from '../field/least-flux.js';
import type { Line } from '../field/source.js';
import { abs, abs2, add, type Complex, conj, mul, polar, ZERO } from '../math/complex.js';
import { TWO_PI } from '../math/constants.js';
import { largest, range } from '../math/numbers.js';

/** One phasor for each line. The first is the fundamental. */
export interface LineCurrents {
  readonly lines: readonly Line[];
  readonly currents: readonly Complex[];
}

/** The peak of an inverter's ripple over its rms value, both as space vectors. A triangle wave has 1.73. */
const RIPPLE_CREST = 2;
const DIRECTIONS = 12;
const MOST_INSTANTS = 720;

/** The furthest point in each of a few directions, over an electrical period. */
function outermost(terms: readonly { readonly cycles: number; readonly current: Complex }[]): Complex[] {
  const instants = Math.min(MOST_INSTANTS, 24 * largest(terms.map(({ cycles }) => Math.max(1, Math.abs(cycles)))));
  const path = range(instants).map(() => ZERO);
  for (const { cycles, current } of terms) {
    const turn = polar(1, (TWO_PI * cycles) / instants);
    for (let i = 0, now = current; i < instants; i++, now = mul(now, turn)) path[i] = add(path[i], now);
  }
  const furthest = range(DIRECTIONS).map((i) => {
    const { re, im } = polar(1, (TWO_PI * i) / DIRECTIONS);
    return path.reduce((best, each) => (each.re * re + each.im * im > best.re * re + best.im * im ? each : best));
  });
  return [...new Set(furthest)];
}

/** Whole harmonics trace a fixed path. Any other line may lie in any direction at the worst instant. */
export function locusOf({ lines, currents }: LineCurrents): CurrentLocus {
  const locked: { cycles: number; current: Complex }[] = [];
  let [radius, rippleSquare] = [0, 0];
  for (let line = 1; line < lines.length; line++) {
    const { order, sequence, carrier } = lines[line];
    const current = currents[line];
    if (carrier !== 0) rippleSquare += abs2(current);
    else if (Math.abs(sequence) !== 1 || Math.abs(order - Math.round(order)) > 1e-9) radius += abs(current);
    else locked.push({ cycles: sequence * Math.round(order) - 1, current: sequence < 0 ? conj(current) : current });
  }
  return {
    fundamental: currents[0],
    excursions: locked.length > 0 ? outermost(locked) : [ZERO],
    radius: radius + RIPPLE_CREST * Math.sqrt(rippleSquare),
  };
}

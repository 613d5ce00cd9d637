/**
 * Makes a converter's ripple one that can be stepped through. Its highest harmonic sets the step, and the time after
 * which it repeats sets the number of steps. As they come, a shipped study's would need over 50,000.
 */
import { largest, sum } from '../math/numbers.js';
import { sequenceNumber } from '../supply/harmonics.js';
import type { Harmonic } from '../supply/types.js';

export interface Ripple {
  readonly harmonics: readonly Harmonic[];
  /** How many of the highest harmonics were left out. */
  readonly droppedHarmonics: number;
  /** The largest share by which a harmonic's frequency was moved. */
  readonly frequencyShift: number;
}

/** Above this order, the highest harmonics are dropped while they hold under this share of the ripple's strength. */
const ALWAYS_KEPT_ORDER = 60;
const DROPPED_SHARE = 0.1;
/** The sidebands of one multiple of the carrier cost about the same, so they are kept together. */
const SIDEBAND_REACH = 1.1;
const MOST_SHIFT = 0.03;

type Line = Harmonic & { readonly order: number };

/** Loss grows as the frequency's square in small pieces, and not at all behind a screen. This takes the middle. */
const strength = ({ peakA, order }: Line): number => peakA ** 2 * order;

function withoutTail(lines: readonly Line[]): Line[] {
  let budget = DROPPED_SHARE * sum(lines.map(strength));
  const top = lines.toSorted((a, b) => b.order - a.order).find((line) => (budget -= strength(line)) < 0);
  return lines.filter(({ order }) => order <= Math.max(ALWAYS_KEPT_ORDER, SIDEBAND_REACH * (top?.order ?? 0)));
}

/** The nearest order at which the rotor sees a whole multiple of `cycles` cycles in an electrical period. */
function locked(line: Line, cycles: number): Line {
  const sequence = sequenceNumber(line.sequence);
  // The offset makes two sidebands that meet on the rotor round alike when they lie half-way.
  return { ...line, order: sequence + cycles * Math.round((line.order - sequence) / cycles + 1e-6) };
}

export function steppableRipple(harmonics: readonly Harmonic[], electricalHz: number, phases: number): Ripple {
  const kept = withoutTail(
    harmonics.map(({ frequencyHz = NaN, order = frequencyHz / electricalHz, ...rest }) => ({ ...rest, order })),
  );
  const droppedHarmonics = harmonics.length - kept.length;
  for (const cycles of [2 * phases, phases, 2, 1]) {
    const moved = kept.map((line) => locked(line, cycles));
    const shift = largest([0, ...moved.map(({ order }, i) => Math.abs(order / kept[i].order - 1))]);
    if (shift <= MOST_SHIFT) return { harmonics: moved, droppedHarmonics, frequencyShift: shift < 1e-9 ? 0 : shift };
  }
  return { harmonics: kept, droppedHarmonics, frequencyShift: 0 };
}

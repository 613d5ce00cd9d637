/** The slot currents of an operating point, and the symmetries that they leave the machine. */
import { windingOf } from '../machine/machine-winding.js';
import type { Machine } from '../machine/types.js';
import { abs, type Complex, complex, mul, polar, sub } from '../math/complex.js';
import { RADIANS_PER_DEGREE, TWO_PI } from '../math/constants.js';
import { gcd, modulo, range, sum } from '../math/numbers.js';
import { sequenceNumber } from '../supply/harmonics.js';
import type { Harmonic } from '../supply/types.js';

/** An operating point whose currents are all given. */
export interface Feed {
  readonly speedRpm: number;
  readonly currentPeakA: number;
  readonly currentAngleDeg?: number;
  readonly harmonics?: readonly Harmonic[];
}

/** One sinusoid: slot s carries Re(ampereTurns[s]·exp(j·order·x)) at the electrical angle x. */
export interface SlotCurrents {
  readonly order: number;
  readonly ampereTurns: readonly Complex[];
}

/** The machine is `copies` equal sectors, and the field in each is `sign` times that in the one before. */
export interface Sector {
  readonly copies: number;
  readonly sign: number;
}

const signOfPole = (pole: number): number => (pole % 2 === 0 ? 1 : -1);

export function slotCurrents(machine: Machine, feed: Feed): SlotCurrents[] {
  const { sides, phaseLags } = windingOf(machine);
  const turns = machine.winding.turnsPerCoil / machine.winding.parallelPaths;
  const electricalHz = (feed.speedRpm * machine.poles) / 120;
  const lines: Harmonic[] = [
    { order: 1, sequence: 'positive', peakA: feed.currentPeakA, phaseDeg: feed.currentAngleDeg },
    ...(feed.harmonics ?? []),
  ];
  return lines
    .filter(({ peakA }) => peakA !== 0)
    .map(({ order, frequencyHz = NaN, sequence, peakA, phaseDeg = 0 }) => ({
      order: order ?? frequencyHz / electricalHz,
      ampereTurns: range(machine.slots).map((slot) => {
        const parts = sides
          .filter((side) => side.slot === slot)
          .map(({ phase, direction }) =>
            polar(
              direction * turns * peakA,
              phaseDeg * RADIANS_PER_DEGREE - sequenceNumber(sequence) * phaseLags[phase],
            ),
          );
        return complex(sum(parts.map(({ re }) => re)), sum(parts.map(({ im }) => im)));
      }),
    }));
}

/** Whether the currents, an electrical angle later and some slots further on, are `sign` times what they were. */
function repeats(currents: readonly SlotCurrents[], later: number, slotsOn: number, sign: number): boolean {
  return currents.every(({ order, ampereTurns }) => {
    const size = Math.max(...ampereTurns.map(abs));
    const change = polar(sign, order * later);
    return ampereTurns.every(
      (now, slot) => abs(sub(mul(ampereTurns[modulo(slot + slotsOn, ampereTurns.length)], change), now)) <= 1e-6 * size,
    );
  });
}

export function smallestSector({ slots, poles }: Machine, currents: readonly SlotCurrents[]): Sector {
  for (let copies = gcd(slots, poles); copies > 1; copies--) {
    const sign = signOfPole(poles / copies);
    if (slots % copies === 0 && poles % copies === 0 && repeats(currents, 0, slots / copies, sign)) {
      return { copies, sign };
    }
  }
  return { copies: 1, sign: 1 };
}

/**
 * The least turn of the rotor, up to `limit`, after which the poles have only swapped their surroundings.
 * The loss summed over the poles has this period, though one pole's own may be several times longer.
 */
export function lossPeriod(machine: Machine, currents: readonly SlotCurrents[], limit: number): number | undefined {
  const { slots, poles } = machine;
  const tick = TWO_PI / (slots * poles);
  for (let ticks = 1; ticks * tick <= limit * (1 + 1e-9); ticks++) {
    for (const pole of range(poles)) {
      const slotsOn = (ticks + pole * slots) / poles;
      if (Number.isInteger(slotsOn) && repeats(currents, (ticks * tick * poles) / 2, slotsOn, signOfPole(pole))) {
        return ticks * tick;
      }
    }
  }
  return undefined;
}

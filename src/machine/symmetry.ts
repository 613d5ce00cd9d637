/** How much of a machine, and of its period, must be solved. Both follow from the winding. */
import { abs, add, type Complex, mul, polar, sub, ZERO } from '../math/complex.js';
import { TWO_PI } from '../math/constants.js';
import { gcd, range } from '../math/numbers.js';
import { stage } from '../math/stage.js';
import { sequencesOf, type Winding } from './winding.js';

/** One ampere in each phase, lagging by `sequence` times its back-EMF's lag. */
export interface CurrentPattern {
  readonly sequence: number;
  /** The phasor in each slot, per turn of a coil. */
  readonly slots: readonly Complex[];
  /** Its waves have this order, plus or minus multiples of the `ripple`. */
  readonly order: number;
}

export interface Symmetry {
  readonly polePairs: number;
  readonly patterns: readonly CurrentPattern[];
  /** The field repeats this many times round the machine, with `sign` from each sector to the next. */
  readonly sectors: number;
  readonly sign: 1 | -1;
  /** Cycles in a revolution of the lowest ripple that the rotor sees. */
  readonly ripple: number;
  /** This many times in a revolution the field is as it was, but for the numbering of its poles. */
  readonly windows: number;
}

/** Whether moving on by some slots only turns every current by this angle. */
function repeats(currents: readonly Complex[], shift: number, angle: number): boolean {
  const turn = polar(1, -angle);
  return currents.every(
    (current, slot) => abs(sub(currents[(slot + shift) % currents.length], mul(current, turn))) < 1e-9,
  );
}

const divisorsOf = (count: number): number[] => range(count + 1).filter((each) => count % each === 0);

function findSymmetry(winding: Winding): Symmetry {
  const { slots, polePairs, sides, phaseLags } = winding;
  const poles = 2 * polePairs;
  const sequences = sequencesOf(winding);
  const currents = sequences.map((sequence) => {
    const inSlots = range(slots).map(() => ZERO);
    for (const { slot, phase, direction } of sides)
      inSlots[slot] = add(inSlots[slot], polar(direction, -sequence * phaseLags[phase]));
    return inSlots;
  });
  const ordersFor = (ripple: number): (number | undefined)[] =>
    currents.map((inSlots, i) =>
      (i === 0 ? [polePairs] : range(ripple).map((step) => sequences[i] * polePairs + step)).find((order) =>
        repeats(inSlots, slots / ripple, (TWO_PI * order) / ripple),
      ),
    );
  const ripple = divisorsOf(slots).findLast((each) => !ordersFor(each).includes(undefined)) as number;
  const sectors = divisorsOf(gcd(slots, poles)).findLast((each) =>
    currents.every((inSlots) => repeats(inSlots, slots / each, (Math.PI * poles) / each)),
  ) as number;
  return {
    polePairs,
    patterns: ordersFor(ripple).map((order, i) => ({
      sequence: sequences[i],
      slots: currents[i],
      order: order as number,
    })),
    sectors,
    sign: (poles / sectors) % 2 === 0 ? 1 : -1,
    ripple,
    windows: (ripple * poles) / gcd(ripple, poles),
  };
}

export const symmetryOf = stage(findSymmetry, { budget: 64 });

/**
 * The harmonics of the back-EMF. A harmonic current converts the power Re(E·conj I)/2 in each phase, so each follows
 * from the torque that an ampere of its own frequency makes.
 */
import { type Complex, complex, scale, ZERO } from '../math/complex.js';
import type { Lines, Terminals } from './types.js';

/** Higher harmonics are left out. The gap and the winding leave little of them. */
const HIGHEST_ORDER = 25;

const known = new WeakMap<Terminals, Complex[]>();

function emfOf(line: number, { lines, winding }: Lines, terminals: Terminals): Complex {
  const torqueOf = (current: Complex): number => terminals.torque(lines.map((_, i) => (i === line ? current : ZERO)));
  // Drag is even in the current, so a central difference leaves it out.
  const slope = (unit: Complex): number => (torqueOf(unit) - torqueOf(scale(unit, -1))) / 2;
  const speed = lines[0].angularFrequency / winding.polePairs;
  return scale(complex(slope(complex(1)), slope(complex(0, 1))), (2 * speed) / winding.phases);
}

/** Phase A's phasor for each line from `firstLine` on, V. */
export function harmonicEmfs(supplied: Lines, terminals: Terminals): Complex[] {
  const { lines, firstLine } = supplied;
  const emfs =
    known.get(terminals) ??
    lines
      .slice(firstLine)
      .map(({ order }, i) => (order > HIGHEST_ORDER ? ZERO : emfOf(firstLine + i, supplied, terminals)));
  known.set(terminals, emfs);
  return emfs;
}

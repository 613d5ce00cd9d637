import { abs2, add, type Complex, ZERO } from '../math/complex.js';
import type { LineCurrents } from './current-locus.js';

/** The loss in all phases, W. Lines of one frequency and sequence add as phasors, and all others in their squares. */
export function copperLoss(phases: number, ohms: number, { lines, currents }: LineCurrents): number {
  const locked = new Map<string, Complex>();
  let squares = 0;
  lines.forEach(({ order, sequence, carrier }, line) => {
    if (carrier === 0) {
      const key = `${order} ${sequence}`;
      locked.set(key, add(locked.get(key) ?? ZERO, currents[line]));
    } else squares += abs2(currents[line]);
  });
  for (const current of locked.values()) squares += abs2(current);
  return (phases * ohms * squares) / 2;
}

/** The largest problem that is attempted. GetDP holds every step's solution, so these bound both its time and its memory. */
import { InputError } from '../errors.js';
import { count } from '../text/table.js';

export const LIMITS = {
  steps: { most: 20_000, name: 'time steps' },
  gapElements: { most: 5000, name: 'elements along the gap' },
  pieces: { most: 500, name: 'pieces in the meshed sector' },
  nodeSteps: { most: 200_000_000, name: 'nodes times steps' },
} as const;

const CURES: Record<keyof typeof LIMITS, string> = {
  steps: 'Lower --fineness, or choose a point whose highest harmonic is a smaller multiple of its speed',
  gapElements: 'Lower --fineness',
  pieces: 'Lower magnet.circumferentialSegments',
  nodeSteps: 'Lower --fineness',
};

export function checkLimit(limit: keyof typeof LIMITS, needed: number): void {
  const { most, name } = LIMITS[limit];
  if (needed <= most) return;
  throw new InputError(`GetDP would need ${count(needed)} ${name}, and the limit is ${count(most)}. ${CURES[limit]}.`);
}

/** The cure for each field that has a limit of size, and the guard that keeps a list far past its limit from being read whole. */
import { LIMITS } from './schema.js';

interface SizeLimit {
  /** `*` stands for each entry of a list. */
  readonly path: string;
  readonly most: number;
  readonly cure: string;
}

/** A list comes before the lists inside it. */
const SIZE_LIMITS: readonly SizeLimit[] = [
  { path: 'machine.slots', most: LIMITS.slots, cure: 'Lower it: it counts the slots round the stator.' },
  {
    path: 'machine.poles',
    most: LIMITS.poles,
    cure: 'Lower it: it counts the poles round the rotor, not their pieces.',
  },
  {
    path: 'machine.magnet.circumferentialSegments',
    most: LIMITS.across,
    cure: 'Lower it: it counts the pieces across one pole, not round the rotor.',
  },
  {
    path: 'machine.magnet.axialSegments',
    most: LIMITS.along,
    cure: 'Lower it: it counts the pieces along the stack, not all the pieces.',
  },
  { path: 'machine.winding.slotTable', most: LIMITS.slots, cure: 'Give one entry for each slot.' },
  { path: 'machine.sleeve', most: LIMITS.layers, cure: 'Join neighbouring layers of like conductivity.' },
  { path: 'machine.iron.bhCurve', most: LIMITS.curvePoints, cure: 'Keep fewer points, most of them round the knee.' },
  { path: 'machine.buried.blocks', most: LIMITS.blocks, cure: 'Join the blocks that lie side by side.' },
  { path: 'machine.buried.pockets', most: LIMITS.pockets, cure: 'Leave out the pockets that carry least flux.' },
  { path: 'machine.buried.pockets.*', most: LIMITS.pocketCorners, cure: 'Draw its curves with fewer corners.' },
  {
    path: 'operatingPoints',
    most: LIMITS.points,
    cure: 'Keep fewer, or name a CSV of the duty cycle, which is condensed to a few points.',
  },
  { path: 'operatingPoints.*.harmonics', most: LIMITS.harmonics, cure: 'Leave out the weakest.' },
  { path: 'model.mesh', most: LIMITS.mesh, cure: 'Lower it: it multiplies the fineness, and 2 halves each element.' },
];

/** What to do about the field at `path`, if its upper bound is a limit of size and not of physics. */
export function sizeCure(path: readonly PropertyKey[]): string | undefined {
  const pattern = path.map((key) => (typeof key === 'number' ? '*' : String(key))).join('.');
  return SIZE_LIMITS.find((limit) => limit.path === pattern)?.cure;
}

function shortened(value: unknown, [key, ...rest]: readonly string[], length: number): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (key === undefined) return Array.isArray(value) && value.length > length ? value.slice(0, length) : value;
  if (key === '*') return Array.isArray(value) ? value.map((entry) => shortened(entry, rest, length)) : value;
  const inner = (value as Record<string, unknown>)[key];
  const short = shortened(inner, rest, length);
  return Object.is(short, inner) ? value : { ...value, [key]: short };
}

/** The design with no list more than one entry past its limit. The schema checks every entry before it counts them. */
export function withShortLists(design: unknown): unknown {
  return SIZE_LIMITS.reduce((short, { path, most }) => shortened(short, path.split('.'), most + 1), design);
}

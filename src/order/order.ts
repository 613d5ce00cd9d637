/** All that a magnet supplier is told of one design. */
import type { Machine } from '../machine/types.js';
import { sum } from '../math/numbers.js';
import { type Part, partsOf, tidy } from './parts.js';

/** The material's fields that an order states if the machine has them, each with its name and unit in the drawing. */
export const PROPERTIES = [
  ['remanenceT', 'remanence', 'T'],
  ['remanencePercentPerK', 'its coefficient', '%/K'],
  ['coercivityKAPerM', 'intrinsic coercivity', 'kA/m'],
  ['coercivityPercentPerK', 'its coefficient', '%/K'],
  ['relativePermeability', 'recoil permeability', ''],
  ['resistivityOhmM', 'resistivity', 'Ω·m'],
  ['densityKgPerM3', 'density', 'kg/m³'],
] as const;

export interface Order {
  readonly title: string;
  readonly machine: Machine;
  readonly parts: readonly Part[];
  readonly count: number;
  readonly massKg: number;
}

export function orderOf(title: string, machine: Machine): Order {
  const parts = partsOf(machine);
  const count = sum(parts.map((part) => part.count));
  return { title, machine, parts, count, massKg: sum(parts.map((part) => part.count * part.massKg)) };
}

function halbachDirection({ polarity, magnetisationAngleDeg }: Part, { poles, rotor }: Machine): string {
  const pattern = `continuous ${poles}-pole Halbach, strong side ${rotor === 'inner' ? 'outside' : 'inside'}`;
  if (polarity === 'alternating') return pattern;
  const angle = Math.round(100 * tidy(magnetisationAngleDeg)) / 100;
  const lean = `${Math.abs(angle)}° towards the ${angle > 0 ? 'leading' : 'trailing'} edge`;
  return `${polarity} on the gap face, ${pattern}, ${angle === 0 ? 'radial' : lean} on the centre line`;
}

/** The direction of magnetisation in words. */
export function directionOf(part: Part, machine: Machine): string {
  const { polarity, magnetisation, magnetisationAngleDeg } = part;
  const { poles } = machine;
  if (part.section.shape === 'cylinder') return '2 poles, across a diameter';
  if (magnetisation === 'halbach') return halbachDirection(part, machine);
  if (polarity === 'alternating')
    return `${poles} alternating poles, ${magnetisation === 'radial' ? 'radial' : "each parallel to its own pole's axis"}`;
  const angle = Math.round(100 * tidy(magnetisationAngleDeg)) / 100;
  const lean = `parallel, ${Math.abs(angle)}° from the centre line towards the ${angle > 0 ? 'leading' : 'trailing'} edge`;
  const axis = magnetisation === 'radial' ? 'radial' : angle === 0 ? 'parallel to the centre line' : lean;
  return `${polarity} on the gap face, ${axis}`;
}

import type { Result } from '../evaluate/types.js';
import type { Machine } from '../machine/types.js';

export interface GoalOptions {
  /** The paths of the fields that the goal needs and this machine lacks. A study that lacks any is refused as it loads. */
  readonly missingFields?: (machine: Machine) => readonly string[];
}

export interface Objective extends GoalOptions {
  readonly kind: 'objective';
  /** Its column in the CSV files. */
  readonly name: string;
  readonly value: (result: Result) => number;
}

export interface Limits {
  readonly min?: number;
  readonly max?: number;
}

export interface Constraint extends Omit<Objective, 'kind'>, Limits {
  readonly kind: 'constraint';
}

/** A quantity to minimise. To maximise one, negate it. */
export function objective(name: string, value: (result: Result) => number, options: GoalOptions = {}): Objective {
  return { ...options, kind: 'objective', name, value };
}

/** A quantity that must lie within limits. */
export function constraint(name: string, value: (result: Result) => number, limits: Limits & GoalOptions): Constraint {
  return { ...limits, kind: 'constraint', name, value };
}

/** How far a value lies outside its limits, relative to the limit, so that constraints in different units add. */
export function violationOf(value: number, { min = -Infinity, max = Infinity }: Limits): number {
  if (value < min) return (min - value) / (Math.abs(min) || 1);
  return value > max ? (value - max) / (Math.abs(max) || 1) : 0;
}

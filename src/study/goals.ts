import type { Result } from '../evaluate/types.js';

export interface Objective {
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
export function objective(name: string, value: (result: Result) => number): Objective {
  return { kind: 'objective', name, value };
}

/** A quantity that must lie within limits. */
export function constraint(name: string, value: (result: Result) => number, limits: Limits): Constraint {
  return { ...limits, kind: 'constraint', name, value };
}

/** How far a value lies outside its limits, relative to the limit, so that constraints in different units add. */
export function violationOf(value: number, { min = -Infinity, max = Infinity }: Limits): number {
  if (value < min) return (min - value) / (Math.abs(min) || 1);
  return value > max ? (value - max) / (Math.abs(max) || 1) : 0;
}

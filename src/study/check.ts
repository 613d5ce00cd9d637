/** What the checks between a machine's fields share. */
import { rounded } from '../errors.js';
import type { Machine } from '../machine/types.js';

/** A check runs only if the fields that it `needs` have passed. If it fails, those it `blames` have not. */
export interface Check {
  readonly needs: readonly string[];
  readonly blames?: string;
  readonly problem: (machine: Machine) => string | readonly string[] | false;
}

/** A length that is absent passes. */
export function looksLikeMetres(field: string, value: number | undefined, least: number): string | false {
  return (
    value !== undefined &&
    value < least &&
    `machine.${field} is ${value}, which looks like metres. Give millimetres: ${rounded(value * 1000, 8)}.`
  );
}

export const needsIron = (what: string): string =>
  `${what}, which needs machine.iron. Add iron: { material: 'M19', statorYokeMm, rotorYokeMm }.`;

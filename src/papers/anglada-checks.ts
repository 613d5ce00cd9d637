/** Checks of the arguments of Anglada's functions. Each returns its problems, so that one error lists them all. */

function problems(fits: boolean, field: string, value: unknown, wanted: string): string[] {
  return fits
    ? []
    : [`${field} is ${typeof value === 'string' ? `'${value}'` : String(value)}, and must be ${wanted}.`];
}

export function positive(field: string, value: number): string[] {
  return problems(Number.isFinite(value) && value > 0, field, value, 'a number above 0');
}

/** The ends may come in either order, and have room for the rounding of millimetres into metres. */
export function between(field: string, value: number, ...ends: [number, number]): string[] {
  const [low, high] = [Math.min(...ends), Math.max(...ends)];
  const fits = Number.isFinite(value) && value >= low * (1 - 1e-12) && value <= high * (1 + 1e-12);
  return problems(fits, field, value, `a number from ${+low.toPrecision(6)} to ${+high.toPrecision(6)}`);
}

export function counted(field: string, value: number, most: number): string[] {
  const fits = Number.isInteger(value) && value >= 1 && value <= most;
  return problems(fits, field, value, `a whole number from 1 to ${most}`);
}

export function oneOf(field: string, value: string, choices: readonly string[]): string[] {
  return problems(choices.includes(value), field, value, choices.map((choice) => `'${choice}'`).join(' or '));
}

export function listOf<Item>(
  field: string,
  items: readonly Item[],
  check: (item: Item, field: string) => string[],
): string[] {
  if (!Array.isArray(items as unknown)) return problems(false, field, items, 'a list');
  return items.flatMap((item, index) =>
    typeof item === 'object' && item !== null
      ? check(item, `${field}[${index}]`)
      : problems(false, `${field}[${index}]`, item, 'an object'),
  );
}

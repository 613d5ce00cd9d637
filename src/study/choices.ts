/** Reads the name of a choice, such as "Parallel" or "n42sh", in any letter case. */
import { choicesAt, isField, LIMITS, type Path } from './schema.js';

/** The name as it is listed, or the value itself if it is none of them. */
export function listedName<Value>(value: Value, names: readonly string[]): Value {
  if (typeof value !== 'string' || names.includes(value)) return value;
  const wanted = value.trim().toLowerCase();
  return (names.find((name) => name.toLowerCase() === wanted) ?? value) as Value;
}

/** A part of a design with every choice as the schema lists it. Whatever needs no change is shared, not copied. */
export function withListedNames<Value>(value: Value, path: Path = []): Value {
  if (typeof value === 'string') return listedName(value, choicesAt(path));
  if (typeof value !== 'object' || value === null || !isField(path)) return value;
  // The fields beside a duty cycle's file are those of a point.
  if (path.length === 1 && path[0] === 'operatingPoints' && !Array.isArray(value))
    return withListedNames(value, [...path, 0]);
  // A list past every limit is refused whatever it holds, and that must be quick.
  if (Array.isArray(value) && value.length > LIMITS.harmonics) return value;
  let copy: Record<PropertyKey, unknown> | undefined;
  for (const [key, part] of Array.isArray(value) ? value.entries() : Object.entries(value)) {
    if (typeof part !== 'string' && typeof part !== 'object') continue;
    const listed: unknown = withListedNames(part, [...path, key]);
    if (listed !== part)
      (copy ??= Object.assign(Array.isArray(value) ? [] : {}, value) as NonNullable<typeof copy>)[key] = listed;
  }
  return (copy ?? value) as Value;
}

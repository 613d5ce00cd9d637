/**
 * Caching by whole input. A stage is a pure function of a narrow, readonly record, and that record is its key, so a
 * field that is added to it can never be left out of the key. A forgotten result is computed again to the same bits.
 */

/** Results of stages count by identity in another stage's input, and so do arrays of numbers and class instances. */
const identities = new WeakMap<object, number>();
let lastIdentity = 0;

function isPlainData(value: object): boolean {
  return (Array.isArray(value) || Object.getPrototypeOf(value) === Object.prototype) && !identities.has(value);
}

function identityOf(value: object): number {
  let identity = identities.get(value);
  if (identity === undefined) identities.set(value, (identity = ++lastIdentity));
  return identity;
}

/** Makes a record that never changes count by identity too. That suits a large part of a stage's result. */
export function byIdentity<Value extends object>(value: Value): Value {
  identityOf(value);
  return value;
}

const float = new Float64Array(1);
const words = new Int32Array(float.buffer);

function mix(hash: number, value: number): number {
  float[0] = value + 0; // −0 becomes 0
  const mixed = Math.imul(hash ^ words[0] ^ Math.imul(words[1] ^ (words[1] >>> 15), 0x85ebca6b), 0x9e3779b1);
  return mixed ^ (mixed >>> 15);
}

type Fields = Record<string, unknown>;

function hashOf(value: unknown, hash: number): number {
  if (typeof value === 'number') return mix(hash, value);
  if (typeof value === 'string') return mix(hash, value.length);
  if (typeof value !== 'object' || value === null) return mix(hash, Number(value === true));
  if (!isPlainData(value)) return mix(hash, identityOf(value));
  let mixed = hash;
  if (Array.isArray(value)) for (const item of value) mixed = hashOf(item, mixed);
  else for (const name in value) mixed = hashOf((value as Fields)[name], mixed);
  return mixed;
}

/** Stands for an object that counts by identity, without keeping it from the garbage collector. */
class Identity {
  constructor(readonly number: number) {}
}

/** Each of these forgets one result that has another stage's result in its key. */
type Dependants = Set<() => void>;

/**
 * A result that is computed again has a new identity, so the results that were keyed by the old one would never be
 * found. They are forgotten with it, or they would fill their own stages and keep it alive.
 */
const dependantsOf = new WeakMap<object, Dependants>();

/** A copy, since a caller may change its own record after the call. `sources` gains one entry for each stage's result in it. */
function keyOf(value: unknown, sources: Dependants[]): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (!isPlainData(value)) {
    const dependants = dependantsOf.get(value);
    if (dependants) sources.push(dependants);
    return new Identity(identityOf(value));
  }
  if (Array.isArray(value)) return value.map((item) => keyOf(item, sources));
  return Object.fromEntries(Object.entries(value).map(([name, inner]) => [name, keyOf(inner, sources)]));
}

function matches(key: unknown, value: unknown): boolean {
  if (typeof key !== 'object' || key === null || typeof value !== 'object' || value === null) return key === value;
  if (key instanceof Identity) return identities.get(value) === key.number;
  if (Array.isArray(key)) {
    if (!Array.isArray(value) || value.length !== key.length) return false;
    for (let i = 0; i < key.length; i++) if (!matches(key[i], value[i])) return false;
    return true;
  }
  if (Array.isArray(value)) return false;
  for (const name in key) if (!matches((key as Fields)[name], (value as Fields)[name])) return false;
  for (const name in value) if (!(name in key)) return false;
  return true;
}

interface Entry<Result> {
  readonly key: unknown;
  readonly hash: number;
  readonly result: Result;
  weight: number;
  readonly sources: readonly Dependants[];
  /** Undefined if the stage only passed on a result of another. */
  readonly dependants: Dependants | undefined;
  readonly forget: () => void;
}

export interface Capacity<Result> {
  /** Once the results weigh more than this together, the least recently used are forgotten. */
  readonly budget: number;
  /** Default: each weighs 1. */
  readonly weigh?: (result: Result) => number;
  /** For results that fill tables of their own as they are used. Each is weighed again when the next is computed. */
  readonly fills?: boolean;
  /** For results that each operating point needs its own of: the budget is for this many, and grows up to `most` times. */
  readonly points?: { readonly usual: number; readonly most: number };
}

let pointCount = 1;

/** Designs visit their points in turn, so a cache that is too small for all of them forgets each just before its use. */
export function makeRoomForPoints(count: number): void {
  pointCount = count;
}

/** The same function, remembering its results. It must read nothing but its input. */
export function stage<Input, Result extends object>(
  compute: (input: Input) => Result,
  { budget, weigh = () => 1, fills = false, points }: Capacity<Result>,
): (input: Input) => Result {
  const buckets = new Map<number, Entry<Result>[]>();
  const byAge = new Set<Entry<Result>>();
  let latest: Entry<Result> | undefined;
  let newest: Entry<Result> | undefined;
  let held = 0;

  function forget(entry: Entry<Result>): void {
    const rest = (buckets.get(entry.hash) as Entry<Result>[]).filter((other) => other !== entry);
    if (rest.length > 0) buckets.set(entry.hash, rest);
    else buckets.delete(entry.hash);
    byAge.delete(entry);
    held -= entry.weight;
    if (entry === newest) newest = undefined;
    for (const source of entry.sources) source.delete(entry.forget);
    for (const forgetDependant of entry.dependants ?? []) forgetDependant();
  }

  function remember(input: Input, hash: number): Entry<Result> {
    const result = compute(input);
    const dependants: Dependants | undefined = dependantsOf.has(result) ? undefined : new Set();
    if (dependants) dependantsOf.set(byIdentity(result), dependants);
    const sources: Dependants[] = [];
    const key = keyOf(input, sources);
    const entry: Entry<Result> = {
      key,
      hash,
      result,
      weight: weigh(result),
      sources,
      dependants,
      forget: () => forget(entry),
    };
    held += entry.weight;
    if (fills && newest) {
      held -= newest.weight;
      held += newest.weight = weigh(newest.result);
    }
    newest = entry;
    const room = budget * (points ? Math.min(points.most, Math.max(1, pointCount / points.usual)) : 1);
    for (const oldest of byAge) {
      if (held <= room) break;
      forget(oldest);
    }
    buckets.set(hash, [...(buckets.get(hash) ?? []), entry]);
    for (const source of sources) source.add(entry.forget);
    return entry;
  }

  return (input) => {
    if (latest && matches(latest.key, input)) return latest.result;
    const hash = hashOf(input, 0) >> 2;
    latest = buckets.get(hash)?.find((entry) => matches(entry.key, input)) ?? remember(input, hash);
    byAge.delete(latest);
    byAge.add(latest);
    return latest.result;
  };
}

const BYTES_PER_MB = 2 ** 20;

/** The capacity of a stage whose results hold typed arrays, which are then nearly all of their size. */
export function megabytes<Result extends object>(budget: number): Capacity<Result> {
  return { budget: budget * BYTES_PER_MB, weigh: bytesOf };
}

/** The capacity of a stage whose results fill tables as they are used: `count` of them, or fewer if they are large. */
export function tables<Result extends object>(
  count: number,
  mostMegabytes: number,
  weigh: (result: Result) => number = bytesOf,
): Capacity<Result> {
  const least = Math.floor((mostMegabytes * BYTES_PER_MB) / count);
  return { budget: least * count, weigh: (result) => Math.max(least, weigh(result)), fills: true };
}

/** Roughly, and without the results of other stages that it refers to. */
export function bytesOf(value: object): number {
  return bytesIn(value, new Set());
}

const BYTES_PER_FIELD = 16;

function bytesIn(value: unknown, seen: Set<object>): number {
  if (typeof value !== 'object' || value === null || seen.has(value)) return BYTES_PER_FIELD;
  if (Array.isArray(value) && typeof value[0] === 'number') return (value.length * BYTES_PER_FIELD) / 2;
  const isAnotherStagesResult = seen.size > 0 && identities.has(value);
  seen.add(value);
  if (ArrayBuffer.isView(value)) return value.byteLength + 8 * BYTES_PER_FIELD;
  if (isAnotherStagesResult) return BYTES_PER_FIELD;
  let bytes = BYTES_PER_FIELD;
  for (const inner of value instanceof Map ? value.values() : Object.values(value)) bytes += bytesIn(inner, seen);
  return bytes;
}

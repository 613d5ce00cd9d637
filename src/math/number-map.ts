const float = new Float64Array(1);
const words = new Int32Array(float.buffer);

function hash(key: readonly number[]): number {
  let mixed = key.length;
  for (const value of key) {
    float[0] = value + 0; // −0 becomes 0
    mixed = Math.imul(mixed ^ words[0] ^ Math.imul(words[1] ^ (words[1] >>> 15), 0x85ebca6b), 0x9e3779b1);
    mixed ^= mixed >>> 15;
  }
  return mixed >> 2;
}

function sameNumbers(a: readonly number[], b: readonly number[]): boolean {
  let same = a.length === b.length;
  for (let i = 0; same && i < a.length; i++) same = a[i] === b[i];
  return same;
}

interface Entry<Value> {
  readonly key: readonly number[];
  readonly value: Value;
  readonly next: Entry<Value> | undefined;
}

/** A map whose keys are lists of numbers, without the cost of printing them. */
export class NumberMap<Value> {
  private readonly buckets = new Map<number, Entry<Value>>();

  private find(bucket: number, key: readonly number[]): Entry<Value> | undefined {
    let entry = this.buckets.get(bucket);
    while (entry && !sameNumbers(entry.key, key)) entry = entry.next;
    return entry;
  }

  get(key: readonly number[]): Value | undefined {
    return this.find(hash(key), key)?.value;
  }

  /** Returns whether the key was new. A known one keeps its value. */
  add(key: readonly number[], value: Value): boolean {
    const bucket = hash(key);
    if (this.find(bucket, key)) return false;
    this.buckets.set(bucket, { key, value, next: this.buckets.get(bucket) });
    return true;
  }
}

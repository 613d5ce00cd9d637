import { NumberMap } from './number-map.js';

/**
 * Remembers results of a pure function, and forgets those not used lately once it holds twice its budget. A forgotten
 * result is computed again to the same bits, so nothing depends on what a memo holds.
 */
export class Memo<Value> {
  private recent = new NumberMap<Value>();
  private older = new NumberMap<Value>();
  private used = 0;

  /** `weigh` gives a value's size in the budget's unit. */
  constructor(
    private readonly budget: number,
    private readonly weigh: (value: Value) => number = () => 1,
  ) {}

  get(key: readonly number[], compute: () => Value): Value {
    const known = this.recent.get(key);
    if (known !== undefined) return known;
    const value = this.older.get(key) ?? compute();
    if (this.used >= this.budget) {
      this.older = this.recent;
      this.recent = new NumberMap();
      this.used = 0;
    }
    this.used += this.weigh(value);
    this.recent.add(key, value);
    return value;
  }
}

let lastId = 0;

/** A number by which one memo's result can be part of another's key. */
export function newId(): number {
  return ++lastId;
}

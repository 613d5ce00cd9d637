/** What both sources of field need to sort their waves. */

/** Numbers the rotor frequencies, given in cycles per revolution. Each carrier group has its own. */
export class HarmonicKeys {
  count = 0;
  private readonly byCarrier: Map<number, number>[] = [];

  of(carrier: number, cycles: number): number {
    const keys = (this.byCarrier[carrier] ??= new Map());
    const rounded = Math.round((carrier === 0 ? Math.abs(cycles) : cycles) * 1e6);
    let key = keys.get(rounded);
    if (key === undefined) keys.set(rounded, (key = this.count++));
    return key;
  }
}

/** The largest share below which all shares together stay within `budget`. */
export function cutOff(shares: readonly number[], budget: number): number {
  let dropped = 0;
  for (const share of new Float64Array(shares).sort()) if ((dropped += share) > budget) return share;
  return Infinity;
}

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
export function cutOff(shares: ArrayLike<number>, budget: number): number {
  // Most shares are so small that they are dropped in any case, and need no sorting.
  const negligible = budget / (2 * shares.length);
  const doubtful: number[] = [];
  let [dropped, leastKept] = [0, Infinity];
  for (let i = 0; i < shares.length; i++) {
    const share = shares[i];
    if (share <= negligible) dropped += share;
    else if (share <= budget) doubtful.push(share);
    else if (share < leastKept) leastKept = share;
  }
  for (const share of new Float64Array(doubtful).sort()) if ((dropped += share) > budget) return share;
  return leastKept;
}

/** The rotor frequencies that some waves have, rising, and the place of each harmonic key among them. */
export function harmonicsOf<Wave extends { readonly harmonicKey: number }>(
  waves: readonly Wave[],
  frequencyOf: (wave: Wave) => number,
): { frequencies: number[]; indexOfKey: Int32Array } {
  const count = waves.reduce((most, { harmonicKey }) => Math.max(most, harmonicKey + 1), 0);
  const [byKey, indexOfKey] = [new Float64Array(count), new Int32Array(count).fill(-1)];
  const keys: number[] = [];
  for (const wave of waves) {
    if (indexOfKey[wave.harmonicKey] < 0) indexOfKey[wave.harmonicKey] = keys.push(wave.harmonicKey);
    byKey[wave.harmonicKey] = frequencyOf(wave);
  }
  keys.sort((a, b) => byKey[a] - byKey[b]).forEach((key, index) => (indexOfKey[key] = index));
  return { frequencies: keys.map((key) => byKey[key]), indexOfKey };
}

/** Nested dissection of a mesh: its elements are halved again and again, each time where they share fewest unknowns. */

/** A leaf lists elements. `offset` is added to every index below it, so that one tree serves many copies of a mesh. */
export type ElementTree =
  { readonly elements: readonly number[] } | { readonly parts: readonly ElementTree[]; readonly offset?: number };

/** An element, or a group of them that stays together. */
export interface Patch {
  readonly unknowns: ArrayLike<number>;
  /** Its place along each direction in which a cut may be tried. */
  readonly places: readonly number[];
  readonly tree: ElementTree;
}

/** For each place between two patches, how many unknowns a cut there would share. */
function sharedAcross(patches: readonly Patch[], lastSeen: Int32Array): Int32Array {
  const changes = new Int32Array(patches.length + 1);
  for (const { unknowns } of patches) for (let i = 0; i < unknowns.length; i++) lastSeen[unknowns[i]] = -1;
  patches.forEach(({ unknowns }, place) => {
    for (let i = 0; i < unknowns.length; i++) {
      const before = lastSeen[unknowns[i]];
      if (before >= 0) changes[before + 1]++;
      if (before >= 0) changes[place + 1]--;
      lastSeen[unknowns[i]] = place;
    }
  });
  for (let place = 1; place < changes.length; place++) changes[place] += changes[place - 1];
  return changes;
}

/** Groups of up to `leafSize` single elements are not cut further. */
export function dissect(all: readonly Patch[], unknownCount: number, leafSize: number): ElementTree {
  const lastSeen = new Int32Array(unknownCount);
  function halve(patches: readonly Patch[]): ElementTree {
    if (patches.length === 1) return patches[0].tree;
    if (patches.length <= leafSize)
      return { elements: patches.flatMap(({ tree }) => ('elements' in tree ? tree.elements : [])) };
    let best = { cost: Infinity, sorted: patches, cut: 1 };
    patches[0].places.forEach((_, direction) => {
      const sorted = patches.toSorted((a, b) => a.places[direction] - b.places[direction]);
      const shared = sharedAcross(sorted, lastSeen);
      for (let cut = 1; cut < sorted.length; cut++) {
        const cost = (shared[cut] + 1) / (cut * (sorted.length - cut));
        if (cost < best.cost) best = { cost, sorted, cut };
      }
    });
    return { parts: [halve(best.sorted.slice(0, best.cut)), halve(best.sorted.slice(best.cut))] };
  }
  return halve(all);
}

/**
 * The plan of a multifrontal Cholesky factorisation, which kernel/frontal.ts carries out (Duff and Reid 1983).
 * Each node of an element tree is a dense front. It eliminates the unknowns that no element outside it touches.
 */
import type { ElementTree } from './dissection.js';

/** Every element has this many unknowns. One that is −1 is held at zero. */
export const ELEMENT_SIZE = 6;

/** Children come before their parent. */
export type FrontPlan = {
  readonly frontCount: number;
  /** Four numbers for each: its size, its pivots, its children and its elements. */
  readonly fronts: Int32Array;
  /** Each front's unknowns in the order of elimination, and the place of each in the parent's front. */
  readonly frontUnknowns: Int32Array;
  readonly parentPlaces: Int32Array;
  /** For each element in the order of the fronts: its index, and then the places of its unknowns in its front. */
  readonly frontElements: Int32Array;
  /** How many numbers the factor and the stack of waiting fronts need. */
  readonly factorLength: number;
  readonly stackLength: number;
  readonly largestFront: number;
};

interface Front {
  readonly unknowns: number[];
  readonly pivots: number;
  readonly children: readonly Front[];
  readonly elements: readonly number[];
  /** Its unknowns that are left for the parent, and how many of its elements touch each. */
  readonly rest: number[];
  readonly touches: number[];
  start: number;
}

function listFronts(
  tree: ElementTree,
  unknownsOf: Int32Array,
  unknownCount: number,
): { fronts: Front[]; ranks: Int32Array } {
  const [needed, found, ranks] = [0, 1, 2].map(() => new Int32Array(unknownCount));
  for (const unknown of unknownsOf) if (unknown >= 0) needed[unknown]++;
  const fronts: Front[] = [];
  let rank = 0;
  function visit(node: ElementTree, offset: number): Front {
    const children = 'parts' in node ? node.parts.map((part) => visit(part, offset + (node.offset ?? 0))) : [];
    const elements = 'parts' in node ? [] : node.elements.map((element) => element + offset);
    const unknowns: number[] = [];
    const touch = (unknown: number, times: number): void => {
      if (found[unknown] === 0) unknowns.push(unknown);
      found[unknown] += times;
    };
    for (const child of children) for (let i = 0; i < child.rest.length; i++) touch(child.rest[i], child.touches[i]);
    for (const element of elements)
      for (let at = ELEMENT_SIZE * element; at < ELEMENT_SIZE * (element + 1); at++)
        if (unknownsOf[at] >= 0) touch(unknownsOf[at], 1);
    const rest: number[] = [];
    const touches: number[] = [];
    for (const unknown of unknowns) {
      if (found[unknown] === needed[unknown]) ranks[unknown] = rank++;
      else {
        rest.push(unknown);
        touches.push(found[unknown]);
      }
      found[unknown] = 0;
    }
    const front = { unknowns, pivots: unknowns.length - rest.length, children, elements, rest, touches, start: 0 };
    fronts.push(front);
    return front;
  }
  visit(tree, 0);
  return { fronts, ranks };
}

export function planFronts(tree: ElementTree, unknownsOf: Int32Array, unknownCount: number): FrontPlan {
  const { fronts, ranks } = listFronts(tree, unknownsOf, unknownCount);
  const [byRank, places] = [new Int32Array(unknownCount), new Int32Array(unknownCount)];
  ranks.forEach((rank, unknown) => (byRank[rank] = unknown));
  let [length, factorLength, stack, stackLength, largestFront, elementAt] = [0, 0, 0, 0, 0, 0];
  for (const front of fronts) length = (front.start = length) + front.unknowns.length;
  const [frontUnknowns, parentPlaces] = [new Int32Array(length), new Int32Array(length)];
  const frontElements = new Int32Array((unknownsOf.length / ELEMENT_SIZE) * (ELEMENT_SIZE + 1));
  const records = new Int32Array(4 * fronts.length);
  fronts.forEach(({ unknowns, pivots, children, elements, rest, start }, index) => {
    const list = frontUnknowns.subarray(start, start + unknowns.length);
    for (let i = 0; i < list.length; i++) list[i] = ranks[unknowns[i]];
    list.sort();
    for (let i = 0; i < list.length; i++) places[(list[i] = byRank[list[i]])] = i;
    for (const child of children) {
      const end = child.start + child.unknowns.length;
      for (let at = child.start + child.pivots; at < end; at++) parentPlaces[at] = places[frontUnknowns[at]];
      stack -= child.rest.length ** 2;
    }
    for (const element of elements) {
      frontElements[elementAt++] = element;
      for (let at = ELEMENT_SIZE * element; at < ELEMENT_SIZE * (element + 1); at++)
        frontElements[elementAt++] = unknownsOf[at] < 0 ? -1 : places[unknownsOf[at]];
    }
    records.set([list.length, pivots, children.length, elements.length], 4 * index);
    factorLength += pivots * list.length;
    stackLength = Math.max(stackLength, (stack += rest.length ** 2));
    largestFront = Math.max(largestFront, list.length);
  });
  const frontCount = fronts.length;
  return {
    frontCount,
    fronts: records,
    frontUnknowns,
    parentPlaces,
    frontElements,
    factorLength,
    stackLength,
    largestFront,
  };
}

import type { Outcome, Point } from './dominance.js';

const LEAF_SIZE = 16;

function nowhereAbove(a: Point, b: Point): boolean {
  for (let m = 0; m < a.length; m++) if (a[m] > b[m]) return false;
  return true;
}

/** A k-d tree of designs by their objectives. Each branch knows its bounding box, so a search skips most of them. */
export class BoxTree<T extends Pick<Outcome, 'objectives'>> {
  private low: number[] = [];
  private high: number[] = [];
  private leaf: T[] = [];
  private split: { axis: number; at: number; below: BoxTree<T>; above: BoxTree<T> } | undefined;
  /** A branch is rebuilt once it has doubled, which keeps it balanced and its box tight. */
  private additionsLeft = 0;

  constructor(designs: T[] = []) {
    this.build(designs);
  }

  add(design: T): void {
    if (this.additionsLeft-- === 0) return this.build(this.collect([design]));
    this.enclose(design.objectives);
    const { split } = this;
    if (split) (design.objectives[split.axis] < split.at ? split.below : split.above).add(design);
    else this.leaf.push(design);
  }

  /** A design that dominates or equals the point, if there is one. */
  findBelow(point: Point): T | undefined {
    if (!nowhereAbove(this.low, point)) return undefined;
    if (this.split) return this.split.above.findBelow(point) ?? this.split.below.findBelow(point);
    for (const design of this.leaf) if (nowhereAbove(design.objectives, point)) return design;
    return undefined;
  }

  /** Takes out the designs that the point dominates or equals. */
  removeAbove(point: Point, removed: T[] = []): T[] {
    if (!nowhereAbove(point, this.high)) return removed;
    if (this.split) return this.split.above.removeAbove(point, this.split.below.removeAbove(point, removed));
    const { leaf } = this;
    let kept = 0;
    for (const design of leaf) {
      if (nowhereAbove(point, design.objectives)) removed.push(design);
      else leaf[kept++] = design;
    }
    if (kept < leaf.length) leaf.length = kept;
    return removed;
  }

  private collect(into: T[]): T[] {
    if (this.split) return this.split.above.collect(this.split.below.collect(into));
    into.push(...this.leaf);
    return into;
  }

  private enclose(point: Point): void {
    const { low, high } = this;
    for (let m = 0; m < point.length; m++) {
      if (m === low.length || point[m] < low[m]) low[m] = point[m];
      if (m === high.length || point[m] > high[m]) high[m] = point[m];
    }
  }

  private build(designs: T[]): void {
    this.low = [];
    this.high = [];
    for (const design of designs) this.enclose(design.objectives);
    this.additionsLeft = Math.max(LEAF_SIZE, designs.length);
    this.leaf = designs;
    this.split = undefined;
    if (designs.length <= LEAF_SIZE) return;
    // The objectives take turns by depth: their spans are in different units, and cannot be compared.
    const axis = Math.floor(Math.log2(designs.length)) % this.low.length;
    const above = designs.sort((a, b) => a.objectives[axis] - b.objectives[axis]).splice(designs.length >> 1);
    this.split = { axis, at: above[0].objectives[axis], below: new BoxTree(designs), above: new BoxTree(above) };
    this.leaf = [];
  }
}

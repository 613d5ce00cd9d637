/** The overlaps of one plan's waves with one cut's modes, which every length of piece and every sleeve shares. */
import { Pages } from '../../math/pages.js';

/** Patterns beyond this many numbers are projected anew each time. */
const MOST_NUMBERS = 2 ** 17;

interface Known {
  remanence: number;
  readonly overlaps: Float64Array;
}

export class KnownPatterns {
  private readonly byShape: Map<number, Known>[] = [];
  private readonly pages = new Pages(MOST_NUMBERS / 16);
  private numbers = 0;

  /** A pattern is kept for the last remanence that was asked for. */
  find(order: number, shape: number, remanence: number, project: () => Float64Array): Float64Array {
    const byOrder = (this.byShape[shape] ??= new Map());
    let known = byOrder.get(order);
    if (known?.remanence === remanence) return known.overlaps;
    const overlaps = project();
    if (!known) {
      if ((this.numbers += overlaps.length) > MOST_NUMBERS) return overlaps;
      byOrder.set(order, (known = { remanence, overlaps: this.pages.reserve(overlaps.length) }));
    }
    known.remanence = remanence;
    known.overlaps.set(overlaps);
    return overlaps;
  }
}

/** The field in a pole's magnets of a wave in the smooth ring, as Legendre coefficients. Buried magnets get none. */
import { angleOf, radiusOf } from '../../machine/outline.js';
import type { Ring } from '../waves/ring.js';
import type { MagnetBasis } from './magnet-basis.js';

export class PlainWaves {
  private readonly known: (Float64Array[] | undefined)[] = [];
  private readonly angles: readonly number[];
  private readonly depths: readonly number[];

  constructor(
    private readonly ring: Ring,
    readonly basis: MagnetBasis,
    private readonly isBuried: boolean,
  ) {
    const { core, magnetFace } = ring.input;
    this.angles = basis.points.map(angleOf);
    // A flat magnet reaches a little outside the ring.
    const shareAt = (radius: number): number => Math.log(radius / core) / Math.log(magnetFace / core);
    this.depths = basis.points.map((point) => ring.depth * Math.max(0, Math.min(1, shareAt(radiusOf(point)))));
  }

  /** For a positive order, with A = 1 on the magnets' face and, over a conducting hub, then on their back. */
  bySide(order: number): Float64Array[] {
    const { ring, angles, depths } = this;
    return (this.known[order] ??= (ring.input.hubConducts ? [0, 1] : [0]).map((side) => {
      const values = new Float64Array(2 * angles.length);
      for (let i = 0; !this.isBuried && i < angles.length; i++) {
        const size = ring.profile(order, side === 0 ? depths[i] : ring.depth - depths[i]);
        values[2 * i] = size * Math.cos(order * angles[i]);
        values[2 * i + 1] = -size * Math.sin(order * angles[i]);
      }
      return this.basis.coefficients(values);
    }));
  }
}

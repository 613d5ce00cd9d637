/**
 * The ways in which a wave drives a piece. It enters by the magnets' face, and over a hub also by their back.
 *
 * RETURN mends a fault of the Neumann modes. They let a piece's own flux cross it with a net amount, as if that could
 * return through the iron. Summed round the rotor it cannot, so where all poles carry the same currents, a uniform
 * radial field takes it back. Its potential is −jθ, with the sign of the profile's order.
 */
export const [FACE, BACK, RETURN] = [0, 1, 2];

/** A wave's field inside a piece. */
export interface Profile {
  readonly order: number;
  readonly entry: number;
}

/** Σ c_a·c_b·F over a piece's modes, for two profiles of positive order. */
export interface Product {
  readonly a: number;
  readonly b: number;
  /** Whether one of the two turns the other way. */
  readonly opposed: boolean;
  /** Whether a wave's reaction needs it, and so its imaginary part too. */
  isOwn: boolean;
  /** The highest tone that needs it. */
  topTone: number;
}

/** The distinct profiles and products that an operating point needs. Many waves share each. */
export class ProductList {
  readonly profiles: Profile[] = [];
  readonly products: Product[] = [];
  private readonly profileIndex = new Map<number, number>();
  private readonly productIndex = new Map<number, number>();

  private profile({ order, entry }: Profile): number {
    const key = 3 * Math.abs(order) + entry;
    let index = this.profileIndex.get(key);
    if (index === undefined)
      this.profileIndex.set(key, (index = this.profiles.push({ order: Math.abs(order), entry }) - 1));
    return index;
  }

  /** The index of a product. It is symmetric in the two profiles, and unchanged if both orders change sign. */
  need(first: Profile, second: Profile, isOwn: boolean, tone: number): number {
    const opposed = first.order * second.order < 0;
    const one = this.profile(first);
    const other = this.profile(second);
    const a = Math.min(one, other);
    const b = Math.max(one, other);
    const key = b * (b + 1) + 2 * a + Number(opposed);
    let index = this.productIndex.get(key);
    if (index === undefined)
      this.productIndex.set(key, (index = this.products.push({ a, b, opposed, isOwn, topTone: tone }) - 1));
    const product = this.products[index];
    product.isOwn ||= isOwn;
    product.topTone = Math.max(product.topTone, tone);
    return index;
  }
}

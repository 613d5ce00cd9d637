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

/** Σ c_a·c_b·F over a piece's modes, for two profiles: its real or its imaginary part. */
export interface Product {
  readonly a: number;
  readonly b: number;
  readonly imaginary: boolean;
  /** The highest angular frequency at which it is needed. */
  topFrequency: number;
}

/** The distinct profiles and products that an operating point needs. Many waves share each. */
export class ProductList {
  readonly profiles: Profile[] = [];
  readonly products: Product[] = [];
  private readonly profileIndex = new Map<number, number>();
  private readonly productIndex = new Map<number, number>();

  private profile(order: number, entry: number): number {
    const key = 3 * order + entry;
    if (!this.profileIndex.has(key)) this.profileIndex.set(key, this.profiles.push({ order, entry }) - 1);
    return this.profileIndex.get(key) as number;
  }

  /** The index of a product. It is symmetric in the two profiles, and unchanged if both orders change sign. */
  need(first: Profile, second: Profile, imaginary: boolean, frequency: number): number {
    const sameWay = first.order * second.order > 0;
    const rank = (profile: Profile): number => 3 * Math.abs(profile.order) + profile.entry;
    const [low, high] = rank(first) <= rank(second) ? [first, second] : [second, first];
    const a = this.profile(Math.abs(low.order), low.entry);
    const b = this.profile(Math.abs(high.order) * (sameWay ? 1 : -1), high.entry);
    const key = (a * 2 ** 14 + b) * 2 + Number(imaginary);
    let index = this.productIndex.get(key);
    if (index === undefined) {
      index = this.products.push({ a, b, imaginary, topFrequency: 0 }) - 1;
      this.productIndex.set(key, index);
    }
    this.products[index].topFrequency = Math.max(this.products[index].topFrequency, frequency);
    return index;
  }
}

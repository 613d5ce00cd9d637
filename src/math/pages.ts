/** Short typed arrays are slow to make one by one, so these are views of a few long ones. They live and die together. */
export class Pages {
  private page = new ArrayBuffer(0);
  private used = 0;

  /** `pageLength` counts numbers. */
  constructor(private readonly pageLength = 1024) {}

  /** Filled with zeros. */
  reserve(length: number): Float64Array {
    if (this.used + 8 * length > this.page.byteLength) {
      this.page = new ArrayBuffer(8 * Math.max(length, this.pageLength));
      this.used = 0;
    }
    const reserved = new Float64Array(this.page, this.used, length);
    this.used += 8 * length;
    return reserved;
  }
}

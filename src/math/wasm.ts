/** The door to a kernel: AssemblyScript that scripts/build-kernels.js has compiled to WebAssembly. */

/** A place in a kernel's memory, in bytes. */
export type Address = number;

/** What every kernel exports. */
interface Basics {
  readonly memory: WebAssembly.Memory;
  reserve(bytes: number): Address;
  reset(): void;
}

type Exports<Functions> = Basics & Functions & WebAssembly.Exports;

export type Inputs = Readonly<Record<string, number | boolean | Float64Array | Int32Array>>;

/** A memory never shrinks, so one that has grown past this is left to the garbage collector. */
const MOST_BYTES = 64 * 2 ** 20;

/** The report's page has no Buffer, and Node's atob is slow. */
function decode(base64: string): Uint8Array<ArrayBuffer> {
  if (typeof Buffer !== 'undefined') return Buffer.from(base64, 'base64');
  return Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
}

export class Kernel<Functions> {
  private module: WebAssembly.Module | undefined;
  private exports: Exports<Functions> | undefined;
  private realView = new Float64Array(0);
  private integerView = new Int32Array(0);

  /** `host` holds the functions that the kernel's host.ts declares. */
  constructor(
    private readonly base64: string,
    private readonly host: WebAssembly.ModuleImports = {},
  ) {}

  get call(): Basics & Functions {
    if (!this.exports) {
      this.module ??= new WebAssembly.Module(decode(this.base64));
      this.exports = new WebAssembly.Instance(this.module, { host: this.host }).exports as Exports<Functions>;
      [this.realView, this.integerView] = [new Float64Array(0), new Int32Array(0)];
    }
    return this.exports as Basics & Functions;
  }

  /** All the memory, in which an address is 8 times an index. Any call that allocates may outdate it. */
  get reals(): Float64Array {
    if (this.realView.length === 0) this.realView = new Float64Array(this.call.memory.buffer);
    return this.realView;
  }

  get integers(): Int32Array {
    if (this.integerView.length === 0) this.integerView = new Int32Array(this.call.memory.buffer);
    return this.integerView;
  }

  /** Forgets all that the kernel holds. */
  reset(): void {
    if (this.reals.byteLength > MOST_BYTES) this.exports = undefined;
    this.call.reset();
  }

  /** Sets the kernel's exported variables of these names. An array is copied in, and its variable points to the copy. */
  set(inputs: Inputs): void {
    const variables = this.call as unknown as Record<string, WebAssembly.Global>;
    for (const name in inputs) {
      const value = inputs[name];
      variables[name].value = typeof value === 'object' ? this.copyIn(value) : Number(value);
    }
  }

  copyIn(values: Float64Array | Int32Array): Address {
    const address = this.call.reserve(values.byteLength);
    if (values instanceof Float64Array) this.reals.set(values, address / 8);
    else this.integers.set(values, address / 4);
    return address;
  }

  /** It holds until the next call. */
  view(address: Address, length: number): Float64Array {
    return this.reals.subarray(address / 8, address / 8 + length);
  }
}

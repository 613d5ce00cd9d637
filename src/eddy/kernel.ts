/** The door to the WebAssembly in src/kernel. */
import base64 from './kernel-bytes.js';

/** The address of a record or an array in one kernel's memory. */
export type Address = number;

export interface KernelFunctions {
  readonly memory: WebAssembly.Memory;
  newReals(length: number): Address;

  newSection(): Address;
  buildSection(
    section: Address,
    core: number,
    side: number,
    depth: number,
    arc: number,
    size: number,
    rule: Address,
    widthModes: Address,
  ): void;
  project(section: Address, order: number, entry: number, row: Address): void;
  eigenvaluesOf(section: Address): Address;
  shapesOf(section: Address): Address;

  newPlan(size: number, density: number, polePairs: number, distinctPoles: number, poleAngle: number): Address;
  addOrder(plan: Address, order: number, spectrum: Address): void;
  addProfile(plan: Address, order: number, entry: number): void;
  addTone(plan: Address, frequency: number, termEnd: number): void;
  addProduct(plan: Address, a: number, b: number, opposed: boolean, isOwn: boolean, topTone: number): void;
  addBeat(plan: Address, order: number): void;
  addWave(plan: Address, order: number, slip: number, tone: number, hasBack: boolean, returnBeat: number): void;
  setOwnProduct(plan: Address, wave: number, place: number, product: number): void;
  addTerm(plan: Address, a: number, b: number, product: number, beat: number): void;
  addFeed(plan: Address, line: number, re: number, im: number): void;
  addBlock(plan: Address, waveEnd: number, freeMatrix: Address, magnetOrder: number): void;

  newRotor(): Address;
  setRotor(
    rotor: Address,
    piecesAcross: number,
    piecePitch: number,
    pieceWidth: number,
    closingLength: number,
    thickness: number,
    depth: number,
    gap: number,
    permeability: number,
    diffusivity: number,
    coupling: number,
    lossFactor: number,
  ): void;
  setSource(plan: Address, block: number, amplitude: number): void;
  projectProfiles(plan: Address, section: Address): void;
  prepareMagnets(plan: Address, section: Address, rotor: Address): void;
  tabulate(plan: Address, section: Address, rotor: Address, radialOnly: boolean): void;

  answerWaves(plan: Address, rotor: Address, sleeve: Address, transfers: Address, hub: Address): void;
  solveSlots(plan: Address, linkages: Address): void;
  excite(plan: Address, currents: Address, totals: Address): void;
  pieceLosses(plan: Address, rotor: Address, places: Address, byTone: Address): number;

  ownLoss(plan: Address, wave: number): number;
  scatterOf(plan: Address, tone: number): number;
  readDrives(plan: Address, into: Address): void;
  readBore(plan: Address, into: Address): void;
}

/** The report's page has no Buffer, and Node's atob is slow. */
function kernelBytes(): Uint8Array<ArrayBuffer> {
  if (typeof Buffer !== 'undefined') return Buffer.from(base64, 'base64');
  return Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
}

let compiled: WebAssembly.Module | undefined;

/** One instance, with a memory of its own that is freed only as a whole. */
export class Kernel {
  readonly call: KernelFunctions;
  private view = new Float64Array(0);
  private readonly uploads = new WeakMap<Float64Array, Address>();

  constructor() {
    compiled ??= new WebAssembly.Module(kernelBytes());
    this.call = new WebAssembly.Instance(compiled).exports as unknown as KernelFunctions;
  }

  /** All the memory as numbers, in which an address is 8 times an index. Any call that allocates may outdate it. */
  get numbers(): Float64Array {
    if (this.view.length === 0) this.view = new Float64Array(this.call.memory.buffer);
    return this.view;
  }

  copyIn(values: ArrayLike<number>): Address {
    const address = this.call.newReals(values.length);
    this.numbers.set(values, address / 8);
    return address;
  }

  /** Copies an array that never changes, once. */
  shared(values: Float64Array): Address {
    let address = this.uploads.get(values);
    if (address === undefined) this.uploads.set(values, (address = this.copyIn(values)));
    return address;
  }

  copyOut(address: Address, length: number): Float64Array {
    return this.numbers.slice(address / 8, address / 8 + length);
  }
}

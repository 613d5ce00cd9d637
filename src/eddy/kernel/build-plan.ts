/** The host fills a plan record by record, in the order of these functions. Records name each other by index. */
import { newReals, Reals } from './arrays';
import { complex, polar, scale, timesJ } from './complex';
import { Beat, Block, Drive, Feed, GROUP, Order, Plan, Product, Profile, Term, Tone, Wave } from './plan';

export function newPlan(size: i32, density: f64, polePairs: i32, distinctPoles: i32, poleAngle: f64): Plan {
  return new Plan(size, density, polePairs, distinctPoles, poleAngle);
}

export function addOrder(plan: Plan, order: f64, spectrum: Reals): void {
  const outer = newReals((plan.size * (plan.size + 1)) / 2 + GROUP);
  for (let m = 0, at = 0; m < plan.size; m++)
    for (let n = 0; n <= m; n++) outer[at++] = plan.density * spectrum[m] * spectrum[n];
  const record = new Order(order, spectrum, outer);
  record.freeImpedance = complex(1 / abs(order));
  plan.orders.push(record);
}

export function addProfile(plan: Plan, order: i32, entry: i32): void {
  plan.profiles.push(new Profile(order, entry));
}

export function addTone(plan: Plan, frequency: f64, termEnd: i32): void {
  plan.tones.push(new Tone(frequency, termEnd));
}

export function addProduct(plan: Plan, a: i32, b: i32, opposed: bool, isOwn: bool, topTone: i32): void {
  plan.products.push(new Product(plan.profiles[a], plan.profiles[b], opposed, isOwn, plan.tones[topTone]));
}

export function addBeat(plan: Plan, order: i32): void {
  const poleStep = polar((order * Math.PI) / plan.polePairs);
  plan.beats.push(new Beat(order, polar(order * plan.poleAngle), poleStep, order % (2 * plan.polePairs) == 0));
}

/** `tone` and `returnBeat` are −1 if it has none. */
export function addWave(plan: Plan, order: i32, slip: f64, tone: i32, hasBack: bool, returnBeat: i32): void {
  const wave = new Wave(plan.orders[order], slip);
  plan.waves.push(wave);
  if (tone < 0) return;
  const before = plan.drives.length;
  wave.tone = plan.tones[tone];
  wave.lever = wave.order.order / slip;
  wave.face = newDrive(plan, wave);
  if (hasBack) wave.back = newDrive(plan, wave);
  if (returnBeat >= 0) {
    wave.returned = newDrive(plan, wave);
    wave.returnBeat = plan.beats[returnBeat];
  }
  const count = plan.drives.length - before;
  wave.own = new StaticArray<Product>((count * (count + 1)) / 2);
}

function newDrive(plan: Plan, wave: Wave): Drive {
  const drive = new Drive(wave);
  plan.drives.push(drive);
  return drive;
}

export function setOwnProduct(plan: Plan, wave: i32, place: i32, product: i32): void {
  plan.waves[wave].own[place] = plan.products[product];
}

export function addTerm(plan: Plan, a: i32, b: i32, product: i32, beat: i32): void {
  plan.terms.push(new Term(plan.drives[a], plan.drives[b], plan.products[product], plan.beats[beat]));
}

export function addFeed(plan: Plan, line: i32, re: f64, im: f64): void {
  plan.feeds.push(new Feed(complex(re, im), line));
}

/** It takes the feeds added since the last block. `freeMatrix` is square, and `magnetOrder` −1 for none. */
export function addBlock(plan: Plan, waveEnd: i32, freeMatrix: Reals, magnetOrder: i32): void {
  const size = plan.size;
  const triangle = newReals((size * (size + 1)) / 2 + GROUP);
  for (let m = 0, at = 0; m < size; m++) for (let n = 0; n <= m; n++) triangle[at++] = freeMatrix[m * size + n];
  plan.blocks.push(
    new Block(size, waveEnd, plan.feeds.length, triangle, magnetOrder < 0 ? null : plan.orders[magnetOrder]),
  );
}

/** The magnets set up A = amplitude·sin(order·θ) on a smooth bore, with θ from a north pole's axis. */
export function setSource(plan: Plan, index: i32, amplitude: f64): void {
  const block = plan.blocks[index];
  block.smoothPotential = scale(timesJ(polar((block.magnetOrder as Order).order * plan.poleAngle)), amplitude);
}

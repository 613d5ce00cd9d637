/** The slots' field against a rotor of known impedances. See ../slot-field.ts, which sets the variables below. */
/* eslint-disable prefer-const -- The host assigns these. */
import { Complexes, from, Integers, newComplexes, newReals, Reals, twice } from '../../../math/kernel/arrays';
import { abs2, add, complex, conj, dot, im, inverse, mul, scale, sub, timesJ } from '../../../math/kernel/complex';
import { sweep, triangle } from '../../../math/kernel/matrices';

export { reserve, reset } from '../../../math/kernel/arrays';

/** Opening functions, and slots per radian. */
export let size: i32 = 0;
export let density: f64 = 0;
export let lineCount: i32 = 0;
export let incidentCount: i32 = 0;
export let blockCount: i32 = 0;
/** For each block: the end of its waves, the end of its feeds, its magnet order or 0, and its place in `freeMatrices`. */
export let blocks: Integers = changetype<Integers>(0);
export let freeMatrices: Reals = changetype<Reals>(0);
/** For each block, the magnets' potential on a smooth bore. */
export let smoothPotentials: Complexes = changetype<Complexes>(0);
export let feedLines: Integers = changetype<Integers>(0);
export let feedAmplitudes: Complexes = changetype<Complexes>(0);
/** For each wave: its signed order, and its index in the spectrum or −1. */
export let orders: Integers = changetype<Integers>(0);
export let incident: Integers = changetype<Integers>(0);
export let slips: Reals = changetype<Reals>(0);
/** For each signed order from −`highestOrder` on: the opening functions' transforms, and exp(−j·order·poleAngle). */
export let highestOrder: i32 = 0;
export let openings: Reals = changetype<Reals>(0);
export let turns: Complexes = changetype<Complexes>(0);
/** For each size of order, the four numbers that `SlotSurroundings` describes. */
export let airGaps: Reals = changetype<Reals>(0);
export let impedances: Complexes = changetype<Complexes>(0);

/** Kept for each wave: A/H at the bore, its amplitude per H, and H per slot current and of the magnets. */
const IMPEDANCE = 0;
const AMPLITUDE = 1;
const OF_CURRENT = 2;
const OF_MAGNETS = 3;
const STRIDE = 4;

let waves = changetype<Complexes>(0);
/** For each block, a slot's mean potential from the magnets, and per unit of current. */
let slotPotentials = changetype<Complexes>(0);
let lineCurrents = changetype<Complexes>(0);
let excitation = changetype<Reals>(0);

/** Carries a wave's admittance from the rotor's surface across the gap, in the stator's frame. */
function moveToBore(wave: i32): void {
  const order = f64(abs(orders[wave]));
  const gap = from(airGaps, 4 * abs(orders[wave]));
  let admittance = complex(gap[3]);
  if (incident[wave] >= 0) {
    admittance = sub(inverse(impedances[incident[wave]]), complex(gap[2]));
    if (slips[wave] < 0) admittance = conj(admittance);
  }
  const surface = scale(inverse(add(admittance, complex(order * gap[0]))), gap[1]);
  waves[STRIDE * wave + IMPEDANCE] = add(complex(gap[0] / order), scale(surface, gap[1]));
  waves[STRIDE * wave + AMPLITUDE] = mul(
    mul(surface, add(admittance, complex(gap[2]))),
    turns[highestOrder + orders[wave]],
  );
}

function openingsAt(order: i32): Reals {
  return from(openings, size * (highestOrder + order));
}

/** The symmetric system has the magnets' source as its row 0, the slot's current as row 1, and then the unknowns. */
function solveBlock(block: i32, first: i32, system: Complexes): void {
  const end = blocks[4 * block];
  const source = openingsAt(blocks[4 * block + 2]);
  const free = from(freeMatrices, blocks[4 * block + 3]);
  for (let m = 0, at = 1; m < size; m++) {
    system[at++] = scale(smoothPotentials[block], source[m]);
    for (let n = 0; n <= m; n++) system[at++] = complex(free[m * size + n]);
  }
  for (let wave = first; wave < end; wave++) {
    moveToBore(wave);
    const change = scale(sub(waves[STRIDE * wave + IMPEDANCE], complex(1 / f64(abs(orders[wave])))), density);
    const opening = openingsAt(orders[wave]);
    for (let m = 0; m < size; m++) {
      const row = from(system, triangle(m + 1) + 1);
      const factor = f64x2.mul(change, twice(opening, m));
      for (let n = 0; n <= m; n++) row[n] = add(row[n], f64x2.mul(factor, twice(opening, n)));
    }
  }
  for (let pivot = size; pivot > 1; pivot--) sweep(system, size + 1, pivot);
  for (let wave = first; wave < end; wave++) {
    const opening = openingsAt(orders[wave]);
    let ofMagnets = complex(0);
    let ofCurrent = complex(opening[0]);
    for (let m = 1; m < size; m++) {
      const row = from(system, triangle(m + 1));
      ofMagnets = sub(ofMagnets, f64x2.mul(row[0], twice(opening, m)));
      ofCurrent = sub(ofCurrent, f64x2.mul(row[1], twice(opening, m)));
    }
    waves[STRIDE * wave + OF_CURRENT] = scale(ofCurrent, density);
    waves[STRIDE * wave + OF_MAGNETS] = scale(ofMagnets, density);
  }
  slotPotentials[2 * block] = system[1];
  slotPotentials[2 * block + 1] = system[2];
}

/** Returns each line's linkage per unit of current, and then the magnets' with the first line. */
export function solve(): Complexes {
  waves = newComplexes(STRIDE * blocks[4 * blockCount - 4]);
  slotPotentials = newComplexes(2 * blockCount);
  lineCurrents = newComplexes(lineCount);
  excitation = newReals(2 + 3 * incidentCount);
  const system = newComplexes(triangle(size + 1));
  const linkages = newComplexes(lineCount + 1);
  for (let block = 0, feed = 0; block < blockCount; block++) {
    solveBlock(block, block == 0 ? 0 : blocks[4 * block - 4], system);
    for (; feed < blocks[4 * block + 1]; feed++) {
      const line = feedLines[feed];
      linkages[line] = add(linkages[line], scale(system[2], abs2(feedAmplitudes[feed])));
      if (line == 0) linkages[lineCount] = add(linkages[lineCount], mul(system[1], conj(feedAmplitudes[feed])));
    }
  }
  return linkages;
}

/** Where the host writes each line's current before `excite`. */
export function currents(): Complexes {
  return lineCurrents;
}

/** The four complex numbers that are kept for each wave. */
export function waveValues(): Complexes {
  return waves;
}

/**
 * Returns the torque over π·length/μ₀, the size of a slot's mean potential in the block of the magnet order
 * `fundamental`, the incident waves' complex amplitudes, and the torque that goes with a watt of each one's loss.
 */
export function excite(fundamental: i32): Reals {
  excitation.fill(0);
  const amplitudes = changetype<Complexes>(from(excitation, 2));
  const torquesPerWatt = from(excitation, 2 + 2 * incidentCount);
  let stress: f64 = 0;
  for (let block = 0, wave = 0, feed = 0; block < blockCount; block++) {
    const magnetOrder = blocks[4 * block + 2];
    let current = complex(0);
    for (; feed < blocks[4 * block + 1]; feed++)
      current = add(current, mul(feedAmplitudes[feed], lineCurrents[feedLines[feed]]));
    if (magnetOrder == fundamental)
      excitation[1] = Math.sqrt(abs2(add(slotPotentials[2 * block], mul(slotPotentials[2 * block + 1], current))));
    for (; wave < blocks[4 * block]; wave++) {
      const values = from(waves, STRIDE * wave);
      const order = orders[wave];
      const field = add(values[OF_MAGNETS], mul(values[OF_CURRENT], current));
      const power = abs2(field);
      // Maxwell's stress is order·Im(H·conj A).
      stress -= order * power * im(values[IMPEDANCE]);
      if (order == magnetOrder) stress += order * dot(field, timesJ(smoothPotentials[block]));
      if (incident[wave] < 0 || power == 0) continue;
      const amplitude = mul(field, values[AMPLITUDE]);
      amplitudes[incident[wave]] = slips[wave] < 0 ? conj(amplitude) : amplitude;
      // The magnets pay for their part of a wave's loss by drag. The currents' part slips as in an induction machine.
      torquesPerWatt[incident[wave]] =
        (order * power - magnetOrder * dot(values[OF_MAGNETS], field)) / (power * slips[wave]);
    }
  }
  excitation[0] = stress;
  return excitation;
}

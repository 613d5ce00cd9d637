/** The amplitudes of a field's waves, with the slots' echoes of the rotor's eddy currents. ../wave-amplitudes.ts is its door. */
/* eslint-disable prefer-const -- The host assigns these. */
import { Complexes, from, Integers, newComplexes, newIntegers, newReals, Reals } from '../../../math/kernel/arrays';
import {
  abs2,
  add,
  Complex,
  complex,
  conj,
  conjMul,
  im,
  mul,
  neg,
  re,
  scale,
  sub,
  timesJ,
} from '../../../math/kernel/complex';
import { factorise, solveFactorised } from '../../../math/kernel/matrices';

/** See ../feed-arrays.ts. */
export let waveCount: i32 = 0;
export let waveOrders: Reals = changetype<Reals>(0);
export let waveFrequencies: Reals = changetype<Reals>(0);
export let blockCount: i32 = 0;
export let blockStarts: Integers = changetype<Integers>(0);
export let blockWaves: Integers = changetype<Integers>(0);
export let blockSigns: Reals = changetype<Reals>(0);
export let blockOfWave: Integers = changetype<Integers>(0);
export let couplings: Complexes = changetype<Complexes>(0);
export let lineCount: i32 = 0;
export let lineStarts: Integers = changetype<Integers>(0);
export let feedWaves: Integers = changetype<Integers>(0);
export let feedSigns: Reals = changetype<Reals>(0);
export let feedOrders: Reals = changetype<Reals>(0);
export let feedAmplitudes: Complexes = changetype<Complexes>(0);
export let mainCount: i32 = 0;
export let mainWaves: Integers = changetype<Integers>(0);
export let mainCycles: Reals = changetype<Reals>(0);
export let mainFeeds: Complexes = changetype<Complexes>(0);
/** What the eddy currents add to each wave's impedance, and the change of remanence from the solved one. */
export let changes: Complexes = changetype<Complexes>(0);
export let remanenceChange: f64 = 0;

/** A main feed is four numbers, as in ../linearised.ts. */
const PER_DRIVE = 1;
const PER_MIRRORED_DRIVE = 2;
const PER_TESLA = 3;
/** A block is left alone while no wave's echo changes another by this share. */
const LEAST_ECHO = 5e-4;

/** Where each block's LU factors begin among the couplings that they replace, or −1 if its echoes are weak. */
let factorStarts: Integers = changetype<Integers>(0);
let inBlock: Complexes = changetype<Complexes>(0);
let lineDrives: Complexes = changetype<Complexes>(0);
let surplus: Complexes = changetype<Complexes>(0);
/** The drag, a gap, each wave's complex amplitude, and each wave's torque per watt. */
let excitation: Reals = changetype<Reals>(0);

/** The number itself for a sign of 1, and its conjugate for −1. */
function oriented(value: Complex, sign: f64): Complex {
  return f64x2.mul(value, complex(1, sign));
}

function clear(values: Complexes): void {
  for (let wave = 0; wave < waveCount; wave++) values[wave] = complex(0);
}

/** Replaces a block's couplings by the factors of 1 − couplings·changes. False if no echo counts. */
function factoriseBlock(matrix: Complexes, first: i32, size: i32): bool {
  let strongest: f64 = 0;
  for (let j = 0; j < size; j++) {
    const change = neg(oriented(changes[blockWaves[first + j]], blockSigns[first + j]));
    for (let at = j; at < size * size; at += size) {
      matrix[at] = mul(matrix[at], change);
      const square = abs2(matrix[at]);
      if (!(square <= strongest)) strongest = square;
    }
    matrix[j * size + j] = add(matrix[j * size + j], complex(1));
  }
  if (strongest < LEAST_ECHO * LEAST_ECHO) return false;
  factorise(matrix, size);
  return true;
}

function addEchoes(block: i32, amplitudes: Complexes): void {
  if (factorStarts[block] < 0) return;
  const first = blockStarts[block];
  const size = blockStarts[block + 1] - first;
  for (let i = 0; i < size; i++) inBlock[i] = oriented(amplitudes[blockWaves[first + i]], blockSigns[first + i]);
  solveFactorised(from(couplings, factorStarts[block]), size, inBlock);
  for (let i = 0; i < size; i++) amplitudes[blockWaves[first + i]] = oriented(inBlock[i], blockSigns[first + i]);
}

function addAllEchoes(amplitudes: Complexes): void {
  for (let block = 0; block < blockCount; block++) addEchoes(block, amplitudes);
}

function mainAmplitude(feed: i32): Complex {
  return add(mainFeeds[4 * feed], scale(mainFeeds[4 * feed + PER_TESLA], remanenceChange));
}

/** Σ conj(incident)·change·amplitude over a line's waves, under a unit of its drive. `amplitudes` is left all zero. */
function lineReaction(line: i32, amplitudes: Complexes, isScattered: Integers): Complex {
  const first = lineStarts[line];
  const end = lineStarts[line + 1];
  for (let feed = first; feed < end; feed++)
    amplitudes[feedWaves[feed]] = add(amplitudes[feedWaves[feed]], feedAmplitudes[feed]);
  for (let feed = first; feed < end; feed++) {
    const block = blockOfWave[feedWaves[feed]];
    if (block < 0 || isScattered[block]) continue;
    isScattered[block] = 1;
    addEchoes(block, amplitudes);
  }
  let sum = complex(0);
  for (let feed = first; feed < end; feed++) {
    const wave = feedWaves[feed];
    sum = add(sum, oriented(mul(changes[wave], conjMul(feedAmplitudes[feed], amplitudes[wave])), feedSigns[feed]));
  }
  for (let feed = first; feed < end; feed++) {
    const block = blockOfWave[feedWaves[feed]];
    amplitudes[feedWaves[feed]] = complex(0);
    if (block < 0 || !isScattered[block]) continue;
    isScattered[block] = 0;
    for (let at = blockStarts[block]; at < blockStarts[block + 1]; at++) amplitudes[blockWaves[at]] = complex(0);
  }
  return sum;
}

/** What the eddy currents of the fundamental's own field send back to its winding. */
function mainReaction(amplitudes: Complexes): Complex {
  for (let feed = 0; feed < mainCount; feed++)
    amplitudes[mainWaves[feed]] = add(amplitudes[mainWaves[feed]], mainAmplitude(feed));
  addAllEchoes(amplitudes);
  let sum = complex(0);
  for (let feed = 0; feed < mainCount; feed++) {
    const returned = mul(changes[mainWaves[feed]], amplitudes[mainWaves[feed]]);
    sum = add(sum, conjMul(mainFeeds[4 * feed + PER_DRIVE], returned));
    sum = add(sum, conjMul(returned, mainFeeds[4 * feed + PER_MIRRORED_DRIVE]));
  }
  return sum;
}

/** Returns each line's reaction, and then that of the fundamental's own field. */
export function solveEchoes(): Complexes {
  factorStarts = newIntegers(blockCount);
  inBlock = newComplexes(waveCount);
  lineDrives = newComplexes(lineCount);
  surplus = newComplexes(waveCount);
  excitation = newReals(2 + 3 * waveCount);
  for (let block = 0, start = 0; block < blockCount; block++) {
    const size = blockStarts[block + 1] - blockStarts[block];
    factorStarts[block] = factoriseBlock(from(couplings, start), blockStarts[block], size) ? start : -1;
    start += size * size;
  }
  const reactions = newComplexes(lineCount + 1);
  const isScattered = newIntegers(blockCount);
  for (let line = 0; line < lineCount; line++) reactions[line] = lineReaction(line, surplus, isScattered);
  reactions[lineCount] = mainReaction(surplus);
  return reactions;
}

/** Where the host writes each line's drive beyond the one that was solved. */
export function drives(): Complexes {
  return lineDrives;
}

/** The echoes turn with the rotor too. What scatters like an amplitude is its change beyond that of a plain wave. */
function addIncidentWaves(amplitudes: Complexes, turning: Complex): void {
  for (let feed = 0; feed < mainCount; feed++) {
    const wave = mainWaves[feed];
    const own = mainAmplitude(feed);
    const ofCurrent = add(
      mul(mainFeeds[4 * feed + PER_DRIVE], turning),
      mul(mainFeeds[4 * feed + PER_MIRRORED_DRIVE], conj(turning)),
    );
    amplitudes[wave] = add(amplitudes[wave], own);
    surplus[wave] = add(surplus[wave], sub(scale(timesJ(own), mainCycles[feed] + waveOrders[wave]), ofCurrent));
  }
  for (let line = 0; line < lineCount; line++) {
    for (let feed = lineStarts[line]; feed < lineStarts[line + 1]; feed++) {
      const wave = feedWaves[feed];
      const own = mul(feedAmplitudes[feed], oriented(lineDrives[line], feedSigns[feed]));
      amplitudes[wave] = add(amplitudes[wave], own);
      surplus[wave] = add(surplus[wave], scale(timesJ(own), waveOrders[wave] - feedOrders[feed]));
    }
  }
}

/** The two arguments are the solved drive's change as the rotor turns a radian. */
export function exciteWaves(turningRe: f64, turningIm: f64): Reals {
  const amplitudes = changetype<Complexes>(from(excitation, 2));
  const torquesPerWatt = from(excitation, 2 + 2 * waveCount);
  clear(amplitudes);
  clear(surplus);
  addIncidentWaves(amplitudes, complex(turningRe, turningIm));
  addAllEchoes(amplitudes);
  addAllEchoes(surplus);
  let drag: f64 = 0;
  for (let wave = 0; wave < waveCount; wave++) {
    // This is j times the amplitude's change as the rotor turns at constant current.
    const slope = add(scale(amplitudes[wave], waveOrders[wave]), timesJ(surplus[wave]));
    const product = conjMul(slope, amplitudes[wave]);
    const square = abs2(amplitudes[wave]);
    drag -= im(mul(changes[wave], product));
    torquesPerWatt[wave] = square > 0 ? re(product) / (square * waveFrequencies[wave]) : 0;
  }
  excitation[0] = drag;
  return excitation;
}

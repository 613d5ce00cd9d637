/**
 * The flux density along the magnetisation over a rotor's period, while nothing conducts. It is read on two lines in
 * each magnet, a tenth of its thickness inside its face and its back, that stop as far short of its edges.
 * Corners are singular, so a value read there would only measure the mesh.
 */
import { type MagnetBody, pointIn, thicknessAt, widthOf } from '../machine/magnet-body.js';
import { atAngle, type Point } from '../machine/outline.js';
import type { Complex } from '../math/complex.js';
import { range } from '../math/numbers.js';

const INSET = 0.1;
/** Readings on each line. */
export const ACROSS = 41;

/** Where they lie across a magnet, from −1 to 1. They crowd towards its edges. */
export function readingPlaces(body: MagnetBody, width = widthOf(body)): number[] {
  const reach = Math.max(0.5, 1 - (2 * INSET * thicknessAt(body, 0)) / width);
  return range(ACROSS).map((i) => {
    const even = (2 * i) / (ACROSS - 1) - 1;
    return (reach * (even + Math.sin((Math.PI * even) / 2))) / 2;
  });
}

/** Along the line by the face, and then along that by the back. */
export function readingPoints(body: MagnetBody): Point[] {
  return [1 - INSET, INSET].flatMap((share) => {
    if (body.kind === 'flat') return readingPlaces(body).map((place) => pointIn(body, place, 2 * share - 1));
    const radius = body.back + share * (body.face - body.back);
    return readingPlaces(body, 2 * radius * body.halfArc).map((place) => atAngle(radius, place * body.halfArc));
  });
}

/** Each list runs through the points of all of a pole's magnets, for one instant after another. */
export interface FluxHistory {
  readonly magnets: number;
  readonly values: Float64Array;
  /** Their change with the remanence, and with the real and imaginary parts of the fundamental's drive. */
  readonly perTesla: Float64Array;
  readonly perReal: Float64Array;
  readonly perImaginary: Float64Array;
}

/** How the true field differs from a history's `values`. */
export interface Departure {
  readonly remanence: number;
  /** The drive may be any of these at any instant, and up to `radius` beyond it in any direction. */
  readonly drives: readonly Complex[];
  readonly radius: number;
}

/** For each magnet, the least value at each of its `readingPlaces`. */
export function leastAcross(history: FluxHistory, { remanence, drives, radius }: Departure): Float64Array {
  const { magnets, values, perTesla, perReal, perImaginary } = history;
  const least = new Float64Array(magnets * ACROSS).fill(Infinity);
  for (const { re, im } of drives) {
    for (let line = 0, at = 0; at < values.length; line++) {
      const first = ACROSS * ((line >> 1) % magnets);
      for (let place = first; place < first + ACROSS; place++, at++) {
        const value = values[at] + remanence * perTesla[at] + re * perReal[at] + im * perImaginary[at];
        const ripple =
          radius === 0 ? 0 : radius * Math.sqrt(perReal[at] * perReal[at] + perImaginary[at] * perImaginary[at]);
        if (!(value - ripple >= least[place])) least[place] = value - ripple;
      }
    }
  }
  return least;
}

/** Instants in the time that a slot takes to pass: enough to catch the dip under its opening. Lengths are in any one unit. */
export function stepsPerSlot(pitch: number, opening: number, clearance: number): number {
  return Math.max(8, Math.min(60, (4 * pitch) / (clearance + opening / 2)));
}

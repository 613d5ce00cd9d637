/**
 * Thins a front by removing its most crowded member, one at a time, judging the crowding anew after each.
 * Crowding here is how little a member adds to the others, which also favours those nearer to the true front.
 */
import { range } from '../math/numbers.js';
import type { Point } from './dominance.js';

export interface Spaced {
  readonly index: number;
  /** The larger, the less crowded. Infinite at the front's ends. */
  readonly room: number;
}

function tightest(alive: readonly number[], rooms: Float64Array): number {
  let place = 0;
  for (let i = 1; i < alive.length; i++) if (rooms[alive[i]] < rooms[alive[place]]) place = i;
  return place;
}

/** With two objectives, room is the area that a member alone dominates. */
function thinCurve(points: readonly Point[], keep: number): Spaced[] {
  const alive = range(points.length);
  const rooms = new Float64Array(points.length);
  const measure = (place: number): void => {
    if (place < 0 || place >= alive.length) return;
    const point = points[alive[place]];
    rooms[alive[place]] =
      place === 0 || place === alive.length - 1
        ? Infinity
        : (points[alive[place + 1]][0] - point[0]) * (points[alive[place - 1]][1] - point[1]);
  };
  alive.forEach((_, place) => measure(place));
  while (alive.length > keep) {
    const place = tightest(alive, rooms);
    alive.splice(place, 1);
    measure(place - 1);
    measure(place);
  }
  return alive.map((index) => ({ index, room: rooms[index] }));
}

/** Otherwise room is the least distance by which another member would have to improve to dominate this one. */
function thinSurface(points: readonly Point[], keep: number): Spaced[] {
  const alive = range(points.length);
  const size = points[0].length;
  const scaled = new Float64Array(points.length * size);
  const ends = new Set<number>();
  for (let m = 0; m < size; m++) {
    const best = alive.reduce((a, b) => (points[b][m] < points[a][m] ? b : a));
    const span = points.reduce((most, point) => Math.max(most, point[m] - points[best][m]), 0) || 1;
    points.forEach((point, i) => (scaled[i * size + m] = point[m] / span));
    ends.add(best);
  }
  const rooms = new Float64Array(points.length).fill(Infinity);
  const rivals = new Int32Array(points.length).fill(-1);
  const measure = (member: number): void => {
    if (ends.has(member)) return;
    let room = Infinity;
    // Equal points stand side by side. Starting after the member gives each its own rival, so few are measured again.
    const start = alive.indexOf(member);
    for (let step = 1; step < alive.length && room > 0; step++) {
      const other = alive[start + step - (start + step < alive.length ? 0 : alive.length)];
      let distance = 0;
      for (let m = 0; m < size; m++) {
        const behind = scaled[other * size + m] - scaled[member * size + m];
        distance += behind * (behind + Math.abs(behind));
      }
      if (distance < room) {
        room = distance;
        rivals[member] = other;
      }
    }
    rooms[member] = room;
  };
  alive.forEach(measure);
  while (alive.length > keep) {
    const [removed] = alive.splice(tightest(alive, rooms), 1);
    for (const member of alive) if (rivals[member] === removed) measure(member);
  }
  return alive.map((index) => ({ index, room: rooms[index] }));
}

/** At most `keep` of a front's points, which come in lexical order. */
export function thin(points: readonly Point[], keep: number): Spaced[] {
  return points[0].length === 2 ? thinCurve(points, keep) : thinSurface(points, keep);
}

import seedrandom from 'seedrandom';
import { describe, expect, it } from 'vitest';
import { Front } from '../../src/search/dominance.js';
import { bruteForceFront } from '../support.js';

describe('the front', () => {
  it.each([1, 2, 3, 5])('keeps what comparing every pair keeps, in order and with ties, for %i objectives', (size) => {
    const random = seedrandom(String(size));
    // Points near a plane that slowly sinks: the front is large, and newcomers keep displacing members.
    const points = Array.from({ length: 1500 }, (_, i) => {
      const free = Array.from({ length: size - 1 }, () => Math.floor(random() * 200));
      return [...free, free.reduce((rest, value) => rest - value, Math.floor(random() * 4 - i / 300))];
    });
    const front = new Front(points.map((objectives) => ({ objectives, violation: 0 })));
    expect(front.members.map((member) => member.objectives)).toEqual(bruteForceFront(points, [...points[0].keys()]));
  });

  it('takes 50,000 members that come in sorted order', () => {
    const line = Array.from({ length: 50_000 }, (_, i) => ({ objectives: [i, -i], violation: 0 }));
    expect(new Front(line).members.length).toBe(line.length);
  });
});

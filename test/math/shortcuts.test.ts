/** Routines that were tuned for speed, each against its obvious version. */
import seedrandom from 'seedrandom';
import { expect, it } from 'vitest';
import { pieceModes, widthOverlap } from '../../src/field/piece-modes.js';
import { cutOff } from '../../src/field/wave-sorting.js';
import { polar } from '../../src/math/complex.js';
import { range, sum } from '../../src/math/numbers.js';
import { Pages } from '../../src/math/pages.js';
import { gaussLegendre } from '../../src/math/quadrature.js';

const random = seedrandom('shortcuts');

it('cuts off shares where a full sort would', () => {
  for (let trial = 0; trial < 200; trial++) {
    const shares = range(Math.floor(300 * random() ** 3)).map(() => 10 ** (-9 * random()));
    const budget = 10 ** (-6 * random());
    let dropped = 0;
    const wanted = shares.toSorted((a, b) => a - b).find((share) => (dropped += share) > budget);
    expect(cutOff(shares, budget)).toBe(wanted ?? Infinity);
  }
});

it.each([Math.PI / 8, 0.37])(
  'overlaps waves with the cosines across a piece of %f radians as a quadrature does',
  (arc) => {
    const section = { core: 0.03, magnetFace: 0.033, pieceArc: arc, piecePitch: arc, piecesAcross: 1 };
    const { widths } = pieceModes({ section, series: { radialSize: 2, widthSize: 7, lumpedTail: false } });
    const { nodes, weights } = gaussLegendre(40);
    for (const width of widths) {
      const wave = width.odd ? Math.sin : Math.cos;
      for (let order = -64; order <= 64; order++) {
        const product = (angle) => width.size * wave(width.rate * angle) * wave(order * angle);
        const wanted = (arc / 2) * sum(range(40).map((q) => weights[q] * product((nodes[q] * arc) / 2)));
        expect(widthOverlap(width, arc, order, polar(1, (order * arc) / 2))).toBeCloseTo(wanted, 12);
      }
    }
  },
);

it('hands out arrays of zeros that do not overlap', () => {
  const pages = new Pages(16);
  const arrays = [3, 13, 1, 40, 0, 16, 2].map((length, i) => {
    const array = pages.reserve(length);
    expect([...array]).toEqual(range(length).fill(0));
    return array.fill(i + 1);
  });
  arrays.forEach((array, i) => expect(array.every((value) => value === i + 1)).toBe(true));
});

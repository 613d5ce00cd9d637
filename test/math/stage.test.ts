import fc from 'fast-check';
import { expect, it } from 'vitest';
import { makeRoomForPoints, megabytes, stage, tables } from '../../src/math/stage.js';

function counted(capacity = { budget: 1000 }) {
  const calls = [];
  return { calls, run: stage((input) => (calls.push(input), { text: JSON.stringify(input) }), capacity) };
}

it('never answers one input with the result of another', () => {
  const { run } = counted();
  const small = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 2 },
      fc.constantFrom(0, 1, '1', 'a', 'b', true, false, null),
      fc.array(tie('value'), { maxLength: 2 }),
      fc.dictionary(fc.constantFrom('x', 'y', '0'), tie('value'), { noNullPrototype: true }),
    ),
  })).value;
  fc.assert(
    fc.property(small, (input) => void expect(JSON.parse(run(input).text)).toEqual(input)),
    { seed: 1, numRuns: 3000 },
  );
});

it('computes equal inputs once, and sees a change made in place', () => {
  const { calls, run } = counted();
  const input = { slot: { depth: 1 } };
  expect(run(input)).toBe(run({ slot: { depth: 1 } }));
  input.slot.depth = 2;
  expect(run(input).text).toContain('2');
  expect(calls).toHaveLength(2);
});

it('forgets the least recently used result first', () => {
  const { calls, run } = counted({ budget: 2 });
  for (const input of [1, 2, 1, 3, 1, 2]) run(input);
  expect(calls).toEqual([1, 2, 3, 2]);
});

it('counts typed arrays by their bytes', () => {
  let calls = 0;
  const run = stage(() => (calls++, { values: new Float64Array(50_000) }), megabytes(1));
  for (const input of [1, 2, 1, 2]) run(input);
  expect(calls).toBe(2);
  for (const input of [3, 1]) run(input);
  expect(calls).toBe(4);
});

/** A stage of numbers, and the numbers that it has computed. */
function counting(capacity) {
  const computed: number[] = [];
  return { computed, find: stage((input: any) => (computed.push(input.n), { n: input.n }), capacity) };
}

it('gives up the room of results that were keyed by a forgotten one', () => {
  const sources = counting({ budget: 1 });
  const users = counting({ budget: 3 });
  users.find({ n: 0 });
  for (let n = 1; n <= 5; n++) users.find({ n, source: sources.find({ n }) });
  users.find({ n: 0 });
  expect(users.computed).toEqual([0, 1, 2, 3, 4, 5]);
});

it('keeps what is keyed by a result that a second stage only passed on and forgot', () => {
  const source = counting({ budget: 1 }).find({ n: 0 });
  const passOn = stage((input: any) => input.source, { budget: 1 });
  const users = counting({ budget: 3 });
  for (const n of [1, 2, 1, 2]) users.find({ n, source: passOn({ n, source }) });
  expect(users.computed).toEqual([1, 2]);
});

it.each([
  [6, 6],
  [7, 14],
])('grows with the operating points up to its bound: two rounds of %i compute %i', (points, computations) => {
  const { find, computed } = counting({ budget: 2, points: { usual: 2, most: 3 } });
  makeRoomForPoints(points);
  for (let n = 0; n < 2 * points; n++) find({ n: n % points });
  makeRoomForPoints(1);
  expect(computed).toHaveLength(computations);
});

it('weighs a table again once it has filled', () => {
  let computations = 0;
  const tableFor = stage<number, Map<number, Float64Array>>(() => (computations++, new Map()), tables(8, 1));
  tableFor(0).set(0, new Float64Array(2 ** 18));
  tableFor(1);
  expect([tableFor(0).size, computations]).toEqual([0, 3]);
});

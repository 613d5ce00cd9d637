import fc from 'fast-check';
import { expect, it } from 'vitest';
import { megabytes, stage } from '../../src/math/stage.js';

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

import { expect, it } from 'vitest';
import { rememberingRefusals, TooLarge } from '../../src/field/too-large.js';

it('finds an input too large once, and still tries others', () => {
  const tried: number[] = [];
  const mesh = rememberingRefusals(({ nodes }: { nodes: number }) => {
    tried.push(nodes);
    if (nodes > 10) throw new TooLarge(`${nodes} is too many.`);
    return nodes;
  });
  for (let round = 0; round < 2; round++) {
    expect(() => mesh({ nodes: 11 })).toThrow('11 is too many.');
    expect(mesh({ nodes: 10 })).toBe(10);
  }
  expect(tried).toEqual([11, 10, 10]);
});

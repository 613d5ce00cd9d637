import { choice, integer, real } from 'eddyfront';
import { describe, expect, it } from 'vitest';
import { Search } from '../../src/search/search.js';
import { Space } from '../../src/search/space.js';

function judge(genome) {
  const [x, y, z] = genome;
  if (x === 4) return { genome, objectives: [], violation: Infinity };
  return { genome, objectives: [1 + x + z, 1 + (x - 9) ** 2 + y, 30 - y + z], violation: Math.max(0, y - x - 6) };
}

describe('a restored search', () => {
  it.each([
    ['stepped', { x: integer(0, 19), y: integer(0, 19), z: choice(['a', 'b', 'c']) }],
    ['mixed', { x: integer(0, 19), y: integer(0, 19), z: real(0, 1) }],
    ['continuous', { x: real(0, 1), y: real(0, 1), z: real(0, 1) }],
    ['nearly exhausted', { x: integer(0, 9), y: integer(0, 9), z: integer(0, 2) }],
  ])('asks the same genomes from every generation on, in a %s space', (_, variables) => {
    const space = new Space(variables);
    const options = { populationSize: 12, seed: 7, logarithmic: true };
    const finish = (search, beforeEach = () => {}) => {
      while (search.state.generation < 25) {
        beforeEach();
        search.tell(search.ask().map(judge));
      }
      return { genomes: search.trials.map((trial) => trial.genome), front: search.front, state: search.state };
    };
    const original = new Search(space, options);
    const checkpoints: string[] = [];
    const unbroken = finish(original, () => {
      checkpoints.push(JSON.stringify([original.state, original.trials.map((trial) => trial.genome)]));
    });

    expect(new Set(unbroken.genomes.map(String)).size).toBe(300);
    for (const checkpoint of checkpoints) {
      const [state, genomes] = JSON.parse(checkpoint);
      expect(finish(new Search(space, options, { state, trials: genomes.map(judge) }))).toEqual(unbroken);
    }
  });
});

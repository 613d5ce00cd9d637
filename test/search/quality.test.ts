import { choice, integer } from 'eddyfront';
import { describe, expect, it } from 'vitest';
import { budgetFor, finalHypervolume, pymooResults, shareOfExact } from '../../bench/support.js';
import { median } from '../../src/math/numbers.js';
import { evaluatorOf } from '../../src/run/evaluator.js';
import { Search } from '../../src/search/search.js';
import { Space } from '../../src/search/space.js';
import { candidateMaker } from '../../src/study/ranking.js';
import { DesignSpace } from '../../src/study/record.js';
import study from '../../studies/huang-anomaly.js';
import { bruteForceFront } from '../support.js';

describe('the search', () => {
  it.each(pymooResults())("reaches 99.9% of pymoo's best hypervolume on $problem", async (result) => {
    const volumes = await Promise.all([1, 2, 3].map((seed) => finalHypervolume(result, seed)));
    expect(median(volumes) / result.pruned.median).toBeGreaterThanOrEqual(0.999);
  });

  it('finds a material that is feasible only on a small island, far from the rest of the front', () => {
    const sizes = { x: integer(0, 19), y: integer(0, 19), z: integer(0, 19), w: integer(0, 19) };
    const space = new Space({ ...sizes, material: choice(['common', 'rare']) });
    const trialOf = (genome) => {
      const [x, y, z, w, isRare] = genome;
      const offIsland = Math.abs(y - 13) + Math.abs(z - 7) + Math.abs(w - 15);
      return isRare
        ? { genome, objectives: [x, 19 - x], violation: offIsland }
        : { genome, objectives: [x + 1 + y, 20 - x + z + w], violation: 0 };
    };
    for (const seed of [1, 2, 3, 4, 5]) {
      const search = new Search<any>(space, { populationSize: 40, seed });
      while (search.state.generation < 60) search.tell(search.ask().map(trialOf));
      expect(search.front.map(({ genome }) => genome.slice(1))).toEqual(Array(20).fill([13, 7, 15, 1]));
    }
  });

  it("reaches 99% of the exact front's hypervolume in a tenth of Huang's space", () => {
    const { objectives, constraints } = study as any;
    const goals = [...objectives, ...constraints];
    const record: any = {
      ...study,
      columns: goals.map(({ name }) => name),
      objectives: objectives.map(({ name }) => name),
      constraints: constraints.map(({ name, min, max }) => ({ column: name, min, max })),
    };
    const space = new DesignSpace(record);
    const evaluateDesign = evaluatorOf(
      record,
      goals.map(({ value }) => value),
    );
    const all = Array.from({ length: space.size }, (_, i) => evaluateDesign(space.genomeAt(i))).map(
      candidateMaker(record),
    );
    const table = new Map(all.map((design) => [design.genome.join(), design]));
    const feasible = all.filter((design) => design.status === 'feasible').map((design) => design.objectives);
    const exact = bruteForceFront(feasible, [0, 1]);

    for (const populationSize of [20, record.algorithm.populationSize, 100]) {
      for (const seed of [1, 2, 3, 4, 5]) {
        const search = new Search<any>(space, { populationSize, seed, logarithmic: true });
        while (search.trials.length + populationSize <= budgetFor(space.size))
          search.tell(search.ask().map((genome) => table.get(genome.join())));
        const found = search.front.map((design) => design.objectives);
        expect(shareOfExact(found, exact), `population ${populationSize}, seed ${seed}`).toBeGreaterThanOrEqual(0.99);
      }
    }
  }, 60_000);
});

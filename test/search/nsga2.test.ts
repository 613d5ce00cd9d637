import { choice, hypervolume, integer, nsga2, paretoRanks, real } from 'eddyfront';
import fc from 'fast-check';
import seedrandom from 'seedrandom';
import { describe, expect, it } from 'vitest';
import { mutate, sample } from '../../src/search/operators.js';
import { Space } from '../../src/search/space.js';
import { bruteForceFront, reference } from '../support.js';

const grid = { x: integer(0, 2), y: integer(0, 2) };
const bowls = ({ x, y }) => ({ objectives: [x * x + y * y, (x - 2) ** 2 + y] });

describe('hypervolume and ranks', () => {
  it.each<any>(reference('hypervolume'))('match pymoo for $name', (row) => {
    expect(hypervolume(row.points, row.referencePoint)).toBeCloseTo(row.hypervolume, 12);
    expect(paretoRanks(row.points)).toEqual(row.ranks);
  });

  it('counts the unit cells that whole-number points dominate', () => {
    const sets = fc
      .integer({ min: 1, max: 5 })
      .chain((size) => fc.array(fc.array(fc.nat(4), { minLength: size, maxLength: size }), { minLength: 1 }));
    const check = (points) => {
      const size = points[0].length;
      const cells = Array.from({ length: 4 ** size }, (_, i) => points[0].map((_, m) => Math.floor(i / 4 ** m) % 4));
      const covered = cells.filter((cell) => points.some((point) => point.every((value, m) => value <= cell[m])));
      expect(hypervolume(points, Array(size).fill(4))).toBe(covered.length);
    };
    fc.assert(fc.property(sets, check), { seed: 1 });
  });

  it('refuses NaN', () => expect(() => hypervolume([[NaN, 0]], [1, 1])).toThrow(/finite/));
});

describe('variables', () => {
  const values = (variable) => {
    const [axis] = new Space({ variable }).axes;
    return Array.from({ length: axis.levels }, (_, gene) => axis.value(gene));
  };

  it('gives the decimals that a step means, and both ends of a logarithmic range', () => {
    expect(values(real(2, 2.5, { step: 0.1 }))).toEqual([2, 2.1, 2.2, 2.3, 2.4, 2.5]);
    expect(values(real(-0.3, 0.15, { step: 0.1 }))).toEqual([-0.3, -0.2, -0.1, 0, 0.1]);
    expect(values(real(1e3, 1e6, { log: true, levels: 4 }))).toEqual([1e3, 1e4, 1e5, 1e6]);
  });

  it('draws each whole number equally often, and mutation moves each', () => {
    const { axes } = new Space({ x: integer(0, 2) });
    const random = seedrandom('1');
    const counts = [0, 0, 0];
    for (let i = 0; i < 9000; i++) counts[sample(axes, random)[0]]++;
    for (const count of counts) expect(Math.abs(count - 3000)).toBeLessThan(150);
    for (const gene of [0, 1, 2]) {
      const moved = Array.from({ length: 200 }, () => mutate(axes, [gene], random)[0]).filter(
        (value) => value !== gene,
      );
      expect(moved.length).toBeGreaterThan(70);
    }
  });

  it.each([
    [integer(3, 1), /smaller first/],
    [integer(0, 1.5), /whole numbers/],
    [real(0, 1, { log: true }), /above 0/],
    [real(0, 1, { step: 0.1, levels: 3 }), /Give one/],
    [real(0, 1, { steps: 0.1 } as any), /option steps/],
    [choice([]), /at least one/],
    [5, /not a variable/],
  ])('refuses %o by name', (x: any, message) => {
    expect(() => new Space({ x })).toThrow(message);
    expect(() => new Space({ x })).toThrow(/variables\['x'\]/);
  });
});

describe('nsga2', () => {
  it('returns the front of all that it evaluated, and evaluates nothing twice', async () => {
    const seen: any[] = [];
    const { front, evaluations, population } = await nsga2({
      variables: { x: real(0, 5, { step: 0.25 }), y: integer(0, 9), kind: choice(['a', 'b', 'c']) },
      evaluate: ({ x, y, kind }) => {
        const objectives = [x * x + y, (x - 5) ** 2 + (kind === 'b' ? 0 : 3), Math.sin(x) - y];
        seen.push({ key: `${x} ${y} ${kind}`, feasible: y <= 7, ...objectives });
        return { objectives, constraints: [y - 7] };
      },
      populationSize: 20,
      generations: 15,
    });
    expect([evaluations, new Set(seen.map((row) => row.key)).size, population.length]).toEqual([300, 300, 20]);
    const wanted = bruteForceFront(
      seen.filter((row) => row.feasible),
      [0, 1, 2],
    );
    expect(front.map(({ variables }) => Object.values(variables).join(' ')).sort()).toEqual(
      wanted.map((row) => row.key).sort(),
    );
  });

  it('exhausts a 3 × 3 space in nine evaluations', async () => {
    expect((await nsga2({ variables: grid, evaluate: bowls, populationSize: 20 })).evaluations).toBe(9);
  });

  it('exhausts any space that is no larger than its budget', async () => {
    const variables = { x: integer(1, 30), y: integer(1, 30) };
    expect((await nsga2({ variables, evaluate: bowls, populationSize: 30, generations: 30 })).evaluations).toBe(900);
  });

  it.each([5, 7, 10])('runs with a population of %i', async (populationSize) => {
    const result = await nsga2({
      variables: { x: real(0, 2), y: real(0, 2) },
      evaluate: bowls,
      populationSize,
      generations: 4,
    });
    expect([result.population.length, result.evaluations]).toEqual([populationSize, 4 * populationSize]);
  });

  it('gives no NaN for a fixed variable and a constant objective', async () => {
    const { front } = await nsga2({
      variables: { fixed: integer(1, 1), x: integer(0, 40) },
      evaluate: ({ fixed, x }) => ({ objectives: [fixed, x, -x] }),
      populationSize: 8,
    });
    expect(front.map((design) => design.objectives)).toEqual(Array.from({ length: 41 }, (_, x) => [1, x, -x]));
  });

  it('keeps designs that throw or give NaN off the front, with their reasons', async () => {
    const { front, failures } = await nsga2({
      variables: grid,
      evaluate: async ({ x, y }) => {
        if (x === 0) throw new Error('no zero');
        return { objectives: [x, y === 0 ? NaN : y] };
      },
    });
    expect(front.map((design) => design.variables)).toEqual([{ x: 1, y: 1 }]);
    expect(failures.map((failure) => failure.reason.slice(0, 7)).sort()).toEqual([
      ...Array(2).fill('evaluat'),
      ...Array(3).fill('no zero'),
    ]);
  });

  it('stops with the first error if every design fails', async () => {
    const evaluate = () => {
      throw new Error('broken');
    };
    await expect(nsga2({ variables: { x: real(0, 1) }, evaluate })).rejects.toThrow(/Every design failed.*broken/);
  });

  it('repeats itself from a seed, even with equal violations everywhere', async () => {
    const evaluate = (values) => ({ ...bowls(values), constraints: [1] });
    const run = (seed) => nsga2({ variables: { x: real(0, 2), y: real(0, 2) }, evaluate, generations: 5, seed });
    expect(await run(3)).toEqual(await run(3));
    expect(await run(3)).not.toEqual(await run(4));
  });
});

import { evaluate } from 'eddyfront';
import { beforeAll, describe, expect, it, vi } from 'vitest';
import { changed, optimise, readCsv, readJson, readText, reference, startOptimise, studyFolder } from '../support.js';

const blocks = reference('steel').find(({ name }) => name === '12s10p blocks, rated, 1 x 1').design;
/** No test here is about accuracy, so the mesh is the coarsest. */
const design = { ...blocks, model: { mesh: 0.5 } };
/** Its fields take far longer than the second after which progress is shown. */
const slowDesign = {
  ...blocks,
  operatingPoints: [20, 40, 60, 80, 100, 120].map((currentPeakA) => ({ speedRpm: 5000, currentPeakA })),
  model: { mesh: 2 },
};
const [YOKE, WIDTH, THICKNESS, ROWS] = [
  'iron.statorYokeMm',
  'magnet.widthMm',
  'magnet.thicknessMm',
  'magnet.axialSegments',
];
const PROGRESS = /^Solving the field in the steel: [\d,]+ rotor positions so far$/m;

describe('a study with steel', () => {
  const folder = studyFolder({
    design,
    // The field of 4.5 mm is interpolated between those of 4, 5 and 6 mm.
    variables: `{
      '${YOKE}': choice([3, 8]),
      '${WIDTH}': choice([18, 23]),
      '${THICKNESS}': choice([4.5, 5]),
      '${ROWS}': integer(1, 3),
    }`,
    algorithm: '{ populationSize: 6, generations: 3, seed: 1 }',
  });
  const csvs = (out) => readText(folder, out, 'pareto.csv') + readText(folder, out, 'evaluations.csv');
  async function go(...args) {
    const { code, stderr } = await optimise([...args, '--quiet'], folder);
    expect(code, stderr).toBe(0);
    expect(stderr).not.toMatch(PROGRESS);
  }
  let rows;
  beforeAll(async () => {
    await go('sweep', 'study.ts', '--all', '--workers', '1', '--out', 'whole');
    rows = readCsv(folder, 'whole/evaluations.csv');
  });

  it('merges two shards to the bytes of one sweep', async () => {
    for (const i of [1, 2])
      await go('sweep', 'study.ts', '--all', '--workers', '1', '--shard', `${i}/2`, '--out', `s${i}`);
    await go('merge', 's2', 's1', '--out', 'joined');
    expect(csvs('joined')).toBe(csvs('whole'));
  });

  it('writes the same bytes on one worker and on two, and when resumed', async () => {
    await go('study.ts', '--workers', '2', '--out', 'unbroken');
    await go('study.ts', '--workers', '1', '--generations', '1', '--out', 'resumed');
    await go('study.ts', '--workers', '1', '--generations', '3', '--resume', '--out', 'resumed');
    expect(readCsv(folder, 'unbroken/evaluations.csv')).toHaveLength(18);
    expect(csvs('resumed')).toBe(csvs('unbroken'));
  });

  it('loses torque to a yoke that saturates, with figures that a lone evaluation repeats exactly', () => {
    const [thin, thick] = ['3', '8'].map((yoke) =>
      rows.find((row) => [row[YOKE], row[WIDTH], row[THICKNESS], row[ROWS]].join() === `${yoke},18,4.5,2`),
    );
    expect(+thin.torqueNm).toBeLessThan(0.95 * thick.torqueNm);
    expect(+thin.totalLossW).toBe(evaluate(changed(design, { [YOKE]: 3, [THICKNESS]: 4.5, [ROWS]: 2 })).totalLossW);
  });

  it('finds blocks that overlap infeasible, and says why', () => {
    // Ten blocks of 23 mm need 230 mm, and the circle under them is about 200 mm long.
    expect(rows).toHaveLength(24);
    for (const row of rows) {
      expect(row.status).toBe(row[WIDTH] === '23' ? 'infeasible' : 'feasible');
      expect(row.reason).toMatch(row[WIDTH] === '23' ? /magnet\.widthMm is 23.*overlap/ : /^$/);
    }
  });
});

describe('a long set-up', () => {
  const folder = studyFolder({ design: slowDesign, variables: `{ '${ROWS}': integer(1, 3) }` });

  async function interruptOnceShown(args) {
    const { child, output, done } = startOptimise(args, folder);
    await vi.waitUntil(() => PROGRESS.test(output.stderr), { timeout: 60_000 }).finally(() => child.kill('SIGINT'));
    return done;
  }

  it.each(['search', 'sweep'])('shows in a %s, which Ctrl-C ends before the fields are solved', async (command) => {
    const run = await interruptOnceShown([command, 'study.ts', '--workers', '1', '--out', command]);
    expect(run).toMatchObject({ code: 130, stdout: '' });
    expect(readJson(folder, command, 'checkpoint.json').baseline).toBeUndefined();
  });

  it('shows in `evaluate`, which Ctrl-C ends too', async () => {
    expect(await interruptOnceShown(['evaluate', 'study.ts'])).toMatchObject({ signal: 'SIGINT', stdout: '' });
  });

  it('is not taken for a hang when a goal asks for it', async () => {
    const patient = studyFolder({
      before: `import { evaluate } from 'eddyfront';
        function solveFieldsForThreeSeconds() {
          const design = ${JSON.stringify(design)};
          for (const end = Date.now() + 3000; Date.now() < end; design.machine.iron.statorYokeMm += 0.01)
            evaluate(design);
        }`,
      variables: `{ '${ROWS}': integer(1, 2) }`,
      objectives: `[objective('own', (result) => {
        if (result.machine.magnet.axialSegments === 2) solveFieldsForThreeSeconds();
        return result.totalLossW;
      })]`,
    });
    const { code, stderr } = await optimise(['study.ts', '--workers', '1', '--goal-timeout', '2'], patient);
    expect([code, /hung/.test(stderr)], stderr).toEqual([0, false]);
  });
});

import { evaluate } from 'eddyfront';
import { huangAnomaly, segmentationCost } from 'eddyfront/objectives';
import { describe, expect, it } from 'vitest';
import { bruteForceFront, expectClose, nair, optimise, readCsv, readJson, readText, studyFolder } from '../support.js';

describe('optimise STUDY', () => {
  it('writes the front of all evaluated designs, with numbers that `evaluate` repeats exactly', async () => {
    const folder = studyFolder({ constraints: '[minimumTorque(21)]' });
    const { code, stdout, stderr } = await optimise(['study.ts'], folder);
    expect(code).toBe(0);
    expect(stdout).toMatch(/design \d+ +best buy/);
    expect(stderr).toMatch(/^120 of 120 designs/m);
    const all = readCsv(folder, 'results/trial/evaluations.csv');
    const front = readCsv(folder, 'results/trial/pareto.csv');
    const paths = ['magnet.circumferentialSegments', 'magnet.axialSegments', 'magnet.thicknessMm'];
    const key = (row) => paths.map((path) => row[path]).join();
    expect(Object.keys(front[0]).slice(0, 8)).toEqual([
      ...paths,
      'totalLossW',
      'peakSegmentLossW',
      'segmentationCost',
      'huangRatio',
      'torqueNm',
    ]);
    expect(new Set(all.map(key)).size).toBe(120);
    for (const row of all) expect(row.status).toBe(row.torqueNm >= 21 ? 'feasible' : 'infeasible');
    const feasible = all.filter((row) => row.status === 'feasible');
    expect(front.map(key).sort()).toEqual(
      bruteForceFront(feasible, ['totalLossW', 'segmentationCost']).map(key).sort(),
    );
    expect(readJson(folder, 'results/trial/run.json')).toMatchObject({
      seed: 1,
      counts: { evaluations: 120, front: front.length },
    });

    const alone = await optimise(
      ['evaluate', 'study.ts', '--json', ...paths.flatMap((path) => ['--set', `${path}=${front[1][path]}`])],
      folder,
    );
    expect(JSON.parse(alone.stdout).totalLossW).toBe(Number(front[1].totalLossW));
  });

  it('writes the same bytes on any number of workers, and others from another seed', async () => {
    const folder = studyFolder();
    const run = async (out, ...flags) => {
      await optimise(['study.ts', '--out', out, ...flags], folder);
      return readText(folder, out, 'pareto.csv') + readText(folder, out, 'evaluations.csv');
    };
    const single = await run('a', '--workers', '1');
    expect(await run('b', '--workers', '3')).toBe(single);
    expect(await run('c', '--seed', '2')).not.toBe(single);
  });

  it("gives a user's own goals the whole result, and their own columns", async () => {
    const folder = studyFolder({
      variables: "{ 'magnet.axialSegments': integer(1, 3) }",
      objectives: "[objective('radialW', (result) => result.operatingPoints[0].radialSourceLossW)]",
      constraints: "[constraint('warnings', (result) => result.warnings.length, { max: 0 })]",
    });
    await optimise(['study.ts'], folder);
    const [best] = readCsv(folder, 'results/trial/pareto.csv');
    expect(Object.keys(best).slice(5, 8)).toEqual(['torqueNm', 'radialW', 'warnings']);
    expect(Number(best.radialW)).toBe(
      evaluate(nair({ 'magnet.axialSegments': 3 })).operatingPoints[0].radialSourceLossW,
    );
  });
});

describe('the shipped goals', () => {
  it('prices pieces, cuts and mass with the kerf', () => {
    const result = evaluate(nair({ 'magnet.circumferentialSegments': 2, 'magnet.axialSegments': 3 }));
    const only = (prices) =>
      segmentationCost({ perPiece: 0, perCutCm2: 0, perKg: 0, kerfMm: 0, ...prices }).value(result);
    const width = 31 * (Math.PI / 4) * 0.972222;
    expectClose(only({ perPiece: 1 }), 48, 1e-12);
    expectClose(only({ perCutCm2: 1 }), (8 * 3 * (118 + 2 * width)) / 100, 1e-12);
    expectClose(only({ perKg: 1, kerfMm: 1 }), 8 * 3 * (width + 1) * 120 * 7.5e-6, 1e-12);
  });

  it("reads Huang's ratio at a named frequency, and on the smaller side", () => {
    const result = evaluate(nair({ 'magnet.axialSegments': 10 }));
    const depthMm = 1000 * Math.sqrt(1.8e-6 / (Math.PI * 2e4 * 4e-7 * Math.PI * 1.05));
    expectClose(huangAnomaly({ frequencyHz: 2e4 }).value(result), result.pieceWidthMm / (2 * depthMm), 1e-12);
    expectClose(huangAnomaly({ frequencyHz: 2e4, side: 'smaller' }).value(result), 11.8 / (2 * depthMm), 1e-12);
  });
});

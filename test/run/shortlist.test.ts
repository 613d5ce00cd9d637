import seedrandom from 'seedrandom';
import { beforeAll, describe, expect, it } from 'vitest';
import { boundWarnings } from '../../src/run/shortlist/bounds.js';
import { reasonOf, shortlistOf } from '../../src/run/shortlist/choose.js';
import { integer, real } from '../../src/search/variables.js';
import { bruteForceFront, expectClose, nair, optimise, readCsv, readJson, readText, studyFolder } from '../support.js';

const columns = ['totalLossW', 'peakSegmentLossW', 'segmentationCost'];
const [LOSS, PEAK, COST] = columns;
const frontOf = (rows): any[] => rows.map((values) => ({ genome: [], status: 'feasible', values }));
const reasons = (objectives, rows) =>
  shortlistOf({ columns, objectives } as any, frontOf(rows)).map((entry) => [entry.number, reasonOf(entry)]);

describe('the choice of a shortlist', () => {
  it('takes the best buy that a mean price of the watt picks, and explains every beaten entry', () => {
    for (let seed = 0; seed < 50; seed++) {
      const random = seedrandom.alea(String(seed));
      const all = Array.from({ length: 60 }, () => [1 / (random() + 0.02), random(), 1 + 9 * random()]);
      const rows = bruteForceFront(all, [0, 1, 2]);
      const entries = shortlistOf({ columns, objectives: columns } as any, frontOf(rows));
      const least = (measure) => all.reduce((a, b) => (measure(b) < measure(a) ? b : a));
      const chosen = (reason) => entries.find((entry) => entry.reasons.includes(reason)).design.values;
      const [best, cheapest] = [least((row) => row[0]), least((row) => row[2])];
      expect([chosen('least loss'), chosen('cheapest that passes')]).toEqual([best, cheapest]);
      expect(chosen('coolest piece')).toEqual(least((row) => row[1]));
      const rate = (cheapest[0] - best[0]) / (best[2] - cheapest[2]) || 0;
      const worth = (row) => row[0] + rate * row[2];
      expectClose(worth(chosen('best buy')), worth(least(worth)), 1e-12);
      expect(entries.length).toBeLessThanOrEqual(5);
      const efficient = bruteForceFront(all, [0, 2]);
      for (const entry of entries)
        expect(reasonOf(entry).includes('beats it')).toBe(!efficient.includes(entry.design.values));
    }
  });

  it('gives one design all of its reasons', () => {
    expect(reasons([LOSS, COST], [[1, 1, 1]])).toEqual([[1, 'best buy; least loss; cheapest that passes']]);
    expect(
      reasons(
        [LOSS],
        [
          [1, 1, 5],
          [1, 1, 4],
        ],
      ),
    ).toEqual([[2, 'least loss']]);
    expect(reasons([LOSS], [])).toEqual([]);
  });

  it('claims no cheapest design and no best buy unless cost is an objective', () => {
    expect(
      reasons(
        [LOSS, PEAK],
        [
          [1, 9, 1],
          [2, 2, 2],
          [9, 1, 0.5],
        ],
      ),
    ).toEqual([
      [3, 'coolest piece'],
      [1, 'least loss'],
      [2, expect.stringMatching(/^best balance.*design 1 beats it/)],
    ]);
  });

  it('warns of a bound, but not of one piece or of a whole pole pitch', () => {
    const variables = {
      'magnet.axialSegments': integer(1, 4),
      'magnet.arcFraction': real(0.7, 1, { step: 0.1 }),
      'magnet.thicknessMm': real(2, 4),
    };
    const at = (...genome) => boundWarnings({ ...nair(), variables }, [{ number: 7, design: { genome } } as any]);
    expect(at(0, 3, 0.5)).toEqual([]);
    expect(
      at(3, 0, 0.001).map((text) => /^Design 7: (\S+) is at its (\w+) bound of ([\d.]+)\./.exec(text).slice(1)),
    ).toEqual([
      ['magnet.axialSegments', 'upper', '4'],
      ['magnet.arcFraction', 'lower', '0.7'],
      ['magnet.thicknessMm', 'lower', '2'],
    ]);
  });
});

it('warns of magnets that demagnetise, in the run and in the order, though no goal asks', async () => {
  const design = nair({ 'magnet.material': 'N42UH', 'magnet.temperatureC': 230 });
  const folder = studyFolder({ design, variables: "{ 'magnet.axialSegments': integer(1, 3) }" });
  const run = await optimise(['sweep', 'study.ts', '--workers', '1', '--out', 'out'], folder);
  expect(run.stderr).toMatch(/Warning: Designs? \d.*demagnetise/);
  for (const row of readCsv(folder, 'out/shortlist.csv')) expect(+row.demagnetisationMarginT).toBeLessThan(0);
  expect((await optimise(['order', 'out', '--design', '1'], folder)).stderr).toContain('demagnetise');
});

describe.each(['', 'frequencyHz: 8000, '])('the end of a run under huangAnomaly({ %s})', (options) => {
  const variables = "{ 'magnet.circumferentialSegments': integer(1, 4), 'magnet.axialSegments': integer(1, 8) }";
  const harmonics = [{ order: 67, sequence: 'positive', peakA: 8 }];
  // In so short a stack, a few cuts along it gain more than as many across the pole.
  const design = { ...nair({ stackLengthMm: 15 }), operatingPoints: [{ speedRpm: 4500, currentPeakA: 55, harmonics }] };
  const study = (side) =>
    studyFolder({ design, variables, constraints: `[huangAnomaly({ ${options}limit: 1, side: '${side}' })]` });
  const [folder, relaxed] = [study('width'), study('smaller')];
  const go = (cwd, ...args) => optimise([...args, ...(args[0] === 'merge' ? [] : ['--workers', '1'])], cwd);
  const widthWarning = (cwd, out) => readJson(cwd, out, 'run.json').warnings.find((text) => text.includes("'smaller'"));
  let sweep;
  beforeAll(async () => {
    [sweep] = await Promise.all([folder, relaxed].map((cwd) => go(cwd, 'sweep', 'study.ts', '--out', 'whole')));
  });

  it('lists rows of pareto.csv, with their changes and steps', () => {
    const [rows, front] = ['shortlist.csv', 'pareto.csv'].map((name) => readCsv(folder, 'whole', name));
    const { baseline } = readJson(folder, 'whole/run.json');
    expect(baseline.status).toBe('infeasible');
    rows.forEach((row, i) => {
      expect(row).toMatchObject({ ...front[row.design - 1], currentPeakA: '55' });
      expect(sweep.stdout).toMatch(new RegExp(`design ${row.design} +${row.reason}`));
      expectClose(+row.lossChangePercent, 100 * (row[LOSS] / baseline.values[0] - 1), 1e-9);
      const next = rows[i + 1];
      if (next) expectClose(+row.nextSavedWPerCost, (row[LOSS] - next[LOSS]) / (next[COST] - row[COST]), 1e-9);
    });
  });

  it("counts the designs that side: 'smaller' adds to the front, and is silent with it", () => {
    const added = readCsv(relaxed, 'whole/pareto.csv').filter(
      (row) => (row.huangRatio * row.pieceWidthMm) / Math.min(row.pieceWidthMm, row.pieceLengthMm) > 1,
    );
    expect(added.length).toBeGreaterThan(1);
    expect(sweep.stderr).toContain(`removes ${added.length} designs`);
    expect(widthWarning(relaxed, 'whole')).toBeUndefined();
  });

  it.skipIf(options)('ends merged shards and an exhaustive search as it ends the sweep', async () => {
    await Promise.all([
      ...[1, 2].map((i) => go(folder, 'sweep', 'study.ts', '--shard', `${i}/2`, '--out', `shard-${i}`)),
      go(folder, 'study.ts', '--out', 'search'),
    ]);
    await go(folder, 'merge', 'shard-1', 'shard-2', '--out', 'merged');
    for (const out of ['merged', 'search']) {
      expect(readText(folder, out, 'shortlist.csv')).toBe(readText(folder, 'whole/shortlist.csv'));
      expect(widthWarning(folder, out)).toBe(widthWarning(folder, 'whole'));
    }
  });
});

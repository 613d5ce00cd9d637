import { cpSync, existsSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { optimise, readCsv, readJson, readText, studyFolder, studyText } from '../support.js';

const GRID = "{ 'magnet.circumferentialSegments': integer(1, 3), 'magnet.axialSegments': integer(1, 3) }";
const AXIAL = 'magnet.axialSegments';
const run = (folder, ...flags) => optimise(['study.ts', '--out', 'out', ...flags], folder);
const goalAt = (count, fault) =>
  `(result) => { if (result.machine.magnet.axialSegments === ${count}) { ${fault} } return result.magnetLossW; }`;

describe("a user's goal that fails for some designs", () => {
  const faults = { "throw new Error('no price');": /own threw: no price/, 'return NaN;': /own gave NaN/ };
  const places = [
    (goal) => ({ objectives: `[objective('own', ${goal}), segmentationCost()]` }),
    (goal) => ({ objectives: `[segmentationCost(), objective('own', ${goal})]` }),
    (goal) => ({ constraints: `[constraint('own', ${goal}, { min: 0 })]` }),
  ];
  it.each(Object.entries(faults).flatMap((fault) => places.map((place) => [...fault, place] as const)))(
    'by `%s` keeps them off the front, with the reason',
    async (fault, reason, place) => {
      const folder = studyFolder({ variables: GRID, ...place(goalAt(3, fault)) });
      const { code, stderr } = await run(folder);
      expect(code).toBe(0);
      expect(stderr).toMatch(/3 of the designs failed/);
      for (const row of readCsv(folder, 'out/evaluations.csv')) {
        expect(row.status).toBe(row[AXIAL] === '3' ? 'failed' : 'feasible');
        expect(row.reason).toMatch(row[AXIAL] === '3' ? reason : /^$/);
      }
      expect(readCsv(folder, 'out/pareto.csv').map((row) => row[AXIAL])).not.toContain('3');
    },
  );
});

describe.each(['search', 'sweep'])('%s', (command) => {
  const go = (folder, ...flags) => optimise([command, 'study.ts', '--out', 'out', ...flags], folder);
  const everyDesign = command === 'sweep' ? ['--all'] : [];

  it.each([
    ["throw new Error('no price');", /every design failed.*no price/],
    ['process.exit(7);', /every design failed.*worker died/],
  ])('stops early if every design fails by `%s`', async (fault, message) => {
    const folder = studyFolder({
      objectives: `[objective('own', () => { ${fault} })]`,
      algorithm: '{ populationSize: 20, generations: 10000 }',
    });
    const { code, stderr } = await go(folder);
    expect([code, stderr.includes('    at ')]).toEqual([2, false]);
    expect(stderr).toMatch(message);
    writeFileSync(join(folder, 'study.ts'), studyText({ variables: GRID }));
    expect((await go(folder, '--resume')).code).toBe(0);
  });

  it.each([
    ['process.exit(7);', /worker died/],
    ['for (;;);', /hung: no answer in 0.5 s/],
  ])('loses one design to `%s`, and goes on', async (fault, reason) => {
    const folder = studyFolder({
      variables: `{ '${AXIAL}': integer(1, 9) }`,
      objectives: `[objective('own', ${goalAt(4, fault)})]`,
    });
    expect((await go(folder, '--goal-timeout', '0.5', ...everyDesign)).code).toBe(0);
    const rows = readCsv(folder, 'out/evaluations.csv');
    expect(rows).toHaveLength(9);
    expect(rows.filter((row) => row.status !== 'feasible')).toMatchObject([
      { [AXIAL]: '4', status: 'failed', reason: expect.stringMatching(reason) },
    ]);
  });

  it('exits 3 on an impossible constraint, and shows the nearest designs', async () => {
    const folder = studyFolder({ variables: GRID, constraints: '[minimumTorque(500)]' });
    const { code, stderr } = await go(folder);
    expect(code).toBe(3);
    expect(stderr).toMatch(/nearest 1: torqueNm is 2\d.*below 500/);
    expect(readText(folder, 'out/pareto.csv').trim().split('\n')).toHaveLength(1);
  });

  it("refuses a folder of another study's results, or of someone's own pareto.csv", async () => {
    const folder = studyFolder({ variables: GRID }, { 'other.ts': studyText({ name: "'other'", variables: GRID }) });
    await optimise(['other.ts', '--out', 'out'], folder);
    expect(await go(folder)).toMatchObject({ code: 2, stderr: expect.stringMatching(/results of the study "other"/) });
    writeFileSync(join(folder, 'pareto.csv'), 'mine');
    expect((await optimise([command, 'study.ts', '--out', '.'], folder)).code).toBe(2);
    expect(readText(folder, 'pareto.csv')).toBe('mine');
  });
});

describe('a search', () => {
  it('exhausts a 3 × 3 space in nine evaluations, and says so', async () => {
    const folder = studyFolder({ variables: GRID });
    expect((await run(folder)).stdout).toMatch(/9 designs.*\nThe space is exhausted/);
  });

  it('writes no NaN for a fixed variable and a constant objective', async () => {
    const folder = studyFolder({
      variables: `{ 'magnet.circumferentialSegments': integer(1, 1), '${AXIAL}': integer(1, 30) }`,
      objectives: "[objective('same', () => 1), totalLoss()]",
    });
    const { stdout } = await run(folder, '--population', '5', '--generations', '3');
    expect(stdout + readText(folder, 'out/pareto.csv')).not.toMatch(/NaN/);
    for (const volume of readJson(folder, 'out/run.json').hypervolumeByGeneration) expect(volume).toBeGreaterThan(0);
  });

  it('gives the same bytes with equal violations everywhere', async () => {
    const [a, b] = [1, 2].map(() => studyFolder({ constraints: "[constraint('never', () => 1, { max: 0 })]" }));
    await Promise.all([run(a, '--workers', '1'), run(b, '--workers', '2')]);
    expect(readText(a, 'out/evaluations.csv')).toBe(readText(b, 'out/evaluations.csv'));
  });

  it('sets its own earlier results aside, and leaves other files alone', async () => {
    const folder = studyFolder();
    await run(folder);
    const first = readText(folder, 'out/evaluations.csv');
    writeFileSync(join(folder, 'out/notes.txt'), 'mine');
    expect((await run(folder, '--seed', '2')).stderr).toMatch(/moved to out.earlier.1/);
    expect(readText(folder, 'out/earlier/1/evaluations.csv')).toBe(first);
    expect(readText(folder, 'out/notes.txt')).toBe('mine');
    expect(readdirSync(join(folder, 'out')).filter((name) => name.startsWith('.'))).toEqual([]);
  });

  it('keeps names as text in the CSV, and out of the path', async () => {
    const sleeve = (name) => `{ name: '${name}', thicknessMm: 0.2, conductivitySPerM: 1 }`;
    const folder = studyFolder({
      name: "'../=1+1'",
      variables: `{ sleeve: choice([${sleeve('=1+1')}, ${sleeve('</script>')}]) }`,
      objectives: "[objective('@own', (result) => result.totalLossW)]",
    });
    await optimise(['study.ts'], folder);
    expect(existsSync(join(folder, 'results/1-1'))).toBe(true);
    const rows = readCsv(folder, 'results/1-1/pareto.csv');
    expect(rows.map((row) => row.sleeve)).toEqual(["'=1+1", '</script>']);
    expect(rows[0]).toHaveProperty(["'@own"]);
  });

  it("records a hypervolume that never falls and ends at the front's, and says if it was still rising", async () => {
    const folder = studyFolder();
    expect((await run(folder, '--generations', '2')).stdout).toMatch(/still rising.*--resume --generations 4/);
    expect((await run(folder, '--resume', '--generations', '20')).stdout).toMatch(/levelled off/);
    const volumes = readJson(folder, 'out/run.json').hypervolumeByGeneration;
    expect(volumes).toHaveLength(20);
    expect(volumes).toEqual(volumes.toSorted((a, b) => a - b));
    const [xs, ys] = ['totalLossW', 'segmentationCost'].map((column) => {
      const logs = readCsv(folder, 'out/pareto.csv').map((row) => Math.log(row[column]));
      return logs.map((value) => (value - Math.min(...logs)) / (Math.max(...logs) - Math.min(...logs)));
    });
    expect(volumes.at(-1)).toBeCloseTo(
      xs.reduce((area, x, i) => area + ((xs[i + 1] ?? 1.1) - x) * (1.1 - ys[i]), 0),
      10,
    );
  });

  it('stops on a stall, and at a time limit from which it resumes', async () => {
    const folder = studyFolder({ algorithm: '{ populationSize: 10, generations: 40, stallGenerations: 4 }' });
    expect((await run(folder)).stdout).toMatch(/Stopped on a stall/);
    const { generations, hypervolumeByGeneration: volumes } = readJson(folder, 'out/run.json');
    expect(generations).toBeLessThan(40);
    expect(volumes.at(-5) / volumes.at(-1)).toBeGreaterThan(0.9999);

    const patient = studyText({ algorithm: '{ populationSize: 10, generations: 40, stallGenerations: 30 }' });
    writeFileSync(join(folder, 'patient.ts'), patient);
    cpSync(join(folder, 'out'), join(folder, 'longer'), { recursive: true });
    await optimise(['patient.ts', '--out', 'longer', '--resume'], folder);
    expect(readJson(folder, 'longer/run.json').generations).toBeGreaterThan(30);

    const timed = await optimise(['study.ts', '--out', 'timed', '--time-limit', '0.001'], folder);
    expect(timed.stdout).toMatch(/Stopped at the time limit/);
    expect(readCsv(folder, 'timed/evaluations.csv')).toHaveLength(10);
    await optimise(['study.ts', '--out', 'timed', '--resume'], folder);
    expect(readText(folder, 'timed/evaluations.csv')).toBe(readText(folder, 'out/evaluations.csv'));
  });

  it("refuses a goal that would overwrite one of the model's columns", async () => {
    const { code, stderr } = await run(
      studyFolder({ objectives: "[objective('torqueNm', (result) => -result.torqueNm)]" }),
    );
    expect(code).toBe(2);
    expect(stderr).toMatch(/torqueNm.*Give it another name/);
  });

  it('obeys SLURM_CPUS_PER_TASK', async () => {
    const folder = studyFolder({ variables: GRID });
    await optimise(['study.ts', '--out', 'out'], folder, { SLURM_CPUS_PER_TASK: '3' });
    expect(readJson(folder, 'out/run.json').timings.workers).toBe(3);
  });
});

import { beforeAll, describe, expect, it } from 'vitest';
import { CLI, expectClose, folderWith, nair, optimise, readCsv, readJson, readText, start } from '../support.js';
import { brushLastAxis, downloaded, executablePath, open, ran, ringedSpot, rowsOf, settled } from './browser.js';

/** Copies the page's command into a shell, as a reader would. */
async function reproduced(page, folder, more = '') {
  await page.click('#command');
  const copied = await page.evaluate(() => String(getSelection()).trim());
  const script = `optimise() { "$NODE" "$CLI" "$@"; }; ${copied} ${more} --json`;
  const { code, stdout, stderr } = await start('sh', ['-c', script], folder, { NODE: process.execPath, CLI }).done;
  expect(code, stderr).toBe(0);
  return JSON.parse(stdout);
}

async function reportOf(run) {
  const folder = folderWith({ 'run.json': JSON.stringify(run) });
  expect((await optimise(['report', folder])).code).toBe(0);
  return open(folder);
}

const titles = (page, selector) => page.locator(`${selector} title`).allTextContents();
/** Half the width of a part's outline in the cross-section. */
const radius = (page, kind) => page.$eval(`#section .${kind}`, (part) => part.getBBox().width / 2);

describe.skipIf(!executablePath)('the report in Chromium', () => {
  let folder, front;
  beforeAll(async () => {
    const operatingPoints = [
      { speedRpm: 4500, currentPeakA: 55, harmonics: [{ order: 67, sequence: 'positive', peakA: 8 }] },
      { speedRpm: 1000, currentPeakA: 20 },
    ];
    folder = await ran({ design: { ...nair(), operatingPoints } }, 'search');
    front = readCsv(folder, 'out/pareto.csv');
  });

  it('starts at the best buy, and draws what its command computes at each operating point', async () => {
    const page = await open(folder, 'out');
    expect(await page.textContent('#comparison h3')).toContain('best buy');
    const { machine, operatingPoints, totalLossW } = await reproduced(page, folder);
    const [number] = (await page.textContent('#comparison h3')).match(/\d+/);
    expectClose(totalLossW, +front[number - 1].totalLossW, 1e-6);
    const { circumferentialSegments: across, axialSegments: along } = machine.magnet;
    await settled(page, 'section');
    expect(await page.locator('#section .piece').count()).toBe(across);
    expect(await page.locator('#section .north > use, #section .south > use').count()).toBe(8);
    expect(await page.locator('#section .flux-lines > use').count()).toBe(2);
    expect(await page.textContent('header')).toContain('The iron is ideal');
    expect(await page.locator('#section .coil').count()).toBe(36);
    expect(await radius(page, 'core')).toBeLessThan(await radius(page, 'stator'));
    for (const [index, point] of operatingPoints.entries()) {
      await page.getByLabel('Operating point').selectOption({ index });
      const drawn = await titles(page, '#section .piece-loss');
      expect(drawn).toHaveLength(across);
      drawn.forEach((text, i) => expectClose(parseFloat(text), point.segmentLossW[i], 1e-3));
      const pieces = await titles(page, '#pole .piece');
      expect(pieces).toHaveLength(across * along);
      const rows = [...point.pieceLossW.slice(along % 2).reverse(), ...point.pieceLossW];
      pieces.forEach((text, i) => expectClose(parseFloat(text), rows[i % along][Math.floor(i / along)], 1e-3));
      expectClose(+(await rowsOf(page, 'breakdown'))[0][1], point.magnetLossW, 1e-3);
    }
    expect(await page.textContent('#detail')).not.toContain('this page');
  });

  it('opens with the rows of shortlist.csv, each of which selects its design', async () => {
    const page = await open(folder, 'out');
    for (const [i, { design, reason }] of readCsv(folder, 'out/shortlist.csv').entries()) {
      const row = page.locator('#shortlist tbody tr').nth(i + 1);
      expect(await row.textContent()).toContain(reason);
      await row.click();
      expect(await page.textContent('#comparison h3')).toContain(`Design ${design} `);
    }
  });

  it("fills the grid of counts as evaluate does, and marks the cells over Huang's limit", async () => {
    const run = readJson(folder, 'out/run.json');
    run.study.constraints = [{ column: 'huangRatio', max: 1 }];
    const page = await reportOf(run);
    await settled(page, 'grid');
    const cells = await titles(page, '#grid .cell');
    expect(cells).toHaveLength(6 * 8);
    const cut = await reproduced(page, folder, '--set magnet.circumferentialSegments=2 --set magnet.axialSegments=5');
    expectClose(parseFloat(cells.find((text) => text.startsWith('2 × 5:')).slice(6)), cut.totalLossW, 1e-3);
    const over = cells.filter((text) => +text.split(' ').at(-1) > 1);
    expect(await page.locator('#grid .over').count()).toBe(over.length);
    expect(await page.getAttribute('#grid .limit', 'd')).not.toBe('');
  });

  it('links the table, the brushes and the download', async () => {
    const page = await open(folder, 'out');
    expect(readText(await downloaded(page))).toBe(readText(folder, 'out/pareto.csv'));
    await page.locator('#designs th').getByText('segmentationCost').click();
    await page.locator('#designs tbody tr').first().click();
    expect(await page.textContent('#comparison h3')).toBe(`Design ${front.length} (cheapest that passes)`);

    await brushLastAxis(page, 0.6, 0.96);
    const kept = readCsv(await downloaded(page));
    expect(kept.length).toBeGreaterThan(0);
    expect(kept.length).toBeLessThan(front.length);
    const costs = kept.map((row) => +row.segmentationCost);
    const within = (row) => +row.segmentationCost >= Math.min(...costs) && +row.segmentationCost <= Math.max(...costs);
    expect(kept).toEqual(front.filter(within));
    expect(await page.textContent('#designs [role=status]')).toContain(`${kept.length} of ${front.length} designs`);
    await page.getByText('Clear ranges').click();
    expect(readCsv(await downloaded(page))).toEqual(front);
  });

  it('says so when the stored loss is not what the page computes', async () => {
    const run = readJson(folder, 'out/run.json');
    for (const design of run.front) design.values[0] *= 1.002;
    expect(await (await reportOf(run)).textContent('#detail .warning')).toContain('but this page');
  });

  it('pages a front of 10,000 designs with six objectives, and brushes all of them', async () => {
    const run = readJson(folder, 'out/run.json');
    run.study.objectives = run.study.columns.slice(0, 6);
    run.front = Array.from({ length: 10_000 }, (_, i) => {
      const design = run.front[i % run.front.length];
      return { ...design, values: design.values.map((value, k) => value * (1 + ((i * (37 + 54 * k)) % 9973) / 9973)) };
    });
    const page = await reportOf(run);
    expect(await rowsOf(page, 'designs')).toHaveLength(10);
    const spot = await ringedSpot(page);
    await page.getByRole('button', { name: 'baseline', exact: true }).click();
    await page.mouse.click(...spot);
    expect(await page.textContent('#comparison h3')).toContain('Design');
    await brushLastAxis(page, 0.3, 0.96);
    const kept = readCsv(await downloaded(page)).length;
    expect(kept).toBeGreaterThan(1000);
    expect(kept).toBeLessThan(10_000);
  });

  it("shows a merge's seeds", async () => {
    await optimise(['study.ts', '--seed', '7', '--generations', '2', '--out', 'other', '--workers', '1'], folder);
    await optimise(['merge', 'out', 'other', '--out', 'both'], folder);
    const page = await open(folder, 'both');
    expect(await page.locator('#convergence .legend span').allTextContents()).toEqual(['Seed 1', 'Seed 7']);
  });

  it('fits its charts to paper without redrawing them', async () => {
    const page = await open(folder, 'out');
    await page.evaluate(() =>
      matchMedia('print').addEventListener(
        'change',
        () => {
          const sizes = [...document.querySelectorAll('canvas')].map(
            (canvas) => canvas.offsetWidth - canvas.closest('.chart').clientWidth,
          );
          document.body.dataset.overhangs = sizes.join();
        },
        { once: true },
      ),
    );
    await page.emulateMedia({ media: 'print' });
    expect(await page.getAttribute('body[data-overhangs]', 'data-overhangs')).toBe('0,0,0');
  });

  it("keeps users' text as text, and reproduces a choice of objects", async () => {
    const markup = `</script><img src=x onerror="alert('$(id)')">`;
    const names = [markup, '=1+1', '{a} {b|c}'];
    const sleeves = names.map((name, i) => ({ name, thicknessMm: 0.3, conductivitySPerM: 1e4 * 10 ** i }));
    const odd = await ran({
      name: JSON.stringify(markup),
      variables: `{ sleeve: choice(${JSON.stringify(sleeves)}) }`,
      objectives: `[totalLoss(), objective(${JSON.stringify(`{c}${markup}`)}, (result) => -result.sleeveLossW)]`,
    });
    const page = await open(odd, 'out');
    expect(await page.textContent('h1')).toBe(markup);
    expect((await rowsOf(page, 'designs')).map((row) => row[1])).toEqual(names);
    expect(readText(await downloaded(page))).toBe(readText(odd, 'out/pareto.csv'));

    await page.getByLabel('Across').selectOption({ label: 'sleeve' });
    await page.getByLabel('Colour').selectOption({ label: `{c}${markup}` });
    await page.locator('#designs tbody tr').first().click();
    const spot = await ringedSpot(page);
    await page.locator('#designs tbody tr').last().click();
    await page.mouse.move(...spot);
    await page.locator('#front .chart').getByText(markup, { exact: true }).waitFor();
    await page.mouse.click(...spot);
    expect((await reproduced(page, odd)).machine.sleeve).toEqual(sleeves[0]);
    expect(await page.locator('img').count()).toBe(0);
  });

  it('shows one design of an outer rotor, with one objective and no segment variable', async () => {
    const design = nair({
      rotor: 'outer',
      statorRadiusMm: 70,
      'magnet.glueLineMm': 8,
      sleeve: { thicknessMm: 0.5, conductivitySPerM: 1e5 },
      hub: { conductivitySPerM: 5e6, relativePermeability: 200 },
    });
    const variables = "{ 'magnet.thicknessMm': real(3, 4, { step: 1 }) }";
    const page = await open(await ran({ design, variables, objectives: '[totalLoss()]' }), 'out');
    expect(await rowsOf(page, 'designs')).toHaveLength(1);
    expect(await radius(page, 'core')).toBeGreaterThan(await radius(page, 'sleeve'));
    expect(await radius(page, 'sleeve')).toBeGreaterThan(await radius(page, 'stator'));
    expect(await page.textContent('#convergence')).toContain('A sweep');
    await settled(page, 'grid');
    expect(await page.textContent('#grid')).toContain('Blank cells');
  });

  it('explains an empty front and an infeasible baseline', async () => {
    const fields = { variables: "{ 'magnet.axialSegments': integer(1, 2) }", constraints: '[minimumTorque(1000)]' };
    const page = await open(await ran(fields, 'sweep', 3), 'out');
    expect(await page.textContent('header')).toContain('The baseline is infeasible');
    expect(await page.textContent('#front')).toMatch(/No design is feasible.*axialSegments=\d: torqueNm/);
    expect(await page.textContent('#detail h2')).toContain('Baseline');
  });
});

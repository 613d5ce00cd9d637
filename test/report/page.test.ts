import { beforeAll, describe, expect, it } from 'vitest';
import { bruteForceFront, CLI, expectClose, nair, optimise, readCsv, readJson, readText, start } from '../support.js';
import {
  crowded,
  downloaded,
  drag,
  executablePath,
  numberIn,
  open,
  overhangAt,
  ran,
  reportOf,
  rowsOf,
  selected,
  settled,
  spotOf,
  typeLimit,
} from './browser.js';

/** Copies the page's command into a shell, as a reader would. */
async function reproduced(page, folder, more = '') {
  await settled(page);
  await page.click('#command');
  const copied = await page.evaluate(() => String(getSelection()).trim());
  const script = `optimise() { "$NODE" "$CLI" "$@"; }; ${copied} ${more} --json`;
  const { code, stdout, stderr } = await start('sh', ['-c', script], folder, { NODE: process.execPath, CLI }).done;
  expect(code, stderr).toBe(0);
  return JSON.parse(stdout);
}

const titles = (page, selector) => page.locator(`${selector} title`).allTextContents();
const ticks = (page) => page.locator('#front .tick').allTextContents();
const compared = (page) => page.locator('#overview thead b').allTextContents();
const cornersOf = async (page) =>
  (await page.getAttribute('#front .chart .efficient', 'd'))
    .match(/[\d.]+,[\d.]+/g)
    .map((pair) => pair.split(',').map(Number));
const MOST_COST = 'Magnet cost (currency), at most';

describe.skipIf(!executablePath)('the report in Chromium', () => {
  let folder, front, shortlist, bestBuy, efficient;
  beforeAll(async () => {
    const operatingPoints = [
      { speedRpm: 4500, currentPeakA: 55, harmonics: [{ order: 67, sequence: 'positive', peakA: 8 }] },
      { speedRpm: 1000, currentPeakA: 20 },
    ];
    const objectives = '[totalLoss(), peakSegmentLoss(), segmentationCost()]';
    folder = await ran({ design: { ...nair(), operatingPoints }, objectives }, 'search');
    front = readCsv(folder, 'out/pareto.csv');
    shortlist = readCsv(folder, 'out/shortlist.csv');
    bestBuy = +shortlist.find(({ reason }) => reason.includes('best buy')).design;
    efficient = bruteForceFront(front, ['totalLossW', 'segmentationCost']).sort(
      (a, b) => a.segmentationCost - b.segmentationCost,
    );
  });

  it('opens on the shortlist, a line through the efficient designs and the cuts, all in words', async () => {
    const page = await open(folder, 'out');
    const headings = await page.locator('h2').allTextContents();
    expect(headings.slice(0, 4)).toEqual([
      'Shortlist',
      'Loss against cost',
      'Your limits',
      'Cuts across against cuts along',
    ]);
    expect(await selected(page)).toBe(bestBuy);

    const corners = await cornersOf(page);
    expect(efficient.length).toBeLessThan(front.length);
    expect(corners).toHaveLength(efficient.length);
    const share = (values, i) => (values[i] - values[0]) / (values.at(-1) - values[0]);
    const [xs, costs] = [corners.map(([x]) => x), efficient.map((row) => +row.segmentationCost)];
    xs.forEach((_, i) => expect(share(xs, i)).toBeCloseTo(share(costs, i), 2));
    await page.mouse.click(...(await spotOf(page, '#front .chart .baseline')));
    expect(await selected(page)).toBe(0);

    for (const [i, { design, reason }] of shortlist.entries()) {
      const row = page.locator('#shortlist tbody th').nth(i + 1);
      expect(await row.textContent()).toContain(reason);
      await row.click();
      expect(await selected(page)).toBe(+design);
    }
    await settled(page, 'comparison');
    const labels = await page
      .locator('h2, h4, th, option, label, li, .limit, .readout, .legend, .drawing text')
      .allTextContents();
    const names = Object.keys(front[0]);
    expect(labels.filter((text) => names.some((name) => text.includes(name.split('.').at(-1))))).toEqual([]);
  });

  it('draws what its command computes, at each operating point and for other cuts', async () => {
    const run = readJson(folder, 'out/run.json');
    run.study.constraints = [{ column: 'huangRatio', max: 1 }];
    const page = await reportOf(run);
    const { machine, operatingPoints, totalLossW } = await reproduced(page, folder);
    expectClose(totalLossW, +front[bestBuy - 1].totalLossW, 1e-6);
    const { circumferentialSegments: across, axialSegments: along } = machine.magnet;
    await settled(page, 'section');
    expect(await page.locator('#section .piece').count()).toBe(across);
    expect(await page.locator('#section .north > use, #section .south > use').count()).toBe(8);
    expect(await page.locator('#section .flux-lines > use').count()).toBe(2);
    expect(await page.locator('#section .coil').count()).toBe(36);
    expect(await page.textContent('header')).toContain('The iron is ideal');
    for (const [index, point] of operatingPoints.entries()) {
      await page.locator('#detail').getByLabel('Operating point').selectOption({ index });
      const drawn = await titles(page, '#section .piece-loss');
      expect(drawn).toHaveLength(across);
      drawn.forEach((text, i) => expectClose(numberIn(text), point.segmentLossW[i], 1e-3));
      const pieces = await titles(page, '#pole .piece');
      expect(pieces).toHaveLength(across * along);
      const rows = [...point.pieceLossW.slice(along % 2).reverse(), ...point.pieceLossW];
      pieces.forEach((text, i) => expectClose(numberIn(text), rows[i % along][Math.floor(i / along)], 1e-3));
      expectClose(numberIn((await rowsOf(page, 'breakdown'))[0][1]), point.magnetLossW, 1e-3);
    }
    expect(await page.textContent('#detail')).not.toContain('this page');

    await settled(page, 'grid');
    const cut = await reproduced(page, folder, '--set magnet.circumferentialSegments=2 --set magnet.axialSegments=5');
    const cells = await rowsOf(page, 'grid');
    expect(cells.map((row) => row.length - 1)).toEqual([8, 8, 8, 8, 8, 8]);
    expectClose(numberIn(cells[1][5]), cut.totalLossW, 5e-3);
    const marks = await page.$$eval('#grid .cell', (all) =>
      all.map((cell) => [+cell.title.split(' ').at(-1) > 1, cell.textContent.endsWith('*')]),
    );
    expect(new Set(marks.map(String))).toEqual(new Set(['true,true', 'false,false']));
    await page.getByLabel('Show').selectOption('Loss in the hottest piece (W)');
    expectClose(numberIn((await rowsOf(page, 'grid'))[1][5]), cut.peakSegmentLossW, 5e-3);
  });

  it('filters by typed and dragged limits, saves those rows, and selects none that is removed', async () => {
    const page = await open(folder, 'out');
    expect(readText(await downloaded(page))).toBe(readText(folder, 'out/pareto.csv'));
    await page.locator('#shortlist').getByLabel(`Compare Design ${bestBuy}`, { exact: true }).check();
    const most = front[bestBuy - 1].segmentationCost - 0.001;
    await typeLimit(page, MOST_COST, most);
    const kept = front.filter((row) => +row.segmentationCost <= most);
    expect(readCsv(await downloaded(page))).toEqual(kept);
    expect(kept).toContain(front[(await selected(page)) - 1]);
    expect(await compared(page)).toEqual(['Baseline', `Design ${await selected(page)}`]);
    await page.locator('#shortlist tr', { hasText: 'best buy' }).getByText('Outside your limits').click();
    expect(await selected(page)).not.toBe(bestBuy);

    await typeLimit(page, MOST_COST, 0);
    expect([await selected(page), await rowsOf(page, 'designs')]).toEqual([0, []]);
    await page.getByText('Clear limits').click();
    expect([await selected(page), await page.getByLabel(MOST_COST).inputValue()]).toEqual([bestBuy, '']);

    const [x, y] = await spotOf(page, '#parallel .axis:last-of-type');
    await drag(page, [x - 380, y], [x, y]);
    const dragged = +(await page.getByLabel(MOST_COST).inputValue());
    expect(dragged).toBeGreaterThan(+efficient[0].segmentationCost);
    expect(readCsv(await downloaded(page))).toEqual(front.filter((row) => +row.segmentationCost <= dragged));
  });

  it('is worked by keyboard alone, and restores all of it from its address', async () => {
    const page = await open(folder, 'out');
    const tabTo = async (label) => {
      for (let tabs = 0; !(await page.evaluate(() => document.activeElement.ariaLabel))?.startsWith(label); tabs++) {
        expect(tabs, label).toBeLessThan(30);
        await page.keyboard.press('Tab');
      }
    };
    await tabTo(`Design ${shortlist[0].design}`);
    for (const key of ['Enter', 'Tab', 'Space']) await page.keyboard.press(key);
    await tabTo('Chart');
    await page.keyboard.press('ArrowRight');
    expect(front[(await selected(page)) - 1]).toBe(efficient[1]);
    const [whole, before] = [await ticks(page), await cornersOf(page)];
    await page.keyboard.press('+');
    const after = await cornersOf(page);
    expect((after[2][0] - after[1][0]) / (before[2][0] - before[1][0])).toBeGreaterThan(1.5);
    await page.keyboard.press('0');
    expect(await ticks(page)).toEqual(whole);
    for (const key of ['+', 'Shift+ArrowUp']) await page.keyboard.press(key);
    await tabTo('Rotor loss (W), at least');
    await page.keyboard.type(`${efficient.at(-2).totalLossW}\n`);
    await page.locator('#designs th').getByText('Magnet cost').press('Enter');
    await page.locator('#designs th').getByText('Magnet cost').press('Enter');
    await page.locator('#detail').getByLabel('Operating point').selectOption({ index: 1 });

    const state = async () => [
      await selected(page),
      await compared(page),
      await ticks(page),
      await page.textContent('#limits [role=status]'),
      await page.textContent('[aria-sort=descending]'),
      await page.locator('#detail select').inputValue(),
    ];
    const chosen = await state();
    expect(chosen[1]).toHaveLength(3);
    await page.reload();
    await settled(page);
    expect(await state()).toEqual(chosen);
  });

  it('zooms to a dragged box, and takes no harm from a damaged address', async () => {
    const page = await open(folder, 'out');
    const [whole, [x, y]] = [await ticks(page), await spotOf(page, '#front .chart .selected')];
    await drag(page, [x - 20, y - 20], [x + 20, y + 20]);
    const [middle, ring] = [await spotOf(page, '#front .chart .rules'), await spotOf(page, '#front .chart .selected')];
    expect(Math.hypot(middle[0] - ring[0], middle[1] - ring[1])).toBeLessThan(15);
    expect(await ticks(page)).not.toEqual(whole);
    for (const fragment of [
      '%E0%A4%A&design=9999&compare=0_x_-1_0.5&zoom=3_1_NaN&x=__proto__&point=7&max.totalLossW=abc&sort=length',
      'design=1.5&zoom=0_1e-300_0_1e-300&point=-1&min.nothing=4&cuts=huangRatio&without.totalLossW=1',
    ]) {
      await page.goto(`${page.url().split('#')[0]}#${fragment}`);
      await page.reload();
      await settled(page);
      expect([await selected(page), await ticks(page)]).toEqual([bestBuy, whole]);
    }
  });

  it('keeps its labels apart, and within a phone and a sheet of paper', async () => {
    const page = await open(folder, 'out');
    await page.locator('#shortlist input').last().check();
    for (const id of ['grid', 'comparison']) await settled(page, id);
    for (const width of [1280, 390]) {
      expect(await overhangAt(page, width)).toBe(0);
      expect(await crowded(page)).toEqual([]);
    }
    const least = await page.$$eval('.drawing text', (all) =>
      Math.min(...all.map((text) => 12 * Math.hypot(text.getScreenCTM().a, text.getScreenCTM().b))),
    );
    expect(least).toBeGreaterThan(11);

    await page.setViewportSize({ width: 700, height: 1000 });
    await page.emulateMedia({ media: 'print' });
    await page.evaluate(() => dispatchEvent(new Event('beforeprint')));
    const rightmost = await page.$$eval('table, svg', (all) =>
      Math.max(...all.map((part) => part.getBoundingClientRect().right)),
    );
    expect(rightmost).toBeLessThanOrEqual(701);
    expect(await page.locator('input:visible').count()).toBe(0);
    expect(await crowded(page)).toEqual([]);
  });

  it('copes with 10,000 designs and six objectives, and says that their stored loss is not its own', async () => {
    const run = readJson(folder, 'out/run.json');
    run.study.objectives = run.study.columns.slice(0, 6);
    run.front = Array.from({ length: 10_000 }, (_, i) => {
      const design = run.front[i % run.front.length];
      return {
        ...design,
        values: design.values.map((value, k) => value * (1.01 + ((i * (37 + 54 * k)) % 9973) / 9973)),
      };
    });
    const page = await reportOf(run);
    expect(await page.textContent('#detail .warning')).toContain('but this page');
    expect(await rowsOf(page, 'designs')).toHaveLength(10);
    const most = +front[0].segmentationCost;
    await typeLimit(page, MOST_COST, most);
    const cost = run.study.columns.indexOf('segmentationCost');
    expect(readCsv(await downloaded(page))).toHaveLength(run.front.filter(({ values }) => values[cost] <= most).length);
  });

  it("shows a merge's seeds", async () => {
    await optimise(['study.ts', '--seed', '7', '--generations', '2', '--out', 'other', '--workers', '1'], folder);
    await optimise(['merge', 'out', 'other', '--out', 'both'], folder);
    const page = await open(folder, 'both');
    expect(await page.locator('#convergence .legend span').allTextContents()).toEqual(['Seed 1', 'Seed 7']);
  });

  it("keeps users' text as text, and reproduces a choice of objects", async () => {
    const markup = `</script><img src=x onerror="alert('$(id)')">`;
    const names = [markup, '=1+1', '{a} {b|c}'];
    const sleeves = names.map((name, i) => ({ name, thicknessMm: 0.3, conductivitySPerM: [1e4, 1e5, 1e6][i] }));
    const odd = await ran({
      name: JSON.stringify(markup),
      variables: `{ sleeve: choice(${JSON.stringify(sleeves)}) }`,
      objectives: `[totalLoss(), objective(${JSON.stringify(`{c}${markup}`)}, (result) => -result.sleeveLossW)]`,
    });
    const page = await open(odd, 'out');
    expect(await page.textContent('h1')).toBe(markup);
    expect(await page.textContent('#front h2')).toBe(`Rotor loss against {c}${markup}`);
    expect((await rowsOf(page, 'designs')).map((row) => row[2])).toEqual(names);
    expect(readText(await downloaded(page))).toBe(readText(odd, 'out/pareto.csv'));

    await page.getByLabel('Across', { exact: true }).selectOption({ label: 'Sleeve' });
    await page.getByLabel('Colour').selectOption({ label: `{c}${markup}` });
    await page.locator('#designs tbody th').first().click();
    await page.mouse.move(...(await spotOf(page, '#front .chart .selected')));
    await page.locator('#front .tip').getByText(markup, { exact: true }).waitFor();
    expect((await reproduced(page, odd)).machine.sleeve).toEqual(sleeves[0]);
    await page.locator('#limits').getByLabel(markup, { exact: true }).uncheck();
    await page.reload();
    expect((await rowsOf(page, 'designs')).map((row) => row[2])).toEqual(names.slice(1));
    expect(await page.locator('img').count()).toBe(0);
    expect(await overhangAt(page, 390)).toBe(0);
  });
});

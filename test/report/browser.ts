import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { afterAll, afterEach, expect } from 'vitest';
import { optimise, studyFolder } from '../support.js';

const onPath = ['chromium', 'chromium-browser', 'google-chrome']
  .flatMap((name) => (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, name)))
  .find((path) => existsSync(path));
export const executablePath = process.env.CHROMIUM_PATH || onPath;
if (!executablePath)
  process.stderr.write("Skipping the report's browser tests: install Chromium, or set CHROMIUM_PATH.\n");

let browser;
const faults: string[] = [];
afterEach(async () => {
  for (const context of browser?.contexts() ?? []) await context.close();
  expect(faults.splice(0)).toEqual([]);
});
afterAll(() => browser?.close());

export const settled = (page, id = 'detail') => page.waitForSelector(`#${id}[aria-busy=false]`);

/** Opens a folder's report without a network. Any request, dialog or error fails the test. */
export async function open(...folder) {
  browser ??= await chromium.launch({ executablePath });
  const page = await browser.newPage({ offline: true, viewport: { width: 1400, height: 1400 } });
  page.setDefaultTimeout(20_000);
  const url = pathToFileURL(join(...folder, 'report.html')).href;
  page.on(
    'request',
    (request) => request.url() === url || request.url().startsWith('blob:') || faults.push(`request: ${request.url()}`),
  );
  page.on('pageerror', (error) => faults.push(String(error)));
  page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
  page.on('dialog', (dialog) => faults.push(`dialog: ${dialog.message()}`) && dialog.dismiss());
  await page.goto(url);
  await settled(page);
  return page;
}

/** Runs a study into `out`, and returns the folder that holds both. */
export async function ran(fields, command = 'sweep', code = 0) {
  const folder = studyFolder(fields);
  const run = await optimise([command, 'study.ts', '--out', 'out', '--workers', '1'], folder);
  expect(run.code, run.stderr).toBe(code);
  return folder;
}

export const rowsOf = (page, id): Promise<string[][]> =>
  page.$$eval(`#${id} tbody tr`, (rows) => rows.map((row) => [...row.cells].map((cell) => cell.textContent)));

export async function downloaded(page) {
  const [download] = await Promise.all([page.waitForEvent('download'), page.getByText('Download CSV').click()]);
  return download.path();
}

/** Drags along the last of the parallel axes, between two shares of the chart's height. */
export async function brushLastAxis(page, from, to) {
  const chart = page.locator('#parallel .chart');
  await chart.scrollIntoViewIfNeeded();
  const { x, y, width, height } = await chart.boundingBox();
  await page.mouse.move(x + width - 76, y + from * height);
  await page.mouse.down();
  await page.mouse.move(x + width - 76, y + to * height, { steps: 3 });
  await page.mouse.up();
}

/** Where on the screen the scatter rings the selected design, found from the ring's own pixels. */
export async function ringedSpot(page): Promise<[number, number]> {
  const canvas = page.locator('#front canvas').first();
  await canvas.scrollIntoViewIfNeeded();
  return canvas.evaluate(async (element) => {
    await new Promise(requestAnimationFrame);
    const { data, width } = element.getContext('2d').getImageData(0, 0, element.width, element.height);
    const [xs, ys]: number[][] = [[], []];
    for (let i = 0; i < data.length; i += 4) {
      if (data[i] !== 0xd5 || data[i + 1] !== 0x5e || data[i + 2] !== 0) continue;
      xs.push((i / 4) % width);
      ys.push(Math.floor(i / 4 / width));
    }
    const box = element.getBoundingClientRect();
    const middle = (places) => ((Math.min(...places) + Math.max(...places)) / 2) * (box.width / width);
    return [box.x + middle(xs), box.y + middle(ys)];
  });
}

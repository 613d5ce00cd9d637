import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { afterAll, afterEach, expect } from 'vitest';
import { folderWith, optimise, studyFolder } from '../support.js';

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
  const page = await browser.newPage({ offline: true, viewport: { width: 1280, height: 1400 } });
  page.setDefaultTimeout(20_000);
  const url = pathToFileURL(join(...folder, 'report.html')).href;
  page.on(
    'request',
    (request) =>
      request.url().split('#')[0] === url ||
      request.url().startsWith('blob:') ||
      faults.push(`request: ${request.url()}`),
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
  const [download] = await Promise.all([page.waitForEvent('download'), page.getByText('Download CSV').first().click()]);
  return download.path();
}

/** Opens the report of a run.json that a test has altered. */
export async function reportOf(run) {
  const folder = folderWith({ 'run.json': JSON.stringify(run) });
  expect((await optimise(['report', folder])).code).toBe(0);
  return open(folder);
}

/** The number at the start of a text, as the page writes it. */
export function numberIn(text: string): number {
  const plain = text.replace(/[⁻⁰¹²³⁴-⁹]/g, (sign) => '-0123456789'['⁻⁰¹²³⁴⁵⁶⁷⁸⁹'.indexOf(sign)]);
  return parseFloat(plain.replaceAll(',', '').replace('×10', 'e'));
}

/** The selected design's row in pareto.csv. The baseline has 0. */
export const selected = async (page): Promise<number> =>
  Number((await page.textContent('#front .readout b')).match(/^Design (\d+)/)?.[1] ?? 0);

/** The middle of an element, on the screen. */
export async function spotOf(page, selector): Promise<[number, number]> {
  await page.locator(selector).scrollIntoViewIfNeeded();
  return page.$eval(selector, (element) => {
    const { x, y, width, height } = element.getBoundingClientRect();
    return [x + width / 2, y + height / 2];
  });
}

export async function drag(page, from: number[], to: number[]) {
  await page.mouse.move(...from);
  await page.mouse.down();
  await page.mouse.move(...to, { steps: 2 });
  await page.mouse.up();
}

export async function typeLimit(page, label, value) {
  await page.getByLabel(label).fill(String(value));
  await page.keyboard.press('Enter');
}

/** The texts that touch another or leave their drawing, and the cells that their text overflows. */
export const crowded = (page): Promise<string[]> =>
  page.evaluate(() => {
    const drawn = [...document.querySelectorAll('svg.drawing')].flatMap((drawing) => {
      const frame = drawing.getBoundingClientRect();
      const texts = [...drawing.querySelectorAll('text')];
      const boxes = texts.map((text) => text.getBoundingClientRect());
      const touch = (a, b) =>
        a !== b && a.left < b.right && b.left < a.right && a.top + 2 < b.bottom && b.top + 2 < a.bottom;
      const isOutside = ({ left, right }) => left < frame.left - 1 || right > frame.right + 1;
      return texts.filter((_, i) => isOutside(boxes[i]) || boxes.some((other) => touch(boxes[i], other)));
    });
    const cells = [...document.querySelectorAll('th, td')].filter((cell) => cell.scrollWidth > cell.clientWidth + 1);
    return [...drawn, ...cells].map(({ textContent }) => textContent);
  });

/** Waits until the charts have been drawn for the new width, and returns how far the page is wider than that. */
export async function overhangAt(page, width): Promise<number> {
  await page.setViewportSize({ width, height: 844 });
  await page.waitForFunction(() =>
    [...document.querySelectorAll<SVGSVGElement>('.chart svg')].every(
      (chart) => chart.viewBox.baseVal.width === chart.closest('.chart').clientWidth,
    ),
  );
  return (await page.evaluate(() => document.documentElement.scrollWidth)) - width;
}

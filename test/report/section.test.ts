import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { evaluate } from 'eddyfront';
import { chromium } from 'playwright-core';
import { afterAll, describe, expect, it } from 'vitest';
import { problemOf } from '../../src/field/elements/problem.js';
import { samplerAt } from '../../src/field/elements/sampling.js';
import { sectorMeshes, snapshotsOf } from '../../src/field/elements/snapshots.js';
import { rotorGeometry } from '../../src/machine/geometry.js';
import { polar } from '../../src/math/complex.js';
import { bordersAbove, contourLines } from '../../src/report/section/contours.js';
import { turned } from '../../src/report/section/pen.js';
import { sectionField } from '../../src/report/section/section-field.js';
import { svgFileOf } from '../../src/report/section/svg-file.js';
import { changed, expectClose, folderWith, nair, optimise, readText, reference } from '../support.js';
import { executablePath } from './browser.js';

const steelCase = (name) => reference('steel').find((each) => each.name.startsWith(name)).design;
const coarsely = (design) => evaluate({ ...design, model: { ...design.model, mesh: 0.5 } });
const wordsOf = (svg) => svg.replace(/<[^>]*>|\n/g, '');

describe('contours', () => {
  const [count, step] = [40, 0.05];
  const facets = Array.from({ length: count * count }, (_, i) => [(i % count) - 20, Math.floor(i / count) - 20])
    .flatMap(([x, y]) => [
      [
        [x, y],
        [x + 1, y],
        [x + 1, y + 1],
      ],
      [
        [x, y],
        [x, y + 1],
        [x + 1, y + 1],
      ],
    ])
    .map((corners) => corners.map(([x, y]) => [x * step, y * step] as const))
    .map((corners) => ({ corners, values: corners.map(([x, y]) => Math.hypot(x, y)) }));
  const areaOf = (loop) => loop.slice(1).reduce((area, [x, y], i) => area + (loop[i][0] * y - x * loop[i][1]) / 2, 0);

  it('of a cone are circles', () => {
    const lines = contourLines(facets, 0.62);
    expect(lines).toHaveLength(1);
    for (const [x, y] of lines[0]) expectClose(Math.hypot(x, y), 0.62, 0.002);
  });

  it('leave a round hole in a square', () => {
    const [hole, square, ...others] = bordersAbove(facets, 0.62)
      .map(areaOf)
      .sort((a, b) => a - b);
    expect(others).toEqual([]);
    expectClose(square, 4, 1e-9);
    expectClose(hole, -Math.PI * 0.62 ** 2, 0.003);
  });
});

it("draws flux lines on which the solver's potential is constant, in stator and rotor", () => {
  const result = evaluate(steelCase('12s10p blocks, rated, 1'));
  const { machine } = result;
  const problem = problemOf(machine, rotorGeometry(machine), polar(75.5, 0), 1);
  const mesh = sectorMeshes(problem.mesh);
  const [{ potential }] = snapshotsOf(problem, 1);
  const metresPerPixel = (0.039 + 0.018 + 0.008) / 370;
  const lines = [...svgFileOf('trial', result).matchAll(/data-potential="([^"]+)" d="([^"]*)"/g)];
  const spacing = Number(lines[1][1]) - Number(lines[0][1]);
  let checked = 0;
  for (const [, level, path] of lines) {
    for (const line of path.split('M').slice(1)) {
      let [x, y] = [0, 0];
      for (const step of line.split(/[l ]/)) {
        const [dx, dy] = step.split(',').map(Number);
        [x, y] = [x + dx * metresPerPixel, y - dy * metresPerPixel];
        if (Math.abs(Math.hypot(x, y) - 0.03825) < 3e-4) continue;
        const [part, start] = Math.hypot(x, y) > 0.03825 ? [mesh.stator, 0] : [mesh.rotor, problem.poleAngle];
        const [pitch, perSector] = [2 * part.cell.angle, part.copies.length / 2];
        const index = (Math.round((Math.atan2(y, x) - start) / pitch) + 4 * perSector) % (2 * perSector);
        const values = samplerAt(part, [turned([x, y], -start - index * pitch)]).read(potential);
        const value = (index < perSector ? 1 : -1) * values[2 * (index % perSector)];
        expect(Math.abs(value - Number(level))).toBeLessThan(0.05 * spacing);
        checked++;
      }
    }
  }
  expect(checked).toBeGreaterThan(500);
});

it('colours a magnet with the flux density of its magnetic circuit', () => {
  const { machine } = evaluate(nair({ sleeve: undefined, airGapMm: 1, 'magnet.magnetisation': 'radial' }));
  const { magnetFace, core, bore } = rotorGeometry(machine);
  const { remanenceT, relativePermeability } = machine.magnet;
  const fluxPerRadian =
    (remanenceT * (magnetFace - core)) /
    (Math.log(magnetFace / core) + relativePermeability * Math.log(bore / magnetFace));
  const { fluxDensity } = sectionField(machine, polar(0, 0)) as any;
  const shares = fluxDensity
    .map(({ corners, values }) => [Math.hypot(...corners[0]), values[0]])
    .filter(([radius]) => radius > core + 5e-4 && radius < magnetFace - 5e-4)
    .map(([radius, value]) => (value * radius) / fluxPerRadian)
    .sort((a, b) => a - b);
  expectClose(shares[shares.length >> 1], 1, 0.04);
});

it('draws the point with the hottest piece, and says that the iron is ideal', () => {
  const operatingPoints = [20, 55, 30].map((currentPeakA) => ({ speedRpm: 4500, currentPeakA }));
  const words = wordsOf(svgFileOf('trial', evaluate({ ...nair(), operatingPoints })));
  expect(words).toMatch(/Operating point 1, which has the hottest piece.*time 0.*55 A peak/);
  expect(words).toContain('The iron is ideal');
});

it('draws the outlines alone, and says why, if ideal teeth would meet once they are parallel-sided', () => {
  const svg = svgFileOf('trial', evaluate(nair({ 'slot.toothWidthMm': 14 })));
  expect(wordsOf(svg)).toMatch(/The field is not drawn.*parallel-sided/);
  expect(svg).not.toMatch(/flux-lines|NaN/);
});

it('draws a machine that has no field at all', () => {
  const design = { ...nair({ 'magnet.remanenceT': 0 }), operatingPoints: [{ speedRpm: 100, currentPeakA: 0 }] };
  expect(svgFileOf('trial', evaluate(design))).not.toMatch(/NaN|Infinity|undefined/);
});

describe.skipIf(!executablePath)('in Chromium, the file', () => {
  const browser = executablePath && chromium.launch({ executablePath });
  afterAll(async () => (await browser).close());

  async function opened(svg) {
    const page = await (await browser).newPage({ offline: true });
    await page.goto(`file://${join(folderWith({ 'section.svg': svg }), 'section.svg')}`);
    expect(await page.locator('parsererror').count()).toBe(0);
    return page;
  }

  it.each([
    ['12s10p blocks, rated, 3', 65],
    ['12s8p inset, field weakening, 3', 70.59],
    ['18s8p loaf, peak load, 4', 70.59],
    ['12s8p ring', 70.59],
    ['24s20p outer blocks, rated, 2', undefined],
  ])('is small and to scale for %s', async (name, statorOutsideMm) => {
    const result = coarsely(steelCase(name));
    const { machine, operatingPoints } = result;
    const svg = svgFileOf(name, result);
    expect(svg.length).toBeLessThan(200_000);
    expect(svg).not.toMatch(/NaN|Infinity|undefined/);
    const page = await opened(svg);
    const boxOf = (selector) =>
      page.$eval(selector, (part) => (({ width, height }) => ({ width, height }))(part.getBBox()));
    const barMm = parseFloat(await page.textContent('.scale-bar + text'));
    const pixelsPerMm = (await boxOf('.scale-bar')).width / barMm;
    const edges = await page.getAttribute('#section-slot-edges path', 'd');
    const radii = [...edges.matchAll(/A([\d.]+)/g)].map((match) => Number(match[1]) / pixelsPerMm);
    const [bore, back] = machine.rotor === 'inner' ? [Math.min, Math.max] : [Math.max, Math.min];
    expectClose(bore(...radii), machine.statorRadiusMm, 1e-3);
    expectClose(back(...radii), statorOutsideMm ?? machine.statorRadiusMm - 22 - 7, 1e-3);
    if (machine.magnet.widthMm) {
      const magnet = await boxOf('#section-pieces');
      expectClose(magnet.height / pixelsPerMm, machine.magnet.widthMm, 2e-3);
      expectClose(magnet.width / pixelsPerMm, machine.magnet.thicknessMm, 2e-3);
    }
    expect(await page.locator('.coil').count()).toBe(machine.slots * machine.winding.layers);
    const watts = await page.locator('.piece-loss title').allTextContents();
    expect(watts).toHaveLength(machine.magnet.circumferentialSegments);
    watts.forEach((text, i) => expectClose(parseFloat(text), operatingPoints[0].segmentLossW[i], 1e-3));
  });

  it("keeps a user's text as text", async () => {
    const name = '<b id="x">&amp;]]>\u0001';
    const page = await opened(
      svgFileOf(name, evaluate(nair({ sleeve: { name, thicknessMm: 0.3, conductivitySPerM: 0 } }))),
    );
    expect(await page.locator('#x').count()).toBe(0);
    expect(
      (await page.locator('text').allTextContents()).filter((text) => text.includes('<b id="x">&amp;]]>')),
    ).toHaveLength(2);
  });
});

describe('optimise evaluate --svg', () => {
  const design = JSON.stringify(changed(nair(), { 'magnet.circumferentialSegments': 3 }));

  it('writes the drawing, and keeps standard output for the JSON', async () => {
    const folder = folderWith({ 'motor.json': design });
    const { code, stdout } = await optimise(['evaluate', 'motor.json', '--json', '--svg', 'motor.svg'], folder);
    expect(code).toBe(0);
    expect(readText(folder, 'motor.svg')).toContain(`${JSON.parse(stdout).peakSegmentLossW.toPrecision(3)}<`);
  });

  it.each([
    ['missing/motor.svg', /no folder missing/],
    ['.', /is a folder/],
    ['motor.json', /would replace/],
    [`${'long'.repeat(80)}.svg`, /cannot be written/],
  ])('refuses a bad path, but prints the result and harms no file (%#)', async (path, message) => {
    const folder = folderWith({ 'motor.json': design });
    const { code, stdout, stderr } = await optimise(['evaluate', 'motor.json', '--svg', path], folder);
    expect([code, stderr]).toEqual([2, expect.stringMatching(message)]);
    expect(stdout).toContain('Rotor loss');
    expect(readdirSync(folder)).toEqual(['motor.json']);
    expect(readText(folder, 'motor.json')).toBe(design);
  });
});

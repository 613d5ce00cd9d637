import { evaluate } from 'eddyfront';
import { describe, expect, it } from 'vitest';
import { changed, expectClose, nair, readCsv, readJson } from '../support.js';
import { crowded, executablePath, numberIn, open, overhangAt, ran, reportOf, rowsOf, settled } from './browser.js';

/** Half the width of a part's outline in the cross-section. */
const radius = (page, kind) => page.$eval(`#section .${kind}`, (part) => part.getBBox().width / 2);

describe.skipIf(!executablePath)('the report of other studies', () => {
  it("sets three designs side by side, down to each piece's loss, temperature and margin", async () => {
    const design = nair({
      'magnet.coercivityKAPerM': 1600,
      'magnet.coercivityPercentPerK': -0.5,
      'magnet.remanencePercentPerK': -0.12,
      'magnet.resistivityPercentPerK': 0.09,
      'magnet.glueLineMm': 0.1,
      'magnet.circumferentialSegments': 1,
      cooling: { statorTemperatureC: 90, gapWPerM2K: 80, coupled: true },
    });
    const folder = await ran({ design, variables: "{ 'magnet.circumferentialSegments': integer(2, 4) }" });
    const front = readCsv(folder, 'out/pareto.csv');
    const page = await open(folder, 'out');
    for (const box of await page.locator('#designs input').all()) await box.check();
    await settled(page, 'comparison');
    expect(await page.locator('#overview thead b').allTextContents()).toEqual(['Design 1', 'Design 2', 'Design 3']);
    const tables = await Promise.all(['loss', 'temperature', 'margin'].map((name) => rowsOf(page, `piece-${name}`)));
    front.forEach((row, column) => {
      const pieces = +row['magnet.circumferentialSegments'];
      const [point] = evaluate(changed(design, { 'magnet.circumferentialSegments': pieces })).operatingPoints;
      const [losses, temperatures, margins] = tables.map((rows) =>
        rows
          .map((cells) => cells[column + 1])
          .filter(Boolean)
          .map(numberIn),
      );
      expect([losses.length, temperatures.length, margins.length]).toEqual([pieces, pieces, pieces]);
      const remanenceT = design.machine.magnet.remanenceT * (1 - 0.0012 * (point.magnetTemperatureC - 20));
      point.segmentTemperatureC.forEach((temperatureC, piece) => {
        const kneeAPerM = 0.9 * 1600e3 * (1 - 0.005 * (temperatureC - 20));
        const kneeT = remanenceT - 4e-7 * Math.PI * design.machine.magnet.relativePermeability * kneeAPerM;
        expectClose(losses[piece], point.segmentLossW[piece], 1e-3);
        expectClose(temperatures[piece], temperatureC, 1e-3);
        expectClose(margins[piece], point.segmentLeastFluxDensityT[piece] - kneeT, 1e-3);
      });
      expectClose(Math.min(...margins), point.demagnetisationMarginT, 1e-3);
    });
    expect(await overhangAt(page, 390)).toBe(0);
    expect(await crowded(page)).toEqual([]);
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
    expect(await page.locator('#front .chart :is(.baseline, .shortlisted)').count()).toBe(2);
    expect(await radius(page, 'core')).toBeGreaterThan(await radius(page, 'sleeve'));
    expect(await radius(page, 'sleeve')).toBeGreaterThan(await radius(page, 'stator'));
    expect(await page.textContent('#convergence')).toContain('A sweep');
    await settled(page, 'grid');
    expect((await rowsOf(page, 'grid')).at(-1).at(-1)).toBe('–');
  });

  it('explains an empty front and an infeasible baseline', async () => {
    const fields = { variables: "{ 'magnet.axialSegments': integer(1, 2) }", constraints: '[minimumTorque(1000)]' };
    const page = await open(await ran(fields, 'sweep', 3), 'out');
    expect(await page.textContent('header')).toMatch(
      /The baseline is infeasible. Torque is [\d.]+\sN·m, below 1000\sN·m/,
    );
    expect(await page.textContent('#front')).toMatch(/No design is feasible.*Pieces along: \d. Torque is/);
    expect(await page.textContent('#detail h2')).toContain('Baseline');
  });

  it('gives a run of an earlier release a shortlist, a line and a comparison', async () => {
    const page = await reportOf(readJson('test/stored/v1/search/run.json'));
    expect(await page.textContent('#shortlist')).toContain('best buy');
    expect(await page.getAttribute('#front .chart .efficient', 'd')).toContain('L');
    await settled(page, 'comparison');
    expect(await page.textContent('#pieces .warning')).toContain('present model');
  });
});

/** Runs docs/first-study.md as a reader would, and holds its output and its figures against the page. */
import { existsSync, symlinkSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { hasGetdp } from '../../src/verify/programs.js';
import { CLI, expectClose, folderWith, optimise, readCsv, readText, start } from '../support.js';

const page = readText('docs/first-study.md');
const prose = page.replace(/^```[^]*?^```/gm, '').replace(/\s+/g, ' ');
const [, study] = /^```ts\n([^]*?)^```/m.exec(page);
const steps = [...page.matchAll(/^```sh\n([^`]*)^```(?:\n\n```text\n([^`]*)^```)?/gm)]
  .map(([, command, shown = '…']) => ({ command: command.trim(), shown }))
  .filter(({ command }) => hasGetdp() || !command.startsWith('optimise verify'));

const folder = folderWith({ 'pump.ts': study });
const runs = new Map();
let baseline;

const runOf = (words) => [...runs].find(([command]) => command.includes(words))[1];
const figureAfter = (name, { stdout }) => Number(new RegExp(`^${name} +(\\S+)`, 'm').exec(stdout)[1]);
const design = (number) => {
  const row = readCsv(folder, 'results/pump/shortlist.csv').find((one) => one.design === `${number}`);
  return Object.fromEntries(Object.entries(row).map(([column, value]) => [column, Number(value)]));
};
/** GetDP's last digits, and with them the columns' widths, depend on the version of Gmsh. */
const withoutGetdpColumns = (text) => text.replace(/ +\S+ +\S+%$/gm, '').replace(/ +/g, ' ');
const says = (...phrases) => expect(phrases.filter((phrase) => !prose.includes(phrase))).toEqual([]);

beforeAll(async () => {
  const bin = folderWith();
  symlinkSync(CLI, join(bin, 'optimise'));
  const PATH = `${bin}${delimiter}${process.env.PATH}`;
  for (const { command } of steps) runs.set(command, await start('bash', ['-ec', command], folder, { PATH }).done);
  baseline = JSON.parse((await optimise(['evaluate', 'pump.ts', '--json'], folder)).stdout);
}, 240_000);

describe('the first study', () => {
  it.each(steps)('shows what $command prints', ({ command, shown }) => {
    const { code, stdout, stderr } = runs.get(command);
    expect(code, stderr).toBe(0);
    const steady = command.startsWith('optimise verify') ? withoutGetdpColumns : (text) => text;
    for (const passage of shown.split('…')) expect(steady(stdout)).toContain(steady(passage).trim());
  });

  it('writes the files that it tells the reader to open', () => {
    for (const file of ['section.svg', 'results/pump/report.html', 'my-motor.ts'])
      expect(existsSync(join(folder, file)), file).toBe(true);
  });

  it("gives the study the drawing's dimensions", () => {
    const rows = [...page.matchAll(/^\|[^|]+\| `([\w.]+)` +\| (?:[^|]*= )?([\d.]+) +\|$/gm)];
    expect(rows).toHaveLength(12);
    for (const [, field, value] of rows)
      expect(
        field.split('.').reduce((part, key) => part[key], baseline.machine),
        field,
      ).toBe(Number(value));
  });

  it("quotes the baseline's figures", () => {
    const [point] = baseline.operatingPoints;
    const { stdout, stderr } = runOf('--svg');
    const [hertz, wavelength, , , share] = /^ +12 +(.*)%$/m.exec(stdout)[1].split(/ +/).map(Number);
    says(
      `${point.currentPeakA.toFixed(0)} A and ${point.voltagePeakV.toFixed(0)} V`,
      `${/teeth (\S+) T/.exec(stdout)[1]} T in the teeth`,
      `lose ${baseline.totalLossW.toFixed(0)} W, which heats them to ${baseline.peakTemperatureC.toFixed(0)} °C`,
      `demagnetisation is ${baseline.demagnetisationMarginT.toFixed(2)} T`,
      `at ${hertz} Hz cause ${share.toFixed(0)}%`,
      `${wavelength.toFixed(0)} mm is close to the magnet's width of ${baseline.pieceWidthMm.toFixed(0)} mm`,
    );
    expect(stderr).not.toContain('Warning');
  });

  it('quotes the steps between the designs of the shortlist', () => {
    const rise = (column, from, to, digits) => (design(to)[column] - design(from)[column]).toFixed(digits);
    const chosen = design(9);
    const costRise = 100 * (design(1).segmentationCost / chosen.segmentationCost - 1);
    says(
      `It is ${(120 - design(14).peakTemperatureC).toFixed(1)} K below`,
      `${rise('segmentationCost', 14, 12, 2)} more than design 14, and runs ${rise('peakTemperatureC', 12, 14, 0)} K`,
      `Its margin is ${design(12).demagnetisationMarginT.toFixed(2)} T`,
      `${rise('segmentationCost', 12, 9, 2)} more than design 12`,
      `${chosen.peakTemperatureC.toFixed(0)} °C, with a margin of ${chosen.demagnetisationMarginT.toFixed(2)} T`,
      `It saves ${rise('totalLossW', 8, 9, 1)} W`,
      `the copper loses ${rise('copperLossW', 9, 8, 1)} W more`,
      `by ${costRise.toFixed(0)}% over design 9, and cool the magnets by only ${rise('peakTemperatureC', 1, 9, 1)} K`,
      `the rotor loses ${(baseline.totalLossW - chosen.totalLossW).toFixed(0)} W less`,
      `the copper ${(chosen.copperLossW - baseline.copperLossW).toFixed(0)} W more`,
    );
    expect(runOf('optimise pump.ts').stderr).toMatch(/Designs 8 and 1: \S+ is at its upper bound/);
  });

  it('is right that a thinner magnet overloads the drive, and that the choice survives a hotter stator', () => {
    says(`needs ${figureAfter('Current', runOf('thicknessMm=3')).toFixed(0)} A`);
    const hotter = runOf('statorTemperatureC=110');
    expect(figureAfter('Peak temperature', hotter)).toBeLessThan(120);
    expect(figureAfter('Demagnetisation margin', hotter)).toBeGreaterThan(0.1);
  });

  it.skipIf(!hasGetdp())('is right that GetDP agrees', () => {
    const [ours, getdp] = /Magnet loss, W +(\S+) +(\S+)/.exec(runOf('verify').stdout).slice(1).map(Number);
    expect(100 * Math.abs(ours / getdp - 1)).toBeLessThan(Number(/loss within (\d+)%/.exec(prose)[1]));
    expectClose(getdp, Number(/Magnet loss, W +\S+ +(\S+)/.exec(page)[1]), 0.01);
    expect(Math.min(ours, getdp)).toBeGreaterThan(design(9).totalLossW);
  });

  it('shows the order sheet that it writes', async () => {
    const [{ innerRadiusMm }] = readCsv(folder, 'results/pump/order-9.csv');
    says(`inner radius is now ${innerRadiusMm} mm`, `to Ø${2 * innerRadiusMm}.`);
    // `vitest -u` writes the page's copy again.
    await expect(readText(folder, 'results/pump/order-9.svg')).toMatchFileSnapshot('../../docs/first-study-order.svg');
  });
});

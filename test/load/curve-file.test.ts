import { appendFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { readDesignFiles } from '../../src/load/design-files.js';
import { loadDesign } from '../../src/load/load-design.js';
import { readCurve } from '../../src/load/steel/read-curve.js';
import { folderWith, nair, optimise, readCsv, readJson, studyFolder } from '../support.js';

const read = (content) => readCurve(join(folderWith({ 'steel.csv': content }), 'steel.csv'));
const CSV = 'H (A/m),B (T)\n100,1\n1000,1.5\n10000,1.8\n';

function expectCurve(curve) {
  const wanted = [0, 0, 100, 1, 1000, 1.5, 10_000, 1.8];
  expect(curve.flat().map((value) => +value.toPrecision(5))).toEqual(wanted);
}

// 100 A/m is 1.256637 Oe, and adds 0.000125664 T to the polarisation.
it.each([
  ['A/m and tesla', CSV],
  ['no header', '0 0\n100 1\n1000 1.5\n10000 1.8\n'],
  ['B first', 'B,H\n1,100\n1.5,1000\n1.8,10000\n'],
  ['kA/m and mT in a row of units', 'H,B\nkA/m,mT\n0.1,1000\n1,1500\n10,1800\n'],
  ['units with exponents', 'H (kA·m⁻¹),B (T)\n0.1,1\n1,1.5\n10,1.8\n'],
  ['oersted and gauss', 'Induction (Gauss),Magnetizing Force (Oe)\n10000,1.256637\n15000,12.56637\n18000,125.6637\n'],
  ['kilogauss', 'H_Oe,B_kG\n1.256637,10\n12.56637,15\n125.6637,18\n'],
  ...['J (T)', 'Ĵ [T]', 'Polarization', 'μ0M (T)', 'Jpeak (T) 50 Hz'].map((heading) => [
    `polarisation headed ${heading}`,
    `H (A/m),${heading}\n100,0.999874336\n1000,1.49874336\n10000,1.7874336\n`,
  ]),
  ['J beside B', 'H (A/m),J (T),B (T)\n100,0.9999,1\n1000,1.4987,1.5\n10000,1.7874,1.8\n'],
  [
    'columns headed by units',
    'Typical data\nT;W/kg at 50 Hz;A/m at 50 Hz\n1,0;1,01;100\n1,5;2,47;1000\n1,8;3,25;10000\n',
  ],
  [
    "German Excel's encoding and marks",
    Buffer.from('Feldstärke [A/m];Flussdichte [T]\r\n100;1,0\r\n1.000;1,5\r\n10.000;1,8\r\n;\r\n', 'latin1'),
  ],
  ['quoted headings and tabs', '"H [A_per_meter]"\t"B [tesla]"\n0\t0\n100\t1\n1000\t1.5\n10000\t1.8\n'],
  ['blanks in and between its headings', 'H (kA/m) B (T)\n0.1 1\n1 1.5\n10 1.8\n'],
  ["COMSOL's comments", '% Model: steel.mph\n% Field strength (kA/m)   Flux density (T)\n0.1   1\n1   1.5\n10   1.8\n'],
  ['falling and repeated rows', 'H,B\n10000,1.8\n1000,1.5\n1000,1.5\n100,1\n0,0\n'],
])('reads the same curve from a file with %s', (_, content) => expectCurve(read(content).curve));

it('skips a row without B, and says so', () => {
  const { curve, notes } = read(`${CSV}20000,\n`);
  expectCurve(curve);
  expect(notes).toEqual(['line 5 lacks H or B, and was skipped.']);
});

it.each([
  ['H,B\n100,1\n1000,1.5\n2000,1.4\n', /at line 4, but H and B must both rise/],
  ['H,J\n100,1\n10000,1.8\n90000,1.79\n', /polarisation that falls at line 4/],
  ['1,100\n1.5,1000\n1.8,10000\n', /columns look swapped. Head them H \(A\/m\) and B \(T\)/],
  ['H,B\n0.1,1\n1,1.5\n10,1.8\n', /State its true unit in its heading, as in H \(kA\/m\)/],
  ['H,B\n100,10000\n1000,15000\n10000,18000\n', /unit may be gauss/],
  ['H,B\n100,1\n10000,1.8\n90000,1.81\n', /Head that column J \(T\)/],
  ['H (A/in),B (T)\n3,1\n30,1.5\n', /"A\/in", which cannot be converted/],
  ['H (A/m),J (T) 50 Hz,J (T) 400 Hz\n100,1,1\n1000,1.5,1.5\n', /may be two curves. Keep one/],
  ['a,b,c\n100,1,1\n1000,1.5,1.5\n', /H and B cannot be told/],
  ['H\n100\n1000\n', /only one column/],
  ['H,B\n100,1\n1000,n/a\n', /line 3, column "B" holds "n\/a"/],
])('refuses %j', (content, message) => expect(() => read(content)).toThrow(message));

describe('a curve that a design names', () => {
  const design = nair({ iron: { bhCurve: 'steel.csv', statorYokeMm: 8, rotorYokeMm: 9 } });
  const load = (files, changes) =>
    loadDesign(join(folderWith({ 'pump.json': JSON.stringify(design), ...files }), 'pump.json'), {
      forSearch: false,
      changes,
    });

  it("is read from the library's folder", () => {
    expectCurve(readDesignFiles(design, folderWith({ 'steel.csv': CSV })).design.machine.iron.bhCurve);
  });

  it('is reported with its field and file, beside the other faults', async () => {
    const folder = folderWith({ 'pump.json': JSON.stringify(design), 'steel.csv': `${CSV}20000,1.7\n` });
    const { code, stderr } = await optimise(['evaluate', 'pump.json', '--set', 'poles=7'], folder);
    expect(code).toBe(2);
    expect(stderr).toMatch(/^pump.json: machine.iron.bhCurve: steel.csv has .* at line 5.*\n.*poles is 7.*\n$/);
  });

  it('may be missing if --set replaces it', async () => {
    await expect(load({}, [])).rejects.toThrow(/machine.iron.bhCurve: steel.csv/);
    expectCurve((await load({ 'b.csv': CSV }, [['iron.bhCurve', 'b.csv']])).resolved.machine.iron.bhCurve);
    const { iron } = (await load({}, [['iron.material', 'NO20']])).resolved.machine;
    expect([iron.material, iron.bhCurve]).toEqual(['NO20', undefined]);
  });

  it('shows by its name in a search, which resumes only while the file is unchanged', async () => {
    const variables = `{ 'iron.bhCurve': choice(['steel.csv', 'b.csv']), 'magnet.axialSegments': integer(1, 30) }`;
    const folder = studyFolder({ design, variables }, { 'steel.csv': CSV, 'b.csv': `${CSV}30000,2\n` });
    const run = (...flags) => optimise(['study.ts', '--workers', '1', '--out', 'out', ...flags], folder);
    expect((await run('--generations', '1')).code).toBe(0);
    const names = new Set(readCsv(folder, 'out', 'evaluations.csv').map((row) => row['iron.bhCurve']));
    expect(names).toEqual(new Set(['steel.csv', 'b.csv']));
    const { sources } = readJson(folder, 'out', 'run.json').study;
    expect(sources.map(({ file }) => file)).toEqual(['study.ts', 'steel.csv', 'b.csv']);

    expect((await run('--generations', '2', '--resume')).code).toBe(0);
    appendFileSync(join(folder, 'b.csv'), '90000,2.1\n');
    const { code, stderr } = await run('--generations', '3', '--resume');
    expect([code, stderr]).toEqual([2, expect.stringContaining('the text of b.csv differs')]);
  });
});

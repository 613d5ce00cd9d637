import { readdirSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { evaluate } from 'eddyfront';
import ts from 'typescript';
import { expect, it } from 'vitest';
import { nextSteps } from '../../src/cli/next-steps.js';
import { importedStudy } from '../../src/import/pyleecan/imported-study.js';
import { starterStudy } from '../../src/import/starter-study.js';
import { studyPath } from '../../src/import/study-text.js';
import { loadStudy } from '../../src/load/load-study.js';
import { importStudy } from '../../src/load/study-module.js';
import { magnetMaterials } from '../../src/machine/materials.js';
import { violationOf } from '../../src/study/goals.js';
import { resolveDesign } from '../../src/study/resolve.js';
import { changed, folderWith, optimise, readCsv, readText } from '../support.js';
import { imported, pyleecan } from './machines.js';

const SHORT = ['--population', '20', '--generations', '3', '--workers', '1', '--quiet', '--out', 'out'];
const withoutIron = (study) => study.replace(/^ *iron: .*\n/m, '');

it('imports a machine, lists its assumptions twice, runs it, and overwrites nothing', async () => {
  const folder = folderWith({ 'pump.json': JSON.stringify(pyleecan()) });
  const first = await optimise(['import', 'pump.json'], folder);
  const text = readText(folder, 'pump.ts');
  expect(first.code).toBe(0);
  for (const list of [first.stderr, text]) expect(list).toMatch(/Lmag is 0.95[^]*ASSUMED: \d+ rpm/);
  expect((await optimise(['pump.ts', ...SHORT], folder)).code).toBe(0);
  const again = await optimise(['init', 'pump'], folder);
  expect(again).toMatchObject({ code: 2, stderr: expect.stringContaining('pump.ts already exists') });
  expect(readText(folder, 'pump.ts')).toBe(text);
});

it('starts a study whose sleeves show by name in the CSV', async () => {
  const folder = folderWith();
  expect((await optimise(['init', 'dir/pump.ts'], folder)).stdout).toContain('optimise dir/pump.ts');
  writeFileSync(join(folder, 'dir/pump.ts'), withoutIron(readText(folder, 'dir/pump.ts')));
  expect((await optimise(['dir/pump.ts', ...SHORT], folder)).code).toBe(0);
  const rows = readCsv(folder, 'out', 'evaluations.csv');
  const losses = (name) => rows.filter((row) => row['sleeve.material'] === name).map((row) => +row.sleeveLossW);
  const names = new Set(rows.map((row) => row['sleeve.material']));
  expect(names).toEqual(new Set(['carbon-fibre', 'ti-6al-4v', 'inconel-718', 'stainless-304']));
  expect(Math.min(...losses('stainless-304'))).toBeGreaterThan(10 * Math.max(...losses('carbon-fibre')));
  expect(magnetMaterials).toHaveProperty([(await importStudy(join(folder, 'dir/pump.ts'))).machine.magnet.material]);
});

it.each(['=1+1', `it's "a" \\ \${b} \`c\``, '*/\nthrow 1;\u2028throw 2;\u001b[2J'])(
  'keeps %j as text',
  async (name) => {
    const files = { 'a.ts': starterStudy(name), 'b.ts': importedStudy(imported(), name, name).text };
    const folder = folderWith(files);
    for (const file of Object.keys(files)) expect((await importStudy(join(folder, file))).name).toBe(name);
  },
);

it('names the file, and quotes it for the shell', () => {
  expect(['pump', 'pump.ts', 'v1.2', 'dir/pump'].map(studyPath)).toEqual([
    'pump.ts',
    'pump.ts',
    'v1.2.ts',
    'dir/pump.ts',
  ]);
  for (const name of ['', 'dir/', '..', '.ts']) expect(() => studyPath(name)).toThrow(/names no file/);
  expect(() => studyPath('pump.json')).toThrow(/End its name in .ts/);
  expect(nextSteps('my pump.ts')).toContain("optimise 'my pump.ts'");
  expect(nextSteps('-a.ts')).toContain('optimise ./-a.ts');
});

it('writes studies that type-check', () => {
  const files = { 'a.mts': starterStudy('a'), 'b.mts': importedStudy(imported(), 'b', 'b').text };
  const folder = folderWith(files);
  const paths = Object.keys(files).map((file) => join(folder, file));
  const program = ts.createProgram(paths, {
    strict: true,
    noUnusedLocals: true,
    types: [],
    lib: ['lib.es2023.d.ts'],
    module: ts.ModuleKind.NodeNext,
    paths: { eddyfront: [resolve('src/index.ts')], 'eddyfront/objectives': [resolve('objectives/index.ts')] },
  });
  const faults = paths.flatMap((path) => program.getSemanticDiagnostics(program.getSourceFile(path)));
  expect(faults.map((fault) => fault.messageText)).toEqual([]);
}, 30_000);

it.each(['arc', 'ring', 'block', 'loaf'])(
  'starts a study of steel and the shape %s, whose smallest and largest magnets fit',
  async (shape) => {
    const folder = folderWith();
    expect((await optimise(['init', 'pump', '--shape', shape, '--steel', 'm400 50a'], folder)).code).toBe(0);
    const { record } = await loadStudy(join(folder, 'pump.ts'));
    expect([record.machine.magnet.shape ?? 'arc', record.machine.iron.material]).toEqual([shape, 'M400-50A']);
    const corners = Object.entries<any>(record.variables).filter(([, variable]) => variable.kind !== 'choice');
    for (const end of ['min', 'max']) {
      const values = Object.fromEntries(corners.map(([path, variable]) => [path, variable[end]]));
      expect(() =>
        resolveDesign(changed({ machine: record.machine, operatingPoints: record.operatingPoints }, values)),
      ).not.toThrow();
    }
  },
);

it.each([
  ['arc', 'steel'],
  ['arc', 'ideal iron'],
  ['ring', 'steel'],
  ['ring', 'ideal iron'],
  ['block', 'steel'],
  ['loaf', 'steel'],
] as const)(
  'starts the shape %s in %s from a feasible design, whose thinnest magnets are too weak',
  async (shape, iron) => {
    const text = starterStudy('pump', { shape });
    const folder = folderWith({ 'pump.ts': iron === 'steel' ? text : withoutIron(text) });
    const { machine, operatingPoints, constraints }: any = await importStudy(join(folder, 'pump.ts'));
    const broken = (changes) => {
      const result = evaluate(changed({ machine, operatingPoints }, changes));
      return constraints.filter((limit) => violationOf(limit.value(result), limit) > 0).map(({ name }) => name);
    };
    expect(broken({})).toEqual([]);
    expect(broken({ 'magnet.thicknessMm': 2.5 })).toEqual(['torqueNm']);
  },
);

it('lists the steels for one that it does not know, and writes nothing', async () => {
  const folder = folderWith();
  const { code, stderr } = await optimise(['init', '--steel', 'M15'], folder);
  expect([code, readdirSync(folder)]).toEqual([2, []]);
  expect(stderr).toMatch(/--steel is "M15", and must be one of M19, M270-35A/);
});

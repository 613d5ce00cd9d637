/** Each JSON file here lists what the release of that commit offered, and is never written again. */
import { readdirSync, symlinkSync, mkdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import * as library from 'eddyfront';
import * as objectives from 'eddyfront/objectives';
import { describe, expect, it } from 'vitest';
import { buildProgram } from '../../src/cli/program.js';
import { isField } from '../../src/study/schema.js';
import { folderWith, optimise, readJson, readText, start } from '../support.js';

const releases = readdirSync('test/released').filter((name) => name.endsWith('.json'));
const STUDY = 'test/stored/v1/shielded/study.ts';

function pathsIn(value, prefix = '') {
  if (Array.isArray(value)) return value.flatMap((item) => pathsIn(item, prefix));
  if (typeof value !== 'object' || value === null) return [];
  return Object.entries(value).flatMap(([key, inner]) => [prefix + key, ...pathsIn(inner, `${prefix}${key}.`)]);
}

describe.each(releases)('what %s released', (file) => {
  const released = readJson('test/released', file);

  it('is still exported', () => {
    expect(Object.keys(library)).toEqual(expect.arrayContaining(released.exports.eddyfront.values));
    expect(Object.keys(objectives)).toEqual(expect.arrayContaining(released.exports['eddyfront/objectives'].values));
  });

  it('still type-checks in a strict program', async () => {
    const imports = Object.entries<any>(released.exports).map(
      ([module, { values, types }]) => `import type { ${[...values, ...types].join(', ')} } from '${module}';`,
    );
    const folder = folderWith({
      'package.json': '{ "type": "module" }',
      'study.ts': readText(STUDY),
      'program.ts': `${imports.join('\n')}
        export const arc = ({ machine }: Result): number => machine.magnet.arcFraction * machine.poles;
        export const piece = ({ segmentLossW }: PointResult): number => segmentLossW[0];`,
    });
    mkdirSync(join(folder, 'node_modules'));
    symlinkSync(resolve('.'), join(folder, 'node_modules/eddyfront'));
    const flags = ['--noEmit', '--strict', '--module', 'nodenext', '--target', 'es2023', 'study.ts', 'program.ts'];
    const { stdout } = await start(process.execPath, [resolve('node_modules/typescript/bin/tsc'), ...flags], folder)
      .done;
    expect(stdout).toBe('');
  });

  it('is still a field of a design', () => {
    const pathOf = (field) => field.split('.').map((key) => (key === '0' ? 0 : key));
    expect(released.designFields.filter((field) => !isField(pathOf(field)))).toEqual([]);
  });

  it('still names the same materials', () => {
    expect({ magnet: library.magnetMaterials, sleeve: library.sleeveMaterials }).toMatchObject(released.materials);
  });

  it('is still in a result', () => {
    const { machine } = readJson('test/stored/v1/shielded/finished/run.json').study;
    const operatingPoints = [
      { speedRpm: 3000, currentPeakA: 20, inverter: { dcLinkV: 400, switchingHz: 10_000 } },
      { speedRpm: 3000, rectifier: { dcCurrentA: 10 } },
    ];
    const paths = pathsIn(JSON.parse(JSON.stringify(library.evaluate({ machine, operatingPoints }))));
    expect(released.resultFields.filter((field) => !paths.includes(field))).toEqual([]);
  });

  it('is still a flag of its command', () => {
    const flags = Object.fromEntries(
      buildProgram(() => undefined).commands.map((command) => [
        command.name(),
        command.options.map(({ long }) => long),
      ]),
    );
    for (const [command, wanted] of Object.entries<any>(released.flags))
      expect(flags[command], command).toEqual(expect.arrayContaining(wanted));
  });

  it('is still a column, in the same place', async () => {
    const folder = folderWith({ 'study.ts': readText(STUDY) });
    await optimise(['study.ts', '--out', 'run', '--generations', '1'], folder);
    const header = (name) => readText(folder, 'run', name).split('\n')[0].split(',').slice(3);
    expect(header('evaluations.csv')).toEqual(released.columns);
    expect(header('pareto.csv')).toEqual(released.columns.slice(0, -2));
  });
});

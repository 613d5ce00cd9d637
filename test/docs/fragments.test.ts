/** The parts of studies that the manual shows, each set into a whole design and evaluated. */
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { evaluateResolved } from '../../src/evaluate/evaluate.js';
import { loadDesign } from '../../src/load/load-design.js';
import { range } from '../../src/math/numbers.js';
import { folderWith, nair, readText, reference } from '../support.js';
import { blocksOf, otherPages } from './manual.js';

const designOf = (file, start) => reference(file).find(({ name }) => name.startsWith(start)).design;
/** The machines that a page's parts fit. Any other page's fit Nair's. */
const HOSTS = {
  'docs/buried.md': designOf('buried', '48s8p V'),
  'docs/importing.md': designOf('resistance-limited', '12s10p'),
};
/** Three probes of 10 mV/A on a current of 300 Hz, and nothing on the third channel. */
const samples = range(400).map((sample) => {
  const [a, b, c] = range(3).map((phase) => 0.55 * Math.cos(2 * Math.PI * (sample / 200 - phase / 3)));
  return [sample / 60_000, a, b, 0, c].join(',');
});
const FILES = {
  'scope.csv': ['Time,CH1,CH2,CH3,CH4', 's,V,V,V,V', ...samples].join('\n'),
  'current.csv': readText('test/inputs/current.csv'),
  'duty.csv': readText('test/inputs/duty.csv'),
  'supplier.csv': 'H (A/m),B (T)\n0,0\n100,0.8\n300,1.3\n2000,1.55\n10000,1.8\n100000,2.1\n',
};

/** A block that gives one field twice shows two alternatives. */
function alternativesIn(code) {
  const entries = code.split(/^(?=\w+:)/m).filter((entry) => /^\w+:/.test(entry));
  const fields = new Set(entries.map((entry) => entry.split(':')[0]));
  return fields.size < entries.length ? entries : [entries.join('')];
}

const fragments = otherPages.flatMap((page) =>
  blocksOf(page, 'ts')
    .filter((code) => !code.startsWith('import '))
    .flatMap(alternativesIn)
    .map((code) => ({ page, code })),
);

it.each(fragments)('evaluates $page: $code', async ({ page, code }) => {
  const text = `const host = ${JSON.stringify(HOSTS[page] ?? nair())};
    const { currentWaveform, operatingPoints: points, magnet, ...parts } = {${code.replace('…', '')}};
    const operatingPoints = points ?? (currentWaveform ? [{ speedRpm: 4500, currentWaveform }] : host.operatingPoints);
    export default { machine: { ...host.machine, ...parts, magnet: { ...host.machine.magnet, ...magnet } }, operatingPoints };`;
  const file = join(folderWith({ ...FILES, 'design.ts': text }), 'design.ts');
  const { resolved } = await loadDesign(file, { forSearch: false });
  expect(evaluateResolved(resolved).magnetLossW).toBeGreaterThan(0);
});

/** A seed gives the same bytes on every version of Node. `.ci/nodes` installs the others, and names them in a variable. */
import { delimiter, join } from 'node:path';
import { expect, it } from 'vitest';
import { power } from '../../src/math/numbers.js';
import { changed, CLI, expectClose, nair, readText, reference, start, studyFolder } from '../support.js';

const others = process.env.EDDYFRONT_TEST_NODES?.split(delimiter).filter(Boolean) ?? [];
const inverter = { dcLinkV: 320, switchingHz: 16_000 };
const cuts = "'magnet.circumferentialSegments': integer(1, 4), 'magnet.axialSegments': integer(1, 8)";

const STUDIES = {
  'ideal iron, ripple, cooling and stepless variables': {
    design: changed(nair(), {
      'machine.magnet.material': 'N42SH',
      'machine.magnet.bondLineMm': 0.1,
      'machine.magnet.glueConductivityWPerMK': 0.3,
      'machine.sleeve': { thicknessMm: 0.3, material: 'inconel-718' },
      'machine.cooling': { statorTemperatureC: 90, coupled: true },
      'operatingPoints[0].inverter': inverter,
    }),
    variables: `{ ${cuts}, 'magnet.thicknessMm': real(2, 5), 'sleeve.conductivitySPerM': real(1e3, 6e7, { log: true }) }`,
  },
  steel: {
    design: reference('steel').find(({ name }) => name === '12s10p blocks, ripple').design,
    variables: `{ ${cuts}, 'magnet.resistivityOhmM': real(1e-6, 2e-6, { log: true }) }`,
  },
};

it.skipIf(others.length === 0).each(Object.keys(STUDIES))('writes the same CSVs on each Node for %s', async (name) => {
  const folder = studyFolder(STUDIES[name]);
  const runs = await Promise.all(
    [process.execPath, ...others].map(async (node, i) => {
      const flags = ['--population', '20', '--generations', '6', '--workers', '1', '--out', `out${i}`];
      const { code, stderr } = await start(node, [CLI, 'study.ts', ...flags], folder).done;
      expect(code, stderr).toBe(0);
      return ['evaluations.csv', 'pareto.csv', 'shortlist.csv'].map((file) => readText(join(folder, `out${i}`, file)));
    }),
  );
  expect(runs[0][0].split('\n').length).toBeGreaterThan(120);
  for (const run of runs.slice(1)) expect(run).toEqual(runs[0]);
});

it('raises to a power as ** does, but for the last digits', () => {
  for (const base of [1e-3, 0.7, 1, 6e4]) {
    for (const exponent of [-2, 0, 1 / 21, 1.5, 3, 11]) expectClose(power(base, exponent), base ** exponent, 1e-14);
  }
  expect([power(-1, 5), power(-2, 2), power(0, 0.5), power(0, 0), power(10, -3)]).toEqual([-1, 4, 0, 1, 0.001]);
  expect(power(-2, 0.5)).toBeNaN();
});

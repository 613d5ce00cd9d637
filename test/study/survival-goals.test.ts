import { evaluate } from 'eddyfront';
import * as goals from 'eddyfront/objectives';
import { expect, it } from 'vitest';
import { changed, expectClose, folderWith, nair, optimise, readCsv, reference, studyText } from '../support.js';

const [cold, hot] = reference('retention');

it('takes the worse of the cold and the hot rotor, at the fastest point', () => {
  const operatingPoints = [{ speedRpm: 1000, currentPeakA: 1 }, ...hot.design.operatingPoints];
  const result = evaluate(changed(hot.design, { operatingPoints, 'sleeve.strengthMPa': 2000 }));
  const both = (read): number[] => [read(cold.expect), read(hot.expect)];
  const stress = Math.max(...both((wanted) => wanted.sleeveHoopStressMPa[0]));
  const liftOff = Math.min(...both((wanted) => wanted.liftOffRpm));
  expectClose(goals.sleeveStress().value(result), stress, 0.01);
  expectClose(goals.maximumSleeveUtilisation(0.5).value(result), stress / 2000, 0.01);
  expectClose(goals.minimumLiftOffSpeed(1).value(result), liftOff, 0.01);
  expectClose(goals.liftOffSpeed().value(result), -liftOff, 0.01);
  expect(goals.minimumContactPressure(1).value(result)).toBe(Math.min(...both((wanted) => wanted.contactPressureMPa)));
});

it('refuses limits that would let a rotor fail', () => {
  expect(() => goals.maximumSleeveUtilisation(60)).toThrow(/share/);
  expect(() => goals.minimumContactPressure(0)).toThrow(/lifted off/);
});

const search = async (fields) => {
  const folder = folderWith({
    'study.ts': studyText({ before: "import * as goals from 'eddyfront/objectives';", ...fields }),
  });
  return { folder, ...(await optimise(['study.ts', '--out', 'run', '--workers', '1', '--generations', '1'], folder)) };
};

it('refuses a study at once if its machine lacks what its goals need', async () => {
  const { code, stderr } = await search({
    objectives: '[goals.peakTemperature()]',
    constraints: '[goals.minimumDemagnetisationMargin(), goals.maximumSleeveStress(500)]',
  });
  expect(code).toBe(2);
  expect(stderr).toMatch(/machine.cooling is missing, and objectives\[0]/);
  expect(stderr).toMatch(/machine.magnet.coercivityKAPerM is missing, and constraints\[0]/);
  expect(stderr).toMatch(/machine.retention is missing, and constraints\[1]/);
});

it('writes a column for each goal, and the name beside a labelled number', async () => {
  const { code, folder } = await search({
    design: nair({
      'magnet.material': 'N42UH',
      'winding.resistanceOhm': 0.1,
      operatingPoints: [{ speedRpm: 4500, currentPeakA: 50 }],
      sleeve: { material: 'carbon-fibre', thicknessMm: 0.3 },
      cooling: { statorTemperatureC: 100 },
    }),
    variables: "{ 'sleeve.conductivitySPerM': choice([0, 3e4], { labels: ['glass', 'carbon'] }) }",
    objectives: '[goals.peakTemperature(), goals.demagnetisationMargin(), goals.copperLoss()]',
    constraints: '[goals.minimumDemagnetisationMargin(), goals.maximumCurrent(60)]',
  });
  expect(code).toBe(0);
  const [row] = readCsv(folder, 'run', 'pareto.csv');
  expect(row['sleeve.conductivitySPerM (name)']).toBe({ 0: 'glass', 30000: 'carbon' }[row['sleeve.conductivitySPerM']]);
  expect(+row.peakTemperatureC).toBeGreaterThan(100);
  expect(+row.negatedDemagnetisationMarginT).toBe(-row.demagnetisationMarginT);
  expectClose(+row.copperLossW, 1.5 * 50 ** 2 * 0.1, 1e-9);
  expectClose(+row.currentPeakA, 50, 1e-9);
  expect(readCsv(folder, 'run', 'shortlist.csv')[0]).toMatchObject(row);
});

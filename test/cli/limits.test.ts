import { describe, expect, it } from 'vitest';
import { CLI, folderWith, nair, readText, start, studyFolder } from '../support.js';

/** Linux counts the heap, typed arrays and WebAssembly against this cap, but not the addresses that V8 only reserves. */
const CAP = 'ulimit -d 1000000';
const capped = (args, folder) =>
  start('sh', ['-c', `${CAP} && exec "$@"`, 'sh', process.execPath, '--max-old-space-size=900', ...args], folder).done;

const evaluateCapped = (design) =>
  capped([CLI, 'evaluate', 'pump.json'], folderWith({ 'pump.json': JSON.stringify(design) }));

/** One line, so no stack trace and no repetition for each point. */
function expectRefusal({ code, stdout, stderr }, message) {
  expect([code, stdout], stderr).toEqual([2, '']);
  expect(
    stderr
      .replace(/^Add --help .*/m, '')
      .trim()
      .split('\n'),
  ).toEqual([expect.stringMatching(message)]);
}

const many = (count, make) => Array.from({ length: count }, (_, i) => make(i));
const point = { speedRpm: 3000, currentPeakA: 50 };
const points = (count) => many(count, (i) => ({ ...point, speedRpm: 3000 + i }));
const harmonics = (count) => many(count, (i) => ({ order: 7 + 6 * i, sequence: 'positive', peakA: 1 / (1 + i) }));
const iron = { material: 'M19', statorYokeMm: 7.94, rotorYokeMm: 9.5 };
const block = { centreMm: [25, 0], directionDeg: 0 };
const corners = (count) => many(count, (i) => [20 + Math.cos(i), 5 + Math.sin(i)]);
const buried = (parts) => ({
  iron,
  'magnet.shape': 'block',
  'magnet.widthMm': 10,
  buried: { blocks: [block], ...parts },
});

it.runIf(process.platform === 'linux')('has a cap that allows 0.5 GB and stops 1.1 GB', async () => {
  const allocate = (bytes) => capped(['-e', `new Uint8Array(${bytes})`], '.');
  expect((await allocate(0.5e9)).code).toBe(0);
  expect((await allocate(1.1e9)).stderr).toMatch(/allocation failed/);
});

/** The name in the manual's table, the limit, the changes that give a size, and the cure. */
const FIELDS: [string, number, (size: number) => object, RegExp][] = [
  ['slots', 1000, (slots) => ({ slots }), /Lower it/],
  ['poles', 1000, (poles) => ({ poles }), /Lower it/],
  ['magnet.circumferentialSegments', 200, (n) => ({ 'magnet.circumferentialSegments': n }), /across one pole/],
  ['magnet.axialSegments', 1000, (n) => ({ 'magnet.axialSegments': n }), /along the stack/],
  ['winding.slotTable', 1000, (n) => ({ 'winding.slotTable': many(n, () => 'A+') }), /one entry for each slot/],
  ['sleeve', 8, (n) => ({ sleeve: many(n, () => ({ thicknessMm: 0.01, material: 'copper' })) }), /Join/],
  [
    'iron.bhCurve',
    2000,
    (n) => ({ iron: { ...iron, material: undefined, bhCurve: many(n, (i) => [i, i / 1000]) } }),
    /Keep fewer/,
  ],
  ['buried.blocks', 12, (n) => buried({ blocks: many(n, () => block) }), /Join/],
  ['buried.pockets', 24, (n) => buried({ pockets: many(n, () => corners(3)) }), /Leave out/],
  ['buried.pockets[0]', 200, (n) => buried({ pockets: [corners(n)] }), /fewer corners/],
  ['operatingPoints', 500, (n) => ({ operatingPoints: points(n) }), /CSV of the duty cycle/],
  ['harmonics', 1000, (n) => ({ operatingPoints: [{ ...point, harmonics: harmonics(n) }] }), /Leave out the weakest/],
  ['model.mesh', 4, (mesh) => ({ iron, model: { mesh } }), /Lower it/],
];

describe('a design past a limit is refused within 1 GB', () => {
  const manual = readText('docs/study.md').split('## Limits of size')[1].split('\n');

  it.each(FIELDS)('%s, past %i', async (field, most, changes, cure) => {
    const run = await evaluateCapped(nair(changes(most + 1)));
    expectRefusal(run, cure);
    expect(run.stderr).toMatch(new RegExp(`is (a list of )?${most + 1}, and must not pass the limit of ${most}\\.`));
    expect(run.stderr).toContain(`${field} is`);
    expect(manual.find((row) => row.includes(`\`${field}\``))).toContain(` ${most.toLocaleString('en-GB')} `);
  });

  it('counts five million faulty points without checking each', async () => {
    const text = JSON.stringify(nair({ operatingPoints: [] })).replace('[]', `[${'0,'.repeat(4_999_999)}0]`);
    const { code, stderr } = await capped([CLI, 'evaluate', 'pump.json'], folderWith({ 'pump.json': text }));
    expect(code).toBe(2);
    expect(stderr).toMatch(/operatingPoints is a list of 5000000, and must not pass the limit of 500\./);
  });

  it('refuses a mesh once, however many points need it', async () => {
    const large = { slots: 303, poles: 20, statorRadiusMm: 1500, winding: { turnsPerCoil: 2 }, iron };
    expectRefusal(
      await evaluateCapped(nair({ ...large, operatingPoints: points(500) })),
      /^pump.json: machine.iron needs a mesh of about .* the limit is 150,000\..*Lower model\.mesh/,
    );
  });

  it('refuses too many pairs of waves at the first point that has them', async () => {
    const deep = {
      slots: 6,
      poles: 2,
      statorRadiusMm: 95,
      airGapMm: 0.5,
      'slot.openingMm': 1,
      'magnet.thicknessMm': 50,
    };
    const hub = { conductivitySPerM: 5e6, relativePermeability: 100 };
    expectRefusal(
      await evaluateCapped(nair({ ...deep, hub, operatingPoints: points(500) })),
      /operatingPoints\[0\].*pairs of waves than the limit of 3000000\. Check machine\.airGapMm/,
    );
  });

  it('refuses a gap so small that the series would have no end', async () => {
    expectRefusal(await evaluateCapped(nair({ airGapMm: 0.03 })), /airGapMm is 0.03, below the limit of 0.0439 mm/);
  });
});

describe('a study past a limit is refused within 1 GB', () => {
  const thickness = (variable) => ({ variables: `{ 'magnet.thicknessMm': ${variable} }` });
  it.each([
    ['population', [], { algorithm: '{ populationSize: 10001 }' }, /populationSize is 10001.* limit of 10000\./],
    ['generations', [], { algorithm: '{ generations: 100001 }' }, /generations is 100001.* limit of 100000\./],
    [
      'designs in a search',
      [],
      { algorithm: '{ populationSize: 1000, generations: 1001 }' },
      /populationSize times algorithm.generations is 1001000, past the limit of 1000000 evaluations. Lower one/,
    ],
    [
      'designs in a sweep',
      ['sweep'],
      thickness('real(2, 4, { levels: 20_000_001 })'),
      /20,000,001 designs.* The limit is 20,000,000 in one shard. Use coarser steps, at least 2 shards/,
    ],
    ['shards', ['sweep', '--shard', '1/10001'], {}, /--shard.* up to the limit of 10000/],
    ['workers', ['--workers', '257'], {}, /--workers.* to the limit of 256/],
    ['values', [], thickness('real(2, 4, { levels: 1e9 + 1 })'), /thicknessMm.* from 2 to 1000000000\./],
    [
      'objectives',
      [],
      { objectives: "Array.from('abcdefg', (name) => objective(name, () => 0))" },
      /objectives has 7 entries, past the limit of 6. Turn some into constraints/,
    ],
    [
      'pieces that a variable reaches',
      [],
      { variables: "{ 'magnet.axialSegments': integer(1, 1001) }" },
      /variables\['magnet.axialSegments'\] does not fit.* limit of 1000\. Lower it/,
    ],
  ])('%s', async (_, args, fields, message) => {
    expectRefusal(await capped([CLI, ...args, 'study.ts'], studyFolder(fields)), message);
  });
});

describe('a design at a limit is solved within 1 GB', () => {
  it.each([
    ['500 points', { operatingPoints: points(500) }],
    ['1,000 harmonics', { operatingPoints: [{ ...point, harmonics: harmonics(1000) }] }],
    ['200 by 1,000 pieces', { 'magnet.circumferentialSegments': 200, 'magnet.axialSegments': 1000, model: {} }],
    ['999 slots and 1,000 poles', { slots: 999, poles: 1000, statorRadiusMm: 3000, winding: { turnsPerCoil: 2 } }],
  ])('%s', async (_, changes) => {
    const { code, stdout, stderr } = await evaluateCapped(nair(changes));
    expect(code, stderr).toBe(0);
    expect(stdout).not.toMatch(/NaN/);
  });
});

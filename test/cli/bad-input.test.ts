import { evaluate } from 'eddyfront';
import { describe, expect, it } from 'vitest';
import { expectClose, folderWith, nair, optimise, readCsv, readText, studyFolder, studyText } from '../support.js';

const evaluateJson = (design, ...flags) =>
  optimise(['evaluate', 'pump.json', ...flags], folderWith({ 'pump.json': JSON.stringify(design) }));

function expectRefusal({ code, stderr, stdout }, ...messages) {
  expect([code, stdout]).toEqual([2, '']);
  for (const message of messages) expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/^\s+at /m);
}

describe('a bad machine is refused with the file, the field and the cure', () => {
  it.each([
    [{ poles: 7 }, /^pump.json: machine.poles is 7, and must be even. It counts poles, not pole pairs/],
    [{ slots: 12, poles: 12 }, /no balanced 3-phase winding.*Try 9, 18 slots, or 8, 10, 14 poles/],
    [{ 'winding.coilPitch': 9 }, /coilPitch is 9, which gives a winding factor of 0. Use 2/],
    [{ 'winding.parallelPaths': 4 }, /parallelPaths is 4.*Use 1 or 2/],
    [
      { statorRadiusMm: 0.0335 },
      /^[^\n]*statorRadiusMm is 0.0335, which looks like metres. Give millimetres: 33.5.\n$/,
    ],
    [{ 'slot.openingMm': 14 }, /openingMm is 14, but the slot pitch is only 11.69 mm/],
    [{ slots: 1e6 }, /slots is 1000000, and must not pass the limit of 1000/],
    [{ 'magnet.axialSegments': 1e6 }, /axialSegments is 1000000, and must not pass the limit of 1000/],
    [{ 'magnet.thicknessMm': '3,5' }, /thicknessMm is "3,5", and must be a finite number, without quotes/],
    [{ sleeve: [{ thicknessMm: 0.3, material: 'steel' }] }, /sleeve\[0\].material is "steel", and must be one of/],
    [
      { operatingPoints: [{ speedRpm: 1, currentPeakA: 1, currentRmsA: 1 }] },
      /gives currentPeakA and currentRmsA. Keep exactly one/,
    ],
  ])('%o', async (changes, message) => expectRefusal(await evaluateJson(nair(changes)), message));

  it('suggests the right name for a mistyped one', async () => {
    const design = JSON.parse(JSON.stringify(nair()).replace('airGapMm', 'airgapMm'));
    expectRefusal(
      await evaluateJson(design),
      /^pump.json: machine.airgapMm is not a field. Did you mean airGapMm\?\n$/,
    );
    expectRefusal(
      await evaluateJson(nair(), '--set', 'magnet.thickness=4'),
      /--set magnet.thickness .*Did you mean thicknessMm/,
    );
  });

  it('lists all problems at once', async () => {
    const design = nair({
      poles: 7,
      'slot.openingMm': 14,
      'magnet.arcFraction': 175,
      'operatingPoints.0.speedRpm': -1,
    });
    expectRefusal(
      await evaluateJson({ ...design, objective: [] }),
      /poles/,
      /openingMm/,
      /arcFraction/,
      /speedRpm/,
      /Did you mean objectives/,
    );
  });

  it.each([
    null,
    5,
    [],
    {},
    { machine: null },
    { ...nair(), operatingPoints: [null] },
    nair({ magnet: 3 }),
    nair({ sleeve: [null] }),
    nair({ slot: 'wide' }),
  ])('refuses a misshapen design (%#) without crashing', (design) =>
    expect(() => evaluate(design)).toThrow(expect.objectContaining({ name: 'InputError' })),
  );
});

describe('a doubtful machine runs', () => {
  it('chooses and reports an omitted pitch', async () => {
    expect((await evaluateJson(nair({ 'winding.coilPitch': null }))).stdout).toMatch(/coil pitch 2,/);
  });

  it('warns of a resistivity in µΩm, on standard error only', async () => {
    const { code, stdout, stderr } = await evaluateJson(nair(), '--json', '--set', 'magnet.resistivityOhmM=1.8');
    expect([code, JSON.parse(stdout).machine.magnet.resistivityOhmM]).toEqual([0, 1.8]);
    expect(stderr).toMatch(/looks like µΩm.*1.80e-6/);
  });

  it('gives the same loss for a current as RMS and as peak', () => {
    const loss = (changes) => evaluate(nair(changes)).totalLossW;
    expectClose(
      loss({ 'operatingPoints.0.currentRmsA': 10 }),
      loss({ 'operatingPoints.0.currentPeakA': 14.1421356 }),
      1e-8,
    );
  });

  it('keeps the gap when the magnet thickens', () => {
    expectClose(
      evaluate(nair({ 'magnet.thicknessMm': 5 })).pieceWidthMm,
      (32.5 - 2.5) * (Math.PI / 4) * 0.972222,
      1e-12,
    );
  });
});

describe('a bad study', () => {
  it.each([
    ['a syntax error', 'const a = 1;\nexport default {,};', /^study.ts: has a syntax error at line 2/],
    ['no default export', 'export const study = {};', /^study.ts: has no default export/],
    ['an error while loading', 'const a: any = null;\nexport default a.b;', /^study.ts: stopped at line 2/],
    [
      'an objective that is not called',
      studyText({ objectives: '[totalLoss]' }),
      /objectives\[0\] is a function. Call it/,
    ],
    ['a mistyped price', studyText({ objectives: '[segmentationCost({ perkg: 1 })]' }), /Did you mean perKg/],
    [
      'a mistyped variable',
      studyText({ variables: "{ 'magnet.axialSegment': integer(1, 2) }" }),
      /Did you mean axialSegments/,
    ],
    [
      'fractions of a piece',
      studyText({ variables: "{ 'magnet.axialSegments': real(1, 9) }" }),
      /must be a whole number/,
    ],
    ['a million pieces', studyText({ variables: "{ 'magnet.axialSegments': integer(1, 1e6) }" }), /limit of 1000/],
    [
      'a million generations',
      studyText({ algorithm: '{ generations: 1e6 }' }),
      /generations is 1000000.*limit of 100000/,
    ],
  ])('is refused for %s', async (_, text, message) => {
    expectRefusal(await optimise(['study.ts'], folderWith({ 'study.ts': text })), message);
  });

  it('harms no earlier result', async () => {
    const folder = studyFolder({}, { 'bad.ts': studyText({ design: nair({ poles: 7 }) }) });
    await optimise(['study.ts', '--out', 'out'], folder);
    const before = readText(folder, 'out/pareto.csv');
    expectRefusal(await optimise(['bad.ts', '--out', 'out'], folder), /poles/);
    expect(readText(folder, 'out/pareto.csv')).toBe(before);
  });

  it('goes on past impossible geometry, with the reason', async () => {
    const folder = studyFolder({ variables: "{ 'magnet.thicknessMm': real(0, 40, { step: 10 }) }" });
    expect((await optimise(['study.ts'], folder)).code).toBe(0);
    const impossible = readCsv(folder, 'results/trial/evaluations.csv').filter((row) => row.status === 'infeasible');
    expect(impossible.map((row) => row['magnet.thicknessMm']).sort()).toEqual(['0', '40']);
    for (const row of impossible)
      expect([row.totalLossW, row.reason]).toEqual(['', expect.stringMatching(/thicknessMm/)]);
  });
});

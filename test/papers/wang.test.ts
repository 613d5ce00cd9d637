import { describe, expect, it } from 'vitest';
import { InputError } from '../../src/errors.js';
import { evaluate } from '../../src/library/design.js';
import { wangHarmonics, wangSegmentLoss } from '../../src/papers/wang.js';
import { verdictOf } from '../../src/validate/finding.js';
import { WANG_MACHINE, wangDesign, wangFindings } from '../../src/validate/wang.js';
import { changed, expectClose, folderWith, optimise, readCsv, reference } from '../support.js';

const wang = (changes = {}) => wangSegmentLoss({ ...WANG_MACHINE, ...changes });

describe("Wang's formula", () => {
  it('gives every row of Table I', () => {
    const rows = wangHarmonics(WANG_MACHINE, 31);
    const going = (direction) => rows.filter((row) => row.direction === direction).map((r) => [r.order, r.rotorOrder]);
    // The table leaves out the working wave, which stands still on the rotor.
    expect(going('forward').join(' ')).toBe('5,0 11,6 17,12 23,18 29,24');
    expect(going('backward').join(' ')).toBe('1,6 7,12 13,18 19,24 25,30 31,36');
  });

  it('gives Table III within 2.5%', () => {
    const { segmentLoss, totalLoss } = wang();
    [11.64, 18.39, 18.39, 11.64].forEach((loss, i) => expectClose(segmentLoss[i], loss, 0.025));
    expectClose(totalLoss / 10, 60.06, 0.025);
  });

  it.each([2, 3, 4, 7])('has a total of P₀ for each piece, with %i to a pole (eq. 16)', (segments) => {
    const { uniformLoss, totalLoss } = wang({ segments });
    expectClose(totalLoss, 10 * segments * uniformLoss, 1e-12);
  });

  it('loses equally in two pieces, and unequally in three', () => {
    const [first, second] = wang({ segments: 2 }).segmentLoss;
    expectClose(first, second, 1e-12);
    const [edge, middle] = wang({ segments: 3 }).segmentLoss;
    expect(middle).toBeGreaterThan(1.2 * edge);
  });

  it.each([
    ['resistivity', NaN],
    ['statorRadius', 0],
    ['magnetRadius', 0.04],
    ['coreRadius', -1],
    ['segments', 2.5],
    ['phases', 2],
    ['rotorPolePairs', 3],
    ['slots', 18],
    ['slotOpeningAngle', 1.5],
    ['arcFraction', 1.2],
    ['currentAngle', Infinity],
    ['peakCurrent', undefined],
  ])('refuses a %s of %s by name', (field, value) => {
    expect(() => wang({ [field]: value })).toThrow(InputError);
    expect(() => wang({ [field]: value })).toThrow(`${field} is ${value}`);
  });

  it('refuses harmonics without end', () => {
    expect(() => wangHarmonics(WANG_MACHINE, Infinity)).toThrow('highestOrder');
  });
});

describe("the full model, with narrow slots and Wang's assumptions", () => {
  const toothCoils = (slots, poles, phases, layers) => ({
    slots,
    poles,
    'winding.phases': phases,
    'winding.layers': layers,
    'slot.toothWidthMm': 8,
  });

  it.each([
    ["the paper's machine", {}, {}],
    ['whole poles', { 'magnet.circumferentialSegments': 1 }, { segments: 1 }],
    ['a short arc', { 'magnet.arcFraction': 0.7 }, { arcFraction: 0.7 }],
    ['a leading current', {}, { currentAngle: 0.5 }],
    ['an outer rotor', { rotor: 'outer', 'slot.toothWidthMm': 8 }, { magnetRadius: 40.5e-3, coreRadius: 49.57e-3 }],
    ['three phases', toothCoils(12, 8, 3, 2), { phases: 3, statorPolePairs: 4, rotorPolePairs: 4, seriesTurns: 68 }],
    [
      'five phases',
      toothCoils(10, 8, 5, 2),
      { phases: 5, slots: 10, statorPolePairs: 2, rotorPolePairs: 4, seriesTurns: 34 },
    ],
    ['five phases on alternate teeth', toothCoils(10, 8, 5, 1), { phases: 5, slots: 10, rotorPolePairs: 4 }],
  ])('reaches eq. 14 in every piece for %s', (_, machine, formula: any) => {
    const currentAngleDeg = ((formula.currentAngle ?? 0) * 180) / Math.PI;
    const operatingPoints = [{ speedRpm: 5000, currentPeakA: 75.5, currentAngleDeg }];
    const full = evaluate({ ...changed(wangDesign(), machine), operatingPoints });
    const { segmentLoss, totalLoss } = wang({ ...formula, slotOpeningAngle: 0.1 / 39 / 2 });
    expect(full.operatingPoints[0].segmentLossW).toHaveLength(segmentLoss.length);
    segmentLoss.forEach((loss, i) => expectClose(full.operatingPoints[0].segmentLossW[i], loss, 0.01));
    expectClose(full.magnetLossW, totalLoss, 0.01);
  });
});

it("misses none of Wang's figures, and excuses only the paper's finite elements", () => {
  const others = wangFindings().filter((finding) => verdictOf(finding) !== 'ok');
  expect(others.map((finding) => [verdictOf(finding), finding.quantity])).toEqual([
    ['gap', expect.stringContaining('by FE')],
  ]);
});

describe('the 12s10p study', () => {
  it('starts from the machine that finite elements solved', async () => {
    const { stdout } = await optimise([
      'evaluate',
      'studies/12s10p.ts',
      '--json',
      '--set',
      'magnet.circumferentialSegments=3',
      '--set',
      'magnet.axialSegments=4',
    ]);
    const known = reference('resistance-limited').find(({ name }) => name === '12s10p rated 3x4');
    expectClose(JSON.parse(stdout).magnetLossW, known.expect.magnetLossW, known.tolerance);
  });

  it('finds a front that trades loss for cost', async () => {
    const out = folderWith();
    const { code } = await optimise(['studies/12s10p.ts', '--workers', '1', '--out', out]);
    expect(code).toBe(0);
    const losses = readCsv(out, 'pareto.csv').map((row) => +row.totalLossW);
    expect(Math.max(...losses)).toBeGreaterThan(3 * Math.min(...losses));
  });
});

import { cpSync, existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { describe, expect, it } from 'vitest';
import { orderCsv } from '../../src/order/order-csv.js';
import { orderSvg } from '../../src/order/order-drawing.js';
import { orderOf } from '../../src/order/order.js';
import { resolveDesign } from '../../src/study/resolve.js';
import { expectClose, folderWith, nair, optimise, readCsv, readText } from '../support.js';

const iron = { material: 'M19', statorYokeMm: 8, rotorYokeMm: 9 };
const RADIANS = Math.PI / 180;

/** Eight poles, 118 mm long, whose magnets are 3 mm thick and reach a radius of 32.5 mm. */
function order(changes, title = 'Trial') {
  const fixed = { statorRadiusMm: 33.5, airGapMm: 1, sleeve: null, stackLengthMm: 118, 'magnet.thicknessMm': 3 };
  const cuts = { 'magnet.circumferentialSegments': 1, 'magnet.axialSegments': 1, 'magnet.densityKgPerM3': 7500 };
  return orderOf(title, resolveDesign(nair({ ...fixed, ...cuts, ...changes })).machine);
}
const rowsOf = (changes): any[] => parse(orderCsv(order(changes)), { columns: true, cast: true });
const expectRow = (row, wanted) => {
  for (const [name, value] of Object.entries<number>(wanted)) expectClose(row[name], value, 1e-4);
};

describe('the parts of an order', () => {
  const arc = { 'magnet.arcFraction': 0.8, 'magnet.circumferentialSegments': 3 };

  it('makes radial arcs one north and one south part, less the glue', () => {
    const rows = rowsOf({
      ...arc,
      'magnet.magnetisation': 'radial',
      'magnet.axialSegments': 4,
      'magnet.glueLineMm': 0.1,
    });
    expect(rows.map((row) => [row.polarity, row.count, row.places])).toEqual([
      ['north', 48, '1 2 3'],
      ['south', 48, '1 2 3'],
    ]);
    const angle = (36 * RADIANS - (2 * 0.1) / 31) / 3;
    const lengthMm = (118 - 0.3) / 4;
    const pieceMassKg = 7500e-9 * (angle / 2) * (32.5 ** 2 - 29.5 ** 2) * lengthMm;
    expectRow(rows[0], { innerRadiusMm: 29.5, outerRadiusMm: 32.5, angleDeg: angle / RADIANS, lengthMm, pieceMassKg });
    expectRow(rows[1], { outerChordMm: 65 * Math.sin(angle / 2), totalMassKg: 48 * pieceMassKg, glueLineMm: 0.1 });
  });

  it("leans each place of a parallel arc back towards the pole's axis", () => {
    const rows = rowsOf({ ...arc, 'magnet.magnetisation': 'parallel' });
    expect(rows.map((row) => row.magnetisationAngleDeg)).toEqual([12, 12, 0, 0, -12, -12]);
    expect(rows.map((row) => row.count)).toEqual([4, 4, 4, 4, 4, 4]);
  });

  it("leans them the other way on an outer rotor, whose gap face is the arc's inside", () => {
    const slot = { openingMm: 2, openingDepthMm: 1, depthMm: 10, toothWidthMm: 4 };
    const rows = rowsOf({ ...arc, 'magnet.magnetisation': 'parallel', rotor: 'outer', slot });
    expect(rows.map((row) => row.magnetisationAngleDeg)).toEqual([-12, -12, 0, 0, 12, 12]);
    expectRow(rows[0], { innerRadiusMm: 34.5, outerRadiusMm: 37.5 });
  });

  it('cuts a block into equal bars', () => {
    const block = { iron, 'magnet.shape': 'block', 'magnet.widthMm': 18, 'magnet.glueLineMm': 0.2 };
    const rows = rowsOf({ ...block, 'magnet.circumferentialSegments': 2 });
    expect(rows.map((row) => row.count)).toEqual([8, 8]);
    expectRow(rows[0], { widthMm: 8.9, thicknessMm: 3, pieceMassKg: 7500e-9 * 8.9 * 3 * 118 });
  });

  it("gives each of a loaf's pieces its own edges, and the area under its circle", () => {
    const rows = rowsOf({ iron, 'magnet.shape': 'loaf', 'magnet.widthMm': 18, 'magnet.circumferentialSegments': 3 });
    const height = (y) => Math.sqrt(32.5 ** 2 - y ** 2) - 29.5;
    const integral = (y) => (y * Math.sqrt(32.5 ** 2 - y ** 2) + 32.5 ** 2 * Math.asin(y / 32.5)) / 2 - 29.5 * y;
    expect(rows).toHaveLength(6);
    [-9, -3, 3].forEach((y, i) => {
      const pieceMassKg = 7500e-9 * 118 * (integral(y + 6) - integral(y));
      expectRow(rows[2 * i], {
        trailingEdgeMm: height(y),
        leadingEdgeMm: height(y + 6),
        crownOffsetMm: y + 3,
        pieceMassKg,
      });
    });
    expectRow(rows[2], { thicknessMm: 3, widthMm: 6, faceRadiusMm: 32.5 });
  });

  it('makes a ring one part with all the poles', () => {
    const rows = rowsOf({ 'magnet.shape': 'ring', 'magnet.axialSegments': 2 });
    expect(rows).toMatchObject([{ count: 2, polarity: 'alternating' }]);
    expect(rows[0].direction).toContain('8 alternating poles');
    expectRow(rows[0], { pieceMassKg: 7500e-9 * Math.PI * (32.5 ** 2 - 29.5 ** 2) * 59 });
  });

  it('states a named grade with its properties', () => {
    const [row] = rowsOf({ 'magnet.material': 'N42UH' });
    expect(row.grade).toBe('N42UH');
    expectClose(row.remanenceT, 1.3, 0.03);
  });

  it("dimensions the drawing, and keeps a study's name as text", () => {
    const svg = orderSvg(order({ 'magnet.arcFraction': 0.8 }, '<script>&'));
    for (const size of [65 * Math.sin(18 * RADIANS), 59 * Math.sin(18 * RADIANS), 3, 118])
      expect(svg).toContain(`>${size.toFixed(2)}</text>`);
    expect(svg).not.toMatch(/<script|NaN|undefined/);
  });
});

describe('optimise order', () => {
  const folder = folderWith();
  cpSync('test/stored/v1/search', join(folder, 'out'), { recursive: true });

  it('orders a row of a folder of format 1, and sets an edited order aside', async () => {
    writeFileSync(join(folder, 'out/order-2.csv'), 'my notes');
    const { code, stderr } = await optimise(['order', 'out', '--design', '2'], folder);
    expect(code, stderr).toBe(0);
    const design = readCsv(folder, 'out/pareto.csv')[1];
    expectClose(+readCsv(folder, 'out/order-2.csv')[0].lengthMm, +design.pieceLengthMm, 1e-5);
    expect(existsSync(join(folder, 'out/order-2.svg'))).toBe(true);
    expect(readText(folder, 'out/earlier/1/order-2.csv')).toBe('my notes');
  });

  it.each([
    [['out', '--design', '4'], 'from 1 to 3'],
    [['out', '--design', '0'], 'whole number from 1'],
    [['out'], '--design'],
    [['absent', '--design', '1'], 'holds no run.json'],
  ])('refuses %j', async (args, cure) => {
    const { code, stderr } = await optimise(['order', ...args], folder);
    expect([code, stderr]).toEqual([2, expect.stringContaining(cure)]);
  });
});

import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { readDesignFiles } from '../../src/load/design-files.js';
import { digestOf } from '../../src/load/digest.js';
import { folderWith, nair, optimise } from '../support.js';
import { workbook, zip } from './workbooks.js';

const readBytes = (bytes, fields = {}, file = 'd.xlsx') =>
  readDesignFiles({ ...nair(), operatingPoints: { file, ...fields } }, folderWith({ [file]: bytes }));
const read = (sheets, fields = {}) => readBytes(workbook(sheets), fields);
const points = (rows) => read({ Cycle: rows }).design.operatingPoints;

const HEADER = ['Speed (rpm)', 'Torque (Nm)', 'weight'];
const ROWS = [HEADER, [1500, 12.125, 0.6], [3000, -8, 0.4]];
const POINTS = [
  { speedRpm: 1500, torqueNm: 12.125, weight: 0.6 },
  { speedRpm: 3000, torqueNm: -8, weight: 0.4 },
];
const OTHER = [HEADER, [700, 1, 1]];

describe('a duty cycle in a workbook', () => {
  it.each<any>([
    ['a plain table', ROWS],
    [
      'titles, empty rows, a margin, remarks and a total',
      [
        ['Pump 7, speed and torque'],
        ['Revision', 3],
        [],
        [null, 'Point', 'Speed\n(rpm)', ...HEADER.slice(1), 'remarks'],
        [null, '#1', ...ROWS[1], 'the "town"\tpart,\nwarm'],
        [],
        [null, '#2', ...ROWS[2]],
        [null, 'Total', null, null, { formula: 'SUM(E5:E7)', value: 1 }],
      ],
    ],
    ['formulas', [HEADER, ROWS[1], [{ formula: 'A2*2', value: 3000 }, -8, { formula: '1-C2', value: 0.4 }]]],
    ['numbers stored as text', [HEADER, ['1500', 12.125, '0,6'], [' 3000 ', '-8', '0,4']]],
    [
      'number formats',
      [
        HEADER,
        [{ value: 1500, format: '#,##0 "rpm"' }, { value: 12.125, format: '0.0\\ \\N\\m' }, 0.6],
        [
          { value: 3000, format: 3 },
          { value: -8, format: '[Red]General' },
          { value: 0.4, format: 9 },
        ],
      ],
    ],
  ])('is read from %s', (_, rows) => expect(points(rows)).toEqual(POINTS));

  it.each<any>([
    ['duration', '[h]:mm:ss', [1.5, 0.25], [129_600, 21_600]],
    ['duration', 45, [90 / 86_400, 30 / 86_400], [90, 30]],
    ['time', 'mm:ss.0', [0, 0.5 / 86_400, 2 / 86_400], [0.5, 1.5, 1.5]],
    ['time', 22, [45_000.75, 45_001, 45_001.5], [21_600, 43_200, 43_200]],
  ])('takes its weights from a %s in the format %s', (heading, format, days, weights) => {
    const rows = days.map((value, i) => [{ value, format }, 900 + i, 5]);
    expect(points([[heading, 'speed', 'torque'], ...rows]).map(({ weight }) => weight)).toEqual(weights);
  });

  it('gives a merged number to each of its rows, and warns of a hidden row', () => {
    const rows = [
      ['speed', 'Ipk', 'angle'],
      [900, 10, 30],
      [1800, 20],
    ];
    const { design, notes } = read({ Cycle: { rows, merge: 'C2:C3', hiddenRow: 3 } });
    expect(design.operatingPoints[1]).toEqual({ speedRpm: 1800, currentPeakA: 20, currentAngleDeg: 30 });
    expect(notes.join()).toMatch(/hidden or filtered rows/);
  });

  it.each<any>([
    [{ formula: '1/0', error: '#DIV/0!' }, /line 4, column "angle" holds "#DIV\/0!"/],
    [{ formula: 'A2/30' }, /line 4, column "angle" holds a formula with no stored value.*save it/],
    ['1.500', /line 4, column "angle" holds "1.500", which may mean 1.5 or 1500/],
    [{ value: 45_000, format: 14 }, /line 4, column "angle" holds "2023-03-15/],
  ])('never takes %j for an empty cell or a plain number', (cell, message) => {
    const rows = [['angle', 'speed', 'Ipk'], [2.5, 900, 10.5], [], [cell, 900, 20]];
    expect(() => points(rows)).toThrow(message);
  });

  it('is found among other sheets, which are named', () => {
    const { design, notes } = read({ Cover: [['Pump'], ['Poles', 8]], Old: { rows: OTHER, hidden: true }, Duty: ROWS });
    expect(design.operatingPoints).toEqual(POINTS);
    expect(notes.join()).toMatch(/\(sheet "Duty"\) was read, and not "Cover", "Old"/);
  });

  it('must be named if two sheets could hold it', () => {
    const sheets = { Town: OTHER, Road: ROWS };
    expect(() => read(sheets)).toThrow(/several sheets .* "Town", "Road"/);
    expect(read(sheets, { sheet: 'road' }).design.operatingPoints).toEqual(POINTS);
    expect(() => read(sheets, { sheet: 'Hill' })).toThrow(/no sheet "Hill". Its sheets are "Town", "Road"/);
  });

  it.each<any>([
    ['d.xls', Buffer.from('d0cf11e0a1b11ae10000', 'hex'), /old \.xls workbook.*Save it as \.xlsx/],
    ['d.ods', zip({ mimetype: 'application/vnd.oasis.opendocument.spreadsheet' }), /OpenDocument.*Save it as \.xlsx/],
    ['cut.xlsx', workbook({ Cycle: ROWS }).subarray(0, 300), /could not be opened as a workbook/],
    ['big.xlsx', zip({ 'xl/worksheets/sheet1.xml': ' '.repeat(26e6) }), /limit of 25 MB.*as CSV/],
  ])('is refused with the cure if it is %s', (file, bytes, message) => {
    expect(() => readBytes(bytes, {}, file)).toThrow(message);
  });

  it('has a digest that follows its cells', () => {
    const folder = folderWith({ a: workbook({ S: ROWS }), b: workbook({ S: ROWS }), c: workbook({ S: OTHER }) });
    const [a, b, c] = ['a', 'b', 'c'].map((name) => digestOf(join(folder, name)));
    expect([a === b, a === c]).toEqual([true, false]);
  });

  it('gives the built command the result of the same points in a list', async () => {
    const folder = folderWith({
      'd.xlsx': workbook({ Cycle: ROWS }),
      'book.json': JSON.stringify({ ...nair(), operatingPoints: 'd.xlsx' }),
      'list.json': JSON.stringify({ ...nair(), operatingPoints: POINTS }),
    });
    const book = await optimise(['evaluate', 'book.json', '--json'], folder);
    expect(book.code, book.stderr).toBe(0);
    expect(book.stdout).toBe((await optimise(['evaluate', 'list.json', '--json'], folder)).stdout);
  });
});

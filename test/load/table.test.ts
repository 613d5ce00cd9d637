import { expect, it } from 'vitest';
import { findColumn, numbersIn } from '../../src/load/tables/columns.js';
import { parseTable, readTable, skippedNotes } from '../../src/load/tables/table.js';

const SPEED = { names: /^speed$/, units: { rpm: 1, '1/min': 1 } };
const CURRENT = { names: /^currentpeak$/, units: { A: 1 } };
const WEIGHT = { names: /^weight$/, units: { '%': 0.01 } };
const ALL = [SPEED, CURRENT, WEIGHT];
const valuesOf = (table) => ALL.map((quantity) => [...numbersIn(table, findColumn(table, quantity) as any)]);

it.each(['duty.csv', 'duty-excel-de.csv'])('reads the columns of %s', (name) => {
  expect(valuesOf(readTable(`test/inputs/${name}`, ALL))).toEqual([
    [900, 2100, 4500],
    [30.5, 55, 42.5],
    [0.4, 0.35, 0.25],
  ]);
});

it.each([
  'speed,currentPeakA,weight\n"4,500",42.5,25%',
  'Speed;Current peak;Weight\n1/min;A;%\n4.500;42,5;25',
  'SPEED (RPM)\tCURRENT_PEAK\tWEIGHT\n4\u202f500\t42,5 A\t25 %',
  "speed|current peak|weight\n4'500|4.25E+01|.25",
])('reads the spellings in %j', (text) => {
  expect(valuesOf(parseTable(text, ALL))).toEqual([[4500], [42.5], [0.25]]);
});

it('skips a row of totals, and says so', () => {
  const table = parseTable('speed,currentPeakA,weight\n900,30,1\nTotal,,1', ALL);
  expect(valuesOf(table)).toEqual([[900], [30], [1]]);
  expect(skippedNotes(table)[0]).toMatch(/line 3 \("Total/);
});

it('takes the decimal mark from the column before the rest of the file', () => {
  const table = parseTable('speed;currentPeakA;weight\n1,000;2.5;(3)\n0,980;1.250;4-', ALL);
  expect(valuesOf(table)).toEqual([
    [1, 0.98],
    [2.5, 1.25],
    [-3, -4],
  ]);
});

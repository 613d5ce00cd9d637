import { resolve } from 'node:path';
import { describe, expect, it } from 'vitest';
import { evaluate } from '../../src/library/design.js';
import { readDesignFiles } from '../../src/load/design-files.js';
import { changed, expectClose, folderWith, nair, readText, reference } from '../support.js';

const FOLDER = 'test/inputs';
const withPoint = (point, design = nair()) => ({ ...design, operatingPoints: [{ speedRpm: 4500, ...point }] });
const ROWS = readText(FOLDER, 'current.csv')
  .trim()
  .split(/\r?\n/)
  .slice(1)
  .map((row) => row.split(',').map(Number));
const csv = (header, row = (cells): any[] => cells, separator = ',') =>
  [header, ...ROWS.map((cells) => row(cells).join(separator))].join('\n');
const CLEAN = csv('timeS,ia,ib,ic');
const read = (text) => readDesignFiles(withPoint({ currentWaveform: 'i.csv' }), folderWith({ 'i.csv': text }));

describe.each(['current.csv', 'current-scope.csv'])('%s', (currentWaveform) => {
  const cases = reference('resistance-limited').filter(({ name }) => name.startsWith('18s8p 5th and 7th'));
  it.each<any>(cases)('gives the loss of $name', ({ design, expect: wanted }) => {
    const result = evaluate(withPoint({ currentWaveform }, design), { folder: FOLDER });
    expectClose(result.magnetLossW, wanted.magnetLossW, 0.02);
  });
});

describe('a design with a waveform', () => {
  const loaded = readDesignFiles(withPoint({ currentWaveform: 'current.csv' }), FOLDER);

  it('lists its file, and is not changed by a second reading', () => {
    expect(loaded.files).toEqual([resolve(FOLDER, 'current.csv')]);
    expect(readDesignFiles(loaded.design, FOLDER)).toEqual({ design: loaded.design, files: [], notes: [] });
  });

  it('has harmonics that follow a change of speed', () => {
    const [{ harmonics }] = evaluate(changed(loaded.design, { 'operatingPoints.speedRpm': 9000 })).operatingPoints;
    expect(harmonics.map(({ frequencyHz }: any) => Math.round(frequencyHz))).toEqual([3000, 4200]);
  });

  it.each([
    [{ currentPeakA: 5 }, /currentPeakA and currentWaveform/],
    [{ currentAngleDeg: 5 }, /currentAngleDeg follows from currentWaveform/],
    [{ harmonics: [] }, /Remove the point's harmonics/],
    [{ speedRpm: 'fast' }, /speedRpm/],
    [{ currentWaveform: 3 }, /currentWaveform/],
    [{ currentWaveform: 'none.csv' }, /operatingPoints\[0].currentWaveform: none.csv does not exist/],
  ])('is refused with %j', (fields, message) => {
    expect(() => evaluate(withPoint({ currentWaveform: 'current.csv', ...fields }), { folder: FOLDER })).toThrow(
      message,
    );
  });

  it("reports the machine's own problems", () => {
    const design = withPoint({ currentWaveform: 'current.csv' }, nair({ poles: 7 }));
    expect(() => evaluate(design, { folder: FOLDER })).toThrow(/machine.poles is 7/);
  });
});

describe('a waveform file', () => {
  const milli = (cells) => cells.map((value) => (value * 1000).toFixed(6));
  const german = (cells) => milli(cells).map((cell) => Number(cell).toLocaleString('de', { maximumFractionDigits: 6 }));
  it.each([
    ['UTF-16 with tabs', Buffer.from(`\uFEFF${CLEAN.replaceAll(',', '\t')}`, 'utf16le')],
    ['a sep line, and CR', `sep=;\n${CLEAN.replaceAll(',', ';')}`.replaceAll('\n', '\r')],
    ['decimal commas and thousands marks', csv('Zeit [ms];I_U [mA];I_V [mA];I_W [mA]', german, ';')],
    ['a units row', csv('Time,Phase A,Phase B,Phase C\nms,mA,mA,mA', milli)],
    ['units in the names', csv('t_ms,iaMa,I_b / mA,ic in mA', milli)],
    [
      'microseconds in Latin-1',
      Buffer.from(
        csv('t (µs),I(A),I(B),I(C)', ([t, ...i]) => [t * 1e6, ...i]),
        'latin1',
      ),
    ],
    ['other columns, in any order', csv('note,ic,Ua [V],ia,time,ib', ([t, a, b, c]) => ['"x,\ny"', c, 1, a, t, b])],
    ['two phases of three', csv('t,ia,ic', ([t, a, , c]) => [t, a, c])],
    ['channels in any order', csv('CH3,CH2,CH1,Time', (cells) => cells.toReversed())],
    ['no header', csv('')],
    ['blanks, and the header in a comment', csv('# made by a script\n# t ia ib ic', undefined, '  ')],
    ["an oscilloscope's settings", csv('Model,X\nSource,CH1,CH2,CH3\nScale,10,10,10\n\nTIME,CH1,CH2,CH3')],
    ['numbered channels', csv('x-axis,1,2,3\nsecond,Ampere,Ampere,Ampere')],
    ['a title and a footer', `Test bench 2,,,\n,,,\n${CLEAN}\n\nEnd of record`],
  ])('reads the same with %s', (_, text) => {
    const [point] = read(text).design.operatingPoints as any;
    expectClose(point.currentPeakA, 55, 1e-4);
    expect(point.currentAngleDeg).toBeCloseTo(0, 2);
    expect(point.harmonics.map((h) => [h.order, h.sequence, +h.peakA.toFixed(2), Math.round(h.phaseDeg)])).toEqual([
      [5, 'negative', 6, 40],
      [7, 'positive', 4, -70],
    ]);
  });

  it.each([
    ['NaN', CLEAN.replace('60.9903', 'NaN'), /i.csv line 3, column "ia" holds "NaN"/],
    ['a first time that is no number', CLEAN.replace('\n0,', '\nn/a,'), /line 2, column "timeS" holds "n\/a"/],
    ['an empty cell', CLEAN.replace('60.9903', ''), /line 3, column "ia" is empty/],
    ['a decimal comma between commas', CLEAN.replace('60.9903', '60,9903'), /line 3 has 5 cells/],
    ['a number that reads two ways', 't;ia;ib;ic\n0;1.234;5;6', /line 2.*may mean 1.234 or 1234/],
    ['volts', csv('t,CH1 (V),CH2 (V),CH3 (V)'), /"CH3 \(V\)" in volts.*amperesPerVolt/],
    ['per-unit values', csv('t,ia_pu,ib_pu,ic_pu'), /is in "pu"/],
    ['two units for a column', csv('t (s),ia,ib,ic\nms,A,A,A'), /both in s and in ms/],
    ['four channels', csv('t,CH1,CH2,CH3,CH4', (cells) => [...cells, 2 * cells[1]]), /Head them ia, ib, ic/],
    ['a repeated heading', csv('t,ia,ia,ic'), /name the same thing/],
    ['time that falls', CLEAN.replace('0.000055556', '0.00001'), /line 4 has the time 0.00001.*must rise/],
    ['no rows', 't,ia,ib,ic\n', /has no rows/],
    ['an open quotation', CLEAN.replace('60.9903', '"60'), /line 3 opens a quotation/],
    ['too many lines', '0\n'.repeat(2 ** 20 + 1), /limit of 1048576 lines/],
  ])('is refused with %s', (_, text, message) => {
    expect(() => read(text)).toThrow(message);
  });
});

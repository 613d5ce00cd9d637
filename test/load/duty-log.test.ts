import { createHash } from 'node:crypto';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { logRows } from '../../bench/bench-log.js';
import { summarise } from '../../src/evaluate/evaluate.js';
import { readDesignFiles } from '../../src/load/design-files.js';
import { digestOf } from '../../src/load/digest.js';
import { resolveDesign } from '../../src/study/resolve.js';
import { expectClose, folderWith, nair } from '../support.js';

const ROWS = 21_000;
const read = (text, fields = {}, design = nair()) =>
  readDesignFiles({ ...design, operatingPoints: { file: 'd.csv', ...fields } }, folderWith({ 'd.csv': text }));
const solved = (design, points) =>
  summarise({ ...resolveDesign(design), operatingPoints: points.map((point) => ({ weight: 1, ...point })) });

/** Solves each different row on its own. */
function bruteForce(design, rows) {
  const weights = new Map<string, number>();
  for (const row of rows) weights.set(JSON.stringify(row), (weights.get(JSON.stringify(row)) ?? 0) + 1);
  const points = [...weights].map(([row, weight]) => ({ ...JSON.parse(row), weight }));
  return solved(
    design,
    points.sort((a, b) => a.speedRpm - b.speedRpm),
  );
}

describe('a noisy log', () => {
  // Rounding leaves few enough different rows to solve them all. One row is the fastest, and one the most loaded.
  const rows = [...logRows(ROWS)].map(({ speedRpm, torqueNm }) => ({
    speedRpm: 40 * Math.round(Math.abs(speedRpm) / 40),
    torqueNm: Math.round(3 * torqueNm) / 3 + 0,
  }));
  rows[7001] = { speedRpm: 4600, torqueNm: 3 };
  rows[15_002] = { speedRpm: 400, torqueNm: -30 };
  const design = nair({ 'magnet.coercivityKAPerM': 1600, 'magnet.coercivityPercentPerK': -0.5 });
  const text = ['time,speed,torque', ...rows.map((row, i) => `${i / 100},${row.speedRpm},${row.torqueNm}`)].join('\n');
  const { design: few, notes } = read(text, {}, design);
  const [short, full] = [solved(design, few.operatingPoints), bruteForce(design, rows)];

  it('has a mean loss within the stated error of that of all its rows', () => {
    const [, binning, condensing] =
      /less than ([\d.]+)%.*off by [+-]([\d.]+)% for the baseline/.exec(notes.join()) ?? [];
    const stated = (Number(binning) + Number(condensing)) / 100;
    expect(few.operatingPoints.length).toBeLessThanOrEqual(16);
    expect(stated).toBeLessThan(0.005);
    expectClose(short.totalLossW, full.totalLossW, stated);
  });

  it('keeps the very rows of the hottest piece and the strongest current', () => {
    for (const name of ['peakSegmentLossW', 'torqueNm']) expectClose(short[name], full[name], 1e-9);
    const strongest = ({ operatingPoints }) => Math.max(...operatingPoints.map((point) => point.currentPeakA));
    expectClose(strongest(short), strongest(full), 1e-9);
    expect(notes.join()).toMatch(/highest speed is 4600 rpm, at line 7003.*torque is 30 N·m, at line 15004/);
  });
});

describe('a log of two steady points', () => {
  const A = { speedRpm: 1500, torqueNm: 12.125 };
  const B = { speedRpm: 3000, torqueNm: -8.5 };
  // The remark makes the file long enough to be read in pieces.
  const REMARK = 'coolant steady and bearings quiet as usual';
  const lines = (line, count = 30_000) => Array.from({ length: count }, (_, i) => line(i % 3 ? B : A, i));
  const plain = lines((p, i) => `${i},${p.speedRpm},${p.torqueNm},${REMARK}`);
  const HEADER = 'time,speed,torque,note';
  const text = [HEADER, ...plain].join('\n');
  const withLine = (index, line) => [HEADER, ...plain.with(index, line)].join('\r\n');
  const shares = ({ design: { operatingPoints } }) => {
    const total = operatingPoints.reduce((all, { weight }) => all + weight, 0);
    return operatingPoints.map((p) => ({ ...p, weight: p.weight / total })).sort((a, b) => a.speedRpm - b.speedRpm);
  };
  const expected = [A, B].map((point, i) => ({
    speedRpm: point.speedRpm,
    torqueNm: expect.closeTo(point.torqueNm, 6),
    weight: expect.closeTo((i + 1) / 3, 3),
  }));

  it.each<any>([
    ['UTF-16', () => Buffer.from(`\uFEFF${text.replaceAll('\n', '\r\n')}`, 'utf16le')],
    [
      'decimal commas and old line endings',
      () => text.replaceAll(',', ';').replaceAll('.', ',').replaceAll('\n', '\r'),
    ],
    [
      'quotes',
      () =>
        [HEADER, ...lines((p, i) => `"${i}","${p.speedRpm}",${p.torqueNm},"a, b${i % 9 ? '' : '\n'} ${REMARK}"`)].join(
          '\n',
        ),
    ],
    ['a repeated header and a total', () => `${withLine(25_000, HEADER)}\r\nMean,2500,1`],
    [
      'a coarse clock',
      () => [HEADER, ...lines((p, i) => `${Math.floor(i / 30)},${p.speedRpm},${p.torqueNm}`)].join('\n'),
    ],
    ['durations', () => ['dt,speed,torque', ...lines((p, i) => (i % 2 ? '2,3000,-8.5' : '1,1500,12.125'))].join('\n')],
    [
      'a DC link but no inverter',
      () => ['Udc,speed,torque', ...lines((p) => `400,${p.speedRpm},${p.torqueNm}`)].join('\n'),
    ],
    [
      'power',
      () => ['speed,P (W)', ...lines((p) => `${p.speedRpm},${(p.speedRpm * p.torqueNm * Math.PI) / 30}`)].join('\n'),
    ],
  ])('is read with %s', (_, content) => {
    expect(shares(read(content())).filter(({ weight }) => weight > 0)).toEqual(expected);
  });

  it('skips a dropped sample and a last line that is cut short, and says so', () => {
    const found = read(`${withLine(26_000, '26000,NaN,3')}\r\n30000,15`);
    expect(shares(found)).toEqual(expected);
    expect(found.notes.join()).toMatch(/skipped: 2 of 30,001, from line 26002 on/);
  });

  it.each<any>([
    ['28000,1500,1x2', /line 28002, column "torque" holds "1x2"/],
    ['5,1500,12', /line 28002, column "time" goes back/],
    ['28000,1500,12,5,5', /line 28002 has 5 cells/],
    ['28000,1500,12,"open', /line 28002 opens a quotation mark/],
    ['28000,1e9,12', /line 28002.*speedRpm/],
  ])('is refused at the line that holds %s', (line, message) => {
    expect(() => read(withLine(28_000, line))).toThrow(message);
  });

  it('keeps currents, angles and inverter voltages', () => {
    const log = ['speed,id,iq,Udc', ...lines((p) => (p === A ? '1500,0,30,400' : '-3000,-30,40,600'), ROWS)].join('\n');
    const found = shares(read(log, { inverter: { switchingHz: 8000 } })).filter(({ weight }) => weight > 0);
    expect(found).toMatchObject([
      { speedRpm: 1500, currentPeakA: 30, currentAngleDeg: 0, inverter: { dcLinkV: 400, switchingHz: 8000 } },
      { speedRpm: 3000, currentPeakA: 50, currentAngleDeg: expect.closeTo(143.13, 2), inverter: { dcLinkV: 600 } },
    ]);
  });

  it('has the digest of its whole text, whatever its line endings', () => {
    const path = join(folderWith({ 'd.csv': `\uFEFF${text.replaceAll('\n', '\r\n')}` }), 'd.csv');
    expect(digestOf(path)).toBe(createHash('sha256').update(text).digest('hex').slice(0, 16));
  });
});

import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { summarise } from '../../src/evaluate/evaluate.js';
import { evaluate } from '../../src/library/design.js';
import { readDesignFiles } from '../../src/load/design-files.js';
import { loadDesign } from '../../src/load/load-design.js';
import { resolveDesign } from '../../src/study/resolve.js';
import { expectClose, folderWith, nair, readText } from '../support.js';

const read = (text, fields = {}) =>
  readDesignFiles({ ...nair(), operatingPoints: { file: 'd.csv', ...fields } }, folderWith({ 'd.csv': text }));
const points = (text, fields = {}): any[] => [...read(text, fields).design.operatingPoints];
const near = (point) => Object.fromEntries(Object.entries<any>(point).map(([k, v]) => [k, expect.closeTo(v, 3)]));
const LISTED = [
  { speedRpm: 900, currentPeakA: 30.5, currentAngleDeg: 0, weight: 0.4 },
  { speedRpm: 2100, currentPeakA: 55, currentAngleDeg: 0, weight: 0.35 },
  { speedRpm: 4500, currentPeakA: 42.5, currentAngleDeg: 35, weight: 0.25 },
];

describe('a duty cycle', () => {
  it.each(['duty.csv', 'duty-excel-de.csv'])('in %s gives the result of its points in a list', (operatingPoints) => {
    const result = evaluate({ ...nair(), operatingPoints }, { folder: 'test/inputs' });
    expect(result).toEqual(evaluate({ ...nair(), operatingPoints: LISTED }));
  });

  it('reads the same in UTF-16', () => {
    expect(points(Buffer.from(readText('test/inputs/duty-excel-de.csv'), 'utf16le'))).toEqual(LISTED);
  });

  it.each<any>([
    ['Speed [rad/s],I (kA rms)\n100,0.02', { speedRpm: 954.9297, currentRmsA: 20 }],
    ['Drehzahl in 1/min;Drehmoment (kNm)\n1.200,5;0,02', { speedRpm: 1200.5, torqueNm: 20 }],
    ['n (min⁻¹),Torque (lbf·ft)\n900,10', { speedRpm: 900, torqueNm: 13.5582 }],
    ['n,T (Nm)\n900,10', { speedRpm: 900, torqueNm: 10 }],
    ['SPEED_RPM,Current (Arms),angle_rad\n900,10,0.5', { speedRpm: 900, currentRmsA: 10, currentAngleDeg: 28.648 }],
    ['speed,current,share\nrpm,A peak,%\n900,10,100', { speedRpm: 900, currentPeakA: 10, weight: 1 }],
    ['speed,Current (peak) [A]\n900,10', { speedRpm: 900, currentPeakA: 10 }],
    ['N,Speed (km/h),Motor speed,torque\n1,50,900,5', { speedRpm: 900, torqueNm: 5 }],
    ['ID,speed,torque,T (°C),Height\nA,900,5,80,3', { speedRpm: 900, torqueNm: 5 }],
    ['speed,id,iq\n900,-30,40', { speedRpm: 900, currentPeakA: 50, currentAngleDeg: 36.87 }],
    ['speed,torque\n-900,-5', { speedRpm: 900, torqueNm: 5 }],
    ['speed,torque\n-900,5', { speedRpm: 900, torqueNm: -5 }],
    ['speed,torque,angle\n900,-5,30', { speedRpm: 900, torqueNm: -5, currentAngleDeg: 150 }],
    ['speed,torque,Irms\n900,-5,9', { speedRpm: 900, currentRmsA: 9, currentAngleDeg: 180 }],
    ['speed,Ipk\n900,-9', { speedRpm: 900, currentPeakA: 9, currentAngleDeg: 180 }],
    ['speed,torque\n0,0', { speedRpm: 0, torqueNm: 0 }],
  ])('reads %j', (text, point) => expect(points(text)).toEqual([near(point)]));

  it.each<any>([
    ['time', ['0', '10', '40'], [10, 30, 30]],
    ['time', ['0', '10', '10', '40'], [5, 5, 15, 15]],
    ['Zeit', ['0:00:00', '0:00:30', '0:02:00'], [30, 90, 90]],
    ['timestamp', ['2024-01-31T23:59:50', '2024-02-01T00:00:10'], [20, 20]],
    ['duration', ['2 h', '30 min'], [7200, 1800]],
    ['Time (%)', ['25', '75'], [0.25, 0.75]],
    ['share', ['25%', '0.75'], [0.25, 0.75]],
  ])('weights rows by %s %j', (heading, cells, weights) => {
    const text = [`${heading},speed,torque`, ...cells.map((cell, i) => `${cell},${900 + i},5`)].join('\n');
    expect(points(text).map((point) => point.weight)).toEqual(weights);
  });

  it.each(
    [
      ['speed,Current (A)\n900,5', /d\.csv column "Current \(A\)" does not say whether it is peak or RMS/],
      ['Speed (km/h),torque\n90,5', /holds a vehicle's speed/],
      ['speed_set,torque\n90,5', /Did you mean speedRpm/],
      ['speed,Torque (MNm)\n90,5', /meganewton/],
      ['speed,torque,wieght\n900,5,1', /Did you mean weight/],
      ['speed,torque,currentAngelDeg\n900,5,1', /Did you mean currentAngleDeg/],
      ['speed,torque,time\n900,5,10\n800,5,20', /instants or durations/],
      ['speed,torque,share\n900,5,40%\n800,5,60', /line 3.*Write them in one way/],
      ['speed,torque,share,duration\n900,5,0.5,1\n800,5,0.5,3', /line 2 has one share/],
      ['speed,torque,weight\n900,5,1\n\n800,5,-1', /d\.csv line 4: weight is -1/],
      ['speed,torque,weight\n900,,1', /line 2, column "torque" is empty/],
      ['speed,torque,weight\n900,5,0', /every row the weight 0/],
      ['speed,Ipk,angle\n900,-5,30', /line 2 has a negative current/],
      [
        'speed,torque,Vdc,fsw\n900,5,600,8000\n4500,50,48,8000',
        /d\.csv line 3: torqueNm is 50, but inverter\.dcLinkV is 48/,
      ],
    ].map(([text, message]) => ({ text, message })),
  )('is refused with $message', ({ text, message }) => {
    expect(() => read(text)).toThrow(message);
  });

  it('asks what 2,100 means beside 900, whatever the other columns use', () => {
    expect(() => read('speed;torque\n900;5,5\n2,100;6')).toThrow(/line 3.*may mean 2100 or 2\.1/);
    expect(points('speed;torque\n900;5,5\n2.100;6')[1].speedRpm).toBe(2100);
  });

  it('passes over a remark and a sum, and says so', () => {
    const { design, notes } = read('speed,torque,share,note\n900,5,0.5\n,,,hot\n800,5,0.5\n,,1');
    expect(design.operatingPoints.map((point) => point.speedRpm)).toEqual([900, 800]);
    expect(notes.join()).toMatch(/line 3 .* skipped, and 1 more/);
  });

  it('lists the columns that it ignores', () => {
    expect(read('Name,speed,torque,Power (kW)\nclimb,900,5,1').notes.join()).toMatch(/ignored: "Name", "Power \(kW\)"/);
  });

  it('joins inverter columns to the shared fields', () => {
    const text = 'speed,torque,Switching frequency (kHz),modulation\n900,5,8,SVPWM\n900,6,,';
    expect(points(text, { inverter: { dcLinkV: 600, switchingHz: 5000 } }).map((point) => point.inverter)).toEqual([
      { dcLinkV: 600, switchingHz: 8000, modulation: 'space-vector' },
      { dcLinkV: 600, switchingHz: 5000 },
    ]);
    expect(() => read(text, { maxpoints: 5 })).toThrow(/Did you mean maxPoints/);
  });

  it('takes changes to its options, and one that mends it', async () => {
    const design = { ...nair(), operatingPoints: { file: 'none.csv', inverter: { dcLinkV: 5, switchingHz: 8000 } } };
    const folder = folderWith({ 'd.json': JSON.stringify(design), 'd.csv': 'speed,torque\n900,5' });
    const changes: any = Object.entries({ 'operatingPoints.file': 'd.csv', 'operatingPoints.inverter.dcLinkV': 600 });
    const { resolved, files } = await loadDesign(join(folder, 'd.json'), { forSearch: false, changes });
    expect(resolved.operatingPoints[0].inverter?.dcLinkV).toBe(600);
    expect(files).toEqual([join(folder, 'd.csv')]);
  });
});

describe('a long cycle', () => {
  const rows = Array.from({ length: 200 }, (_, t) => ({
    speedRpm: Math.max(0, Math.round((1500 + 15 * t) * (0.55 + 0.5 * Math.sin(t / 7)))),
    torqueNm: Math.round(50 + 200 * Math.cos(t / 3.1)) / 10,
    weight: 1,
  }));
  const text = ['time,speed,torque', ...rows.map((row, t) => `${t},${row.speedRpm},${row.torqueNm}`)].join('\n');
  const { design, notes } = read(text);

  it.each([
    ['the baseline', {}],
    ['thick, cut magnets', { 'magnet.thicknessMm': 4, 'magnet.circumferentialSegments': 3, 'magnet.axialSegments': 9 }],
    ['a steel sleeve', { sleeve: { thicknessMm: 0.5, conductivitySPerM: 1.4e6 } }],
  ])('keeps within 1% of all its rows for %s', (_, changes) => {
    const [short, full] = [design.operatingPoints, rows].map((operatingPoints) =>
      summarise(resolveDesign({ ...nair(changes), operatingPoints })),
    );
    for (const figure of ['totalLossW', 'peakSegmentLossW', 'torqueNm']) expectClose(short[figure], full[figure], 0.01);
  });

  it('becomes the same few points each time, and says so', () => {
    expect(design.operatingPoints.length).toBeLessThanOrEqual(16);
    expect(points(text)).toEqual(design.operatingPoints);
    expect(notes.join()).toMatch(/has 200 rows, and was condensed.*copper sleeve/);
  });

  it('obeys maxPoints, and warns when they are too few', () => {
    const few = read(text, { maxPoints: 4 });
    expect(few.design.operatingPoints.length).toBeLessThanOrEqual(4);
    expect(few.notes.join()).toMatch(/raise operatingPoints\.maxPoints/);
  });
});

describe("a design's own file", () => {
  const load = (name, content) => loadDesign(join(folderWith({ [name]: content }), name), { forSearch: false });

  it('is refused if it gives a key twice', async () => {
    const text = JSON.stringify(nair()).replace('"poles":8', '"poles":8,\n"poles":6');
    await expect(load('d.json', text)).rejects.toThrow(/"poles" twice, at lines 1 and 2/);
  });

  it('may keep the fences of the page that it was copied from', async () => {
    const text = ['```json', JSON.stringify(nair()), '```', ''].join('\r\n');
    expect((await load('d.json', text)).resolved.machine.slots).toBe(18);
  });

  it('is refused at the line of a NaN', async () => {
    await expect(load('d.json', '{"name": "NaN",\n"machine": NaN}')).rejects.toThrow(/at line 2: it holds NaN/);
  });

  it('may be a script in UTF-16', async () => {
    const script = Buffer.from(`\uFEFFexport default ${JSON.stringify(nair())};`, 'utf16le');
    expect((await load('d.ts', script)).resolved.machine.slots).toBe(18);
  });
});

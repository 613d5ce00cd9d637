import { resolve } from 'node:path';
import { describe, expect, it } from 'vitest';
import { evaluate } from '../../src/library/design.js';
import { readDesignFiles } from '../../src/load/design-files.js';
import { loadDesign } from '../../src/load/load-design.js';
import { expectClose, folderWith, nair } from '../support.js';
import { currentsAt, expectKnownCurrent, lines, read } from './recordings.js';

const FOLDER = 'test/inputs/recorded';
const design = (point) => ({
  ...nair({ 'magnet.circumferentialSegments': 4 }),
  operatingPoints: [{ speedRpm: 4500, ...point }],
});
const run = (currentWaveform) => evaluate(design({ currentWaveform }), { folder: FOLDER });
const PROBES = { amperesPerVolt: 100, currentAngleDeg: 0 };
const harmonics = (shiftDeg) => [
  { order: 5, sequence: 'negative', peakA: 6, phaseDeg: 40 + 5 * shiftDeg },
  { order: 7, sequence: 'positive', peakA: 4, phaseDeg: -70 + 7 * shiftDeg },
];

function expectLossOf(result, currentAngleDeg) {
  const wanted = evaluate(design({ currentPeakA: 55, currentAngleDeg, harmonics: harmonics(currentAngleDeg) }));
  wanted.operatingPoints[0].segmentLossW.forEach((lossW, piece) =>
    expectClose(result.operatingPoints[0].segmentLossW[piece], lossW, 0.01),
  );
}

describe('the recorded inputs', () => {
  it.each([
    [{ file: 'tektronix.csv', ...PROBES }],
    [{ file: 'rigol.csv', ...PROBES }],
    ['picoscope.csv'],
    ['comsol.csv'],
    ['maxwell.csv'],
    ['simulink.csv'],
    ['ltspice.txt'],
    [{ file: 'reversed-probe.csv', amperesPerVolt: [1, -1, 1] }],
  ])("give each piece's loss within 1%% from %j", (currentWaveform) => expectLossOf(run(currentWaveform), 0));

  it.each([
    ['tektronix.csv', /in volts, so give .*amperesPerVolt/],
    ['rigol.csv', /in volts, so give .*amperesPerVolt/],
    ['reversed-probe.csv', /the second probe \("ib"\) reversed.*amperesPerVolt: \[1, -1, 1\]/],
  ])('refuse %s by its path alone', (file, message) => {
    expect(() => run(file)).toThrow(message);
  });

  it('move the harmonics with the fundamental to the angle that is given', () => {
    expectLossOf(run({ file: 'rigol.csv', ...PROBES, currentAngleDeg: 35 }), 35);
  });

  it('list their file, so that a run can tell when it changes', () => {
    const { files } = readDesignFiles(design({ currentWaveform: { file: 'rigol.csv', ...PROBES } }), FOLDER);
    expect(files).toEqual([resolve(FOLDER, 'rigol.csv')]);
  });

  it('take their scale and angle from --set, even beside a plain path', async () => {
    const text = JSON.stringify(design({ currentWaveform: resolve(FOLDER, 'rigol.csv') }));
    const changes = Object.entries(PROBES).map(([field, value]): any => [
      `operatingPoints.currentWaveform.${field}`,
      value,
    ]);
    const loaded = await loadDesign(resolve(folderWith({ 'd.json': text }), 'd.json'), { forSearch: false, changes });
    expectKnownCurrent({ point: loaded.design.operatingPoints[0] });
  });

  it.each([
    [{ file: 'rigol.csv', ampsPerVolt: 100 }, /ampsPerVolt is not a field. Did you mean amperesPerVolt/],
    [{ amperesPerVolt: 100 }, /currentWaveform.file is missing/],
    [{ file: 'rigol.csv', amperesPerVolt: '10 mV/A' }, /must be a number, or a list/],
    [{ file: 'rigol.csv', amperesPerVolt: [100, 'x', 100] }, /amperesPerVolt\[1\] is "x"/],
    [{ file: 'rigol.csv', amperesPerVolt: 0 }, /amperesPerVolt of 0/],
    [{ file: 'rigol.csv', amperesPerVolt: [100, 100] }, /3 phase currents, but amperesPerVolt lists 2/],
    [
      { file: 'rigol.csv', currentAngleDeg: 'least-current' },
      /currentAngleDeg is "least-current", and must be a finite/,
    ],
    [{ file: 'rigol.csv', columns: ['CH1'] }, /3 phases, but columns lists 1/],
    [{ file: 'rigol.csv', columns: ['CH1', 'CH2', 'CH4'] }, /no column "CH4".*"CH1", "CH2", "CH3"/],
    [{ file: 'rigol.csv', columns: ['CH1', 'CH2', 'ch2'] }, /"CH2" listed twice/],
    [{ file: 'picoscope.csv', amperesPerVolt: 100 }, /in amperes already/],
    [['rigol.csv'], /must be a file's path, or/],
  ])('refuse %j', (currentWaveform, message) => {
    expect(() => run(currentWaveform)).toThrow(message);
  });
});

describe('the angle of a recording', () => {
  // A quarter of a millisecond is 27° at 300 Hz.
  const late = `t,CH1 (A),CH2 (A),CH3 (A)\n${lines(({ t, i }) => [t, ...i], { startS: 0, triggerS: 2.5e-4 })}`;

  it("is reported with a warning for an oscilloscope's file", () => {
    expect(read(late).notes).toMatch(
      /implies a current angle of 27°, because time 0 is taken as the peak of .*back-EMF/,
    );
  });

  it('needs no warning once it is given', () => {
    const result = read(late, { currentAngleDeg: 0 });
    expectKnownCurrent(result);
    expect(result.notes).not.toMatch(/time 0/);
  });

  it("is questioned in a solver's file only if it strengthens the field", () => {
    const solved = (triggerS) => read(`t,ia,ib,ic\n${lines(({ t, i }) => [t, ...i], { startS: 0, triggerS })}`).notes;
    expect(solved(2.5e-4)).not.toMatch(/implies/);
    expect(solved(-1 / 1200)).toMatch(/angle of -90°.*strengthens the field/);
  });
});

describe('the channels of a recording', () => {
  const scope = (channels) =>
    `Time,${channels([0, 0, 0], 0).map((_, m) => `CH${m + 1} (V)`)}\n${lines(({ t, v, n }) => [t, ...channels(v, n)])}`;
  const four = scope(([a, b, c], n) => [n % 2, c, a, b]);

  it('must be named if there are four', () => {
    expect(() => read(four, PROBES)).toThrow(/cannot be told.*columns: \["CH1 \(V\)"/);
    expectKnownCurrent(read(four, { ...PROBES, columns: ['ch3', 'CH4 (V)', 'column 3'] }));
  });

  it('may be phases A and C, each with its own scale', () => {
    const text = scope(([a, , c]) => [a, c / 10]);
    for (const amperesPerVolt of [
      [100, 1000],
      [100, 1, 1000],
    ])
      expectKnownCurrent(read(text, { columns: ['CH1', '', 'CH2'], amperesPerVolt }));
  });

  it('may be in volts and in amperes', () => {
    const text = `t,CH1 (A),CH2 (V),CH3 (A)\n${lines(({ t, i, v }) => [t, i[0], v[1], i[2]])}`;
    expectKnownCurrent(read(text, { amperesPerVolt: 100 }));
  });

  it.each([
    ['first', ([a, b, c]) => [-a, b, c], [-100, 100, 100]],
    ['second', ([a, b, c]) => [a, -b, c], [100, -100, 100]],
    ['third', ([a, b, c]) => [a, b, -c], [100, 100, -100]],
    ['second', ([a, b]) => [a, -b], [100, -100]],
  ])('are mended as the message says if the %s probe is reversed', (place, channels, amperesPerVolt) => {
    expect(() => read(scope(channels), PROBES)).toThrow(
      new RegExp(`the ${place} probe .* reversed.*\\[${amperesPerVolt.join(', ')}\\]`),
    );
    expectKnownCurrent(read(scope(channels), { amperesPerVolt }));
  });

  it('are told apart from a reversed probe if two are swapped', () => {
    const swapped = scope(([a, b, c]) => [a, c, b]);
    expect(() => read(swapped, PROBES)).toThrow(/phases in reversed order(?!.*probe).*columns/);
    expectKnownCurrent(read(swapped, { ...PROBES, columns: ['CH1', 'CH3', 'CH2'] }));
    expect(() =>
      read(
        scope(([a, b, c]) => [a, c, -b]),
        PROBES,
      ),
    ).toThrow(/third probe.*also in the wrong order/);
  });
});

describe('the times of a recording', () => {
  it('may repeat where the current steps', () => {
    // Blocks of 120° and 10 A have a fundamental of 10 · 2√3/π.
    const block = (sixth, m) => [10, 10, 0, -10, -10, 0][(sixth + 6 - 2 * m) % 6];
    const rows = [0, 1, 2, 3, 4, 5].flatMap((sixth) =>
      Array.from({ length: 21 }, (_, k) => [(20 * sixth + k) / 36_000, ...[0, 1, 2].map((m) => block(sixth, m))]),
    );
    expectClose(read(`t,ia,ib,ic\n${rows.join('\n')}`).point.currentPeakA, (20 * Math.sqrt(3)) / Math.PI, 1e-3);
  });

  it('may each be written twice', () => {
    expectKnownCurrent(read(`t,ia,ib,ic\n${lines(({ t, i }) => [t, ...i]).replace(/.+/g, '$&\n$&')}`));
  });

  const once = lines(({ t, i }) => [t, ...i], { startS: 0 });
  it.each([
    ['too few digits', `t,ia,ib,ic\n${lines(({ t, i }) => [t.toFixed(4), ...i])}`, /Save the times with more digits/],
    ['two runs', `t,ia,ib,ic\n${once}\nStep Information: R=2\n${once}`, /line 173 .*several runs/],
    [
      'a count and no interval',
      `Sample,ia,ib,ic\n${lines(({ n, i }) => [n, ...i])}`,
      /counts its samples.*Sample interval/,
    ],
    ['no time', `CH1,CH2,CH3\n${lines(({ i }) => i)}`, /has no column of time/],
    ['letters for all its columns', `A,B,C,D\n${once}`, /has no column of time/],
    ['one channel', `Time,Ampl\n${lines(({ t, i }) => [t, i[0]])}`, /only "Ampl" beside time.*in one file/],
    [
      'two sets of inductors',
      `t,I(La),I(Lb),I(Lc),I(L1),I(L2),I(L3)\n${lines(({ t, i, v }) => [t, ...i, ...v])}`,
      /cannot be told/,
    ],
    ['the d and q axes', `t,id,iq,i0\n${once}`, /cannot be told/],
    ["a converter's counts", `t,ia [counts],ib [counts],ic [counts]\n${once}`, /is in "counts"/],
    ['an overload', `t,ia,ib,ic\n${once.replace(/\n(0.004),[^,]*/, '\n$1,∞')}`, /line 102.*marks an overload/],
    [
      'channels from different acquisitions',
      `TIME,CH1,TIME,CH2\n${lines(({ t, i }) => [t, i[0], t + 1e-3, currentsAt(t + 1e-3)[1]])}`,
      /different times in columns 1 and 3/,
    ],
  ])('are refused with %s', (_, text, message) => {
    expect(() => read(text)).toThrow(message);
  });
});

import seedrandom from 'seedrandom';
import { describe, expect, it } from 'vitest';
import { evaluate } from '../../src/library/design.js';
import { analyseWaveform } from '../../src/load/waveform/analyse.js';
import { expectClose, nair } from '../support.js';

const HZ = 300;
const DEG = Math.PI / 180;
const star = (phases) => Array.from({ length: phases }, (_, m) => (2 * Math.PI * m) / phases);
const line = (order, sequence, peakA, phaseDeg = 0) => ({ order, sequence, peakA, phaseDeg });
const FUNDAMENTAL = line(1, 1, 55, 20);
const LOW = [line(5, -1, 6, 40), line(7, 1, 4, -70)];
const RIPPLE = [line(31.37, 1, 1.5, 10), line(35.37, -1, 1.4, 80), line(65.74, -1, 0.9, -30), line(67.74, 1, 0.9, 150)];

function record(
  lines,
  { periods = 2.3, samples = 400, start = 0, jitter = 0, noise = 0, hz = HZ, lags = star(3) } = {},
) {
  const random = seedrandom('record');
  const gauss = () => Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
  const length = Math.round(periods * samples);
  const timeS = Float64Array.from({ length }, (_, i) => start + (i + jitter * (random() - 0.5)) / samples / hz);
  const at = (t, lag) =>
    lines.reduce(
      (i, l) => i + l.peakA * Math.cos(2 * Math.PI * l.order * hz * t + l.phaseDeg * DEG - l.sequence * lag),
      0,
    );
  return { timeS, currentsA: lags.map((lag) => timeS.map((t) => at(t, lag) + noise * gauss())) };
}

const analyse = (waveform, lags = star(3), speedRpm = 4500) =>
  analyseWaveform(waveform, { speedRpm, polePairs: 4, phaseLags: lags });

function lossOf({ currentPeakA, currentAngleDeg, harmonics }) {
  const operatingPoints = [{ speedRpm: 4500, currentPeakA, currentAngleDeg, harmonics }];
  return evaluate({
    ...nair({ 'magnet.circumferentialSegments': 4 }),
    operatingPoints,
    model: { reactionField: false, endEffects: false },
  }).totalLossW;
}
const trueLoss = (harmonics) => lossOf({ currentPeakA: 55, currentAngleDeg: 20, harmonics });

function expectLines(found, lines) {
  expectClose(found.currentPeakA, 55, 1e-3);
  expect(found.currentAngleDeg).toBeCloseTo(20, 1);
  const strong = found.harmonics.filter(({ peakA }) => peakA > 0.05);
  expect(strong.map((h) => [h.order, { positive: 1, negative: -1 }[h.sequence] ?? h.sequence])).toEqual(
    lines.map((l) => [l.order, l.sequence]),
  );
  lines.forEach(({ peakA, phaseDeg }, i) => {
    expectClose(strong[i].peakA, peakA, 0.005);
    expect(strong[i].phaseDeg).toBeCloseTo(phaseDeg, 0);
  });
}

describe('the spectrum of a record', () => {
  it.each([
    ['exactly one period', { periods: 1, samples: 36 }],
    ['a step that does not divide the period', { samples: 166.67 }],
    ['a late start', { start: 12.3456 }],
    ['uneven steps', { jitter: 0.9, samples: 150, start: -0.001 }],
    ['a speed 0.5% off', { hz: 301.5, periods: 20.4 }],
  ])('has the lines that made it, given %s', (_, options) => {
    expectLines(analyse(record([FUNDAMENTAL, ...LOW], options)), LOW);
  });

  it.each([
    [5, star(5), [line(3, -2, 8, 15), line(7, 2, 3, 50), line(9, -1, 2, -100)]],
    [
      6,
      [0, 120, 240, 30, 150, 270].map((lag) => lag * DEG),
      [line(5, 5, 6, 40), line(7, -5, 4, 9), line(11, -1, 2, 5)],
    ],
  ])('splits %i phases into their sequences', (_, lags, lines) => {
    expectLines(analyse(record([FUNDAMENTAL, ...lines], { lags }), lags), lines);
  });

  it('keeps the full height of a line near half the sampling rate', () => {
    const lines = [line(67, 1, 2, 30)];
    expectLines(analyse(record([FUNDAMENTAL, ...lines], { periods: 1, samples: 160 })), lines);
  });

  it('gives the series of a triangle from its corners alone', () => {
    const timeS = Float64Array.from({ length: 81 }, (_, i) => (i + (i % 2) * 0.4) / 80 / HZ);
    const currentsA = star(3).map((lag) =>
      timeS.map((t, i) => 55 * Math.cos(2 * Math.PI * HZ * t - lag) + (i % 2 ? 3 : -3) * Math.cos(lag)),
    );
    const ripple = analyse({ timeS, currentsA }).harmonics.filter(({ order }) => order === 40);
    expectClose(ripple[0].peakA + ripple[1].peakA, (6 * Math.sin(0.7 * Math.PI)) / (Math.PI ** 2 * 0.7 * 0.3), 0.005);
  });

  it('drops zero sequence, offset and noise, and says how much', () => {
    const found = analyse(record([FUNDAMENTAL, line(3, 0, 10), line(0, 1, 2)], { periods: 4, noise: 0.3 }));
    expect(found.harmonics).toEqual([]);
    expect(found.notes[0]).toMatch(/7.1 A RMS of zero sequence, 2 A of offset, 0.2\d A RMS of noise/);
  });

  it('follows a fundamental that is smaller than the ripple', () => {
    expectClose(analyse(record([line(1, 1, 0.5), ...RIPPLE], { periods: 6.2 })).currentPeakA, 0.5, 0.02);
  });
});

describe('the loss from a record', () => {
  it.each([
    ['noise', LOW, { noise: 0.5, samples: 5000 }],
    ['noise and uneven steps', LOW, { noise: 0.3, samples: 2000, jitter: 0.9 }],
    ['unlocked ripple in one period', RIPPLE, { periods: 1.2, samples: 8000 }],
    ['unlocked ripple in two periods', RIPPLE, { samples: 8000 }],
    ['unlocked ripple and noise', RIPPLE, { periods: 7.6, samples: 3000, noise: 0.2 }],
    ['a speed 1% off in one period', LOW, { periods: 1.1, samples: 4000, hz: 303 }],
  ])('is that of its true lines, given %s', (_, lines, options) => {
    const found = analyse(record([FUNDAMENTAL, ...lines], options));
    expect(found.harmonics.length).toBeLessThanOrEqual(200);
    expectClose(lossOf(found), trueLoss(lines), 0.02);
  });

  it('keeps the power and the frequency-weighted power of lines that it lumps', () => {
    const lines = Array.from({ length: 300 }, (_, i) => line(3 * i + 2, i % 2 ? 1 : -1, 1 / (i + 2), i * i));
    const { harmonics } = analyse(record([FUNDAMENTAL, ...lines], { periods: 1, samples: 4096 }));
    expect(harmonics.length).toBeLessThanOrEqual(200);
    for (const power of [0, 2]) {
      const moment = (list) => list.reduce((total, h) => total + h.peakA ** 2 * h.order ** power, 0);
      expectClose(moment(harmonics), moment(lines), 0.002);
    }
  });
});

describe('a record is refused', () => {
  const good = record([FUNDAMENTAL, ...LOW]);
  it.each([
    ['shorter than a period', record([FUNDAMENTAL], { periods: 0.9 }), 4500, /lasts 0.003 s.*at least one period/],
    ['at twice the speed', good, 9000, /near 300 Hz, as at 4500 rpm/],
    ['at half the speed', good, 2250, /near 300 Hz/],
    ['at a speed 5% off', good, 4725, /near 300 Hz/],
    ['at a tenth of the speed', record([FUNDAMENTAL], { periods: 12 }), 430, /near 300 Hz/],
    ['at rest', good, 0, /speedRpm is 0/],
    ['with two phases swapped', record([line(1, -1, 55)]), 4500, /reversed order/],
    ['in milliseconds taken for seconds', record([FUNDAMENTAL], { hz: 0.3 }), 4500, /Time \(ms\)/],
    ['with an overload mark', record([line(1, 1, 9.9e37)]), 4500, /overload/],
  ])('%s', (_, waveform, speedRpm, message) => {
    expect(() => analyse(waveform, star(3), speedRpm)).toThrow(message);
  });
});

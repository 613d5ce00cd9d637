/** A known current, and the means to write it as an instrument would and read it back. */
import { expect } from 'vitest';
import { readDesignFiles } from '../../src/load/design-files.js';
import { expectClose, folderWith, nair } from '../support.js';

const DEG = Math.PI / 180;
export const STEP_S = 4e-5;

/** 55 A at 300 Hz with a 6 A fifth and a 4 A seventh harmonic. */
export function currentsAt(t) {
  return [0, 1, 2].map((m) => {
    const [x, lag] = [2 * Math.PI * 300 * t, 120 * DEG * m];
    return 55 * Math.cos(x - lag) + 6 * Math.cos(5 * x + 40 * DEG + lag) + 4 * Math.cos(7 * x - 70 * DEG - lag);
  });
}

/** 170 lines from −2 ms. `cells` gets the time, the currents, the volts of 10 mV/A probes and the sample's number. */
export function lines(cells, { separator = ',', startS = -0.002, triggerS = 0 } = {}) {
  const short = (value) => Number(value.toPrecision(8));
  return Array.from({ length: 170 }, (_, n) => {
    const t = short(Number((startS + n * STEP_S).toFixed(9)));
    const i = currentsAt(t + triggerS).map(short);
    return cells({ t, i, v: i.map((value) => short(value / 100)), n }).join(separator);
  }).join('\n');
}

export function read(text, options = {}) {
  const operatingPoints = [{ speedRpm: 4500, currentWaveform: { file: 'i.csv', ...options } }];
  const { design, notes } = readDesignFiles({ ...nair(), operatingPoints }, folderWith({ 'i.csv': text }));
  return { point: design.operatingPoints[0] as any, notes: notes.join('\n') };
}

export function expectKnownCurrent({ point }) {
  expectClose(point.currentPeakA, 55, 1e-3);
  expect(point.currentAngleDeg).toBeCloseTo(0, 1);
  const strong = point.harmonics.filter(({ peakA }) => peakA > 0.03);
  expect(strong.map((h) => [h.order, h.sequence, +h.peakA.toFixed(1), Math.round(h.phaseDeg)])).toEqual([
    [5, 'negative', 6, 40],
    [7, 'positive', 4, -70],
  ]);
}

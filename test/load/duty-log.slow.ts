import { describe, expect, it } from 'vitest';
import { logRows } from '../../bench/bench-log.js';
import { summarise } from '../../src/evaluate/evaluate.js';
import { readDesignFiles } from '../../src/load/design-files.js';
import { resolveDesign } from '../../src/study/resolve.js';
import { expectClose, folderWith, nair } from '../support.js';

const ROWS = [...logRows(20_500)];
const design = nair();
const solved = (points) =>
  summarise({ ...resolveDesign(design), operatingPoints: points.map((point) => ({ weight: 1, ...point })) });

/** Its own currents, at an angle that has little to do with speed or load. */
const byCurrent = ({ speedRpm, torqueNm, seconds }) => ({
  speedRpm: Math.abs(speedRpm),
  currentPeakA: Math.abs(2.5 * torqueNm),
  currentAngleDeg: 35 + 35 * Math.sin(seconds) + (torqueNm < 0 ? 110 : 0),
});

describe('a log in which no two rows are alike', () => {
  it.each<any>([
    ['torque', ({ speedRpm, torqueNm }) => ({ speedRpm: Math.abs(speedRpm), torqueNm })],
    ['current and angle', byCurrent],
  ])(
    'keeps to its stated error and its worst row, by %s',
    (_, pointOf) => {
      const points = ROWS.map(pointOf) as any[];
      const text = [Object.keys(points[0]), ...points.map((point) => Object.values(point))].join('\n');
      const read = readDesignFiles({ ...design, operatingPoints: 'd.csv' }, folderWith({ 'd.csv': text }));
      const [, ...errors] = /less than ([\d.]+)%.*off by [+-]([\d.]+)% for the baseline/.exec(read.notes.join()) ?? [];
      const short = solved(read.design.operatingPoints);
      let [meanW, hottestW] = [0, 0];
      for (let from = 0; from < points.length; from += 100) {
        const part = solved(points.slice(from, from + 100));
        meanW += (100 * part.totalLossW) / points.length;
        hottestW = Math.max(hottestW, part.peakSegmentLossW);
      }
      const stated = (Number(errors[0]) + Number(errors[1])) / 100;
      expect(stated).toBeLessThan(0.01);
      expectClose(short.totalLossW, meanW, stated);
      expectClose(short.peakSegmentLossW, hottestW, 0.001);
    },
    600_000,
  );
});

/** What a design costs when its speed or switching frequency is new, beside a usual design of the main study. */
import { choice, integer, real } from 'eddyfront';
import type { LoadedDesign } from '../src/study/types.js';
import study from '../studies/18s8p.js';
import { secondsPerDesign } from './design-time.js';
import { atMost, type Measure, noted } from './measure.js';

const MOST_RATIO = 5;
const USUAL = {
  'magnet.circumferentialSegments': integer(1, 12),
  'magnet.axialSegments': integer(1, 24),
  'sleeve.conductivitySPerM': choice([3e4, 8e5, 6e7]),
};
const STEPLESS = {
  speed: { 'operatingPoints.1.speedRpm': real(3500, 4500) },
  'switching frequency': {
    'operatingPoints.0.inverter.switchingHz': real(12_000, 20_000),
    'operatingPoints.1.inverter.switchingHz': real(12_000, 20_000),
  },
};

export default async function* (quick: boolean): AsyncIterable<Measure> {
  const { machine, operatingPoints } = study as LoadedDesign;
  const batchSeconds = quick ? 0.05 : 1.5;
  for (const [kind, iron] of [
    ['ideal iron', undefined],
    ['steel', machine.iron],
  ] as const) {
    const design = { machine: { ...machine, iron }, operatingPoints };
    const usual = await secondsPerDesign(design, USUAL, batchSeconds);
    yield noted(`${kind}, a usual design`, 1000 * usual, 'ms');
    for (const [name, variables] of Object.entries(STEPLESS)) {
      const seconds = await secondsPerDesign(design, { ...USUAL, ...variables }, batchSeconds);
      yield atMost(`${kind}, a new ${name} over that`, seconds / usual, '×', MOST_RATIO);
    }
  }
}

/** A sweep's memory should follow its front, and not its number of designs. */
import { integer, real } from 'eddyfront';
import { count } from '../src/text/table.js';
import { REFERENCE, studyFile } from './inputs.js';
import { amount, atMost, type Measure, noted } from './measure.js';
import { runStudy } from './processes.js';

const MOST_MB = 500;

export default async function* (quick: boolean): AsyncIterable<Measure> {
  const { machine, operatingPoints } = REFERENCE.design;
  const sleeved = { ...machine, airGapMm: 0.7, sleeve: { thicknessMm: 0.3, conductivitySPerM: 3e4 } };
  const peaks: number[] = [];
  for (const sleeves of [25, 250]) {
    const file = studyFile(
      { machine: sleeved, operatingPoints },
      {
        'magnet.circumferentialSegments': integer(1, quick ? 2 : 10),
        'magnet.axialSegments': integer(1, quick ? 2 : 25),
        'magnet.thicknessMm': real(2, 5, { levels: quick ? 4 : 32 }),
        'sleeve.conductivitySPerM': real(1e3, 6e7, { log: true, levels: sleeves }),
      },
    );
    const { seconds, peakMb, counts } = runStudy(['sweep', file], 2);
    peaks.push(peakMb);
    const name = `sweep of ${count(counts.evaluations)} designs in ${amount(seconds, 's')}, front of ${count(counts.front)}`;
    yield atMost(name, peakMb, 'MB', MOST_MB);
  }
  yield noted('peak at ten times the designs', peaks[1] / peaks[0], '×');
}

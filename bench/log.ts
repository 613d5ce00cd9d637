/** Reading a bench log should take time in proportion to its rows, and memory that does not depend on them. */
import { rmSync } from 'node:fs';
import { integer } from 'eddyfront';
import type { LoadedDesign } from '../src/study/types.js';
import { count } from '../src/text/table.js';
import { writeLog } from './bench-log.js';
import { REFERENCE, studyFile, temporaryFile } from './inputs.js';
import { atMost, type Measure, noted } from './measure.js';
import { runStudy } from './processes.js';

const MOST_MB = 300;
/** Ten times the rows, with a tenth to spare for the clock's noise. */
const MOST_RATIO = 11;
const WORKERS = 2;

export default async function* (quick: boolean): AsyncIterable<Measure> {
  const times: number[] = [];
  for (const rows of quick ? [21_000, 42_000] : [200_000, 2_000_000]) {
    const log = temporaryFile('log.csv', '');
    writeLog(log, rows);
    const design = { machine: REFERENCE.design.machine, operatingPoints: log } as unknown as LoadedDesign;
    // A small sweep, so that the workers and the results folder are measured too.
    const study = studyFile(design, { 'magnet.axialSegments': integer(1, 8) });
    const { seconds, peakMb } = runStudy(['sweep', study], WORKERS);
    rmSync(log);
    times.push(seconds);
    yield noted(`time for ${count(rows)} rows`, seconds, 's');
    yield atMost(`peak memory for ${count(rows)} rows`, peakMb, 'MB', MOST_MB);
  }
  yield atMost('time at ten times the rows', times[1] / times[0], '×', MOST_RATIO);
}

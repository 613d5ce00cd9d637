/** How a search's time and memory grow when one size is ten times larger. */
import { integer, type MachineInput, real } from 'eddyfront';
import { range } from '../src/math/numbers.js';
import { count } from '../src/text/table.js';
import { REFERENCE, studyFile } from './inputs.js';
import { amount, type Measure } from './measure.js';
import { type Run, runStudy } from './processes.js';

interface Sizes {
  readonly machine: MachineInput;
  /** Multiply the least and the most pieces. */
  readonly across: number;
  readonly along: number;
  readonly points: number;
  readonly population: number;
  readonly evaluations: number;
}

const FACTOR = 10;

function search({ machine, across, along, points, population, evaluations }: Sizes): Run {
  const operatingPoints = range(points).map((i) => ({ speedRpm: 4500 - 300 * i, currentPeakA: 55 - 3 * i }));
  // A continuous variable keeps the larger searches from running out of designs.
  const file = studyFile(
    { machine, operatingPoints },
    {
      'magnet.circumferentialSegments': integer(across, 4 * across),
      'magnet.axialSegments': integer(along, 8 * along),
      'magnet.thicknessMm': real(2, 5),
    },
  );
  return runStudy([file, '--population', String(population), '--generations', String(evaluations / population)], 1);
}

function larger({ machine, population, evaluations }: Sizes): Record<string, Partial<Sizes>> {
  const { slot, winding } = machine;
  const slots = FACTOR * machine.slots;
  const narrow = { ...slot, openingMm: slot.openingMm / FACTOR, toothWidthMm: slot.toothWidthMm / FACTOR };
  const [poles, statorRadiusMm] = [FACTOR * machine.poles, FACTOR * machine.statorRadiusMm];
  return {
    'slots in the same bore': {
      machine: { ...machine, slots, slot: narrow, winding: { ...winding, coilPitch: undefined } },
    },
    'slots, poles and radius': { machine: { ...machine, slots, poles, statorRadiusMm } },
    'segments across': { across: FACTOR },
    'segments along': { along: FACTOR },
    'operating points': { points: FACTOR },
    'population, same evaluations': { population: FACTOR * population },
    evaluations: { evaluations: FACTOR * evaluations },
  };
}

export default async function* (quick: boolean): AsyncIterable<Measure> {
  const [population, evaluations] = quick ? [10, 100] : [100, 10_000];
  const sizes = { machine: REFERENCE.design.machine, across: 1, along: 1, points: 1, population, evaluations };
  // A first run reads its files from disk, which would flatter every ratio.
  search({ ...sizes, evaluations: population });
  const base = search(sizes);
  yield {
    name: `base search of ${count(base.counts.evaluations)} designs, one worker, whole process`,
    figure: `${amount(base.seconds, 's')}, ${amount(base.peakMb, 'MB')}`,
  };
  for (const [name, change] of Object.entries(larger(sizes))) {
    const { seconds, peakMb, counts } = search({ ...sizes, ...change });
    if (counts.infeasible > 0) throw new Error(`With more ${name}, ${counts.infeasible} designs were never solved.`);
    yield {
      name: `${FACTOR} × ${name}: time, memory`,
      figure: `${amount(seconds / base.seconds, '×')}, ${amount(peakMb / base.peakMb, '×')}`,
    };
  }
}

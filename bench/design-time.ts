/** The time of one more design in a run that is under way. */
import type { Variables } from 'eddyfront';
import { loadStudy } from '../src/load/load-study.js';
import { importStudy } from '../src/load/study-module.js';
import { median, range } from '../src/math/numbers.js';
import { evaluatorOf } from '../src/run/evaluator.js';
import { DesignSpace } from '../src/study/record.js';
import type { LoadedDesign } from '../src/study/types.js';
import { studyFile } from './inputs.js';

/** Steps of an irrational size never come back to a place, so a stepless variable never finds a remembered result. */
const STEPS = [2, 3, 5, 7, 11].map(Math.sqrt);
const BATCHES = 5;

/** The median batch's mean, over designs spread evenly through the space. One batch before them warms up. */
export async function secondsPerDesign(
  design: LoadedDesign,
  variables: Variables,
  batchSeconds: number,
): Promise<number> {
  const file = studyFile(design, variables);
  const { objectives = [] } = await importStudy(file);
  const { record } = await loadStudy(file);
  const evaluateDesign = evaluatorOf(
    record,
    objectives.map(({ value }) => value),
  );
  const { axes } = new DesignSpace(record);
  let index = 0;
  const solveNext = (): void => {
    index++;
    const genome = axes.map(({ levels }, axis) => {
      const place = (index * STEPS[axis]) % 1;
      return levels === Infinity ? place : Math.floor(place * levels);
    });
    const { status, reason } = evaluateDesign(genome);
    if (status !== 'feasible') throw new Error(`A timed design is ${status}: ${reason}`);
  };
  const batch = (): number => {
    const [start, first] = [performance.now(), index];
    do solveNext();
    while (performance.now() - start < 1000 * batchSeconds);
    return (performance.now() - start) / (1000 * (index - first));
  };
  batch();
  return median(range(BATCHES).map(batch));
}

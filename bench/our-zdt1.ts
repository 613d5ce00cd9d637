/** Our NSGA-II on ZDT1, as a program with the arguments and output of deap-zdt1.py. */
import { nsga2 } from 'eddyfront';
import { PROBLEMS } from './problems.js';

export interface TimedSearch {
  readonly seconds: number;
  readonly evaluations: number;
  /** The last population's objectives. */
  readonly points: number[][];
}

const [populationSize, generations, runs] = process.argv.slice(2).map(Number);
const searches: TimedSearch[] = [];
for (let seed = 1; seed <= runs; seed++) {
  const start = performance.now();
  const { population, evaluations } = await nsga2({ ...PROBLEMS.zdt1, populationSize, generations, seed });
  const seconds = (performance.now() - start) / 1000;
  searches.push({ seconds, evaluations, points: population.map(({ objectives }) => objectives) });
}
console.log(JSON.stringify(searches));

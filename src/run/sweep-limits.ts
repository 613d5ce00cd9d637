import { InputError, rounded, throwIfAny } from '../errors.js';
import type { LoadedStudy } from '../load/load-study.js';
import { DesignSpace } from '../study/record.js';
import { count } from '../text/table.js';
import { evaluatorOf } from './evaluator.js';
import { MOST_SHARDS } from './run-record.js';
import { sweepNesting } from './sweep-order.js';

const MOST_IN_A_SHARD = 20_000_000;
const TIMING_MS = 300;

function duration(seconds: number): string {
  const units = { years: 365.25 * 86_400, days: 86_400, hours: 3600, minutes: 60 };
  const [unit, size] = Object.entries(units).find(([, size]) => seconds >= 2 * size) ?? ['seconds', 1];
  return `${rounded(seconds / size, 2)} ${unit}`;
}

/** Times the model alone, on a run of designs from the middle of the space. */
function secondsPerDesign({ record }: LoadedStudy, space: DesignSpace): number {
  const evaluateDesign = evaluatorOf({ ...record, columns: [], objectives: [], constraints: [] }, []);
  const nesting = sweepNesting(record);
  const middle = space.axes.map(({ levels }) => Math.floor(levels / 2));
  let index = 0;
  const timeSome = (): number => {
    const [start, first] = [performance.now(), index];
    do evaluateDesign(space.genomeAt(index++, nesting).map((gene, i) => (gene + middle[i]) % space.axes[i].levels));
    while (performance.now() - start < TIMING_MS);
    return (performance.now() - start) / (1000 * (index - first));
  };
  return Math.min(timeSome(), timeSome());
}

/** Refuses a space that has no end, or that is too large for this many shards. */
export function checkSweepable(study: LoadedStudy, shards: number): void {
  const space = new DesignSpace(study.record);
  throwIfAny(
    space.axes
      .filter(({ levels }) => levels === Infinity)
      .map(
        ({ name }) =>
          `${study.file}: variables['${name}'] is continuous, so it cannot be swept. Give it step or levels.`,
      ),
  );
  if (space.size <= shards * MOST_IN_A_SHARD) return;
  const size = space.size < 1e15 ? count(space.size) : rounded(space.size, 3);
  const needed = Math.ceil(space.size / MOST_IN_A_SHARD);
  throw new InputError(
    `${study.file}: its variables span ${size} designs, which would take about ` +
      `${duration(space.size * secondsPerDesign(study, space))} on one core. The limit is ${count(MOST_IN_A_SHARD)} in one ` +
      `shard. Use coarser steps, ${needed <= MOST_SHARDS ? `at least ${needed} shards, ` : ''}or search it with \`optimise ${study.file}\`.`,
  );
}

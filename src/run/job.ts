/** What passes between the main thread and a worker. */
import { range } from '../math/numbers.js';
import { type Genome, Space } from '../search/space.js';
import type { StudyRecord } from '../study/record.js';
import { sweepNesting } from './sweep-order.js';

export interface WorkerSetup {
  readonly file: string;
  readonly study: StudyRecord;
  /** Shared memory, which still says where a worker is when it hangs or has died. */
  readonly heartbeat: Int32Array;
}

/**
 * Places in the heartbeat: the design in hand or −1, whether the study's goals have it, the designs ever finished, and
 * the rotor positions at which a nonlinear field was ever solved.
 */
export const HEARTBEAT = { design: 0, inGoals: 1, finished: 2, positions: 3, length: 4 } as const;

/** Designs by their places in the sweep's order, which is far cheaper to send than their genomes. */
export interface Stretch {
  readonly first: number;
  readonly length: number;
}

export interface Job {
  readonly designs: readonly Genome[] | Stretch;
  /**
   * `best` sends back only what an archive keeps, and leaves out what this worker's earlier jobs dominate. Their results
   * must therefore be taken in order.
   */
  readonly keep: 'all' | 'best';
}

export function partOf({ designs, keep }: Job, start: number, end = designs.length): Job {
  return {
    designs: 'first' in designs ? { first: designs.first + start, length: end - start } : designs.slice(start, end),
    keep,
  };
}

/** Returns the function that lists a job's genomes. */
export function genomeLister(study: StudyRecord): (job: Job) => readonly Genome[] {
  const space = new Space(study.variables);
  const nesting = sweepNesting(study);
  return ({ designs }) =>
    'first' in designs ? range(designs.length).map((i) => space.genomeAt(designs.first + i, nesting)) : designs;
}
